//! The digital differential analyser: add 1 to x and the slope to y, and round.
//!
//! ```
//! # use isopix::classic::{Clip, Line, LineAlgorithm, Pixel, Shape};
//! /// The line from (0, 0) to (dx, dy), where dx ≥ dy ≥ 0.
//! fn dda(dx: i32, dy: i32) -> Vec<Pixel> {
//!     let mut pixels = Vec::new();
//!     let slope = dy as f64 / dx as f64;
//!     let mut y: f64 = 0.0;
//!     for x in 0..=dx {
//!         pixels.push([x, y.round() as i32]);
//!         y += slope;
//!     }
//!     pixels
//! }
//!
//! // With an odd dx, the line never passes half-way between two pixels.
//! for dx in (1..80).step_by(2) {
//!     for dy in 0..=dx {
//!         let real = Line::new([0, 0], [dx, dy]).algorithm(LineAlgorithm::Dda);
//!         assert_eq!(dda(dx, dy), Vec::from_iter(real.pixels(Clip::ALL)));
//!     }
//! }
//! ```
//!
//! Where it does pass half-way, the rounding errors of that loop would choose the pixel. So the code below
//! keeps y as a whole number and a fraction of dx, which is exact.

use super::slope::Slope;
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
