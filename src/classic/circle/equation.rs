//! The circle from its equation: y = √(R² − x²), rounded, for each column.
//!
//! ```
//! # use isopix::classic::{Circle, CircleAlgorithm, Clip, Pixel, Shape};
//! /// The octant from (0, r) to the diagonal. The other seven are its mirror images.
//! fn equation(r: i32) -> Vec<Pixel> {
//!     let mut pixels = Vec::new();
//!     let (mut x, mut y) = (0, r);
//!     while x <= y {
//!         pixels.push([x, y]);
//!         x += 1;
//!         y = ((r * r - x * x).max(0) as f64).sqrt().round() as i32;
//!     }
//!     pixels
//! }
//!
//! for r in 0..100 {
//!     let real = Circle::new([0, 0], r as u32).algorithm(CircleAlgorithm::Equation).unwrap();
//!     let octant = real.pixels(Clip::ALL).filter(|&[x, y]| 0 <= x && x <= y);
//!     assert_eq!(equation(r), Vec::from_iter(octant));
//! }
//! ```
//!
//! The code below takes the root in integers, so that the result is exact for every radius.

use crate::classic::curve::ArcStepper;
use crate::classic::grid::WidePixel;
use crate::classic::trace::Variable;

/// x² + y² − R², for a pixel near the circle. The squares may pass 2⁶³, but the result does not.
#[inline]
pub(super) fn excess(radius: i64, [x, y]: WidePixel) -> i64 {
    x.wrapping_mul(x).wrapping_add(y.wrapping_mul(y)).wrapping_sub(radius.wrapping_mul(radius))
}

fn height_squared(radius: i64, x: i64) -> u64 {
    (radius - x).max(0) as u64 * (radius + x) as u64
}

/// round(√(R² − x²)).
pub(super) fn height(radius: i64, x: i64) -> i64 {
    let square = height_squared(radius, x);
    let root = square.isqrt();
    // Round up if the square is above (root + ½)², which is root² + root + ¼.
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

impl ArcStepper for Equation {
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
