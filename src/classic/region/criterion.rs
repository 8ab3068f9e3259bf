//! Which colours belong to a region.

use image::Primitive;

/// Long runs are compared this many pixels at a time, which compiles to vector instructions.
const BLOCK: usize = 64;
/// Runs are tried pixel by pixel for this long, because most end early.
const SHORT_RUN: usize = 8;

/// Tests pixels of type `P`, given as their channels.
pub(super) struct Criterion<P: image::Pixel> {
    /// The least and the greatest value of each channel that is near the colour, for a block of pixels.
    low: Vec<P::Subpixel>,
    high: Vec<P::Subpixel>,
    exact: bool,
    /// Whether the region is the pixels near the colour, or all the others.
    near_is_inside: bool,
}

fn is_positive<T: Primitive>(value: T) -> bool {
    value > T::zero()
}

fn lowered<T: Primitive>(value: T, by: T) -> T {
    if value < T::min_value() + by { T::min_value() } else { value - by }
}

fn raised<T: Primitive>(value: T, by: T) -> T {
    if value > T::max_value() - by { T::max_value() } else { value + by }
}

impl<P: image::Pixel> Criterion<P> {
    const CHANNELS: usize = P::CHANNEL_COUNT as usize;

    pub fn new(color: P, tolerance: Option<P::Subpixel>, near_is_inside: bool) -> Self {
        let tolerance = tolerance.filter(|&tolerance| is_positive(tolerance));
        let block = |bound: fn(P::Subpixel, P::Subpixel) -> P::Subpixel| {
            color.map(|value| tolerance.map_or(value, |by| bound(value, by))).channels().repeat(BLOCK)
        };
        Self { low: block(lowered), high: block(raised), exact: tolerance.is_none(), near_is_inside }
    }

    #[inline(always)]
    fn all_near(&self, channels: &[P::Subpixel]) -> bool {
        let bounds = self.low[..channels.len()].iter().zip(&self.high[..channels.len()]);
        channels
            .iter()
            .zip(bounds)
            .fold(true, |near, (value, (low, high))| near & (low <= value) & (value <= high))
    }

    #[inline(always)]
    pub fn accepts(&self, pixel: &[P::Subpixel]) -> bool {
        let pixel = &pixel[..Self::CHANNELS];
        let near = if self.exact { *pixel == self.low[..Self::CHANNELS] } else { self.all_near(pixel) };
        near == self.near_is_inside
    }

    #[inline]
    fn accepts_block(&self, block: &[P::Subpixel]) -> bool {
        match (self.near_is_inside, self.exact) {
            (true, true) => *block == *self.low,
            (true, false) => self.all_near(block),
            (false, _) => {
                block.chunks_exact(Self::CHANNELS).fold(true, |all, pixel| all & self.accepts(pixel))
            }
        }
    }

    /// How many pixels at the start of `row` are accepted.
    #[inline]
    pub fn run_from_start(&self, row: &[P::Subpixel]) -> usize {
        self.run(|skipped, size| row[skipped * Self::CHANNELS..].chunks_exact(size * Self::CHANNELS))
    }

    /// How many pixels at the end of `row` are accepted.
    #[inline]
    pub fn run_from_end(&self, row: &[P::Subpixel]) -> usize {
        self.run(|skipped, size| {
            row[..row.len() - skipped * Self::CHANNELS].rchunks_exact(size * Self::CHANNELS)
        })
    }

    /// `groups(skipped, size)` gives the pixels after the first `skipped`, `size` at a time.
    #[inline(always)]
    fn run<'a, I>(&self, groups: impl Fn(usize, usize) -> I) -> usize
    where
        I: Iterator<Item = &'a [P::Subpixel]>,
        P::Subpixel: 'a,
    {
        let mut length = groups(0, 1).take(SHORT_RUN).take_while(|pixel| self.accepts(pixel)).count();
        if length == SHORT_RUN {
            length += BLOCK * groups(length, BLOCK).take_while(|block| self.accepts_block(block)).count();
            length += groups(length, 1).take_while(|pixel| self.accepts(pixel)).count();
        }
        length
    }
}
