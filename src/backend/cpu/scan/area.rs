//! Signed areas of pixels. An edge is measured in all eight rows of the band at once.

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, i32x8, i32x16, u8x32};

use super::crossings::{Lattice, Sink};
use super::{COLUMNS, Column, Scanner, Shape, Sums};
use crate::FillRule;
use crate::backend::cpu::bit_set::CellSet;
use crate::backend::cpu::cells::Cells;
use crate::backend::cpu::grid::AREA_CELL_SIDE as SIDE;
use crate::backend::cpu::lanes::Mask;
use crate::backend::cpu::out_of_line;
use crate::geometry::{RUN_EDGES, Run, SUBPIXEL_BITS, SUBPIXELS_PER_PIXEL, Subpixels};
use crate::sampling::AREA_BITS;

/// A length in 1/4096 pixel.
type Fine = i32;

/// A pixel's side, and its area.
const WHOLE: Fine = 1 << AREA_BITS;
const TO_FINE: u32 = AREA_BITS - SUBPIXEL_BITS;
const BAND_HEIGHT: Subpixels = SIDE as i32 * SUBPIXELS_PER_PIXEL;
/// For an edge shorter than this on both axes, a quotient in `f64` is off by less than [`BIAS`], and
/// one that is not whole is further than twice that from being so.
const LONGEST_FLOAT_EDGE: Subpixels = 1 << 22;
const BIAS: f64 = 1.0 / (1 << 24) as f64;

impl Scanner {
    #[inline(always)]
    pub fn scan_areas<S: Simd>(&mut self, simd: S, shape: &Shape, cells: &mut Cells) {
        let mut areas = Areas {
            changes: bytemuck::cast_mut(&mut *self.changes),
            touched: &mut self.touched,
            columns: [shape.cells.start, shape.cells.end].map(|cell| (cell * SIDE) as i32),
            direction: 0,
        };
        if shape.fill.hard_edged {
            out_of_line!(
                simd,
                Lattice::new(shape, SUBPIXEL_BITS, SIDE, SIDE).cross_shape(simd, shape, &mut areas)
            );
        } else {
            for entry in shape.entries {
                areas.add_run(simd, shape, &shape.outlines.runs[entry.run as usize]);
            }
        }
        let sums = SignedAreas { sums: i32x8::splat(simd, 0), rule: shape.fill.rule };
        self.sweep::<S, _, true>(simd, sums, shape, cells);
    }
}

/// Coordinates here are from the band's top left corner.
struct Areas<'a> {
    changes: &'a mut [[i32; SIDE]; COLUMNS],
    touched: &'a mut CellSet,
    /// The first column that shows, and the first after those.
    columns: [i32; 2],
    direction: i32,
}

