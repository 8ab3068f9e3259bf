//! Bresenham's circle: step right, diagonally or down, to the pixel that has the smallest error.
//!
//! Δ = (x + 1)² + (y − 1)² − R² is the error of the diagonal pixel.
//!
//! ```
//! # use isopix::classic::{Circle, CircleAlgorithm, Clip, Pixel, Shape};
//! /// The quadrant from (0, r) to (r, 0). The other three are its mirror images.
//! fn bresenham(r: i32) -> Vec<Pixel> {
//!     let mut pixels = Vec::new();
//!     let (mut x, mut y) = (0, r);
//!     let mut delta = 2 * (1 - r);
//!     while y >= 0 {
//!         pixels.push([x, y]);
//!         if delta < 0 && 2 * (delta + y) - 1 <= 0 {
//!             x += 1;
//!             delta += 2 * x + 1;
//!         } else if delta > 0 && 2 * (delta - x) - 1 > 0 {
//!             y -= 1;
//!             delta += 1 - 2 * y;
//!         } else {
//!             x += 1;
//!             y -= 1;
//!             delta += 2 * (x - y) + 2;
//!         }
//!     }
//!     pixels
//! }
//!
//! for r in 0..100 {
//!     let real = Circle::new([0, 0], r as u32).algorithm(CircleAlgorithm::Bresenham).unwrap();
//!     assert_eq!(bresenham(r), Vec::from_iter(real.pixels(Clip::new(0..=r, 0..=r))));
//! }
//! ```
//!
//! The code below is one turn of that loop. It can also start at any pixel of the arc.

use super::equation::excess;
use crate::classic::curve::ArcStepper;
use crate::classic::grid::WidePixel;
use crate::classic::trace::Variable;

pub(crate) struct Bresenham {
    x: i64,
    y: i64,
    delta: i64,
}

impl Bresenham {
    pub fn at(radius: i64, [x, y]: WidePixel) -> Self {
        Self { x, y, delta: excess(radius, [x + 1, y - 1]) }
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

impl ArcStepper for Bresenham {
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
