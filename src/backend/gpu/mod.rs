//! The back end of compute shaders.
//!
//! `plan` cuts a frame into batches that fit the budget, `record` puts a batch's `stages` into an
//! encoder, and either `frame` submits them and reads the pixels back or `prepared` leaves that to
//! the caller.

mod adapter;
mod budget;
mod device;
mod fault;
mod frame;
mod hardware;
#[cfg(test)]
mod injected;
mod layout;
mod plan;
mod prepared;
mod record;
mod stages;
mod timing;
mod upload;
mod wait;
mod workspace;

pub use adapter::{Adapter, AdapterInfo, adapters, adapters_async};
pub use device::Gpu;
pub(crate) use frame::Frames;
pub use frame::GpuStats;
#[cfg(test)]
pub(crate) use injected::{Injected, Shader};
pub use prepared::{Destination, PreparedScene, Receipt};
pub(crate) use wait::{Wait, block_on};
