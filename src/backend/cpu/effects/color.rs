//! Operations on the colour of each pixel by itself.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::lanes::*;
use super::rows::{ALPHA, Row, Source, Spare};
use crate::backend::cpu::lanes::four;
use crate::display_list::effects::{CHANNEL_BITS, ONE, Table, WeightedSum};

/// A drawn image is only ever widened where it is visible.
#[inline(always)]
pub(super) fn widen<S: Simd>(simd: S, source: &Source, row: &mut Row) {
    let words = source.bytes_from(row.columns.start, row.y).as_chunks::<LANES>().0;
    for channel in row.channels() {
        for (chunk, words) in row.chunks_of(channel).iter_mut().zip(words) {
            let bytes: Lanes<S> =
                (u32x16::load_array_ref(simd, words) >> (8 * channel as u32) & 255).bitcast();
            // 16,448 is 64·256 + 64.
            store((bytes << 6) + ((bytes + 2) >> 2), chunk);
        }
    }
}

#[inline(always)]
pub(super) fn narrow<S: Simd>(simd: S, source: &Source, spare: &mut Spare, row: &mut Row) {
    let channels = source.all_under(row, &mut spare.rows[0]);
    for (index, words) in row.words.chunks_mut(LANES).enumerate() {
        let pixels = load_pixels(simd, &channels, index);
        let [r, g, b, a] = four!(|c| ((pixels[c] << 8) - pixels[c] + ONE / 2) >> CHANNEL_BITS);
        let packed: u32x16<S> = (r | g << 8 | b << 16 | a << 24).bitcast();
        match <&mut [u32; LANES]>::try_from(&mut *words) {
            Ok(whole) => packed.store_array(whole),
            Err(_) => words.copy_from_slice(&packed.as_array()[..words.len()]),
        }
    }
}

pub(super) fn flood(color: &[i32; 4], row: &mut Row) {
    row.channels().for_each(|channel| row.channel(channel).fill(color[channel] as u16));
}

/// Hands `recolor` straight colours, and stores what it gives.
#[inline(always)]
fn for_each_color<S: Simd>(
    simd: S,
    source: &Source,
    spare: &mut Spare,
    row: &mut Row,
    recolor: impl Fn(Pixels<S>) -> Pixels<S>,
) {
    let (channels, chunks) = (source.all_under(row, &mut spare.rows[0]), row.chunks);
    let mut output = row.all_channels();
    // Most of an image is runs of one colour. While the pixels stay the same, so do the results.
    let mut known: Option<(Pixels<S>, Pixels<S>)> = None;
    for index in 0..chunks {
        let pixels = load_pixels(simd, &channels, index);
        let result = match known {
            Some((before, result)) if are_equal(before, pixels) => result,
            _ => recolor(straight(pixels)),
        };
        known = Some((pixels, result));
        store_pixels(result, &mut output, index);
    }
}

#[inline(always)]
fn are_equal<S: Simd>(a: Pixels<S>, b: Pixels<S>) -> bool {
    (a[0] ^ b[0] | a[1] ^ b[1] | a[2] ^ b[2] | a[3] ^ b[3]).simd_eq(0).all_true()
}

#[inline(always)]
pub(super) fn straighten<S: Simd>(simd: S, source: &Source, spare: &mut Spare, row: &mut Row) {
    for_each_color(simd, source, spare, row, std::convert::identity);
}

#[inline(always)]
pub(super) fn matrix<S: Simd>(
    simd: S,
    sums: &[WeightedSum; 4],
    source: &Source,
    spare: &mut Spare,
    row: &mut Row,
) {
    if source.reading.is_black {
        return matrix_of_black(simd, sums, source, spare, row);
    }
    let weights = four!(|channel| four!(|column| sums[channel].weights[column]));
    for_each_color(
        simd,
        source,
        spare,
        row,
        #[inline(always)]
        |[r, g, b, a]| {
            premultiplied(four!(|channel| {
                let weights = weights[channel];
                finish(&sums[channel], r * weights[0] + g * weights[1] + b * weights[2] + a * weights[3])
            }))
        },
    );
}

/// Shadows are made by a matrix of an alpha, of which only one column counts.
#[inline(always)]
fn matrix_of_black<S: Simd>(
    simd: S,
    sums: &[WeightedSum; 4],
    source: &Source,
    spare: &mut Spare,
    row: &mut Row,
) {
    let alphas = source.under(ALPHA, row, &mut spare.rows[0][ALPHA]);
    for channel in row.channels() {
        let (weight, alpha_weight) = (sums[channel].weights[ALPHA], sums[ALPHA].weights[ALPHA]);
        for (chunk, alpha) in row.chunks_of(channel).iter_mut().zip(alphas) {
            let before = load(simd, alpha);
            let after = finish(&sums[ALPHA], before * alpha_weight);
            store(
                if channel == ALPHA { after } else { mul(finish(&sums[channel], before * weight), after) },
                chunk,
            );
        }
    }
}

#[inline(always)]
pub(super) fn transfer<S: Simd>(
    simd: S,
    tables: &[Option<Table>; 4],
    source: &Source,
    spare: &mut Spare,
    row: &mut Row,
) {
    for_each_color(
        simd,
        source,
        spare,
        row,
        #[inline(always)]
        |mut color| {
            for (channel, table) in color.iter_mut().zip(tables) {
                if let Some(table) = table {
                    *channel = look_up(table, mul(*channel, Lanes::splat(simd, table.len() as i32 - 1)));
                }
            }
            premultiplied(color)
        },
    );
}
