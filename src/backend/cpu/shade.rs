//! Gradients and images, a column of eight blocks at a time.
//!
//! Blocks outside a draw's bounds get meaningless colours, which its mask hides.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8, u16x16, u32x8};

use super::blend::channels;
use super::lanes::{Blocks, Wide, four, in_both_halves, pack, scale, to_f64, to_nearest_i32};
use super::{Frame, out_of_line, sweep_gradient};
use crate::backend::memory::Texels;
use crate::display_list::{Course, GradientLookup, ImageLookup, Lookup, Plane, Radial, Shader};
use crate::{ImageQuality, Spread};

/// The bound on both sides of a vector whose length is found in `f32`.
pub(super) const SHORT_LENGTH: u32 = 1 << 20;

/// Where 4 × 8 blocks lie.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    /// The pixel of the first block.
    pub left: i32,
    pub top: i32,
    /// The logarithm of the number of blocks along a pixel's side.
    pub block_bits: u32,
}

pub(super) fn shade<S: Simd>(simd: S, frame: &Frame, index: u32, corner: Corner) -> Blocks<S> {
    let shader = &frame.list.shaders[index as usize];
    let texture = &frame.textures[shader.texture as usize];
    out_of_line!(simd, shade_with(simd, shader, texture, corner))
}

#[inline(always)]
pub(super) fn shade_with<S: Simd>(simd: S, shader: &Shader, texture: &Texels, corner: Corner) -> Blocks<S> {
    let colors = match &shader.lookup {
        Lookup::Gradient(lookup) => gradient(simd, lookup, texture, corner),
        Lookup::Image(lookup) if lookup.quality == ImageQuality::Bicubic => {
            bicubic_image(simd, lookup, texture, corner)
        }
        Lookup::Image(lookup) => image(simd, lookup, texture, corner),
    };
    if shader.opacity == 255 {
        return colors;
    }
    four!(|column| scale(colors[column], u16x16::splat(simd, shader.opacity.into())))
}

impl Shader {
    /// The shader that has at (y, x) what this one has at (x, y).
    pub(super) fn transposed(&self) -> Self {
        let swap = |plane: Plane| Plane { per_column: plane.per_row, per_row: plane.per_column, ..plane };
        let lookup = match self.lookup {
            Lookup::Image(image) => {
                Lookup::Image(ImageLookup { u: swap(image.u), v: swap(image.v), ..image })
            }
            Lookup::Gradient(gradient) => Lookup::Gradient(GradientLookup {
                base: swap(gradient.base),
                course: match gradient.course {
                    Course::Linear => Course::Linear,
                    Course::Radial(radial) => {
                        Course::Radial(Radial { u: swap(radial.u), v: swap(radial.v), ..radial })
                    }
                    Course::Sweep(point) => Course::Sweep(point.map(swap)),
                },
                ..gradient
            }),
        };
        Self { lookup, ..*self }
    }
}

/// A plane's value in every block. The low and high words are summed apart, with a carry between them.
#[inline(always)]
fn evaluate<S: Simd>(simd: S, plane: &Plane, corner: Corner) -> [i32x8<S>; 4] {
    let rows = u32x8::from_fn(
        simd,
        #[inline(always)]
        |row| row as u32,
    ) >> corner.block_bits;
    let per_row_low = plane.per_row as u32;
    let low = rows * per_row_low;
    // What `low` has carried out, from products of 16 bits, as there is no high multiplication.
    let spill = (rows * (per_row_low >> 16) + ((rows * (per_row_low & 0xffff)) >> 16)) >> 16;
    let high = rows * (plane.per_row >> 32) as u32 + spill;
    four!(|column| {
        let start = plane.with_fraction_at(corner.left + (column >> corner.block_bits) as i32, corner.top);
        // `low + start` carries if `low` is more than the room above `start`. A comparison gives −1.
        let carries = low.simd_gt(!(start as u32)).to_vector();
        (high + (start >> 32) as u32).bitcast::<i32x8<S>>() - carries
    })
}

/// Indices out of range give the last texel.
#[inline(always)]
fn gather<S: Simd>(texture: &Texels, indices: u32x8<S>) -> u32x8<S> {
    let texels = texture.pixels;
    let Some(last) = texels.len().checked_sub(1) else { return indices };
    let indices = indices.min(last.min(u32::MAX as usize) as u32);
    u32x8::from_fn(
        indices.simd,
        #[inline(always)]
        |lane| pack(texels[indices[lane] as usize]),
    )
}

