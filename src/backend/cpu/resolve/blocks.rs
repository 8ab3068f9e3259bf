//! Compositing many translucent colours, block by block.
//!
//! Where small shapes pile up, as in a scatter plot, nearly every sample has a colour of its own, and each
//! shape covers little of the cell. So a block's 16 samples lie together, and a draw visits only the blocks
//! that it touches.

use fearless_simd::prelude::*;
use fearless_simd::u32x8;

use super::sums::BlockSums;
use crate::BlendMode;
use crate::backend::cpu::cells::{Step, Steps};
use crate::backend::cpu::lanes::{LaneSet, Mask, Packed, Wide, four, over, scale};
use crate::style::blend_mode::Composite;

/// Column by column.
const BLOCKS: usize = 32;
/// Each sample's bit in a block's `BlockBits`. That mirrors each row, which a sum does not mind.
const SAMPLE_BITS: [[u32; 8]; 2] = [
    [1, 2, 4, 8, 1 << 8, 2 << 8, 4 << 8, 8 << 8],
    [1 << 16, 2 << 16, 4 << 16, 8 << 16, 1 << 24, 2 << 24, 4 << 24, 8 << 24],
];

/// The upper and the lower half of each block.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Samples([[[Packed; 8]; 2]; BLOCKS]);

/// The canvas, and a layer.
#[derive(Default)]
pub(super) struct BlockCanvas([Samples; 2]);

impl BlockCanvas {
    /// `None` if a step is a paint, or a layer inside another.
    #[inline(always)]
    pub fn sum<S: Simd>(&mut self, simd: S, base: Packed, steps: Steps) -> Option<BlockSums<S>> {
        let ([canvas, layer], mut is_in_layer) = (&mut self.0, false);
        canvas.0 = [[[base; 8]; 2]; BLOCKS];
        for (step, mask) in steps {
            let top = if is_in_layer { &mut *layer } else { &mut *canvas };
            match (step, mask) {
                (Step::Color(color), Some(mask)) => top.draw(u32x8::splat(simd, color), mask.load(simd)),
                (Step::Color(color), None) => {
                    for colors in top.0.as_flattened_mut() {
                        over(u32x8::splat(simd, color), u32x8::load_array_ref(simd, colors))
                            .store_array(colors);
                    }
                }
                (Step::Push, _) if !is_in_layer => (*layer, is_in_layer) = (Samples::default(), true),
                (Step::Pop(Composite::Blend { mode: BlendMode::Normal, opacity }), _) => {
                    for (below, above) in canvas.0.as_flattened_mut().iter_mut().zip(layer.0.as_flattened()) {
                        let mut above = u32x8::load_array_ref(simd, above);
                        if opacity < 255 {
                            above = scale(above, fearless_simd::u16x16::splat(simd, opacity.into()));
                        }
                        over(above, u32x8::load_array_ref(simd, below)).store_array(below);
                    }
                    is_in_layer = false;
                }
                _ => return None,
            }
        }
        Some(canvas.sum(simd))
    }
}

impl Samples {
    #[inline(always)]
    fn draw<S: Simd>(&mut self, source: u32x8<S>, mask: Mask<S>) {
        let simd = source.simd;
        let (mut covered, mut touched) = ([[0; 8]; 4], 0);
        for (column, covered) in covered.iter_mut().enumerate() {
            let rows = mask.blocks(column);
            rows.store_array(covered);
            touched |= (rows.simd_ne(0).to_bitmask() as u32) << (8 * column);
        }
        for block in LaneSet::<BLOCKS>(touched) {
            let bits = u32x8::splat(simd, covered.as_flattened()[block]);
            for (colors, sample_bits) in self.0[block].iter_mut().zip(SAMPLE_BITS) {
                let backdrop = u32x8::load_array_ref(simd, colors);
                let is_outside = (bits & u32x8::load_array(simd, sample_bits)).simd_eq(0);
                is_outside.select(backdrop, over(source, backdrop)).store_array(colors);
            }
        }
    }

    #[inline(always)]
    fn sum<S: Simd>(&self, simd: S) -> BlockSums<S> {
        BlockSums(four!(|column| {
            let mut rows = [[u32x8::splat(simd, 0); 8]; 2];
            for (row, [upper, lower]) in self.0[8 * column..][..8].iter().enumerate() {
                let sums = Wide::of(u32x8::load_array_ref(simd, upper))
                    .plus(Wide::of(u32x8::load_array_ref(simd, lower)));
                (rows[0][row], rows[1][row]) = (sums.0.bitcast(), sums.1.bitcast());
            }
            Wide(totals(rows[0]).bitcast(), totals(rows[1]).bitcast())
        }))
    }
}

/// Lane `i` is the sum of all lanes of vector `i`. Each round adds neighbouring lanes, of two vectors at once.
#[inline(always)]
fn totals<S: Simd>(vectors: [u32x8<S>; 8]) -> u32x8<S> {
    let pairs = four!(|pair| fold(vectors[2 * pair], vectors[2 * pair + 1]));
    fold(fold(pairs[0], pairs[1]), fold(pairs[2], pairs[3]))
}

#[inline(always)]
fn fold<S: Simd>(first: u32x8<S>, second: u32x8<S>) -> u32x8<S> {
    let (even, odd) = first.deinterleave(second);
    even + odd
}
