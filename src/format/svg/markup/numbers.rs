//! Numbers that `usvg` mishandles. It cuts an arc into more curves the larger it is, without bound,
//! drops a shape that overflows `f32` without a word, and rotates with the platform's sine.

use std::f64::consts::TAU;

use kurbo::{Affine, Arc, Point, SvgArc, Vec2};
use svgtypes::{Length, PathParser, PathSegment, PointsParser, Transform};
use usvg::roxmltree::Node;

use crate::format::load::transform_list;

/// The error, in user units, that `usvg` allows in turning an arc into curves.
const ARC_TOLERANCE: f64 = 0.1;

/// The time to read an arc of path data grows with the square of its curves, so past this many
/// each counts for more.
const CHEAP_CURVES: f64 = 16.0;

/// About how many curves an element's arcs become.
pub(super) fn arc_curves(node: Node<'_, '_>) -> f64 {
    // The error of a cubic falls with the sixth power of their number.
    let per_turn = |radius: f64| libm::pow(radius / ARC_TOLERANCE, 1.0 / 6.0);
    match node.tag_name().name() {
        "circle" | "ellipse" | "rect" => {
            let radii = ["r", "rx", "ry"].into_iter().filter_map(|name| node.attribute(name)?.parse().ok());
            per_turn(radii.map(|radius: Length| radius.number).fold(0.0, f64::max).min(f32::MAX.into()))
        }
        "path" => {
            let data = node.attribute("d").filter(|data| has_letter(data, b'a')).unwrap_or_default();
            let arcs = steps(data).filter_map(|(_, arc)| Arc::from_svg_arc(&arc?));
            let counts = arcs.map(|arc| per_turn(arc.radii.x.max(arc.radii.y)) * arc.sweep_angle.abs() / TAU);
            counts.filter(|count| !count.is_nan()).map(|count| count * (count / CHEAP_CURVES).max(1.0)).sum()
        }
        _ => 0.0,
    }
}

/// Whether an attribute's value has a coordinate or a factor that `f32` cannot hold.
pub fn overflows(name: &str, value: &str) -> bool {
    let is_over = |number: f64| !(number as f32).is_finite();
    match name {
        "d" if has_letter(value, b'e') => steps(value).any(|(to, _)| is_over(to.x) || is_over(to.y)),
        "points" if has_letter(value, b'e') => {
            PointsParser::from(value).any(|(x, y)| is_over(x) || is_over(y))
        }
        "transform" if has_letter(value, b'e') => value
            .parse()
            .is_ok_and(|Transform { a, b, c, d, e, f }| [a, b, c, d, e, f].into_iter().any(is_over)),
        "x" | "y" | "width" | "height" | "cx" | "cy" | "r" | "x1" | "y1" | "x2" | "y2" | "stroke-width" => {
            has_letter(value, b'e') && value.parse().is_ok_and(|length: Length| is_over(length.number))
        }
        _ => false,
    }
}

/// The matrix of a transform list, which is the same on every platform.
pub fn matrix(list: &str) -> Option<Affine> {
    let rotation = |degrees: f64| {
        let (sine, cosine) = libm::sincos(degrees.to_radians());
        Affine::new([cosine, sine, -sine, cosine, 0.0, 0.0])
    };
    transform_list(list, rotation).ok()
}

/// Whether `usvg`, on this platform, would read a transform list as another [`matrix`]. That is very rare.
pub fn is_misread(list: &str) -> bool {
    let differs = |(Transform { a, b, c, d, e, f }, ours): (Transform, Affine)| {
        ours.is_finite() && [a, b, c, d, e, f].map(|n| n as f32) != ours.as_coeffs().map(|n| n as f32)
    };
    (list.contains("rotate") || list.contains("skew"))
        && list.parse().ok().zip(matrix(list)).is_some_and(differs)
}

/// In either case. Path data can run to megabytes, and a loop with no early exit is vectorised.
fn has_letter(text: &str, lower: u8) -> bool {
    text.bytes().fold(false, |found, byte| found | (byte | 0x20 == lower))
}

/// Where each command of some path data ends, and its arc if it is one.
fn steps(data: &str) -> impl Iterator<Item = (Point, Option<SvgArc>)> {
    use PathSegment::*;
    let (mut start, mut current) = (Point::ZERO, Point::ZERO);
    PathParser::from(data).map_while(Result::ok).map(move |segment| {
        let from = current;
        let origin = if segment.is_abs() { Point::ZERO } else { from };
        current = match segment {
            MoveTo { x, y, .. }
            | LineTo { x, y, .. }
            | CurveTo { x, y, .. }
            | SmoothCurveTo { x, y, .. }
            | Quadratic { x, y, .. }
            | SmoothQuadratic { x, y, .. }
            | EllipticalArc { x, y, .. } => origin + Vec2::new(x, y),
            HorizontalLineTo { x, .. } => Point::new(origin.x + x, from.y),
            VerticalLineTo { y, .. } => Point::new(from.x, origin.y + y),
            ClosePath { .. } => start,
        };
        if matches!(segment, MoveTo { .. }) {
            start = current;
        }
        let EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, .. } = segment else {
            return (current, None);
        };
        let (radii, x_rotation) = (Vec2::new(rx, ry), x_axis_rotation.to_radians());
        (current, Some(SvgArc { from, to: current, radii, x_rotation, large_arc, sweep }))
    })
}
