//! Widening the strokes that could fall between the samples.

use kurbo::Affine;

use crate::Stroke;
use crate::geometry::max_stretch;

/// The stroke to draw in place of one that is thinner than `spacing`, in pixels, and the weight that keeps its ink.
#[inline]
pub(super) fn widened(stroke: &Stroke, to_pixels: Affine, spacing: f64) -> Option<(Stroke, u8)> {
    if !stroke.stays_visible {
        return None;
    }
    let stretch = max_stretch(to_pixels);
    let (widest, narrowest) =
        (stroke.width * stretch, stroke.width * to_pixels.determinant().abs() / stretch);
    // Under a transform that squeezes one way, the other must not spread over more than a pixel.
    let share = (narrowest / spacing).max(widest);
    let (weight, width) = ((255.0 * share + 0.5).floor(), stroke.width / share);
    (weight < 255.0 && width.is_finite()).then(|| (Stroke { width, ..stroke.clone() }, (weight as u8).max(1)))
}
