//! Line attributes: a style chooses which pixels of a thin outline are drawn, and a brush widens them.

mod brush;
mod ends;
mod style;

use super::grid::WidePixel;
use super::raster::Raster;
use super::shape::Scan;
use super::span_set::SpanSet;
use super::trace::{Observer, Unobserved};
use super::{Clip, Shape, Span};
pub use brush::Brush;
pub use ends::{LineCap, LineJoin};
pub(crate) use style::Distance;
pub use style::LineStyle;

/// The steps of work in adding one span of a stamp to those that are covered.
const SPAN_STEPS: f64 = 10.0;

/// How an [`Outline`] is drawn. The default is solid and one pixel wide.
///
/// ```
/// use isopix::classic::{Clip, LineCap, LineJoin, Outline, Pen, Polyline, Shape};
///
/// let pen = Pen::default().width(3).cap(LineCap::Projecting).join(LineJoin::Miter);
/// let corner = Polyline::new([[1, 1], [5, 1], [5, 5]]).with_pen(pen);
/// assert_eq!(corner.pixels(Clip::ALL).count(), 7 * 3 + 4 * 3);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Pen {
    /// Which pixels are drawn. Its phase runs on through a polyline's vertices.
    pub style: LineStyle,
    /// Makes a dash as long on a diagonal line as on an axis. Curves always count pixels.
    pub slope_correction: bool,
    /// The size of the line brush and of the square brush, in pixels. At 0 they draw nothing.
    pub width: u16,
    /// What is stamped at each pixel.
    pub brush: Brush,
    /// How the line brush ends lines, polylines and their dashes. Curves and other brushes have no caps.
    pub cap: LineCap,
    /// How the line brush turns a polyline's corners.
    pub join: LineJoin,
}

impl Default for Pen {
    fn default() -> Self {
        let (cap, join) = Default::default();
        Self { style: LineStyle::SOLID, slope_correction: false, width: 1, brush: Brush::Line, cap, join }
    }
}

impl Pen {
    /// Sets the style.
    #[must_use]
    pub fn style(self, style: LineStyle) -> Self {
        Self { style, ..self }
    }

    /// Turns slope correction on or off.
    #[must_use]
    pub fn slope_correction(self, slope_correction: bool) -> Self {
        Self { slope_correction, ..self }
    }

    /// Sets the width.
    #[must_use]
    pub fn width(self, width: u16) -> Self {
        Self { width, ..self }
    }

    /// Sets the brush.
    #[must_use]
    pub fn brush(self, brush: Brush) -> Self {
        Self { brush, ..self }
    }

    /// Sets the cap.
    #[must_use]
    pub fn cap(self, cap: LineCap) -> Self {
        Self { cap, ..self }
    }

    /// Sets the join.
    #[must_use]
    pub fn join(self, join: LineJoin) -> Self {
        Self { join, ..self }
    }

    pub(super) fn has_caps_or_joins(&self) -> bool {
        self.brush == Brush::Line && self.width > 1 && (self.cap, self.join) != Default::default()
    }

    /// Nothing is drawn further than this from the thin outline.
    pub(super) fn reach(&self) -> i64 {
        if self.has_caps_or_joins() { 2 * i64::from(self.width) + 4 } else { self.brush.reach(self.width) }
    }

    /// The steps of work in stamping one pixel of an outline, with so many rows in view.
    pub(super) fn stamp_steps(&self, steep: bool, rows: i64) -> f64 {
        self.brush.spans(self.width, steep, rows) as f64 * SPAN_STEPS
    }

    /// The steps of work in one cap or join.
    pub(super) fn end_steps(&self, rows: i64) -> f64 {
        if self.has_caps_or_joins() { (2 * self.reach()).min(rows) as f64 * SPAN_STEPS } else { 0.0 }
    }

    fn is_plain(&self) -> bool {
        self.style == LineStyle::SOLID && self.width == 1 && !matches!(self.brush, Brush::Template(_))
    }
}

