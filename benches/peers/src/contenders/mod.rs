//! The rasterisers, each ready to draw one drawing again and again.

#[cfg(feature = "blend2d")]
mod blend2d;
#[cfg(feature = "cairo")]
mod cairo;
mod canvas;
pub mod isopix;
pub mod tiny_skia;
pub mod vello;
pub mod vello_cpu;
pub mod vello_gpu;

use std::borrow::Cow;

use crate::drawing::Drawing;
use crate::race::Entry;

pub trait Contender {
    /// Records the draws and renders them to pixels in host memory. Buffers are reused, and results never.
    fn frame(&mut self);

    /// The last frame, as premultiplied RGBA.
    fn pixels(&self) -> Cow<'_, [u8]>;
}

/// Blend2D, if it is built in and the drawing is plain.
pub fn blend2d(drawing: &Drawing) -> Entry<'_> {
    match drawing.is_plain() {
        #[cfg(feature = "blend2d")]
        true => Some(Box::new(blend2d::Blend2d::new(drawing))),
        _ => None,
    }
}

/// cairo, if it is built in and the drawing is plain.
pub fn cairo(drawing: &Drawing) -> Entry<'_> {
    match drawing.is_plain() {
        #[cfg(feature = "cairo")]
        true => Some(Box::new(cairo::Cairo::new(drawing))),
        _ => None,
    }
}

#[cfg(any(feature = "blend2d", feature = "cairo"))]
fn from_bgra(bytes: &[u8]) -> Cow<'static, [u8]> {
    bytes.as_chunks().0.iter().flat_map(|&[b, g, r, a]| [r, g, b, a]).collect()
}
