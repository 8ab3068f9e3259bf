//! The midpoint line: which side of the line is the point half-way between the two candidates on?
//!
//! D₀ = dx − 2dy. If D < 0, step diagonally and D += 2dx − 2dy. Otherwise step straight and D −= 2dy.

use super::walk::Slope;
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
