//! Fill throughput of the three back ends. This is `isopix bench`, and takes its flags:
//!
//!     cargo bench --bench fill
//!     cargo bench --bench fill -- --shape triangle --json

use std::process::{Command, ExitCode};

fn main() -> std::io::Result<ExitCode> {
    // Cargo adds this flag for the test harness.
    let flags = std::env::args_os().skip(1).filter(|flag| flag != "--bench");
    let status = Command::new(env!("CARGO_BIN_EXE_isopix")).arg("bench").args(flags).status()?;
    Ok(if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
