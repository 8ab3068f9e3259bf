//! PNG input.

use std::io::Cursor;
use std::path::Path;

use crate::{Color, Error, Limit, Limits, Pixmap, Result};

impl Pixmap {
    /// Decodes a PNG file of any colour type, at 8 bits a channel, and premultiplies it. Its colours
    /// are taken as sRGB, and an animation gives its still image.
    ///
    /// ```
    /// use isopix::{Color, Pixmap};
    ///
    /// let stripes = Pixmap::from_fn(4, 4, |x, _| if x % 2 == 0 { Color::BLACK } else { Color::TRANSPARENT });
    /// assert_eq!(Pixmap::decode_png(&stripes.encode_png()?)?, stripes);
    /// # Ok::<(), isopix::Error>(())
    /// ```
    pub fn decode_png(bytes: &[u8]) -> Result<Self> {
        Self::decode_png_within(bytes, &Limits::default())
    }

    /// As [`decode_png`](Self::decode_png), with your own limit on [`image_pixels`](Limits::image_pixels).
    pub fn decode_png_within(bytes: &[u8], limits: &Limits) -> Result<Self> {
        let damaged = |error| Error::InvalidImage(format!("the PNG file was not decoded: {error}"));
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::ALPHA | png::Transformations::STRIP_16);
        let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
        let found = || format!("an image of {width}×{height} pixels");
        Limit::ImagePixels.check(u64::from(width) * u64::from(height), limits.image_pixels, found)?;
        let (mut reader, mut pixmap) = (decoder.read_info().map_err(damaged)?, Self::default());
        let pixels = pixmap.reshape(width, height)?;
        let frame = reader.next_frame(pixels.as_flattened_mut()).map_err(damaged)?;
        if frame.color_type == png::ColorType::GrayscaleAlpha {
            // From the end, so that no pair is overwritten before it is read.
            for index in (0..pixels.len()).rev() {
                let [grey, alpha] = pixels.as_flattened().as_chunks().0[index];
                pixels[index] = [grey, grey, grey, alpha];
            }
        }
        pixels.iter_mut().for_each(|pixel| *pixel = Color::from(*pixel).premultiplied());
        Ok(pixmap)
    }

    /// Reads and [decodes](Self::decode_png) a PNG file.
    pub fn load_png(path: impl AsRef<Path>) -> Result<Self> {
        Self::decode_png(&std::fs::read(path)?)
    }
}
