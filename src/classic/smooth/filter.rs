//! The continuous filters of area sampling, and their volumes over a rectangle in closed form.

use std::f64::consts::{FRAC_1_SQRT_2, PI, SQRT_2};

crate::support::named::named_enum! {
    /// A solid of volume 1 that stands on a pixel's centre. Here r is the distance from there, in pixels.
    #[non_exhaustive]
    pub enum LineFilter {
        /// The pixel's own square, so a weight is the area of the overlap.
        Box = "box",
        /// In proportion to 1 − r, out to r = 1.
        #[default]
        Cone = "cone",
        /// In proportion to exp(−2r²), whose standard deviation is half a pixel.
        Gaussian = "gaussian",
    }
}

/// No filter has a volume that shows past this distance, even on all four sides together.
const FAR: f64 = 2.0;
/// Rounds a volume that is exactly half-way up, whichever way floating point missed it.
const TIE_NUDGE: f64 = 1e-9;

/// A rectangle as a pixel's centre sees it: its least and greatest offsets along and across the line.
#[derive(Clone, Copy)]
pub(super) struct Patch {
    pub along: [f64; 2],
    pub across: [f64; 2],
}

/// What decides the weights across a line: its width and its filter.
#[derive(Clone, Copy)]
pub(super) struct Profile {
    pub width: f64,
    pub filter: LineFilter,
}

impl Profile {
    /// No pixel with a weight is further than this from the line's axis.
    pub fn reach(self) -> f64 {
        self.width / 2.0 + self.filter.reach()
    }
}

impl LineFilter {
    /// The filter's height at an offset from its pixel's centre.
    pub fn height(self, [x, y]: [f64; 2]) -> f64 {
        let r_squared = x * x + y * y;
        match self {
            Self::Box => f64::from(u8::from(x.abs().max(y.abs()) <= 0.5)),
            Self::Cone => 3.0 / PI * (1.0 - r_squared.sqrt()).max(0.0),
            Self::Gaussian => 2.0 / PI * libm::exp(-2.0 * r_squared),
        }
    }

    /// A line that is further away than this has a weight of 0.
    pub(super) fn reach(self) -> f64 {
        match self {
            Self::Box => FRAC_1_SQRT_2,
            Self::Cone => 1.0,
            Self::Gaussian => 1.5,
        }
    }

    /// The volume over a patch, from 0 to 255. `direction` is the line's, as a unit vector.
    pub(super) fn weight(self, Patch { along, across }: Patch, direction: [f64; 2]) -> u8 {
        let sides = [along, across].map(|side| side.map(|offset| offset.clamp(-FAR, FAR)));
        if sides.iter().any(|&[low, high]| low >= self.reach() || high <= -self.reach()) {
            return 0;
        }
        if sides == [[-FAR, FAR]; 2] {
            return 255;
        }
        let [[u0, u1], [v0, v1]] = sides;
        let volume = match self {
            Self::Box => overlap_with_pixel(sides, direction),
            Self::Cone => cone_to(u1, v1) - cone_to(u0, v1) - cone_to(u1, v0) + cone_to(u0, v0),
            // A Gaussian is the product of two bell curves, on any axes.
            Self::Gaussian => {
                let share = |low: f64, high: f64| (libm::erf(high * SQRT_2) - libm::erf(low * SQRT_2)) / 2.0;
                share(u0, u1) * share(v0, v1)
            }
        };
        (255.0 * volume + 0.5 + TIE_NUDGE) as u8
    }
}

/// The cone's volume over the rectangle from its centre to a corner, with the sign of the rectangle's area.
fn cone_to(u: f64, v: f64) -> f64 {
    let (a, b) = (u.abs().min(1.0), v.abs().min(1.0));
    (3.0 / PI * (cone_over_triangle(a, b) + cone_over_triangle(b, a))).copysign(u * v)
}

/// The integral of 1 − r over the part of the triangle (0, 0), (a, 0), (a, b) that has r ≤ 1.
///
/// A thin sector out to radius ρ holds ρ²/2 − ρ³/3 for each radian. Sectors end on the far side up
/// to where that leaves the circle, and on the circle from there on.
fn cone_over_triangle(a: f64, b: f64) -> f64 {
    if a == 0.0 {
        return 0.0;
    }
    let t = b.min((1.0 - a * a).sqrt());
    let to_the_side = a * t / 2.0 - (a * t * (a * a + t * t).sqrt() + a * a * a * libm::asinh(t / a)) / 6.0;
    to_the_side + (libm::atan2(b, a) - libm::atan2(t, a)) / 6.0
}

/// Cuts the pixel's square, as the line sees it, by each side of the patch, and measures what is left.
fn overlap_with_pixel(sides: [[f64; 2]; 2], [cos, sin]: [f64; 2]) -> f64 {
    let corners = [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]];
    let mut polygon = corners.map(|[x, y]| [x * cos + y * sin, y * cos - x * sin]).to_vec();
    // The last edge leads back to the first corner.
    let edges = |polygon: &[[f64; 2]], index: usize| (polygon[index], polygon[(index + 1) % polygon.len()]);
    let mut kept = Vec::with_capacity(8);
    for (axis, end, sign) in [(0, 0, 1.0), (0, 1, -1.0), (1, 0, 1.0), (1, 1, -1.0)] {
        let depth = |point: [f64; 2]| sign * (point[axis] - sides[axis][end]);
        kept.clear();
        for (from, to) in (0..polygon.len()).map(|index| edges(&polygon, index)) {
            kept.extend((depth(from) >= 0.0).then_some(from));
            if (depth(from) >= 0.0) != (depth(to) >= 0.0) {
                let share = depth(from) / (depth(from) - depth(to));
                kept.push([0, 1].map(|i| from[i] + (to[i] - from[i]) * share));
            }
        }
        std::mem::swap(&mut polygon, &mut kept);
    }
    (0..polygon.len())
        .map(|index| edges(&polygon, index))
        .map(|(a, b)| a[0] * b[1] - a[1] * b[0])
        .sum::<f64>()
        / 2.0
}
