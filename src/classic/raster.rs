//! Writes pixels and spans into an image of any pixel type.

use std::ops::DerefMut;

use image::ImageBuffer;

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
