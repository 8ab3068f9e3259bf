//! The colour space that a PNG's chunks declare.

use std::io::Cursor;

use png::{CodingIndependentCodePoints, Info, ScaledFloat};

use super::primaries::Primaries;
use super::profile::{Declared, IDENTITY, Profile, is_identity};
use crate::sampling::decode_srgb;

/// The code point of ITU-T H.273 that says nothing.
const UNSPECIFIED: u8 = 2;

/// `cICP` comes first, then the ICC profile, then `sRGB`, and then `gAMA` with `cHRM`. For an image of
/// another format, it is the ICC profile.
pub(super) fn declared(bytes: &[u8], icc: Option<Declared>) -> Declared {
    let Ok(reader) = png::Decoder::new(Cursor::new(bytes)).read_info() else {
        return icc.unwrap_or(Ok(None));
    };
    let is_specified = |codes: &CodingIndependentCodePoints| {
        codes.color_primaries != UNSPECIFIED && codes.transfer_function != UNSPECIFIED
    };
    match (reader.info().coding_independent_code_points.filter(is_specified).map(of_code_points), icc) {
        // Where both say the same, the image has the pixels that it would have without `cICP`.
        (Some(Ok(Some(coded))), Some(Ok(Some(icc)))) if icc.is_like(&coded) => Ok(Some(icc)),
        (None | Some(Err(_)), Some(icc)) => icc,
        (Some(coded), _) => coded,
        (None, None) => Ok(of_gamma(reader.info())),
    }
}

fn of_code_points(codes: CodingIndependentCodePoints) -> Declared {
    const UNKNOWN: &str = "its cICP chunk names an unknown colour space";
    let light: fn(f64) -> f64 = match codes.transfer_function {
        1 | 6 | 13 | 14 | 15 => decode_srgb,
        4 => |level| libm::pow(level, 2.2),
        5 => |level| libm::pow(level, 2.8),
        7 => |level| {
            if level < 0.0913 { level / 4.0 } else { libm::pow((level + 0.1115) / 1.1115, 1.0 / 0.45) }
        },
        8 => |level| level,
        17 => |level| libm::pow(level, 2.6) * 52.37 / 48.0,
        16 | 18 => return Err("it has a high dynamic range"),
        _ => return Err(UNKNOWN),
    };
    let matrix = Primaries::of_code(codes.color_primaries).and_then(Primaries::to_srgb).ok_or(UNKNOWN)?;
    if !codes.is_video_full_range_image {
        return Err("its levels have video's narrow range");
    }
    Ok(Profile::unless_srgb(|_, level| light(level), matrix))
}

/// With sRGB's primaries, a gamma of about 1/2.2 means sRGB. Browsers ignore `cHRM` without `gAMA`.
fn of_gamma(info: &Info) -> Option<Profile> {
    let gamma = f64::from(info.gama_chunk.filter(|_| info.srgb.is_none())?.into_value());
    let point = |(x, y): (ScaledFloat, ScaledFloat)| [x, y].map(|value| f64::from(value.into_value()));
    let matrix = info.chrm_chunk.and_then(|chunk| {
        Primaries { colors: [chunk.red, chunk.green, chunk.blue].map(point), white: point(chunk.white) }
            .to_srgb()
    });
    let matrix = matrix.filter(|matrix| !is_identity(matrix));
    let is_own = gamma > 0.0 && (matrix.is_some() || (gamma * 2.2 - 1.0).abs() > 0.05);
    is_own
        .then(|| Profile::unless_srgb(|_, level| libm::pow(level, 1.0 / gamma), matrix.unwrap_or(IDENTITY)))?
}
