//! Raster images as a browser shows them: turned upright, and in sRGB.

mod png_colors;
mod primaries;
mod profile;

use std::collections::HashMap;
use std::io::Cursor;
use std::sync::Arc;

use image::metadata::Orientation;
use image::{ImageDecoder, ImageError, ImageReader};

use crate::format::LoadError;
use crate::format::load::Images;
use crate::{Limits, Pixmap};
use profile::Profile;

/// A PNG's signature, and the length and name of its header.
const PNG_START: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR";

#[derive(Clone)]
pub(super) struct Raster {
    /// What `usvg` is given in place of the image: the start of a PNG, from which it reads the upright
    /// size. The importer gets the pixels for it from [`Rasters::decoded`].
    pub ticket: Arc<Vec<u8>>,
    /// Why the image's colour profile is not applied.
    pub profile_fault: Option<&'static str>,
}

pub(super) struct Rasters {
    pub decoded: Images,
    by_hash: HashMap<u128, Raster>,
}

impl Rasters {
    pub fn new(limits: &Limits) -> Self {
        Self { decoded: Images::new(limits), by_hash: HashMap::new() }
    }

    pub fn add(&mut self, bytes: &[u8]) -> Result<Raster, LoadError> {
        let hash = xxhash_rust::xxh3::xxh3_128(bytes);
        if let Some(known) = self.by_hash.get(&hash) {
            return Ok(known.clone());
        }
        let damaged = |error: ImageError| LoadError::Resource(format!("it was not decoded: {error}"));
        let mut decoder =
            ImageReader::new(Cursor::new(bytes)).with_guessed_format()?.into_decoder().map_err(damaged)?;
        let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
        let icc = decoder.icc_profile().ok().flatten().map(|icc| Profile::from_icc(&icc));
        let profile = png_colors::declared(bytes, icc);
        let mut image = self.decoded.read(bytes, decoder)?;
        image.apply_orientation(orientation);
        let mut image = image.into_rgba8();
        if let Ok(Some(profile)) = &profile {
            profile.convert(&mut image);
        }
        let ticket =
            [PNG_START, &image.width().to_be_bytes(), &image.height().to_be_bytes(), &hash.to_be_bytes()]
                .concat();
        self.decoded.remember(&ticket, Pixmap::from(&image));
        let raster = Raster { ticket: Arc::new(ticket), profile_fault: profile.err() };
        Ok(self.by_hash.entry(hash).or_insert(raster).clone())
    }
}
