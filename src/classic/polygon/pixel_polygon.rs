//! Polygons whose vertices name pixels, and the three conventions for the pixels on their edges.

use super::algorithm::FillAlgorithm;
use super::inside;
use super::job::{Job, pixel_span};
use crate::FillRule;
use crate::classic::grid::{WidePixel, top_left};
use crate::classic::raster::Raster;
use crate::classic::shape::Scan;
use crate::classic::span_set::{SpanSet, difference};
use crate::classic::trace::{Observer, Step, Unobserved};
use crate::classic::{Clip, Line, Pixel, Shape, Span};

crate::support::named::named_enum! {
    /// Which pixels along its edges belong to a polygon.
    #[non_exhaustive]
    pub enum Edges {
        /// Left and top edges are in, right and bottom ones out, so neighbours never overlap.
        #[default]
        HalfOpen = "half-open",
        /// Also the pixels whose centres lie exactly on an edge.
        Closed = "closed",
        /// Also the one-pixel lines along the edges.
        Outline = "outline",
    }
}

/// A filled polygon whose vertices are the centres of pixels. It may cross itself and have holes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polygon {
    pub(crate) rings: Vec<Vec<Pixel>>,
    pub(crate) rule: FillRule,
    pub(crate) edges: Edges,
    algorithm: FillAlgorithm,
}

impl Polygon {
    /// The polygon with these outlines. Each ring closes by itself.
    pub fn new<R: IntoIterator<Item = Pixel>>(rings: impl IntoIterator<Item = R>) -> Self {
        Self {
            rings: rings.into_iter().map(Vec::from_iter).collect(),
            rule: FillRule::default(),
            edges: Edges::default(),
            algorithm: FillAlgorithm::default(),
        }
    }

    /// Chooses the fill rule.
    #[must_use]
    pub fn rule(self, rule: FillRule) -> Self {
        Self { rule, ..self }
    }

    /// Chooses which pixels along the edges are drawn.
    #[must_use]
    pub fn edges(self, edges: Edges) -> Self {
        Self { edges, ..self }
    }

    /// Chooses the algorithm.
    #[must_use]
    pub fn algorithm(self, algorithm: FillAlgorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Whether the polygon paints this pixel, by the inside test of its rule and without filling it.
    pub fn contains(&self, pixel @ [x, y]: Pixel) -> bool {
        let is_inside = match self.rule {
            FillRule::EvenOdd => self.crossing_count(pixel) % 2 == 1,
            FillRule::NonZero => self.winding_number(pixel) != 0,
        };
        is_inside || self.border_pixels(Clip::new(x..=x, y..=y)).next().is_some()
    }

    /// How many edges pass through the pixel's centre or left of it. It is inside by even-odd if this is odd.
    pub fn crossing_count(&self, pixel: Pixel) -> usize {
        inside::crossing_count(self.sides(), pixel)
    }

    /// How often the outline winds anticlockwise round the pixel. It is inside by nonzero unless this is 0.
    pub fn winding_number(&self, pixel: Pixel) -> i64 {
        inside::winding_number(self.sides(), pixel)
    }

    fn sides(&self) -> impl Iterator<Item = [Pixel; 2]> {
        self.rings
            .iter()
            .flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to]))
    }

    /// The pixels that the edge convention asks for, some of them repeated.
    fn border_pixels(&self, clip: Clip) -> impl Iterator<Item = Pixel> {
        self.sides().take_while(|_| self.edges != Edges::HalfOpen).flat_map(move |side @ [from, to]| {
            let belongs =
                move |&pixel: &Pixel| self.edges == Edges::Outline || inside::side(side, pixel) == 0;
            Line::new(from, to).pixels(clip).filter(belongs)
        })
    }

    fn scan_half_open(&self, clip: Clip, mut span: impl FnMut(Span), observer: &mut impl Observer) {
        let edges = self.sides().map(|side| side.map(|vertex| vertex.map(i64::from)));
        let [columns, rows] = [0, 1].map(|axis| clip.min[axis]..clip.max[axis] + 1);
        if let Some(job) = Job::new(edges, self.rule, 1, columns, rows) {
            self.algorithm.run(job, |row, columns| span(pixel_span(row, columns)), observer);
        }
    }

    fn border_beyond(&self, mut half_open: Vec<Span>, clip: Clip) -> Vec<Span> {
        let mut border = SpanSet::new();
        self.border_pixels(clip).for_each(|pixel| border.insert(pixel.into()));
        half_open.sort_unstable();
        difference(&border.into_spans(), &half_open)
    }

    /// What the edge convention adds to the half-open polygon.
    pub(crate) fn border(&self, clip: Clip) -> Vec<Span> {
        let mut half_open = Vec::new();
        if self.edges != Edges::HalfOpen {
            self.scan_half_open(clip, |span| half_open.push(span), &mut Unobserved);
        }
        self.border_beyond(half_open, clip)
    }
}

impl Scan for Polygon {
    fn scan(&self, clip: Clip, mut span: impl FnMut(Span), observer: &mut impl Observer) {
        if self.edges == Edges::HalfOpen {
            return self.scan_half_open(clip, span, observer);
        }
        let mut half_open = Vec::new();
        self.scan_half_open(clip, |inside| half_open.push(inside), observer);
        half_open.iter().copied().for_each(&mut span);
        let border = self.border_beyond(half_open, clip);
        border.iter().copied().for_each(span);
        observer.observe(|| Step::paint("border", border));
    }

    fn paint<P: image::Pixel>(&self, mut raster: Raster<P>, color: P) {
        self.scan_half_open(raster.clip, |span| raster.fill(span, color), &mut Unobserved);
        if self.edges == Edges::Outline {
            self.sides().for_each(|[from, to]| Line::new(from, to).paint(raster.reborrow(), color));
        } else {
            self.border_pixels(raster.clip).for_each(|pixel| raster.set(pixel.map(i64::from), color));
        }
    }

    fn anchor(&self) -> WidePixel {
        top_left(self.rings.iter().flatten())
    }

    fn bounds(&self) -> Clip {
        Clip::around(self.rings.iter().flatten())
    }

    fn as_polygon(&self) -> Option<&Polygon> {
        Some(self)
    }
}

impl Shape for Polygon {}
