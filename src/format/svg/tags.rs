//! Facts that a `usvg` tree has no field for, passed through it inside other numbers.
//!
//! The writer multiplies a number by a tag, and the importer knows it by its size and divides again.
//! Each tag is a power of two, so no digit is lost.

/// Multiplies the miter limit of a stroke that has `vector-effect: non-scaling-stroke`.
pub const NON_SCALING_TAG: f64 = (1u128 << 80) as f64;
/// Multiplies the height of a light whose position is in fractions of the bounding box.
pub const LIGHT_IN_BOX_TAG: f64 = 1.0 / (1u128 << 80) as f64;
/// A filter function of CSS has no region. This is half the side of the one that stands for that.
pub const BOUNDLESS: f64 = 1e18;

pub fn is_non_scaling(stroke: &usvg::Stroke) -> bool {
    f64::from(stroke.miterlimit().get()) >= NON_SCALING_TAG
}
