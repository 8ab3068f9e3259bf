//! Compositing paints straight onto the pixels, in stretches of cells that no edge crosses.
//!
//! All of a pixel's samples are alike there, in every mode, so none needs to be stored or summed.

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u8x32, u32x8};

use super::rows::Rows;
use crate::backend::Target;
use crate::backend::cpu::cells::{Cells, Demand, Step};
use crate::backend::cpu::grid::MOST_CELLS;
use crate::backend::cpu::lanes::over;
use crate::backend::cpu::shade::{Corner, shade_with};
use crate::backend::cpu::{Frame, out_of_line};
use crate::geometry::PixelRect;
use crate::style::color::Premultiplied;

/// The pixels that `shade_with` gives at a time. A row of them is one vector.
const SHADED_COLUMNS: usize = 8;
const SHADED_ROWS: usize = 4;

/// The end of the stretch that starts at a cell, if it has paints, and no masks or layers.
#[inline(always)]
pub(super) fn find(cells: &Cells, first: usize) -> Option<usize> {
    let is_plain =
        |(step, mask): (Step, Option<_>)| mask.is_none() && matches!(step, Step::Color(_) | Step::Shader(_));
    if cells.demand(first) != Demand::Anything || !cells.steps(first).all(is_plain) {
        return None;
    }
    for cell in (first + 1..MOST_CELLS).filter(|&cell| !cells.share_a_list(cell - 1, cell)) {
        let mut steps = cells.steps(cell);
        for (step, _) in cells.steps(first) {
            if !matches!(steps.next(), Some((same, None)) if same == step) {
                return Some(cell);
            }
        }
        if steps.next().is_some() {
            return Some(cell);
        }
    }
    Some(MOST_CELLS)
}

/// Draws a cell's steps on the pixels of its stretch, which hold their base colours.
#[inline(always)]
pub(super) fn draw<S: Simd>(
    simd: S,
    frame: &Frame,
    cells: &Cells,
    cell: usize,
    rect: PixelRect,
    rows: &mut Rows,
    target: &mut Target,
) {
    for (step, _) in cells.steps(cell) {
        match step {
            Step::Shader(index) => out_of_line!(simd, draw_shader(simd, frame, index, rect, rows, target)),
            Step::Color(color) => {
                for y in rect.top..rect.bottom {
                    for pixels in target.pixels(rect.left, y, rect.width()).chunks_mut(SHADED_COLUMNS) {
                        blend(u32x8::splat(simd, color), pixels);
                    }
                }
            }
            Step::Push | Step::Pop(_) => {}
        }
    }
}

#[inline(always)]
fn draw_shader<S: Simd>(
    simd: S,
    frame: &Frame,
    index: u32,
    rect: PixelRect,
    rows: &mut Rows,
    target: &mut Target,
) {
    let shader = &frame.list.shaders[index as usize];
    let texture = &frame.textures[shader.texture as usize];
    if out_of_line!(simd, rows.draw(simd, shader, texture, rect, target)) {
        return;
    }
    let shader = shader.transposed();
    for top in (rect.top..rect.bottom).step_by(SHADED_ROWS) {
        for left in (rect.left..rect.right).step_by(SHADED_COLUMNS) {
            // With x and y swapped, the columns that come out are rows.
            let shaded = shade_with(simd, &shader, texture, Corner { left: top, top: left, block_bits: 0 });
            for (y, colors) in (top..rect.bottom).zip(shaded) {
                blend(colors, target.pixels(left, y, SHADED_COLUMNS.min((rect.right - left) as usize)));
            }
        }
    }
}

#[inline(always)]
pub(super) fn blend_row<S: Simd>(simd: S, source: &[Premultiplied], pixels: &mut [Premultiplied]) {
    let ((vectors, rest), (whole, last)) =
        (source.as_flattened().as_chunks(), pixels.as_chunks_mut::<SHADED_COLUMNS>());
    for (source, pixels) in vectors.iter().zip(whole) {
        let colors: u32x8<S> = u8x32::load_array_ref(simd, source).bitcast();
        if (colors >> 24).simd_eq(255).all_true() {
            pixels.as_flattened_mut().copy_from_slice(source);
        } else {
            blend(colors, pixels);
        }
    }
    // A stretch of `ssaa4` often ends in half a vector.
    if let (Ok(source), Ok(bytes)) = (rest.try_into(), <&mut [u8; 16]>::try_from(last.as_flattened_mut())) {
        let (source, backdrop) = (u8x16::load_array_ref(simd, source), u8x16::load_array_ref(simd, bytes));
        let blended = over(source.combine(source).bitcast(), backdrop.combine(backdrop).bitcast());
        blended.to_bytes().split().0.store_array(bytes);
    } else if !rest.is_empty() {
        let mut padded = [0; 32];
        padded[..rest.len()].copy_from_slice(rest);
        blend(u8x32::load_array(simd, padded).bitcast(), last);
    }
}

/// Blends onto a vector's worth of pixels, or fewer.
#[inline(always)]
fn blend<S: Simd>(source: u32x8<S>, pixels: &mut [Premultiplied]) {
    let bytes = pixels.as_flattened_mut();
    if let Ok(whole) = <&mut [u8; 32]>::try_from(&mut *bytes) {
        return over(source, u8x32::load_array_ref(source.simd, whole).bitcast())
            .to_bytes()
            .store_array(whole);
    }
    let mut padded = [0; 32];
    padded[..bytes.len()].copy_from_slice(bytes);
    let blended = over(source, u8x32::load_array(source.simd, padded).bitcast()).to_bytes();
    bytes.copy_from_slice(&blended.as_array()[..bytes.len()]);
}
