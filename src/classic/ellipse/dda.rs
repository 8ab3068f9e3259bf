//! The parametric ellipse, (a sin θ, b cos θ), with the sine and the cosine from a difference equation.
//!
//! With ε = 1/max(a, b): cos −= ε·sin/2; sin += ε·cos; cos −= ε·sin/2. Halving the cosine's step
//! keeps the two in phase, so the ellipse is not tilted. No step is longer than a pixel.

use crate::classic::curve::Walk;
use crate::classic::grid::WidePixel;
use crate::classic::trace::Variable;

/// 1, in fixed point with 44 fractional bits, which leaves room to multiply by a radius.
const ONE: i64 = 1 << 44;

pub(crate) struct Dda {
    radii: [i64; 2],
    sine: i64,
    cosine: i64,
    finished: bool,
}

impl Dda {
    pub fn new(radii: [u32; 2]) -> Self {
        Self { radii: radii.map(i64::from), sine: 0, cosine: ONE, finished: false }
    }

    fn position(&self) -> [i64; 2] {
        [self.radii[0] * self.sine, self.radii[1] * self.cosine]
    }
}

impl Walk for Dda {
    fn pixel(&self) -> Option<WidePixel> {
        (!self.finished).then(|| self.position().map(|fixed| (fixed + ONE / 2) / ONE))
    }

    fn advance(&mut self) {
        let steps_a_radian = self.radii[0].max(self.radii[1]).max(1);
        self.finished = self.cosine == 0;
        self.cosine -= self.sine / (2 * steps_a_radian);
        self.sine = (self.sine + self.cosine.max(0) / steps_a_radian).min(ONE);
        self.cosine -= self.sine / (2 * steps_a_radian);
        if self.cosine <= 0 {
            (self.sine, self.cosine) = (ONE, 0);
        }
    }

    fn variables(&self) -> Vec<Variable> {
        let [x, y] = self.position().map(|fixed| fixed as f64 / ONE as f64);
        vec![Variable::real("a sin", x), Variable::real("b cos", y)]
    }
}
