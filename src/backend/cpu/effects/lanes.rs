//! The arithmetic of channels, in vectors.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u16x16};

use super::rows::{ALPHA, Chunk};
use crate::backend::cpu::lanes::four;
use crate::display_list::effects::{CHANNEL_BITS, ONE, WeightedSum};

pub(super) const LANES: usize = 16;

/// One channel of [`LANES`] pixels.
pub(super) type Lanes<S> = i32x16<S>;
pub(super) type Pixels<S> = [Lanes<S>; 4];

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, chunk: &Chunk) -> Lanes<S> {
    let (low, high) = u16x16::load_array_ref(simd, chunk).widen();
    low.combine(high).bitcast()
}

#[inline(always)]
pub(super) fn load_at<S: Simd>(simd: S, channel: &[u16], start: usize) -> Lanes<S> {
    let (low, high) = u16x16::from_slice(simd, &channel[start..start + LANES]).widen();
    low.combine(high).bitcast()
}

#[inline(always)]
pub(super) fn store<S: Simd>(lanes: Lanes<S>, chunk: &mut Chunk) {
    let (low, high) = lanes.split();
    low.saturating_narrow(high).bitcast::<u16x16<S>>().store_array(chunk);
}

#[inline(always)]
pub(super) fn load_pixels<S: Simd>(simd: S, channels: &[&[Chunk]; 4], index: usize) -> Pixels<S> {
    four!(|channel| load(simd, &channels[channel][index]))
}

/// Leaves out the channels that have no chunks.
#[inline(always)]
pub(super) fn store_pixels<S: Simd>(pixels: Pixels<S>, channels: &mut [&mut [Chunk]; 4], index: usize) {
    for (lanes, channel) in pixels.into_iter().zip(channels) {
        if let Some(chunk) = channel.get_mut(index) {
            store(lanes, chunk);
        }
    }
}

#[inline(always)]
pub(super) fn mul<S: Simd>(a: Lanes<S>, b: Lanes<S>) -> Lanes<S> {
    (a * b + ONE / 2) >> CHANNEL_BITS
}

#[inline(always)]
pub(super) fn clamped<S: Simd>(lanes: Lanes<S>) -> Lanes<S> {
    lanes.max(0).min(ONE)
}

/// A divisor from 1 to 2¹⁶, with its reciprocal.
#[derive(Clone, Copy)]
pub(super) struct Whole<S: Simd> {
    exact: Lanes<S>,
    reciprocal: f32x16<S>,
}

impl<S: Simd> Whole<S> {
    /// Anything below 1 counts as 1.
    #[inline(always)]
    pub fn new(whole: Lanes<S>) -> Self {
        let exact = whole.max(1);
        // A little too small, by more than the three roundings of `f32` can add.
        let almost_one = f32x16::splat(whole.simd, 1.0 - 4.0 * f32::EPSILON);
        Self { exact, reciprocal: almost_one / exact.to_float::<f32x16<S>>() }
    }

    /// `part / whole` as a fraction of [`ONE`], rounded, and no more than that. The quotient in `f32`
    /// is right or one too few, and the remainder tells which.
    #[inline(always)]
    pub fn ratio(self, part: Lanes<S>) -> Lanes<S> {
        let scaled = (part.min(self.exact) << CHANNEL_BITS) + (self.exact >> 1);
        let guess: Lanes<S> = (scaled.to_float::<f32x16<S>>() * self.reciprocal).to_int();
        guess - (scaled - guess * self.exact).simd_ge(self.exact).to_vector()
    }
}

/// The whole part of the root of a number below 2³⁰.
#[inline(always)]
pub(super) fn root<S: Simd>(square: Lanes<S>) -> Lanes<S> {
    // The nearest whole number is right or one too many.
    let rounded: Lanes<S> = (square.to_float::<f32x16<S>>().sqrt() + 0.5).to_int();
    rounded + ((square - rounded * rounded) >> 31)
}

#[inline(always)]
pub(super) fn straight<S: Simd>(pixels: Pixels<S>) -> Pixels<S> {
    let [r, g, b, a] = pixels;
    // Most pixels are opaque, black or transparent, and need no division.
    if a.simd_eq(ONE).all_true() || (r | g | b).simd_eq(0).all_true() {
        return pixels;
    }
    let alpha = Whole::new(a);
    [alpha.ratio(r), alpha.ratio(g), alpha.ratio(b), a]
}

#[inline(always)]
pub(super) fn premultiplied<S: Simd>(color: Pixels<S>) -> Pixels<S> {
    four!(|channel| if channel == ALPHA { color[ALPHA] } else { mul(color[channel], color[ALPHA]) })
}

/// Ends a weighted sum, given its products added up.
#[inline(always)]
pub(super) fn finish<S: Simd>(sum: &WeightedSum, products: Lanes<S>) -> Lanes<S> {
    clamped((products + sum.bias) >> sum.fraction_bits)
}

/// Indices out of range give the last entry.
#[inline(always)]
pub(super) fn look_up<S: Simd>(table: &[i32], indices: Lanes<S>) -> Lanes<S> {
    let Some(last) = table.len().checked_sub(1) else { return indices };
    let mut entries = indices.to_array();
    for entry in &mut entries {
        *entry = table[(*entry as u32 as usize).min(last)];
    }
    Lanes::load_array(indices.simd, entries)
}
