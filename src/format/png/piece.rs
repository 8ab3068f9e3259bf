//! Filtering and compressing some rows, with no knowledge of the rest.

use std::io;

use zlib_rs::adler32::adler32;
use zlib_rs::{Deflate, DeflateFlush, compress_bound};

use crate::Color;
use crate::style::color::Premultiplied;

/// On drawings, level 1 makes files a third larger, and level 6 takes three times as long to save a fifth.
const LEVEL: i32 = 2;
const WINDOW_BITS: u8 = 15;
/// PNG's numbers for its row filters.
const UNFILTERED: u8 = 0;
const MINUS_LEFT: u8 = 1;
/// The pixels whose alpha is looked at together.
const GROUP: usize = 16;

#[derive(Default)]
pub(super) struct Piece {
    /// Whole deflate blocks, none of them marked as the last.
    pub compressed: Vec<u8>,
    /// The Adler-32 and the length of what they hold.
    pub checksum: u32,
    pub length: u64,
}

/// One thread's compressor and buffers.
pub(super) struct Packer {
    deflate: Deflate,
    straight: Vec<[u8; 4]>,
    line: Vec<u8>,
    output: Vec<u8>,
}

impl Packer {
    pub fn new() -> Self {
        let deflate = Deflate::new(LEVEL, false, WINDOW_BITS);
        Self { deflate, straight: Vec::new(), line: Vec::new(), output: Vec::new() }
    }

    pub fn pack(&mut self, pixels: &[Premultiplied], width: usize) -> io::Result<Piece> {
        let (rows, line_length) = (pixels.len() / width, 1 + 4 * width);
        let room = compress_bound(rows * line_length) + 64;
        if self.output.len() < room {
            self.output = vec![0; room];
        }
        self.deflate.reset();
        let (filter, mut checksum) = (choose_filter(pixels, width), 1);
        for (number, row) in (1..).zip(pixels.chunks_exact(width)) {
            self.make_line(row, filter);
            checksum = adler32(checksum, &self.line);
            let flush = if number == rows { DeflateFlush::SyncFlush } else { DeflateFlush::NoFlush };
            let free = &mut self.output[self.deflate.total_out() as usize..];
            self.deflate
                .compress(&self.line, free, flush)
                .map_err(|error| io::Error::other(error.as_str()))?;
        }
        let (length, written) = (self.deflate.total_in(), self.deflate.total_out() as usize);
        if length != (rows * line_length) as u64 || written == self.output.len() {
            return Err(io::Error::other("the PNG compressor outgrew its stated bound"));
        }
        Ok(Piece { compressed: self.output[..written].to_vec(), checksum, length })
    }

    fn make_line(&mut self, row: &[Premultiplied], filter: u8) {
        self.line.clear();
        self.line.push(filter);
        if filter == UNFILTERED {
            self.line.extend_from_slice(row.as_flattened());
            return unpremultiply(self.line[1..].as_chunks_mut().0);
        }
        row.clone_into(&mut self.straight);
        unpremultiply(&mut self.straight);
        let bytes = self.straight.as_flattened();
        self.line.extend_from_slice(&bytes[..4]);
        self.line.extend(bytes[4..].iter().zip(bytes).map(|(byte, left)| byte.wrapping_sub(*left)));
    }
}

/// Flat colours compress best as they are; photographs and steep gradients, as differences.
fn choose_filter(pixels: &[Premultiplied], width: usize) -> u8 {
    let (mut changes, mut seen) = (0, 0);
    for row in pixels.chunks_exact(width).step_by(8) {
        changes += row.iter().zip(&row[1..]).filter(|(left, right)| left != right).count();
        seen += width;
    }
    if 4 * changes <= seen { UNFILTERED } else { MINUS_LEFT }
}

/// Opaque and empty pixels need no division, and they are nearly all there is.
fn unpremultiply(pixels: &mut [[u8; 4]]) {
    let is_translucent = |pixel: &[u8; 4]| u32::from_le_bytes(*pixel).wrapping_add(1 << 24) >= 2 << 24;
    let mut last = ([0; 4], [0; 4]);
    for group in pixels.chunks_mut(GROUP) {
        if group.iter().fold(false, |found, pixel| found | is_translucent(pixel)) {
            for pixel in group {
                if *pixel != last.0 {
                    last = (*pixel, Color::from_premultiplied(*pixel).into());
                }
                *pixel = last.1;
            }
        }
    }
}
