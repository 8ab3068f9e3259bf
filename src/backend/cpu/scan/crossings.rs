//! Where edges cross rows of samples, exactly.

use fearless_simd::i32x16;
use fearless_simd::prelude::*;

use super::Shape;
use crate::geometry::{RUN_EDGES, Run, SUBPIXEL_BITS, Subpixels};

/// An edge shorter than this on both axes is stepped in fixed point. Its crossings are then either
/// on a whole subpixel or at least 2⁻²² from one, which is far more than stepping can be off by.
const LONGEST_STEPPED_EDGE: u32 = 1 << 22;
const FRACTION_BITS: u32 = 32;
/// 2⁻²⁴ subpixel: more than the error of stepping and less than that distance.
const BIAS: i64 = 1 << 8;

/// A band's samples. Column 0 is the first of the band.
pub(super) struct Lattice {
    /// The band's top left corner.
    origin: [Subpixels; 2],
    /// The logarithm of the distance between samples.
    pitch_bits: u32,
    rows: i32,
    /// Crossings are clamped to these columns, both included.
    columns: [i32; 2],
}

/// Takes crossings. Each counts for the sample at its column and for all right of it.
pub(super) trait Sink {
    /// Announces an edge that crosses `rows` in columns `first..=last`.
    fn begin_edge(&mut self, first: usize, last: usize, rows: [usize; 2], is_downward: bool);
    fn cross(&mut self, column: usize, row: usize);
}

impl Lattice {
    #[inline(always)]
    pub fn new(shape: &Shape, pitch_bits: u32, rows: usize, columns_per_cell: usize) -> Self {
        Self {
            origin: [shape.band.left << SUBPIXEL_BITS, shape.band.top << SUBPIXEL_BITS],
            pitch_bits,
            rows: rows as i32,
            columns: [shape.cells.start, shape.cells.end].map(|cell| (cell * columns_per_cell) as i32),
        }
    }

    #[inline(always)]
    pub fn cross_shape<S: Simd>(&self, simd: S, shape: &Shape, sink: &mut impl Sink) {
        let right = self.origin[0] + (self.columns[1] << self.pitch_bits);
        for entry in shape.entries {
            let run = &shape.outlines.runs[entry.run as usize];
            if run.min_x < right {
                self.cross_run(simd, shape, run, sink);
            }
        }
    }

    /// Finds the rows of all the run's edges at once. Most short edges cross none.
    #[inline(always)]
    fn cross_run<S: Simd>(&self, simd: S, shape: &Shape, run: &Run, sink: &mut impl Sink) {
        let (xs, ys) = shape.outlines.vertices_from(run);
        let from_rows = self.rows_at_or_below(i32x16::from_slice(simd, &ys[..RUN_EDGES]));
        let to_rows = self.rows_at_or_below(i32x16::from_slice(simd, &ys[1..]));
        let mut crossing = !from_rows.simd_eq(to_rows).to_bitmask() as u32 & ((1 << run.edges) - 1);
        let (tops, bottoms) = (from_rows.min(to_rows).to_array(), from_rows.max(to_rows).to_array());
        while crossing != 0 {
            let i = crossing.trailing_zeros() as usize % RUN_EDGES;
            crossing &= crossing - 1;
            let from = [xs[i] - self.origin[0], ys[i] - self.origin[1]];
            self.cross_edge(from, [xs[i + 1] - xs[i], ys[i + 1] - ys[i]], [tops[i], bottoms[i]], sink);
        }
    }

    #[inline(always)]
    fn rows_at_or_below<S: Simd>(&self, ys: i32x16<S>) -> i32x16<S> {
        ((ys + (self.half_pitch() - 1 - self.origin[1])) >> self.pitch_bits).max(0).min(self.rows)
    }

    #[inline(always)]
    fn half_pitch(&self) -> Subpixels {
        1 << (self.pitch_bits - 1)
    }

    #[inline(always)]
    fn cross_edge(
        &self,
        from: [Subpixels; 2],
        [dx, dy]: [Subpixels; 2],
        [top, bottom]: [i32; 2],
        sink: &mut impl Sink,
    ) {
        if (dx.unsigned_abs() | dy.unsigned_abs()) >= LONGEST_STEPPED_EDGE {
            return self.cross_long_edge(from, [dx, dy], [top, bottom], sink);
        }
        let slope = f64::from(dx) * (1_u64 << FRACTION_BITS) as f64 / f64::from(dy);
        let descent = (top << self.pitch_bits) + self.half_pitch() - from[1];
        let start = (i64::from(from[0] + self.half_pitch()) << FRACTION_BITS) - BIAS;
        let mut x = start + (slope * f64::from(descent)) as i64;
        let step = (slope * f64::from(1 << self.pitch_bits)) as i64;
        let to_column = FRACTION_BITS + self.pitch_bits;
        let (a, b) = (x >> to_column, (x + step * i64::from(bottom - top - 1)) >> to_column);
        let [left, right] = self.columns.map(i64::from);
        let (least, most) = (a.min(b), a.max(b));
        let (first, last) = (least.max(left).min(right), most.max(left).min(right));
        let (top, bottom) = (top as usize, bottom as usize);
        sink.begin_edge(first as usize, last as usize, [top, bottom], dy > 0);
        if (first, last) == (least, most) {
            for row in top..bottom {
                sink.cross((x >> to_column) as usize, row);
                x += step;
            }
        } else {
            for row in top..bottom {
                sink.cross((x >> to_column).max(left).min(right) as usize, row);
                x += step;
            }
        }
    }

    #[cold]
    fn cross_long_edge(
        &self,
        from: [Subpixels; 2],
        extent: [Subpixels; 2],
        [top, bottom]: [i32; 2],
        sink: &mut impl Sink,
    ) {
        let [dx, dy] = extent.map(|side| i64::from(side) * i64::from(extent[1].signum()));
        let column_in = |row: i32| {
            let descent = i64::from((row << self.pitch_bits) + self.half_pitch() - from[1]);
            let x = i64::from(from[0]) + (descent * dx + dy - 1).div_euclid(dy);
            let column = (x + i64::from(self.half_pitch()) - 1) >> self.pitch_bits;
            column.clamp(self.columns[0].into(), self.columns[1].into()) as usize
        };
        let (a, b) = (column_in(top), column_in(bottom - 1));
        sink.begin_edge(a.min(b), a.max(b), [top as usize, bottom as usize], extent[1] > 0);
        (top..bottom).for_each(|row| sink.cross(column_in(row), row as usize));
    }
}
