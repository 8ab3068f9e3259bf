//! The circle in polar form: (R sin θ, R cos θ), rounded, for θ = 0, 1/R, 2/R and so on.
//!
//! A step of 1/R moves one pixel's length along the circle, so it leaves no gap.
//!
//! ```
//! # use isopix::classic::{Circle, CircleAlgorithm, Clip, Pixel, Shape};
//! /// The octant from (0, r) to the diagonal. The other seven are its mirror images.
//! fn polar(r: i32) -> Vec<Pixel> {
//!     let mut pixels = Vec::new();
//!     let r = r as f64;
//!     for step in 0.. {
//!         let angle = step as f64 / r;
//!         let (x, y) = ((r * angle.sin()).round(), (r * angle.cos()).round());
//!         if x > y || angle > 1.0 {
//!             break;
//!         }
//!         pixels.push([x as i32, y as i32]);
//!     }
//!     pixels.dedup(); // Two steps can round to the same pixel.
//!     pixels
//! }
//!
//! for r in 1..100 {
//!     let real = Circle::new([0, 0], r as u32).algorithm(CircleAlgorithm::Polar).unwrap();
//!     let octant = real.pixels(Clip::ALL).filter(|&[x, y]| 0 <= x && x <= y);
//!     assert_eq!(polar(r), Vec::from_iter(octant));
//! }
//! ```
//!
//! The code below takes the sine and the cosine from `libm`, which gives the same bits on every platform.

use crate::classic::curve::ArcStepper;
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

impl ArcStepper for Polar {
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
