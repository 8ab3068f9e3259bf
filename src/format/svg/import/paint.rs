//! `usvg`'s paints as the scene's.

use std::sync::Arc;

use kurbo::{Affine, Circle, Point};
use usvg::{BaseGradient, ColorInterpolation, SpreadMethod};

use super::convert::{affine, decimal, rect};
use super::importer::{Imported, Importer};
use crate::sampling::{decode_srgb, encode_srgb};
use crate::{Color, Gradient, Paint, Pattern, Scene, Spread};

/// The sRGB pieces that stand for one interval of a `linearRGB` gradient.
const LINEAR_LIGHT_PIECES: u32 = 64;

impl Importer {
    /// `outer` takes the paint from its shape's own coordinates to those that the shape is given in.
    pub fn paint(&mut self, paint: &usvg::Paint, outer: Affine) -> Imported<Paint> {
        let point = |x: f32, y: f32| Point::new(x.into(), y.into());
        Ok(match paint {
            usvg::Paint::Color(color) => opaque(*color).into(),
            usvg::Paint::LinearGradient(line) => with_stops(
                Gradient::linear(point(line.x1(), line.y1()), point(line.x2(), line.y2())),
                line,
                outer,
            ),
            usvg::Paint::RadialGradient(radial) => {
                let mut from = Circle::new(point(radial.fx(), radial.fy()), radial.fr().get().into());
                let to = Circle::new(point(radial.cx(), radial.cy()), radial.r().get().into());
                // Equal circles give the first colour inside and the last outside, as near ones do.
                if from == to && radial.spread_method() == SpreadMethod::Pad {
                    from.radius *= 0.9999;
                }
                with_stops(Gradient::two_point_radial(from, to), radial, outer)
            }
            usvg::Paint::Pattern(pattern) => {
                // The content's origin is the tile's corner.
                let tile = rect(pattern.rect());
                let transform = outer * affine(pattern.transform()).pre_translate(tile.origin().to_vec2());
                Pattern::new(self.tile(pattern.root())?, tile.size().to_rect()).transform(transform).into()
            }
        })
    }

    fn tile(&mut self, content: &usvg::Group) -> Imported<Arc<Scene>> {
        let address = std::ptr::from_ref(content).addr();
        if let Some(known) = self.patterns.get(&address) {
            return Ok(Arc::clone(known));
        }
        let tile = self.inner_scene(content, Affine::IDENTITY)?;
        self.patterns.insert(address, Arc::clone(&tile));
        Ok(tile)
    }
}

fn opaque(color: usvg::Color) -> Color {
    Color::rgb(color.red, color.green, color.blue)
}

fn with_stops(mut gradient: Gradient, source: &BaseGradient, outer: Affine) -> Paint {
    let is_linear_light = source.color_interpolation() == ColorInterpolation::LinearRGB;
    let mut previous: Option<(f64, Color)> = None;
    for stop in source.stops() {
        let offset = f64::from(stop.offset().get());
        let color = opaque(stop.color()).with_opacity(decimal(stop.opacity().get()));
        if let Some((start, from)) = previous.filter(|_| is_linear_light) {
            for piece in 1..LINEAR_LIGHT_PIECES {
                let share = f64::from(piece) / f64::from(LINEAR_LIGHT_PIECES);
                gradient = gradient.stop(start + (offset - start) * share, mix_light(from, color, share));
            }
        }
        gradient = gradient.stop(offset, color);
        previous = Some((offset, color));
    }
    let spread = match source.spread_method() {
        SpreadMethod::Pad => Spread::Pad,
        SpreadMethod::Reflect => Spread::Reflect,
        SpreadMethod::Repeat => Spread::Repeat,
    };
    gradient.spread(spread).transform(outer * affine(source.transform())).into()
}

fn mix_light(from: Color, to: Color, share: f64) -> Color {
    let mix = |from: f64, to: f64| from + (to - from) * share;
    let light = |byte: u8| decode_srgb(f64::from(byte) / 255.0);
    let channel = |from: u8, to: u8| encode_srgb(mix(light(from), light(to)));
    let alpha = mix(from.a.into(), to.a.into()) / 255.0;
    let mixed = [channel(from.r, to.r), channel(from.g, to.g), channel(from.b, to.b), alpha];
    mixed.map(|value| (value * 255.0).round() as u8).into()
}