impl Areas<'_> {
    #[inline(always)]
    fn add_run<S: Simd>(&mut self, simd: S, shape: &Shape, run: &Run) {
        let [left, top] = [shape.band.left, shape.band.top].map(|side| side << SUBPIXEL_BITS);
        if run.min_x - left >= self.columns[1] << SUBPIXEL_BITS {
            return;
        }
        let (xs, ys) = shape.outlines.vertices_from(run);
        let from_ys = (i32x16::from_slice(simd, &ys[..RUN_EDGES]) - top).max(0).min(BAND_HEIGHT);
        let to_ys = (i32x16::from_slice(simd, &ys[1..]) - top).max(0).min(BAND_HEIGHT);
        let mut in_band = !from_ys.simd_eq(to_ys).to_bitmask() as u32 & ((1 << run.edges) - 1);
        while in_band != 0 {
            let i = in_band.trailing_zeros() as usize % RUN_EDGES;
            in_band &= in_band - 1;
            let (from, to) = ([xs[i] - left, ys[i] - top], [xs[i + 1] - left, ys[i + 1] - top]);
            self.direction = if from[1] < to[1] { 1 } else { -1 };
            let column = from[0] >> SUBPIXEL_BITS;
            let is_in_one_pixel = ((from[0] ^ to[0]) | (from[1] ^ to[1])) >> SUBPIXEL_BITS == 0;
            if is_in_one_pixel && (self.columns[0]..self.columns[1]).contains(&column) {
                self.add_within_pixel(column as usize, from, to);
            } else {
                let [upper, lower] = std::hint::select_unpredictable(from[1] < to[1], [from, to], [to, from]);
                self.add_edge(simd, upper, lower);
            }
        }
    }

    #[inline(always)]
    fn add_within_pixel(&mut self, column: usize, from: [Subpixels; 2], to: [Subpixels; 2]) {
        let height = (to[1] - from[1]).abs() << TO_FINE;
        let inset = (from[0] % SUBPIXELS_PER_PIXEL + to[0] % SUBPIXELS_PER_PIXEL) << TO_FINE;
        let area = (height * (2 * WHOLE - inset) + WHOLE) >> (AREA_BITS + 1);
        let row = (from[1] >> SUBPIXEL_BITS) as usize % SIDE;
        self.changes[column % COLUMNS][row] += self.direction * area;
        self.changes[(column + 1) % COLUMNS][row] += self.direction * (height - area);
        self.touched.insert_all(column / SIDE, (column + 1) / SIDE);
    }

    #[inline(always)]
    fn add_edge<S: Simd>(&mut self, simd: S, upper: [Subpixels; 2], lower: [Subpixels; 2]) {
        let (dx, dy) = (lower[0] - upper[0], lower[1] - upper[1]);
        let [top, bottom] = [upper[1].max(0) << TO_FINE, lower[1].min(BAND_HEIGHT) << TO_FINE];
        let row_tops = i32x8::from_fn(simd, |row| row as i32 * WHOLE);
        let (tops, bottoms) = (row_tops.max(top).min(bottom), (row_tops + WHOLE).max(top).min(bottom));
        if (dx.abs() | dy | upper[0].abs()) < LONGEST_FLOAT_EDGE {
            let line = ShortLine { start: upper.map(|v| v << TO_FINE), dx: dx.into(), dy: dy.into() };
            self.add_pieces(tops, bottoms, dx > 0, &line);
        } else {
            let line =
                LongLine { start: upper.map(|v| i128::from(v) << TO_FINE), dx: dx.into(), dy: dy.into() };
            out_of_line!(simd, self.add_pieces(tops, bottoms, dx > 0, &line));
        }
    }

    /// Adds the pieces of a line between `tops` and `bottoms`, column by column.
    #[inline(always)]
    fn add_pieces<S: Simd>(&mut self, tops: i32x8<S>, bottoms: i32x8<S>, runs_right: bool, line: &impl Line) {
        let simd = tops.simd;
        let (top_xs, bottom_xs) = (line.xs_at(tops), line.xs_at(bottoms));
        let (lefts, rights, heights) = (top_xs.min(bottom_xs), top_xs.max(bottom_xs), bottoms - tops);
        let (a, b) = (top_xs[0] >> AREA_BITS, bottom_xs[SIDE - 1] >> AREA_BITS);
        let first = a.min(b).max(self.columns[0]).min(self.columns[1]);
        let end = (a.max(b) + 1).max(first).min(self.columns[1]);
        self.touched.insert_all(first as usize / SIDE, end as usize / SIDE);
        // Heights are measured from each piece's left end.
        let left_ys = if runs_right { tops } else { bottoms };
        let zero = i32x8::splat(simd, 0);
        let mut previous_area = zero;
        // Where the line is left of the columns that show, one more pass finds its height there.
        let mut column = first - i32::from(a.min(b) < first);
        let mut before = rights.simd_le(column * WHOLE).select(heights, zero);
        while column < end {
            let (start, stop) = (column * WHOLE, (column + 1) * WHOLE);
            let cut = (tops.max(line.y_at(stop)).min(bottoms) - left_ys).abs();
            let through = rights.simd_le(stop).select(heights, lefts.simd_lt(stop).select(cut, zero));
            if column >= first {
                let inset = (lefts - start).max(0).min(WHOLE) + (rights - start).max(0).min(WHOLE);
                let area = before + (((through - before) * (-inset + 2 * WHOLE) + WHOLE) >> (AREA_BITS + 1));
                self.add_column(column, area - previous_area);
                previous_area = area;
            }
            (before, column) = (through, column + 1);
        }
        self.add_column(end, heights - previous_area);
    }

    #[inline(always)]
    fn add_column<S: Simd>(&mut self, column: i32, areas: i32x8<S>) {
        let changes = &mut self.changes[column as usize % COLUMNS];
        // Negating by a mask is quicker than multiplying by the direction.
        let flip = self.direction >> 1;
        (i32x8::load_array_ref(areas.simd, changes) + ((areas ^ flip) - flip)).store_array(changes);
    }
}

