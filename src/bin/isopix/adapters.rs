//! `isopix adapters`: the GPUs, and whether each keeps the promise.

use std::env::consts::{ARCH, OS};

use isopix::diagnostics::gpu_report;
use isopix::gpu::{Gpu, adapters};

use crate::messages::{Failure, printable};
use crate::output::print;

pub const HELP: &str = "\
The first one listed is the one that --backend gpu takes.

Examples:
  isopix adapters                           Every GPU
  isopix adapters --report                  Also time each beside the CPU
  WGPU_BACKEND=gl isopix adapters           Only those of one API: vulkan, metal, dx12 or gl
  WGPU_ADAPTER_NAME=radeon isopix adapters  Only those with this in their name";

#[derive(clap::Args)]
pub struct Args {
    /// Also time each GPU beside the CPU, in a report that you can send in
    #[arg(long)]
    report: bool,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let found = adapters();
    if found.is_empty() {
        // Its error says what to install.
        Gpu::new()?;
    }
    let print_line = |line: &str| print(printable(line) + "\n");
    if args.report {
        gpu_report::heading(&format!("{OS} on {ARCH}")).iter().try_for_each(|line| print_line(line))?;
    }
    let mut failures = 0;
    for adapter in &found {
        failures += usize::from(!pollster::block_on(gpu_report::check(adapter, args.report, print_line))?);
    }
    match failures {
        0 => Ok(()),
        _ => Err(Failure::Failed(format!("{failures} of {} adapters failed the check", found.len()))),
    }
}
