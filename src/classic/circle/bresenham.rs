//! Bresenham's circle: over one quadrant, take whichever of right, diagonal and down errs least.
//!
//! Δ = (x + 1)² + (y − 1)² − R² is the error of the diagonal pixel; from (0, R), Δ₀ = 2(1 − R).
//! If Δ < 0: right if 2(Δ + y) − 1 ≤ 0, else diagonal. If Δ > 0: diagonal if 2(Δ − x) − 1 ≤ 0, else
//! down. If Δ = 0: diagonal.

use crate::classic::curve::Walk;
use crate::classic::grid::WidePixel;
use crate::classic::trace::Variable;

pub(crate) struct Bresenham {
    x: i64,
    y: i64,
    delta: i64,
}

impl Bresenham {
    pub fn at(radius: i64, [x, y]: WidePixel) -> Self {
        Self { x, y, delta: super::excess(radius, [x + 1, y - 1]) }
    }

    /// The second test, which chooses between the diagonal and its rival.
    fn tiebreak(&self) -> i64 {
        match self.delta {
            ..0 => 2 * (self.delta + self.y) - 1,
            0 => 0,
            _ => 2 * (self.delta - self.x) - 1,
        }
    }
}

impl Walk for Bresenham {
    fn pixel(&self) -> Option<WidePixel> {
        (self.y >= 0).then_some([self.x, self.y])
    }

    fn advance(&mut self) {
        let only_right = self.delta < 0 && self.tiebreak() <= 0;
        let only_down = self.delta > 0 && self.tiebreak() > 0;
        if !only_down {
            self.x += 1;
            self.delta += 2 * self.x + 1;
        }
        if !only_right {
            self.y -= 1;
            self.delta += 1 - 2 * self.y;
        }
    }

    fn variables(&self) -> Vec<Variable> {
        vec![Variable::whole("Δ", self.delta), Variable::whole("δ", self.tiebreak())]
    }
}
