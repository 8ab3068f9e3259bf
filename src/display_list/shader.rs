//! Paints that vary, in integers. Every one looks up a texture.

use kurbo::{Affine, Point};

use crate::geometry::PixelRect;
use crate::{ImageQuality, Spread};

/// An odd polynomial for the arctangent from 0 to 1, in 2⁻¹⁸ turn, from its highest power down. The signs
/// alternate. It is formula 4.4.49 of Abramowitz and Stegun, and gives exactly an eighth of a turn at 1.
pub(crate) const ARCTANGENT: [i32; 5] = [869, 3552, 7516, 13_781, 41_716];

#[derive(Clone, Debug)]
pub(crate) struct Shader {
    /// An index into the list's textures.
    pub texture: u32,
    /// Multiplies all four channels of what is looked up.
    pub opacity: u8,
    pub lookup: Lookup,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Lookup {
    Gradient(GradientLookup),
    Image(ImageLookup),
}

/// Finds an offset along a ramp: a texture of one row, with a power of two of equal steps between a
/// first texel for offsets below 0 and a last for those from 1 up.
///
/// Within the draw's bounds, every plane's value is within ±2²⁵.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GradientLookup {
    pub base: Plane,
    pub course: Course,
    /// Of the offset and of every plane's value: 4 to 16.
    pub fraction_bits: u32,
    pub spread: Spread,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Course {
    /// The offset is `base`.
    Linear,
    Radial(Radial),
    /// The offset is the angle of this point, as a share of `base`: the constant offset of a full turn.
    Sweep([Plane; 2]),
}

/// The offset is `base ± isqrt(u² ± v²)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Radial {
    pub u: Plane,
    pub v: Plane,
    /// Whether `v²` is subtracted. Then the paint is transparent where `u < |v|`.
    pub is_cone: bool,
    pub subtracts_root: bool,
}

/// Finds a place in a texture, in 1/256 texel.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ImageLookup {
    pub u: Plane,
    pub v: Plane,
    /// The place names the first of the texels that are interpolated on each axis.
    pub quality: ImageQuality,
    /// Places are signed with `pad`, and otherwise unsigned.
    pub spread: Spread,
}

/// A linear function of the pixel, with 32 fraction bits that are dropped from its value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plane {
    pub per_column: i64,
    pub per_row: i64,
    /// At pixel (0, 0). Sums wrap.
    pub origin: i64,
}

impl Plane {
    #[inline(always)]
    pub fn with_fraction_at(&self, x: i32, y: i32) -> i64 {
        let along = self.per_column.wrapping_mul(x.into());
        self.origin.wrapping_add(along).wrapping_add(self.per_row.wrapping_mul(y.into()))
    }

    #[inline(always)]
    pub fn at(&self, x: i32, y: i32) -> i32 {
        (self.with_fraction_at(x, y) >> 32) as i32
    }
}

/// A linear function of the pixel, before it is rounded to a [`Plane`].
#[derive(Clone, Copy)]
pub(super) struct Slope {
    per_column: f64,
    per_row: f64,
    /// At the centre of the first pixel of `bounds`.
    pub at_corner: f64,
    bounds: PixelRect,
}

impl Slope {
    /// The two coordinates that a transform gives the centres of the pixels in `bounds`.
    pub fn axes(from_pixels: Affine, bounds: PixelRect) -> [Self; 2] {
        let [a, b, c, d, _, _] = from_pixels.as_coeffs();
        let corner = from_pixels * Point::new(f64::from(bounds.left) + 0.5, f64::from(bounds.top) + 0.5);
        [
            Self { per_column: a, per_row: c, at_corner: corner.x, bounds },
            Self { per_column: b, per_row: d, at_corner: corner.y, bounds },
        ]
    }

    /// `factor · self + offset`.
    pub fn mapped(self, factor: f64, offset: f64) -> Self {
        Self {
            per_column: self.per_column * factor,
            per_row: self.per_row * factor,
            at_corner: self.at_corner * factor + offset,
            ..self
        }
    }

    /// The most that the value changes from the corner's within the bounds.
    pub fn range(&self) -> f64 {
        self.per_column.abs() * self.bounds.width() as f64 + self.per_row.abs() * self.bounds.height() as f64
    }

    /// No value within the bounds is larger.
    pub fn magnitude(&self) -> f64 {
        self.at_corner.abs() + self.range()
    }

    /// The change over one pixel in the steepest direction.
    pub fn steepness(&self) -> f64 {
        crate::geometry::length((self.per_column, self.per_row).into())
    }

    pub fn to_plane(self) -> Plane {
        let fixed = |value: f64| (value * (1_u64 << 32) as f64 + 0.5).floor() as i128 as i64;
        let mut plane = Plane { per_column: fixed(self.per_column), per_row: fixed(self.per_row), origin: 0 };
        let to_corner = plane.with_fraction_at(self.bounds.left, self.bounds.top);
        plane.origin = fixed(self.at_corner).wrapping_sub(to_corner);
        plane
    }
}
