//! Lines joined end to end. A pixel that several of them cover is reported once.

use super::capped;
use super::segment::{Line, LineAlgorithm, Ties};
use super::stroke::stroke_from;
use crate::classic::grid::{WidePixel, top_left};
use crate::classic::pen::{Distance, Stamper, Stroke};
use crate::classic::raster::Raster;
use crate::classic::shape::Scan;
use crate::classic::trace::Observer;
use crate::classic::{Clip, Outline, Pen, Pixel, Shape, Span};

/// Lines through a list of pixels. Its spans come row by row.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polyline {
    points: Vec<Pixel>,
    closed: bool,
    algorithm: LineAlgorithm,
    ties: Ties,
}

impl Polyline {
    /// The open polyline through these pixels. One pixel alone is a point.
    pub fn new(points: impl IntoIterator<Item = Pixel>) -> Self {
        let mut points: Vec<_> = points.into_iter().collect();
        // A line of no length has no slope to turn the line brush by.
        points.dedup();
        Self { points, closed: false, algorithm: LineAlgorithm::default(), ties: Ties::default() }
    }

    /// Chooses whether a last line leads back to the first pixel.
    #[must_use]
    pub fn closed(self, closed: bool) -> Self {
        Self { closed, ..self }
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

    fn lines(&self) -> impl Iterator<Item = Line> {
        let way_back = match self.points[..] {
            [only] => Some([only, only]),
            [first, .., last] if self.closed && first != last => Some([last, first]),
            _ => None,
        };
        let line = |[from, to]: [Pixel; 2]| Line { from, to, algorithm: self.algorithm, ties: self.ties };
        self.points.array_windows().copied().chain(way_back).map(line)
    }
}

impl Stroke for Polyline {
    fn stroke(&self, stamper: &mut Stamper, observer: &mut impl Observer) {
        if stamper.pen.has_caps_or_joins() {
            let closed = self.closed && self.points.len() > 1;
            return capped::stroke(&self.lines().collect::<Vec<_>>(), closed, stamper, observer);
        }
        self.lines()
            .fold(Distance::default(), |distance, line| stroke_from(&line, distance, stamper, observer));
    }

    fn stroke_steps(&self, pen: &Pen, clip: Clip) -> f64 {
        self.lines().map(|line| line.stroke_steps(pen, clip)).sum()
    }
}

impl Scan for Polyline {
    fn scan(&self, clip: Clip, span: impl FnMut(Span), observer: &mut impl Observer) {
        self.scan_with(&Pen::default(), clip, span, observer);
    }

    fn paint<P: image::Pixel>(&self, mut raster: Raster<P>, color: P) {
        self.lines().for_each(|line| line.paint(raster.reborrow(), color));
    }

    fn anchor(&self) -> WidePixel {
        top_left(&self.points)
    }

    fn bounds(&self) -> Clip {
        Clip::around(&self.points)
    }
}

impl Shape for Polyline {}

impl Outline for Polyline {}
