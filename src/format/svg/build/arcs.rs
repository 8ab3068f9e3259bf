//! Elliptical arcs as cubic curves, by appendix B of SVG 2, with the same sine on every platform.

use std::f64::consts::{FRAC_PI_2, TAU};

use kurbo::{Point, Vec2};

/// How far the curves may stray from the arc, in user units.
const TOLERANCE: f64 = 0.1;
/// An arc with a smaller radius is a straight line.
const LEAST_RADIUS: f64 = 1e-5;
/// Just under four, so that rounding does not make two curves of a quarter.
const FEWEST_CURVES_A_TURN: f64 = 3.999_999;

/// An arc as path data gives it.
pub struct Endpoints {
    pub from: Point,
    pub to: Point,
    pub radii: Vec2,
    pub tilt_degrees: f64,
    pub is_large: bool,
    pub is_clockwise: bool,
}

/// Angles are in radians.
pub struct Arc {
    centre: Point,
    radii: Vec2,
    /// The sine and the cosine of the angle of its axis.
    tilt: (f64, f64),
    start: f64,
    sweep: f64,
}

impl Arc {
    /// `None` for one that is a straight line.
    pub fn new(
        Endpoints { from, to, radii, tilt_degrees, is_large, is_clockwise }: Endpoints,
    ) -> Option<Self> {
        let mut radii = Vec2::new(radii.x.abs(), radii.y.abs());
        if radii.x <= LEAST_RADIUS || radii.y <= LEAST_RADIUS || from == to {
            return None;
        }
        let tilt @ (sine, cosine) = libm::sincos(tilt_degrees.to_radians() % TAU);
        // Half the chord, in the ellipse's own axes.
        let half = turned((from - to) * 0.5, (-sine, cosine));
        let overreach = half.x * half.x / (radii.x * radii.x) + half.y * half.y / (radii.y * radii.y);
        if overreach > 1.0 {
            radii *= overreach.sqrt();
        }
        let (area, across, down) = (radii.x * radii.y, radii.x * half.y, radii.y * half.x);
        let spread = across * across + down * down;
        let side = if is_large == is_clockwise { -1.0 } else { 1.0 }
            * ((area * area - spread) / spread).abs().sqrt();
        let centre = Vec2::new(side * across / radii.y, -side * down / radii.x);
        let angle = |end: Vec2| libm::atan2((end.y - centre.y) / radii.y, (end.x - centre.x) / radii.x);
        let start = angle(half);
        let sweep = match (angle(-half) - start) % TAU {
            sweep if is_clockwise && sweep < 0.0 => sweep + TAU,
            sweep if !is_clockwise && sweep > 0.0 => sweep - TAU,
            sweep => sweep,
        };
        Some(Self { centre: from.midpoint(to) + turned(centre, tilt), radii, tilt, start, sweep })
    }

    /// It can be astronomical, so look before taking the curves.
    pub fn curve_count(&self) -> f64 {
        // The error of a cubic falls with the sixth power of their number.
        let error = 1.1163 * (self.radii.x.max(self.radii.y) / TOLERANCE);
        let per_turn = if error < 4000.0 { 0.0 } else { libm::pow(error, 1.0 / 6.0) };
        (per_turn.max(FEWEST_CURVES_A_TURN) * self.sweep.abs() * (1.0 / TAU)).ceil()
    }

    /// The two control points and the end of each.
    pub fn curves(self) -> impl Iterator<Item = [Point; 3]> {
        let count = self.curve_count();
        let (step, centre, mut angle) = (self.sweep / count, self.centre, self.start);
        let arm = 4.0 / 3.0 * libm::tan((0.25 * step).abs()) * self.sweep.signum();
        // A point of the ellipse, and the arm of the curves there: the point a quarter turn on gives the tangent.
        let at = move |angle: f64| (self.spoke(angle), arm * self.spoke(angle + FRAC_PI_2));
        let mut last = at(angle);
        (0..count as usize).map(move |_| {
            angle += step;
            let ((from, leaving), (to, arriving)) = (last, at(angle));
            last = (to, arriving);
            [centre + (from + leaving), centre + (to - arriving), centre + to]
        })
    }

    fn spoke(&self, angle: f64) -> Vec2 {
        let (sine, cosine) = libm::sincos(angle);
        turned(Vec2::new(self.radii.x * cosine, self.radii.y * sine), self.tilt)
    }
}

fn turned(Vec2 { x, y }: Vec2, (sine, cosine): (f64, f64)) -> Vec2 {
    Vec2::new(x * cosine - y * sine, x * sine + y * cosine)
}
