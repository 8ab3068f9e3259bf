//! The image as a fill sees it: which pixels are in the region, and which have been dealt with.

use std::ops::{Deref, DerefMut};

use image::ImageBuffer;

use super::criterion::Criterion;
use super::order::{Connectivity, Direction, PushOrder};
use super::visited::Visited;
use crate::classic::raster::Raster;
use crate::classic::trace::{State, Step};
use crate::classic::{Pixel, Span};

/// An image to search, and what becomes of the spans found.
pub(super) trait Target<P: image::Pixel> {
    fn subpixels(&self) -> &[P::Subpixel];
    fn paint(&mut self, span: Span);

    /// The colour that painting leaves in the image, if it changes the image.
    fn new_color(&self) -> Option<P> {
        None
    }
}

/// Paints at once, while the row is still in the cache.
pub(super) struct Painter<'a, P: image::Pixel, C>(pub &'a mut ImageBuffer<P, C>, pub P);

impl<P: image::Pixel, C: DerefMut<Target = [P::Subpixel]>> Target<P> for Painter<'_, P, C> {
    #[inline]
    fn subpixels(&self) -> &[P::Subpixel] {
        self.0
    }

    #[inline]
    fn paint(&mut self, span: Span) {
        Raster::new(self.0).fill(span, self.1);
    }

    fn new_color(&self) -> Option<P> {
        Some(self.1)
    }
}

/// Leaves the image alone, and hands the spans on.
pub(super) struct Reader<'a, P: image::Pixel, C, F>(pub &'a ImageBuffer<P, C>, pub F);

impl<P: image::Pixel, C: Deref<Target = [P::Subpixel]>, F: FnMut(Span)> Target<P> for Reader<'_, P, C, F> {
    #[inline]
    fn subpixels(&self) -> &[P::Subpixel] {
        self.0
    }

    #[inline]
    fn paint(&mut self, span: Span) {
        self.1(span);
    }
}

pub(super) struct Field<P: image::Pixel, T> {
    pub target: T,
    pub criterion: Criterion<P>,
    pub visited: Visited,
    pub connectivity: Connectivity,
    pub order: PushOrder,
    /// The columns and rows that pixels can name.
    pub size: [i32; 2],
    /// The image's full width, in pixels.
    pub stride: usize,
}

impl<P: image::Pixel, T: Target<P>> Field<P, T> {
    /// The channels of row `y`, from column `start` up to `end`.
    #[inline]
    pub fn row(&self, y: i32, start: i32, end: i32) -> &[P::Subpixel] {
        let index = |x| (y as usize * self.stride + x as usize) * usize::from(P::CHANNEL_COUNT);
        &self.target.subpixels()[index(start)..index(end)]
    }

    /// Whether the pixel is on the image, has not been visited, and has a colour of the region.
    #[inline]
    pub fn is_open(&self, pixel @ [x, y]: Pixel) -> bool {
        (0..self.size[0]).contains(&x)
            && (0..self.size[1]).contains(&y)
            && !self.visited.has(pixel)
            && self.criterion.accepts(self.row(y, x, x + 1))
    }

    /// The offsets of a pixel's neighbours, in the order in which they are pushed.
    pub fn neighbours(&self) -> Vec<Pixel> {
        self.order.directions(self.connectivity).map(Direction::offset).collect()
    }
}

/// The step that shows a pop. `pending` has the pixel that will be taken next first.
pub(super) fn pop_step(
    pixel: Pixel,
    painted: Option<Span>,
    pending: impl ExactSizeIterator<Item = Pixel>,
) -> Step {
    let state = State::Pop { pixel, depth: pending.len(), pending: pending.take(64).collect() };
    Step::new(state, painted.into_iter().collect())
}
