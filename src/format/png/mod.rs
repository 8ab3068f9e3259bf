//! PNG files. For output, pieces of the image are compressed apart, on all threads, and joined into one stream.
//! The file's bytes depend on neither the strips nor the threads.

mod decode;
mod piece;

use std::io::{self, Write};
use std::path::Path;

use piece::{Packer, Piece};
use zlib_rs::adler32::adler32_combine;

use crate::support::workers::Workers;
use crate::{Pixmap, Result};

/// A piece is at most this, or one row: it stays in the cache, and its code table costs little.
const PIECE_PIXELS: u32 = 1 << 17;
/// The rows that one thread of the CPU path takes at a time.
const ROWS_PER_THREAD: u32 = 128;
/// 64 MiB, which is 16 rows of the widest image.
const MOST_STRIP_PIXELS: u32 = 1 << 24;
/// Deflate with a 32 KiB window, at a fast level.
const ZLIB_HEADER: [u8; 2] = [0x78, 0x5e];
/// An empty block that is marked as the last.
const FINAL_BLOCK: [u8; 2] = [0x03, 0x00];
const METRES_PER_INCH: f64 = 0.0254;

impl Pixmap {
    /// The image as a PNG file with straight alpha. It fails only if the image is empty.
    pub fn encode_png(&self) -> Result<Vec<u8>> {
        Ok(encode(self, None, &Workers::new(1))?)
    }

    /// Writes the image to a PNG file.
    pub fn save_png(&self, path: impl AsRef<Path>) -> Result<()> {
        Ok(std::fs::write(path, self.encode_png()?)?)
    }
}

pub(crate) fn encode(pixmap: &Pixmap, dpi: Option<f64>, workers: &Workers) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut stream = Stream::start(&mut bytes, pixmap.width(), pixmap.height(), dpi)?;
    stream.add(pixmap, workers)?;
    stream.finish()?;
    Ok(bytes)
}

fn piece_rows(width: u32) -> u32 {
    1 << (PIECE_PIXELS / width).max(1).ilog2()
}

/// Whole pieces, and enough of them to keep every thread busy.
pub(crate) fn strip_rows(width: u32, threads: u32) -> u32 {
    let piece = piece_rows(width);
    (threads * ROWS_PER_THREAD.max(2 * piece)).min(MOST_STRIP_PIXELS / width) / piece * piece
}

pub(crate) struct Stream<W: Write> {
    file: png::Writer<W>,
    packers: Vec<Option<Packer>>,
    /// The Adler-32 of the rows so far.
    checksum: u32,
}

impl<W: Write> Stream<W> {
    pub fn start(out: W, width: u32, height: u32, dpi: Option<f64>) -> io::Result<Self> {
        let mut encoder = png::Encoder::new(out, width, height);
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_pixel_dims(dpi.map(|dpi| {
            let per_metre = ((dpi / METRES_PER_INCH).round() as i32).max(1) as u32;
            png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit: png::Unit::Meter }
        }));
        let mut stream =
            Self { file: encoder.write_header().map_err(cause)?, packers: Vec::new(), checksum: 1 };
        stream.write(&ZLIB_HEADER)?;
        Ok(stream)
    }

    pub fn add(&mut self, strip: &Pixmap, workers: &Workers) -> io::Result<()> {
        let width = strip.width() as usize;
        let sources = strip.pixels().chunks(width * piece_rows(strip.width()) as usize);
        let mut pieces: Vec<_> = sources.clone().map(|_| Ok(Piece::default())).collect();
        self.packers.resize_with(workers.count(), || None);
        workers.for_each(&mut self.packers, sources.zip(&mut pieces), |packer, (pixels, piece)| {
            *piece = packer.get_or_insert_with(Packer::new).pack(pixels, width);
        });
        for piece in pieces {
            let Piece { compressed, checksum, length } = piece?;
            self.checksum = adler32_combine(self.checksum, checksum, length);
            self.write(&compressed)?;
        }
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.write(&[&FINAL_BLOCK[..], &self.checksum.to_be_bytes()].concat())?;
        self.file.finish().map_err(cause)
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.file.write_chunk(png::chunk::IDAT, bytes).map_err(cause)
    }
}

/// Keeps the kind of a system error, by which a caller knows a closed pipe from a full disk.
fn cause(error: png::EncodingError) -> io::Error {
    match error {
        png::EncodingError::IoError(error) => error,
        other => io::Error::other(other),
    }
}
