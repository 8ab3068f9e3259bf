//! Generated scenes, for the render tests, the check of other platforms and the benchmarks.

mod effects;
mod large;
mod random;

pub use effects::KINDS;
pub use large::{LARGE_SCENES, LargeScene};
pub use random::{FONT, Features, Generator, random_scene};
