//! The two inside tests: send a ray from the point to the left, and look at the edges that it meets.
//!
//! An edge includes its upper end and not its lower, so a vertex on the ray counts once or not at all.

use crate::classic::Pixel;

/// Negative if the point is left of the line from `from` down to `to`, and zero if it is on it.
pub(super) fn side([from, to]: [Pixel; 2], point: Pixel) -> i128 {
    let [[x0, y0], [x1, y1], [x, y]] = [from, to, point].map(|pixel| pixel.map(i128::from));
    (x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)
}

/// +1 if the ray meets an edge that runs downwards, −1 if upwards, and 0 if it misses.
fn crossing([from, to]: [Pixel; 2], point: Pixel) -> i64 {
    let (ends, direction) = if from[1] < to[1] { ([from, to], 1) } else { ([to, from], -1) };
    if (ends[0][1]..ends[1][1]).contains(&point[1]) && side(ends, point) >= 0 { direction } else { 0 }
}

/// The even-odd test's count.
pub(super) fn crossing_count(edges: impl Iterator<Item = [Pixel; 2]>, point: Pixel) -> usize {
    edges.filter(|&edge| crossing(edge, point) != 0).count()
}

/// The nonzero test's sum.
pub(super) fn winding_number(edges: impl Iterator<Item = [Pixel; 2]>, point: Pixel) -> i64 {
    edges.map(|edge| crossing(edge, point)).sum()
}
