//! Compositing anything, with every sample of a cell stored.
//!
//! A sheet holds the same one of each block's 16 samples. Until a mask cuts a layer, its first
//! sheet stands for all.
//!
//! ```text
//!  a block's samples      sheet 6 of a cell
//!    0  1  2  3           6 6 6 6    A sheet has the shape of the cell's blocks, so a paint's
//!    4  5  6  7           6 6 6 6    colours fit every sheet as they are, and a pixel is the sum
//!    8  9 10 11           ...        of the sheets, lane by lane, with no shuffle.
//!   12 13 14 15           6 6 6 6
//! ```

use fearless_simd::prelude::*;
use fearless_simd::u32x8;

use super::sums::BlockSums;
use crate::backend::cpu::cells::{Step, Steps};
use crate::backend::cpu::grid::BLOCK_SIDE;
use crate::backend::cpu::lanes::{Blocks, Mask, Packed, Wide, four, over};
use crate::backend::cpu::shade::{Corner, shade};
use crate::backend::cpu::{Frame, blend};

const SHEETS: usize = BLOCK_SIDE * BLOCK_SIDE;

#[derive(Clone)]
#[repr(align(32))]
struct Layer {
    /// By sheet, column and row.
    sheets: [[[Packed; 8]; 4]; SHEETS],
    is_cut: bool,
}

impl Layer {
    const TRANSPARENT: Self = Self { sheets: [[[0; 8]; 4]; SHEETS], is_cut: false };

    #[inline(always)]
    fn reset(&mut self, color: Packed) {
        (self.sheets[0], self.is_cut) = ([[color; 8]; 4], false);
    }

    #[inline(always)]
    fn cut(&mut self) {
        if !std::mem::replace(&mut self.is_cut, true) {
            self.sheets = [self.sheets[0]; SHEETS];
        }
    }

    #[inline(always)]
    fn sheets_in_use(&mut self) -> &mut [[[Packed; 8]; 4]] {
        &mut self.sheets[..if self.is_cut { SHEETS } else { 1 }]
    }

    #[inline(always)]
    fn draw_everywhere<S: Simd>(&mut self, source: Blocks<S>) {
        for sheet in self.sheets_in_use() {
            for (colors, source) in sheet.iter_mut().zip(source) {
                over(source, u32x8::load_array_ref(source.simd, colors)).store_array(colors);
            }
        }
    }

    #[inline(always)]
    fn draw<S: Simd>(&mut self, source: Blocks<S>, mask: Mask<S>) {
        let was_cut = std::mem::replace(&mut self.is_cut, true);
        for (column, source) in source.into_iter().enumerate() {
            let rows: u32x8<S> = mask.0[column / 2].bitcast();
            // If all samples were alike, one blend serves all sixteen sheets.
            let mut backdrop = u32x8::load_array_ref(rows.simd, &self.sheets[0][column]);
            let mut blended = over(source, backdrop);
            for (index, sheet) in self.sheets.iter_mut().enumerate() {
                if was_cut {
                    backdrop = u32x8::load_array_ref(rows.simd, &sheet[column]);
                    blended = over(source, backdrop);
                }
                // In a mask's lane the sample's row is a byte. Its column counts from that byte's highest
                // bit, and the second block of a half starts four bits lower.
                let bit = (128 << (index / BLOCK_SIDE * 8)) >> (column % 2 * BLOCK_SIDE + index % BLOCK_SIDE);
                (rows & bit).simd_eq(0).select(backdrop, blended).store_array(&mut sheet[column]);
            }
        }
    }
}

/// The canvas first. Layers above the open ones are kept for their memory.
pub(super) struct Sheets(Vec<Layer>);

impl Default for Sheets {
    fn default() -> Self {
        Self(vec![Layer::TRANSPARENT])
    }
}

impl Sheets {
    #[inline(always)]
    pub fn composite<S: Simd>(&mut self, simd: S, frame: &Frame, base: Packed, steps: Steps, corner: Corner) {
        let (layers, mut depth) = (&mut self.0, 0);
        layers[0].reset(base);
        for (step, mask) in steps {
            let source = match step {
                Step::Color(color) => [u32x8::splat(simd, color); 4],
                Step::Shader(index) => shade(simd, frame, index, corner),
                Step::Push => {
                    depth += 1;
                    if depth == layers.len() {
                        layers.push(Layer::TRANSPARENT);
                    }
                    layers[depth].reset(0);
                    continue;
                }
                Step::Pop(composite) => {
                    depth -= 1;
                    let [below, above, ..] = &mut layers[depth..] else { continue };
                    if below.is_cut || above.is_cut {
                        below.cut();
                        above.cut();
                    }
                    blend::composite(
                        simd,
                        frame,
                        corner,
                        composite,
                        above.sheets.as_flattened(),
                        below.sheets_in_use().as_flattened_mut(),
                    );
                    continue;
                }
            };
            match mask {
                Some(mask) => layers[depth].draw(source, mask.load(simd)),
                None => layers[depth].draw_everywhere(source),
            }
        }
    }

    #[inline(always)]
    pub fn sum<S: Simd>(&self, simd: S) -> BlockSums<S> {
        let Layer { sheets, is_cut } = &self.0[0];
        if !is_cut {
            return BlockSums::of_blocks(four!(|column| u32x8::load_array_ref(simd, &sheets[0][column])));
        }
        let mut sums = BlockSums::of_color(simd, 0);
        for sheet in sheets {
            sums.0 =
                four!(|column| sums.0[column].plus(Wide::of(u32x8::load_array_ref(simd, &sheet[column]))));
        }
        sums
    }

    /// The canvas's sheets: all sixteen, or one that stands for all.
    #[inline(always)]
    pub fn canvas(&mut self) -> &[[[Packed; 8]; 4]] {
        self.0[0].sheets_in_use()
    }
}
