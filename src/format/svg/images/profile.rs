//! From an image's own colours to sRGB. `moxcms` reads the profile, but its conversions vary with the
//! processor's vector instructions, so the curves and the matrix are applied here, in integers.

use image::RgbaImage;
use moxcms::{ColorProfile, DataColorSpace, ToneReprCurve};

/// Full light, in the fixed point of the tables and the matrix.
const ONE: i64 = 1 << 16;
/// How far a profile's entries may be from sRGB's, in levels of 255, for it to be taken as sRGB.
const SRGB_TOLERANCE: u8 = 1;
/// How far the entries of two matrices may be apart, for them to be taken as the same.
const MATRIX_TOLERANCE: f64 = 0.005;

/// An image's colour space: `None` for sRGB, or why it cannot be applied.
pub(super) type Declared = Result<Option<Profile>, &'static str>;

pub(super) struct Profile {
    /// For each channel, the light of each level.
    curves: [[i64; 256]; 3],
    /// To the light of sRGB's primaries.
    matrix: [[i64; 3]; 3],
}

pub(super) const IDENTITY: [[f64; 3]; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

impl Profile {
    /// `None` for sRGB, and for a damaged profile, which browsers ignore.
    pub fn from_icc(bytes: &[u8]) -> Declared {
        let Ok(icc) = ColorProfile::new_from_slice(bytes) else { return Ok(None) };
        let (curves, matrix) =
            match (icc.color_space, &icc.red_trc, &icc.green_trc, &icc.blue_trc, &icc.gray_trc) {
                (DataColorSpace::Rgb, Some(red), Some(green), Some(blue), _) => (
                    [red, green, blue],
                    ColorProfile::new_srgb()
                        .colorant_matrix()
                        .inverse()
                        .mat_mul_const(icc.colorant_matrix())
                        .v,
                ),
                (DataColorSpace::Gray, .., Some(grey)) => ([grey; 3], IDENTITY),
                (DataColorSpace::Cmyk, ..) => return Err("it is for CMYK"),
                _ => return Err("it is made of tables"),
            };
        Ok(Self::unless_srgb(|channel, level| light(curves[channel], level), matrix))
    }

    /// `light` takes a channel and a level.
    pub fn unless_srgb(light: impl Fn(usize, f64) -> f64, matrix: [[f64; 3]; 3]) -> Option<Self> {
        let fixed = |number: f64| (number * ONE as f64).round() as i64;
        let curve = |channel| {
            std::array::from_fn(|level| fixed(light(channel, level as f64 / 255.0).clamp(0.0, 1.0)))
        };
        let profile = Self {
            curves: [0, 1, 2].map(curve),
            matrix: matrix.map(|row| row.map(|entry| fixed(entry.clamp(-64.0, 64.0)))),
        };
        let is_srgb_curve = |curve: &[i64; 256]| {
            (0..=255).zip(curve).all(|(level, &light)| encode(light).abs_diff(level) <= SRGB_TOLERANCE)
        };
        (!is_identity(&matrix) || !profile.curves.iter().all(is_srgb_curve)).then_some(profile)
    }

    /// Whether the two differ by no more than rounding.
    pub fn is_like(&self, other: &Self) -> bool {
        let mut entries = self.matrix.as_flattened().iter().zip(other.matrix.as_flattened());
        let mut lights = self.curves.as_flattened().iter().zip(other.curves.as_flattened());
        entries.all(|(a, b)| (a.abs_diff(*b) as f64) < MATRIX_TOLERANCE * ONE as f64)
            && lights.all(|(&a, &b)| encode(a).abs_diff(encode(b)) <= SRGB_TOLERANCE)
    }

    pub fn convert(&self, image: &mut RgbaImage) {
        let levels: Vec<u8> = (0..=ONE).map(encode).collect();
        for pixel in image.pixels_mut() {
            let light = [0, 1, 2].map(|channel| self.curves[channel][usize::from(pixel[channel])]);
            for (channel, row) in self.matrix.iter().enumerate() {
                let mixed = (row[0] * light[0] + row[1] * light[1] + row[2] * light[2] + ONE / 2) / ONE;
                pixel[channel] = levels[mixed.clamp(0, ONE) as usize];
            }
        }
    }
}

pub(super) fn is_identity(matrix: &[[f64; 3]; 3]) -> bool {
    matrix.as_flattened().iter().zip(IDENTITY.as_flattened()).all(|(a, b)| (a - b).abs() < MATRIX_TOLERANCE)
}

/// The sRGB level of some light.
fn encode(light: i64) -> u8 {
    let light = light as f64 / ONE as f64;
    let level =
        if light <= 0.003_130_8 { light * 12.92 } else { 1.055 * libm::pow(light, 1.0 / 2.4) - 0.055 };
    (level * 255.0).round() as u8
}

/// The light of a level, both from 0 to 1, by the curves of ICC.1, sections 10.6 and 10.18.
fn light(curve: &ToneReprCurve, level: f64) -> f64 {
    match curve {
        ToneReprCurve::Lut(table) => match table[..] {
            [] => level,
            [gamma] => libm::pow(level, f64::from(gamma) / 256.0),
            _ => {
                let place = level * (table.len() - 1) as f64;
                let [below, above] =
                    [place.floor(), place.ceil()].map(|index| f64::from(table[index as usize]));
                (below + (above - below) * place.fract()) / f64::from(u16::MAX)
            }
        },
        ToneReprCurve::Parametric(parameters) => {
            let parameters: Vec<f64> = parameters.iter().copied().map(f64::from).collect();
            let power = |gamma, a: f64, b: f64| libm::pow((a * level + b).max(0.0), gamma);
            match parameters[..] {
                [gamma] => power(gamma, 1.0, 0.0),
                [gamma, a, b] => power(gamma, a, b),
                [gamma, a, b, c] => power(gamma, a, b) + c,
                [gamma, a, b, c, d] => {
                    if level >= d {
                        power(gamma, a, b)
                    } else {
                        c * level
                    }
                }
                [gamma, a, b, c, d, e, f] => {
                    if level >= d {
                        power(gamma, a, b) + e
                    } else {
                        c * level + f
                    }
                }
                _ => level,
            }
        }
    }
}
