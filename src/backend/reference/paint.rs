//! The colour of a paint at one pixel.

use super::blend::scale;
use crate::Spread;
use crate::backend::memory::Texels;
use crate::color::Premultiplied;
use crate::display_list::{DisplayList, GradientLookup, ImageLookup, Ink, Lookup};

pub(super) fn color(ink: Ink, list: &DisplayList, textures: &[Texels], x: i32, y: i32) -> Premultiplied {
    let shader = match ink {
        Ink::Solid(color) => return color,
        Ink::Shader(index) => &list.shaders[index as usize],
    };
    let texture = &textures[shader.texture as usize];
    let color = match &shader.lookup {
        Lookup::Gradient(lookup) => gradient(lookup, texture, x, y),
        Lookup::Image(lookup) => image(lookup, texture, x, y),
    };
    scale(color, shader.opacity)
}

fn gradient(lookup: &GradientLookup, ramp: &Texels, x: i32, y: i32) -> Premultiplied {
    let mut offset = i64::from(lookup.base.at(x, y));
    if let Some(radial) = &lookup.radial {
        let (u, v) = (i64::from(radial.u.at(x, y)), i64::from(radial.v.at(x, y)));
        if radial.is_cone && u < v.abs() {
            return [0; 4];
        }
        let root = if radial.is_cone { u * u - v * v } else { u * u + v * v }.isqrt();
        offset += if radial.subtracts_root { -root } else { root };
    }
    let (one, steps) = (1 << lookup.fraction_bits, i64::from(ramp.width) - 2);
    let (laps, fraction) = (offset.div_euclid(one), offset.rem_euclid(one));
    let step = fraction * steps / one;
    let texel = match lookup.spread {
        Spread::Pad if laps < 0 => 0,
        Spread::Pad if laps > 0 => steps + 1,
        Spread::Reflect if laps % 2 != 0 => steps - step,
        _ => step + 1,
    };
    ramp.pixels[texel as usize]
}

fn image(lookup: &ImageLookup, texture: &Texels, x: i32, y: i32) -> Premultiplied {
    let (u, v) = (lookup.u.at(x, y) - 256 * texture.corner[0], lookup.v.at(x, y) - 256 * texture.corner[1]);
    let index = |place: i32, next: u32, size: u32| {
        if lookup.repeat {
            ((place as u32 >> 8) + next) % size
        } else {
            (i64::from(place >> 8) + i64::from(next)).clamp(0, i64::from(size) - 1) as u32
        }
    };
    let texel = |right: u32, down: u32| {
        let (column, row) = (index(u, right, texture.width), index(v, down, texture.height));
        texture.pixels[row as usize * texture.width as usize + column as usize]
    };
    if !lookup.smooth {
        return texel(0, 0);
    }
    let row = |down: u32| interpolate(texel(0, down), texel(1, down), u & 255);
    interpolate(row(0), row(1), v & 255)
}

fn interpolate(from: Premultiplied, to: Premultiplied, weight: i32) -> Premultiplied {
    std::array::from_fn(|c| {
        ((i32::from(from[c]) * (256 - weight) + i32::from(to[c]) * weight + 128) >> 8) as u8
    })
}
