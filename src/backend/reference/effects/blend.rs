//! The blend modes of `feBlend`. `s` is the source and `d` the backdrop.

use super::{Pixel, mul, ratio, straight, within_alpha};
use crate::BlendMode;
use crate::display_list::effects::ONE;

/// Straight red, green and blue.
type Rgb = [i32; 3];

pub(super) fn blend(mode: BlendMode, s: Pixel, d: Pixel) -> Pixel {
    let rgb = |pixel: Pixel| {
        let [r, g, b, _] = straight(pixel);
        [r, g, b]
    };
    let (mixed, both) = (mix(mode, rgb(s), rgb(d)), mul(s[3], d[3]));
    let channel =
        |c: usize| mul(s[c], ONE - d[3]) + mul(d[c], ONE - s[3]) + mul(both, mixed[c].clamp(0, ONE));
    within_alpha([channel(0), channel(1), channel(2), s[3] + d[3] - both])
}

fn mix(mode: BlendMode, s: Rgb, d: Rgb) -> Rgb {
    let each = |mix: fn(i32, i32) -> i32| [mix(s[0], d[0]), mix(s[1], d[1]), mix(s[2], d[2])];
    match mode {
        BlendMode::Multiply => each(mul),
        BlendMode::Screen => each(screen),
        BlendMode::Overlay => each(|s, d| hard_light(d, s)),
        BlendMode::Darken => each(i32::min),
        BlendMode::Lighten => each(i32::max),
        BlendMode::ColorDodge => each(dodge),
        BlendMode::ColorBurn => each(|s, d| ONE - dodge(ONE - s, ONE - d)),
        BlendMode::HardLight => each(hard_light),
        BlendMode::SoftLight => each(soft_light),
        BlendMode::Difference => each(|s, d| (s - d).abs()),
        BlendMode::Exclusion => each(|s, d| s + d - 2 * mul(s, d)),
        BlendMode::Hue => with_luminosity_of(with_saturation_of(s, d), d),
        BlendMode::Saturation => with_luminosity_of(with_saturation_of(d, s), d),
        BlendMode::Color => with_luminosity_of(s, d),
        BlendMode::Luminosity => with_luminosity_of(d, s),
        _ => s,
    }
}

fn screen(s: i32, d: i32) -> i32 {
    s + d - mul(s, d)
}

fn hard_light(s: i32, d: i32) -> i32 {
    if 2 * s <= ONE { mul(2 * s, d) } else { screen(2 * s - ONE, d) }
}

fn dodge(s: i32, d: i32) -> i32 {
    ratio(d, (ONE - s).max(1))
}

fn soft_light(s: i32, d: i32) -> i32 {
    if 2 * s <= ONE {
        return d - mul(mul(ONE - 2 * s, d), ONE - d);
    }
    let lifted = if 4 * d <= ONE { mul(mul(16 * d - 12 * ONE, d) + 4 * ONE, d) } else { (d * ONE).isqrt() };
    d + mul(2 * s - ONE, lifted - d)
}

fn luminosity([r, g, b]: Rgb) -> i32 {
    (4915 * r + 9667 * g + 1802 * b + ONE / 2) / ONE
}

fn least([r, g, b]: Rgb) -> i32 {
    r.min(g).min(b)
}

fn most([r, g, b]: Rgb) -> i32 {
    r.max(g).max(b)
}

fn with_saturation_of(color: Rgb, model: Rgb) -> Rgb {
    let range = (most(color) - least(color)).max(1);
    color.map(|channel| mul(ratio(channel - least(color), range), most(model) - least(model)))
}

/// Channels that would leave their range are drawn in towards the grey.
fn with_luminosity_of(color: Rgb, model: Rgb) -> Rgb {
    let (wanted, offsets) = (luminosity(model), color.map(|channel| channel - luminosity(color)));
    let share = ratio(wanted, -least(offsets)).min(ratio(ONE - wanted, most(offsets)));
    offsets.map(|offset| wanted + mul(offset, share))
}
