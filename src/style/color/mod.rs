//! Colours, and the contract's arithmetic on them.

pub(crate) mod spaces;

/// Red, green, blue and alpha, with the first three multiplied by alpha.
pub(crate) type Premultiplied = [u8; 4];

/// An sRGB colour with straight alpha. Any CSS colour parses:
///
/// ```
/// assert_eq!("#08f".parse(), Ok(isopix::Color::rgb(0, 136, 255)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Color {
    /// Red.
    pub r: u8,
    /// Green.
    pub g: u8,
    /// Blue.
    pub b: u8,
    /// Alpha: 0 is transparent and 255 opaque.
    pub a: u8,
}

impl Color {
    /// No colour at all.
    pub const TRANSPARENT: Self = Self::rgba(0, 0, 0, 0);
    /// Opaque black.
    pub const BLACK: Self = Self::rgb(0, 0, 0);
    /// Opaque white.
    pub const WHITE: Self = Self::rgb(255, 255, 255);

    /// An opaque colour.
    pub const fn rgb(r: u8, g: u8, b: u8) -> Self {
        Self { r, g, b, a: 255 }
    }

    /// A colour with straight alpha.
    pub const fn rgba(r: u8, g: u8, b: u8, a: u8) -> Self {
        Self { r, g, b, a }
    }

    /// The colour with its alpha multiplied by an opacity from 0 to 1.
    #[must_use]
    pub fn with_opacity(self, opacity: f64) -> Self {
        self.faded(opacity_byte(opacity))
    }

    /// The four bytes that a [`Pixmap`](crate::Pixmap) holds for this colour.
    #[inline]
    pub fn premultiplied(self) -> [u8; 4] {
        [mul(self.r, self.a), mul(self.g, self.a), mul(self.b, self.a), self.a]
    }

    /// The colour of a [`Pixmap`](crate::Pixmap)'s pixel, as a PNG file holds it.
    #[inline]
    pub fn from_premultiplied([r, g, b, a]: [u8; 4]) -> Self {
        let straight = |c: u8| ((u32::from(c) * 255 + u32::from(a / 2)) / u32::from(a)).min(255) as u8;
        match a {
            0 => Self::TRANSPARENT,
            255 => Self { r, g, b, a },
            _ => Self { r: straight(r), g: straight(g), b: straight(b), a },
        }
    }

    /// From the 3, 4, 6 or 8 digits that follow `#`.
    pub(crate) fn from_hex(digits: &str) -> Option<Self> {
        let (mut channels, digits) = ([255; 4], digits.as_bytes());
        let width = match digits.len() {
            3 | 4 => 1,
            6 | 8 => 2,
            _ => return None,
        };
        for (channel, own) in channels.iter_mut().zip(digits.chunks(width)) {
            let [high, low] = [own[0], own[width - 1]].map(|digit| char::from(digit).to_digit(16));
            *channel = (16 * high? + low?) as u8;
        }
        Some(channels.into())
    }

    /// Channels outside sRGB are clipped, as browsers do.
    pub(crate) fn from_css(color: color::DynamicColor) -> Self {
        let srgb = spaces::convert(color, color::ColorSpaceTag::Srgb);
        srgb.to_alpha_color::<color::Srgb>().to_rgba8().to_u8_array().into()
    }

    #[inline]
    pub(crate) fn faded(self, opacity: u8) -> Self {
        Self { a: mul(self.a, opacity), ..self }
    }
}

/// The product of two fractions of 255, rounded.
#[inline]
pub(crate) fn mul(a: u8, b: u8) -> u8 {
    ((u16::from(a) * u16::from(b) + 127) / 255) as u8
}

pub(crate) fn opacity_byte(opacity: f64) -> u8 {
    (255.0 * opacity + 0.5).floor() as u8
}

impl From<[u8; 4]> for Color {
    fn from([r, g, b, a]: [u8; 4]) -> Self {
        Self { r, g, b, a }
    }
}

impl From<Color> for [u8; 4] {
    fn from(Color { r, g, b, a }: Color) -> Self {
        [r, g, b, a]
    }
}

impl From<image::Rgba<u8>> for Color {
    fn from(pixel: image::Rgba<u8>) -> Self {
        pixel.0.into()
    }
}

/// The error of parsing text that is not a CSS colour.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is not a CSS colour, such as \"gold\", \"#08f\" or \"rgb(0 0 0 / 50%)\"")]
pub struct ParseColorError(String);

impl std::str::FromStr for Color {
    type Err = ParseColorError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if let Some(color) = text.trim().strip_prefix('#').and_then(Self::from_hex) {
            return Ok(color);
        }
        // CSS has both spellings, and the crate only one.
        let spelled = text.trim().to_ascii_lowercase().replace("grey", "gray");
        let parsed = color::parse_color(&spelled).map_err(|_| ParseColorError(text.to_owned()))?;
        Ok(Self::from_css(parsed))
    }
}

impl std::fmt::Display for Color {
    /// Writes `#rrggbb`, or `#rrggbbaa` if the colour is not opaque.
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "#{:02x}{:02x}{:02x}", self.r, self.g, self.b)?;
        if self.a == 255 { Ok(()) } else { write!(formatter, "{:02x}", self.a) }
    }
}
