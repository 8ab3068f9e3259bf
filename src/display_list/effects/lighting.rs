//! Diffuse and specular lighting as an operation.

use super::color::channel;
use super::grid::Grid;
use super::{Lighting, Line, ONE, Operation, Table, WeightedSum};
use crate::effect::{Light, Material};
use crate::geometry::{Axis, PixelRect};

/// The steps in a table by the cosine, which back ends interpolate.
const COSINE_STEPS: i32 = 4096;
/// The cosines over which a spot's light fades at the edge of its cone: just enough to smooth it.
const CONE_FADE: f64 = 0.001;
/// The largest part of the way to a light, and the greatest height of the surface, that 32 bits have room for.
const FURTHEST_LIGHT: f64 = (1 << 29) as f64;
const HIGHEST_SURFACE: f64 = (1 << 16) as f64;

pub(super) struct Surface {
    pub scale: f64,
    pub material: Material,
    pub grid: Grid,
    /// The pixels that may be lit.
    pub rect: PixelRect,
}

/// `color` is straight, from 0 to 1.
pub(super) fn lighting(surface: &Surface, light: Light, color: [f64; 3]) -> Operation {
    let (constant, exponent) = match surface.material {
        Material::Diffuse { constant } => (constant, 1.0),
        Material::Specular { constant, exponent } => (constant, exponent.clamp(1.0, 128.0)),
    };
    let mut lighting = Lighting {
        normal: normal_factors(surface),
        to_light: [Line::default(); 2],
        light_height: 0,
        surface_height: 0,
        reflection: by_cosine(|cosine| if exponent == 1.0 { cosine } else { libm::pow(cosine, exponent) }),
        beam: None,
        gains: color.map(|component| WeightedSum::new(&[component * constant.max(0.0)], 0.0)),
        is_specular: matches!(surface.material, Material::Specular { .. }),
    };
    match light {
        Light::Distant { azimuth, elevation } => {
            let ((south, east), (up, along)) =
                (libm::sincos(azimuth.to_radians()), libm::sincos(elevation.to_radians()));
            lighting.to_light = [east, south].map(|part| Line::new(part * along * FURTHEST_LIGHT, 0.0));
            lighting.light_height = rounded(up * FURTHEST_LIGHT);
        }
        Light::Point(position) => place_bulb(&mut lighting, surface, position),
        Light::Spot { position, target, exponent, cone } => {
            place_bulb(&mut lighting, surface, position);
            lighting.beam =
                Some(beam(std::array::from_fn(|part| position[part] - target[part]), exponent, cone));
        }
    }
    Operation::Light(Box::new(lighting))
}

fn rounded(value: f64) -> i32 {
    (value + 0.5).floor() as i32
}

/// The last entry is there twice, for interpolating at a cosine of 1.
fn by_cosine(function: impl Fn(f64) -> f64) -> Table {
    let cosine = |step: i32| f64::from(step.min(COSINE_STEPS)) / f64::from(COSINE_STEPS);
    (0..=COSINE_STEPS + 1).map(|step| channel(function(cosine(step)))).collect()
}

/// Sobel's sum is `4 · ONE` for a slope that SVG counts as 1. Heights grow with the zoom, as lengths do.
fn normal_factors(surface: &Surface) -> [i32; 3] {
    let [across, down] = surface.grid.lengths((surface.scale, surface.scale).into());
    let unit = f64::from(ONE) / across.abs().max(down.abs()).max(1.0);
    [rounded(across * unit), rounded(down * unit), rounded(f64::from(4 * ONE) * unit).max(1)]
}

/// Only the direction to the light matters, so lengths take whichever unit fills 32 bits best.
fn place_bulb(lighting: &mut Lighting, surface: &Surface, position: [f64; 3]) {
    let Grid { scale, offset, .. } = surface.grid;
    let to_light =
        |axis: usize, pixel: i32| position[axis] - (f64::from(pixel) + 0.5 - offset[axis]) / scale[axis];
    let ends = Axis::BOTH.into_iter().flat_map(|axis| {
        let span = surface.rect.span(axis);
        [span.start, span.end].map(|pixel| to_light(axis as usize, pixel).abs())
    });
    let furthest = ends.fold(position[2].abs(), f64::max);
    let unit = (FURTHEST_LIGHT / furthest).min(HIGHEST_SURFACE / surface.scale.abs());
    lighting.to_light = [0, 1].map(|axis| Line::new(to_light(axis, 0) * unit, -unit / scale[axis]));
    lighting.light_height = rounded(position[2] * unit);
    lighting.surface_height = rounded(surface.scale * unit);
}

fn beam(against: [f64; 3], exponent: f64, cone: Option<f64>) -> ([i32; 3], Table) {
    let length = libm::hypot(libm::hypot(against[0], against[1]), against[2]);
    let least_cosine = cone.map_or(0.0, |angle| libm::cos(angle.abs().min(90.0).to_radians()));
    let strength = |cosine: f64| {
        // A spot that points at itself has no beam.
        let inside = if length > 0.0 { ((cosine - least_cosine) / CONE_FADE).clamp(0.0, 1.0) } else { 0.0 };
        inside * libm::pow(cosine, exponent.clamp(0.0, 128.0))
    };
    (against.map(|part| rounded(part / length * f64::from(ONE))), by_cosine(strength))
}
