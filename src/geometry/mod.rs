//! From paths in `f64` to closed polygons on the 1/256-pixel grid. Every back end draws its output.
//!
//! Only IEEE operations that round the same way everywhere, and `libm`, are used here.

mod cubic;
mod dash;
mod fill;
mod guard_box;
mod outlines;
mod path;
mod rect;
mod round_shapes;
mod stroke;
mod viewport;

pub(crate) use fill::outline_fill;
pub(crate) use outlines::{OutlineWriter, Outlines, RUN_EDGES, Run, Scratch, SegmentBudget};
pub(crate) use path::{PathId, PathStore};
pub(crate) use rect::{Axis, PixelRect};
pub(crate) use stroke::outline_stroke;
pub(crate) use viewport::max_stretch;

/// A coordinate in 1/256 pixel.
pub(crate) type Subpixels = i32;

pub(crate) const SUBPIXEL_BITS: u32 = 8;
pub(crate) const SUBPIXELS_PER_PIXEL: Subpixels = 1 << SUBPIXEL_BITS;

/// Adding this to an `f64` below 2⁵¹ leaves the nearest whole number in its low bits: the sum lies between
/// 2⁵² and 2⁵³, where `f64` counts in ones. Unlike `as`, it vectorises.
pub(crate) const TO_LOW_BITS: f64 = (3_u64 << 51) as f64;

/// Half the side of the guard box, in pixels.
pub(crate) const GUARD_PIXELS: i32 = 1 << 21;

/// How far, in pixels, a polygon may stray from its curve. Snapping adds up to 0.003, and the
/// contract allows 0.05 in all.
const FLATTEN_TOLERANCE: f64 = 0.047;

/// Larger numbers count as infinite, which leaves room to add and subtract the rest.
const LARGEST_COORDINATE: f64 = 1e300;

/// Why a shape has no outline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    NotFinite,
    InvalidFigure(&'static str),
    /// The scene would have at least this many segments.
    TooManySegments(u64),
}

fn check_finite(points: &[kurbo::Point]) -> Result<(), Fault> {
    let finite = points.iter().all(|p| p.x.abs() < LARGEST_COORDINATE && p.y.abs() < LARGEST_COORDINATE);
    if finite { Ok(()) } else { Err(Fault::NotFinite) }
}

/// The length of a vector. `Vec2::hypot` is not used, as it overflows and underflows early.
#[inline]
pub(crate) fn length(v: kurbo::Vec2) -> f64 {
    let squared = v.x * v.x + v.y * v.y;
    if (1e-200..1e200).contains(&squared) { squared.sqrt() } else { libm::hypot(v.x, v.y) }
}
