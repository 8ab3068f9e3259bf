//! Rendering through the library: every back end against the reference, and the reference against
//! the contract.

mod antialiasing;
mod backends;
mod blending;
mod composing;
mod contract;
mod drawing_over;
mod effects;
mod exactness;
mod faults;
#[cfg(feature = "scene-file")]
mod frozen_files;
mod geometry;
#[cfg(feature = "gpu")]
mod gpu;
mod paints;
mod parity;
mod pixmaps;
#[cfg(feature = "scene-file")]
mod scene_files;
mod shortcuts;
#[cfg(all(feature = "svg-reader", feature = "scene-file"))]
mod snapshots;
#[cfg(feature = "text")]
mod text;
mod work;
