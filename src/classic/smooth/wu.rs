//! Wu's line: in each column, the two pixels that the line runs between share a weight of 255.
//!
//! ```
//! # use isopix::classic::{Clip, Pixel, SmoothAlgorithm, SmoothLine};
//! /// The line from (0, 0) to (dx, dy), where dx ≥ dy ≥ 0.
//! fn wu(dx: i32, dy: i32) -> Vec<(Pixel, u8)> {
//!     let mut pixels = Vec::new();
//!     // The true line passes e beyond row y.
//!     let (mut y, mut e) = (0, 0.0_f64);
//!     for x in 0..=dx {
//!         let weight = (255.0 * e).round() as u8;
//!         pixels.push(([x, y], 255 - weight));
//!         pixels.push(([x, y + 1], weight));
//!         e += dy as f64 / dx as f64;
//!         if e >= 1.0 {
//!             e -= 1.0;
//!             y += 1;
//!         }
//!     }
//!     pixels.retain(|&(_, weight)| weight > 0);
//!     pixels
//! }
//!
//! // With an odd dx, 255e is never half-way between two weights.
//! for dx in (1..60).step_by(2) {
//!     for dy in 0..=dx {
//!         let real = SmoothLine::new([0, 0], [dx, dy]).algorithm(SmoothAlgorithm::Wu);
//!         assert_eq!(wu(dx, dy), real.pixels(Clip::ALL));
//!     }
//! }
//! ```
//!
//! The code below keeps e as a fraction of dx, which is exact.

use super::track::{Track, Weights};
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
