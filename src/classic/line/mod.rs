//! Three ways to draw a line, which all give the same pixels.
//!
//! Begin with `dda`, `midpoint` and `bresenham`, which are the algorithms. `stepper` runs one of them
//! over the visible part of a line in any octant, and `stroke`, `capped` and `band` add a pen.

mod band;
mod bresenham;
mod capped;
mod dda;
mod midpoint;
mod polyline;
mod segment;
mod slope;
mod stepper;
mod stroke;

use super::grid::{WidePixel, narrow, top_left};
use super::raster::Raster;
use super::shape::Scan;
use super::trace::{Observer, Step};
use super::{Clip, Pixel, Shape, Span};
pub use polyline::Polyline;
pub use segment::{Line, LineAlgorithm, Ties};
use stepper::LineStepper;

impl Scan for Line {
    #[inline]
    fn scan(&self, clip: Clip, mut span: impl FnMut(Span), observer: &mut impl Observer) {
        let mut stepper = LineStepper::new(self, clip);
        while !stepper.steps.is_empty() {
            let pixel = Span::from(narrow(stepper.pixel));
            span(pixel);
            observer.observe(|| Step::plot(stepper.pixel, stepper.variables(), vec![pixel]));
            stepper.advance();
        }
    }

    #[inline]
    fn paint<P: image::Pixel>(&self, raster: Raster<P>, color: P) {
        LineStepper::new(self, raster.clip).paint(raster, color);
    }

    fn anchor(&self) -> WidePixel {
        top_left([&self.from, &self.to])
    }

    fn bounds(&self) -> Clip {
        Clip::around([&self.from, &self.to])
    }
}

impl Shape for Line {
    fn spans(&self, clip: Clip) -> impl Iterator<Item = Span> + use<> {
        self.pixels(clip).map(Span::from)
    }

    fn pixels(&self, clip: Clip) -> impl Iterator<Item = Pixel> + use<> {
        LineStepper::new(self, clip).map(narrow)
    }
}
