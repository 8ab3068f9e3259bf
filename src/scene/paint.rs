//! What a shape is filled with.

use std::sync::Arc;

use kurbo::{Affine, Circle, Point, Rect};

use crate::{Color, Pixmap, Scene};

crate::support::named::named_enum! {
    /// How a gradient or an image goes on past its ends.
    #[non_exhaustive]
    pub enum Spread {
        /// With the colour of the nearer end.
        #[default]
        Pad = "pad",
        /// From the start again.
        Repeat = "repeat",
        /// Backwards and forwards in turn.
        Reflect = "reflect",
    }
}

crate::support::named::named_enum! {
    /// How an image gives a colour between its pixels. All but `nearest` average it when it is scaled down.
    #[non_exhaustive]
    pub enum ImageQuality {
        /// From the pixel that the place is in.
        Nearest = "nearest",
        /// From the 2 × 2 pixels round the place.
        #[default]
        Bilinear = "bilinear",
        /// From 4 × 4 pixels, by the Catmull-Rom spline, which keeps an enlargement sharper.
        Bicubic = "bicubic",
    }
}

/// A colour, gradient, image or pattern. Cloning one is cheap.
///
/// Paints lie in the coordinates of the shape that they fill, so its transform moves them too.
#[derive(Clone, Debug)]
pub struct Paint(pub(crate) PaintKind);

#[derive(Clone, Debug)]
pub(crate) enum PaintKind {
    Solid(Color),
    Gradient(Arc<Gradient>),
    Image(Arc<ImagePaint>),
    Pattern(Arc<Pattern>),
}

/// Colours that change along a line, between two circles or round a point.
///
/// ```
/// use isopix::{Color, Gradient, Spread};
///
/// let stripes = Gradient::linear((0.0, 0.0), (8.0, 0.0))
///     .stop(0.0, Color::BLACK)
///     .stop(1.0, Color::WHITE)
///     .spread(Spread::Reflect);
/// ```
#[derive(Clone, Debug)]
pub struct Gradient {
    pub(crate) shape: GradientShape,
    /// Offsets never decrease.
    pub(crate) stops: Vec<(f64, Color)>,
    pub(crate) spread: Spread,
    pub(crate) transform: Affine,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum GradientShape {
    Linear(Point, Point),
    Radial(Circle, Circle),
    /// A centre, and the first and last angle.
    Sweep(Point, [f64; 2]),
}

impl Gradient {
    /// A gradient from offset 0 at one point to offset 1 at another.
    pub fn linear(from: impl Into<Point>, to: impl Into<Point>) -> Self {
        Self::new(GradientShape::Linear(from.into(), to.into()))
    }

    /// A gradient from offset 0 at a centre to offset 1 on a circle about it.
    pub fn radial(center: impl Into<Point>, radius: f64) -> Self {
        let center = center.into();
        Self::two_point_radial(Circle::new(center, 0.0), Circle::new(center, radius))
    }

    /// A gradient from offset 0 on one circle to offset 1 on another. If neither holds the other,
    /// it paints only the cone that touches both.
    pub fn two_point_radial(from: Circle, to: Circle) -> Self {
        Self::new(GradientShape::Radial(from, to))
    }

    /// A gradient round a centre, from offset 0 at one angle to offset 1 at another. Angles are in
    /// radians, clockwise from the right. It runs anticlockwise if the end is less than the start. The
    /// spread fills the rest of the turn, back to the start.
    ///
    /// ```
    /// use isopix::{Color, Gradient, Scene, kurbo::Circle};
    ///
    /// let dial = Gradient::sweep((32.5, 32.5), 0.0, std::f64::consts::TAU);
    /// let mut scene = Scene::new(65, 65);
    /// scene.fill(&Circle::new((32.5, 32.5), 30.0), dial.stop(0.0, Color::BLACK).stop(1.0, Color::WHITE));
    /// assert_eq!(scene.render()?.pixel(32, 60), [64, 64, 64, 255]);
    /// # Ok::<(), isopix::Error>(())
    /// ```
    pub fn sweep(center: impl Into<Point>, start_angle: f64, end_angle: f64) -> Self {
        Self::new(GradientShape::Sweep(center.into(), [start_angle, end_angle]))
    }

    fn new(shape: GradientShape) -> Self {
        Self { shape, stops: Vec::new(), spread: Spread::Pad, transform: Affine::IDENTITY }
    }

