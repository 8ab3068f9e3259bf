//! The cases of `scripts/check-platforms`, for a program and for WebAssembly.

mod cases;
#[cfg(target_family = "wasm")]
mod wasm;

pub use cases::Hasher;
