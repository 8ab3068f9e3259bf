//! The parabola (w·t, h·t²) by forward differences, as t goes from 0 to 1.
//!
//! With n = max(w, 2h) steps, no step is longer than a pixel.
//!
//! ```
//! # use isopix::classic::{Clip, ConicAlgorithm, Opening, Parabola, Pixel, Shape};
//! /// The arc from the vertex to (w, h).
//! fn dda(w: f64, h: f64) -> Vec<Pixel> {
//!     let mut pixels = Vec::new();
//!     let n = w.max(2.0 * h);
//!     let epsilon = 1.0 / n;
//!     let (mut x, mut y) = (0.0_f64, 0.0_f64);
//!     let mut rise = epsilon * epsilon * h;
//!     for _ in 0..=n as i32 {
//!         pixels.push([x.round() as i32, y.round() as i32]);
//!         x += epsilon * w;
//!         y += rise;
//!         rise += 2.0 * epsilon * epsilon * h;
//!     }
//!     pixels.dedup(); // Two steps can round to the same pixel.
//!     pixels
//! }
//!
//! // Where n is a power of two, floating point makes no rounding errors.
//! let sizes = (1..=64_u32).flat_map(|w| (1..=32).map(move |h| [w, h]));
//! for [w, h] in sizes.filter(|&[w, h]| w.max(2 * h).is_power_of_two()) {
//!     let real = Parabola::new([0, 0], [w, h], Opening::Down).algorithm(ConicAlgorithm::Dda);
//!     assert_eq!(dda(w.into(), h.into()), Vec::from_iter(real.pixels(Clip::new(0..=99, 0..=99))));
//! }
//! ```
//!
//! The code below keeps the sums as fractions, which are exact for every n.

use crate::classic::curve::{ArcStepper, Seek};
use crate::classic::grid::WidePixel;
use crate::classic::trace::Variable;

#[derive(Clone, Copy)]
pub(crate) struct ParabolaDda {
    extent: [i128; 2],
    steps: i128,
    step: i128,
    /// Times n.
    x: i128,
    /// This and its next increment are times n².
    y: i128,
    rise: i128,
}

impl ParabolaDda {
    pub(super) fn at(extent: WidePixel, step: i64) -> Self {
        let (extent @ [w, h], step) = (extent.map(i128::from), i128::from(step));
        let steps = w.max(2 * h).max(1);
        Self { extent, steps, step, x: w * step, y: h * step * step, rise: h * (2 * step + 1) }
    }

    fn rounded(&self) -> WidePixel {
        [(self.x, self.steps), (self.y, self.steps * self.steps)]
            .map(|(sum, one)| ((sum + one / 2) / one) as i64)
    }
}

impl ArcStepper for ParabolaDda {
    fn pixel(&self) -> Option<WidePixel> {
        (self.step <= self.steps).then(|| self.rounded())
    }

    fn advance(&mut self) {
        self.x += self.extent[0];
        self.y += self.rise;
        self.rise += 2 * self.extent[1];
        self.step += 1;
    }

    fn variables(&self) -> Vec<Variable> {
        let n = self.steps as f64;
        let values =
            [("t", self.step as f64 / n), ("wt", self.x as f64 / n), ("ht²", self.y as f64 / (n * n))];
        values.map(|(name, value)| Variable::real(name, value)).into()
    }
}

impl Seek for ParabolaDda {
    fn step_count(&self) -> i64 {
        self.steps as i64 + 1
    }

    fn pixel_at(&self, step: i64) -> WidePixel {
        Self::at(self.extent.map(|side| side as i64), step).rounded()
    }
}