/// A hard-edged shape covers whole pixels.
impl Sink for Areas<'_> {
    #[inline(always)]
    fn begin_edge(&mut self, first: usize, last: usize, _: [usize; 2], is_downward: bool) {
        self.touched.insert_all(first / SIDE, last / SIDE);
        self.direction = if is_downward { 1 } else { -1 };
    }

    #[inline(always)]
    fn cross(&mut self, column: usize, row: usize) {
        self.changes[column][row] += self.direction * WHOLE;
    }
}

/// An edge's line. Quotients round towards its upper end.
trait Line {
    fn xs_at<S: Simd>(&self, ys: i32x8<S>) -> i32x8<S>;
    /// Only meaningful where the edge reaches `x`.
    fn y_at(&self, x: Fine) -> Fine;
}

struct ShortLine {
    start: [Fine; 2],
    dx: f64,
    dy: f64,
}

/// Adding this leaves a whole number in the low bits of an `f64`, rounded to the nearest.
const TO_LOW_BITS: f64 = (3_u64 << 51) as f64;

impl Line for ShortLine {
    #[inline(always)]
    fn xs_at<S: Simd>(&self, ys: i32x8<S>) -> i32x8<S> {
        let descents = ys - self.start[1];
        let descents = f64x8::from_fn(
            ys.simd,
            #[inline(always)]
            |row| descents[row].into(),
        );
        let widths = descents * (self.dx / self.dy) + (BIAS - 0.5).copysign(-self.dx) + TO_LOW_BITS;
        i32x8::from_fn(
            ys.simd,
            #[inline(always)]
            |row| widths[row].to_bits() as i32,
        ) + self.start[0]
    }

    #[inline(always)]
    fn y_at(&self, x: Fine) -> Fine {
        let descent = f64::from(x - self.start[0]) * (self.dy / self.dx) + (BIAS - 0.5) + TO_LOW_BITS;
        self.start[1].wrapping_add(descent.to_bits() as i32)
    }
}

struct LongLine {
    start: [i128; 2],
    dx: i128,
    dy: i128,
}

/// Anything this far outside the band is as good as further.
fn near_band(place: i128) -> Fine {
    place.clamp(-1 << 29, 1 << 29) as Fine
}

impl Line for LongLine {
    #[inline(always)]
    fn xs_at<S: Simd>(&self, ys: i32x8<S>) -> i32x8<S> {
        let xs = ys
            .to_array()
            .map(|y| near_band(self.start[0] + (i128::from(y) - self.start[1]) * self.dx / self.dy));
        i32x8::load_array(ys.simd, xs)
    }

    fn y_at(&self, x: Fine) -> Fine {
        near_band(
            self.start[1] + ((i128::from(x) - self.start[0]) * self.dy).checked_div(self.dx).unwrap_or(0),
        )
    }
}

struct SignedAreas<S: Simd> {
    sums: i32x8<S>,
    rule: FillRule,
}

impl<S: Simd> SignedAreas<S> {
    #[inline(always)]
    fn add(&mut self, column: &mut Column) {
        self.sums += u8x32::load_array(self.sums.simd, std::mem::take(&mut column.0)).bitcast::<i32x8<S>>();
    }

    #[inline(always)]
    fn coverage(&self) -> i32x8<S> {
        let area = match self.rule {
            FillRule::NonZero => self.sums.abs().min(WHOLE),
            FillRule::EvenOdd => (((self.sums + WHOLE) & (2 * WHOLE - 1)) - WHOLE).abs(),
        };
        ((area << 8) - area + WHOLE / 2) >> AREA_BITS
    }

    #[inline(always)]
    fn cross_half(&mut self, columns: &mut [Column]) -> u8x32<S> {
        let mut bytes = i32x8::splat(self.sums.simd, 0);
        for (index, column) in (0..).zip(columns) {
            self.add(column);
            bytes |= self.coverage() << (8 * index);
        }
        bytes.bitcast()
    }
}

impl<S: Simd> Sums<S> for SignedAreas<S> {
    const COLUMNS_PER_CELL: usize = SIDE;

    #[inline(always)]
    fn cross(&mut self, changes: &mut [Column]) -> Mask<S> {
        let (left, right) = changes.split_at_mut(SIDE / 2);
        Mask([self.cross_half(left), self.cross_half(right)])
    }

    #[inline(always)]
    fn skip(&mut self, changes: &mut [Column]) {
        for column in changes {
            self.add(column);
        }
    }

    #[inline(always)]
    fn steady(&self) -> Mask<S> {
        Mask([(self.coverage() * 0x0101_0101).bitcast(); 2])
    }
}
