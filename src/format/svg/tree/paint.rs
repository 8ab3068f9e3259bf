//! Paints, before they are fitted to a shape's box.

use std::rc::Rc;

use super::{GroupId, NonZeroRect, Transform, ViewBox};
use crate::sampling::{decode_srgb, encode_srgb};
use crate::{Color, Spread};

/// The sRGB pieces that stand for one interval of a `linearRGB` gradient.
const LINEAR_LIGHT_PIECES: u32 = 64;

/// A paint with its opacity.
#[derive(Clone)]
pub struct Ink {
    pub paint: Paint,
    pub opacity: f32,
    /// Whether it is `context-fill` or `context-stroke`, and so has the box and the coordinates of the context.
    pub is_contextual: bool,
}

#[derive(Clone)]
pub enum Paint {
    /// It is opaque.
    Color(Color),
    Gradient(Rc<Gradient>),
    Pattern(Rc<Pattern>),
}

pub struct Gradient {
    /// With no transform.
    pub colors: crate::Gradient,
    pub transform: Transform,
    /// Whether its coordinates are fractions of the box.
    pub is_in_box: bool,
}

#[derive(Clone, Copy)]
pub struct Stop {
    pub offset: f32,
    /// It is opaque.
    pub color: Color,
    pub opacity: f32,
}

pub struct Pattern {
    pub tile: NonZeroRect,
    pub is_tile_in_box: bool,
    pub is_content_in_box: bool,
    pub view_box: Option<ViewBox>,
    pub transform: Transform,
    pub content: GroupId,
}

impl Ink {
    pub const BLACK: Self = Self::new(Paint::Color(Color::BLACK), 1.0);

    pub const fn new(paint: Paint, opacity: f32) -> Self {
        Self { paint, opacity, is_contextual: false }
    }

    /// The alpha becomes the opacity, so that it is rounded once with all the others.
    pub fn of_color(color: Color) -> Self {
        Self::new(Paint::Color(Color { a: 255, ..color }), f32::from(color.a) / 255.0)
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self { opacity: self.opacity * opacity as f32, ..self }
    }

    /// An opacity as it was written. As an `f32`, 0.7 is a little less, and would round to 178, not 179.
    pub fn decimal(opacity: f32) -> f64 {
        (f64::from(opacity) * 1e6).round() / 1e6
    }
}

impl Stop {
    /// The stops of a gradient, each after the one before it.
    pub fn in_order(stated: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut stops: Vec<Self> = Vec::new();
        for stop in stated {
            // Of three stops in one place, the middle one cannot show.
            if matches!(stops[..], [.., a, b] if are_close(a.offset, b.offset) && are_close(b.offset, stop.offset))
            {
                stops.pop();
            }
            stops.push(stop);
        }
        separate(&mut stops);
        stops
    }
}

impl Pattern {
    /// Whether its tile's picture depends on the box.
    pub fn is_fitted(&self) -> bool {
        if self.view_box.is_some() { self.is_tile_in_box } else { self.is_content_in_box }
    }
}

impl Gradient {
    pub fn linear([x1, y1, x2, y2]: [f32; 4]) -> crate::Gradient {
        crate::Gradient::linear((f64::from(x1), f64::from(y1)), (f64::from(x2), f64::from(y2)))
    }

    /// Each circle is its centre and its radius.
    pub fn radial(from: [f32; 3], to: [f32; 3], spread: Spread) -> crate::Gradient {
        let [mut from, to] =
            [from, to].map(|it| it.map(f64::from)).map(|[x, y, r]| kurbo::Circle::new((x, y), r));
        // Equal circles give the first colour inside and the last outside, as near ones do.
        if from == to && spread == Spread::Pad {
            from.radius *= 0.9999;
        }
        crate::Gradient::two_point_radial(from, to)
    }

    pub fn with_stops(mut gradient: crate::Gradient, stops: &[Stop], mixes_light: bool) -> crate::Gradient {
        let mut previous: Option<(f64, Color)> = None;
        for stop in stops {
            let (offset, color) =
                (f64::from(stop.offset), stop.color.with_opacity(Ink::decimal(stop.opacity)));
            if let Some((start, from)) = previous.filter(|_| mixes_light) {
                for piece in 1..LINEAR_LIGHT_PIECES {
                    let share = f64::from(piece) / f64::from(LINEAR_LIGHT_PIECES);
                    gradient = gradient.stop(start + (offset - start) * share, mix_light(from, color, share));
                }
            }
            gradient = gradient.stop(offset, color);
            previous = Some((offset, color));
        }
        gradient
    }
}

fn mix_light(from: Color, to: Color, share: f64) -> Color {
    let mix = |from: f64, to: f64| from + (to - from) * share;
    let light = |byte: u8| decode_srgb(f64::from(byte) / 255.0);
    let channel = |from: u8, to: u8| encode_srgb(mix(light(from), light(to)));
    let alpha = mix(from.a.into(), to.a.into()) / 255.0;
    let mixed = [channel(from.r, to.r), channel(from.g, to.g), channel(from.b, to.b), alpha];
    mixed.map(|value| (value * 255.0).round() as u8).into()
}

/// Whether two numbers differ by no more than rounding would make them.
pub fn are_close(a: f32, b: f32) -> bool {
    a == b || a.is_sign_positive() == b.is_sign_positive() && a.to_bits().abs_diff(b.to_bits()) <= 4
}

/// Moves apart, by the least step, stops that share a place or are out of order.
fn separate(stops: &mut [Stop]) {
    for at in 1..stops.len() {
        if are_close(stops[at - 1].offset, 0.0) && are_close(stops[at].offset, 0.0) {
            stops[at].offset = stops[at - 1].offset + f32::EPSILON;
        }
    }
    for at in 1..stops.len() {
        let (before, own) = (stops[at - 1].offset, stops[at].offset);
        if before > own || are_close(before, own) {
            (stops[at - 1].offset, stops[at].offset) = ((before - f32::EPSILON).max(0.0), before);
        }
    }
}
