//! Compositing in `area` mode, where coverage scales each draw's colour.

use fearless_simd::prelude::*;
use fearless_simd::u32x8;

use crate::backend::cpu::cells::{Cells, Step};
use crate::backend::cpu::lanes::{Blocks, Packed, Wide, four, in_both_halves};
use crate::backend::cpu::shade::{Corner, shade};
use crate::backend::cpu::{Frame, blend};

/// The pixels of a cell's left or right half.
#[inline(always)]
pub(super) fn composite<S: Simd>(
    simd: S,
    frame: &Frame,
    cells: &Cells,
    cell: usize,
    half: usize,
    corner: Corner,
    layers_below: &mut Vec<[[Packed; 8]; 4]>,
) -> Blocks<S> {
    let mut layer = [Wide::of(u32x8::splat(simd, cells.bases[cell])); 4];
    for (step, mask) in cells.steps(cell) {
        let coverage: Option<u32x8<S>> = mask.map(
            #[inline(always)]
            |mask| mask.load(simd).0[half % 2].bitcast(),
        );
        match step {
            Step::Color(color) => draw(&mut layer, [Wide::of(u32x8::splat(simd, color)); 4], coverage),
            Step::Shader(index) => {
                let colors = shade(simd, frame, index, corner);
                draw(&mut layer, four!(|column| Wide::of(colors[column])), coverage);
            }
            Step::Push => {
                layers_below.push(four!(|column| layer[column].packed().to_array()));
                layer = [Wide::of(u32x8::splat(simd, 0)); 4];
            }
            Step::Pop(composite) => {
                let mut below = layers_below.pop().unwrap_or_default();
                blend::composite(
                    simd,
                    frame,
                    corner,
                    composite,
                    &four!(|column| layer[column].packed().to_array()),
                    &mut below,
                );
                layer = four!(|column| Wide::of(u32x8::load_array(simd, below[column])));
            }
        }
    }
    four!(|column| layer[column].packed())
}

#[inline(always)]
fn draw<S: Simd>(layer: &mut [Wide<S>; 4], source: [Wide<S>; 4], coverage: Option<u32x8<S>>) {
    *layer = match coverage {
        Some(bytes) => {
            four!(|column| source[column].scaled(in_both_halves(bytes, column)).over(layer[column]))
        }
        None => four!(|column| source[column].over(layer[column])),
    };
}
