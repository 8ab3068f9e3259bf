//! Circles and rounded rectangles as curves. `kurbo`'s own conversion uses the platform's sine,
//! whose last bit varies.

use std::f64::consts::FRAC_PI_2;

use kurbo::{Circle, PathEl, Point, RoundedRect, Vec2};

/// The error of one cubic on a quarter of a unit circle. It falls with the sixth power of the angle.
const QUARTER_ARC_ERROR: f64 = 2.8e-4;
/// The error allowed, in the shape's units.
const TOLERANCE: f64 = 1e-4;
/// Enough to reach the precision of `f64`.
const MOST_CUBICS_PER_QUARTER: f64 = 128.0;

/// The direction in which each quarter starts, clockwise from the right.
const AXES: [Vec2; 4] =
    [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0), Vec2::new(-1.0, 0.0), Vec2::new(0.0, -1.0)];

pub(super) fn circle(circle: Circle) -> Vec<PathEl> {
    join_quarters([(circle.center, circle.radius); 4])
}

pub(super) fn rounded_rect(shape: RoundedRect) -> Vec<PathEl> {
    let (rect, radii) = (shape.rect(), shape.radii());
    let corner = |x: f64, y: f64, inwards: Vec2, radius: f64| (Point::new(x, y) + inwards * radius, radius);
    join_quarters([
        corner(rect.x1, rect.y1, Vec2::new(-1.0, -1.0), radii.bottom_right),
        corner(rect.x0, rect.y1, Vec2::new(1.0, -1.0), radii.bottom_left),
        corner(rect.x0, rect.y0, Vec2::new(1.0, 1.0), radii.top_left),
        corner(rect.x1, rect.y0, Vec2::new(-1.0, 1.0), radii.top_right),
    ])
}

/// Four quarter circles, each a centre and a radius, joined by lines.
fn join_quarters(quarters: [(Point, f64); 4]) -> Vec<PathEl> {
    let mut path: Vec<PathEl> = Vec::new();
    for (index, (center, radius)) in quarters.into_iter().enumerate() {
        let (first, last) = (AXES[index], AXES[(index + 1) % 4]);
        let start = center + first * radius;
        match path.last().and_then(PathEl::end_point) {
            None => path.push(PathEl::MoveTo(start)),
            Some(end) if end != start => path.push(PathEl::LineTo(start)),
            Some(_) => {}
        }
        let needed = libm::pow(radius.abs() * QUARTER_ARC_ERROR / TOLERANCE, 1.0 / 6.0);
        let count = needed.ceil().clamp(2.0, MOST_CUBICS_PER_QUARTER).max(2.0) as u32;
        let angle = FRAC_PI_2 / f64::from(count);
        let arm = 4.0 / 3.0 * libm::tan(angle / 4.0);
        let sine = |step: u32| libm::sin(f64::from(step) * angle);
        let spoke = |step: u32| (first * sine(count - step) + last * sine(step)) * radius;
        for step in 0..count {
            let (from, to) = (spoke(step), spoke(step + 1));
            let (c1, c2) = (from + from.turn_90() * arm, to - to.turn_90() * arm);
            path.push(PathEl::CurveTo(center + c1, center + c2, center + to));
        }
    }
    path.push(PathEl::ClosePath);
    path
}
