//! Compositing each cell's records, by the cheapest method that they allow, and writing the result.
//!
//! | A cell's records | Method |
//! |---|---|
//! | none | its base colour, written with all the other bases |
//! | opaque colours | `sums`: count each mask's bits |
//! | translucent colours | `groups`, or `blocks` if there are very many |
//! | paints, with no mask | `stretches` and `rows`: straight onto the pixels |
//! | paints, with a few masks | `painted_groups` |
//! | anything else | `sheets`: every sample |
//!
//! `area` does all of it for `area` mode, and `filtered` feeds a filter instead of writing pixels.

mod area;
mod blocks;
mod filtered;
mod groups;
mod painted_groups;
mod rows;
mod sheets;
mod stretches;
mod sums;

use fearless_simd::prelude::*;
use fearless_simd::{u32x8, u64x4};

use super::cells::{Cells, Demand, Step};
use super::grid::MOST_CELLS;
use super::lanes::{Blocks, Packed, transpose};
use super::shade::Corner;
use super::{Frame, out_of_line};
use crate::backend::Target;
use crate::geometry::PixelRect;
use crate::style::color::Premultiplied;
use groups::Groups;
use painted_groups::PaintedGroups;
use sheets::Sheets;
use sums::BlockSums;

/// The work on groups grows with the cube of a cell's cuts, and that on blocks in step with them. But a
/// colour that covers the whole cell costs far less on groups, so each of those allows more cuts.
const MOST_CUTS_FOR_GROUPS: std::ops::RangeInclusive<u16> = 12..=48;

#[derive(Default)]
pub(super) struct Resolver {
    groups: Groups,
    blocks: blocks::BlockCanvas,
    painted_groups: PaintedGroups,
    rows: rows::Rows,
    sheets: Sheets,
    /// The layers under the current one, in `area` mode.
    area_layers: Vec<[[Packed; 8]; 4]>,
}

impl Resolver {
    #[inline(always)]
    pub fn write_pixels<S: Simd>(
        &mut self,
        simd: S,
        frame: &Frame,
        cells: &Cells,
        band: PixelRect,
        target: &mut Target,
    ) {
        let cell_width = frame.grid.cell_width();
        match cell_width {
            1 => write_bases::<1>(cells, band, target),
            2 => write_bases::<2>(cells, band, target),
            4 => write_bases::<4>(cells, band, target),
            _ => write_bases::<8>(cells, band, target),
        }
        let mut marked = cells.marked.members(0..MOST_CELLS);
        while let Some(cell) = marked.next(&cells.marked) {
            if !cells.has_records(cell) {
                continue;
            }
            let left = band.left + (cell * cell_width) as i32;
            if let Some(end) = stretches::find(cells, cell) {
                let rect =
                    PixelRect { left, right: band.right.min(band.left + (end * cell_width) as i32), ..band };
                out_of_line!(simd, stretches::draw(simd, frame, cells, cell, rect, &mut self.rows, target));
                marked = cells.marked.members(end..MOST_CELLS + 1);
                continue;
            }
            if frame.grid.is_area {
                for half in 0..2 {
                    let corner = Corner { left: left + 4 * half as i32, top: band.top, block_bits: 0 };
                    let blocks =
                        area::composite(simd, frame, cells, cell, half, corner, &mut self.area_layers);
                    write_blocks(blocks, corner.left, band, target);
                }
                continue;
            }
            let corner = Corner { left, top: band.top, block_bits: frame.grid.block_bits };
            let sums = self.sum_blocks(simd, frame, cells, cell, corner);
            match frame.grid.block_bits {
                0 => write_blocks(sums.means(), left, band, target),
                1 => write_pairs(sums.means_of_four(), left, band, target),
                _ => write_columns(&[sums.means_of_sixteen()], 4, left, band, target),
            }
        }
    }

