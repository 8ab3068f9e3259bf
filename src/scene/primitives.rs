//! Pixel primitives in a scene. They take whole pixels in every antialiasing mode.

use std::sync::Arc;

use image::{ImageBuffer, Rgba};
use kurbo::Affine;

use crate::classic::{self, Circle, Clip, Ellipse, Line, Pixel, Polygon, Polyline, SeedFill, Shape, Span};
use crate::{Color, Draw, ImagePaint, Paint, Pixmap, Scene};

impl Scene {
    /// Draws any [`classic`] shape, with its algorithm, pen, edge convention and so on.
    ///
    /// Only the part on the scene's canvas is kept, so that the cost follows what is visible.
    ///
    /// ```
    /// use isopix::classic::{Circle, Line, LineStyle, Outline, Pen};
    /// use isopix::{Color, Scene};
    ///
    /// let mut scene = Scene::new(32, 32);
    /// scene.draw_shape(&Circle::new([16, 16], 9).filled(), Color::rgb(255, 200, 0));
    /// let pen = Pen::default().style(LineStyle::DASHED).width(3);
    /// scene.draw_shape(&Line::new([0, 2], [31, 2]).with_pen(pen), Color::BLACK);
    /// assert_eq!(scene.render()?.pixel(3, 1), [0, 0, 0, 255]);
    /// # Ok::<(), isopix::Error>(())
    /// ```
    pub fn draw_shape(&mut self, shape: &impl Shape, paint: impl Into<Paint>) -> Draw<'_> {
        let canvas = self.canvas();
        if let Some(polygon) = shape.as_polygon() {
            return self.fill_pixel_polygon(rings_with_border(polygon, canvas), polygon.rule, paint);
        }
        let mut spans = Vec::new();
        shape.for_each_span(canvas, |span| spans.push(span));
        self.fill_spans(merged(spans), paint)
    }

    /// Draws a [`classic`] shape with a bit pattern.
    pub fn draw_shape_pattern(&mut self, shape: &impl Shape, pattern: &classic::Pattern<Color>) -> Draw<'_> {
        self.draw_shape(shape, pattern_paint(pattern, shape.anchor()))
    }

    /// Fills a region of the picture that the earlier draws make, in the antialiasing mode of the render.
    ///
    /// A boundary is given with straight alpha. Tolerance is measured on premultiplied pixels.
    pub fn seed_fill(&mut self, fill: SeedFill<Rgba<u8>>, paint: impl Into<Paint>) -> Draw<'_> {
        let fill = premultiplied(fill);
        self.fill_region(Arc::new(move |picture| fill.region(&view(picture)).spans), paint)
    }

    /// Like [`seed_fill`](Self::seed_fill), with a bit pattern.
    pub fn seed_fill_pattern(
        &mut self,
        fill: SeedFill<Rgba<u8>>,
        pattern: &classic::Pattern<Color>,
    ) -> Draw<'_> {
        self.seed_fill(fill, pattern_paint(pattern, fill.seed.map(i64::from)))
    }

    /// Draws one pixel.
    pub fn point(&mut self, at: Pixel, paint: impl Into<Paint>) -> Draw<'_> {
        self.draw_shape(&classic::Point::new(at), paint)
    }

    /// Draws a solid line one pixel thin, with both its ends.
    pub fn line(&mut self, from: Pixel, to: Pixel, paint: impl Into<Paint>) -> Draw<'_> {
        self.draw_shape(&Line::new(from, to), paint)
    }

    /// Draws solid lines one pixel thin through these pixels.
    pub fn polyline(&mut self, points: impl IntoIterator<Item = Pixel>, paint: impl Into<Paint>) -> Draw<'_> {
        self.draw_shape(&Polyline::new(points), paint)
    }

    /// Draws the outline of a midpoint circle.
    pub fn circle(&mut self, center: Pixel, radius: u32, paint: impl Into<Paint>) -> Draw<'_> {
        self.draw_shape(&Circle::new(center, radius), paint)
    }

    /// Draws the outline of a midpoint ellipse.
    pub fn ellipse(&mut self, center: Pixel, radii: [u32; 2], paint: impl Into<Paint>) -> Draw<'_> {
        self.draw_shape(&Ellipse::new(center, radii), paint)
    }

    /// Fills the 4-connected pixels that have exactly the seed's colour.
    pub fn flood_fill(&mut self, seed: Pixel, paint: impl Into<Paint>) -> Draw<'_> {
        self.seed_fill(SeedFill::flood(seed), paint)
    }

    /// Fills the 4-connected pixels around the seed, up to those that have exactly the boundary's colour.
    pub fn boundary_fill(&mut self, seed: Pixel, boundary: Color, paint: impl Into<Paint>) -> Draw<'_> {
        self.seed_fill(SeedFill::boundary(seed, Rgba(boundary.into())), paint)
    }

    pub(crate) fn canvas(&self) -> Clip {
        Clip::canvas(self.width, self.height)
    }
}

/// The fill that finds, among a [`view`]'s pixels, what this one means.
pub(crate) fn premultiplied(mut fill: SeedFill<Rgba<u8>>) -> SeedFill<Rgba<u8>> {
    fill.boundary = fill.boundary.map(|color| Rgba(Color::from(color).premultiplied()));
    fill
}

/// The premultiplied pixels, as an image that a seed fill can search.
pub(crate) fn view(picture: &Pixmap) -> ImageBuffer<Rgba<u8>, &[u8]> {
    ImageBuffer::from_raw(picture.width(), picture.height(), picture.as_bytes()).expect("four bytes a pixel")
}

/// Joins disjoint spans that abut, which saves the back ends two edges each time.
fn merged(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_unstable();
    spans.dedup_by(|next, kept| kept.absorb(*next));
    spans
}

/// The polygon's rings, and a rectangle for each span that its edge convention adds. Those pixels are
/// outside the rings, so one more winding puts them inside under either rule, in the same draw.
fn rings_with_border(polygon: &Polygon, canvas: Clip) -> Vec<Vec<Pixel>> {
    let rectangle = |Span { y, left, right }| {
        let (end, below) = (right.saturating_add(1), y.saturating_add(1));
        vec![[left, y], [end, y], [end, below], [left, below]]
    };
    polygon.rings.iter().cloned().chain(polygon.border(canvas).into_iter().map(rectangle)).collect()
}

fn pattern_paint(pattern: &classic::Pattern<Color>, shape_anchor: [i64; 2]) -> ImagePaint {
    let [width, height] = [pattern.bits.width(), pattern.bits.height()].map(|side| side as u32);
    let color = |x: u32, y: u32| *pattern.color_at([x.into(), y.into()]).unwrap_or(&Color::TRANSPARENT);
    let [x, y] = pattern.origin(shape_anchor);
    let phase = (x.rem_euclid(width.into()) as f64, y.rem_euclid(height.into()) as f64);
    ImagePaint::new(Pixmap::from_fn(width, height, color))
        .smooth(false)
        .repeat(true)
        .transform(Affine::translate(phase))
}
