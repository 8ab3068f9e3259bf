//! The midpoint line: on which side of the line is the point half-way between the two candidates?
//!
//! ```
//! # use isopix::classic::{Clip, Line, LineAlgorithm, Pixel, Shape};
//! /// The line from (0, 0) to (dx, dy), where dx ≥ dy ≥ 0.
//! fn midpoint(dx: i32, dy: i32) -> Vec<Pixel> {
//!     let mut pixels = Vec::new();
//!     let mut y = 0;
//!     let mut d = dx - 2 * dy;
//!     for x in 0..=dx {
//!         pixels.push([x, y]);
//!         if d < 0 {
//!             y += 1;
//!             d += 2 * dx - 2 * dy;
//!         } else {
//!             d -= 2 * dy;
//!         }
//!     }
//!     pixels
//! }
//!
//! for dx in 0..40 {
//!     for dy in 0..=dx {
//!         let real = Line::new([0, 0], [dx, dy]).algorithm(LineAlgorithm::Midpoint);
//!         assert_eq!(midpoint(dx, dy), Vec::from_iter(real.pixels(Clip::ALL)));
//!     }
//! }
//! ```
//!
//! The code below is one turn of that loop. It can also start at any step, and break ties either way.

use super::slope::Slope;
use crate::classic::trace::Variable;

#[derive(Clone)]
pub(super) struct Midpoint {
    decision: i64,
}

impl Midpoint {
    pub fn at(slope: Slope, step: i64) -> Self {
        Self { decision: slope.dx - 2 * slope.dy - 2 * slope.residue(step) }
    }

    /// Takes a step, and says whether it was diagonal.
    #[inline]
    pub fn advance(&mut self, Slope { dx, dy, tie }: Slope) -> bool {
        let diagonal = self.decision < tie;
        self.decision += if diagonal { 2 * dx - 2 * dy } else { -2 * dy };
        diagonal
    }

    pub fn variable(&self) -> Variable {
        Variable::whole("D", self.decision)
    }
}
