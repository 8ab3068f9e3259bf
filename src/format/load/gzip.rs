//! Reading gzip as a browser does.

use std::io::{self, Read};

use flate2::bufread::GzDecoder;

use super::LoadError;
use crate::Limit;

pub(super) const MAGIC: &[u8] = &[0x1f, 0x8b];
/// What decompresses to more is measured before it is kept, so that a bomb costs little memory.
const TRUSTED_BYTES: u64 = 1 << 24;

pub(super) fn decompress(gzip: &[u8], allowed: u64) -> Result<Vec<u8>, LoadError> {
    let damaged = |error: io::Error| LoadError::Encoding(format!("the gzip data was not read: {error}"));
    let (mut stream, mut bytes) = (Members(GzDecoder::new(gzip)).take(allowed.saturating_add(1)), Vec::new());
    stream.by_ref().take(TRUSTED_BYTES).read_to_end(&mut bytes).map_err(damaged)?;
    let rest = io::copy(&mut stream, &mut io::sink()).map_err(damaged)?;
    let length = bytes.len() as u64 + rest;
    Limit::FileBytes
        .check(length, allowed, || format!("a file that decompresses to {length} bytes or more"))?;
    if rest > 0 {
        bytes.clear();
        bytes.try_reserve_exact(length as usize).map_err(io::Error::from)?;
        Members(GzDecoder::new(gzip)).read_to_end(&mut bytes).map_err(damaged)?;
    }
    Ok(bytes)
}

/// The contents of each member in turn. What follows the last, such as padding, is not read.
struct Members<'a>(GzDecoder<&'a [u8]>);

impl Read for Members<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let (length, rest) = (self.0.read(buffer)?, *self.0.get_ref());
            if length > 0 || buffer.is_empty() || !rest.starts_with(MAGIC) {
                return Ok(length);
            }
            self.0 = GzDecoder::new(rest);
        }
    }
}
