//! From the size that a user asks for to the options that give it.

use crate::{Error, Result};

/// The size to render a [`Document`](super::Document) at. A side that is not given keeps the aspect ratio,
/// and is rounded up.
///
/// ```
/// # #[cfg(feature = "svg-reader")] {
/// use isopix::format::{Document, Fit, LoadOptions};
///
/// let document = Document::from_bytes(br#"<svg viewBox="0 0 4 2"/>"#, &LoadOptions::new())?;
/// assert_eq!(document.fitted(Fit::Width(300)).output_size(document.scene())?, (300, 150));
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Fit {
    /// Its own size, times a factor.
    Zoom(f64),
    /// This width.
    Width(u32),
    /// This height.
    Height(u32),
    /// This width and height, whatever its aspect ratio.
    Stretch(u32, u32),
    /// The largest size that fits inside this width and height.
    Inside(u32, u32),
}

impl Fit {
    /// What the options of these names mean to `isopix render`.
    ///
    /// # Errors
    /// If one of them is not over 0, or if a zoom comes with a width or a height.
    pub fn from_options(
        width: Option<u32>,
        height: Option<u32>,
        zoom: Option<f64>,
        keep_aspect_ratio: bool,
    ) -> Result<Self> {
        let refuse = |why: &str| Err(Error::InvalidOptions(why.into()));
        match (width, height, zoom.unwrap_or(1.0)) {
            (Some(0), ..) | (_, Some(0), _) => refuse("the width and the height must be over 0"),
            (None, None, zoom) if zoom > 0.0 && zoom.is_finite() => Ok(Self::Zoom(zoom)),
            (None, None, _) => refuse("the zoom must be a number over 0"),
            _ if zoom.is_some() => refuse("a zoom cannot be given with a width or a height"),
            (Some(width), None, _) => Ok(Self::Width(width)),
            (None, Some(height), _) => Ok(Self::Height(height)),
            (Some(width), Some(height), _) if keep_aspect_ratio => Ok(Self::Inside(width, height)),
            (Some(width), Some(height), _) => Ok(Self::Stretch(width, height)),
        }
    }

    /// The factors, across and down, that give this size to a picture of `size`.
    pub fn scale(self, size: kurbo::Size) -> [f64; 2] {
        let across = |width: u32| f64::from(width) / size.width;
        let down = |height: u32| f64::from(height) / size.height;
        match self {
            Self::Zoom(zoom) => [zoom; 2],
            Self::Width(width) => [across(width); 2],
            Self::Height(height) => [down(height); 2],
            Self::Stretch(width, height) => [across(width), down(height)],
            Self::Inside(width, height) => [across(width).min(down(height)); 2],
        }
    }
}
