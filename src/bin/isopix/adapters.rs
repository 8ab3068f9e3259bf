//! `isopix adapters`: the GPUs, and whether each keeps the promise.

use isopix::gpu::{Gpu, adapters};

use crate::messages::{Failure, printable};
use crate::output::print;

pub const HELP: &str = "\
The first one listed is the one that --backend gpu takes.

Examples:
  isopix adapters                           Every GPU
  WGPU_BACKEND=gl isopix adapters           Only those of one API: vulkan, metal, dx12 or gl
  WGPU_ADAPTER_NAME=radeon isopix adapters  Only those with this in their name";

pub fn run() -> Result<(), Failure> {
    let found = adapters();
    if found.is_empty() {
        // Its error says what to install.
        Gpu::new()?;
    }
    let mut failures = 0;
    for adapter in &found {
        let info = adapter.info();
        // Printed first, in case the driver takes the process down.
        print(format!("{}\n  driver:     {}\n", printable(&info.to_string()), printable(&info.driver)))?;
        let outcome = adapter.open().and_then(|gpu| gpu.self_check());
        failures += usize::from(outcome.is_err());
        let verdict = outcome.map_or_else(|error| format!("FAILED: {error}"), |()| "passed".into());
        print(format!("  self-check: {}\n", printable(&verdict)))?;
    }
    match failures {
        0 => Ok(()),
        _ => Err(Failure::Failed(format!("{failures} of {} adapters failed the self-check", found.len()))),
    }
}
