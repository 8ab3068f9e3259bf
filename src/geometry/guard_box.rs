//! Cutting edges to the guard box, so that every snapped coordinate fits in 30 bits.
//!
//! What lies outside is pressed onto the box's border, which keeps every winding number inside.

use kurbo::Point;

use super::units::GUARD_PIXELS;

const LIMIT: f64 = GUARD_PIXELS as f64;

/// The polygon with the same winding numbers inside the guard box, and no vertex outside it.
pub(super) fn confine(polygon: &[Point]) -> Vec<Point> {
    let mut confined = Vec::with_capacity(polygon.len() + 8);
    for (index, &from) in polygon.iter().enumerate() {
        let to = polygon[(index + 1) % polygon.len()];
        confined.push(press(from));
        let first_cut = confined.len();
        // Cutting from the same end gives the same points whichever way the edge runs.
        if (from.x, from.y) <= (to.x, to.y) {
            push_cuts(from, to, &mut confined);
        } else {
            push_cuts(to, from, &mut confined);
            confined[first_cut..].reverse();
        }
    }
    confined.dedup();
    confined
}

fn press(point: Point) -> Point {
    Point::new(point.x.clamp(-LIMIT, LIMIT), point.y.clamp(-LIMIT, LIMIT))
}

/// Adds the points where an edge that does not run leftwards crosses the lines of the box's sides.
fn push_cuts(from: Point, to: Point, cuts: &mut Vec<Point>) {
    let first = cuts.len();
    let swap = |point: Point| Point::new(point.y, point.x);
    for side in [-LIMIT, LIMIT] {
        if (from.x < side) != (to.x < side) {
            cuts.push(press(Point::new(side, y_at(from, to, side))));
        }
        if (from.y < side) != (to.y < side) {
            cuts.push(press(Point::new(y_at(swap(from), swap(to), side), side)));
        }
    }
    let downwards = if from.y <= to.y { 1.0 } else { -1.0 };
    cuts[first..].sort_by(|a, b| (a.x + a.y * downwards).total_cmp(&(b.x + b.y * downwards)));
}

/// Where the line through two points meets a vertical. Plain interpolation would lose the line's
/// position when both points are far away, so the intercept comes from an exact cross product.
fn y_at(from: Point, to: Point, x: f64) -> f64 {
    if from.y == to.y {
        return from.y;
    }
    // A power of two keeps the products finite and changes no digit.
    let largest = from.x.abs().max(from.y.abs()).max(to.x.abs()).max(to.y.abs());
    let scale = if largest > 1e150 { libm::scalbn(1.0, -500) } else { 1.0 };
    let (a, b) = (from.to_vec2() * scale, to.to_vec2() * scale);
    let product = a.x * b.y;
    let cross = libm::fma(a.y, b.x, -product) - libm::fma(a.x, b.y, -product);
    let y = (x * scale * (b.y - a.y) + cross) / (b.x - a.x) / scale;
    y.max(from.y.min(to.y)).min(from.y.max(to.y))
}
