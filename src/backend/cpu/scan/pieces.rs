//! The areas that edges cut from pixels. An edge is measured in all eight rows of the band at once.
//!
//! A *piece* is the part of an edge in one row. The area right of it, in one pixel, is a rectangle for the
//! height that the piece has left of the pixel, and a trapezium for the height that it has inside:
//!
//! ```text
//!        \ ┊███████┊  before: left of the pixel, so the whole width counts
//!         \┊███████┊
//!          \███████┊  through − before: inside, so the width is less the mean inset
//!          ┊ \█████┊
//!          ┊   \███┊
//! ```
//!
//! What is stored is each pixel's area less that of the pixel before it, so the sweep's running sum gives it back.
//! `(a ^ flip) − flip` is −a where `flip` is −1, and a where it is 0.

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, i32x8};

use super::COLUMNS;
use super::edges::{EdgeLanes, SHORT_RUN};
use crate::backend::cpu::bit_set::CellSet;
use crate::backend::cpu::grid::AREA_CELL_SIDE as SIDE;
use crate::backend::cpu::lanes::{to_f64, to_nearest_i32};
use crate::geometry::{SUBPIXEL_BITS, SUBPIXELS_PER_PIXEL, Subpixels, TO_LOW_BITS};
use crate::sampling::AREA_BITS;

/// A length in 1/4096 pixel.
type Fine = i32;

/// A pixel's side, and its area.
pub(super) const WHOLE: Fine = 1 << AREA_BITS;
const TO_FINE: u32 = AREA_BITS - SUBPIXEL_BITS;
const BAND_HEIGHT: Subpixels = SIDE as i32 * SUBPIXELS_PER_PIXEL;
/// Added before rounding to the nearest, this makes a short run's positive quotient round down.
const ROUND_DOWN: f64 = 0.5 / SHORT_RUN as f64 - 0.5;

/// Coordinates here are from the top left corner of the shape's first cell.
pub(super) struct Areas<'a> {
    pub changes: &'a mut [[i32; SIDE]; COLUMNS],
    pub touched: &'a mut CellSet,
    /// The number of columns that show.
    pub width: i32,
}

/// The part of an edge within the band.
struct EdgeInBand {
    top: Fine,
    bottom: Fine,
    /// The columns of its left and its right end.
    columns: [i32; 2],
    runs_right: bool,
    /// −1 if the path ran upwards, and otherwise 0.
    flip: i32,
}

