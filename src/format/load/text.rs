//! From a file's bytes to its text, however it was saved.

use std::io::Read;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::{LoadError, gzip};
use crate::{Limit, Limits};

/// Reads text that may be compressed with gzip, and that is UTF-8, UTF-16, UTF-32 or in the encoding
/// that its XML declaration names. A byte-order mark is dropped.
pub fn read_text(reader: impl Read, limits: &Limits) -> Result<String, LoadError> {
    let (mut bytes, enough) = (Vec::new(), limits.file_bytes.saturating_add(1));
    reader.take(enough).read_to_end(&mut bytes)?;
    Limit::FileBytes
        .check(bytes.len() as u64, limits.file_bytes, || format!("a file of {enough} bytes or more"))?;
    if bytes.starts_with(gzip::MAGIC) {
        bytes = gzip::decompress(&bytes, limits.file_bytes)?;
    }
    let mut text = decode(bytes)?;
    // Old tools end a file with Ctrl-Z, and programs in C with their string's terminator.
    text.truncate(text.trim_end_matches(['\0', '\x1a', ' ', '\r', '\n']).len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    Ok(text)
}

fn decode(bytes: Vec<u8>) -> Result<String, LoadError> {
    // Both formats start with ASCII, so zeros among the first bytes show a wide encoding.
    let encoding = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => return decode_utf32(&bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => return decode_utf32(&bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => UTF_16BE,
        [0xef, 0xbb, 0xbf, ..] => UTF_8,
        _ => declared_encoding(&bytes)?,
    };
    if encoding == UTF_8 {
        return String::from_utf8(bytes).map_err(|error| {
            let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            not_text(&String::from_utf8_lossy(valid), "UTF-8")
        });
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(bytes.len());
    let mut text = String::with_capacity(room);
    match decoder.decode_to_string_without_replacement(&bytes, &mut text, true).0 {
        DecoderResult::InputEmpty => Ok(text),
        _ => Err(not_text(&text, encoding.name())),
    }
}

fn decode_utf32(bytes: &[u8], code_point: fn([u8; 4]) -> u32) -> Result<String, LoadError> {
    let (units, rest) = bytes.as_chunks();
    let text: String = units.iter().map_while(|&unit| char::from_u32(code_point(unit))).collect();
    let is_whole = rest.is_empty() && text.chars().count() == units.len();
    if is_whole { Ok(text) } else { Err(not_text(&text, "UTF-32")) }
}

/// The encoding that an XML declaration names, or else UTF-8.
fn declared_encoding(bytes: &[u8]) -> Result<&'static Encoding, LoadError> {
    let head = bytes.trim_ascii_start();
    let head = String::from_utf8_lossy(&head[..head.len().min(256)]);
    let declaration = head.strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let label = declaration.and_then(|text| text.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    let Some(label) = label else { return Ok(UTF_8) };
    let spellings = [label.to_owned(), label.replace('_', "-"), label.replace(['-', '_'], "")];
    let known = spellings.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    known.map(Encoding::output_encoding).ok_or_else(|| {
        LoadError::Encoding(format!("the declared encoding {label:?} is unknown; save the file as UTF-8"))
    })
}

fn not_text(valid: &str, encoding: &str) -> LoadError {
    if !valid.trim_start_matches('\u{feff}').trim_start().starts_with(['<', '{']) {
        return LoadError::UnknownFormat;
    }
    let line = valid.matches('\n').count() + 1;
    LoadError::Encoding(format!(
        "line {line} is not valid {encoding}; save the file as UTF-8, or declare an SVG's true encoding"
    ))
}