    #[inline(always)]
    fn sum_blocks<S: Simd>(
        &mut self,
        simd: S,
        frame: &Frame,
        cells: &Cells,
        cell: usize,
        corner: Corner,
    ) -> BlockSums<S> {
        let (base, demand) = (cells.bases[cell], cells.demand(cell));
        if demand == Demand::OpaqueColors {
            let mut sums = BlockSums::of_color(simd, base);
            for step in cells.steps(cell) {
                if let (Step::Color(color), Some(mask)) = step {
                    sums.replace(mask.load(simd), base, color);
                }
            }
            return sums;
        }
        if self.composite_groups(simd, cells, cell) {
            return self.groups.sum(simd);
        }
        if demand == Demand::Colors
            && let Some(sums) = out_of_line!(simd, self.blocks.sum(simd, base, cells.steps(cell)))
        {
            return sums;
        }
        if demand == Demand::Anything
            && let Some(sums) =
                out_of_line!(simd, self.painted_groups.sum(simd, frame, base, cells.steps(cell), corner))
        {
            return sums;
        }
        out_of_line!(simd, self.sheets.composite(simd, frame, base, cells.steps(cell), corner));
        self.sheets.sum(simd)
    }

    /// Composites a cell into `groups`, if that is possible and likely to be quickest.
    #[inline(always)]
    fn composite_groups<S: Simd>(&mut self, simd: S, cells: &Cells, cell: usize) -> bool {
        let (cuts, wholes) = cells.cuts_and_wholes(cell);
        cells.demand(cell) == Demand::Colors
            && cuts <= (MOST_CUTS_FOR_GROUPS.start() + 3 * wholes).min(*MOST_CUTS_FOR_GROUPS.end())
            && out_of_line!(simd, self.groups.composite(simd, cells.bases[cell], cells.steps(cell)))
    }
}

/// Fills every cell with its base colour. Those that have records are written again afterwards.
#[inline(always)]
fn write_bases<const WIDTH: usize>(cells: &Cells, band: PixelRect, target: &mut Target) {
    for y in band.top..band.bottom {
        let (whole, rest) = target.pixels(band.left, y, band.width()).as_chunks_mut::<WIDTH>();
        rest.fill(cells.bases[whole.len()].to_le_bytes());
        for (pixels, base) in whole.iter_mut().zip(cells.bases.iter()) {
            *pixels = [base.to_le_bytes(); WIDTH];
        }
    }
}

/// Writes blocks that are pixels.
#[inline(always)]
fn write_blocks<S: Simd>(columns: Blocks<S>, left: i32, band: PixelRect, target: &mut Target) {
    if left + 4 > band.right || band.height() < 8 {
        return write_columns(&columns, 1, left, band, target);
    }
    for (y, row) in (band.top..).zip(transpose(columns)) {
        target.pixels(left, y, 4).copy_from_slice(bytemuck::cast_ref::<_, [Premultiplied; 4]>(&row));
    }
}

/// Writes the two columns of four pixels that a cell has in `ssaa8`. They are in every second lane.
#[inline(always)]
fn write_pairs<S: Simd>(columns: [u32x8<S>; 2], left: i32, band: PixelRect, target: &mut Target) {
    if left + 2 > band.right || band.height() < 4 {
        return write_columns(&columns, 2, left, band, target);
    }
    // Two lanes together are a row: the right column's pixel goes into the unused one.
    let rows =
        columns[0].bitcast::<u64x4<S>>() & u64::from(u32::MAX) | columns[1].bitcast::<u64x4<S>>() << 32;
    for (y, row) in (band.top..).zip(rows.to_array()) {
        target.pixels(left, y, 2).as_flattened_mut().copy_from_slice(&row.to_le_bytes());
    }
}

/// Writes the part of some columns that is in the band. Their pixels are `step` lanes apart.
#[inline(always)]
fn write_columns<S: Simd>(
    columns: &[u32x8<S>],
    step: usize,
    left: i32,
    band: PixelRect,
    target: &mut Target,
) {
    for (x, column) in (left..band.right).zip(columns) {
        for (y, color) in (band.top..band.bottom).zip(column.as_array().iter().step_by(step)) {
            target.pixels(x, y, 1)[0] = color.to_le_bytes();
        }
    }
}
