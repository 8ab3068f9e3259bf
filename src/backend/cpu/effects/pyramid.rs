//! Halving and doubling an image along one axis.
//!
//! The plain sums would just overflow 16 bits. Differences between neighbours do not, so each formula
//! is rewritten in those, and a vector holds twice as many pixels.

use fearless_simd::prelude::*;
use fearless_simd::{i16x16, u16x16};

use super::lanes::LANES;
use super::rows::{Chunk, Row, Source, Spare};
use crate::geometry::Axis;

#[inline(always)]
fn load<S: Simd>(simd: S, channel: &[u16], start: usize) -> i16x16<S> {
    u16x16::from_slice(simd, &channel[start..start + LANES]).bitcast()
}

#[inline(always)]
fn store<S: Simd>(lanes: i16x16<S>, chunk: &mut Chunk) {
    lanes.bitcast::<u16x16<S>>().store_array(chunk);
}

/// `(a + 3b + 3c + d + 4) / 8`, as `(b + c + ((a − b) + (d − c)) / 4 + 1) / 2`.
#[inline(always)]
fn one_of_four<S: Simd>(a: i16x16<S>, b: i16x16<S>, c: i16x16<S>, d: i16x16<S>) -> i16x16<S> {
    let (left, right) = (a - b, d - c);
    // The bits that they share and half of those that they do not: their mean, with no overflow.
    let mean = (left & right) + ((left ^ right) >> 1);
    ((b + c + (mean >> 1) + 1).bitcast::<u16x16<S>>() >> 1).bitcast()
}

/// `(3·near + far + 2) / 4`.
#[inline(always)]
fn quarter_way<S: Simd>(near: i16x16<S>, far: i16x16<S>) -> i16x16<S> {
    near + ((far - near + 2) >> 2)
}

#[inline(always)]
pub(super) fn halve<S: Simd>(simd: S, axis: Axis, source: &Source, spare: &mut Spare, row: &mut Row) {
    let [first, second, third, fourth] = &mut spare.rows[0];
    let (columns, y) = (row.columns.clone(), row.y);
    for channel in row.channels() {
        if axis == Axis::X {
            let fine = source.row(channel, 2 * columns.start - 1..2 * columns.end + 1, y, first);
            for (chunk, x) in row.chunks_of(channel).iter_mut().zip((0..).step_by(2 * LANES)) {
                let (a, b) = load(simd, fine, x).deinterleave(load(simd, fine, x + LANES));
                let (c, d) = load(simd, fine, x + 2).deinterleave(load(simd, fine, x + 2 + LANES));
                store(one_of_four(a, b, c, d), chunk);
            }
        } else {
            let a = source.row(channel, columns.clone(), 2 * y - 1, first);
            let b = source.row(channel, columns.clone(), 2 * y, second);
            let c = source.row(channel, columns.clone(), 2 * y + 1, third);
            let d = source.row(channel, columns.clone(), 2 * y + 2, fourth);
            for (chunk, x) in row.chunks_of(channel).iter_mut().zip((0..).step_by(LANES)) {
                store(
                    one_of_four(load(simd, a, x), load(simd, b, x), load(simd, c, x), load(simd, d, x)),
                    chunk,
                );
            }
        }
    }
}

#[inline(always)]
pub(super) fn double<S: Simd>(simd: S, axis: Axis, source: &Source, spare: &mut Spare, row: &mut Row) {
    let [first, second, ..] = &mut spare.rows[0];
    let (columns, y) = (row.columns.clone(), row.y);
    for channel in row.channels() {
        if axis == Axis::X {
            let coarse = source.row(channel, (columns.start - 1) >> 1..(columns.end >> 1) + 1, y, first);
            let pairs = row.channel(channel).as_chunks_mut::<LANES>().0.as_chunks_mut().0;
            for ([low, high], x) in pairs.iter_mut().zip((0..).step_by(LANES)) {
                // Two fine pixels lie between each two coarse ones. An even column is the second of them.
                let (a, b) = (load(simd, coarse, x), load(simd, coarse, x + 1));
                let (left, right) = if columns.start & 1 == 1 {
                    quarter_way(a, b).interleave(quarter_way(b, a))
                } else {
                    quarter_way(b, a).interleave(quarter_way(b, load(simd, coarse, x + 2)))
                };
                store(left, low);
                store(right, high);
            }
        } else {
            let near = source.row(channel, columns.clone(), y >> 1, first);
            let far = source.row(channel, columns.clone(), (y >> 1) + 2 * (y & 1) - 1, second);
            for (chunk, x) in row.chunks_of(channel).iter_mut().zip((0..).step_by(LANES)) {
                store(quarter_way(load(simd, near, x), load(simd, far, x)), chunk);
            }
        }
    }
}
