//! The circle as a difference equation: each step turns the point (u, v) by ε = 1/R.
//!
//! ```
//! # use isopix::classic::{Circle, CircleAlgorithm, Clip, Pixel, Shape};
//! /// The octant from (0, r) to the diagonal. The other seven are its mirror images.
//! fn dda(r: i32) -> Vec<Pixel> {
//!     let mut pixels = Vec::new();
//!     let epsilon = 1.0 / r as f64;
//!     let (mut u, mut v) = (r as f64, 0.0_f64);
//!     while v.round() <= u.round() {
//!         pixels.push([v.round() as i32, u.round() as i32]);
//!         u -= epsilon * v;
//!         v += epsilon * u; // With the new u.
//!     }
//!     pixels.dedup(); // Two steps can round to the same pixel.
//!     pixels
//! }
//!
//! for r in 1..100 {
//!     let real = Circle::new([0, 0], r as u32).algorithm(CircleAlgorithm::Dda).unwrap();
//!     let octant = real.pixels(Clip::ALL).filter(|&[x, y]| 0 <= x && x <= y);
//!     assert_eq!(dda(r), Vec::from_iter(octant));
//! }
//! ```
//!
//! Using the new u keeps the point from spiralling outwards, but a whole turn would be a slightly tilted
//! ellipse. That is why only one octant is drawn. The code below works in fixed point.

use crate::classic::curve::ArcStepper;
use crate::classic::grid::WidePixel;
use crate::classic::trace::Variable;

const FRACTION_BITS: u32 = 32;
/// One pixel, in fixed point.
const ONE: i64 = 1 << FRACTION_BITS;

pub(crate) struct Dda {
    radius: i64,
    u: i64,
    v: i64,
}

impl Dda {
    pub fn new(radius: i64) -> Self {
        Self { radius, u: radius * ONE, v: 0 }
    }
}

impl ArcStepper for Dda {
    /// Transposed, to be in the octant that the other methods walk.
    fn pixel(&self) -> Option<WidePixel> {
        Some([self.v, self.u].map(|fixed| (fixed + ONE / 2) >> FRACTION_BITS)).filter(|[x, y]| x <= y)
    }

    fn advance(&mut self) {
        if self.radius == 0 {
            // There is no ε to turn by. A step past the diagonal ends the arc.
            self.v = ONE;
        } else {
            self.u -= self.v / self.radius;
            self.v += self.u / self.radius;
        }
    }

    fn variables(&self) -> Vec<Variable> {
        let real = |name, fixed: i64| Variable::real(name, fixed as f64 / ONE as f64);
        vec![real("u", self.u), real("v", self.v)]
    }
}
