//! Where edges cross rows of samples, exactly.
//!
//! A crossing counts for the first sample at or right of it. So with x as its place in subpixels, its column is
//!
//! ```text
//! ceil((x − pitch/2) / pitch)  =  floor((x + pitch/2 − BIAS) / pitch)
//! ```
//!
//! and the right side is a shift. The bias puts a crossing that is exactly on a sample on the correct side of it.

use fearless_simd::i32x8;
use fearless_simd::prelude::*;

use super::Shape;
use super::edges::{EdgeLanes, LANES, SHORT_RUN, by_vectors};
use crate::backend::cpu::lanes::{to_f64, to_nearest_i64};
use crate::geometry::{SUBPIXEL_BITS, Subpixels};

/// A short run's crossings are stepped in subpixels with this many fraction bits. Over a band the
/// error stays under 2⁻²³, and a crossing is either on a whole subpixel or 2⁻²¹ or more from one.
const FRACTION_BITS: u32 = 28;
/// Between those two distances.
const BIAS: f64 = 0.5 / SHORT_RUN as f64;

/// A band's samples. Column 0 is the first of the shape's first cell.
#[derive(Clone, Copy)]
pub(super) struct Lattice {
    /// The logarithm of the distance between samples.
    pitch_bits: u32,
    rows: i32,
    /// Crossings are clamped to the columns from 0 to this one, which is right of the shape's cells.
    last_column: i32,
}

/// Takes crossings. Each counts for the sample at its column and for all right of it.
pub(super) trait Sink {
    fn begin_edge(&mut self, rows: [usize; 2], is_downward: bool);
    fn cross(&mut self, column: usize, row: usize);
    /// Gives the least and the greatest column of the edge's crossings.
    fn end_edge(&mut self, first: usize, last: usize);
}

impl Lattice {
    #[inline(always)]
    pub fn new(shape: &Shape, pitch_bits: u32, rows: usize, columns_per_cell: usize) -> Self {
        Self { pitch_bits, rows: rows as i32, last_column: (shape.cells.len() * columns_per_cell) as i32 }
    }

    #[inline(always)]
    pub fn cross_shape<S: Simd>(&self, simd: S, shape: &Shape, sink: &mut impl Sink) {
        let (left, right) = (shape.left(), shape.left() + (self.last_column << self.pitch_bits));
        for entry in shape.entries {
            let run = &entry.run;
            // An edge only changes what is right of it. So one on the left still counts, in column 0.
            if run.min_x >= right {
                continue;
            }
            for indices in by_vectors(run) {
                let edges = EdgeLanes::load(simd, shape, indices);
                let (from, to) = (self.rows_at_or_below(edges.from[1]), self.rows_at_or_below(edges.to[1]));
                // An edge crosses the rows from one of these up to the other, which may be none.
                let crossing = edges.lanes_where(from.simd_ne(to));
                if crossing.is_empty() {
                    continue;
                }
                let rows = [from.min(to), from.max(to)];
                if !run.is_shorter_than(SHORT_RUN) || run.max_x < left {
                    for lane in crossing {
                        self.cross_slowly(edges.lane(lane), [rows[0][lane], rows[1][lane]], sink);
                    }
                } else if run.min_x >= left && run.max_x <= right {
                    self.step::<S, false>(&edges, rows, crossing, sink);
                } else {
                    self.step::<S, true>(&edges, rows, crossing, sink);
                }
            }
        }
    }

    /// The first column and row of samples at or after a point, as far as there are any.
    #[inline(always)]
    pub fn first_sample_from(&self, shape: &Shape, [x, y]: [Subpixels; 2]) -> [usize; 2] {
        let [x, y] = [x - shape.left(), y - (shape.band.top << SUBPIXEL_BITS)];
        let first = |place: Subpixels, last: i32| {
            ((place + self.half_pitch() - 1) >> self.pitch_bits).max(0).min(last)
        };
        [first(x, self.last_column) as usize, first(y, self.rows) as usize]
    }

