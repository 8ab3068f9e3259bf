//! The `isopix` command, run as a user runs it.

mod adapters;
mod bench;
#[cfg(target_os = "linux")]
mod fonts;
mod formats;
mod limits;
mod many_inputs;
mod notes;
#[cfg(target_os = "linux")]
mod output;
mod parts;
mod render;
mod resvg;
mod sandbox;
#[cfg(unix)]
mod untrusted;
mod verify;