    /// Adds a colour at an offset, which is kept between the previous stop's and 1.
    #[must_use]
    pub fn stop(mut self, offset: f64, color: Color) -> Self {
        let least = self.stops.last().map_or(0.0, |stop| stop.0);
        self.stops.push((offset.max(least).min(1.0), color));
        self
    }

    /// Sets how the gradient goes on past its ends.
    #[must_use]
    pub fn spread(self, spread: Spread) -> Self {
        Self { spread, ..self }
    }

    /// Sets the transform from the gradient's coordinates to the shape's.
    #[must_use]
    pub fn transform(self, transform: Affine) -> Self {
        Self { transform, ..self }
    }
}

/// An image as a paint. It starts at the origin, one unit a pixel, and its border pixels go on for ever.
///
/// ```
/// use isopix::kurbo::{Affine, Rect};
/// use isopix::{Color, ImagePaint, ImageQuality, Pixmap, Scene, Spread};
///
/// let tile = Pixmap::from_fn(4, 4, |x, y| Color::rgb(80 * x as u8, 80 * y as u8, 0));
/// let mirrors = ImagePaint::new(tile).quality(ImageQuality::Bicubic).spread(Spread::Reflect);
/// let mut scene = Scene::new(64, 64);
/// scene.fill(&Rect::new(0.0, 0.0, 64.0, 64.0), mirrors.transform(Affine::scale(8.0)));
/// let picture = scene.render()?;
/// assert_eq!(picture.pixel(10, 20), picture.pixel(63 - 10, 63 - 20));
/// # Ok::<(), isopix::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ImagePaint {
    pub(crate) pixmap: Arc<Pixmap>,
    pub(crate) quality: ImageQuality,
    pub(crate) spread: Spread,
    pub(crate) transform: Affine,
}

impl ImagePaint {
    /// A smooth image that does not repeat.
    pub fn new(pixmap: impl Into<Arc<Pixmap>>) -> Self {
        Self {
            pixmap: pixmap.into(),
            quality: ImageQuality::Bilinear,
            spread: Spread::Pad,
            transform: Affine::IDENTITY,
        }
    }

    /// Chooses between interpolating, with averaging when scaled down, and taking the nearest pixel.
    #[must_use]
    pub fn smooth(self, smooth: bool) -> Self {
        self.quality(if smooth { ImageQuality::Bilinear } else { ImageQuality::Nearest })
    }

    /// Chooses how the image is interpolated.
    #[must_use]
    pub fn quality(self, quality: ImageQuality) -> Self {
        Self { quality, ..self }
    }

    /// Sets whether the image tiles the plane.
    #[must_use]
    pub fn repeat(self, repeat: bool) -> Self {
        self.spread(if repeat { Spread::Repeat } else { Spread::Pad })
    }

    /// Sets how the image goes on past its borders.
    #[must_use]
    pub fn spread(self, spread: Spread) -> Self {
        Self { spread, ..self }
    }

    /// Sets the transform from the image's pixels to the shape's coordinates.
    #[must_use]
    pub fn transform(self, transform: Affine) -> Self {
        Self { transform, ..self }
    }
}

/// A drawing that tiles the plane. It is rendered afresh at the scale at which it is seen.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub(crate) content: Arc<Scene>,
    pub(crate) tile: Rect,
    pub(crate) transform: Affine,
}

impl Pattern {
    /// Repeats the part of a scene that lies in `tile`, where it lies.
    pub fn new(content: impl Into<Arc<Scene>>, tile: Rect) -> Self {
        Self { content: content.into(), tile: tile.abs(), transform: Affine::IDENTITY }
    }

    /// Sets the transform from the pattern's coordinates to the shape's.
    #[must_use]
    pub fn transform(self, transform: Affine) -> Self {
        Self { transform, ..self }
    }
}

impl From<Color> for Paint {
    fn from(color: Color) -> Self {
        Self(PaintKind::Solid(color))
    }
}

impl From<Gradient> for Paint {
    fn from(gradient: Gradient) -> Self {
        Self(PaintKind::Gradient(Arc::new(gradient)))
    }
}

impl From<ImagePaint> for Paint {
    fn from(image: ImagePaint) -> Self {
        Self(PaintKind::Image(Arc::new(image)))
    }
}

impl From<Pattern> for Paint {
    fn from(pattern: Pattern) -> Self {
        Self(PaintKind::Pattern(Arc::new(pattern)))
    }
}

impl From<&Paint> for Paint {
    fn from(paint: &Paint) -> Self {
        paint.clone()
    }
}
