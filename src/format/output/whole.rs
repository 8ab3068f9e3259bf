//! JPEG and WebP, whose encoders take the whole image at once.

use std::io::{self, Write};

use image::codecs::jpeg::{JpegEncoder, PixelDensity};
use image::codecs::webp::WebPEncoder;
use image::{ExtendedColorType, ImageEncoder, ImageError};

use super::{Encoding, OutputFormat};
use crate::{Color, Error, Pixmap, Result};

const DEFAULT_QUALITY: u8 = 90;

/// Gathers strips, in the form that the encoder takes.
pub(crate) struct WholeImage {
    encoding: Encoding,
    width: u32,
    height: u32,
    bytes: Vec<u8>,
}

impl WholeImage {
    pub fn new(encoding: &Encoding, width: u32, height: u32) -> Result<Self> {
        let channels = if encoding.format == OutputFormat::Jpeg { 3 } else { 4 };
        let length = (width as usize).saturating_mul(height as usize).saturating_mul(channels);
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(length).map_err(|_| Error::OutOfMemory { width, height })?;
        Ok(Self { encoding: *encoding, width, height, bytes })
    }

    pub fn add(&mut self, strip: &Pixmap) {
        let pixels = strip.pixels().iter();
        if self.encoding.format == OutputFormat::Jpeg {
            let over_white =
                |&[r, g, b, a]: &[u8; 4]| [r, g, b].map(|channel| channel.saturating_add(255 - a));
            self.bytes.extend(pixels.flat_map(over_white));
        } else {
            self.bytes.extend(pixels.flat_map(|&pixel| <[u8; 4]>::from(Color::from_premultiplied(pixel))));
        }
    }

    pub fn write(self, out: impl Write) -> io::Result<()> {
        let Self { encoding: Encoding { format, dpi, quality }, width, height, bytes } = self;
        let written = if format == OutputFormat::Jpeg {
            let mut encoder = JpegEncoder::new_with_quality(out, quality.unwrap_or(DEFAULT_QUALITY));
            dpi.into_iter().for_each(|dpi| encoder.set_pixel_density(PixelDensity::dpi(dpi.round() as u16)));
            encoder.write_image(&bytes, width, height, ExtendedColorType::Rgb8)
        } else {
            let mut encoder = WebPEncoder::new_lossless(out);
            if let Some(dpi) = dpi {
                encoder.set_exif_metadata(exif_resolution(dpi)).map_err(io::Error::other)?;
            }
            encoder.write_image(&bytes, width, height, ExtendedColorType::Rgba8)
        };
        written.map_err(|error| match error {
            ImageError::IoError(error) => error,
            other => io::Error::other(other),
        })
    }
}

/// WebP has no field for a resolution, so it goes in Exif: a little-endian TIFF directory of three entries.
fn exif_resolution(dpi: f64) -> Vec<u8> {
    const SHORT: u32 = 3 << 16;
    const RATIONAL: u32 = 5 << 16;
    const INCHES: u32 = 2;
    /// After the header, the entries and the link to the next directory.
    const FRACTION_OFFSET: u32 = 10 + 3 * 12 + 4;
    let words = [
        [0x011a | RATIONAL, 1, FRACTION_OFFSET], // XResolution
        [0x011b | RATIONAL, 1, FRACTION_OFFSET], // YResolution
        [0x0128 | SHORT, 1, INCHES],             // ResolutionUnit
        [0, (dpi * 1000.0).round() as u32, 1000],
    ];
    let header = *b"II*\0\x08\0\0\0\x03\0";
    header.into_iter().chain(words.into_iter().flatten().flat_map(u32::to_le_bytes)).collect()
}
