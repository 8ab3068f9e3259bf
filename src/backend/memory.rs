//! The host memory that holds the images of a schedule, and textures as the two CPU back ends see them.

use std::sync::Arc;

use crate::display_list::effects::{Drawing, Image};
use crate::geometry::PixelRect;
use crate::style::color::Premultiplied;
use crate::{Error, Pixmap, Result};

/// One block for all of a schedule's images. It is kept from window to window, and never cleared.
#[derive(Default)]
pub(super) struct Memory(Vec<u32>);

/// All of the memory but the image that is being written.
#[derive(Clone, Copy)]
pub(super) struct Readable<'a> {
    before: &'a [u32],
    after: &'a [u32],
    first_word_after: usize,
}

/// The pixels of a texture, or of the part of an effect that a window shows. Never empty.
#[derive(Clone, Copy)]
pub(super) struct Texels<'a> {
    pub pixels: &'a [Premultiplied],
    pub width: u32,
    pub height: u32,
    /// The column and row of the first.
    pub corner: [i32; 2],
}

impl Memory {
    pub fn make_room(&mut self, words: u64, window: PixelRect) -> Result<()> {
        let more = usize::try_from(words).unwrap_or(usize::MAX).saturating_sub(self.0.len());
        let too_large =
            |_| Error::OutOfMemory { width: window.width() as u32, height: window.height() as u32 };
        self.0.try_reserve_exact(more).map_err(too_large)?;
        self.0.resize(self.0.len() + more, 0);
        Ok(())
    }

    pub fn readable(&self) -> Readable<'_> {
        Readable { before: &self.0, after: &[], first_word_after: usize::MAX }
    }

    pub fn split_out(&mut self, image: &Image) -> (&mut [u32], Readable<'_>) {
        let (start, end) = (image.words().start as usize, image.words().end as usize);
        let (before, rest) = self.0.split_at_mut(start);
        let (own, after) = rest.split_at_mut(end - start);
        (own, Readable { before, after, first_word_after: end })
    }
}

impl<'a> Readable<'a> {
    pub fn words(self, image: &Image) -> &'a [u32] {
        let (start, end) = (image.words().start as usize, image.words().end as usize);
        match start.checked_sub(self.first_word_after) {
            _ if image.rect.is_empty() => &[],
            Some(start) => &self.after[start..end - self.first_word_after],
            None => &self.before[start..end],
        }
    }

    /// Every texture of a drawing. `pixmaps` has those that are not effects.
    pub fn textures(self, drawing: &Drawing, pixmaps: &'a [Arc<Pixmap>]) -> Vec<Texels<'a>> {
        let whole = |pixmap: &'a Arc<Pixmap>| match pixmap.pixels() {
            [] => Texels { pixels: &[[0; 4]], width: 1, height: 1, corner: [0; 2] },
            pixels => Texels { pixels, width: pixmap.width(), height: pixmap.height(), corner: [0; 2] },
        };
        let mut textures: Vec<Texels> = pixmaps.iter().map(whole).collect();
        for (index, image @ Image { rect, .. }) in &drawing.effects {
            textures[*index as usize] = Texels {
                pixels: bytemuck::cast_slice(&self.words(image)[..rect.width() * rect.height()]),
                width: rect.width() as u32,
                height: rect.height() as u32,
                corner: [rect.left, rect.top],
            };
        }
        textures
    }
}