impl Areas<'_> {
    #[inline(always)]
    pub fn add(&mut self, column: usize, row: usize, area: i32) {
        let change = &mut self.changes[column % COLUMNS][row];
        *change = change.wrapping_add(area);
    }

    /// Sets up all the edges at once, which leaves little to do for each.
    #[inline(always)]
    pub fn add_short_edges<S: Simd>(&mut self, edges: &EdgeLanes<S>) {
        let EdgeLanes { from, to, .. } = *edges;
        let is_upward = to[1].simd_lt(from[1]);
        let (upper_ys, lower_ys) = (from[1].min(to[1]), from[1].max(to[1]));
        let (tops, bottoms) = (upper_ys.max(0) << TO_FINE, lower_ys.min(BAND_HEIGHT) << TO_FINE);
        let columns = from[0] >> SUBPIXEL_BITS;
        // Two places are in one pixel if they differ only in their fraction bits.
        let is_in_one_pixel = (((from[0] ^ to[0]) | (from[1] ^ to[1])) >> SUBPIXEL_BITS).simd_eq(0)
            & columns.simd_ge(0)
            & columns.simd_lt(self.width);
        self.add_within_pixels(edges, edges.lanes_where(tops.simd_lt(bottoms) & is_in_one_pixel));
        let longer = edges.lanes_where(tops.simd_lt(bottoms) & !is_in_one_pixel);
        if longer.is_empty() {
            return;
        }
        let (start_xs, start_ys) = (is_upward.select(to[0], from[0]) << TO_FINE, upper_ys << TO_FINE);
        let widths = is_upward.select(from[0] - to[0], to[0] - from[0]);
        let (dx, dy) = (to_f64(widths), to_f64(lower_ys - upper_ys));
        // Quotients round towards the upper end, so the rounding has the opposite sign to dx.
        let (slopes, inverses, roundings) =
            (dx / dy, dy / dx, f64x8::splat(dx.simd, ROUND_DOWN).copysign(-dx));
        let top_columns =
            (to_nearest_i32(to_f64(tops - start_ys) * slopes + roundings) + start_xs) >> AREA_BITS;
        let bottom_columns =
            (to_nearest_i32(to_f64(bottoms - start_ys) * slopes + roundings) + start_xs) >> AREA_BITS;
        let (firsts, lasts) = (top_columns.min(bottom_columns), top_columns.max(bottom_columns));
        let flips = is_upward.to_vector();
        for i in longer {
            let line = ShortLine {
                start: [start_xs[i], start_ys[i]],
                slope: slopes[i],
                inverse: inverses[i],
                rounding: roundings[i],
            };
            let edge = EdgeInBand {
                top: tops[i],
                bottom: bottoms[i],
                columns: [firsts[i], lasts[i]],
                runs_right: widths[i] > 0,
                flip: flips[i],
            };
            self.add_pieces(dx.simd, &edge, &line);
        }
    }

    /// Such an edge is one trapezium. Maps are full of them.
    #[inline(always)]
    fn add_within_pixels<S: Simd>(&mut self, edges: &EdgeLanes<S>, lanes: impl Iterator<Item = usize>) {
        let EdgeLanes { from, to, .. } = *edges;
        let heights = (to[1] - from[1]) << TO_FINE;
        let insets = ((from[0] & (SUBPIXELS_PER_PIXEL - 1)) + (to[0] & (SUBPIXELS_PER_PIXEL - 1))) << TO_FINE;
        let flips = heights >> 31;
        let areas = (((heights.abs() * (-insets + 2 * WHOLE) + WHOLE) >> (AREA_BITS + 1)) ^ flips) - flips;
        let (columns, rows) = (from[0] >> SUBPIXEL_BITS, from[1] >> SUBPIXEL_BITS);
        for i in lanes {
            let (column, row) = (columns[i] as usize, rows[i] as usize % SIDE);
            self.add(column, row, areas[i]);
            self.add(column + 1, row, heights[i] - areas[i]);
            self.touched.insert_all(column / SIDE, (column + 1) / SIDE);
        }
    }

    /// For an edge of any length, and for one that lies left of the columns.
    #[inline(always)]
    pub fn add_any_edge<S: Simd>(&mut self, simd: S, [from, to]: [[Subpixels; 2]; 2]) {
        let ([upper, lower], flip) = if from[1] < to[1] { ([from, to], 0) } else { ([to, from], -1) };
        let [top, bottom] = [upper[1], lower[1]].map(|y| y.clamp(0, BAND_HEIGHT) << TO_FINE);
        if top == bottom || upper[0].min(lower[0]) >= self.width << SUBPIXEL_BITS {
            return;
        }
        if upper[0].max(lower[0]) <= 0 {
            let (tops, bottoms) = rows_between(simd, top, bottom);
            self.touched.insert(0);
            return self.add_column(0, bottoms - tops, flip);
        }
        let [dx, dy] = [0, 1].map(|axis| i128::from(lower[axis] - upper[axis]));
        let line = LongLine { start: upper.map(|place| i128::from(place) << TO_FINE), dx, dy };
        let [a, b] = [top, bottom].map(|y| line.x_at(y) >> AREA_BITS);
        self.add_pieces(
            simd,
            &EdgeInBand { top, bottom, columns: [a.min(b), a.max(b)], runs_right: dx > 0, flip },
            &line,
        );
    }

    /// Cuts the edge into a piece for each row, and adds their areas column by column.
    #[inline(always)]
    fn add_pieces<S: Simd>(&mut self, simd: S, edge: &EdgeInBand, line: &impl Line) {
        let (tops, bottoms) = rows_between(simd, edge.top, edge.bottom);
        let (top_xs, bottom_xs) = (line.xs_at(tops), line.xs_at(bottoms));
        let (lefts, rights, heights) = (top_xs.min(bottom_xs), top_xs.max(bottom_xs), bottoms - tops);
        let first = edge.columns[0].max(0).min(self.width);
        let end = (edge.columns[1] + 1).max(first).min(self.width);
        self.touched.insert_all(first as usize / SIDE, end as usize / SIDE);
        // The height of each piece's left end: its top if it runs right, and else its bottom.
        let left_ys = tops + (heights & (i32::from(edge.runs_right) - 1));
        let zero = i32x8::splat(simd, 0);
        // A macro, as a closure might not be compiled for the vector level.
        macro_rules! heights_left_of {
            ($x:expr) => {{
                let cut = (tops.max(line.y_at($x)).min(bottoms) - left_ys).abs();
                rights.simd_gt($x).select(cut & lefts.simd_lt($x).to_vector(), heights)
            }};
        }
        let mut before = if edge.columns[0] < first {
            heights_left_of!(first * WHOLE)
        } else {
            heights & rights.simd_le(first * WHOLE).to_vector()
        };
        let (mut previous_area, mut within) = (zero, [lefts - first * WHOLE, rights - first * WHOLE]);
        for column in first..end {
            let through = heights_left_of!((column + 1) * WHOLE);
            let inset = within[0].max(0).min(WHOLE) + within[1].max(0).min(WHOLE);
            let area = before + (((through - before) * (-inset + 2 * WHOLE) + WHOLE) >> (AREA_BITS + 1));
            self.add_column(column, area - previous_area, edge.flip);
            (previous_area, before, within) = (area, through, [within[0] - WHOLE, within[1] - WHOLE]);
        }
        self.add_column(end, heights - previous_area, edge.flip);
    }

    #[inline(always)]
    fn add_column<S: Simd>(&mut self, column: i32, areas: i32x8<S>, flip: i32) {
        let changes = &mut self.changes[column as usize % COLUMNS];
        (i32x8::load_array_ref(areas.simd, changes) + ((areas ^ flip) - flip)).store_array(changes);
    }
}

