//! What a shape is filled with.

use std::sync::Arc;

use kurbo::{Affine, Circle, Point, Rect};

use crate::{Color, Pixmap, Scene};

crate::named::named_enum! {
    /// How a gradient goes on past its ends.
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

/// Colours that change along a line or between two circles.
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
#[derive(Clone, Debug)]
pub struct ImagePaint {
    pub(crate) pixmap: Arc<Pixmap>,
    pub(crate) smooth: bool,
    pub(crate) repeat: bool,
    pub(crate) transform: Affine,
}

impl ImagePaint {
    /// A smooth image that does not repeat.
    pub fn new(pixmap: impl Into<Arc<Pixmap>>) -> Self {
        Self { pixmap: pixmap.into(), smooth: true, repeat: false, transform: Affine::IDENTITY }
    }

    /// Chooses between interpolating, with averaging when scaled down, and taking the nearest pixel.
    #[must_use]
    pub fn smooth(self, smooth: bool) -> Self {
        Self { smooth, ..self }
    }

    /// Sets whether the image tiles the plane.
    #[must_use]
    pub fn repeat(self, repeat: bool) -> Self {
        Self { repeat, ..self }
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
