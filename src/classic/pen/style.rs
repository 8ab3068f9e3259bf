//! Line styles: step n of a line is drawn if bit n mod length of a mask is set.
//!
//! A step along a diagonal is √2 pixels long, so plain counting stretches its dashes. Slope
//! correction counts distance instead.

use std::fmt;
use std::str::FromStr;

use crate::classic::Error;
use crate::classic::bitmap::{looks_like_a_name, parse_bits};

/// A repeating mask of up to 128 pixels. It parses from a name, or from bits such as `11100`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LineStyle {
    /// The first pixel's bit is the most significant of `length` bits.
    mask: u128,
    length: u8,
}

impl LineStyle {
    /// `solid`: every pixel.
    pub const SOLID: Self = Self { mask: 1, length: 1 };
    /// `dashed`: `11110000`.
    pub const DASHED: Self = Self { mask: 0b1111_0000, length: 8 };
    /// `dotted`: `10`.
    pub const DOTTED: Self = Self { mask: 0b10, length: 2 };
    /// `dash-dot`: `1111100100`.
    pub const DASH_DOT: Self = Self { mask: 0b11_1110_0100, length: 10 };

    pub(crate) const NAMED: [(&str, Self); 4] = [
        ("solid", Self::SOLID),
        ("dashed", Self::DASHED),
        ("dotted", Self::DOTTED),
        ("dash-dot", Self::DASH_DOT),
    ];

    /// A style that draws the pixels whose bits are set, beginning with the first.
    ///
    /// # Errors
    /// If there are no bits, or more than 128.
    pub fn from_mask(bits: &[bool]) -> Result<Self, Error> {
        if !(1..=128).contains(&bits.len()) {
            return Err(Error::MaskLength(bits.len()));
        }
        let mask = bits.iter().fold(0, |mask, &bit| mask << 1 | u128::from(bit));
        Ok(Self { mask, length: bits.len() as u8 })
    }

    /// Whether the pixel this many steps from the start is drawn.
    pub(crate) fn draws(self, position: i64) -> bool {
        let length = i64::from(self.length);
        // The mask reads as it is written, with the first pixel's bit highest. A curve's positions can be
        // negative, where `%` would give a negative remainder.
        self.mask >> (length - 1 - position.rem_euclid(length)) & 1 == 1
    }
}

impl Default for LineStyle {
    fn default() -> Self {
        Self::SOLID
    }
}

impl FromStr for LineStyle {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match Self::NAMED.iter().find(|(name, _)| name.eq_ignore_ascii_case(text)) {
            Some(&(_, style)) => Ok(style),
            None if looks_like_a_name(text) => Err(Error::UnknownStyle(text.to_owned())),
            None => Self::from_mask(&parse_bits(text)?),
        }
    }
}

impl fmt::Display for LineStyle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match Self::NAMED.iter().find(|(_, style)| style == self) {
            Some((name, _)) => formatter.pad(name),
            None => formatter.pad(&format!("{:01$b}", self.mask, self.length.into())),
        }
    }
}

/// A distance along a polyline, in pixels with 32 fractional bits.
#[derive(Clone, Copy, Default)]
pub(crate) struct Distance(u128);

impl Distance {
    pub const ONE_PIXEL: Self = Self(1 << 32);

    /// The true length of one step of a line with these extents: √(1 + slope²).
    pub fn of_step(major: i64, minor: i64) -> Self {
        // The square has 64 fractional bits, so that its root has 32.
        let slope_squared = ((minor as u128).pow(2) << 64) / (major.max(1) as u128).pow(2);
        Self(((1 << 64) + slope_squared).isqrt())
    }

    pub fn after(self, steps: i64, step: Self) -> Self {
        Self(self.0 + steps as u128 * step.0)
    }

    /// The nearest whole number of pixels.
    pub fn position(self) -> i64 {
        ((self.0 + (1 << 31)) >> 32) as i64
    }
}
