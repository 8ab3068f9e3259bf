//! The midpoint circle: is the point half-way between the two candidates inside the circle?
//!
//! From (0, R), d₀ = 1 − R. If d < 0, go right and d += 2x + 3. Otherwise go diagonally and
//! d += 2(x − y) + 5. It stops at the diagonal, and eight-way symmetry gives the rest.

use crate::classic::curve::Walk;
use crate::classic::grid::WidePixel;
use crate::classic::trace::Variable;

pub(crate) struct Midpoint {
    x: i64,
    y: i64,
    decision: i64,
}

impl Midpoint {
    #[inline]
    pub fn at(radius: i64, [x, y]: WidePixel) -> Self {
        // (x + 1)² + (y − ½)² − R², less the quarter that cannot change its sign.
        let decision = super::excess(radius, [x + 1, y]) - y;
        Self { x, y, decision }
    }
}

impl Walk for Midpoint {
    #[inline]
    fn pixel(&self) -> Option<WidePixel> {
        (self.x <= self.y).then_some([self.x, self.y])
    }

    #[inline]
    fn advance(&mut self) {
        if self.decision < 0 {
            self.decision += 2 * self.x + 3;
        } else {
            self.decision += 2 * (self.x - self.y) + 5;
            self.y -= 1;
        }
        self.x += 1;
    }

    fn variables(&self) -> Vec<Variable> {
        vec![Variable::whole("d", self.decision)]
    }
}
