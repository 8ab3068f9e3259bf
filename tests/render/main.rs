//! Rendering through the library: every back end against the reference, and the reference against
//! the contract.

mod antialiasing;
mod backends;
mod contract;
mod faults;
mod geometry;
#[cfg(feature = "gpu")]
mod gpu;
mod paints;
mod parity;
mod random;
