//! Filters and linear light, at a cost that follows the edges rather than the area.
//!
//! A filtered pixel is a weighted sum of samples, and along a row that sum only changes near a change of
//! colour. So no samples are stored. Each block has one *main colour*, and two kinds of event add to a
//! buffer of changes, for the few pixels that the filter reaches from there:
//!
//! - a *step*, where a block's main colour differs from that of the block to its left;
//! - a *patch*: some samples of a block that have another colour than its main one.
//!
//! ```text
//! samples        a a a a | a a a b | b b b b | b b b b
//! main colours      a    |    a    |    b    |    b
//! events                  patch b−a  step b−a
//! ```
//!
//! A running sum along each row of the buffer then gives the pixels, as the sweep in `scan` gives
//! winding numbers. The sums are whole numbers below 2⁴², which `f64` holds exactly.

mod values;
mod weights;

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{f64x4, u32x8};

use super::bit_set::CellSet;
use super::lanes::{BLOCK_BITS, BlockBits, LaneSet, Packed};
use super::out_of_line;
use crate::backend::Target;
use crate::geometry::PixelRect;
pub(super) use weights::Weights;

/// The widest part of a strip that is filtered at a time. With the largest margins, it still fits a [`CellSet`].
pub(super) const MOST_FILTERED_PIXELS: usize = 896;

/// How the four weighted sums change from the pixel on the left.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Change([f64; 4]);

/// The changes of the rows that are not finished yet. All are zero between rectangles.
#[derive(Default)]
pub(super) struct FilterRows {
    /// The pixels that are drawn. Beyond them, the outermost samples are repeated.
    drawn: PixelRect,
    /// Its last column and row of blocks.
    last_block: [i32; 2],
    /// The columns to write, as places in a row of changes.
    wanted_columns: Range<usize>,
    /// The rows still to write, counted from the top of `drawn`.
    wanted_rows: Range<i32>,
    /// A ring of rows, whose number is a power of two.
    changes: Vec<Change>,
    /// In a ring of the same size, the first column that each of a row's own events reaches.
    events: Vec<CellSet>,
    stride: usize,
    /// The main colours of the column of blocks that was added last.
    previous: [Packed; 8],
}

impl FilterRows {
    pub fn start(&mut self, weights: &Weights, wanted: PixelRect, drawn: PixelRect, band_height: usize) {
        // Repeated samples lie up to `reach` outside, and each reaches as far again.
        let padding = 2 * weights.reach;
        let left = (wanted.left - drawn.left) as usize + padding;
        self.drawn = drawn;
        self.last_block = [drawn.width(), drawn.height()].map(|side| (side << weights.block_bits) as i32 - 1);
        self.wanted_columns = left..left + wanted.width();
        self.wanted_rows = wanted.top - drawn.top..wanted.bottom - drawn.top;
        // An odd stride keeps the rows from sharing the same few sets of the cache.
        self.stride = (drawn.width() + 2 * padding + 1) | 1;
        self.events.clear();
        self.events.resize((band_height + padding).next_power_of_two(), CellSet::default());
        self.changes.resize(self.events.len() * self.stride, Change::default());
    }

    /// The column and row of a band's first block.
    #[inline(always)]
    pub fn first_block(&self, weights: &Weights, band: PixelRect) -> [i32; 2] {
        [band.left - self.drawn.left, band.top - self.drawn.top].map(|pixels| pixels << weights.block_bits)
    }

    /// Takes the main colours of a column of eight blocks. Columns must come in order from the left, and
    /// one that repeats the last may be left out.
    #[inline(always)]
    pub fn add_main_colors<S: Simd>(&mut self, weights: &Weights, [x, top]: [i32; 2], colors: u32x8<S>) {
        let simd = colors.simd;
        if x > self.last_block[0] {
            return;
        }
        // A row starts with a step from nothing, where its repeated samples begin.
        let (x, before) = if x == 0 { (-weights.reach_in_blocks(), [0; 8]) } else { (x, self.previous) };
        self.previous = colors.to_array();
        for row in LaneSet::of(colors.simd_ne(u32x8::load_array(simd, before))) {
            let change =
                weights.averager.value(simd, self.previous[row]) - weights.averager.value(simd, before[row]);
            for y in self.copies(weights, 1, top + row as i32) {
                self.spread(weights, [x, y], [weights.of_step([x, y])], change);
            }
        }
    }

