//! `usvg`'s numbers, shapes and styles as the scene's.

use kurbo::{Affine, PathEl, Point, Rect};
use usvg::tiny_skia_path::{self, PathSegment};
use usvg::{LineCap, LineJoin};

use crate::{BlendMode, Cap, FillRule, Join, Stroke};

/// A number too large for an `f32` is the largest one.
pub fn number(value: f32) -> f64 {
    if value.is_nan() { 0.0 } else { value.clamp(f32::MIN, f32::MAX).into() }
}

/// An opacity as it was written. As an `f32`, 0.7 is a little less, and would round to 178, not 179.
pub fn decimal(opacity: f32) -> f64 {
    (f64::from(opacity) * 1e6).round() / 1e6
}

pub fn affine(transform: usvg::Transform) -> Affine {
    let usvg::Transform { sx, ky, kx, sy, tx, ty } = transform;
    Affine::new([sx, ky, kx, sy, tx, ty].map(f64::from))
}

pub fn rect(rect: usvg::NonZeroRect) -> Rect {
    Rect::new(rect.left().into(), rect.top().into(), rect.right().into(), rect.bottom().into())
}

pub fn elements(path: &tiny_skia_path::Path) -> impl Iterator<Item = PathEl> {
    let point = |point: tiny_skia_path::Point| Point::new(point.x.into(), point.y.into());
    path.segments().map(move |segment| match segment {
        PathSegment::MoveTo(to) => PathEl::MoveTo(point(to)),
        PathSegment::LineTo(to) => PathEl::LineTo(point(to)),
        PathSegment::QuadTo(control, to) => PathEl::QuadTo(point(control), point(to)),
        PathSegment::CubicTo(first, second, to) => PathEl::CurveTo(point(first), point(second), point(to)),
        PathSegment::Close => PathEl::ClosePath,
    })
}

pub fn stroke_style(stroke: &usvg::Stroke) -> Stroke {
    let cap = match stroke.linecap() {
        LineCap::Butt => Cap::Butt,
        LineCap::Round => Cap::Round,
        LineCap::Square => Cap::Square,
    };
    let join = match stroke.linejoin() {
        LineJoin::Miter => Join::Miter,
        LineJoin::MiterClip => Join::MiterClip,
        LineJoin::Round => Join::Round,
        LineJoin::Bevel => Join::Bevel,
    };
    let dashes = stroke.dasharray().unwrap_or_default().iter().copied().map(f64::from);
    Stroke::new(stroke.width().get().into())
        .cap(cap)
        .join(join)
        .miter_limit(stroke.miterlimit().get().into())
        .dashes(dashes, stroke.dashoffset().into())
}

pub fn fill_rule(rule: usvg::FillRule) -> FillRule {
    match rule {
        usvg::FillRule::NonZero => FillRule::NonZero,
        usvg::FillRule::EvenOdd => FillRule::EvenOdd,
    }
}

pub fn blend_mode(mode: usvg::BlendMode) -> BlendMode {
    // Both print the names of CSS.
    mode.to_string().parse().unwrap_or_default()
}
