//! The `isopix` command, run as a user runs it.

mod adapters;
mod bench;
#[cfg(target_os = "linux")]
mod fonts;
mod limits;
mod many_inputs;
#[cfg(target_os = "linux")]
mod output;
mod render;
mod sandbox;
#[cfg(unix)]
mod untrusted;
mod verify;
