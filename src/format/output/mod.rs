//! The formats that images are written in.

mod whole;

use std::path::Path;

use crate::{Error, Result};
pub(crate) use whole::WholeImage;

/// Formats that the `image` crate does not know by their extension.
const OTHER_FORMATS: [&str; 16] = [
    "pdf", "ps", "eps", "ai", "svg", "svgz", "emf", "wmf", "jxl", "jp2", "heic", "heif", "psd", "icns",
    "xpm", "pcx",
];

crate::support::named::named_enum! {
    /// A format that images are written in.
    #[non_exhaustive]
    pub enum OutputFormat {
        /// Lossless, with alpha. It is the only one that is streamed.
        #[default]
        Png = "png",
        /// Lossy. It has no alpha, so the image is laid over white.
        Jpeg = "jpeg",
        /// Lossless, with alpha.
        Webp = "webp",
    }
}

impl OutputFormat {
    /// The format that a file's extension names, if it names any.
    ///
    /// # Errors
    /// If it names a format that isopix does not write, as `.pdf` does.
    pub fn of_path(path: impl AsRef<Path>) -> Result<Option<Self>> {
        let extension = path.as_ref().extension().unwrap_or_default().to_string_lossy().to_lowercase();
        match image::ImageFormat::from_extension(&extension) {
            Some(image::ImageFormat::Png) => Ok(Some(Self::Png)),
            Some(image::ImageFormat::Jpeg) => Ok(Some(Self::Jpeg)),
            Some(image::ImageFormat::WebP) => Ok(Some(Self::Webp)),
            None if !OTHER_FORMATS.contains(&&*extension) => Ok(None),
            _ => Err(Error::InvalidOptions(format!(
                "isopix does not write .{extension} files; end the name in .png, .jpg or .webp"
            ))),
        }
    }

    /// The usual extension, without its dot.
    pub const fn extension(self) -> &'static str {
        if matches!(self, Self::Jpeg) { "jpg" } else { self.name() }
    }
}

/// How an image is written to a file. The default is PNG, with no resolution.
///
/// ```
/// use isopix::format::{Encoding, OutputFormat};
///
/// let encoding = Encoding::new(OutputFormat::Jpeg).quality(80).dpi(300.0);
/// let jpeg = isopix::Renderer::cpu().encode(&isopix::Pixmap::new(8, 8), &encoding)?;
/// assert!(jpeg.starts_with(&[0xff, 0xd8]));
/// # Ok::<(), isopix::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Encoding {
    pub(crate) format: OutputFormat,
    pub(crate) dpi: Option<f64>,
    quality: Option<u8>,
}

impl Encoding {
    /// A format, with its defaults.
    pub fn new(format: OutputFormat) -> Self {
        Self { format, ..Self::default() }
    }

    /// Sets the pixels in an inch that the file records, from which other programs take its size on paper.
    #[must_use]
    pub fn dpi(self, dpi: f64) -> Self {
        Self { dpi: Some(dpi), ..self }
    }

    /// Sets the quality of a JPEG, from 1 to 100. The default is 90.
    #[must_use]
    pub fn quality(self, quality: u8) -> Self {
        Self { quality: Some(quality), ..self }
    }

    /// Refuses settings, or a size, that the format cannot hold.
    pub(crate) fn check(&self, width: u32, height: u32) -> Result<()> {
        // The sides are the most that libjpeg and libwebp accept.
        let (name, longest_side, dpis) = match self.format {
            OutputFormat::Png => ("PNG", u32::MAX, f64::MIN_POSITIVE..=f64::MAX),
            OutputFormat::Jpeg => ("JPEG", 65_500, 1.0..=65_535.0),
            OutputFormat::Webp => ("WebP", 16_383, 0.001..=4e6),
        };
        let problem = if width.max(height) > longest_side {
            format!(
                "an image of {width}×{height} pixels is over {name}'s limit of {longest_side} pixels a side; \
                 render it smaller, or as PNG"
            )
        } else if let Some(dpi) = self.dpi.filter(|dpi| !dpis.contains(dpi)) {
            format!("{name} cannot record a resolution of {dpi} dpi")
        } else if let Some(quality) = self.quality.filter(|quality| !(1..=100).contains(quality)) {
            format!("the quality must be from 1 to 100, not {quality}")
        } else {
            return Ok(());
        };
        Err(Error::InvalidOptions(problem))
    }
}
