//! Bresenham's line: keep the distance from the pixel to the true line, less a half, times 2dx.
//!
//! e₀ = −dx. At each step e += 2dy; if then e > 0, step diagonally and e −= 2dx.

use super::walk::Slope;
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
