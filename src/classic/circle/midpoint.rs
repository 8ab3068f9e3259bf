//! The midpoint circle: is the point half-way between the two candidates inside the circle?
//!
//! ```
//! # use isopix::classic::{Circle, CircleAlgorithm, Clip, Pixel, Shape};
//! /// The octant from (0, r) to the diagonal. The other seven are its mirror images.
//! fn midpoint(r: i32) -> Vec<Pixel> {
//!     let mut pixels = Vec::new();
//!     let (mut x, mut y) = (0, r);
//!     let mut d = 1 - r;
//!     while x <= y {
//!         pixels.push([x, y]);
//!         if d < 0 {
//!             d += 2 * x + 3;
//!         } else {
//!             d += 2 * (x - y) + 5;
//!             y -= 1;
//!         }
//!         x += 1;
//!     }
//!     pixels
//! }
//!
//! for r in 0..100 {
//!     let real = Circle::new([0, 0], r as u32).algorithm(CircleAlgorithm::Midpoint).unwrap();
//!     let octant = real.pixels(Clip::ALL).filter(|&[x, y]| 0 <= x && x <= y);
//!     assert_eq!(midpoint(r), Vec::from_iter(octant));
//! }
//! ```
//!
//! The code below is one turn of that loop. It can also start at any pixel of the arc.

use super::equation::excess;
use crate::classic::curve::ArcStepper;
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
        let decision = excess(radius, [x + 1, y]) - y;
        Self { x, y, decision }
    }
}

impl ArcStepper for Midpoint {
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
