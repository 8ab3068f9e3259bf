//! What every pixel primitive can do.

use std::ops::DerefMut;

use image::ImageBuffer;

use super::grid::WidePixel;
use super::raster::Raster;
use super::trace::{Observer, Step, Unobserved};
use super::{Clip, Pattern, Pixel, Polygon, Span, channels};

/// The one implementation behind a shape's spans, drawings and traces.
pub(crate) trait Scan: Clone + Send + Sync + 'static {
    /// Reports disjoint spans within the clip.
    fn scan(&self, clip: Clip, span: impl FnMut(Span), observer: &mut impl Observer);

    /// Sets the pixels of an image. Setting one twice does no harm, so a shape may skip its merging.
    #[inline]
    fn paint<P: image::Pixel>(&self, mut raster: Raster<P>, color: P) {
        self.scan(raster.clip, move |span| raster.fill(span, color), &mut Unobserved);
    }

    /// Where a pattern that is anchored to the shape begins.
    fn anchor(&self) -> WidePixel;

    /// Holds all of the shape's pixels, and may hold more.
    fn bounds(&self) -> Clip;

    /// The steps of work in [`scan`](Self::scan), where they may be far more than the spans that it reports.
    #[cfg_attr(not(feature = "scene-file"), expect(dead_code))]
    fn hidden_steps(&self, _clip: Clip) -> f64 {
        0.0
    }

    /// A scene hands a polygon to its back end as edges, and any other shape as spans.
    fn as_polygon(&self) -> Option<&Polygon> {
        None
    }
}

/// A set of whole pixels that a classic algorithm finds. Each pixel is reported once.
#[expect(private_bounds, reason = "the trait is sealed")]
pub trait Shape: Scan {
    /// The spans within the clip. Thin lines and curves find theirs one by one, and allocate nothing.
    fn spans(&self, clip: Clip) -> impl Iterator<Item = Span> + use<Self> {
        let mut spans = Vec::new();
        self.for_each_span(clip, |span| spans.push(span));
        spans.into_iter()
    }

    /// The pixels within the clip.
    fn pixels(&self, clip: Clip) -> impl Iterator<Item = Pixel> + use<Self> {
        self.spans(clip).flat_map(Span::pixels)
    }

    /// Hands over each span within the clip as soon as it is known.
    fn for_each_span(&self, clip: Clip, span: impl FnMut(Span)) {
        self.scan(clip, span, &mut Unobserved);
    }

    /// Sets the shape's pixels to a colour, or a label.
    #[inline]
    fn draw<P, C>(&self, image: &mut ImageBuffer<P, C>, color: P)
    where
        P: image::Pixel,
        C: DerefMut<Target = [P::Subpixel]>,
    {
        self.paint(Raster::new(image), color);
    }

    /// Lays a colour over the shape's pixels, at an opacity from 0 to 1.
    ///
    /// If the pixel type has alpha it is taken as straight, and the colour's own alpha counts too.
    fn blend<P, C>(&self, image: &mut ImageBuffer<P, C>, color: P, opacity: f64)
    where
        P: image::Pixel,
        C: DerefMut<Target = [P::Subpixel]>,
    {
        let (mut raster, opacity) = (Raster::new(image), opacity.clamp(0.0, 1.0));
        self.for_each_span(raster.clip, |span| {
            raster.pixels(span).for_each(|pixel| channels::blend(pixel, color, opacity));
        });
    }

    /// Sets the shape's pixels from a bit pattern.
    fn draw_pattern<P, C>(&self, image: &mut ImageBuffer<P, C>, pattern: &Pattern<P>)
    where
        P: image::Pixel,
        C: DerefMut<Target = [P::Subpixel]>,
    {
        let (mut raster, origin) = (Raster::new(image), pattern.origin(self.anchor()));
        self.for_each_span(raster.clip, |span| {
            for (pixel, x) in raster.pixels(span).zip(i64::from(span.left)..) {
                if let Some(color) = pattern.color_at([x - origin[0], i64::from(span.y) - origin[1]]) {
                    *pixel = *color;
                }
            }
        });
    }

    /// Runs the algorithm and hands over each step. Steps far outside the clip are skipped.
    fn trace(&self, clip: Clip, mut step: impl FnMut(Step)) {
        self.scan(clip, |_| {}, &mut step);
    }

    /// All the steps that [`trace`](Self::trace) reports.
    fn steps(&self, clip: Clip) -> Vec<Step> {
        let mut steps = Vec::new();
        self.trace(clip, |step| steps.push(step));
        steps
    }
}

/// A single pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Point(pub(super) Pixel);

impl Point {
    /// The pixel at this column and row.
    pub fn new(at: Pixel) -> Self {
        Self(at)
    }
}

impl Scan for Point {
    fn scan(&self, clip: Clip, span: impl FnMut(Span), observer: &mut impl Observer) {
        self.spans(clip).for_each(span);
        observer.observe(|| Step::paint("point", self.spans(clip).collect()));
    }

    fn anchor(&self) -> WidePixel {
        self.0.map(i64::from)
    }

    fn bounds(&self) -> Clip {
        Clip::around([&self.0])
    }
}

impl Shape for Point {
    fn spans(&self, clip: Clip) -> impl Iterator<Item = Span> + use<> {
        clip.contains(self.0).then(|| self.0.into()).into_iter()
    }
}
