//! Which colours belong to a region.

use image::Primitive;

/// Runs are compared this many pixels at a time, which compiles to vector instructions.
const BLOCK: usize = 16;
/// Long runs of one exact colour are compared this many at a time, by the system's `memcmp`.
const LONG_BLOCK: usize = 512;

/// Tests pixels of type `P`, given as their channels.
pub(super) struct Criterion<P: image::Pixel> {
    /// The least and the greatest value of each channel that is near the colour.
    low: P,
    high: P,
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
        let bound = |moved: fn(P::Subpixel, P::Subpixel) -> P::Subpixel| {
            color.map(|value| tolerance.map_or(value, |by| moved(value, by)))
        };
        Self { low: bound(lowered), high: bound(raised), exact: tolerance.is_none(), near_is_inside }
    }

    #[inline(always)]
    fn is_near(&self, pixel: &[P::Subpixel]) -> bool {
        let (low, high) = (self.low.channels(), self.high.channels());
        // Unlike `&&`, `&` has no branch, so the compiler can test many pixels at once.
        (0..Self::CHANNELS).fold(true, |near, c| near & (low[c] <= pixel[c]) & (pixel[c] <= high[c]))
    }

    #[inline(always)]
    pub fn accepts(&self, pixel: &[P::Subpixel]) -> bool {
        let pixel = &pixel[..Self::CHANNELS];
        let near = if self.exact { pixel == self.low.channels() } else { self.is_near(pixel) };
        near == self.near_is_inside
    }

    fn wants_one_color(&self) -> bool {
        self.exact && self.near_is_inside
    }

    #[inline(always)]
    fn accepts_all<const FROM_END: bool, const COUNT: usize>(&self, pixels: &[P::Subpixel]) -> bool {
        if self.wants_one_color() {
            // Each equals the one before it. The furthest is the likeliest not to have the colour.
            let last = pixels.len() - Self::CHANNELS;
            self.accepts(&pixels[if FROM_END { 0 } else { last }..])
                && pixels[Self::CHANNELS..] == pixels[..last]
        } else if self.exact && COUNT < BLOCK {
            // Too few for vectors, so whole pixels are compared rather than channels.
            pixels.chunks_exact(Self::CHANNELS).all(|pixel| pixel != self.low.channels())
        } else {
            let pixels = pixels.chunks_exact(Self::CHANNELS);
            pixels.fold(true, |all, pixel| all & (self.is_near(pixel) == self.near_is_inside))
        }
    }

    /// How many pixels at the start of `row` are not accepted.
    pub fn gap_from_start(&self, row: &[P::Subpixel]) -> usize {
        Self { near_is_inside: !self.near_is_inside, ..*self }.run_from_start(row)
    }

    /// How many pixels at the start of `row` are accepted.
    #[inline(always)]
    pub fn run_from_start(&self, row: &[P::Subpixel]) -> usize {
        self.run::<false>(row)
    }

    /// How many pixels at the end of `row` are accepted.
    #[inline(always)]
    pub fn run_from_end(&self, row: &[P::Subpixel]) -> usize {
        self.run::<true>(row)
    }

    #[inline(always)]
    fn run<const FROM_END: bool>(&self, row: &[P::Subpixel]) -> usize {
        let mut rest = row;
        // Most runs end at once.
        if self.take::<FROM_END, 1>(&mut rest) {
            while self.take::<FROM_END, BLOCK>(&mut rest) {
                // Only a run that has lasted four blocks is likely to repay a try at long blocks.
                if row.len() - rest.len() == (1 + 4 * BLOCK) * Self::CHANNELS && self.wants_one_color() {
                    while self.take::<FROM_END, LONG_BLOCK>(&mut rest) {}
                }
            }
            while self.take::<FROM_END, 4>(&mut rest) {}
            while self.take::<FROM_END, 1>(&mut rest) {}
        }
        (row.len() - rest.len()) / Self::CHANNELS
    }

    /// Takes `COUNT` pixels off one end of `rest` if all are accepted, and says whether it did.
    #[inline(always)]
    fn take<const FROM_END: bool, const COUNT: usize>(&self, rest: &mut &[P::Subpixel]) -> bool {
        let length = COUNT * Self::CHANNELS;
        let Some(left) = rest.len().checked_sub(length) else { return false };
        let (taken, others) = if FROM_END { (&rest[left..], &rest[..left]) } else { rest.split_at(length) };
        let accepted = self.accepts_all::<FROM_END, COUNT>(&taken[..length]);
        if accepted {
            *rest = others;
        }
        accepted
    }
}
