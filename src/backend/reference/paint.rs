//! The colour of a paint at one pixel.

use super::blend::scale;
use crate::backend::memory::Texels;
use crate::display_list::{ARCTANGENT, Course, DisplayList, GradientLookup, ImageLookup, Ink, Lookup};
use crate::style::color::Premultiplied;
use crate::{ImageQuality, Spread};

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
    if let Course::Sweep([u, v]) = &lookup.course {
        offset = (offset * angle(u.at(x, y).into(), v.at(x, y).into())) >> 18;
    }
    if let Course::Radial(radial) = &lookup.course {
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

/// In 2⁻¹⁸ turn.
fn angle(u: i64, v: i64) -> i64 {
    let tangent = (u.abs().min(v.abs()) << 15) / u.abs().max(v.abs()).max(1);
    let square = (tangent * tangent) >> 15;
    let sum = ARCTANGENT.iter().fold(0, |sum, &coefficient| i64::from(coefficient) - ((sum * square) >> 15));
    let in_octant = (sum * tangent) >> 15;
    let in_quadrant = if v.abs() > u.abs() { (1 << 16) - in_octant } else { in_octant };
    let in_half = if u < 0 { (1 << 17) - in_quadrant } else { in_quadrant };
    if v < 0 { (1 << 18) - 1 - in_half } else { in_half }
}

fn image(lookup: &ImageLookup, texture: &Texels, x: i32, y: i32) -> Premultiplied {
    let (u, v) = (lookup.u.at(x, y) - 256 * texture.corner[0], lookup.v.at(x, y) - 256 * texture.corner[1]);
    let index = |place: i32, next: u32, size: u32| {
        // Texels come in pairs, and the second pair's place wraps at 32 bits like the first's.
        let (place, next) = (place.wrapping_add(512 * (next / 2) as i32), next % 2);
        let unsigned = (place as u32 >> 8) + next;
        match lookup.spread {
            Spread::Pad => (i64::from(place >> 8) + i64::from(next)).clamp(0, i64::from(size) - 1) as u32,
            Spread::Reflect if (unsigned / size) % 2 == 1 => size - 1 - unsigned % size,
            _ => unsigned % size,
        }
    };
    let texel = |right: u32, down: u32| {
        let (column, row) = (index(u, right, texture.width), index(v, down, texture.height));
        texture.pixels[row as usize * texture.width as usize + column as usize]
    };
    match lookup.quality {
        ImageQuality::Nearest => texel(0, 0),
        ImageQuality::Bilinear => {
            let row = |down: u32| interpolate(texel(0, down), texel(1, down), u & 255);
            interpolate(row(0), row(1), v & 255)
        }
        ImageQuality::Bicubic => bicubic(texel, spline_weights(u & 255), spline_weights(v & 255)),
    }
}

/// Catmull-Rom's, in 1/1024.
fn spline_weights(w: i32) -> [i32; 4] {
    let rounded = |product: i32| (product + 16_384) >> 15;
    let (first, last) = (-rounded(w * (256 - w) * (256 - w)), -rounded(w * w * (256 - w)));
    let third = rounded(w * (65_536 + 1024 * w - 3 * w * w));
    [first, 1024 - first - third - last, third, last]
}

fn bicubic(texel: impl Fn(u32, u32) -> Premultiplied, across: [i32; 4], down: [i32; 4]) -> Premultiplied {
    let mut sums = [1 << 19; 4];
    for (row, row_weight) in (0..).zip(down) {
        for (column, column_weight) in (0..).zip(across) {
            for (sum, channel) in sums.iter_mut().zip(texel(column, row)) {
                *sum += row_weight * column_weight * i32::from(channel);
            }
        }
    }
    let alpha = (sums[3] >> 20).clamp(0, 255);
    sums.map(|sum| (sum >> 20).clamp(0, alpha) as u8)
}

fn interpolate(from: Premultiplied, to: Premultiplied, weight: i32) -> Premultiplied {
    std::array::from_fn(|c| {
        ((i32::from(from[c]) * (256 - weight) + i32::from(to[c]) * weight + 128) >> 8) as u8
    })
}
