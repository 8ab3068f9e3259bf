//! Sequential JPEGs whose components lie in several scans.
//!
//! zune-jpeg 0.5.15 garbles most of them. Its later versions do not, but they round every JPEG differently,
//! which would move released pixels. So these files alone also go to a second decoder.

use std::error::Error;
use std::io::Read;

use image::{DynamicImage, RgbImage};
use jpeg_decoder::{Decoder, PixelFormat};

use crate::style::color::mul;

const START_OF_IMAGE: &[u8] = &[0xff, 0xd8];
const END_OF_IMAGE: &[u8] = &[0xff, 0xd9];
const SEQUENTIAL_FRAMES: [u8; 2] = [0xc0, 0xc1];
const START_OF_SCAN: u8 = 0xda;
/// Two decoders that are both right differ by no more than this, in levels of 255.
const ROUNDING: u8 = 8;

/// Whether it is a sequential JPEG whose first scan lacks some of the components.
pub(super) fn has_split_scans(bytes: &[u8]) -> bool {
    let Some(mut rest) = bytes.strip_prefix(START_OF_IMAGE) else { return false };
    let mut components = None;
    loop {
        rest = match *rest {
            [0xff, START_OF_SCAN, _, _, in_scan, ..] => return components.is_some_and(|all| in_scan < all),
            [0xff, marker @ 0xc0..=0xfe, high, low, ..] => {
                if SEQUENTIAL_FRAMES.contains(&marker) {
                    components = rest.get(9).copied();
                }
                rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..).unwrap_or_default()
            }
            // Decoders pass over padding between segments.
            [_, ..] => &rest[1..],
            [] => return false,
        }
    }
}

/// The picture of a file that has split scans. That is `usual` if the usual decoder got it right.
pub(super) fn decode(
    bytes: &[u8],
    [width, height]: [u32; 2],
    usual: Option<DynamicImage>,
) -> Result<DynamicImage, Box<dyn Error>> {
    // Browsers do not miss the last marker.
    let mut decoder = Decoder::new(bytes.chain(END_OF_IMAGE));
    decoder.read_info()?;
    // Only this size was counted against the limit.
    let info = decoder.info().filter(|info| [info.width, info.height].map(u32::from) == [width, height]);
    let has_inks = info.ok_or("its headers give two sizes")?.pixel_format == PixelFormat::CMYK32;
    let channels = decoder.decode()?;
    let channels = if has_inks { rgb_of_inks(&channels) } else { channels };
    let image = RgbImage::from_raw(width, height, channels).ok_or("its scans do not fill it")?;
    let agrees = |usual: &RgbImage| usual.iter().zip(image.iter()).all(|(a, b)| a.abs_diff(*b) <= ROUNDING);
    Ok(usual.map(DynamicImage::into_rgb8).filter(agrees).unwrap_or(image).into())
}

fn rgb_of_inks(inks: &[u8]) -> Vec<u8> {
    let rgb = |&[c, m, y, k]: &[u8; 4]| [c, m, y].map(|ink| mul(255 - ink, 255 - k));
    inks.as_chunks().0.iter().flat_map(rgb).collect()
}
