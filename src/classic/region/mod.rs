//! Three ways to fill a region from a seed, which all find the same pixels.

mod criterion;
mod field;
mod order;
mod queue;
mod scanline;
mod stack;
mod visited;

use std::ops::{Deref, DerefMut};

use image::ImageBuffer;

use super::grid::WidePixel;
use super::shape::Scan;
use super::span_set::SpanSet;
use super::trace::{Observer, Step, Unobserved};
use super::{Clip, Pixel, Shape, Span};
use crate::{Limit, Limits};
use criterion::Criterion;
use field::{Field, Painter, Reader, Target};
use order::Choices;
pub use order::{Connectivity, Direction, PushOrder, SpanEnd};
use visited::Visited;

crate::support::named::named_enum! {
    /// A method of filling a region. All find the same pixels.
    #[non_exhaustive]
    pub enum RegionAlgorithm {
        /// Depth first, a pixel at a time.
        Stack = "stack",
        /// Breadth first, a pixel at a time.
        Queue = "queue",
        /// A span at a time, with one seed for each.
        #[default]
        Scanline = "scanline",
    }
}

impl RegionAlgorithm {
    /// The method in a few lines of plain text, to show beside its steps.
    pub const fn recurrence(self) -> &'static str {
        match self {
            Self::Stack => "Pop a pixel and paint it\nPush its unpainted neighbours, in order",
            Self::Queue => "Take the oldest pixel and paint it\nQueue its new neighbours, in order",
            Self::Scanline => {
                "Pop a seed and paint its whole span\nAbove and below: push one end of each unpainted run"
            }
        }
    }
}

/// A flood fill or a boundary fill, for images with pixels of type `P`.
///
/// A seed that is off the image, or on the boundary, fills nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SeedFill<P: image::Pixel> {
    pub(crate) seed: Pixel,
    pub(crate) boundary: Option<P>,
    tolerance: Option<P::Subpixel>,
    connectivity: Connectivity,
    algorithm: RegionAlgorithm,
    order: PushOrder,
    span_end: SpanEnd,
}

impl<P: image::Pixel> SeedFill<P> {
    /// Fills the connected pixels that have the seed's colour.
    pub fn flood(seed: Pixel) -> Self {
        let (connectivity, algorithm, order, span_end) = Default::default();
        Self { seed, boundary: None, tolerance: None, connectivity, algorithm, order, span_end }
    }

    /// Fills from the seed up to the pixels that have the boundary's colour.
    pub fn boundary(seed: Pixel, boundary: P) -> Self {
        Self { boundary: Some(boundary), ..Self::flood(seed) }
    }

    /// Sets how far each channel, alpha included, may be from the seed's or the boundary's and still match.
    #[must_use]
    pub fn tolerance(self, tolerance: P::Subpixel) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// Chooses the connectivity.
    #[must_use]
    pub fn connectivity(self, connectivity: Connectivity) -> Self {
        Self { connectivity, ..self }
    }

