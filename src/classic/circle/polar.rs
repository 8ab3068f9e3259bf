//! The circle in polar form: (R sin θ, R cos θ), rounded, for θ = 0, 1/R, 2/R, … over one octant.
//!
//! A step of 1/R moves one pixel's length along the circle, so it leaves no gap.

use crate::classic::curve::Walk;
use crate::classic::grid::WidePixel;
use crate::classic::trace::Variable;

pub(crate) struct Polar {
    radius: f64,
    step: i64,
}

impl Polar {
    pub fn at(radius: i64, step: i64) -> Self {
        Self { radius: radius as f64, step }
    }

    fn angle(&self) -> f64 {
        self.step as f64 / self.radius.max(1.0)
    }

    fn position(&self) -> [f64; 2] {
        let (sine, cosine) = libm::sincos(self.angle());
        [self.radius * sine, self.radius * cosine]
    }

    pub fn rounded(&self) -> WidePixel {
        self.position().map(|coordinate| (coordinate + 0.5) as i64)
    }
}

impl Walk for Polar {
    fn pixel(&self) -> Option<WidePixel> {
        Some(self.rounded()).filter(|[x, y]| x <= y && self.step as f64 <= self.radius)
    }

    fn advance(&mut self) {
        self.step += 1;
    }

    fn variables(&self) -> Vec<Variable> {
        let [x, y] = self.position();
        vec![Variable::real("θ", self.angle()), Variable::real("true x", x), Variable::real("true y", y)]
    }
}
