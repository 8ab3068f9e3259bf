//! Area sampling: a pixel's weight is the volume of its filter that stands over the line's rectangle.
//!
//! ```
//! # use isopix::classic::{Clip, Pixel, SmoothLine};
//! /// A pixel's weight, under the cone, for the line of width 1 from (0, 0) to (dx, dy).
//! fn weight(dx: f64, dy: f64, [x, y]: Pixel) -> f64 {
//!     let length = dx.hypot(dy);
//!     // Cut the rectangle into 64 × 16 pieces, and sum the cone's height over their centres.
//!     let mut heights = 0.0;
//!     for i in 0..64 {
//!         for j in 0..16 {
//!             let along = (i as f64 + 0.5) / 64.0;
//!             let across = ((j as f64 + 0.5) / 16.0 - 0.5) / length;
//!             let piece = (along * dx - across * dy, along * dy + across * dx);
//!             let r = (piece.0 - x as f64).hypot(piece.1 - y as f64);
//!             heights += 3.0 / std::f64::consts::PI * (1.0 - r).max(0.0);
//!         }
//!     }
//!     255.0 * heights * length / (64.0 * 16.0)
//! }
//!
//! for [dx, dy] in (1..=4).flat_map(|dx| (0..=dx).map(move |dy| [dx, dy])) {
//!     for [x, y] in (-2..=dx + 2).flat_map(|x| (-2..=dy + 2).map(move |y| [x, y])) {
//!         let real = SmoothLine::new([0, 0], [dx, dy]).pixels(Clip::new(x..=x, y..=y));
//!         let real_weight = real.first().map_or(0.0, |&(_, weight)| weight.into());
//!         assert!((weight(dx.into(), dy.into(), [x, y]) - real_weight).abs() < 1.0);
//!     }
//! }
//! ```
//!
//! That sum comes close to the volume. The code below visits only the pixels near the line, and `filter.rs`
//! gives it each volume in closed form.

use super::filter::{Patch, Profile};
use super::track::{Track, Weights};
use crate::classic::trace::{Number, Variable};

pub(super) fn weigh(profile: Profile, track: &Track, weights: &mut impl Weights) {
    if track.end == 0 {
        return;
    }
    let (dx, dy, half_width) = (i128::from(track.dx), i128::from(track.dy), profile.width / 2.0);
    let direction = [dx, dy].map(|extent| extent as f64 / track.length);
    let rows = track.rows_within(profile.reach()) + 1;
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
            weights.put([column, row], profile.filter.weight(patch, direction), state);
        }
    }
}
