//! Cubic Bézier curves: splitting, measuring and flattening.

use kurbo::{Point, Vec2};

use super::units::length;
use super::viewport::Viewport;

/// A curve that needs more chords is halved first, so that unseen halves cost nothing.
pub(super) const MOST_CHORDS_PER_PIECE: f64 = 32.0;

/// Five-point Gauss–Legendre quadrature on 0..1, as position and weight.
const QUADRATURE: [(f64, f64); 5] = [
    (0.046_910_077_030_668, 0.118_463_442_528_094_5),
    (0.230_765_344_947_158_5, 0.239_314_335_249_683_2),
    (0.5, 0.284_444_444_444_444_4),
    (0.769_234_655_052_841_5, 0.239_314_335_249_683_2),
    (0.953_089_922_969_332, 0.118_463_442_528_094_5),
];

#[derive(Clone, Copy, Debug)]
pub(super) struct Cubic(pub [Point; 4]);

impl Cubic {
    #[inline]
    pub fn at(&self, t: f64) -> Point {
        let [linear, square, cube] = self.coefficients();
        self.0[0] + (linear + (square + cube * t) * t) * t
    }

    /// Of t, t² and t³.
    #[inline(always)]
    pub fn coefficients(&self) -> [Vec2; 3] {
        let [p0, p1, p2, p3] = self.0;
        let (d0, d1, d2) = (p1 - p0, p2 - p1, p3 - p2);
        [d0 * 3.0, (d1 - d0) * 3.0, d2 - d1 - (d1 - d0)]
    }

    /// Whether a fill walks it from its end. Both ways round, that gives the same vertices.
    #[inline(always)]
    pub fn is_walked_backwards(&self) -> bool {
        let [p0, p1, p2, p3] = self.0;
        if p3.x != p0.x { p3.x < p0.x } else { (p3.y, p2.x, p2.y) < (p0.y, p1.x, p1.y) }
    }

    pub fn velocity(&self, t: f64) -> Vec2 {
        let [p0, p1, p2, p3] = self.0;
        (p1 - p0).lerp(p2 - p1, t).lerp((p2 - p1).lerp(p3 - p2, t), t) * 3.0
    }

    #[inline(always)]
    pub fn reversed(&self) -> Self {
        let [p0, p1, p2, p3] = self.0;
        Self([p3, p2, p1, p0])
    }

    /// The direction in which the curve leaves its start; zero if it is a point.
    #[inline]
    pub fn start_tangent(&self) -> Vec2 {
        let [p0, rest @ ..] = self.0;
        // A control point that is on the end but for a file's rounding gives no direction. Following
        // it would twist the stroke's cap.
        let arms = rest.map(|point| point - p0);
        let size = |arm: &Vec2| arm.x.abs() + arm.y.abs();
        let noise = arms.iter().map(size).sum::<f64>() * 1e-3;
        arms.into_iter().find(|arm| size(arm) > noise).unwrap_or(Vec2::ZERO)
    }

    pub fn halves(&self) -> (Self, Self) {
        let [p0, p1, p2, p3] = self.0;
        let (a, b, c) = (p0.midpoint(p1), p1.midpoint(p2), p2.midpoint(p3));
        let (d, e) = (a.midpoint(b), b.midpoint(c));
        let middle = d.midpoint(e);
        (Self([p0, a, d, middle]), Self([middle, e, c, p3]))
    }

    pub fn part(&self, from: f64, to: f64) -> Self {
        let (start, end) = (self.at(from), if to == 1.0 { self.0[3] } else { self.at(to) });
        let third = (to - from) / 3.0;
        Self([start, start + self.velocity(from) * third, end - self.velocity(to) * third, end])
    }

    pub fn hull_length(&self) -> f64 {
        self.0.windows(2).map(|pair| length(pair[1] - pair[0])).sum()
    }

    /// Whether the curve bends so little that one quadrature measures it.
    pub fn is_gentle(&self) -> bool {
        self.hull_length() <= length(self.0[3] - self.0[0]) * 1.02
    }

    /// The length from the start to `t` of a gentle curve.
    pub fn gentle_length(&self, t: f64) -> f64 {
        QUADRATURE.iter().map(|&(at, weight)| length(self.velocity(at * t)) * weight).sum::<f64>() * t
    }

    pub fn length(&self) -> f64 {
        self.length_within_depth(12)
    }

    fn length_within_depth(&self, depth: u32) -> f64 {
        if depth == 0 || self.is_gentle() {
            return self.gentle_length(1.0);
        }
        let (first, second) = self.halves();
        first.length_within_depth(depth - 1) + second.length_within_depth(depth - 1)
    }

    /// The parameter at a given fraction of a gentle curve's length.
    pub fn parameter_at(&self, fraction: f64) -> f64 {
        if fraction <= 0.0 || fraction >= 1.0 {
            return fraction.clamp(0.0, 1.0);
        }
        let target = self.gentle_length(1.0) * fraction;
        let (mut low, mut high, mut t) = (0.0, 1.0, fraction);
        for _ in 0..24 {
            let excess = self.gentle_length(t) - target;
            if excess.abs() <= target * 1e-6 {
                break;
            }
            (low, high) = if excess > 0.0 { (low, t) } else { (t, high) };
            let newton = t - excess / length(self.velocity(t));
            t = if low < newton && newton < high { newton } else { (low + high) / 2.0 };
        }
        t
    }

    /// How many equal steps of the parameter keep the chords within `tolerance` (Wang's bound).
    #[inline(always)]
    pub fn chords_needed(&self, tolerance: f64) -> f64 {
        let [p0, p1, p2, p3] = self.0;
        let (first, second) = ((p2 - p1) - (p1 - p0), (p3 - p2) - (p2 - p1));
        let bend = if first.hypot2() > second.hypot2() { first } else { second };
        // Rounding alone bends a curve by this much, and halving cannot straighten that.
        let noise = (p0.x.abs() + p0.y.abs()) * f64::EPSILON;
        (0.75 * length(bend) / tolerance.max(noise)).sqrt()
    }

    /// Cuts the curve into pieces, and gives each with the number of chords that draws it. Where the
    /// cuts fall does not depend on the view; a piece out of view gets one chord.
    #[inline]
    pub fn for_each_piece<E>(
        &self,
        tolerance: f64,
        viewport: &Viewport,
        visit: &mut impl FnMut(&Cubic, u32) -> Result<(), E>,
    ) -> Result<(), E> {
        if viewport.misses(self.0) {
            return visit(self, 1);
        }
        let chords = self.chords_needed(tolerance);
        if chords > MOST_CHORDS_PER_PIECE {
            let (first, second) = self.halves();
            first.for_each_piece(tolerance, viewport, visit)?;
            return second.for_each_piece(tolerance, viewport, visit);
        }
        visit(self, chords as u32 + 1)
    }

    /// The ends of `chords` equal steps, without the curve's own two ends.
    #[inline]
    pub fn inner_points(&self, chords: u32) -> impl Iterator<Item = Point> {
        let (curve, step) = (*self, 1.0 / f64::from(chords));
        (1..chords).map(move |index| curve.at(f64::from(index) * step))
    }
}