#[inline(always)]
fn gradient<S: Simd>(simd: S, lookup: &GradientLookup, ramp: &Texels, corner: Corner) -> Blocks<S> {
    let mut offsets = evaluate(simd, &lookup.base, corner);
    let mut painted = [i32x8::splat(simd, -1); 4];
    if let Course::Sweep(point) = &lookup.course {
        offsets = sweep_offsets(simd, point, lookup.base.at(0, 0), corner);
    }
    if let Course::Radial(radial) = &lookup.course {
        let (us, vs) = (evaluate(simd, &radial.u, corner), evaluate(simd, &radial.v, corner));
        for column in 0..4 {
            offsets[column] += signed_root(radial, us[column], vs[column]);
            if radial.is_cone {
                painted[column] = us[column].simd_ge(vs[column].abs()).to_vector();
            }
        }
    }
    let mut colors = [u32x8::splat(simd, 0); 4];
    for (column, offsets) in offsets.into_iter().enumerate() {
        colors[column] = gather(ramp, ramp_indices(lookup, ramp, offsets)) & painted[column].cast_unsigned();
    }
    colors
}

#[inline(always)]
pub(super) fn ramp_indices<S: Simd>(lookup: &GradientLookup, ramp: &Texels, offsets: i32x8<S>) -> u32x8<S> {
    let (bits, steps) = (lookup.fraction_bits, ramp.width as i32 - 2);
    let step = match lookup.spread {
        Spread::Pad => ((offsets.max(-1).min(1 << bits) << steps.trailing_zeros()) >> bits).max(-1),
        _ => ((offsets & ((1 << bits) - 1)) << steps.trailing_zeros()) >> bits,
    };
    // The lowest bit of the lap, copied to all 32. With it, `^` counts the steps backwards.
    let in_odd_lap = (offsets << (31 - bits)) >> 31;
    let step = if lookup.spread == Spread::Reflect { step ^ (in_odd_lap & (steps - 1)) } else { step };
    // A ramp has the colours before and after the gradient in its first and last texel.
    (step + 1).bitcast()
}

fn sweep_offsets<S: Simd>(simd: S, [u, v]: &[Plane; 2], full_turn: i32, corner: Corner) -> [i32x8<S>; 4] {
    out_of_line!(simd, {
        let mut offsets = evaluate(simd, u, corner);
        for (offset, v) in offsets.iter_mut().zip(evaluate(simd, v, corner)) {
            *offset = sweep_gradient::offsets(*offset, v, full_turn);
        }
        offsets
    })
}

#[inline(always)]
pub(super) fn signed_root<S: Simd>(radial: &Radial, u: i32x8<S>, v: i32x8<S>) -> i32x8<S> {
    let roots = if !radial.is_cone && (u.abs() | v.abs()).cast_unsigned().simd_lt(SHORT_LENGTH).all_true() {
        short_length(u, v)
    } else {
        // The squares are exact in `f64`, so the whole part of their root is too.
        let (u, v) = (to_f64(u), to_f64(v));
        to_nearest_i32((if radial.is_cone { u * u - v * v } else { u * u + v * v }).sqrt().floor())
    };
    if radial.subtracts_root { -roots } else { roots }
}

/// Below [`SHORT_LENGTH`] the root in `f32` is within ½. Rounded, it is right or one too many, and wrapping integers tell which.
#[inline(always)]
pub(super) fn short_length<S: Simd>(u: i32x8<S>, v: i32x8<S>) -> i32x8<S> {
    let (x, y) = (u.to_float::<f32x8<S>>(), v.to_float::<f32x8<S>>());
    let rounded: i32x8<S> = ((x * x + y * y).sqrt() + 0.5).to_int();
    // The sign of u² + v² − rounded², whose true value is small however the products wrap.
    rounded + ((u * u + (v - rounded) * (v + rounded)) >> 31)
}

#[inline(always)]
fn image<S: Simd>(simd: S, lookup: &ImageLookup, texture: &Texels, corner: Corner) -> Blocks<S> {
    let (us, vs) = (evaluate(simd, &lookup.u, corner), evaluate(simd, &lookup.v, corner));
    let mut colors = [u32x8::splat(simd, 0); 4];
    for (column, color) in colors.iter_mut().enumerate() {
        let (u, v) = (us[column] - (texture.corner[0] << 8), vs[column] - (texture.corner[1] << 8));
        let [left, right] = neighbours(u, texture.width, lookup.spread);
        let [above, below] = neighbours(v, texture.height, lookup.spread);
        let (above, below) = (above * texture.width, below * texture.width);
        *color = gather(texture, above + left);
        if lookup.quality != ImageQuality::Nearest && !((u | v) & 255).simd_eq(0).all_true() {
            let upper = interpolate(Wide::of(*color), Wide::of(gather(texture, above + right)), u);
            let lower = interpolate(
                Wide::of(gather(texture, below + left)),
                Wide::of(gather(texture, below + right)),
                u,
            );
            *color = interpolate(upper, lower, v).packed();
        }
    }
    colors
}

