//! SVG's path data in `f64`, with arcs that come out the same on every platform.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::fmt;

use kurbo::{Affine, BezPath, PathEl, Point, Vec2};
use svgtypes::{PathParser, PathSegment};

use super::transform::rotation;
use super::values::{Spelled, Spelling, schema};

pub(super) type PathData = Spelled<ParsedPath>;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct ParsedPath {
    text: String,
    pub path: BezPath,
}

impl Spelling for ParsedPath {
    fn read(text: &str) -> Result<Self, String> {
        let mut pen = PathPen::default();
        for segment in PathParser::from(text) {
            pen.follow(
                segment.map_err(|error| format!(r#"not SVG path data such as "M0 0 L8 4": {error}"#))?,
            );
        }
        let path = BezPath::from_vec(pen.elements);
        if path.is_finite() {
            Ok(Self { text: text.to_owned(), path })
        } else {
            Err("a coordinate is not finite".into())
        }
    }
}

impl fmt::Display for ParsedPath {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

schema!(PathData, "PathData", {"description": "SVG path data, such as M4 40 Q32 24 60 40 Z.", "type": "string"});

#[derive(Default)]
struct PathPen {
    elements: Vec<PathEl>,
    start: Point,
    current: Point,
    /// The previous segment, unless it was an arc: a smooth curve mirrors its last control point.
    previous: Option<PathEl>,
}

impl PathPen {
    fn follow(&mut self, segment: PathSegment) {
        let Self { current, previous, .. } = *self;
        let origin = if segment.is_abs() { Point::ZERO } else { current };
        let at = |x, y| origin + Vec2::new(x, y);
        let mirrored = |control: Point| current + (current - control);
        let element = match segment {
            PathSegment::MoveTo { x, y, .. } => PathEl::MoveTo(at(x, y)),
            PathSegment::LineTo { x, y, .. } => PathEl::LineTo(at(x, y)),
            PathSegment::HorizontalLineTo { x, .. } => PathEl::LineTo(Point::new(origin.x + x, current.y)),
            PathSegment::VerticalLineTo { y, .. } => PathEl::LineTo(Point::new(current.x, origin.y + y)),
            PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => {
                PathEl::CurveTo(at(x1, y1), at(x2, y2), at(x, y))
            }
            PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
                let first = if let Some(PathEl::CurveTo(_, control, _)) = previous {
                    mirrored(control)
                } else {
                    current
                };
                PathEl::CurveTo(first, at(x2, y2), at(x, y))
            }
            PathSegment::Quadratic { x1, y1, x, y, .. } => PathEl::QuadTo(at(x1, y1), at(x, y)),
            PathSegment::SmoothQuadratic { x, y, .. } => {
                let control =
                    if let Some(PathEl::QuadTo(control, _)) = previous { mirrored(control) } else { current };
                PathEl::QuadTo(control, at(x, y))
            }
            PathSegment::EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, x, y, .. } => {
                self.arc_to(at(x, y), Vec2::new(rx.abs(), ry.abs()), x_axis_rotation, large_arc, sweep);
                self.previous = None;
                return;
            }
            PathSegment::ClosePath { .. } => PathEl::ClosePath,
        };
        self.push(element);
    }

    fn push(&mut self, element: PathEl) {
        if let PathEl::MoveTo(start) = element {
            self.start = start;
        } else if self.elements.last() == Some(&PathEl::ClosePath) {
            self.elements.push(PathEl::MoveTo(self.start));
        }
        self.elements.push(element);
        (self.current, self.previous) = (element.end_point().unwrap_or(self.start), Some(element));
    }

    fn arc_to(&mut self, end: Point, radii: Vec2, degrees: f64, large: bool, clockwise: bool) {
        if end == self.current {
            return;
        }
        // In the ellipse's own frame it is a unit circle, and the chord's middle is the origin.
        let turned = rotation(-degrees) * ((end - self.current) / 2.0).to_point();
        let half_chord = Vec2::new(turned.x / radii.x, turned.y / radii.y);
        let length = libm::hypot(half_chord.x, half_chord.y);
        if !length.is_normal() {
            return self.push(PathEl::LineTo(end));
        }
        let (radii, half_chord) = (radii * length.max(1.0), half_chord / length.max(1.0));
        let length = length.min(1.0);
        let side = if large == clockwise { -1.0 } else { 1.0 };
        let center = half_chord.turn_90() * (side * (1.0 - length * length).sqrt() / length);
        let to_path = Affine::translate(self.current.midpoint(end).to_vec2())
            * rotation(degrees)
            * Affine::scale_non_uniform(radii.x, radii.y);

        let short_way = 2.0 * libm::asin(length);
        let angle = if large { TAU - short_way } else { short_way };
        // A cubic's error falls with the sixth power of its angle. This keeps it below 10⁻⁴ units.
        let cubics_a_quarter = libm::pow(2.8 * radii.x.max(radii.y), 1.0 / 6.0).clamp(2.0, 128.0);
        let count = (cubics_a_quarter * angle / FRAC_PI_2).ceil().max(1.0) as u32;
        let step = if clockwise { angle } else { -angle } / f64::from(count);
        let (arm, first_spoke) = (4.0 / 3.0 * libm::tan(step / 4.0), -half_chord - center);
        let spoke = |index: u32| {
            let (sine, cosine) = libm::sincos(step * f64::from(index));
            first_spoke * cosine + first_spoke.turn_90() * sine
        };
        for index in 1..=count {
            let (from, to) = (spoke(index - 1), spoke(index));
            let [first, second, third] = [from + from.turn_90() * arm, to - to.turn_90() * arm, to]
                .map(|offset| to_path * (center + offset).to_point());
            self.push(PathEl::CurveTo(first, second, if index == count { end } else { third }));
        }
    }
}