    #[inline(always)]
    fn half_pitch(&self) -> Subpixels {
        1 << (self.pitch_bits - 1)
    }

    /// The first row of samples at or under each height, kept within the band.
    #[inline(always)]
    fn rows_at_or_below<S: Simd>(&self, ys: i32x8<S>) -> i32x8<S> {
        ((ys + (self.half_pitch() - 1)) >> self.pitch_bits).max(0).min(self.rows)
    }

    /// Sets up all the edges at once, which leaves little to do for each.
    #[inline(always)]
    fn step<S: Simd, const CLAMPS: bool>(
        &self,
        edges: &EdgeLanes<S>,
        [tops, bottoms]: [i32x8<S>; 2],
        crossing: impl Iterator<Item = usize>,
        sink: &mut impl Sink,
    ) {
        let EdgeLanes { from, to, .. } = *edges;
        let one = f64::from(1 << FRACTION_BITS);
        // A level edge divides by zero here, but it crosses no row, so its lane is never read.
        let slopes = to_f64(to[0] - from[0]) / to_f64(to[1] - from[1]);
        // From the edge's start to the first row that it crosses. This is negative for an upward edge.
        let descents = to_f64((tops << self.pitch_bits) + self.half_pitch() - from[1]);
        let starts = to_nearest_i64((slopes * descents + to_f64(from[0] + self.half_pitch()) - BIAS) * one);
        // This is only in range for an edge that crosses two rows, and only those use it.
        let steps = to_nearest_i64(slopes * (one * f64::from(1 << self.pitch_bits)));
        let (tops, bottoms, heights) = (tops.to_array(), bottoms.to_array(), (to[1] - from[1]).to_array());
        let (to_column, right) = (FRACTION_BITS + self.pitch_bits, i64::from(self.last_column));
        for lane in crossing {
            let lane = lane % LANES;
            let (mut row, bottom, mut x) = (tops[lane] as usize, bottoms[lane] as usize, starts[lane]);
            let column_at =
                |x: i64| if CLAMPS { (x >> to_column).max(0).min(right) } else { x >> to_column } as usize;
            // A textbook DDA, in fixed point.
            sink.begin_edge([row, bottom], heights[lane] > 0);
            let first = column_at(x);
            let last = loop {
                let column = column_at(x);
                sink.cross(column, row);
                (x, row) = (x.wrapping_add(steps[lane]), row + 1);
                if row == bottom {
                    break column;
                }
            };
            sink.end_edge(first.min(last), first.max(last));
        }
    }

    /// For an edge of any length, and for one that lies beside the columns.
    #[inline(never)]
    fn cross_slowly(self, [from, to]: [[Subpixels; 2]; 2], [top, bottom]: [i32; 2], sink: &mut impl Sink) {
        let [dx, dy] =
            [0, 1].map(|axis| i64::from(to[axis] - from[axis]) * i64::from((to[1] - from[1]).signum()));
        let column_of = |x: i64| {
            let column = (x + i64::from(self.half_pitch()) - 1) >> self.pitch_bits;
            column.clamp(0, self.last_column.into()) as usize
        };
        let column_in = |row: i32| {
            let descent = i64::from((row << self.pitch_bits) + self.half_pitch() - from[1]);
            // Rounding x up to a whole subpixel changes no column, as samples lie on whole subpixels.
            column_of(i64::from(from[0]) + (descent * dx + dy - 1).div_euclid(dy))
        };
        // Where both ends are in one column, as they are for an edge beside the shape, nothing is divided.
        let ends = [from[0], to[0]].map(|x| column_of(x.into()));
        let [first, last] = if ends[0] == ends[1] { ends } else { [top, bottom - 1].map(column_in) };
        sink.begin_edge([top as usize, bottom as usize], to[1] > from[1]);
        for row in top..bottom {
            sink.cross(if first == last { first } else { column_in(row) }, row as usize);
        }
        sink.end_edge(first.min(last), first.max(last));
    }
}
