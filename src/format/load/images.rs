//! Decoding a file's images within its limit.

use std::collections::HashMap;
use std::io::Cursor;
use std::sync::Arc;

use image::{DynamicImage, ImageDecoder, ImageReader};

use super::{LoadError, jpeg_scans};
use crate::{Limit, Limits, Pixmap};

/// The images of one file. One that is used many times is decoded and counted once.
pub(crate) struct Images {
    allowed_pixels: u64,
    pixels: u64,
    by_hash: HashMap<u128, Arc<Pixmap>>,
}

impl Images {
    pub fn new(limits: &Limits) -> Self {
        Self { allowed_pixels: limits.image_pixels, pixels: 0, by_hash: HashMap::new() }
    }

    /// Decodes a PNG, JPEG, GIF, WebP, BMP or ICO image, or the first frame of an animated one.
    pub fn decode(&mut self, bytes: &[u8]) -> Result<Arc<Pixmap>, LoadError> {
        let hash = xxhash_rust::xxh3::xxh3_128(bytes);
        if let Some(known) = self.by_hash.get(&hash) {
            return Ok(Arc::clone(known));
        }
        let image = self.read(bytes, decoder_of(bytes)?)?;
        Ok(Arc::clone(self.by_hash.entry(hash).or_insert(Arc::new(Pixmap::from(&image.into_rgba8())))))
    }

    /// Counts an image's pixels, and then decodes it. `decoder` is that of `bytes`.
    pub fn read(&mut self, bytes: &[u8], decoder: impl ImageDecoder) -> Result<DynamicImage, LoadError> {
        let (width, height) = decoder.dimensions();
        let total = self.pixels.saturating_add(u64::from(width) * u64::from(height));
        let found = || match self.pixels {
            0 => format!("an image of {width}×{height} pixels"),
            _ => format!("an image of {width}×{height} pixels, making {total} in all,"),
        };
        Limit::ImagePixels.check(total, self.allowed_pixels, found)?;
        self.pixels = total;
        let image = DynamicImage::from_decoder(decoder);
        if jpeg_scans::has_split_scans(bytes) {
            return jpeg_scans::decode(bytes, [width, height], image.ok()).map_err(damaged);
        }
        image.map_err(damaged)
    }
}

/// Whether an image's Exif data asks for it to be turned or flipped.
#[cfg(feature = "scene-file")]
pub(crate) fn has_orientation(bytes: &[u8]) -> bool {
    let orientation = decoder_of(bytes).ok().and_then(|mut decoder| decoder.orientation().ok());
    orientation.is_some_and(|orientation| orientation != image::metadata::Orientation::NoTransforms)
}

fn decoder_of(bytes: &[u8]) -> Result<impl ImageDecoder, LoadError> {
    ImageReader::new(Cursor::new(bytes)).with_guessed_format()?.into_decoder().map_err(damaged)
}

fn damaged(error: impl std::fmt::Display) -> LoadError {
    LoadError::Resource(format!("an image was not decoded: {error}"))
}
