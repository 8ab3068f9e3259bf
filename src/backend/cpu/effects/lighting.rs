//! Diffuse and specular lighting.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};

use super::lanes::*;
use super::rows::{ALPHA, Row, Source, Spare};
use crate::backend::cpu::lanes::unrolled;
use crate::display_list::effects::{Lighting, ONE};

type Vectors<S> = [Lanes<S>; 3];

#[inline(always)]
pub(super) fn light<S: Simd>(
    simd: S,
    lighting: &Lighting,
    source: &Source,
    spare: &mut Spare,
    row: &mut Row,
) {
    let [first, second, third, _] = &mut spare.rows[0];
    let (left, y, chunks, wider) =
        (row.columns.start, row.y, row.chunks, row.columns.start - 1..row.columns.end + 1);
    let heights = [
        source.row(ALPHA, wider.clone(), y - 1, first),
        source.row(ALPHA, wider.clone(), y, second),
        source.row(ALPHA, wider, y + 1, third),
    ];
    let mut output = row.all_channels();
    for index in 0..chunks {
        let start = index * LANES;
        let [[a, b, c], [d, centre, f], [g, h, i]] = unrolled!([0, 1, 2], |down| unrolled!(
            [0, 1, 2],
            |right| load_at(simd, heights[down], start + right)
        ));
        // Sobel's operator.
        let (across, down) = (a + d + d + g - c - f - f - i, a + b + b + c - g - h - h - i);
        let normal = unit([
            across * lighting.normal[0],
            down * lighting.normal[1],
            Lanes::splat(simd, lighting.normal[2]),
        ]);
        let to_light = unit([
            Lanes::from_fn(
                simd,
                #[inline(always)]
                |lane| (lighting.to_light[0].at(left + (start + lane) as i32) >> 32) as i32,
            ),
            Lanes::splat(simd, (lighting.to_light[1].at(y) >> 32) as i32),
            lighting.light_height - mul(centre, Lanes::splat(simd, lighting.surface_height)),
        ]);
        let facing =
            if lighting.is_specular { unit([to_light[0], to_light[1], to_light[2] + ONE]) } else { to_light };
        let mut share = by_cosine(&lighting.reflection, normal, facing);
        if let Some((against, strengths)) = &lighting.beam {
            let against = unrolled!([0, 1, 2], |part| Lanes::splat(simd, against[part]));
            share = mul(share, by_cosine(strengths, to_light, against));
        }
        let gains = &lighting.gains;
        let [r, g, b] = unrolled!([0, 1, 2], |c| finish(&gains[c], share * gains[c].weights[0]));
        let alpha = if lighting.is_specular { r.max(g).max(b) } else { Lanes::splat(simd, ONE) };
        store_pixels([r, g, b, alpha], &mut output, index);
    }
}

/// The vectors of length [`ONE`] that point the same way.
#[inline(always)]
fn unit<S: Simd>(vectors: Vectors<S>) -> Vectors<S> {
    let sizes = unrolled!([0, 1, 2], |part| vectors[part].abs().bitcast::<u32x16<S>>());
    let spare_bits = leading_zeros(sizes[0] | sizes[1] | sizes[2] | 1);
    let [x, y, z] = unrolled!([0, 1, 2], |part| (sizes[part] << spare_bits >> 18).bitcast::<Lanes<S>>());
    let length = Whole::new(root(x * x + y * y + z * z));
    unrolled!([0, 1, 2], |part| {
        let (size, sign) = (length.ratio([x, y, z][part]), vectors[part] >> 31);
        (size ^ sign) - sign
    })
}

/// From the exponent of an `f32`. Clearing the bit below each set one keeps the conversion from rounding
/// up to the next power of two.
#[inline(always)]
fn leading_zeros<S: Simd>(values: u32x16<S>) -> u32x16<S> {
    let floats: f32x16<S> = (values & !(values >> 1)).bitcast::<Lanes<S>>().to_float();
    (127 + 31) - (floats.bitcast::<u32x16<S>>() >> 23 & 255)
}

#[inline(always)]
fn by_cosine<S: Simd>(table: &[i32], a: Vectors<S>, b: Vectors<S>) -> Lanes<S> {
    let [x, y, z] = unrolled!([0, 1, 2], |part| a[part] - b[part]);
    let cosine = ((1 << 20) - ((x * x + y * y + z * z) >> 9)).max(0);
    let (from, to) = (look_up(table, cosine >> 8), look_up(table, (cosine >> 8) + 1));
    from + (((to - from) * (cosine & 255) + 128) >> 8)
}
