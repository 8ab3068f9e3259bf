//! Pixel primitives in a scene. They take whole pixels in every antialiasing mode.

use std::sync::Arc;

use image::{ImageBuffer, Rgba};
use kurbo::Affine;

use super::{Figure, PixelFigure, WeighedLine};
use crate::classic::{self, Circle, Clip, Ellipse, Line, Pixel, Polyline, SeedFill, Shape, SmoothLine};
use crate::{Color, Draw, FillRule, ImagePaint, Paint, Pixmap, Scene};

impl Scene {
    /// Draws any [`classic`] shape, with its pen, fill rule, edge convention and so on.
    ///
    /// The cost follows what is visible, and what lies off the canvas is drawn if a transform brings
    /// it into view. A line or a curve is found by its own algorithm. A polygon goes to the back end
    /// as edges, whatever its algorithm, since all give the same pixels:
    /// [`Renderer::fill_algorithm`](crate::Renderer::fill_algorithm) chooses the reference's filler.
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
        self.draw_pixels(PixelFigure::of(shape, self.canvas()), shape, paint.into())
    }

    /// `figure` stands for `shape`.
    pub(crate) fn draw_pixels(&mut self, figure: PixelFigure, shape: &impl Shape, paint: Paint) -> Draw<'_> {
        let rule = shape.as_polygon().map_or(FillRule::NonZero, |polygon| polygon.rule);
        self.add_draw(Figure::Pixels(figure), paint).rule(rule)
    }

    /// Draws an antialiased classic line. Each pixel's weight multiplies the draw's opacity, in every
    /// antialiasing mode.
    ///
    /// ```
    /// use isopix::classic::{LineFilter, SmoothLine};
    /// use isopix::{Color, Scene};
    ///
    /// let mut scene = Scene::new(24, 12);
    /// scene.smooth_line(&SmoothLine::new([2, 3], [20, 3]).filter(LineFilter::Cone), Color::BLACK);
    /// let picture = scene.render()?;
    /// assert_eq!([2, 3, 4].map(|y| picture.pixel(9, y)[3]), [28, 199, 28]);
    /// # Ok::<(), isopix::Error>(())
    /// ```
    pub fn smooth_line(&mut self, line: &SmoothLine, paint: impl Into<Paint>) -> Draw<'_> {
        self.smooth_line_within(line, Clip::ALL, paint.into())
    }

    pub(crate) fn smooth_line_within(&mut self, line: &SmoothLine, crop: Clip, paint: Paint) -> Draw<'_> {
        self.add_draw(Figure::Smooth(Arc::new(WeighedLine { line: *line, crop })), paint)
    }

    /// Draws a [`classic`] shape with a bit pattern.
    pub fn draw_shape_pattern(&mut self, shape: &impl Shape, pattern: &classic::Pattern<Color>) -> Draw<'_> {
        self.draw_shape(shape, pattern_paint(pattern, shape.anchor()))
    }

    /// Fills a region of the picture that the earlier draws make, in the antialiasing mode of the render.
    ///
    /// A boundary is given with straight alpha. Tolerance is measured on premultiplied pixels.
    pub fn seed_fill(&mut self, fill: SeedFill<Rgba<u8>>, paint: impl Into<Paint>) -> Draw<'_> {
        let mut fill = premultiplied(fill);
        let [x, y] = fill.seed.map(|coordinate| f64::from(coordinate) + 0.5);
        let seed = self.current_transform() * kurbo::Point::new(x, y);
        if !seed.is_finite() {
            // Any figure reports the transform.
            return self.point(fill.seed, paint);
        }
        fill.seed = [seed.x, seed.y].map(|coordinate| coordinate.floor() as i32);
        self.fill_region(Arc::new(move |picture| Ok(fill.limited_region(&view(picture))?.spans)), paint)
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

pub(crate) fn pattern_paint(pattern: &classic::Pattern<Color>, shape_anchor: [i64; 2]) -> ImagePaint {
    let [width, height] = [pattern.bits.width(), pattern.bits.height()].map(|side| side as u32);
    let color = |x: u32, y: u32| *pattern.color_at([x.into(), y.into()]).unwrap_or(&Color::TRANSPARENT);
    let [x, y] = pattern.origin(shape_anchor);
    let phase = (x.rem_euclid(width.into()) as f64, y.rem_euclid(height.into()) as f64);
    ImagePaint::new(Pixmap::from_fn(width, height, color))
        .smooth(false)
        .repeat(true)
        .transform(Affine::translate(phase))
}
