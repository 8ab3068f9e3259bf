//! Bresenham's line: keep the distance from the pixel to the true line, and step when it passes a half.
//!
//! The error e is that distance, minus a half, times 2dx. So it is a whole number, and only its sign matters.
//!
//! ```
//! # use isopix::classic::{Clip, Line, LineAlgorithm, Pixel, Shape};
//! /// The line from (0, 0) to (dx, dy), where dx ≥ dy ≥ 0.
//! fn bresenham(dx: i32, dy: i32) -> Vec<Pixel> {
//!     let mut pixels = Vec::new();
//!     let mut y = 0;
//!     let mut e = -dx;
//!     for x in 0..=dx {
//!         pixels.push([x, y]);
//!         e += 2 * dy;
//!         if e > 0 {
//!             y += 1;
//!             e -= 2 * dx;
//!         }
//!     }
//!     pixels
//! }
//!
//! for dx in 0..40 {
//!     for dy in 0..=dx {
//!         let real = Line::new([0, 0], [dx, dy]).algorithm(LineAlgorithm::Bresenham);
//!         assert_eq!(bresenham(dx, dy), Vec::from_iter(real.pixels(Clip::ALL)));
//!     }
//! }
//! ```
//!
//! The code below is one turn of that loop. It can also start at any step, and break ties either way.

use super::slope::Slope;
use crate::classic::trace::Variable;

#[derive(Clone)]
pub(super) struct Bresenham {
    error: i64,
}

impl Bresenham {
    #[inline]
    pub fn at(slope: Slope, step: i64) -> Self {
        Self { error: 2 * slope.residue(step) - slope.dx }
    }

    /// Takes a step, and says whether it was diagonal.
    #[inline]
    pub fn advance(&mut self, Slope { dx, dy, tie }: Slope) -> bool {
        self.error += 2 * dy;
        let diagonal = self.error + tie > 0;
        if diagonal {
            self.error -= 2 * dx;
        }
        diagonal
    }

    /// The error at this pixel, and the sum whose sign chooses the next.
    pub fn variables(&self, slope: Slope) -> Vec<Variable> {
        vec![Variable::whole("e", self.error), Variable::whole("e+2dy", self.error + 2 * slope.dy)]
    }
}
