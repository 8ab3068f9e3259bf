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
        // A negative coordinate becomes a very large one, so one comparison tests both sides.
        if (x as u64) < (self.clip.max[0] + 1) as u64 && (y as u64) < (self.clip.max[1] + 1) as u64 {
            self.set([x, y], color);
        }
    }

    /// Sets a pixel that lies within the clip.
    #[inline(always)]
    pub fn set(&mut self, pixel: WidePixel, color: P) {
        self.set_at(self.offset(pixel), color);
    }

    /// How many subpixels further on a move by these columns and rows leads.
    #[inline(always)]
    pub fn offset(&self, [x, y]: WidePixel) -> i64 {
        (y * self.width as i64 + x) * i64::from(P::CHANNEL_COUNT)
    }

    /// Sets the pixel at an [`offset`](Self::offset) from the first.
    #[inline(always)]
    pub fn set_at(&mut self, offset: i64, color: P) {
        let channels = &mut self.subpixels[offset as usize..][..usize::from(P::CHANNEL_COUNT)];
        *P::from_slice_mut(channels) = color;
    }

    /// The subpixels of a span that lies within the clip.
    #[inline]
    fn subpixels(&mut self, span: Span) -> &mut [P::Subpixel] {
        let start = self.offset([span.left.into(), span.y.into()]) as usize;
        let length = ((span.right - span.left) as usize + 1) * usize::from(P::CHANNEL_COUNT);
        &mut self.subpixels[start..][..length]
    }

    /// The pixels of a span that lies within the clip.
    #[inline]
    pub fn pixels(&mut self, span: Span) -> impl Iterator<Item = &mut P> {
        pixels_of(self.subpixels(span))
    }

    #[inline]
    pub fn fill(&mut self, span: Span, color: P) {
        let fill = |subpixels: &mut [P::Subpixel]| pixels_of(subpixels).for_each(|pixel| *pixel = color);
        let (row, channels) = (self.subpixels(span), usize::from(P::CHANNEL_COUNT));
        // Two blocks of a fixed size that overlap are quicker than a short loop and its remainder.
        let fill_both_ends = |row: &mut [P::Subpixel], length: usize| {
            let last = row.len() - length;
            fill(&mut row[..length]);
            fill(&mut row[last..][..length]);
        };
        match span.width() {
            4..8 => fill_both_ends(row, 4 * channels),
            8..=16 => fill_both_ends(row, 8 * channels),
            _ => fill(row),
        }
    }
}

#[inline]
fn pixels_of<'a, P: image::Pixel + 'a>(subpixels: &'a mut [P::Subpixel]) -> impl Iterator<Item = &'a mut P> {
    subpixels.chunks_exact_mut(P::CHANNEL_COUNT.into()).map(P::from_slice_mut)
}
