//! Closing a layer: masks, opacity, blend modes and stencils, eight samples at a time.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8, u16x16, u32x8};

use super::lanes::{Packed, four, in_both_halves, over, pack, scale, unrolled};
use super::shade::{Corner, shade};
use super::{Frame, out_of_line};
use crate::display_list::{Ink, Stencil};
use crate::style::blend_mode::Composite;
use crate::{BlendMode, MaskKind};

/// A channel, from 0 to 255.
type Channel<S> = i32x8<S>;
type Rgb<S> = [Channel<S>; 3];

macro_rules! rgb {
    (|$index:ident| $item:expr) => {
        unrolled!([0, 1, 2], |$index| $item)
    };
}

/// The layers are one or more sheets, each of the four columns of blocks at `corner`.
pub(super) fn composite<S: Simd>(
    simd: S,
    frame: &Frame,
    corner: Corner,
    composite: Composite,
    layer: &[[Packed; 8]],
    below: &mut [[Packed; 8]],
) {
    match composite {
        Composite::Mask(kind) => out_of_line!(simd, {
            for (source, colors) in layer.iter().zip(below) {
                let source = u32x8::load_array_ref(simd, source);
                let factors = match kind {
                    MaskKind::Alpha => in_both_halves(source, 3),
                    MaskKind::Luminance => {
                        let [r, g, b, _] = channels(source);
                        in_both_halves((r * 54 + g * 183 + b * 19 + 128).bitcast(), 1)
                    }
                };
                scale(u32x8::load_array_ref(simd, colors), factors).store_array(colors);
            }
        }),
        Composite::Blend { mode, opacity } => blend_layer(simd, mode, opacity, layer, below),
        Composite::Stencil(index) => {
            out_of_line!(
                simd,
                draw_through(simd, frame, corner, frame.list.stencils[index as usize], layer, below)
            )
        }
    }
}

fn blend_layer<S: Simd>(
    simd: S,
    mode: BlendMode,
    opacity: u8,
    layer: &[[Packed; 8]],
    below: &mut [[Packed; 8]],
) {
    out_of_line!(simd, {
        for (source, colors) in layer.iter().zip(below) {
            let (mut source, backdrop) =
                (u32x8::load_array_ref(simd, source), u32x8::load_array_ref(simd, colors));
            if opacity < 255 {
                source = scale(source, u16x16::splat(simd, opacity.into()));
            }
            let result = match mode {
                BlendMode::Normal => over(source, backdrop),
                _ if mode.is_operator() => operate(mode, source, backdrop),
                _ => blend(mode, source, backdrop),
            };
            result.store_array(colors);
        }
    });
}

#[inline(always)]
fn draw_through<S: Simd>(
    simd: S,
    frame: &Frame,
    corner: Corner,
    Stencil { ink, mode }: Stencil,
    coverage: &[[Packed; 8]],
    below: &mut [[Packed; 8]],
) {
    let paint = match ink {
        Ink::Solid(color) => [[pack(color); 8]; 4],
        Ink::Shader(index) => {
            let colors = shade(simd, frame, index, corner);
            four!(|column| colors[column].to_array())
        }
    };
    // Most sheets are like the one before, and need no blending of their own.
    let (mut unblended, mut blended) = (None, [[0; 8]; 4]);
    for (coverage, sheet) in coverage.as_chunks::<4>().0.iter().zip(below.as_chunks_mut::<4>().0) {
        if unblended != Some(*sheet) {
            (unblended, blended) = (Some(*sheet), *sheet);
            blend_layer(simd, mode, 255, &paint, &mut blended);
        }
        for ((coverage, blended), colors) in coverage.iter().zip(&blended).zip(sheet) {
            let share = in_both_halves(u32x8::load_array_ref(simd, coverage), 3);
            let kept = scale(u32x8::load_array_ref(simd, colors), share ^ 255);
            (scale(u32x8::load_array_ref(simd, blended), share) + kept).store_array(colors);
        }
    }
}

#[inline(always)]
fn operate<S: Simd>(mode: BlendMode, source: u32x8<S>, backdrop: u32x8<S>) -> u32x8<S> {
    use BlendMode::*;
    if matches!(mode, Plus | Modulate) {
        let (s, d) = (channels(source), channels(backdrop));
        let [r, g, b, a] = four!(|c| if mode == Plus { (s[c] + d[c]).min(255) } else { mul(s[c], d[c]) });
        return (r | g << 8 | b << 16 | a << 24).bitcast();
    }
    let (source_alpha, backdrop_alpha) = (in_both_halves(source, 3), in_both_halves(backdrop, 3));
    let nothing = u32x8::splat(source.simd, 0);
    let of_source = match mode {
        Source => source,
        SourceIn | SourceAtop => scale(source, backdrop_alpha),
        SourceOut | DestinationOver | DestinationAtop | Xor => scale(source, backdrop_alpha ^ 255),
        _ => nothing,
    };
    let of_backdrop = match mode {
        Destination | DestinationOver => backdrop,
        DestinationIn | DestinationAtop => scale(backdrop, source_alpha),
        DestinationOut | SourceAtop | Xor => scale(backdrop, source_alpha ^ 255),
        _ => nothing,
    };
    // No channel of these sums passes 255, so nothing carries.
    of_source + of_backdrop
}

