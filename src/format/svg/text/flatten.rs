//! Following the curves of letters with straight lines, to find where they cross an underline.
//!
//! It is Raph Levien's method, which spaces the points evenly in the integral of the curvature's square root.
//! `kurbo` has it too, but cuts a cubic with the platform's `pow`.

use kurbo::{CubicBez, ParamCurve, PathEl, Point, QuadBez};

/// The share of the tolerance that goes to standing quadratics in for a cubic.
const QUADRATICS_SHARE: f64 = 0.1;
/// For one curve. No letter of a real font comes near it.
const MOST_PARTS: f64 = 256.0;

/// Gives `visit` only moves, lines and closings.
pub fn flatten(path: impl IntoIterator<Item = PathEl>, tolerance: f64, mut visit: impl FnMut(PathEl)) {
    let mut from = Point::ZERO;
    for element in path {
        match element {
            PathEl::QuadTo(control, to) => {
                follow(&[QuadBez::new(from, control, to)], tolerance.sqrt(), &mut visit)
            }
            PathEl::CurveTo(first, second, to) => {
                let quadratics =
                    quadratics(CubicBez::new(from, first, second, to), tolerance * QUADRATICS_SHARE);
                follow(&quadratics, tolerance.sqrt() * (1.0 - QUADRATICS_SHARE).sqrt(), &mut visit);
            }
            straight => visit(straight),
        }
        from = element.end_point().unwrap_or(from);
    }
}

/// The error falls with the cube of their number.
fn quadratics(cubic: CubicBez, tolerance: f64) -> Vec<QuadBez> {
    let controls =
        |it: CubicBez| [3.0 * it.p1.to_vec2() - it.p0.to_vec2(), 3.0 * it.p2.to_vec2() - it.p3.to_vec2()];
    let [first, second] = controls(cubic);
    let count = libm::pow((second - first).hypot2() / (432.0 * tolerance * tolerance), 1.0 / 6.0);
    let count = count.ceil().clamp(1.0, MOST_PARTS);
    let part = |index: u32| {
        let part = cubic.subsegment(f64::from(index) / count..f64::from(index + 1) / count);
        let [first, second] = controls(part);
        QuadBez::new(part.p0, ((first + second) / 4.0).to_point(), part.p3)
    };
    (0..count as u32).map(part).collect()
}

/// Shares the lines out among quadratics that follow one another.
fn follow(curves: &[QuadBez], root_tolerance: f64, visit: &mut impl FnMut(PathEl)) {
    let arcs: Vec<Arc> = curves.iter().map(|curve| Arc::new(curve, root_tolerance)).collect();
    let weight: f64 = arcs.iter().map(|arc| arc.weight).sum();
    let lines = (0.5 * weight / root_tolerance).ceil().clamp(1.0, MOST_PARTS);
    let mut marks = (1..lines as u32).map(|line| f64::from(line) * (weight / lines)).peekable();
    let mut passed = 0.0;
    for (curve, arc) in curves.iter().zip(&arcs) {
        while let Some(mark) = marks.next_if(|mark| *mark < passed + arc.weight) {
            visit(PathEl::LineTo(curve.eval(arc.parameter((mark - passed) / arc.weight))));
        }
        passed += arc.weight;
    }
    curves.last().into_iter().for_each(|last| visit(PathEl::LineTo(last.p2)));
}

/// A quadratic as a stretch of the parabola y = x².
struct Arc {
    /// The integral at its two ends.
    ends: [f64; 2],
    /// In proportion to the lines that it needs.
    weight: f64,
}

impl Arc {
    fn new(&QuadBez { p0, p1, p2 }: &QuadBez, root_tolerance: f64) -> Self {
        let (legs, bend) = ([p1 - p0, p2 - p1], (p1 - p0) - (p2 - p1));
        let cross = (p2 - p0).cross(bend);
        let [start, end] = legs.map(|leg| leg.dot(bend) / cross);
        let (root_scale, ends) =
            ((cross / (bend.hypot() * (end - start))).abs().sqrt(), [start, end].map(integral));
        let weight = match (ends[1] - ends[0]).abs() {
            _ if !root_scale.is_finite() => 0.0,
            span if start.signum() == end.signum() => span * root_scale,
            // It holds the parabola's tip.
            span => root_tolerance * span / integral(root_tolerance / root_scale),
        };
        Self { ends, weight }
    }

    /// The one at a share of its weight.
    fn parameter(&self, share: f64) -> f64 {
        let [start, end] = self.ends;
        let [first, own, last] = [start, start + (end - start) * share, end].map(inverse_integral);
        (own - first) / (last - first)
    }
}

/// Close to that of (1 + 4x²)^-¼.
fn integral(x: f64) -> f64 {
    const D: f64 = 0.67;
    x / (1.0 - D + (D * D * D * D + 0.25 * x * x).sqrt().sqrt())
}

fn inverse_integral(x: f64) -> f64 {
    const B: f64 = 0.39;
    x * (1.0 - B + (B * B + 0.25 * x * x).sqrt())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_points_are_those_that_kurbo_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let [a, b, c, d, e, f] = [(); 6].map(|()| Point::new(random.f64() * 40.0, random.f64() * 40.0));
            let (path, mut ours, mut theirs) =
                ([PathEl::MoveTo(a), PathEl::QuadTo(b, c), PathEl::CurveTo(d, e, f)], vec![], vec![]);
            flatten(path, 0.1, |element| ours.extend(element.end_point()));
            kurbo::flatten(path, 0.1, |element| theirs.extend(element.end_point()));
            // It may give the last point twice.
            theirs.dedup_by(|a, b| a.distance(*b) < 1e-9);
            assert_eq!(ours.len(), theirs.len());
            assert!(ours.iter().zip(theirs).all(|(ours, theirs)| ours.distance(theirs) < 1e-9));
        }
    }
}
