//! Compositing one sample.

use crate::style::blend_mode::Composite;
use crate::style::color::Premultiplied;
use crate::{BlendMode, MaskKind};

/// Straight red, green and blue, from 0 to 255.
type Rgb = [i32; 3];

pub(super) fn mul(a: i32, b: i32) -> i32 {
    (a * b + 127) / 255
}

pub(super) fn scale(color: Premultiplied, factor: u8) -> Premultiplied {
    color.map(|channel| mul(channel.into(), factor.into()) as u8)
}

pub(super) fn over(source: Premultiplied, backdrop: Premultiplied) -> Premultiplied {
    let kept = scale(backdrop, 255 - source[3]);
    std::array::from_fn(|c| source[c] + kept[c])
}

pub(super) fn straight(color: Premultiplied) -> Rgb {
    let alpha = i32::from(color[3]);
    std::array::from_fn(|c| if alpha == 0 { 0 } else { (i32::from(color[c]) * 255 + alpha / 2) / alpha })
}

/// `stencil` gives a stencil's mode, and its paint at the sample.
pub(super) fn composite(
    composite: Composite,
    layer: Premultiplied,
    backdrop: Premultiplied,
    stencil: impl Fn(u32) -> (BlendMode, Premultiplied),
) -> Premultiplied {
    let [r, g, b, a] = layer.map(i32::from);
    match composite {
        Composite::Mask(MaskKind::Alpha) => scale(backdrop, a as u8),
        Composite::Mask(MaskKind::Luminance) => {
            scale(backdrop, ((54 * r + 183 * g + 19 * b + 128) >> 8) as u8)
        }
        Composite::Blend { mode: BlendMode::Normal, opacity } => over(scale(layer, opacity), backdrop),
        Composite::Blend { mode, opacity } => blend(mode, scale(layer, opacity), backdrop),
        Composite::Stencil(index) => {
            let (mode, paint) = stencil(index);
            let (blended, kept) =
                (scale(blend(mode, paint, backdrop), a as u8), scale(backdrop, 255 - a as u8));
            std::array::from_fn(|c| blended[c] + kept[c])
        }
    }
}

fn operate(mode: BlendMode, source: Premultiplied, backdrop: Premultiplied) -> Premultiplied {
    let (s, d) = (source.map(i32::from), backdrop.map(i32::from));
    std::array::from_fn(|c| {
        let (of_source, of_backdrop) = match mode {
            BlendMode::Source => (255, 0),
            BlendMode::Destination => (0, 255),
            BlendMode::DestinationOver => (255 - d[3], 255),
            BlendMode::SourceIn => (d[3], 0),
            BlendMode::DestinationIn => (0, s[3]),
            BlendMode::SourceOut => (255 - d[3], 0),
            BlendMode::DestinationOut => (0, 255 - s[3]),
            BlendMode::SourceAtop => (d[3], 255 - s[3]),
            BlendMode::DestinationAtop => (255 - d[3], s[3]),
            BlendMode::Xor => (255 - d[3], 255 - s[3]),
            BlendMode::Plus => (255, 255),
            BlendMode::Modulate => (d[c], 0),
            _ => (0, 0),
        };
        (mul(s[c], of_source) + mul(d[c], of_backdrop)).min(255) as u8
    })
}

fn blend(mode: BlendMode, source: Premultiplied, backdrop: Premultiplied) -> Premultiplied {
    if mode.is_operator() {
        return operate(mode, source, backdrop);
    }
    let mixed = mix(mode, straight(source), straight(backdrop));
    let (s, d) = (source.map(i32::from), backdrop.map(i32::from));
    let alpha = s[3] + mul(d[3], 255 - s[3]);
    let channel = |c: usize| mul(s[c], 255 - d[3]) + mul(d[c], 255 - s[3]) + mul(mul(s[3], d[3]), mixed[c]);
    [channel(0), channel(1), channel(2), alpha].map(|value| value.min(alpha) as u8)
}

fn mix(mode: BlendMode, source: Rgb, backdrop: Rgb) -> Rgb {
    let each = |mix: fn(i32, i32) -> i32| std::array::from_fn(|c| mix(source[c], backdrop[c]));
    match mode {
        BlendMode::Multiply => each(mul),
        BlendMode::Screen => each(screen),
        BlendMode::Overlay => each(|s, d| hard_light(d, s)),
        BlendMode::Darken => each(i32::min),
        BlendMode::Lighten => each(i32::max),
        BlendMode::ColorDodge => each(dodge),
        BlendMode::ColorBurn => each(|s, d| 255 - dodge(255 - s, 255 - d)),
        BlendMode::HardLight => each(hard_light),
        BlendMode::SoftLight => each(soft_light),
        BlendMode::Difference => each(|s, d| (s - d).abs()),
        BlendMode::Exclusion => each(|s, d| s + d - 2 * mul(s, d)),
        BlendMode::Hue => {
            with_luminosity(with_saturation(source, saturation(backdrop)), luminosity(backdrop))
        }
        BlendMode::Saturation => {
            with_luminosity(with_saturation(backdrop, saturation(source)), luminosity(backdrop))
        }
        BlendMode::Color => with_luminosity(source, luminosity(backdrop)),
        BlendMode::Luminosity => with_luminosity(backdrop, luminosity(source)),
        _ => source,
    }
}

fn screen(s: i32, d: i32) -> i32 {
    s + d - mul(s, d)
}

fn hard_light(s: i32, d: i32) -> i32 {
    if s <= 127 { mul(2 * s, d) } else { screen(2 * s - 255, d) }
}

fn dodge(s: i32, d: i32) -> i32 {
    match (s, d) {
        (_, 0) => 0,
        (255, _) => 255,
        _ => ((d * 255 + (255 - s) / 2) / (255 - s)).min(255),
    }
}

fn soft_light(s: i32, d: i32) -> i32 {
    if s <= 127 {
        return d - mul(mul(255 - 2 * s, d), 255 - d);
    }
    let lifted =
        if d <= 63 { (((16 * d - 3060) * d + 260_100) * d + 32_512) / 65_025 } else { (255 * d).isqrt() };
    d + mul(2 * s - 255, lifted - d)
}

fn luminosity([r, g, b]: Rgb) -> i32 {
    (77 * r + 151 * g + 28 * b + 128) >> 8
}

fn extremes([r, g, b]: Rgb) -> (i32, i32) {
    (r.min(g).min(b), r.max(g).max(b))
}

fn saturation(color: Rgb) -> i32 {
    let (least, most) = extremes(color);
    most - least
}

fn with_saturation(color: Rgb, wanted: i32) -> Rgb {
    let (least, range) = (extremes(color).0, saturation(color));
    color.map(|c| if range == 0 { 0 } else { ((c - least) * wanted + range / 2) / range })
}

/// Channels that leave 0..=255 are drawn in towards the grey; those divisions round towards zero.
fn with_luminosity(color: Rgb, wanted: i32) -> Rgb {
    let shifted = color.map(|c| c + wanted - luminosity(color));
    match extremes(shifted) {
        (least, _) if least < 0 => shifted.map(|c| wanted + (c - wanted) * wanted / (wanted - least)),
        (_, most) if most > 255 => shifted.map(|c| wanted + (c - wanted) * (255 - wanted) / (most - wanted)),
        _ => shifted,
    }
}
