//! `isopix adapters`.

use crate::sandbox::{NO_GPU, Ran, Sandbox};

#[test]
fn every_adapter_passes_the_self_check() {
    let printed = Sandbox::new().run("adapters").succeeds().printed();
    let adapters = isopix::gpu::adapters();
    assert!(printed.starts_with(&adapters[0].info().to_string()), "{printed}");
    assert_eq!(printed.matches("self-check: passed").count(), adapters.len());
}

#[test]
fn having_none_says_what_to_install() {
    Ran::of(Sandbox::new().command("adapters").envs([NO_GPU])).exits(1, &["mesa-vulkan-drivers"]);
}

#[test]
fn the_report_times_the_gpu_beside_the_cpu() {
    let printed = Sandbox::new().run("adapters --report").succeeds().printed();
    assert!(printed.starts_with(concat!("isopix ", env!("CARGO_PKG_VERSION"), "\nplatform: ")), "{printed}");
    let adapters = isopix::gpu::adapters();
    assert_eq!(printed.matches("×  same, ").count(), 4 * adapters.len(), "{printed}");
    let software = adapters.iter().filter(|adapter| adapter.info().is_software).count();
    assert_eq!(printed.matches("say nothing of a real GPU").count(), software);
}
