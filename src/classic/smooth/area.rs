//! Area sampling: a pixel's weight is the volume of its filter that stands over the line's rectangle.

use super::filter::Patch;
use super::track::Track;
use super::{SmoothLine, Weights};
use crate::classic::trace::{Number, Variable};

pub(super) fn weigh(line: &SmoothLine, track: &Track, weights: &mut impl Weights) {
    if track.end == 0 {
        return;
    }
    let (dx, dy, half_width) = (i128::from(track.dx), i128::from(track.dy), line.width / 2.0);
    let direction = [dx, dy].map(|extent| extent as f64 / track.length);
    let rows = track.rows_within(line.reach()) + 1;
    // On a slope, the rectangle's corners stand out past its end columns.
    for column in track.columns(rows + 2, rows) {
        for row in track.rows_about(track.height_at(column).0, rows) {
            // These are exact until they are divided, however far from the start the pixel is.
            let (x, y) = (i128::from(column), i128::from(row));
            let (dot, cross) = (x * dx + y * dy, y * dx - x * dy);
            let [along, to_end, across] =
                [dot, dx * dx + dy * dy - dot, cross].map(|n| n as f64 / track.length);
            let patch =
                Patch { along: [-along, to_end], across: [-half_width - across, half_width - across] };
            let state = || (Number::real(across.abs()), vec![Variable::real("along", along)]);
            weights.put([column, row], line.filter.weight(patch, direction), state);
        }
    }
}
