//! How an effect's images lie in memory, and reading rows of them.
//!
//! A row holds each channel by itself, in 16 bits, so that a vector is one channel of many pixels:
//!
//! ```text
//! row 0:  r r r r … ░░ g g g g … ░░ b b b b … ░░ a a a a … ░░      ░ pads a channel to whole vectors
//! row 1:  r r r r … ░░ g g g g … ░░ b b b b … ░░ a a a a … ░░
//! ```
//!
//! A black image has only the alpha. The padding is computed like any pixel, from whatever lies there,
//! and is never seen. So no operation may fail on a meaningless value.

use std::ops::Range;

use super::lanes::LANES;
use crate::display_list::effects::{Format, Image, ROW_ALIGNMENT, Reading};
use crate::geometry::Axis;

pub(super) const ALPHA: usize = 3;

/// The memory of one vector.
pub(super) type Chunk = [u16; LANES];

/// A thread's room for rows that cannot be borrowed, and for sums.
#[derive(Default)]
pub(in crate::backend::cpu) struct Spare {
    /// For each input and channel.
    pub(super) rows: [[Vec<u16>; 4]; 2],
    pub(super) sums: Vec<[i32; LANES]>,
}

/// The room for one channel of a row.
fn channel_length(image: &Image) -> usize {
    image.rect.width().next_multiple_of(ROW_ALIGNMENT)
}

fn first_channel(image: &Image) -> usize {
    if image.format == Format::Alpha { ALPHA } else { 0 }
}

pub(super) fn words_per_row(image: &Image) -> usize {
    match image.format {
        Format::Bytes => image.rect.width(),
        _ => channel_length(image) / 2 * (4 - first_channel(image)),
    }
}

/// A row that is being made.
pub(super) struct Row<'a> {
    pub columns: Range<i32>,
    pub y: i32,
    /// The vectors that its pixels take.
    pub chunks: usize,
    pub words: &'a mut [u32],
    first_channel: usize,
    channel_length: usize,
}

impl<'a> Row<'a> {
    pub fn new(image: &Image, y: i32, words: &'a mut [u32]) -> Self {
        let (columns, chunks) = (image.rect.span(Axis::X), image.rect.width().div_ceil(LANES));
        Self {
            columns,
            y,
            chunks,
            words,
            first_channel: first_channel(image),
            channel_length: channel_length(image),
        }
    }

    /// Those that it holds.
    #[inline(always)]
    pub fn channels(&self) -> Range<usize> {
        self.first_channel..4
    }

    /// With all its padding.
    #[inline(always)]
    pub fn channel(&mut self, channel: usize) -> &mut [u16] {
        let start = (channel - self.first_channel) * self.channel_length;
        &mut bytemuck::cast_slice_mut(self.words)[start..start + self.channel_length]
    }

    #[inline(always)]
    pub fn chunks_of(&mut self, channel: usize) -> &mut [Chunk] {
        let count = self.chunks;
        &mut self.channel(channel).as_chunks_mut().0[..count]
    }

    /// The chunks of all four channels. Those that it does not hold have none.
    #[inline(always)]
    pub fn all_channels(&mut self) -> [&mut [Chunk]; 4] {
        let mut all: [&mut [Chunk]; 4] = Default::default();
        let held = bytemuck::cast_slice_mut::<u32, u16>(self.words).chunks_mut(self.channel_length);
        for (slot, channel) in all[self.first_channel..].iter_mut().zip(held) {
            *slot = &mut channel.as_chunks_mut().0[..self.chunks];
        }
        all
    }
}

/// An input of an operation.
pub(super) struct Source<'a> {
    pub reading: Reading,
    words: &'a [u32],
    words_per_row: usize,
}

impl<'a> Source<'a> {
    pub fn new(reading: Reading, words: &'a [u32]) -> Self {
        Self { reading, words, words_per_row: words_per_row(&reading.image) }
    }

    /// Whether a channel of a row may hold anything but 0.
    #[inline(always)]
    pub fn has(&self, channel: usize, y: i32) -> bool {
        self.reading.visible.span(Axis::Y).contains(&y) && (channel == ALPHA || !self.reading.is_black)
    }

    /// The memory from a visible pixel of an image of bytes on.
    #[inline(always)]
    pub fn bytes_from(&self, x: i32, y: i32) -> &'a [u32] {
        let rect = self.reading.image.rect;
        &self.words[(y - rect.top) as usize * self.words_per_row + (x - rect.left) as usize..]
    }

    /// The memory from a channel of a visible pixel on.
    #[inline(always)]
    pub fn channel_from(&self, channel: usize, x: i32, y: i32) -> &'a [u16] {
        let image = &self.reading.image;
        let row = (y - image.rect.top) as usize * 2 * self.words_per_row;
        let start =
            row + (channel - first_channel(image)) * channel_length(image) + (x - image.rect.left) as usize;
        &bytemuck::cast_slice(self.words)[start..]
    }

    /// One channel of some pixels of a row, and then at least two vectors of padding. It is borrowed from
    /// the image if all of it is visible, and is otherwise put together in `spare`.
    pub fn row<'s>(
        &'s self,
        channel: usize,
        columns: Range<i32>,
        y: i32,
        spare: &'s mut Vec<u16>,
    ) -> &'s [u16] {
        let visible = self.reading.visible;
        let (seen, length) = (columns.start.max(visible.left)..columns.end.min(visible.right), columns.len());
        let padded = length + 4 * LANES;
        if self.has(channel, y) && seen == columns {
            return &self.channel_from(channel, columns.start, y)[..padded];
        }
        spare.clear();
        if self.has(channel, y) && !seen.is_empty() {
            spare.resize((seen.start - columns.start) as usize, 0);
            spare.extend_from_slice(&self.channel_from(channel, seen.start, y)[..seen.len()]);
        }
        spare.resize(padded, 0);
        spare
    }

    /// One channel of the pixels that lie `step` away from a row's.
    #[inline(always)]
    pub fn beside<'s>(
        &'s self,
        channel: usize,
        row: &Row,
        step: [i32; 2],
        spare: &'s mut Vec<u16>,
    ) -> &'s [Chunk] {
        let columns = row.columns.start + step[0]..row.columns.end + step[0];
        &self.row(channel, columns, row.y + step[1], spare).as_chunks().0[..row.chunks]
    }

    /// One channel of the pixels that lie under a row's.
    #[inline(always)]
    pub fn under<'s>(&'s self, channel: usize, row: &Row, spare: &'s mut Vec<u16>) -> &'s [Chunk] {
        self.beside(channel, row, [0; 2], spare)
    }

    #[inline(always)]
    pub fn all_under<'s>(&'s self, row: &Row, [r, g, b, a]: &'s mut [Vec<u16>; 4]) -> [&'s [Chunk]; 4] {
        [self.under(0, row, r), self.under(1, row, g), self.under(2, row, b), self.under(ALPHA, row, a)]
    }
}
