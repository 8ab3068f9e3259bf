//! Rendered pixels.

mod bytes;

use crate::style::color::Premultiplied;
use crate::{Color, Error, Result};
pub use bytes::PixelFormat;

/// An image of premultiplied RGBA pixels, 8 bits a channel, in rows from the top.
#[derive(Clone, Default)]
pub struct Pixmap {
    width: u32,
    height: u32,
    /// Words, so that zeroed memory comes from the system untouched and pixels are aligned.
    words: Vec<u32>,
    /// Whether the pixels have been lent for writing, and so may not be premultiplied.
    pub(crate) is_unchecked: bool,
}

impl PartialEq for Pixmap {
    fn eq(&self, other: &Self) -> bool {
        (self.width, self.height, &self.words) == (other.width, other.height, &other.words)
    }
}

impl Eq for Pixmap {}

impl Pixmap {
    /// A transparent image.
    pub fn new(width: u32, height: u32) -> Self {
        Self { width, height, words: vec![0; width as usize * height as usize], is_unchecked: false }
    }

    /// An image whose pixels have the colours that a function gives for each column and row.
    pub fn from_fn(width: u32, height: u32, mut color: impl FnMut(u32, u32) -> Color) -> Self {
        let places = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        let words = places.map(|(x, y)| u32::from_ne_bytes(color(x, y).premultiplied())).collect();
        Self { width, height, words, is_unchecked: false }
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The premultiplied pixels.
    pub fn pixels(&self) -> &[[u8; 4]] {
        bytemuck::cast_slice(&self.words)
    }

    /// The premultiplied pixels as bytes.
    pub fn as_bytes(&self) -> &[u8] {
        bytemuck::cast_slice(&self.words)
    }

    /// One premultiplied pixel.
    ///
    /// # Panics
    ///
    /// If the pixel is outside the image.
    pub fn pixel(&self, x: u32, y: u32) -> [u8; 4] {
        assert!(x < self.width && y < self.height, "pixel ({x}, {y}) is outside the {self:?}");
        self.pixels()[y as usize * self.width as usize + x as usize]
    }

    /// A copy with straight alpha.
    pub fn to_image(&self) -> image::RgbaImage {
        let straight = |x: u32, y: u32| image::Rgba(Color::from_premultiplied(self.pixel(x, y)).into());
        image::RgbaImage::from_fn(self.width, self.height, straight)
    }

    /// A hash of the size and the pixels that is the same on every machine and in every release.
    pub fn pixel_hash(&self) -> PixelHash {
        let mut hasher = PixelHasher::new(self.width, self.height);
        hasher.update(self);
        hasher.finish()
    }

    /// The premultiplied pixels, to change. An image in which a colour channel is greater than its
    /// alpha is refused when it is drawn or drawn over.
    ///
    /// ```
    /// use isopix::{Color, Pixmap};
    ///
    /// let mut pixmap = Pixmap::new(2, 1);
    /// pixmap.fill(Color::WHITE);
    /// pixmap.pixels_mut()[1] = Color::rgba(255, 0, 0, 128).premultiplied();
    /// assert_eq!(pixmap.as_bytes(), [255, 255, 255, 255, 128, 0, 0, 128]);
    /// ```
    pub fn pixels_mut(&mut self) -> &mut [[u8; 4]] {
        self.is_unchecked = true;
        bytemuck::cast_slice_mut(&mut self.words)
    }

    /// The same as bytes.
    pub fn as_bytes_mut(&mut self) -> &mut [u8] {
        self.pixels_mut().as_flattened_mut()
    }

    /// Sets every pixel to a colour.
    pub fn fill(&mut self, color: Color) {
        self.words.fill(u32::from_ne_bytes(color.premultiplied()));
        self.is_unchecked = false;
    }

    /// Changes the size, and gives the pixels to overwrite with premultiplied ones.
    pub(crate) fn reshape(&mut self, width: u32, height: u32) -> Result<&mut [Premultiplied]> {
        let no_memory = || Error::OutOfMemory { width, height };
        let length = (width as usize).checked_mul(height as usize).ok_or_else(no_memory)?;
        if length <= self.words.capacity() {
            self.words.resize(length, 0);
        } else {
            self.words = bytemuck::try_zeroed_vec(length).map_err(|()| no_memory())?;
        }
        (self.width, self.height, self.is_unchecked) = (width, height, false);
        Ok(bytemuck::cast_slice_mut(&mut self.words))
    }
}

impl From<&image::RgbaImage> for Pixmap {
    /// Premultiplies an image, which loses low bits of its translucent pixels.
    fn from(image: &image::RgbaImage) -> Self {
        Self::from_fn(image.width(), image.height(), |x, y| image[(x, y)].into())
    }
}

impl std::fmt::Debug for Pixmap {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}×{} pixmap", self.width, self.height)
    }
}

/// The 128-bit XXH3 of an image's width and height, as little-endian `u32`s, and then its
/// premultiplied bytes. It prints as 32 hexadecimal digits, and is not a cryptographic hash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PixelHash(pub u128);

impl std::fmt::Display for PixelHash {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{:032x}", self.0)
    }
}

/// Computes the [`PixelHash`] of an image that comes in strips.
#[derive(Clone)]
pub struct PixelHasher(xxhash_rust::xxh3::Xxh3Default);

impl PixelHasher {
    /// Starts the hash of an image of this whole size.
    pub fn new(width: u32, height: u32) -> Self {
        let mut state = xxhash_rust::xxh3::Xxh3Default::new();
        state.update([width.to_le_bytes(), height.to_le_bytes()].as_flattened());
        Self(state)
    }

    /// Adds the next rows.
    pub fn update(&mut self, strip: &Pixmap) {
        self.0.update(strip.as_bytes());
    }

    /// The hash of the rows so far.
    pub fn finish(&self) -> PixelHash {
        PixelHash(self.0.digest128())
    }
}

impl std::fmt::Debug for PixelHasher {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "pixel hasher at {}", self.finish())
    }
}
