//! The operators of `feComposite`.

use fearless_simd::prelude::*;

use super::lanes::*;
use super::rows::{ALPHA, Row, Source, Spare};
use crate::display_list::effects::{Factor, ONE, WeightedSum};

#[inline(always)]
pub(super) fn porter_duff<S: Simd>(
    simd: S,
    factors: [Factor; 2],
    inputs: &[Source; 2],
    spare: &mut Spare,
    row: &mut Row,
) {
    let [for_source, for_backdrop] = &mut spare.rows;
    let (source, backdrop) = (inputs[0].all_under(row, for_source), inputs[1].all_under(row, for_backdrop));
    let chunks = row.chunks;
    let mut output = row.all_channels();
    for index in 0..chunks {
        let of_source = load(simd, &backdrop[ALPHA][index]) * factors[0].per_alpha + factors[0].base;
        let of_backdrop = load(simd, &source[ALPHA][index]) * factors[1].per_alpha + factors[1].base;
        for (channel, output) in output.iter_mut().enumerate() {
            if let Some(chunk) = output.get_mut(index) {
                let (s, d) = (load(simd, &source[channel][index]), load(simd, &backdrop[channel][index]));
                store((mul(s, of_source) + mul(d, of_backdrop)).min(ONE), chunk);
            }
        }
    }
}

#[inline(always)]
pub(super) fn arithmetic<S: Simd>(
    simd: S,
    sum: &WeightedSum,
    inputs: &[Source; 2],
    spare: &mut Spare,
    row: &mut Row,
) {
    let [for_source, for_backdrop] = &mut spare.rows;
    let (of_product, of_source, of_backdrop) = (sum.weights[0], sum.weights[1], sum.weights[2]);
    for channel in row.channels() {
        let source = inputs[0].under(channel, row, &mut for_source[0]);
        let backdrop = inputs[1].under(channel, row, &mut for_backdrop[0]);
        for ((chunk, s), d) in row.chunks_of(channel).iter_mut().zip(source).zip(backdrop) {
            let (s, d) = (load(simd, s), load(simd, d));
            store(finish(sum, mul(s, d) * of_product + s * of_source + d * of_backdrop), chunk);
        }
    }
    keep_within_alpha(simd, row);
}

/// No channel of a premultiplied colour may be above its alpha.
#[inline(always)]
pub(super) fn keep_within_alpha<S: Simd>(simd: S, row: &mut Row) {
    let [r, g, b, alphas] = row.all_channels();
    for channel in [r, g, b] {
        for (chunk, alpha) in channel.iter_mut().zip(&*alphas) {
            let alpha = fearless_simd::u16x16::load_array_ref(simd, alpha);
            alpha.min(*chunk).store_array(chunk);
        }
    }
}
