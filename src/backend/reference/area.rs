//! The share of each pixel that a shape covers.

use crate::FillRule;
use crate::geometry::{PixelRect, SUBPIXEL_BITS};
use crate::sampling::AREA_BITS;

/// A pixel's side, and its area.
const WHOLE: i64 = 1 << AREA_BITS;

/// An edge that runs downwards, in 1/4096 pixel.
struct Edge {
    top: [i64; 2],
    bottom: [i64; 2],
}

impl Edge {
    /// Where the edge is on the other axis when it is at `position` on `axis`. The division rounds
    /// towards the upper end.
    fn across(&self, axis: usize, position: i64) -> i64 {
        let extent = |axis: usize| i128::from(self.bottom[axis] - self.top[axis]);
        self.top[1 - axis] + (i128::from(position - self.top[axis]) * extent(1 - axis) / extent(axis)) as i64
    }
}

/// The part of an edge within one row of pixels.
struct Piece<'a> {
    edge: &'a Edge,
    top: i64,
    bottom: i64,
    left: i64,
    right: i64,
}

impl Piece<'_> {
    /// The height of the part that lies left of `x`, or on it.
    fn height_left_of(&self, x: i64) -> i64 {
        if x >= self.right {
            return self.bottom - self.top;
        }
        if x <= self.left {
            return 0;
        }
        let y = self.edge.across(0, x).clamp(self.top, self.bottom);
        if self.edge.bottom[0] > self.edge.top[0] { y - self.top } else { self.bottom - y }
    }

    /// The area of a column's pixel that lies right of the piece.
    fn area_in(&self, column: i64) -> i64 {
        let start = column * WHOLE;
        let (before, through) = (self.height_left_of(start), self.height_left_of(start + WHOLE));
        let within = |x: i64| (x - start).clamp(0, WHOLE);
        before
            + ((through - before) * (2 * WHOLE - within(self.left) - within(self.right)) + WHOLE)
                / (2 * WHOLE)
    }
}

/// Reports each pixel of `rect` that has any coverage, as column, row and a fraction of 255.
pub(super) fn cover(
    edges: &[[[i64; 2]; 2]],
    rule: FillRule,
    rect: PixelRect,
    mut pixel: impl FnMut(i64, i64, u8),
) {
    let (left, right) = (i64::from(rect.left), i64::from(rect.right));
    for row in i64::from(rect.top)..i64::from(rect.bottom) {
        // How much the signed area changes from the pixel before.
        let mut changes = vec![0_i64; rect.width()];
        for ends in edges {
            let [from, to] = ends.map(|end| end.map(|value| value << (AREA_BITS - SUBPIXEL_BITS)));
            let (edge, direction) = if from[1] < to[1] {
                (Edge { top: from, bottom: to }, 1)
            } else {
                (Edge { top: to, bottom: from }, -1)
            };
            let (top, bottom) = (edge.top[1].max(row * WHOLE), edge.bottom[1].min((row + 1) * WHOLE));
            if top >= bottom {
                continue;
            }
            let (a, b) = (edge.across(1, top), edge.across(1, bottom));
            let piece = Piece { edge: &edge, top, bottom, left: a.min(b), right: a.max(b) };
            let mut previous = 0;
            for column in
                (piece.left >> AREA_BITS).max(left)..((piece.right >> AREA_BITS) + 2).max(left + 1).min(right)
            {
                let area = piece.area_in(column);
                changes[(column - left) as usize] += direction * (area - previous);
                previous = area;
            }
        }
        let mut signed_area = 0;
        for (column, change) in (left..).zip(changes) {
            signed_area += change;
            let area = match rule {
                FillRule::NonZero => signed_area.abs().min(WHOLE),
                FillRule::EvenOdd => WHOLE - (WHOLE - signed_area.rem_euclid(2 * WHOLE)).abs(),
            };
            if area > 0 {
                pixel(column, row, ((area * 255 + WHOLE / 2) / WHOLE) as u8);
            }
        }
    }
}
