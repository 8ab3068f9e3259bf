//! Winding numbers of samples, a byte each.

use fearless_simd::prelude::*;
use fearless_simd::u8x32;

use super::crossings::{Lattice, Sink};
use super::rectangles::cover_rectangle;
use super::{COLUMNS, Column, Scanner, Shape, Sums};
use crate::FillRule;
use crate::backend::cpu::bins::Entry;
use crate::backend::cpu::bit_set::CellSet;
use crate::backend::cpu::cells::Cells;
use crate::backend::cpu::grid::{BLOCK_SIDE, CELL_COLUMNS, CELL_ROWS};
use crate::backend::cpu::lanes::Mask;
use crate::backend::cpu::{Frame, out_of_line};
use crate::geometry::{RUN_EDGES, SUBPIXEL_BITS};

/// A byte tells zero from other winding numbers until this many edges cross a row the same way.
const WRAPPING_CROSSINGS: usize = 256;

impl Scanner {
    #[inline(always)]
    pub fn scan_samples<S: Simd>(&mut self, simd: S, frame: &Frame, shape: &Shape, cells: &mut Cells) {
        let grid_bits = BLOCK_SIDE.ilog2() + frame.grid.block_bits;
        let side_bits =
            if shape.fill.hard_edged { 0 } else { frame.sampling.antialias.samples_per_side().ilog2() };
        // A shape may have fewer samples than the grid, as in `ssaa2` or with hard edges. Each then fills a square.
        let repeat_bits = grid_bits - side_bits;
        let lattice = Lattice::new(
            shape,
            SUBPIXEL_BITS - side_bits,
            CELL_ROWS >> repeat_bits,
            CELL_COLUMNS >> repeat_bits,
        );
        if let [Entry { run, .. }] = shape.entries
            && shape.fill.runs.len() == 1
            && shape.outlines.is_upright_rectangle(run)
        {
            return cover_rectangle(simd, &lattice, repeat_bits, shape, run, cells);
        }
        let is_even_odd = shape.fill.rule == FillRule::EvenOdd;
        // Few shapes have enough edges in one band to wrap a byte. Only those pay for counting them.
        let may_wrap = !is_even_odd && shape.entries.len() * RUN_EDGES >= WRAPPING_CROSSINGS;
        let parity_shift = if is_even_odd { 7 } else { 0 };
        if may_wrap {
            let mut sink = self.bytes::<true>(repeat_bits, parity_shift);
            if out_of_line!(simd, count_crossings(simd, &lattice, shape, &mut sink)) >= WRAPPING_CROSSINGS {
                out_of_line!(simd, self.rescan_widely(simd, &lattice, shape, repeat_bits));
            }
        } else if repeat_bits > 0 {
            out_of_line!(
                simd,
                lattice.cross_shape(simd, shape, &mut self.bytes::<true>(repeat_bits, parity_shift))
            );
        } else {
            lattice.cross_shape(simd, shape, &mut self.bytes::<false>(0, parity_shift));
        }
        // A shuffle works within 16 bytes. Clearing the low bits of a row gives the first row of its square.
        let repeated_rows = u8x32::from_fn(simd, |row| (row % 16) as u8) & (u8::MAX << repeat_bits);
        let windings = Windings { sums: u8x32::splat(simd, 0), repeated_rows };
        self.sweep::<S, _, false>(simd, windings, shape, cells);
    }

    #[inline(always)]
    fn bytes<const REPEATS: bool>(&mut self, repeat_bits: u32, parity_shift: u32) -> Bytes<'_, REPEATS> {
        let (changes, touched) = (bytemuck::cast_mut(&mut *self.changes), &mut self.touched);
        Bytes { changes, touched, repeat_bits, parity_shift, direction: 0 }
    }

    /// Counts again in 32 bits, and replaces the changes by those of a winding number that is 0 or 1.
    #[inline(always)]
    fn rescan_widely<S: Simd>(&mut self, simd: S, lattice: &Lattice, shape: &Shape, repeat_bits: u32) {
        self.wide_changes.resize(COLUMNS * CELL_ROWS, 0);
        lattice.cross_shape(
            simd,
            shape,
            &mut Words { changes: &mut self.wide_changes, repeat_bits, direction: 0 },
        );
        let mut windings = [0; CELL_ROWS];
        let mut touched = self.touched.members(0..shape.cells.len() + 1);
        while let Some(cell) = touched.next(&self.touched) {
            for column in cell * CELL_COLUMNS..(cell + 1) * CELL_COLUMNS {
                let wide = &mut self.wide_changes[column * CELL_ROWS..][..CELL_ROWS];
                for ((winding, wide), narrow) in
                    windings.iter_mut().zip(wide).zip(&mut self.changes[column].0)
                {
                    let was_inside = u8::from(*winding != 0);
                    *winding += std::mem::take(wide);
                    *narrow = u8::from(*winding != 0).wrapping_sub(was_inside);
                }
            }
        }
    }
}

