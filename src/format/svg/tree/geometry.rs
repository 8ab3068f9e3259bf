//! Geometry in `f32`, and the ways between it and the scene's `f64`.

use std::cell::OnceCell;
use std::rc::Rc;

use kurbo::{Affine, BezPath, CubicBez, ParamCurveArclen, PathEl, PathSeg};
use svgtypes::{Align, AspectRatio};
use tiny_skia_path::{NonZeroRect, Path, PathBuilder, PathSegment, Rect, Size, Transform};

/// How closely a curve's length is found, in user units.
const LENGTH_ACCURACY: f64 = 0.5;

/// A path that many shapes may share.
pub struct Outline {
    pub path: Path,
    /// The numbers of the segments that end in the middle of an arc, and so at no vertex. They rise.
    pub joints: Vec<usize>,
    bounds: OnceCell<Option<Rect>>,
    /// What the path was rounded from, if it was made in `f64`.
    pub exact: Option<BezPath>,
}

impl Outline {
    pub fn new(path: Path) -> Rc<Self> {
        Self::with_joints(path, Vec::new())
    }

    pub fn with_joints(path: Path, joints: Vec<usize>) -> Rc<Self> {
        Rc::new(Self { path, joints, bounds: OnceCell::new(), exact: None })
    }

    /// For a clip that is to keep its precision. `None` if it is empty.
    pub fn exact(exact: BezPath) -> Option<Rc<Self>> {
        let mut path = PathBuilder::new();
        trace(&mut path, &exact, Transform::identity());
        Some(Rc::new(Self {
            path: path.finish()?,
            joints: Vec::new(),
            bounds: OnceCell::new(),
            exact: Some(exact),
        }))
    }

    pub fn of_rect(rect: Rect) -> Rc<Self> {
        Self::new(PathBuilder::from_rect(rect))
    }

    /// Of its curves, and not of their control points.
    pub fn bounds(&self) -> Option<Rect> {
        *self.bounds.get_or_init(|| self.path.compute_tight_bounds())
    }

    /// With the line that closes each closed part. A line's control points are not evenly spaced, so distances
    /// along it are found as they are along any other curve.
    pub fn cubics(&self) -> impl Iterator<Item = CubicBez> {
        kurbo::segments(self.elements()).map(|segment| match segment {
            PathSeg::Line(line) => {
                CubicBez::new(line.p0, line.p0.lerp(line.p1, 0.33), line.p0.lerp(line.p1, 0.66), line.p1)
            }
            PathSeg::Quad(quadratic) => quadratic.raise(),
            PathSeg::Cubic(cubic) => cubic,
        })
    }

    /// In user units.
    pub fn length(&self) -> f64 {
        self.cubics().map(|curve| curve.arclen(LENGTH_ACCURACY)).sum()
    }

    pub fn elements(&self) -> impl Iterator<Item = PathEl> {
        let point = |point: tiny_skia_path::Point| kurbo::Point::new(point.x.into(), point.y.into());
        self.path.segments().map(move |segment| match segment {
            PathSegment::MoveTo(to) => PathEl::MoveTo(point(to)),
            PathSegment::LineTo(to) => PathEl::LineTo(point(to)),
            PathSegment::QuadTo(control, to) => PathEl::QuadTo(point(control), point(to)),
            PathSegment::CubicTo(first, second, to) => {
                PathEl::CurveTo(point(first), point(second), point(to))
            }
            PathSegment::Close => PathEl::ClosePath,
        })
    }
}

/// Rounds an outline's points to `f32`, transforms them, and adds them to a path.
pub fn trace(path: &mut PathBuilder, outline: &BezPath, transform: Transform) {
    let placed = |point: kurbo::Point| {
        let mut point = tiny_skia_path::Point::from_xy(point.x as f32, point.y as f32);
        transform.map_point(&mut point);
        point
    };
    for element in outline {
        match element {
            PathEl::MoveTo(to) => {
                let to = placed(to);
                path.move_to(to.x, to.y);
            }
            PathEl::LineTo(to) => {
                let to = placed(to);
                path.line_to(to.x, to.y);
            }
            PathEl::QuadTo(control, to) => {
                let [control, to] = [control, to].map(placed);
                path.quad_to(control.x, control.y, to.x, to.y);
            }
            PathEl::CurveTo(first, second, to) => {
                let [first, second, to] = [first, second, to].map(placed);
                path.cubic_to(first.x, first.y, second.x, second.y, to.x, to.y);
            }
            PathEl::ClosePath => path.close(),
        }
    }
}

/// A `viewBox` with its `preserveAspectRatio`.
#[derive(Clone, Copy)]
pub struct ViewBox {
    pub rect: NonZeroRect,
    pub aspect: AspectRatio,
}

impl ViewBox {
    /// From its coordinates to those of a viewport whose corner is the origin.
    pub fn fit(self, viewport: Size) -> Transform {
        let Self { rect, aspect } = self;
        let (across, down) = (viewport.width() / rect.width(), viewport.height() / rect.height());
        let [across, down] = match aspect {
            AspectRatio { align: Align::None, .. } => [across, down],
            AspectRatio { slice: true, .. } => [across.max(down); 2],
            _ => [across.min(down); 2],
        };
        let spare = [viewport.width() - rect.width() * across, viewport.height() - rect.height() * down];
        let [x, y] = aligned(aspect.align, [-rect.x() * across, -rect.y() * down], spare);
        Transform::from_row(across, 0.0, 0.0, down, x, y)
    }
}

/// A corner, moved by its share of the room that is to spare.
pub fn aligned(align: Align, [x, y]: [f32; 2], [spare_x, spare_y]: [f32; 2]) -> [f32; 2] {
    use Align::*;
    let x = match align {
        XMidYMin | XMidYMid | XMidYMax => x + spare_x / 2.0,
        XMaxYMin | XMaxYMid | XMaxYMax => x + spare_x,
        _ => x,
    };
    let y = match align {
        XMinYMid | XMidYMid | XMaxYMid => y + spare_y / 2.0,
        XMinYMax | XMidYMax | XMaxYMax => y + spare_y,
        _ => y,
    };
    [x, y]
}

/// A rectangle that is given in fractions of a box.
pub fn within(shares: NonZeroRect, frame: NonZeroRect) -> Option<NonZeroRect> {
    let (x, y) = (shares.x() * frame.width() + frame.x(), shares.y() * frame.height() + frame.y());
    NonZeroRect::from_xywh(x, y, shares.width() * frame.width(), shares.height() * frame.height())
}

/// [`Transform::from_rotate`] would take the platform's sine.
pub fn rotation(degrees: f32) -> Transform {
    let (sine, cosine) = libm::sincosf(degrees.to_radians());
    Transform::from_row(cosine, sine, -sine, cosine, 0.0, 0.0)
}

pub fn single(matrix: Affine) -> Transform {
    let [a, b, c, d, e, f] = matrix.as_coeffs().map(|number| number as f32);
    Transform::from_row(a, b, c, d, e, f)
}

pub fn affine(Transform { sx, ky, kx, sy, tx, ty }: Transform) -> Affine {
    Affine::new([sx, ky, kx, sy, tx, ty].map(f64::from))
}

pub fn rect(rect: NonZeroRect) -> kurbo::Rect {
    kurbo::Rect::new(rect.left().into(), rect.top().into(), rect.right().into(), rect.bottom().into())
}

/// A number too large for an `f32` is the largest one.
pub fn number(value: f32) -> f64 {
    if value.is_nan() { 0.0 } else { value.clamp(f32::MIN, f32::MAX).into() }
}