/// A pixel of a thin outline, with what a pen needs to know of it.
#[derive(Clone, Copy)]
pub(crate) struct OutlinePixel {
    pub pixel: WidePixel,
    /// How far along the outline it lies, in pixels.
    pub position: i64,
    pub steep: bool,
}

/// Stamps a pen's brush along an outline, and gathers the pixels that it covers.
pub(crate) struct Stamper<'a> {
    pub pen: &'a Pen,
    pub clip: Clip,
    covered: SpanSet,
}

impl Stamper<'_> {
    /// The pixels whose stamps can be seen.
    pub fn reach(&self) -> Clip {
        self.clip.grown(self.pen.brush.reach(self.pen.width))
    }

    pub fn put(&mut self, at: OutlinePixel) {
        stamp(self.pen, self.clip, at, |span| self.covered.insert(span));
    }

    /// The span must be within the clip.
    pub fn cover(&mut self, span: Span) {
        self.covered.insert(span);
    }

    /// What [`put`](Self::put) covers at these pixels, to show in a trace.
    pub fn spans_of(&self, pixels: impl IntoIterator<Item = OutlinePixel>) -> Vec<Span> {
        let mut spans = Vec::new();
        pixels.into_iter().for_each(|at| stamp(self.pen, self.clip, at, |span| spans.push(span)));
        spans
    }
}

fn stamp(pen: &Pen, clip: Clip, at: OutlinePixel, span: impl FnMut(Span)) {
    if pen.style.draws(at.position) {
        pen.brush.stamp(pen.width, at.pixel, at.steep, clip, span);
    }
}

/// An outline that a pen can follow.
pub(crate) trait Stroke {
    /// Hands the stamper each pixel that is within its reach.
    fn stroke(&self, stamper: &mut Stamper, observer: &mut impl Observer);

    /// About the steps of work in stroking it.
    fn stroke_steps(&self, pen: &Pen, clip: Clip) -> f64;

    fn scan_with(&self, pen: &Pen, clip: Clip, span: impl FnMut(Span), observer: &mut impl Observer) {
        let height = (2 * pen.brush.reach(pen.width) + 1).min(clip.max[1] - clip.min[1] + 1);
        let mut stamper = Stamper { pen, clip, covered: SpanSet::for_brush(height.max(1) as usize) };
        self.stroke(&mut stamper, observer);
        stamper.covered.into_spans().into_iter().for_each(span);
    }
}

/// A shape that is one pixel thin: a point, a line, a polyline or a curve.
#[expect(private_bounds, reason = "the trait is sealed")]
pub trait Outline: Shape + Stroke + Sized {
    /// This outline, drawn with a style and a brush.
    fn with_pen(self, pen: Pen) -> Stroked<Self> {
        Stroked { outline: self, pen }
    }
}

/// An [`Outline`] drawn with a [`Pen`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Stroked<O> {
    outline: O,
    pen: Pen,
}

impl<O: Outline> Scan for Stroked<O> {
    fn scan(&self, clip: Clip, span: impl FnMut(Span), observer: &mut impl Observer) {
        if self.pen.is_plain() {
            self.outline.scan(clip, span, observer);
        } else {
            self.outline.scan_with(&self.pen, clip, span, observer);
        }
    }

    fn paint<P: image::Pixel>(&self, mut raster: Raster<P>, color: P) {
        if self.pen.is_plain() {
            self.outline.paint(raster, color);
        } else {
            self.scan(raster.clip, |span| raster.fill(span, color), &mut Unobserved);
        }
    }

    fn hidden_steps(&self, clip: Clip) -> f64 {
        self.outline.stroke_steps(&self.pen, clip)
    }

    fn anchor(&self) -> WidePixel {
        self.outline.anchor()
    }

    fn bounds(&self) -> Clip {
        self.outline.bounds().grown(self.pen.reach())
    }
}

impl<O: Outline> Shape for Stroked<O> {}
