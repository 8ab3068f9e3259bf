//! The three ways to turn a display list into pixels. They know nothing of each other.

pub(crate) mod cpu;
#[cfg(feature = "gpu")]
pub(crate) mod gpu;
mod memory;
pub(crate) mod reference;

use crate::geometry::PixelRect;
use crate::style::color::Premultiplied;
use crate::{Error, Pixmap, Result};

/// Memory for the pixels of a rectangle of the canvas.
pub(crate) struct Target<'a> {
    pub rect: PixelRect,
    bytes: &'a mut [u8],
    /// Bytes from the start of one row to the start of the next.
    stride: usize,
}

impl<'a> Target<'a> {
    pub fn new(rect: PixelRect, bytes: &'a mut [u8], stride: usize) -> Result<Self> {
        let bytes = checked_rows(bytes, rect.width() * 4, rect.height(), stride)?;
        Ok(Self { rect, bytes, stride })
    }

    /// Gives the pixmap the rectangle's size.
    pub fn of_pixmap(rect: PixelRect, pixmap: &'a mut Pixmap) -> Result<Self> {
        let pixels = pixmap.reshape(rect.width() as u32, rect.height() as u32)?;
        Ok(Self { rect, bytes: pixels.as_flattened_mut(), stride: rect.width() * 4 })
    }

    /// The memory of an effect's image of bytes.
    fn of_words(rect: PixelRect, words: &'a mut [u32]) -> Self {
        let bytes = bytemuck::cast_slice_mut(&mut words[..rect.width() * rect.height()]);
        Self { rect, bytes, stride: rect.width() * 4 }
    }

    /// The memory of a rectangle inside its own.
    fn part(&mut self, rect: PixelRect) -> Target<'_> {
        let start =
            (rect.top - self.rect.top) as usize * self.stride + (rect.left - self.rect.left) as usize * 4;
        let length = (rect.height() - 1) * self.stride + rect.width() * 4;
        Target { rect, bytes: &mut self.bytes[start..start + length], stride: self.stride }
    }

    /// The pixels of the canvas's row `y`, from the rectangle's left.
    #[inline(always)]
    pub fn row(&mut self, y: i32) -> &mut [Premultiplied] {
        let start = (y - self.rect.top) as usize * self.stride;
        self.bytes[start..start + self.rect.width() * 4].as_chunks_mut().0
    }

    /// Some pixels of a row, from the canvas's pixel (x, y).
    #[inline(always)]
    pub fn pixels(&mut self, x: i32, y: i32, count: usize) -> &mut [Premultiplied] {
        let start = (y - self.rect.top) as usize * self.stride + (x - self.rect.left) as usize * 4;
        self.bytes[start..start + count * 4].as_chunks_mut().0
    }

    /// Splits off the rows above the canvas's row `y`.
    pub fn split_off_top(&mut self, y: i32) -> Self {
        let y = y.min(self.rect.bottom);
        let length = ((y - self.rect.top) as usize).saturating_mul(self.stride).min(self.bytes.len());
        let (top, rest) = std::mem::take(&mut self.bytes).split_at_mut(length);
        let rect = PixelRect { bottom: y, ..self.rect };
        (self.bytes, self.rect.top) = (rest, y);
        Self { rect, bytes: top, stride: self.stride }
    }
}

/// The caller's bytes up to the end of the last of `rows`, each `row` bytes long.
pub(crate) fn checked_rows(bytes: &mut [u8], row: usize, rows: usize, stride: usize) -> Result<&mut [u8]> {
    if stride < row {
        return Err(Error::InvalidOptions(format!("a stride of {stride} bytes is less than a row's {row}")));
    }
    let (needed, given) = (stride.saturating_mul(rows - 1).saturating_add(row), bytes.len());
    bytes.get_mut(..needed).ok_or_else(|| {
        Error::InvalidOptions(format!("the target has {given} bytes, and the image needs {needed}"))
    })
}
