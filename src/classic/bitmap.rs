//! A small rectangle of bits: a fill pattern, or a brush's template.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::Error;

/// A rectangle of bits, written as rows such as `01110 / 11111 / 01110`.
///
/// A slash or a line break ends a row, `#` and `.` also stand for 1 and 0, and spaces are ignored.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bitmap {
    width: usize,
    /// Shared, because every saved set of attributes has a copy.
    bits: Arc<[bool]>,
}

impl Bitmap {
    /// Takes the rows from top to bottom.
    ///
    /// # Errors
    /// If there are no bits, or the rows differ in length.
    pub fn from_rows<R: AsRef<[bool]>>(rows: impl IntoIterator<Item = R>) -> Result<Self, Error> {
        let (mut width, mut bits) = (None, Vec::new());
        for (index, row) in rows.into_iter().enumerate() {
            let (length, expected) = (row.as_ref().len(), *width.get_or_insert(row.as_ref().len()));
            if length != expected {
                return Err(Error::UnevenRows { row: index + 1, length, expected });
            }
            bits.extend_from_slice(row.as_ref());
        }
        width.filter(|&width| width > 0).map(|width| Self { width, bits: bits.into() }).ok_or(Error::NoBits)
    }

    /// The number of columns, which is at least 1.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows, which is at least 1.
    pub fn height(&self) -> usize {
        self.bits.len() / self.width
    }

    /// The rows from top to bottom.
    pub fn rows(&self) -> impl Iterator<Item = &[bool]> {
        self.bits.chunks(self.width)
    }

    /// The bit at any column and row, negative ones too, if the bitmap repeats in every direction.
    pub(crate) fn tiled(&self, [x, y]: [i64; 2]) -> bool {
        let [column, row] = [x.rem_euclid(self.width as i64), y.rem_euclid(self.height() as i64)];
        self.bits[row as usize * self.width + column as usize]
    }
}

/// Reads one row of bits.
pub(super) fn parse_bits(row: &str) -> Result<Vec<bool>, Error> {
    let bit = |character| match character {
        '1' | '#' => Ok(true),
        '0' | '.' => Ok(false),
        other => Err(Error::NotABit(other)),
    };
    row.chars().filter(|character| !character.is_whitespace()).map(bit).collect()
}

/// Whether text that failed to parse was meant as a name, and not as bits.
pub(super) fn looks_like_a_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
}

impl FromStr for Bitmap {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let rows = text.split(['/', '\n']).filter(|row| !row.trim().is_empty());
        Self::from_rows(rows.map(parse_bits).collect::<Result<Vec<_>, _>>()?)
    }
}

impl fmt::Display for Bitmap {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = |row: &[bool]| row.iter().map(|&bit| if bit { '1' } else { '0' }).collect::<String>();
        formatter.pad(&self.rows().map(digits).collect::<Vec<_>>().join(" / "))
    }
}
