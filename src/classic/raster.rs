//! Writes pixels and spans into an image of any pixel type.

use std::ops::DerefMut;

use image::ImageBuffer;

use super::grid::WidePixel;
use super::{Clip, Span};

/// An image's subpixels, row after row.
pub(crate) struct Raster<'a, P: image::Pixel> {
    subpixels: &'a mut [P::Subpixel],
    width: usize,
    pub clip: Clip,
}

impl<'a, P: image::Pixel> Raster<'a, P> {
    pub fn new<C: DerefMut<Target = [P::Subpixel]>>(image: &'a mut ImageBuffer<P, C>) -> Self {
        let (width, height) = image.dimensions();
        Self { subpixels: image, width: width as usize, clip: Clip::canvas(width, height) }
    }

    pub fn reborrow(&mut self) -> Raster<'_, P> {
        Raster { subpixels: self.subpixels, ..*self }
    }

    /// Sets a pixel, unless it is off the image.
    #[inline(always)]
    pub fn plot(&mut self, [x, y]: WidePixel, color: P) {
        // A negative coordinate becomes a very large one.
        if (x as u64) < (self.clip.max[0] + 1) as u64 && (y as u64) < (self.clip.max[1] + 1) as u64 {
            self.set([x, y], color);
        }
    }

    /// Sets a pixel that lies within the clip.
    #[inline(always)]
    pub fn set(&mut self, [x, y]: WidePixel, color: P) {
        let channels = usize::from(P::CHANNEL_COUNT);
        let start = (y as usize * self.width + x as usize) * channels;
        *P::from_slice_mut(&mut self.subpixels[start..start + channels]) = color;
    }

    /// The pixels of a span that lies within the clip.
    #[inline]
    pub fn pixels(&mut self, span: Span) -> impl Iterator<Item = &mut P> {
        let channels = usize::from(P::CHANNEL_COUNT);
        let start = (span.y as usize * self.width + span.left as usize) * channels;
        let length = ((span.right - span.left) as usize + 1) * channels;
        self.subpixels[start..][..length].chunks_exact_mut(channels).map(P::from_slice_mut)
    }

    #[inline]
    pub fn fill(&mut self, span: Span, color: P) {
        self.pixels(span).for_each(|pixel| *pixel = color);
    }
}
