//! The circle as a difference equation. From (R, 0), with ε = 1/R: x −= ε·y, then y += ε·x with the new x.
//!
//! Using the new x keeps the point from spiralling outwards, but alone the recurrence draws a
//! slightly tilted ellipse. So it runs for one octant only, and that is mirrored.

use crate::classic::curve::Walk;
use crate::classic::grid::WidePixel;
use crate::classic::trace::Variable;

/// One pixel, in fixed point with 32 fractional bits.
const ONE: i64 = 1 << 32;

pub(crate) struct Dda {
    radius: i64,
    x: i64,
    y: i64,
}

impl Dda {
    pub fn new(radius: i64) -> Self {
        Self { radius, x: radius * ONE, y: 0 }
    }
}

impl Walk for Dda {
    /// Transposed, to be in the octant that the other methods walk.
    fn pixel(&self) -> Option<WidePixel> {
        Some([self.y, self.x].map(|fixed| (fixed + ONE / 2) >> 32)).filter(|[x, y]| x <= y)
    }

    fn advance(&mut self) {
        if self.radius == 0 {
            self.y = ONE;
        } else {
            self.x -= self.y / self.radius;
            self.y += self.x / self.radius;
        }
    }

    fn variables(&self) -> Vec<Variable> {
        let real = |name, fixed: i64| Variable::real(name, fixed as f64 / ONE as f64);
        vec![real("u", self.x), real("v", self.y)]
    }
}