    /// Chooses the algorithm.
    #[must_use]
    pub fn algorithm(self, algorithm: RegionAlgorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Chooses the order in which neighbours are pushed. It changes the steps, and not the region.
    #[must_use]
    pub fn order(self, order: PushOrder) -> Self {
        Self { order, ..self }
    }

    /// Chooses which end of each run the `scanline` fill pushes. It changes the steps, and not the region.
    #[must_use]
    pub fn span_end(self, span_end: SpanEnd) -> Self {
        Self { span_end, ..self }
    }

    /// The order and the span end that apply, in a line of plain text to show beside the steps.
    #[cfg_attr(not(feature = "scene-file"), expect(dead_code))]
    pub(crate) fn choices(&self) -> String {
        let span_end = (self.algorithm == RegionAlgorithm::Scanline).then_some(self.span_end);
        Choices { order: self.order, connectivity: self.connectivity, span_end }.to_string()
    }

    /// Sets the region's pixels to a colour, or a label.
    pub fn draw<C: DerefMut<Target = [P::Subpixel]>>(&self, image: &mut ImageBuffer<P, C>, color: P) {
        self.run(image.dimensions(), Painter(image, color), &mut Unobserved);
    }

    /// Finds the region and leaves the image alone. Use it to list the pixels, blend, or draw a pattern.
    pub fn region<C: Deref<Target = [P::Subpixel]>>(&self, image: &ImageBuffer<P, C>) -> Region {
        let mut spans = SpanSet::new();
        self.run(image.dimensions(), Reader(image, |span| spans.insert(span)), &mut Unobserved);
        Region { spans: spans.into_spans(), seed: self.seed }
    }

    /// As [`region`](Self::region), unless the stack would outgrow its limit or the memory.
    pub(crate) fn limited_region<C: Deref<Target = [P::Subpixel]>>(
        &self,
        image: &ImageBuffer<P, C>,
    ) -> crate::Result<Region> {
        let (mut spans, most) = (SpanSet::new(), Limits::FILL_STACK as usize);
        let target = Reader(image, |span| spans.insert(span));
        self.run_within(Some(most), image.dimensions(), target, &mut Unobserved).map_err(|room| {
            let ([x, y], cause) = (self.seed, if room < most { ", in the memory that is left," } else { "" });
            let found = format!("the stack fill from ({x}, {y}){cause}");
            crate::Error::LimitExceeded { limit: Limit::FillStack, found, allowed: room as u64 }
        })?;
        Ok(Region { spans: spans.into_spans(), seed: self.seed })
    }

    /// Runs the algorithm and hands over each step. The image is left alone.
    pub fn trace<C: Deref<Target = [P::Subpixel]>>(
        &self,
        image: &ImageBuffer<P, C>,
        mut step: impl FnMut(Step),
    ) {
        self.run(image.dimensions(), Reader(image, |_| {}), &mut step);
    }

    /// All the steps that [`trace`](Self::trace) reports.
    pub fn steps<C: Deref<Target = [P::Subpixel]>>(&self, image: &ImageBuffer<P, C>) -> Vec<Step> {
        let mut steps = Vec::new();
        self.trace(image, |step| steps.push(step));
        steps
    }

    fn run(&self, size: (u32, u32), target: impl Target<P>, observer: &mut impl Observer) {
        // Without a limit it never gives up.
        _ = self.run_within(None, size, target, observer);
    }

    /// Fails as [`stack::fill`] does.
    fn run_within(
        &self,
        stack_limit: Option<usize>,
        (width, height): (u32, u32),
        target: impl Target<P>,
        observer: &mut impl Observer,
    ) -> Result<(), usize> {
        let size = [width, height].map(|side| i32::try_from(side).unwrap_or(i32::MAX));
        if !Clip::new(0..=size[0] - 1, 0..=size[1] - 1).contains(self.seed) {
            return Ok(());
        }
        let (stride, channels) = (width as usize, usize::from(P::CHANNEL_COUNT));
        let seed_index = (self.seed[1] as usize * stride + self.seed[0] as usize) * channels;
        let color = self.boundary.unwrap_or(*P::from_slice(&target.subpixels()[seed_index..][..channels]));
        let criterion = Criterion::new(color, self.tolerance, self.boundary.is_none());
        let field = Field {
            target,
            criterion,
            visited: Visited::new(size[0], self.seed[1]),
            connectivity: self.connectivity,
            order: self.order,
            size,
            stride,
        };
        if field.is_open(self.seed) {
            match self.algorithm {
                RegionAlgorithm::Stack => stack::fill(field, self.seed, stack_limit, observer)?,
                RegionAlgorithm::Queue => queue::fill(field, self.seed, observer),
                RegionAlgorithm::Scanline => scanline::fill(field, self.seed, self.span_end, observer),
            }
        }
        Ok(())
    }
}

/// The pixels that a [`SeedFill`] found. Its spans come row by row.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Region {
    pub(crate) spans: Vec<Span>,
    seed: Pixel,
}

impl Scan for Region {
    fn scan(&self, clip: Clip, span: impl FnMut(Span), observer: &mut impl Observer) {
        let visible =
            || self.spans.iter().filter_map(|s| clip.cut(s.y.into(), s.left.into(), s.right.into()));
        visible().for_each(span);
        observer.observe(|| Step::paint("region", visible().collect()));
    }

    fn anchor(&self) -> WidePixel {
        self.seed.map(i64::from)
    }

    fn bounds(&self) -> Clip {
        let ends = self.spans.iter().flat_map(|span| [[span.left, span.y], [span.right, span.y]]);
        Clip::around(&ends.collect::<Vec<_>>())
    }
}

impl Shape for Region {}