#[inline(always)]
pub(super) fn channels<S: Simd>(colors: u32x8<S>) -> [Channel<S>; 4] {
    four!(|channel| ((colors >> (8 * channel as u32)) & 255).bitcast())
}

#[inline(always)]
fn mul<S: Simd>(a: Channel<S>, b: Channel<S>) -> Channel<S> {
    let product = a * b + 128;
    (product + (product >> 8)) >> 8
}

/// Rounds towards zero, exactly, for dividends below 2²⁴. A divisor of 0 counts as 1.
#[inline(always)]
fn divide<S: Simd>(dividend: i32x8<S>, divisor: i32x8<S>) -> i32x8<S> {
    (dividend.to_float::<f32x8<S>>() / divisor.max(1).to_float::<f32x8<S>>()).to_int()
}

/// `part / whole` as a fraction of 255, rounded.
#[inline(always)]
fn share<S: Simd>(part: Channel<S>, whole: Channel<S>) -> i32x8<S> {
    divide(part * 255 + (whole >> 1), whole)
}

#[inline(always)]
fn blend<S: Simd>(mode: BlendMode, source: u32x8<S>, backdrop: u32x8<S>) -> u32x8<S> {
    let (s, d) = (channels(source), channels(backdrop));
    let mixed = mix(mode, rgb!(|c| share(s[c], s[3])), rgb!(|c| share(d[c], d[3])));
    let (alpha, both) = (s[3] + mul(d[3], s[3] ^ 255), mul(s[3], d[3]));
    let [r, g, b] =
        rgb!(|c| (mul(s[c], d[3] ^ 255) + mul(d[c], s[3] ^ 255) + mul(both, mixed[c])).min(alpha));
    (r | g << 8 | b << 16 | alpha << 24).bitcast()
}

#[inline(always)]
fn mix<S: Simd>(mode: BlendMode, mut s: Rgb<S>, d: Rgb<S>) -> Rgb<S> {
    let (color, lit_like) = match mode {
        BlendMode::Hue => (saturated_like(s, d), d),
        BlendMode::Saturation => (saturated_like(d, s), d),
        BlendMode::Color => (s, d),
        BlendMode::Luminosity => (d, s),
        _ => {
            for (s, d) in s.iter_mut().zip(d) {
                *s = mix_channel(mode, *s, d);
            }
            return s;
        }
    };
    let light = luminosity(lit_like);
    let offsets = rgb!(|c| color[c] - luminosity(color));
    let (below, above) = (-least(offsets), most(offsets));
    // A colour that leaves the range at one end is drawn in towards its grey.
    let is_under = below.simd_gt(light);
    let (room, reach) = (is_under.select(light, light ^ 255), is_under.select(below, above));
    rgb!(|c| light + reach.simd_gt(room).select(divide(offsets[c] * room, reach), offsets[c]))
}

#[inline(always)]
fn mix_channel<S: Simd>(mode: BlendMode, s: Channel<S>, d: Channel<S>) -> Channel<S> {
    match mode {
        BlendMode::Multiply => mul(s, d),
        BlendMode::Screen => s + d - mul(s, d),
        BlendMode::Overlay => hard_light(d, s),
        BlendMode::Darken => s.min(d),
        BlendMode::Lighten => s.max(d),
        BlendMode::ColorDodge => share(d, s ^ 255).min(255),
        BlendMode::ColorBurn => share(d ^ 255, s).min(255) ^ 255,
        BlendMode::HardLight => hard_light(s, d),
        BlendMode::SoftLight => soft_light(s, d),
        BlendMode::Difference => (s - d).abs(),
        BlendMode::Exclusion => s + d - (mul(s, d) << 1),
        _ => s,
    }
}

#[inline(always)]
fn hard_light<S: Simd>(s: Channel<S>, d: Channel<S>) -> Channel<S> {
    let excess = s + s - 255;
    s.simd_lt(128).select(mul(s + s, d), excess + d - mul(excess, d))
}

#[inline(always)]
fn soft_light<S: Simd>(s: Channel<S>, d: Channel<S>) -> Channel<S> {
    let cubic = divide(((d * 16 - 3060) * d + 260_100) * d + 32_512, i32x8::splat(d.simd, 65_025));
    let lifted = d.simd_lt(64).select(cubic, (d * 255).to_float::<f32x8<S>>().sqrt().to_int());
    let excess = s + s - 255;
    s.simd_lt(128).select(d - mul(mul(-excess, d), d ^ 255), d + mul(excess, lifted - d))
}

#[inline(always)]
fn luminosity<S: Simd>([r, g, b]: Rgb<S>) -> Channel<S> {
    (r * 77 + g * 151 + b * 28 + 128) >> 8
}

#[inline(always)]
fn least<S: Simd>([r, g, b]: Rgb<S>) -> Channel<S> {
    r.min(g).min(b)
}

#[inline(always)]
fn most<S: Simd>([r, g, b]: Rgb<S>) -> Channel<S> {
    r.max(g).max(b)
}

#[inline(always)]
fn saturated_like<S: Simd>(color: Rgb<S>, model: Rgb<S>) -> Rgb<S> {
    let (range, wanted) = (most(color) - least(color), most(model) - least(model));
    rgb!(|c| divide((color[c] - least(color)) * wanted + (range >> 1), range))
}
