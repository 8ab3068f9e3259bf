//! The classic scan-conversion algorithms.

mod grid;
pub(crate) mod polygon;
pub mod trace;

pub use grid::{Clip, Pixel, Span};
pub use polygon::FillAlgorithm;
