//! Walks those parts of an arc that have a visible mirror image.

use std::ops::Range;

use super::arc::{ArcStepper, Curve, Seek};
use crate::classic::Clip;
use crate::classic::grid::{WidePixel, first_passing};

/// A curve of this reach or less is quicker to walk whole than to search.
pub(super) const SHORT_REACH: i64 = 512;

/// The steps of an arc whose pixels lie in a window.
fn steps_within(arc: &impl Seek, window: Clip) -> Range<i64> {
    let count = arc.step_count();
    let (mut start, mut end) = (0, count);
    for axis in 0..2 {
        let (low, high) = (window.min[axis], window.max[axis]);
        let falling = arc.pixel_at(count - 1)[axis] < arc.pixel_at(0)[axis];
        let (sign, low, high) = if falling { (-1, -high, -low) } else { (1, low, high) };
        start = first_passing(start, end, |step| sign * arc.pixel_at(step)[axis] >= low);
        end = first_passing(start, end, |step| sign * arc.pixel_at(step)[axis] > high);
    }
    start..end
}

/// The distinct pixels of an arc, in order, leaving out long stretches that cannot be seen.
pub(super) struct VisibleArc<C: Curve> {
    curve: C,
    /// For each mirror, the steps that it shows; ordered by their start.
    stretches: std::array::IntoIter<Range<i64>, 8>,
    /// The stretch being walked, from the stepper's step on.
    steps: Range<i64>,
    stepper: C::Stepper,
    previous: Option<WidePixel>,
}

impl<C: Curve> VisibleArc<C> {
    #[inline]
    pub fn new(curve: C, clip: Clip) -> Self {
        let (symmetry, reach) = (curve.symmetry(), curve.reach());
        let mut stretches = [const { 0..0 }; 8];
        let mut steps = 0..0;
        if clip.grown(reach).holds(symmetry.center) {
            let worth_searching = reach > SHORT_REACH && !clip.grown(-reach).holds(symmetry.center);
            match worth_searching.then(|| curve.seek()).flatten() {
                Some(arc) => {
                    for (stretch, window) in stretches.iter_mut().zip(symmetry.windows(clip)) {
                        *stretch = steps_within(&arc, window);
                    }
                    stretches.sort_unstable_by_key(|stretch| stretch.start);
                }
                None => steps = 0..i64::MAX,
            }
        }
        Self { curve, stretches: stretches.into_iter(), steps, stepper: curve.stepper_at(0), previous: None }
    }

    /// Takes the stepper to the next stretch that it has not passed.
    #[inline(never)]
    fn next_stretch(&mut self) -> Option<()> {
        let step = self.steps.start;
        let stretch = self.stretches.find(|stretch| !stretch.is_empty() && stretch.end > step)?;
        if stretch.start > step {
            self.stepper = self.curve.stepper_at(stretch.start);
        }
        self.steps = stretch.start.max(step)..stretch.end;
        Some(())
    }

    /// Leaves the stepper standing on the pixel that it returns.
    #[inline(always)]
    fn next_pixel(&mut self) -> Option<WidePixel> {
        loop {
            if self.steps.is_empty() {
                self.next_stretch()?;
            }
            let pixel = self.stepper.pixel()?;
            if self.previous.replace(pixel) != Some(pixel) {
                return Some(pixel);
            }
            self.advance();
        }
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.stepper.advance();
        self.steps.start += 1;
    }

    /// Shows each pixel with the state of the algorithm there.
    #[inline(always)]
    pub fn visit(mut self, mut visit: impl FnMut(WidePixel, &C::Stepper)) {
        while let Some(pixel) = self.next_pixel() {
            visit(pixel, &self.stepper);
            self.advance();
        }
    }
}

impl<C: Curve> Iterator for VisibleArc<C> {
    type Item = WidePixel;

    #[inline]
    fn next(&mut self) -> Option<WidePixel> {
        let pixel = self.next_pixel()?;
        self.advance();
        Some(pixel)
    }
}
