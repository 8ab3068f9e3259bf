//! The blend modes of `feBlend`. `s` is the source and `d` the backdrop.

use fearless_simd::prelude::*;

use super::lanes::*;
use super::rows::{ALPHA, Row, Source, Spare};
use crate::BlendMode;
use crate::display_list::effects::{CHANNEL_BITS, ONE};

#[inline(always)]
pub(super) fn blend<S: Simd>(
    simd: S,
    mode: BlendMode,
    inputs: &[Source; 2],
    spare: &mut Spare,
    row: &mut Row,
) {
    let [for_source, for_backdrop] = &mut spare.rows;
    let (source, backdrop) = (inputs[0].all_under(row, for_source), inputs[1].all_under(row, for_backdrop));
    let chunks = row.chunks;
    let mut output = row.all_channels();
    for index in 0..chunks {
        let (s, d) = (load_pixels(simd, &source, index), load_pixels(simd, &backdrop, index));
        let both = mul(s[ALPHA], d[ALPHA]);
        let mut result = if both.simd_eq(0).all_true() { s } else { mix(mode, straight(s), straight(d)) };
        result[ALPHA] = s[ALPHA] + d[ALPHA] - both;
        for c in 0..ALPHA {
            let alone = mul(s[c], ONE - d[ALPHA]) + mul(d[c], ONE - s[ALPHA]);
            result[c] = (alone + mul(both, clamped(result[c]))).min(result[ALPHA]);
        }
        store_pixels(result, &mut output, index);
    }
}

/// Of straight colours. The alpha that it gives means nothing.
#[inline(always)]
fn mix<S: Simd>(mode: BlendMode, mut s: Pixels<S>, mut d: Pixels<S>) -> Pixels<S> {
    use BlendMode::*;
    if let Hue | Saturation | Color | Luminosity = mode {
        // Each takes the hue of one colour, and the saturation and the luminosity of either.
        let grey = luminosity(if mode == Luminosity { s } else { d });
        let (mut color, other) = if let Hue | Color = mode { (s, d) } else { (d, s) };
        if let Hue | Saturation = mode {
            color = with_saturation(color, most(other) - least(other));
        }
        return with_luminosity(color, grey);
    }
    if mode == Overlay {
        std::mem::swap(&mut s, &mut d);
    }
    for (s, d) in s[..ALPHA].iter_mut().zip(d) {
        *s = match mode {
            Multiply => mul(*s, d),
            Screen => screen(*s, d),
            Darken => s.min(d),
            Lighten => s.max(d),
            ColorDodge => Whole::new(ONE - *s).ratio(d),
            ColorBurn => ONE - Whole::new(*s).ratio(ONE - d),
            HardLight | Overlay => s.simd_le(ONE / 2).select(mul(*s + *s, d), screen(*s + *s - ONE, d)),
            SoftLight => soft_light(*s, d),
            Difference => (*s - d).abs(),
            Exclusion => screen(*s, d) - mul(*s, d),
            _ => *s,
        };
    }
    s
}

#[inline(always)]
fn screen<S: Simd>(s: Lanes<S>, d: Lanes<S>) -> Lanes<S> {
    s + d - mul(s, d)
}

#[inline(always)]
fn soft_light<S: Simd>(s: Lanes<S>, d: Lanes<S>) -> Lanes<S> {
    let cubic = mul(mul((d << 4) - 12 * ONE, d) + 4 * ONE, d);
    let lifted = d.simd_le(ONE / 4).select(cubic, root(d << CHANNEL_BITS));
    s.simd_le(ONE / 2).select(d - mul(mul(ONE - s - s, d), ONE - d), d + mul(s + s - ONE, lifted - d))
}

#[inline(always)]
fn luminosity<S: Simd>([r, g, b, _]: Pixels<S>) -> Lanes<S> {
    (r * 4915 + g * 9667 + b * 1802 + ONE / 2) >> CHANNEL_BITS
}

#[inline(always)]
fn least<S: Simd>([r, g, b, _]: Pixels<S>) -> Lanes<S> {
    r.min(g).min(b)
}

#[inline(always)]
fn most<S: Simd>([r, g, b, _]: Pixels<S>) -> Lanes<S> {
    r.max(g).max(b)
}

#[inline(always)]
fn with_saturation<S: Simd>(mut color: Pixels<S>, saturation: Lanes<S>) -> Pixels<S> {
    let (floor, range) = (least(color), Whole::new(most(color) - least(color)));
    for channel in &mut color[..ALPHA] {
        *channel = mul(range.ratio(*channel - floor), saturation);
    }
    color
}

/// Channels that would leave their range are drawn in towards the grey.
#[inline(always)]
fn with_luminosity<S: Simd>(mut color: Pixels<S>, wanted: Lanes<S>) -> Pixels<S> {
    let grey = luminosity(color);
    let share = room_for(grey - least(color), wanted).min(room_for(most(color) - grey, ONE - wanted));
    for channel in &mut color[..ALPHA] {
        *channel = wanted + mul(*channel - grey, share);
    }
    color
}

/// The share of a distance that fits.
#[inline(always)]
fn room_for<S: Simd>(distance: Lanes<S>, room: Lanes<S>) -> Lanes<S> {
    room.simd_ge(distance).select(Lanes::splat(room.simd, ONE), Whole::new(distance).ratio(room))
}
