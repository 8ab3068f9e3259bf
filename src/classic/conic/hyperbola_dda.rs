//! The parametric hyperbola, (b sinh θ, a cosh θ), with sinh and cosh from a difference equation.
//!
//! Each of the two gains ε times the mean of the other's old and new value. That keeps cosh² − sinh² at 1
//! for any ε. The point speeds up, so ε is halved whenever a step would be longer than a pixel.
//!
//! ```
//! # use isopix::classic::{Clip, ConicAlgorithm, Hyperbola, Opening, Pixel, Shape};
//! /// The arc from the vertex (0, a), for `reach` columns or rows.
//! fn dda(b: f64, a: f64, reach: f64) -> Vec<Pixel> {
//!     let mut pixels = Vec::new();
//!     let (mut sinh, mut cosh, mut epsilon) = (0.0, 1.0, 1.0);
//!     while (b * sinh).round() <= reach && (a * cosh).round() <= a + reach {
//!         pixels.push([(b * sinh).round() as i32, (a * cosh).round() as i32]);
//!         // The two equations of a step, solved for what each function gains.
//!         let k = epsilon / 2.0;
//!         let sinh_gain = epsilon * (cosh + k * sinh) / (1.0 - k * k);
//!         let cosh_gain = epsilon * (sinh + k * cosh) / (1.0 - k * k);
//!         if b * sinh_gain > 1.0 || a * cosh_gain > 1.0 {
//!             epsilon /= 2.0;
//!         } else {
//!             sinh += sinh_gain;
//!             cosh += cosh_gain;
//!         }
//!     }
//!     pixels.dedup(); // Two steps can round to the same pixel.
//!     pixels
//! }
//!
//! for [b, a] in (1..20).flat_map(|b| (1..20).map(move |a| [b, a])) {
//!     let real = Hyperbola::new([0, 0], [b, a], 30, Opening::Down)?.algorithm(ConicAlgorithm::Dda)?;
//!     let arc = real.pixels(Clip::new(0..=99, 0..=99));
//!     assert_eq!(dda(b.into(), a.into(), 30.0), Vec::from_iter(arc));
//! }
//! # Ok::<(), isopix::classic::Error>(())
//! ```
//!
//! The code below works in fixed point.

use crate::classic::curve::ArcStepper;
use crate::classic::grid::WidePixel;
use crate::classic::trace::Variable;

/// 1, in fixed point with 48 fractional bits.
const ONE: i128 = 1 << 48;

pub(crate) struct HyperbolaDda {
    /// b and a.
    radii: [i128; 2],
    /// The greatest x and y that are drawn.
    limit: WidePixel,
    /// sinh θ and cosh θ.
    functions: [i128; 2],
    /// 1/ε.
    steps_a_unit: i64,
}

impl HyperbolaDda {
    pub(super) fn new(radii: WidePixel, reach: i64) -> Self {
        let limit = [reach, radii[1] + reach];
        Self { radii: radii.map(i128::from), limit, functions: [0, ONE], steps_a_unit: 1 }
    }

    /// The two equations of a step, solved for the new values.
    fn next(&self) -> [i128; 2] {
        let ([sinh, cosh], m) = (self.functions, 2 * i128::from(self.steps_a_unit));
        [(sinh, cosh), (cosh, sinh)].map(|(own, other)| own + 2 * (own + m * other) / (m * m - 1))
    }

    fn position(&self) -> [i128; 2] {
        [0, 1].map(|axis| self.radii[axis] * self.functions[axis])
    }
}

impl ArcStepper for HyperbolaDda {
    fn pixel(&self) -> Option<WidePixel> {
        let [x, y] = self.position().map(|fixed| ((fixed + ONE / 2) / ONE) as i64);
        (x <= self.limit[0] && y <= self.limit[1]).then_some([x, y])
    }

    fn advance(&mut self) {
        let mut next = self.next();
        while (0..2).any(|axis| self.radii[axis] * (next[axis] - self.functions[axis]) > ONE) {
            self.steps_a_unit *= 2;
            next = self.next();
        }
        self.functions = next;
    }

    fn variables(&self) -> Vec<Variable> {
        let [x, y] = self.position().map(|fixed| fixed as f64 / ONE as f64);
        vec![
            Variable::fraction("ε", 1, self.steps_a_unit),
            Variable::real("b sinh", x),
            Variable::real("a cosh", y),
        ]
    }
}