/// The top and the bottom of each row, kept between two heights.
#[inline(always)]
fn rows_between<S: Simd>(simd: S, top: Fine, bottom: Fine) -> (i32x8<S>, i32x8<S>) {
    let row_tops = i32x8::from_fn(simd, |row| row as i32 * WHOLE);
    (row_tops.max(top).min(bottom), (row_tops + WHOLE).max(top).min(bottom))
}

/// An edge's line. Quotients round towards its upper end.
trait Line {
    fn xs_at<S: Simd>(&self, ys: i32x8<S>) -> i32x8<S>;
    /// Only meaningful where the edge reaches `x`.
    fn y_at(&self, x: Fine) -> Fine;
}

struct ShortLine {
    start: [Fine; 2],
    slope: f64,
    inverse: f64,
    /// [`ROUND_DOWN`], or its opposite if the slope is negative.
    rounding: f64,
}

impl Line for ShortLine {
    #[inline(always)]
    fn xs_at<S: Simd>(&self, ys: i32x8<S>) -> i32x8<S> {
        to_nearest_i32(to_f64(ys - self.start[1]) * self.slope + self.rounding) + self.start[0]
    }

    #[inline(always)]
    fn y_at(&self, x: Fine) -> Fine {
        let descent = f64::from(x - self.start[0]) * self.inverse + ROUND_DOWN + TO_LOW_BITS;
        self.start[1].wrapping_add(descent.to_bits() as i32)
    }
}

struct LongLine {
    start: [i128; 2],
    dx: i128,
    dy: i128,
}

impl LongLine {
    fn x_at(&self, y: Fine) -> Fine {
        near_band(self.start[0] + (i128::from(y) - self.start[1]) * self.dx / self.dy)
    }
}

/// Anything this far outside the band is as good as further.
fn near_band(place: i128) -> Fine {
    place.clamp(-1 << 29, 1 << 29) as Fine
}

impl Line for LongLine {
    #[inline(always)]
    fn xs_at<S: Simd>(&self, ys: i32x8<S>) -> i32x8<S> {
        i32x8::load_array(ys.simd, ys.to_array().map(|y| self.x_at(y)))
    }

    fn y_at(&self, x: Fine) -> Fine {
        near_band(
            self.start[1] + ((i128::from(x) - self.start[0]) * self.dy).checked_div(self.dx).unwrap_or(0),
        )
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};

    use super::*;

    /// The first `count` for which `count · a / b` is one part in `b` from a whole number, on the given side.
    fn nearest_miss(a: i32, b: i32, side: i64) -> Option<Fine> {
        (1..b).find(|&count| (i64::from(count) * i64::from(a) - side) % i64::from(b) == 0)
    }

    /// At the largest extents that `f64` is used for, and at the places where it is nearest to going wrong.
    #[test]
    fn a_short_line_gives_the_exact_quotients() {
        let longest = SHORT_RUN - 1;
        for (dx, dy) in
            [(longest - 2, longest), (1 - longest, longest), (longest, longest - 4), (-1_299_709, longest)]
        {
            let [slope, inverse] = [f64::from(dx) / f64::from(dy), f64::from(dy) / f64::from(dx)];
            let short = ShortLine { start: [0, 0], slope, inverse, rounding: ROUND_DOWN.copysign(-slope) };
            let exact = LongLine { start: [0, 0], dx: dx.into(), dy: dy.into() };
            for (side, laps) in [(-1, 0), (1, 0), (-1, 15), (1, 15)] {
                for y in [nearest_miss(dx.abs(), dy, side).unwrap() + laps * dy, laps * dy] {
                    let found = dispatch!(Level::new(), simd => short.xs_at(i32x8::splat(simd, y))[0]);
                    assert_eq!(found, exact.x_at(y), "x at {y} on {dx} by {dy}");
                }
                for x in [nearest_miss(dy, dx.abs(), side).unwrap() * dx.signum() + laps * dx, laps * dx] {
                    assert_eq!(short.y_at(x), exact.y_at(x), "y at {x} on {dx} by {dy}");
                }
            }
        }
    }
}
