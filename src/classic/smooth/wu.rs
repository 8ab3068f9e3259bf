//! Wu's line: in each column the two pixels that the line runs between share a weight of 255.
//!
//! The error e is the true line's height above the first of them. It is kept as a fraction of dx,
//! so nothing accumulates.

use super::Weights;
use super::track::Track;
use crate::classic::trace::{Number, Variable};

pub(super) fn weigh(track: &Track, weights: &mut impl Weights) {
    let (Track { dx, dy, .. }, columns) = (*track, track.columns(0, 1));
    // A tie favours the same side of the canvas in either direction, so A→B equals B→A.
    let half = dx - i64::from(track.rows_run_backwards);
    let (mut y, mut error) = track.height_at(*columns.start());
    for x in columns {
        let beyond = ((2 * 255 * error + half) / (2 * dx)) as u8;
        for (row, distance, weight) in [(y, error, 255 - beyond), (y + 1, dx - error, beyond)] {
            let state =
                || (Number::fraction(distance.into(), dx.into()), vec![Variable::fraction("e", error, dx)]);
            weights.put([x, row], weight, state);
        }
        error += dy;
        if error >= dx {
            error -= dx;
            y += 1;
        }
    }
}
