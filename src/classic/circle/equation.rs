//! The circle from its equation: y = round(√(R² − x²)) for x = 0, 1, … while x ≤ y.
//!
//! The root is an integer one, so the result is exact for every radius.

use crate::classic::curve::Walk;
use crate::classic::grid::WidePixel;
use crate::classic::trace::Variable;

fn height_squared(radius: i64, x: i64) -> u64 {
    (radius - x).max(0) as u64 * (radius + x) as u64
}

/// round(√(R² − x²)).
pub(super) fn height(radius: i64, x: i64) -> i64 {
    let square = height_squared(radius, x);
    let root = square.isqrt();
    (root + u64::from(square - root * root > root)) as i64
}

/// The last x of the octant.
pub(super) fn last_column(radius: i64) -> i64 {
    let x = ((radius as u64).pow(2) / 2).isqrt() as i64;
    x + i64::from(x < height(radius, x + 1))
}

pub(crate) struct Equation {
    radius: i64,
    x: i64,
}

impl Equation {
    pub fn at(radius: i64, x: i64) -> Self {
        Self { radius, x }
    }
}

impl Walk for Equation {
    fn pixel(&self) -> Option<WidePixel> {
        let y = height(self.radius, self.x);
        (self.x <= y).then_some([self.x, y])
    }

    fn advance(&mut self) {
        self.x += 1;
    }

    fn variables(&self) -> Vec<Variable> {
        vec![Variable::real("true y", (height_squared(self.radius, self.x) as f64).sqrt())]
    }
}
