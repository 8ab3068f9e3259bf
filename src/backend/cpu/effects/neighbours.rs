//! Operations that make a pixel of others: convolution, morphology, edge modes and displacement.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::u16x16;

use super::composite::keep_within_alpha;
use super::lanes::*;
use super::rows::{ALPHA, Row, Source, Spare};
use crate::display_list::effects::{Convolution, ONE};
use crate::effect::EdgeMode;
use crate::geometry::{Axis, PixelRect};

#[inline(always)]
pub(super) fn convolve<S: Simd>(
    simd: S,
    convolution: &Convolution,
    source: &Source,
    spare: &mut Spare,
    row: &mut Row,
) {
    let Convolution { taps, sum, preserves_alpha } = convolution;
    let (sums, [for_taps, .., for_alpha]) = (&mut spare.sums, &mut spare.rows[0]);
    let columns = row.columns.start + taps.left..row.columns.end + taps.right - 1;
    for channel in row.channels().filter(|&channel| channel != ALPHA || !preserves_alpha) {
        sums.clear();
        sums.resize(row.chunks, [0; LANES]);
        let lines = sum.weights.chunks(taps.width()).zip(row.y + taps.top..);
        for (weights, y) in lines.filter(|&(_, y)| source.has(channel, y)) {
            let values = source.row(channel, columns.clone(), y, for_taps);
            for (sums, start) in sums.iter_mut().zip((0..).step_by(LANES)) {
                let mut total = Lanes::load_array_ref(simd, sums);
                for (&weight, x) in weights.iter().zip(start..) {
                    total += load_at(simd, values, x) * weight;
                }
                total.store_array(sums);
            }
        }
        for (chunk, sums) in row.chunks_of(channel).iter_mut().zip(&*sums) {
            store(finish(sum, Lanes::load_array_ref(simd, sums)), chunk);
        }
    }
    if !preserves_alpha {
        return keep_within_alpha(simd, row);
    }
    let alphas = source.under(ALPHA, row, for_alpha);
    let [r, g, b, a] = row.all_channels();
    a.copy_from_slice(alphas);
    for channel in [r, g, b] {
        for (chunk, alpha) in channel.iter_mut().zip(alphas) {
            store(mul(load(simd, chunk), load(simd, alpha)), chunk);
        }
    }
}

#[inline(always)]
pub(super) fn extreme<S: Simd>(
    simd: S,
    step: [i32; 2],
    is_greater: bool,
    source: &Source,
    spare: &mut Spare,
    row: &mut Row,
) {
    let [for_own, for_other, ..] = &mut spare.rows[0];
    for channel in row.channels() {
        let (own, other) =
            (source.under(channel, row, for_own), source.beside(channel, row, step, for_other));
        for ((chunk, own), other) in row.chunks_of(channel).iter_mut().zip(own).zip(other) {
            let own = u16x16::load_array_ref(simd, own);
            if is_greater { own.max(*other) } else { own.min(*other) }.store_array(chunk);
        }
    }
}

/// What an edge mode shows from one place on.
struct Stretch {
    /// The source's place that comes first.
    first: i32,
    /// To the next: 1, 0 or −1.
    step: i32,
    /// For how long that goes on.
    length: i32,
}

fn stretch_from(place: i32, span: Range<i32>, mode: EdgeMode) -> Stretch {
    let size = span.end - span.start;
    let forwards = |first: i32| Stretch { first, step: 1, length: span.end - first };
    match mode {
        EdgeMode::None => Stretch { first: place, step: 1, length: i32::MAX },
        EdgeMode::Duplicate if place < span.start => {
            Stretch { first: span.start, step: 0, length: span.start - place }
        }
        EdgeMode::Duplicate if place >= span.end => {
            Stretch { first: span.end - 1, step: 0, length: i32::MAX }
        }
        EdgeMode::Duplicate => forwards(place),
        EdgeMode::Wrap => forwards(span.start + (place - span.start).rem_euclid(size)),
        EdgeMode::Mirror => match (place - span.start).rem_euclid(2 * size) - size {
            past @ 0.. => Stretch { first: span.end - 1 - past, step: -1, length: size - past },
            short => forwards(span.end + short),
        },
    }
}

/// It only copies and fills, which the standard library does in vectors.
pub(super) fn extend(
    rect: PixelRect,
    modes: [EdgeMode; 2],
    source: &Source,
    spare: &mut Spare,
    row: &mut Row,
) {
    let (y, columns) = (stretch_from(row.y, rect.span(Axis::Y), modes[1]).first, row.columns.clone());
    for channel in row.channels() {
        let (mut x, mut rest) = (columns.start, &mut row.channel(channel)[..columns.len()]);
        while !rest.is_empty() {
            let Stretch { first, step, length } = stretch_from(x, rect.span(Axis::X), modes[0]);
            let length = length.min(columns.end - x);
            let (output, after) = rest.split_at_mut(length as usize);
            let last = first + step * (length - 1);
            let values = source.row(channel, first.min(last)..first.max(last) + 1, y, &mut spare.rows[0][0]);
            match step {
                0 => output.fill(values[0]),
                _ => output.copy_from_slice(&values[..output.len()]),
            }
            if step < 0 {
                output.reverse();
            }
            (x, rest) = (x + length, after);
        }
    }
}

/// The distances are found in vectors, and the pixels are then fetched one by one.
#[inline(always)]
pub(super) fn displace<S: Simd>(
    simd: S,
    scale: [i32; 2],
    channels: [usize; 2],
    [source, map]: &[Source; 2],
    spare: &mut Spare,
    row: &mut Row,
) {
    let map = map.all_under(row, &mut spare.rows[1]);
    for index in 0..row.chunks {
        let color = straight(load_pixels(simd, &map, index));
        let across = (((color[channels[0]] - ONE / 2) * scale[0] + (1 << 19)) >> 20).to_array();
        let down = (((color[channels[1]] - ONE / 2) * scale[1] + (1 << 19)) >> 20).to_array();
        let (left, top) = (row.columns.start + (index * LANES) as i32, row.y);
        for channel in row.channels() {
            for (lane, value) in row.chunks_of(channel)[index].iter_mut().enumerate() {
                let (x, y) = (left + lane as i32 + across[lane], top + down[lane]);
                let is_visible = source.reading.visible.contains(x, y);
                *value = if is_visible { source.channel_from(channel, x, y)[0] } else { 0 };
            }
        }
    }
}