/// The index of the texel at each place, kept within a texture that is not empty.
#[inline(always)]
pub(super) fn nearest_indices<S: Simd>(
    u: i32x8<S>,
    v: i32x8<S>,
    spread: Spread,
    texture: &Texels,
) -> u32x8<S> {
    let [column, _] = neighbours(u - (texture.corner[0] << 8), texture.width, spread);
    let [row, _] = neighbours(v - (texture.corner[1] << 8), texture.height, spread);
    (row * texture.width + column).min((texture.pixels.len() - 1).min(u32::MAX as usize) as u32)
}

/// The texel at each place on one axis, and the next.
#[inline(always)]
fn neighbours<S: Simd>(places: i32x8<S>, size: u32, spread: Spread) -> [u32x8<S>; 2] {
    let last = (size - 1).min(i32::MAX as u32) as i32;
    if spread == Spread::Pad {
        let texels = places >> 8;
        return [texels.max(0).min(last).bitcast(), (texels + 1).max(0).min(last).bitcast()];
    }
    let period = if spread == Spread::Reflect { size.saturating_mul(2) } else { size };
    // The texel is below 2²⁴, so the quotient in `f32` is exact.
    let texels: u32x8<S> = places.bitcast::<u32x8<S>>() >> 8;
    let laps: i32x8<S> = (texels.bitcast::<i32x8<S>>().to_float::<f32x8<S>>() / period as f32).to_int();
    let first = texels - laps.bitcast::<u32x8<S>>() * period;
    // Unsigned, the second is vast unless `first` is the last texel, and then it is 0.
    let next = (first + 1).min(first + 1 - period);
    if spread == Spread::Reflect {
        // `!i + period` is `period − 1 − i`.
        [first.min(!first + period), next.min(!next + period)]
    } else {
        [first, next]
    }
}

/// Only whole images are bicubic, so the texels start at the origin.
fn bicubic_image<S: Simd>(simd: S, lookup: &ImageLookup, texture: &Texels, corner: Corner) -> Blocks<S> {
    out_of_line!(simd, {
        let (us, vs) = (evaluate(simd, &lookup.u, corner), evaluate(simd, &lookup.v, corner));
        let mut colors = [u32x8::splat(simd, 0); 4];
        for (color, (u, v)) in colors.iter_mut().zip(us.into_iter().zip(vs)) {
            let columns = spline_taps(u, texture.width, lookup.spread);
            let mut sums = [i32x8::splat(simd, 1 << 19); 4];
            for (row, row_weight) in spline_taps(v, texture.height, lookup.spread) {
                for (column, column_weight) in columns {
                    let texel = channels(gather(texture, row * texture.width + column));
                    sums = four!(|c| sums[c] + texel[c] * (row_weight * column_weight));
                }
            }
            let alpha = (sums[3] >> 20).min(255).max(0);
            let [r, g, b, a] = four!(|c| (sums[c] >> 20).max(0).min(alpha));
            *color = (r | g << 8 | b << 16 | a << 24).bitcast();
        }
        colors
    })
}

/// The four texels from each place on one axis, with Catmull-Rom's weights in 1/1024.
#[inline(always)]
fn spline_taps<S: Simd>(places: i32x8<S>, size: u32, spread: Spread) -> [(u32x8<S>, i32x8<S>); 4] {
    let (w, rest) = (places & 255, -(places & 255) + 256);
    let [a, c, d] = [w * rest * rest, w * (w * 1024 - w * w * 3 + 65_536), w * w * rest];
    let [a, c, d] = [-((a + 16_384) >> 15), (c + 16_384) >> 15, -((d + 16_384) >> 15)];
    let ([first, second], [third, fourth]) =
        (neighbours(places, size, spread), neighbours(places + 512, size, spread));
    [(first, a), (second, -(a + c + d) + 1024), (third, c), (fourth, d)]
}

/// Weighted by the low byte of each place.
#[inline(always)]
fn interpolate<S: Simd>(from: Wide<S>, to: Wide<S>, places: i32x8<S>) -> Wide<S> {
    Wide(from.0 << 8, from.1 << 8).plus(to.minus(from).times(in_both_halves(places.bitcast(), 0))).rounded(8)
}
