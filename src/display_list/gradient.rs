//! Turning a gradient's geometry into planes.

use kurbo::{Affine, Circle, Point, Vec2};

use super::shader::{Course, GradientLookup, Radial, Slope};
use crate::geometry::{PixelRect, length};
use crate::scene::GradientShape;
use crate::{Gradient, Spread};

/// The bound on a plane's values. The sum of two squares is then exact in `f64`, and an `f32`
/// estimate of its root can be corrected in 32 bits. A little is left for rounding.
const LARGEST_VALUE: f64 = ((1 << 25) - 16) as f64;
const FRACTION_BITS: std::ops::RangeInclusive<u32> = 4..=16;
/// Circles that come closer than this to touching are treated as this far from it.
const TANGENT_NUDGE: f64 = 1.0 / 4096.0;

/// A gradient's lookup, and the most pixels that offsets 0 to 1 span. `None` if it has no extent.
pub(super) fn gradient_lookup(
    gradient: &Gradient,
    from_pixels: Affine,
    bounds: PixelRect,
) -> Option<(GradientLookup, f64)> {
    let (mut slopes, cone_and_sign, pixels) = match gradient.shape {
        GradientShape::Linear(from, to) => {
            let extent = length(to - from);
            let [along, _] = Slope::axes(frame(from, to - from) * from_pixels, bounds);
            let offset = along.mapped(1.0 / extent, 0.0);
            ([offset, offset.mapped(0.0, 0.0), offset.mapped(0.0, 0.0)], None, 1.0 / offset.steepness())
        }
        GradientShape::Sweep(center, angles) => {
            return sweep_lookup(center, angles, gradient.spread, from_pixels, bounds);
        }
        GradientShape::Radial(from, to) => {
            let axes = Slope::axes(frame(from.center, to.center - from.center) * from_pixels, bounds);
            let travel = length(to.center - from.center) + (to.radius - from.radius).abs();
            let (slopes, is_cone, subtracts_root) = radial_slopes(from, to, axes);
            (slopes, Some((is_cone, subtracts_root)), travel / axes[0].steepness().min(axes[1].steepness()))
        }
    };
    bring_near(&mut slopes[0], gradient.spread, cone_and_sign.is_none());
    let largest = slopes.iter().map(Slope::magnitude).fold(0.0, f64::max);
    if !slopes.iter().all(|slope| slope.magnitude().is_finite()) {
        return None;
    }
    let (fraction_bits, scale) = fixed_point_for(largest);
    let [base, u, v] = slopes.map(|slope| slope.mapped(scale, 0.0).to_plane());
    let radial = |(is_cone, subtracts_root)| Course::Radial(Radial { u, v, is_cone, subtracts_root });
    let course = cone_and_sign.map_or(Course::Linear, radial);
    Some((GradientLookup { base, course, fraction_bits, spread: gradient.spread }, pixels))
}

/// The fraction bits for offsets up to `largest`, and the factor that brings an offset to them.
fn fixed_point_for(largest: f64) -> (u32, f64) {
    let fits = |bits: &u32| largest * f64::from(1 << bits) <= LARGEST_VALUE;
    let fraction_bits = FRACTION_BITS.rev().find(fits).unwrap_or(*FRACTION_BITS.start());
    // A gradient that still does not fit is far thinner than a pixel, and is widened until it does.
    (fraction_bits, f64::from(1 << fraction_bits).min(LARGEST_VALUE / largest))
}

fn sweep_lookup(
    center: Point,
    [start, end]: [f64; 2],
    spread: Spread,
    from_pixels: Affine,
    bounds: PixelRect,
) -> Option<(GradientLookup, f64)> {
    let (angle, (sin, cos)) = ((end - start).abs(), libm::sincos(start));
    let [x, y] = Slope::axes(frame(center, Vec2::new(cos, sin)) * from_pixels, bounds);
    let (laps, reach) = (std::f64::consts::TAU / angle, x.magnitude().max(y.magnitude()));
    // Only the ratio of the two coordinates matters, so they are made as large as they can be.
    let zoom = LARGEST_VALUE / reach;
    if ![laps, reach, zoom].iter().all(|number| number.is_finite()) {
        return None;
    }
    let (fraction_bits, scale) = fixed_point_for(laps);
    let point = [x.mapped(zoom, 0.5), y.mapped(zoom.copysign(end - start), 0.5)].map(Slope::to_plane);
    let base = x.mapped(0.0, (laps * scale + 0.5).floor()).to_plane();
    let longest_arc = angle * reach / x.steepness().min(y.steepness());
    Some((GradientLookup { base, course: Course::Sweep(point), fraction_bits, spread }, longest_arc))
}

/// Coordinates with `origin` at zero and the x axis along `axis`, in the same units.
fn frame(origin: Point, axis: Vec2) -> Affine {
    let unit = if axis == Vec2::ZERO { Vec2::new(1.0, 0.0) } else { axis / length(axis) };
    Affine::new([unit.x, -unit.y, unit.y, unit.x, 0.0, 0.0]) * Affine::translate(-origin.to_vec2())
}

/// Moves a distant offset towards zero without changing its colours, to leave bits for the fraction.
fn bring_near(base: &mut Slope, spread: Spread, is_linear: bool) {
    let beyond_both_ends = base.range() + 2.0;
    if spread != Spread::Pad {
        base.at_corner %= 2.0;
    } else if is_linear && base.at_corner.abs() > beyond_both_ends {
        base.at_corner = beyond_both_ends.copysign(base.at_corner);
    }
}

/// Solves `(x − t·e)² + y² = (r + t·growth)²` for the offset `t`, where `e` is the distance between
/// the centres. With `a = growth² − e²`, the roots are `base ± √(u² + sign(a)·v²)`.
fn radial_slopes(from: Circle, to: Circle, [x, y]: [Slope; 2]) -> ([Slope; 3], bool, bool) {
    let (r, growth) = (from.radius, to.radius - from.radius);
    let mut e = length(to.center - from.center);
    let is_tangent = (growth * growth - e * e).abs() < TANGENT_NUDGE * e * e;
    if is_tangent {
        e = growth.abs() * (1.0 + TANGENT_NUDGE).sqrt();
    }
    let a = growth * growth - e * e;
    let base = x.mapped(-e / a, -r * growth / a);
    let u = x.mapped(growth / a.abs(), e * r / a.abs());
    let v = y.mapped(1.0 / a.abs().sqrt(), 0.0);
    // The larger root wins, unless its circle has a negative radius or lies at infinity.
    let subtracts_root = if is_tangent { growth > 0.0 } else { a > 0.0 && growth < 0.0 };
    ([base, u, v], a < 0.0, subtracts_root)
}