    /// Takes some samples of a block whose value is `change` more than that of its main colour.
    #[inline(always)]
    pub fn add_patch<S: Simd>(
        &mut self,
        weights: &Weights,
        block: [i32; 2],
        bits: BlockBits,
        change: f64x4<S>,
    ) {
        if (1..self.last_block[0]).contains(&block[0]) && (1..self.last_block[1]).contains(&block[1]) {
            self.spread(weights, block, weights.of_patch(block, bits), change);
        } else {
            out_of_line!(change.simd, self.add_outermost_patch(weights, block, bits, change));
        }
    }

    #[inline(always)]
    fn add_outermost_patch<S: Simd>(
        &mut self,
        weights: &Weights,
        [x, y]: [i32; 2],
        bits: BlockBits,
        change: f64x4<S>,
    ) {
        use std::cmp::Ordering::{Equal, Greater, Less};
        const LAST_COLUMN: BlockBits = BLOCK_BITS / 15;
        for copy_y in self.copies(weights, 1, y) {
            // Each product copies one row of bits, or one column, to all four.
            let bits = match copy_y.cmp(&y) {
                Less => (bits & 15) * LAST_COLUMN,
                Equal => bits,
                Greater => (bits >> 24) * LAST_COLUMN,
            };
            for copy_x in self.copies(weights, 0, x) {
                let bits = match copy_x.cmp(&x) {
                    Less => (bits >> 3 & LAST_COLUMN) * 15,
                    Equal => bits,
                    Greater => (bits & LAST_COLUMN) * 15,
                };
                self.spread(weights, [copy_x, copy_y], weights.of_patch([copy_x, copy_y], bits), change);
            }
        }
    }

    /// A block's place on one axis, and those of the blocks outside that repeat it. Empty if it is outside itself.
    #[inline(always)]
    fn copies(&self, weights: &Weights, axis: usize, place: i32) -> Range<i32> {
        let (last, reach) = (self.last_block[axis], weights.reach_in_blocks());
        let start = if place == 0 { -reach } else { place };
        start..if place == last { last + 1 + reach } else { place.min(last) + 1 }
    }

    #[inline(always)]
    fn spread<S: Simd, const TABLES: usize>(
        &mut self,
        weights: &Weights,
        block: [i32; 2],
        tables: [&[[f64; 4]]; TABLES],
        change: f64x4<S>,
    ) {
        let pixel = [block[0] >> weights.block_bits, block[1] >> weights.block_bits];
        // With a constant reach the loops are unrolled. These two serve all built-in filters.
        match weights.reach {
            0 => self.spread_within(0, pixel, tables, change),
            1 => self.spread_within(1, pixel, tables, change),
            reach => out_of_line!(change.simd, self.spread_within(reach, pixel, tables, change)),
        }
    }

    /// Adds `change`, times the sum of the tables' weights, to the pixels round (x, y).
    #[inline(always)]
    fn spread_within<S: Simd, const TABLES: usize>(
        &mut self,
        reach: usize,
        [x, y]: [i32; 2],
        tables: [&[[f64; 4]]; TABLES],
        change: f64x4<S>,
    ) {
        let (simd, [columns, rows]) = (change.simd, weights::table_size(reach));
        let (left, vectors) = ((x + reach as i32) as usize, columns.div_ceil(4));
        let own_row = self.slot(y.max(0).min(self.drawn.height() as i32 - 1));
        self.events[own_row].insert(left);
        for row in 0..rows {
            let y = y - reach as i32 + row as i32;
            if !self.wanted_rows.contains(&y) {
                continue;
            }
            let start = self.slot(y) * self.stride + left;
            let changes = &mut self.changes[start..start + columns];
            for (vector, changes) in changes.chunks_mut(4).enumerate() {
                let mut sum = f64x4::load_array_ref(simd, &tables[0][row * vectors + vector]);
                for table in &tables[1..] {
                    sum += f64x4::load_array_ref(simd, &table[row * vectors + vector]);
                }
                for (Change(total), weight) in changes.iter_mut().zip(sum.to_array()) {
                    (f64x4::load_array_ref(simd, total) + change * weight).store_array(total);
                }
            }
        }
    }