/// Scans the shape, and returns the most edges that cross one row the same way.
#[inline(always)]
fn count_crossings<S: Simd>(simd: S, lattice: &Lattice, shape: &Shape, bytes: &mut Bytes<true>) -> usize {
    let mut counter = Counter { bytes, changes: [[0; 2]; 2 * CELL_ROWS] };
    lattice.cross_shape(simd, shape, &mut counter);
    let (mut counts, mut most) = ([0; 2], 0);
    for change in &counter.changes[..CELL_ROWS] {
        counts = [counts[0] + change[0], counts[1] + change[1]];
        most = most.max(counts[0]).max(counts[1]);
    }
    most as usize
}

/// Where samples are repeated, only the first of each square gets the change.
struct Bytes<'a, const REPEATS: bool> {
    changes: &'a mut [u8; COLUMNS * CELL_ROWS],
    touched: &'a mut CellSet,
    repeat_bits: u32,
    /// Under the even-odd rule a crossing adds 128, so that every second one brings the byte back to zero.
    parity_shift: u32,
    direction: u8,
}

impl<const REPEATS: bool> Bytes<'_, REPEATS> {
    /// From the shape's samples to the grid's. Most shapes need no shift, and get a tighter loop without it.
    #[inline(always)]
    fn on_grid(&self, index: usize) -> usize {
        if REPEATS { index << self.repeat_bits } else { index }
    }
}

impl<const REPEATS: bool> Sink for Bytes<'_, REPEATS> {
    #[inline(always)]
    fn begin_edge(&mut self, _: [usize; 2], is_downward: bool) {
        // In a wrapping byte, 255 is −1.
        self.direction = if is_downward { 1 } else { u8::MAX } << self.parity_shift;
    }

    #[inline(always)]
    fn end_edge(&mut self, first: usize, last: usize) {
        self.touched.insert_all(self.on_grid(first) / CELL_COLUMNS, self.on_grid(last) / CELL_COLUMNS);
    }

    #[inline(always)]
    fn cross(&mut self, column: usize, row: usize) {
        let change = &mut self.changes[self.on_grid(column * CELL_ROWS + row) % (COLUMNS * CELL_ROWS)];
        *change = change.wrapping_add(self.direction);
    }
}

/// Passes crossings on, and counts the edges in each row meanwhile.
struct Counter<'a, 'b> {
    bytes: &'a mut Bytes<'b, true>,
    /// How the number of upward and of downward edges changes from the row above.
    changes: [[i32; 2]; 2 * CELL_ROWS],
}

impl Sink for Counter<'_, '_> {
    #[inline(always)]
    fn begin_edge(&mut self, [top, bottom]: [usize; 2], is_downward: bool) {
        self.changes[top % (2 * CELL_ROWS)][usize::from(is_downward)] += 1;
        self.changes[bottom % (2 * CELL_ROWS)][usize::from(is_downward)] -= 1;
        self.bytes.begin_edge([top, bottom], is_downward);
    }

    #[inline(always)]
    fn end_edge(&mut self, first: usize, last: usize) {
        self.bytes.end_edge(first, last);
    }

    #[inline(always)]
    fn cross(&mut self, column: usize, row: usize) {
        self.bytes.cross(column, row);
    }
}

/// Changes of 32 bits, which cannot wrap.
struct Words<'a> {
    changes: &'a mut [i32],
    repeat_bits: u32,
    direction: i32,
}

impl Sink for Words<'_> {
    #[inline(always)]
    fn end_edge(&mut self, _: usize, _: usize) {}

    #[inline(always)]
    fn begin_edge(&mut self, _: [usize; 2], is_downward: bool) {
        self.direction = if is_downward { 1 } else { -1 };
    }

    #[inline(always)]
    fn cross(&mut self, column: usize, row: usize) {
        self.changes[(column * CELL_ROWS + row) << self.repeat_bits] += self.direction;
    }
}

struct Windings<S: Simd> {
    sums: u8x32<S>,
    /// For each row, the one whose samples it repeats.
    repeated_rows: u8x32<S>,
}

impl<S: Simd> Windings<S> {
    #[inline(always)]
    fn outside(&self) -> u8x32<S> {
        self.sums.simd_eq(0).to_vector().cast_unsigned()
    }
}

impl<S: Simd> Sums<S> for Windings<S> {
    const COLUMNS_PER_CELL: usize = CELL_COLUMNS;

    #[inline(always)]
    fn add(&mut self, column: &mut Column) {
        self.sums += u8x32::load_array(self.sums.simd, std::mem::take(&mut column.0));
    }

    #[inline(always)]
    fn cross_half(&mut self, columns: &mut [Column]) -> u8x32<S> {
        let mut inside = u8x32::splat(self.sums.simd, 0);
        for (index, column) in columns.iter_mut().enumerate() {
            self.add(column);
            // A comparison fills the whole byte of each row, and the mask keeps this column's bit of it.
            inside |= !self.outside() & (128 >> index);
        }
        inside.swizzle_dyn_within_blocks(self.repeated_rows)
    }

    #[inline(always)]
    fn steady(&self) -> Mask<S> {
        Mask([(!self.outside()).swizzle_dyn_within_blocks(self.repeated_rows); 2])
    }
}
