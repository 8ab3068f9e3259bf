//! Choosing among the pictures of an ICO file.

use std::borrow::Cow;

const HEADER: usize = 6;
const ENTRY: usize = 16;

/// An icon with only the picture that a browser shows: the largest, and of those the deepest. The decoder
/// would put depth first. Other files are left as they are.
pub fn largest_alone(bytes: &[u8]) -> Cow<'_, [u8]> {
    let [0, 0, 1, 0, low, high, directory @ ..] = bytes else { return bytes.into() };
    let side = |byte: u8| if byte == 0 { 256 } else { u32::from(byte) };
    let entries = directory.chunks_exact(ENTRY).take(u16::from_le_bytes([*low, *high]).into());
    let Some(best) = entries.rev().max_by_key(|entry| (side(entry[0]) * side(entry[1]), entry[6])) else {
        return bytes.into();
    };
    let mut alone = bytes.to_vec();
    alone[HEADER - 2..HEADER].copy_from_slice(&1_u16.to_le_bytes());
    alone[HEADER..HEADER + ENTRY].copy_from_slice(best);
    alone.into()
}
