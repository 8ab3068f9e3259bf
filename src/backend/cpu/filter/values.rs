//! The four numbers of a colour that a filter adds up, and the colour that their sums give.

use fearless_simd::prelude::*;
use fearless_simd::{f64x4, u64x4};

use crate::Color;
use crate::backend::cpu::lanes::Packed;
use crate::geometry::TO_LOW_BITS;
use crate::sampling::LinearLight;
use crate::style::color::Premultiplied;

#[derive(Clone, Copy)]
pub(in crate::backend::cpu) struct Averager {
    /// With these, `sum · scale + offset` is nearest to the rounded mean.
    scale: f64,
    offset: f64,
    light: Option<&'static LinearLight>,
}

impl Averager {
    pub(super) fn new(total_weight: u32, linear_light: bool) -> Self {
        // The contract's quotient is the whole part of (sum + W/2 + ½) / W. That is never within
        // 1/(2·W) of a whole number, which is far more than the product can be out by.
        let scale = 1.0 / f64::from(total_weight);
        let offset = (f64::from(total_weight / 2) + 0.5) * scale - 0.5;
        Self { scale, offset, light: linear_light.then(LinearLight::tables) }
    }

    /// The channels as they are. In linear light, the light of red, green and blue times the alpha, and the alpha.
    #[inline(always)]
    pub fn value<S: Simd>(&self, simd: S, color: Packed) -> f64x4<S> {
        let Some(tables) = self.light else {
            let [r, g, b, a] = color.to_le_bytes();
            return f64x4::load_array(simd, [r.into(), g.into(), b.into(), a.into()]);
        };
        let Color { r, g, b, a } = Color::from_premultiplied(color.to_le_bytes());
        let [r, g, b] = [r, g, b].map(|channel| tables.from_srgb[usize::from(channel)]);
        f64x4::load_array(simd, [r.into(), g.into(), b.into(), 1.0]) * f64::from(a)
    }

    #[inline(always)]
    pub(super) fn mean<S: Simd>(&self, sums: f64x4<S>) -> Premultiplied {
        let means = nearest(sums * self.scale + self.offset);
        let Some(tables) = self.light else {
            let (low, high) = (means << u64x4::load_array(sums.simd, [0, 8, 16, 24])).split();
            let [first, second] = (low | high).to_array();
            return ((first | second) as Packed).to_le_bytes();
        };
        // For a whole number T, adding T/2 rounded down gives the same whole part as adding ½ to the quotient.
        let [r, g, b, _] = nearest((sums / sums[3].max(1.0) + 0.5).floor()).to_array();
        let [r, g, b] = [r, g, b].map(|light| tables.to_srgb[light as usize % tables.to_srgb.len()]);
        Color { r, g, b, a: means[3] as u8 }.premultiplied()
    }
}

/// Only the low 32 bits of each result are the number.
#[inline(always)]
fn nearest<S: Simd>(values: f64x4<S>) -> u64x4<S> {
    (values + TO_LOW_BITS).bitcast()
}
