//! The digital differential analyser: step 1 along the major axis and the slope along the other; round.
//!
//! The sum of slopes is kept as a whole number and a fraction of dx, so no error accumulates.

use super::walk::Slope;
use crate::classic::trace::Variable;

#[derive(Clone)]
pub(super) struct Dda {
    /// The true offset along the minor axis is `whole + numerator / dx`.
    whole: i64,
    numerator: i64,
}

impl Dda {
    pub fn at(slope: Slope, step: i64) -> Self {
        let (product, dx) = (step as u64 * slope.dy as u64, slope.dx.max(1) as u64);
        Self { whole: (product / dx) as i64, numerator: (product % dx) as i64 }
    }

    #[inline]
    fn rounded(&self, slope: Slope) -> i64 {
        self.whole + i64::from(2 * self.numerator + slope.tie > slope.dx)
    }

    /// Takes a step, and says whether it was diagonal.
    #[inline]
    pub fn advance(&mut self, slope: Slope) -> bool {
        let before = self.rounded(slope);
        self.numerator += slope.dy;
        if self.numerator >= slope.dx {
            self.numerator -= slope.dx;
            self.whole += 1;
        }
        self.rounded(slope) != before
    }

    /// The true coordinate along the minor axis, which starts at `start` and runs in `direction`.
    pub fn variable(&self, slope: Slope, name: &'static str, start: i64, direction: i64) -> Variable {
        let dx = slope.dx.max(1);
        let whole = i128::from(start + direction * self.whole);
        Variable::fraction(name, whole * i128::from(dx) + i128::from(direction * self.numerator), dx)
    }
}
