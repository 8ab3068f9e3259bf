//! Handing a band's cells to a filter, as main colours and patches.

use fearless_simd::prelude::*;
use fearless_simd::u32x8;

use super::Resolver;
use crate::backend::cpu::cells::{Cells, Demand, Step};
use crate::backend::cpu::filter::{FilterRows, Weights};
use crate::backend::cpu::grid::{BLOCK_SIDE, CELL_COLUMNS};
use crate::backend::cpu::lanes::{BLOCK_BITS, BlockBits, Blocks, LaneSet, Packed, StoredMask, four};
use crate::backend::cpu::shade::Corner;
use crate::backend::cpu::{Frame, out_of_line};
use crate::geometry::PixelRect;

/// A cell on its way to the filter.
struct FilteredCell<'a> {
    weights: &'a Weights,
    rows: &'a mut FilterRows,
    /// The column and row of its first block.
    corner: [i32; 2],
}

impl Resolver {
    #[inline(always)]
    pub fn filter_band<S: Simd>(
        &mut self,
        simd: S,
        frame: &Frame,
        cells: &Cells,
        band: PixelRect,
        weights: &Weights,
        rows: &mut FilterRows,
    ) {
        let ([left, top], grid) = (rows.first_block(weights, band), frame.grid);
        // The colour of the cell before, if it had only one.
        let mut flat_color = None;
        for cell in grid.cells_under(band, band) {
            let (base, has_records) = (cells.bases[cell], cells.has_records(cell));
            if !has_records && flat_color == Some(base) {
                continue;
            }
            flat_color = (!has_records).then_some(base);
            let corner = [left + (cell * CELL_COLUMNS / BLOCK_SIDE) as i32, top];
            let mut filtered = FilteredCell { weights, rows, corner };
            let mut main_colors = [u32x8::splat(simd, base); 4];
            if cells.demand(cell) == Demand::OpaqueColors {
                for step in cells.steps(cell) {
                    if let (Step::Color(color), Some(mask)) = step {
                        out_of_line!(simd, filtered.add_group(&mut main_colors, base, color, mask));
                    }
                }
            } else if self.composite_groups(simd, cells, cell) {
                let (first, others) = self.groups.first_and_others();
                main_colors = [u32x8::splat(simd, first); 4];
                for (mask, &color) in others {
                    out_of_line!(simd, filtered.add_group(&mut main_colors, first, color, mask));
                }
            } else {
                let left = band.left + (cell * grid.cell_width()) as i32;
                let corner = Corner { left, top: band.top, block_bits: grid.block_bits };
                out_of_line!(simd, self.sheets.composite(simd, frame, base, cells.steps(cell), corner));
                main_colors = out_of_line!(simd, filtered.add_samples(simd, self.sheets.canvas()));
            }
            for (x, colors) in (corner[0]..).zip(main_colors) {
                rows.add_main_colors(weights, [x, top], colors);
            }
        }
    }
}

impl FilteredCell<'_> {
    /// Takes samples of one colour. It becomes the main colour of the blocks that it fills, and is a
    /// patch on `base` in the others. Groups do not overlap, so no block gets both.
    #[inline(always)]
    fn add_group<S: Simd>(
        &mut self,
        main_colors: &mut Blocks<S>,
        base: Packed,
        color: Packed,
        mask: &StoredMask,
    ) {
        let simd = main_colors[0].simd;
        let change = self.weights.averager.value(simd, color) - self.weights.averager.value(simd, base);
        let (mut bits, mut patched) = ([[0; 8]; 4], 0);
        for (column, main) in main_colors.iter_mut().enumerate() {
            let blocks = mask.load(simd).blocks(column);
            let is_filled = blocks.simd_eq(BLOCK_BITS);
            *main = is_filled.select(u32x8::splat(simd, color), *main);
            patched |= ((blocks.simd_ne(0) & !is_filled).to_bitmask() as u32) << (8 * column);
            blocks.store_array(&mut bits[column]);
        }
        for block in LaneSet::<32>(patched) {
            self.rows.add_patch(
                self.weights,
                self.block(block / 8, block % 8),
                bits.as_flattened()[block],
                change,
            );
        }
    }

    /// Takes stored samples, and gives the main colours: each block's first sample.
    #[inline(always)]
    fn add_samples<S: Simd>(&mut self, simd: S, sheets: &[[[Packed; 8]; 4]]) -> Blocks<S> {
        let main_colors = four!(|column| u32x8::load_array_ref(simd, &sheets[0][column]));
        for (column, main) in main_colors.into_iter().enumerate() {
            let mut differences = u32x8::splat(simd, 0);
            for sheet in sheets {
                differences |= u32x8::load_array_ref(simd, &sheet[column]) ^ main;
            }
            for row in LaneSet::of(differences.simd_ne(0)) {
                let samples: [Packed; 16] = std::array::from_fn(|index| sheets[index][column][row]);
                let main_value = self.weights.averager.value(simd, samples[0]);
                let mut left_over = !samples_of_color(simd, &samples, samples[0]);
                while left_over != 0 {
                    let color = samples[left_over.trailing_zeros() as usize];
                    let alike = samples_of_color(simd, &samples, color);
                    left_over &= !alike;
                    let change = self.weights.averager.value(simd, color) - main_value;
                    self.rows.add_patch(self.weights, self.block(column, row), as_block_bits(alike), change);
                }
            }
        }
        main_colors
    }

    #[inline(always)]
    fn block(&self, column: usize, row: usize) -> [i32; 2] {
        [self.corner[0] + column as i32, self.corner[1] + row as i32]
    }
}

/// A bit for each sample, with the first in the lowest.
#[inline(always)]
fn samples_of_color<S: Simd>(simd: S, samples: &[Packed; 16], color: Packed) -> u16 {
    fearless_simd::u32x16::load_array_ref(simd, samples).simd_eq(color).to_bitmask() as u16
}

/// Reversing the bits puts each row's first sample highest, and the first row too.
#[inline(always)]
fn as_block_bits(samples: u16) -> BlockBits {
    let reversed = samples.reverse_bits();
    BlockBits::from_le_bytes([12, 8, 4, 0].map(|shift| (reversed >> shift & 15) as u8))
}