    /// A row's place in the rings.
    #[inline(always)]
    fn slot(&self, y: i32) -> usize {
        y as usize & (self.events.len() - 1)
    }

    /// The columns of a row that events have reached. Rows must be asked for in order, and once.
    #[inline(always)]
    fn take_changed_columns(&mut self, y: i32, reach: usize) -> CellSet {
        let (top, bottom) = (y - reach as i32, (y + reach as i32).min(self.drawn.height() as i32 - 1));
        let mut columns = CellSet::default();
        for row in top.max(0)..=bottom {
            columns.insert_set(&self.events[self.slot(row)]);
        }
        if top >= 0 {
            let passed = self.slot(top);
            self.events[passed] = CellSet::default();
        }
        for _ in 1..weights::table_size(reach)[0] {
            columns.insert_successors();
        }
        columns
    }

    /// Writes the rows that nothing under `bottom` can reach.
    #[inline(always)]
    pub fn write_finished<S: Simd>(&mut self, simd: S, weights: &Weights, bottom: i32, target: &mut Target) {
        let unfinished = if bottom == self.drawn.bottom { 0 } else { weights.reach as i32 };
        let end = (bottom - self.drawn.top - unfinished).clamp(self.wanted_rows.start, self.wanted_rows.end);
        let Range { start: first, end: last } = self.wanted_columns;
        let averager = weights.averager;
        let left = self.drawn.left + (first - 2 * weights.reach) as i32;
        for y in std::mem::replace(&mut self.wanted_rows.start, end)..end {
            let (slot, touched) = (self.slot(y), self.take_changed_columns(y, weights.reach));
            let changes = &mut self.changes[slot * self.stride..][..self.stride];
            let pixels = target.pixels(left, self.drawn.top + y, last - first);
            let (mut sums, mut color, mut written) = (f64x4::splat(simd, 0.0), [0; 4], first);
            let mut columns = touched.members(0..self.stride);
            while let Some(column) = columns.next(&touched) {
                if column > written && written < last {
                    pixels[written - first..column.min(last) - first].fill(color);
                }
                sums += f64x4::load_array(simd, std::mem::take(&mut changes[column]).0);
                color = averager.mean(sums);
                // A column left of the wanted ones wraps round to a large index.
                if let Some(pixel) = pixels.get_mut(column.wrapping_sub(first)) {
                    *pixel = color;
                }
                written = written.max(column + 1);
            }
            pixels[written.min(last) - first..].fill(color);
        }
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};

    use super::*;
    use crate::sampling::{Kernel, Sampling};
    use crate::{Antialias, Filter, Pixmap};

    /// The samples of the diagram at the top of this file. `overlap` weighs 6 × 6 samples equally.
    #[test]
    fn a_patch_and_a_step_become_a_row_of_filtered_pixels() {
        let kernel = Kernel::of_filter(Filter::Overlap, 4);
        let sampling =
            Sampling { antialias: Antialias::Ssaa4, kernel: Some(kernel.clone()), linear_light: false };
        let (weights, rect, mut pixmap) =
            (Weights::new(&sampling, &kernel), PixelRect::of_size(4, 1), Pixmap::default());
        let (mut rows, [a, b]) = (FilterRows::default(), [0xff00_0000, 0xff00_00f0]);
        rows.start(&weights, rect, rect, 8);
        dispatch!(Level::new(), simd => {
            let change = weights.averager.value(simd, b) - weights.averager.value(simd, a);
            rows.add_main_colors(&weights, [0, 0], u32x8::splat(simd, a));
            rows.add_patch(&weights, [1, 0], 0x0101_0101, change);
            rows.add_main_colors(&weights, [2, 0], u32x8::splat(simd, b));
            rows.write_finished(simd, &weights, 1, &mut Target::of_pixmap(rect, &mut pixmap).unwrap());
        });
        assert_eq!([0, 1, 2, 3].map(|x| pixmap.pixel(x, 0)[0]), [0, 80, 240, 240]);
    }
}
