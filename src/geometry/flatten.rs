//! From a filled curve to the vertices of its chords.

use kurbo::Point;

use super::cubic::Cubic;
use super::fault::{Fault, check_finite};
use super::units::FLATTEN_TOLERANCE;
use super::viewport::Viewport;

/// Appends the curve's vertices after its start. It is always walked from the same end, so two
/// shapes that share it get the same vertices.
pub(super) fn flatten(curve: Cubic, viewport: &Viewport, polygon: &mut Vec<Point>) -> Result<(), Fault> {
    check_finite(&curve.0)?;
    let backwards = curve.is_walked_backwards();
    let walked = if backwards { curve.reversed() } else { curve };
    let first = polygon.len();
    walked.for_each_piece(FLATTEN_TOLERANCE, viewport, &mut |piece, chords| {
        polygon.extend(piece.inner_points(chords));
        polygon.push(piece.0[3]);
        Ok(())
    })?;
    if backwards {
        // The walk ended at the curve's start, which the polygon has already, and left out its end.
        polygon.pop();
        polygon[first..].reverse();
        polygon.push(curve.0[3]);
    }
    Ok(())
}
