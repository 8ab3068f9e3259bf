//! A line in the first octant, and the closed forms that let an algorithm start at any step.

use std::ops::Range;

/// A line turned into the first octant.
#[derive(Clone, Copy)]
pub(super) struct Slope {
    /// The extent along the major axis, which is the number of steps.
    pub dx: i64,
    /// The extent along the minor axis.
    pub dy: i64,
    /// 1 if a tie steps diagonally, 0 if it goes straight on.
    pub tie: i64,
}

impl Slope {
    /// How many of the first `steps` steps are diagonal.
    #[inline]
    pub fn rise(self, steps: i64) -> i64 {
        if steps == 0 {
            return 0;
        }
        let (product, dx) = (steps as u64 * self.dy as u64, self.dx as u64);
        (product / dx) as i64 + i64::from(2 * (product % dx) as i64 + self.tie > self.dx)
    }

    /// How far the true line is beyond a step's pixel, times dx.
    #[inline]
    pub fn residue(self, step: i64) -> i64 {
        // The products may pass 2⁶³, but they differ by less than dx.
        step.wrapping_mul(self.dy).wrapping_sub(self.rise(step).wrapping_mul(self.dx))
    }

    /// The steps whose offsets from the start, along and across the major axis, are in these ranges.
    pub fn steps_within(self, along: Range<i64>, across: Range<i64>) -> Range<i64> {
        along.start.max(self.first_step_at(across.start))..along.end.min(self.first_step_at(across.end))
    }

    /// The first step that has risen this far, or the one after the last.
    fn first_step_at(self, rise: i64) -> i64 {
        if rise <= 0 {
            0
        } else if rise > self.dy {
            self.dx + 1
        } else {
            // Step k has risen this far if k·dy/dx passes rise − ½, that is, if 2k·dy > threshold.
            let threshold = (2 * rise - 1) as u128 * self.dx as u128 - self.tie as u128;
            (threshold / (2 * self.dy as u128)) as i64 + 1
        }
    }
}
