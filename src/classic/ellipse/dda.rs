//! The parametric ellipse, (a sin θ, b cos θ), with the sine and the cosine from a difference equation.
//!
//! With ε = 1/max(a, b), no step is longer than a pixel. The cosine takes its step in two halves, which
//! keeps it in phase with the sine, so the ellipse is not tilted.
//!
//! ```
//! # use isopix::classic::{Clip, Ellipse, EllipseAlgorithm, Pixel, Shape};
//! /// The quadrant from (0, b) to (a, 0). The other three are its mirror images.
//! fn dda(a: f64, b: f64) -> Vec<Pixel> {
//!     let mut pixels = Vec::new();
//!     let epsilon = 1.0 / a.max(b);
//!     let (mut sin, mut cos) = (0.0, 1.0);
//!     while cos > 0.0 {
//!         pixels.push([(a * sin).round() as i32, (b * cos).round() as i32]);
//!         cos -= epsilon * sin / 2.0;
//!         sin = (sin + epsilon * cos).min(1.0);
//!         cos -= epsilon * sin / 2.0;
//!     }
//!     pixels.push([a as i32, 0]);
//!     pixels.dedup(); // Two steps can round to the same pixel.
//!     pixels
//! }
//!
//! for a in 1..30 {
//!     for b in 1..30 {
//!         let real = Ellipse::new([0, 0], [a, b]).algorithm(EllipseAlgorithm::Dda).unwrap();
//!         let quadrant = real.pixels(Clip::new(0..=30, 0..=30));
//!         assert_eq!(dda(a.into(), b.into()), Vec::from_iter(quadrant));
//!     }
//! }
//! ```
//!
//! The code below works in fixed point.

use crate::classic::curve::ArcStepper;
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

impl ArcStepper for Dda {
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
