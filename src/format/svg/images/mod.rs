//! Raster images as a browser shows them: turned upright, and in sRGB.

mod icon;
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

#[derive(Clone)]
pub struct Raster {
    pub pixmap: Arc<Pixmap>,
    /// Why the image's colour profile is not applied.
    pub profile_fault: Option<&'static str>,
}

pub struct Rasters {
    decoded: Images,
    by_hash: HashMap<u128, Raster>,
}

impl Rasters {
    pub fn new(limits: &Limits) -> Self {
        Self { decoded: Images::new(limits), by_hash: HashMap::new() }
    }

    /// With the pixels as they are stored, for a font's glyph.
    pub fn add_plain(&mut self, bytes: &[u8]) -> Result<Arc<Pixmap>, LoadError> {
        self.decoded.decode(bytes)
    }

    pub fn add(&mut self, bytes: &[u8]) -> Result<Raster, LoadError> {
        let hash = xxhash_rust::xxh3::xxh3_128(bytes);
        if let Some(known) = self.by_hash.get(&hash) {
            return Ok(known.clone());
        }
        let bytes = &*icon::largest_alone(bytes);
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
        let raster = Raster { pixmap: Arc::new(Pixmap::from(&image)), profile_fault: profile.err() };
        Ok(self.by_hash.entry(hash).or_insert(raster).clone())
    }
}
