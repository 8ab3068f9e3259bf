//! The grid that vertices are snapped to, and the measures that the rest of the geometry shares.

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
pub(super) const FLATTEN_TOLERANCE: f64 = 0.047;

/// The length of a vector. `Vec2::hypot` is not used, as it overflows and underflows early.
#[inline]
pub(crate) fn length(v: kurbo::Vec2) -> f64 {
    let squared = v.x * v.x + v.y * v.y;
    if (1e-200..1e200).contains(&squared) { squared.sqrt() } else { libm::hypot(v.x, v.y) }
}
