//! Pixels from and into raw bytes.

use super::Pixmap;
use crate::style::color::Premultiplied;
use crate::{Error, Result};

crate::support::named::named_enum! {
    /// The bytes of one pixel in your memory. Colours are premultiplied.
    #[non_exhaustive]
    pub enum PixelFormat {
        /// Red, green, blue and alpha, as a [`Pixmap`] holds them.
        #[default]
        Rgba = "rgba",
        /// Blue, green, red and alpha, as most window systems take them.
        Bgra = "bgra",
        /// Alpha alone: a mask. Its colour counts as black.
        Alpha = "alpha",
    }
}

impl PixelFormat {
    /// The size of a pixel.
    pub const fn bytes_per_pixel(self) -> usize {
        if matches!(self, Self::Alpha) { 1 } else { 4 }
    }

    pub(crate) fn read(self, bytes: &[u8], pixels: &mut [Premultiplied]) {
        match self {
            Self::Rgba => pixels.as_flattened_mut().copy_from_slice(bytes),
            Self::Bgra => swap_red_and_blue(bytes.as_chunks().0, pixels),
            Self::Alpha => pixels.iter_mut().zip(bytes).for_each(|(pixel, &alpha)| *pixel = [0, 0, 0, alpha]),
        }
    }

    pub(crate) fn write(self, pixels: &[Premultiplied], bytes: &mut [u8]) {
        match self {
            Self::Rgba => bytes.copy_from_slice(pixels.as_flattened()),
            Self::Bgra => swap_red_and_blue(pixels, bytes.as_chunks_mut().0),
            Self::Alpha => bytes.iter_mut().zip(pixels).for_each(|(alpha, pixel)| *alpha = pixel[3]),
        }
    }
}

fn swap_red_and_blue(from: &[[u8; 4]], to: &mut [[u8; 4]]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = u32::from_be_bytes(*from).rotate_right(8).to_le_bytes();
    }
}

impl Pixmap {
    /// A copy of premultiplied pixels, in rows from the top with nothing between them.
    /// For straight alpha, convert from an [`image::RgbaImage`].
    ///
    /// ```
    /// use isopix::{PixelFormat, Pixmap};
    ///
    /// let pixmap = Pixmap::from_bytes(1, 1, &[10, 20, 30, 40], PixelFormat::Bgra)?;
    /// assert_eq!(pixmap.to_bytes(PixelFormat::Alpha), [40]);
    /// assert_eq!(pixmap.into_bytes(), [30, 20, 10, 40]);
    /// # Ok::<(), isopix::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the length does not fit the size, or a colour channel is greater than its alpha.
    pub fn from_bytes(width: u32, height: u32, bytes: &[u8], format: PixelFormat) -> Result<Self> {
        let needed = u128::from(width) * u128::from(height) * format.bytes_per_pixel() as u128;
        if bytes.len() as u128 != needed {
            let image = format!("{width}×{height} pixels of {format}");
            return Err(Error::InvalidImage(format!("{image} take {needed} bytes, not {}", bytes.len())));
        }
        let mut pixmap = Self::default();
        format.read(bytes, pixmap.reshape(width, height)?);
        pixmap.check_premultiplied([0, 0])?;
        Ok(pixmap)
    }

    /// A copy of the premultiplied pixels in a format.
    pub fn to_bytes(&self, format: PixelFormat) -> Vec<u8> {
        let mut bytes = vec![0; self.words.len() * format.bytes_per_pixel()];
        format.write(self.pixels(), &mut bytes);
        bytes
    }

    /// The premultiplied RGBA bytes. They are copied, and [`as_bytes`](Self::as_bytes) only lends them.
    pub fn into_bytes(self) -> Vec<u8> {
        self.as_bytes().to_vec()
    }

    /// Blending relies on no colour channel being greater than its alpha. The message counts
    /// pixels as if the image began at `corner`.
    pub(crate) fn check_premultiplied(&self, corner: [usize; 2]) -> Result<()> {
        let is_wrong = |&[r, g, b, a]: &Premultiplied| (r > a) | (g > a) | (b > a);
        // With no early exit, the usual case runs in vectors.
        if !self.pixels().iter().fold(false, |found, pixel| found | is_wrong(pixel)) {
            return Ok(());
        }
        let (index, width) = (self.pixels().iter().position(is_wrong).unwrap_or(0), self.width as usize);
        let (x, y) = (corner[0] + index % width, corner[1] + index / width);
        Err(Error::InvalidImage(format!(
            "pixel ({x}, {y}) has a colour channel greater than its alpha; isopix takes premultiplied pixels"
        )))
    }
}
