//! Diffuse and specular lighting.

use super::{Pixel, Source, mul, ratio, weigh};
use crate::display_list::effects::{Lighting, ONE, Table};

type Vector = [i32; 3];

pub(super) fn light(lighting: &Lighting, source: &Source, x: i32, y: i32) -> Pixel {
    let height = |right: i32, down: i32| source.at(x + right, y + down)[3];
    // Sobel's operator.
    let column = |right: i32| height(right, -1) + 2 * height(right, 0) + height(right, 1);
    let row = |down: i32| height(-1, down) + 2 * height(0, down) + height(1, down);
    let [across, down, up] = lighting.normal;
    let normal = unit([(column(-1) - column(1)) * across, (row(-1) - row(1)) * down, up]);
    let to_light = unit([
        (lighting.to_light[0].at(x) >> 32) as i32,
        (lighting.to_light[1].at(y) >> 32) as i32,
        lighting.light_height - mul(height(0, 0), lighting.surface_height),
    ]);
    let halfway = || unit([to_light[0], to_light[1], to_light[2] + ONE]);
    let mut share =
        by_cosine(&lighting.reflection, normal, if lighting.is_specular { halfway() } else { to_light });
    if let Some((against, strengths)) = &lighting.beam {
        share = mul(share, by_cosine(strengths, to_light, *against));
    }
    let [r, g, b] = lighting.gains.each_ref().map(|gain| weigh(gain, [share]));
    [r, g, b, if lighting.is_specular { r.max(g).max(b) } else { ONE }]
}

/// The vector of length [`ONE`] that points the same way.
fn unit(vector: Vector) -> Vector {
    let sizes = vector.map(i32::unsigned_abs);
    // The largest part gets 14 bits, so that the squares fit.
    let spare_bits = (sizes[0] | sizes[1] | sizes[2] | 1).leading_zeros();
    let sizes = sizes.map(|size| (size << spare_bits >> 18) as i32);
    let length = sizes.iter().map(|size| size * size).sum::<i32>().isqrt().max(1);
    std::array::from_fn(|part| vector[part].signum() * ratio(sizes[part], length))
}

/// The cosine comes from the distance between the two unit vectors. Near 1, where a high exponent
/// magnifies every error, that is far more exact than their product.
fn by_cosine(table: &Table, a: Vector, b: Vector) -> i32 {
    let squared: i64 = (0..3).map(|part| i64::from(a[part] - b[part]).pow(2)).sum();
    let cosine = ((1 << 20) - (squared >> 9)).max(0) as i32;
    let (from, to) = (table[cosine as usize / 256], table[cosine as usize / 256 + 1]);
    from + (((to - from) * (cosine % 256) + 128) >> 8)
}
