//! The rasterisers, each ready to draw one drawing again and again.

pub mod isopix;
pub mod tiny_skia;
pub mod vello;
pub mod vello_cpu;

use std::time::Duration;

pub trait Contender {
    /// From the unflattened drawing to pixels in host memory. Buffers are reused, and results never.
    fn frame(&mut self);

    /// The last frame, as premultiplied RGBA.
    fn pixels(&self) -> &[u8];

    /// The least time that any frame took before its GPU could start.
    fn host_time(&self) -> Option<Duration> {
        None
    }
}
