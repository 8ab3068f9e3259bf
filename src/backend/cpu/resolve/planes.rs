//! Compositing anything, with every sample of a cell stored.
//!
//! A plane holds the same one of each block's 16 samples. Until a mask cuts a layer, its first
//! plane stands for all.

use fearless_simd::prelude::*;
use fearless_simd::u32x8;

use super::sums::BlockSums;
use crate::backend::cpu::cells::{Step, Steps};
use crate::backend::cpu::grid::BLOCK_SIDE;
use crate::backend::cpu::lanes::{Blocks, Mask, Packed, Wide, four, over};
use crate::backend::cpu::shade::{Place, shade};
use crate::backend::cpu::{Frame, blend};

const PLANES: usize = BLOCK_SIDE * BLOCK_SIDE;

#[derive(Clone)]
#[repr(align(32))]
struct Layer {
    /// By plane, column and row.
    planes: [[[Packed; 8]; 4]; PLANES],
    is_cut: bool,
}

impl Layer {
    const TRANSPARENT: Self = Self { planes: [[[0; 8]; 4]; PLANES], is_cut: false };

    #[inline(always)]
    fn reset(&mut self, color: Packed) {
        (self.planes[0], self.is_cut) = ([[color; 8]; 4], false);
    }

    #[inline(always)]
    fn cut(&mut self) {
        if !std::mem::replace(&mut self.is_cut, true) {
            self.planes = [self.planes[0]; PLANES];
        }
    }

    #[inline(always)]
    fn planes_in_use(&mut self) -> &mut [[[Packed; 8]; 4]] {
        &mut self.planes[..if self.is_cut { PLANES } else { 1 }]
    }

    #[inline(always)]
    fn draw_everywhere<S: Simd>(&mut self, source: Blocks<S>) {
        for plane in self.planes_in_use() {
            for (colors, source) in plane.iter_mut().zip(source) {
                over(source, u32x8::load_array_ref(source.simd, colors)).store_array(colors);
            }
        }
    }

    #[inline(always)]
    fn draw<S: Simd>(&mut self, source: Blocks<S>, mask: Mask<S>) {
        let was_cut = std::mem::replace(&mut self.is_cut, true);
        for (column, source) in source.into_iter().enumerate() {
            let rows: u32x8<S> = mask.0[column / 2].bitcast();
            let mut backdrop = u32x8::load_array_ref(rows.simd, &self.planes[0][column]);
            let mut blended = over(source, backdrop);
            for (index, plane) in self.planes.iter_mut().enumerate() {
                if was_cut {
                    backdrop = u32x8::load_array_ref(rows.simd, &plane[column]);
                    blended = over(source, backdrop);
                }
                let bit = (128 << (index / BLOCK_SIDE * 8)) >> (column % 2 * BLOCK_SIDE + index % BLOCK_SIDE);
                (rows & bit).simd_eq(0).select(backdrop, blended).store_array(&mut plane[column]);
            }
        }
    }
}

/// The canvas first. Layers above the open ones are kept for their memory.
pub(super) struct Planes(Vec<Layer>);

impl Default for Planes {
    fn default() -> Self {
        Self(vec![Layer::TRANSPARENT])
    }
}

impl Planes {
    #[inline(always)]
    pub fn composite<S: Simd>(&mut self, simd: S, frame: &Frame, base: Packed, steps: Steps, place: Place) {
        let (layers, mut depth) = (&mut self.0, 0);
        layers[0].reset(base);
        for (step, mask) in steps {
            let source = match step {
                Step::Color(color) => [u32x8::splat(simd, color); 4],
                Step::Shader(index) => shade(simd, frame, index, place),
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
                        place,
                        composite,
                        above.planes.as_flattened(),
                        below.planes_in_use().as_flattened_mut(),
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
        let Layer { planes, is_cut } = &self.0[0];
        if !is_cut {
            return BlockSums::of_blocks(four!(|column| u32x8::load_array_ref(simd, &planes[0][column])));
        }
        let mut sums = BlockSums::of_color(simd, 0);
        for plane in planes {
            sums.0 =
                four!(|column| sums.0[column].plus(Wide::of(u32x8::load_array_ref(simd, &plane[column]))));
        }
        sums
    }

    /// The canvas's planes: all sixteen, or one that stands for all.
    #[inline(always)]
    pub fn canvas(&mut self) -> &[[[Packed; 8]; 4]] {
        self.0[0].planes_in_use()
    }
}
