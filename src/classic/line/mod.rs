//! Three ways to draw a line, which all give the same pixels.

mod band;
mod bresenham;
mod capped;
mod dda;
mod midpoint;
mod polyline;
mod walk;

use super::grid::{WidePixel, narrow, top_left};
use super::pen::{Distance, Ink, Mark, Stroke};
use super::raster::Raster;
use super::shape::Scan;
use super::trace::{Observer, Step};
use super::{Clip, Outline, Pen, Pixel, Shape, Span};
pub use polyline::Polyline;
use walk::Walk;

crate::named::named_enum! {
    /// A method of drawing lines. All give the same pixels.
    #[non_exhaustive]
    pub enum LineAlgorithm {
        /// Add the slope at each step, and round.
        Dda = "dda",
        /// Test the point half-way between the two candidates.
        Midpoint = "midpoint",
        /// Keep the error as an integer, and step when it passes zero.
        #[default]
        Bresenham = "bresenham",
    }
}

impl LineAlgorithm {
    /// The method in a few lines of plain text, to show beside its steps. It assumes dx ≥ dy ≥ 0.
    pub const fn recurrence(self) -> &'static str {
        match self {
            Self::Dda => "x += 1; y += dy/dx\nPlot (x, round(y))",
            Self::Midpoint => {
                "D = dx - 2dy\nD < 0: step diagonally; D += 2dx - 2dy\nelse: step straight; D -= 2dy"
            }
            Self::Bresenham => "e = -dx\nEach step: e += 2dy\ne > 0: step diagonally; e -= 2dx",
        }
    }
}

crate::named::named_enum! {
    /// Which pixel is drawn where the true line passes half-way between two. Either way, A→B equals B→A.
    #[non_exhaustive]
    pub enum Ties {
        /// The one towards the end with the smaller x: from left to right, a tie goes straight on.
        #[default]
        Stay = "stay",
        /// The one towards the end with the larger x: from left to right, a tie steps (e ≥ 0).
        Step = "step",
    }
}

/// A line one pixel thin, with both ends drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Line {
    from: Pixel,
    to: Pixel,
    algorithm: LineAlgorithm,
    ties: Ties,
}

impl Line {
    /// The line between two pixels. Its pixels come in order, beginning at `from`.
    pub fn new(from: Pixel, to: Pixel) -> Self {
        Self { from, to, algorithm: LineAlgorithm::default(), ties: Ties::default() }
    }

    /// Chooses the algorithm.
    #[must_use]
    pub fn algorithm(self, algorithm: LineAlgorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Chooses how ties are broken.
    #[must_use]
    pub fn ties(self, ties: Ties) -> Self {
        Self { ties, ..self }
    }

    fn last_step(&self) -> i64 {
        self.from[0].abs_diff(self.to[0]).max(self.from[1].abs_diff(self.to[1])).into()
    }

    /// The number of steps, and how far each takes a pen's style.
    fn steps_for(&self, pen: &Pen) -> (i64, Distance) {
        let minor = self.from[0].abs_diff(self.to[0]).min(self.from[1].abs_diff(self.to[1]));
        let steps = self.last_step();
        (
            steps,
            if pen.slope_correction { Distance::of_step(steps, minor.into()) } else { Distance::ONE_PIXEL },
        )
    }

    /// Strokes this line as a part of a longer one, and returns the distance at its end.
    fn stroke_from(&self, start: Distance, ink: &mut Ink, observer: &mut impl Observer) -> Distance {
        let mut walk = Walk::new(self, ink.reach());
        let (steps, step) = self.steps_for(ink.pen);
        while !walk.steps.is_empty() {
            let position = start.after(walk.steps.start, step).position();
            let mark = Mark { pixel: walk.pixel, position, steep: walk.steep };
            ink.put(mark);
            observer.observe(|| Step::plot(walk.pixel, walk.variables(), ink.spans_of([mark])));
            walk.advance();
        }
        start.after(steps, step)
    }
}

impl Scan for Line {
    #[inline]
    fn scan(&self, clip: Clip, mut span: impl FnMut(Span), observer: &mut impl Observer) {
        let mut walk = Walk::new(self, clip);
        while !walk.steps.is_empty() {
            let pixel = Span::from(narrow(walk.pixel));
            span(pixel);
            observer.observe(|| Step::plot(walk.pixel, walk.variables(), vec![pixel]));
            walk.advance();
        }
    }

    #[inline]
    fn paint<P: image::Pixel>(&self, raster: Raster<P>, color: P) {
        Walk::new(self, raster.clip).paint(raster, color);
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
        Walk::new(self, clip).map(narrow)
    }
}

impl Stroke for Line {
    fn stroke(&self, ink: &mut Ink, observer: &mut impl Observer) {
        if ink.pen.has_caps_or_joins() {
            return capped::stroke(&[*self], false, ink, observer);
        }
        self.stroke_from(Distance::default(), ink, observer);
    }
}

impl Outline for Line {}
