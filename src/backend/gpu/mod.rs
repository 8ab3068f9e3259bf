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
mod layout;
mod plan;
mod prepared;
mod record;
mod stages;
mod timing;
mod upload;
mod workspace;

pub use adapter::{Adapter, AdapterInfo, adapters};
pub use device::Gpu;
#[cfg(test)]
pub(crate) use fault::Injected;
pub(crate) use frame::Frames;
pub use frame::GpuStats;
pub use prepared::{Destination, PreparedScene, Receipt};
