//! Pixel primitives as a scene keeps them: ready for its canvas, and able to go on past it.

use std::sync::Arc;

use crate::classic::{Clip, Edges, Pixel, Polygon, Shape, SmoothLine, Span};

/// Whole pixels, in the coordinates of their draw.
#[derive(Clone)]
pub(crate) enum PixelFigure {
    Spans(Arc<[Span]>),
    Polygon(Arc<PixelPolygon>),
    Overhanging(Arc<Overhanging>),
}

pub(crate) struct PixelPolygon {
    pub rings: Vec<Vec<Pixel>>,
    /// If the host has to find its spans, it finds none outside this.
    pub crop: Clip,
}

/// A shape that leaves the canvas. The rest may be vast, so it is found only if a transform shows it.
pub(crate) struct Overhanging {
    pub canvas: Clip,
    pub on_canvas: PixelFigure,
    pub bounds: Clip,
    pub within: Box<dyn Fn(Clip) -> PixelFigure + Send + Sync>,
}

impl PixelFigure {
    /// The whole shape.
    pub fn of(shape: &impl Shape, canvas: Clip) -> Self {
        if let Some(polygon) = shape.as_polygon().filter(|polygon| polygon.edges == Edges::HalfOpen) {
            return Self::polygon(polygon.rings.clone(), Clip::ALL);
        }
        let (on_canvas, bounds) = (Self::cropped(shape, canvas), shape.bounds());
        if canvas.covers(bounds) {
            return on_canvas;
        }
        let shape = shape.clone();
        let within = Box::new(move |clip| Self::cropped(&shape, clip));
        Self::Overhanging(Arc::new(Overhanging { canvas, on_canvas, bounds, within }))
    }

    /// The part of a shape within a clip.
    pub fn cropped(shape: &impl Shape, clip: Clip) -> Self {
        if let Some(polygon) = shape.as_polygon() {
            return Self::polygon(rings_with_border(polygon, clip), clip);
        }
        let mut spans = Vec::new();
        shape.for_each_span(clip, |span| spans.push(span));
        // Joining spans that abut saves the back ends two edges each time.
        spans.sort_unstable();
        spans.dedup_by(|next, kept| kept.absorb(*next));
        Self::Spans(spans.into())
    }

    pub fn polygon(rings: Vec<Vec<Pixel>>, crop: Clip) -> Self {
        Self::Polygon(Arc::new(PixelPolygon { rings, crop }))
    }

    /// Whether a fill rule applies to it.
    pub fn is_polygon(&self) -> bool {
        match self {
            Self::Spans(_) => false,
            Self::Polygon(_) => true,
            Self::Overhanging(shape) => shape.on_canvas.is_polygon(),
        }
    }

    /// About how many vertices its outline has.
    pub fn point_count(&self) -> usize {
        match self {
            Self::Spans(spans) => spans.len() * 4,
            Self::Polygon(polygon) => polygon.rings.iter().map(Vec::len).sum(),
            Self::Overhanging(shape) => shape.on_canvas.point_count(),
        }
    }
}

/// The polygon's rings, and a rectangle for each span that its edge convention adds. Those pixels are
/// outside the rings, so one more winding puts them inside under either rule, in the same draw.
fn rings_with_border(polygon: &Polygon, clip: Clip) -> Vec<Vec<Pixel>> {
    let rectangle = |Span { y, left, right }| {
        let (end, below) = (right.saturating_add(1), y.saturating_add(1));
        vec![[left, y], [end, y], [end, below], [left, below]]
    };
    polygon.rings.iter().cloned().chain(polygon.border(clip).into_iter().map(rectangle)).collect()
}

/// The part of a smooth line within a clip. Its pixels are found in each frame.
pub(crate) struct WeighedLine {
    pub line: SmoothLine,
    pub crop: Clip,
}
