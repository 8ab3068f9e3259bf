//! Upright rectangles, of which charts are full: bars, cells, ticks and grid lines.
//!
//! They need no crossings. A cell's mask is the rectangle's columns in each of its rows.

use fearless_simd::prelude::*;
use fearless_simd::u8x32;

use super::crossings::Lattice;
use super::{Shape, cover_steadily};
use crate::backend::cpu::cells::Cells;
use crate::backend::cpu::grid::CELL_COLUMNS;
use crate::backend::cpu::lanes::Mask;
use crate::geometry::Run;

#[inline(always)]
pub(super) fn cover_rectangle<S: Simd>(
    simd: S,
    lattice: &Lattice,
    repeat_bits: u32,
    shape: &Shape,
    run: &Run,
    cells: &mut Cells,
) {
    let [left, top] =
        lattice.first_sample_from(shape, [run.min_x, run.min_y]).map(|index| index << repeat_bits);
    let [right, bottom] =
        lattice.first_sample_from(shape, [run.max_x, run.max_y]).map(|index| index << repeat_bits);
    if left == right || top == bottom {
        return;
    }
    let rows = u8x32::from_fn(simd, |row| row as u8);
    // Rows above the top wrap round to large numbers, so one comparison tests both ends.
    let rows = (rows - top as u8).simd_lt((bottom - top) as u8).to_vector().cast_unsigned();
    // The first column is the highest bit.
    let (from_left, up_to_right) =
        (u16::MAX >> (left % CELL_COLUMNS), u16::MAX << (15 - (right - 1) % CELL_COLUMNS));
    let [first, last] = [left, right - 1].map(|column| shape.cells.start + column / CELL_COLUMNS);
    if first == last {
        return cover_columns(rows, from_left & up_to_right, first, shape, cells);
    }
    cover_columns(rows, from_left, first, shape, cells);
    if first + 1 < last {
        cover_steadily::<S, false>(simd, Mask([rows; 2]), first + 1..last, shape.mark, cells);
    }
    cover_columns(rows, up_to_right, last, shape, cells);
}

#[inline(always)]
fn cover_columns<S: Simd>(rows: u8x32<S>, columns: u16, cell: usize, shape: &Shape, cells: &mut Cells) {
    if cells.open.contains(cell) {
        let [left, right] = columns.to_be_bytes();
        cells.cover::<S, false>(rows.simd, cell, Mask([rows & left, rows & right]), shape.mark);
    }
}
