//! The outline of a stroked path.
//!
//! The centre line is flattened into [`Piece`]s, and `sides` walks along them. The outline winds
//! the same way round every piece, join and cap, so the nonzero rule gives their union.

mod centre_line;
mod dash;
mod piece;
mod sides;

use kurbo::{Affine, Point, Vec2};

use super::fault::{Fault, check_finite};
use super::outlines::OutlineWriter;
use super::path::{PathId, PathStore};
use super::units::FLATTEN_TOLERANCE;
use super::viewport::{Viewport, max_stretch};
use crate::style::stroke::{Join, Stroke};
use centre_line::Stroker;
use dash::Dasher;
use piece::Piece;
use sides::{Pen, Sides};

/// The share of the tolerance spent on the centre line. The rest goes to the ends of curves.
const CENTRE_LINE_SHARE: f64 = 0.75;
/// Far more than rounding can add to a number near 1.
const ROUNDING_MARGIN: f64 = 1e-9;
/// All that decides the sides of a stroke which is wholly in view.
struct StrokedPath {
    path: PathId,
    style: Stroke,
    stretch: f64,
}

/// Buffers that the stroker reuses from shape to shape, and from frame to frame.
#[derive(Default)]
pub(crate) struct StrokeScratch {
    pieces: Vec<Piece>,
    sides: Sides,
    /// Set if `sides` can serve the same path again.
    sides_of: Option<StrokedPath>,
}

impl StrokeScratch {
    /// For when the path that was stroked last may be gone.
    pub fn forget_path(&mut self) {
        self.sides_of = None;
    }
}

pub(crate) fn outline_stroke(
    paths: &PathStore,
    path: &PathId,
    style: &Stroke,
    to_pixels: Affine,
    scratch: &mut StrokeScratch,
    writer: &mut OutlineWriter,
) -> Result<(), Fault> {
    let stretch = max_stretch(to_pixels);
    let radius = style.width / 2.0;
    check_finite(&[Point::new(stretch, radius * stretch)])?;
    if radius * stretch == 0.0 {
        return Ok(());
    }
    let is_mitered = matches!(style.join, Join::Miter | Join::MiterClip);
    let reach = radius * stretch * if is_mitered { style.miter_limit + 1.0 } else { 1.5 };
    let tolerance = FLATTEN_TOLERANCE / stretch;
    let least_half_cosine = (1.0 - tolerance * CENTRE_LINE_SHARE / radius).max(0.0);
    let pen = Pen {
        style,
        radius,
        tolerance: tolerance * CENTRE_LINE_SHARE,
        end_tolerance: tolerance * (1.0 - CENTRE_LINE_SHARE),
        canvas: Viewport::new(writer.canvas(), to_pixels, 0.0),
        flat_arc: 4.0 * least_half_cosine * least_half_cosine + ROUNDING_MARGIN,
    };
    let viewport = Viewport::new(writer.canvas(), to_pixels, reach);
    let (pieces, sides) = (std::mem::take(&mut scratch.pieces), &mut scratch.sides);
    let mut stroker = Stroker { pen, viewport, to_pixels, pieces, sides, curve_chords: 0, writer };
    let dasher = Dasher::new(style, viewport, stretch);
    // Round a centre line in here, no curve and no arc of a join can be culled.
    let well_inside = Viewport::new(stroker.writer.canvas(), to_pixels, -radius * stretch - 0.5);
    let is_single = paths.contours(path).nth(1).is_none();
    for contour in paths.contours(path) {
        let is_inside = |all: bool, &point: &Point| all & well_inside.holds_pixel_place(to_pixels * point);
        let sees_all = contour.points.iter().fold(true, is_inside);
        (stroker.viewport.sees_all, stroker.pen.canvas.sees_all) = (sees_all, sees_all);
        for &point in contour.points {
            check_finite(&[point, if sees_all { point } else { to_pixels * point }])?;
        }
        if let Some(dasher) = &dasher {
            scratch.sides_of = None;
            dasher.dash(contour, &mut stroker)?;
            continue;
        }
        // The sides are found before the transform is applied, so a chart's markers all have the same.
        let can_repeat = sees_all && is_single;
        if can_repeat
            && let Some(last) = &scratch.sides_of
            && (last.stretch, &last.style) == (stretch, style)
            && paths.contours(&last.path).next() == Some(contour)
        {
            stroker.sides.write(to_pixels, stroker.writer)?;
            continue;
        }
        scratch.sides_of = None;
        for segment in contour.segments() {
            stroker.add(segment, true)?;
        }
        stroker.mark_if_empty(contour.points[0], Vec2::ZERO);
        stroker.finish(contour.closed)?;
        if can_repeat {
            scratch.sides_of = Some(StrokedPath { path: path.clone(), style: style.clone(), stretch });
        }
    }
    scratch.pieces = stroker.pieces;
    Ok(())
}
