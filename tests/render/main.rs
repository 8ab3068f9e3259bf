//! Rendering through the library: every back end against the reference, and the reference against
//! the contract.

mod antialiasing;
mod backends;
mod contract;
mod faults;
mod geometry;
mod paints;
mod parity;
mod random;
