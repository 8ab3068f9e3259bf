//! The two inside tests: send a ray from the point to the left, and look at the edges that it meets.
//!
//! An edge includes its upper end and not its lower. So a vertex on the ray counts once where the outline
//! passes through, and twice or not at all where it turns back.
//!
//! ```
//! # use isopix::classic::{Pixel, Polygon};
//! /// The point is inside by even-odd if the count is odd, and by nonzero unless the winding is 0.
//! fn count_and_winding(vertices: &[Pixel], [x, y]: Pixel) -> (usize, i64) {
//!     let (mut count, mut winding) = (0, 0);
//!     for (i, &from) in vertices.iter().enumerate() {
//!         let to = vertices[(i + 1) % vertices.len()];
//!         let ([x0, y0], [x1, y1]) = if from[1] < to[1] { (from, to) } else { (to, from) };
//!         // The crossing is at or left of x. Both sides are multiplied by y1 − y0.
//!         if y0 <= y && y < y1 && (y - y0) * (x1 - x0) <= (x - x0) * (y1 - y0) {
//!             count += 1;
//!             winding += if from[1] < to[1] { 1 } else { -1 };
//!         }
//!     }
//!     (count, winding)
//! }
//!
//! # let mut random = fastrand::Rng::with_seed(1);
//! for _ in 0..2000 {
//!     let [point, vertices @ ..] = [(); 8].map(|()| [random.i32(0..16), random.i32(0..16)]);
//!     let real = Polygon::new([vertices]);
//!     let expected = (real.crossing_count(point), real.winding_number(point));
//!     assert_eq!(count_and_winding(&vertices, point), expected);
//! }
//! ```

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
