//! Width by brush: a shape is stamped at every pixel of a thin line.

use std::fmt;
use std::str::FromStr;

use crate::classic::bitmap::looks_like_a_name;
use crate::classic::grid::WidePixel;
use crate::classic::{Bitmap, Clip, Error, Span};

/// What a pen stamps at each pixel. With an even size, the extra row and column lie above and to the left.
///
/// It parses from `line`, `square` or a [`Bitmap`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Brush {
    /// A run as long as the pen is wide: vertical where the line is flat, horizontal where it is steep.
    #[default]
    Line,
    /// A square as wide as the pen.
    Square,
    /// The set bits of a template, centred on the pixel. The pen's width does not apply.
    Template(Bitmap),
}

impl Brush {
    /// No stamp reaches further than this from its pixel.
    pub(super) fn reach(&self, width: u16) -> i64 {
        match self {
            Self::Line | Self::Square => i64::from(width / 2),
            Self::Template(bits) => (bits.width().max(bits.height()) / 2) as i64,
        }
    }

    /// About how many spans a stamp has, with so many rows in view.
    pub(super) fn spans(&self, width: u16, steep: bool, rows: i64) -> i64 {
        match self {
            Self::Line if steep => 1,
            Self::Line | Self::Square => rows.min(width.into()),
            Self::Template(bits) => rows.min(bits.height() as i64) * bits.width().div_ceil(8) as i64,
        }
    }

    /// Reports the visible spans of one stamp.
    pub(super) fn stamp(
        &self,
        width: u16,
        at: WidePixel,
        steep: bool,
        clip: Clip,
        mut span: impl FnMut(Span),
    ) {
        let width = i64::from(width);
        let size = match self {
            Self::Line if steep => [width, 1],
            Self::Line => [1, width],
            Self::Square => [width, width],
            Self::Template(bits) => [bits.width() as i64, bits.height() as i64],
        };
        let [left, top] = [at[0] - size[0] / 2, at[1] - size[1] / 2];
        let mut run = |y, left, length| clip.cut(y, left, left + length - 1).map_or((), &mut span);
        if let Self::Template(bits) = self {
            for (row, y) in bits.rows().zip(top..).filter(|(_, y)| (clip.min[1]..=clip.max[1]).contains(y)) {
                let mut x = left;
                for equal_bits in row.chunk_by(bool::eq) {
                    if equal_bits[0] {
                        run(y, x, equal_bits.len() as i64);
                    }
                    x += equal_bits.len() as i64;
                }
            }
        } else {
            (top.max(clip.min[1])..(top + size[1]).min(clip.max[1] + 1)).for_each(|y| run(y, left, size[0]));
        }
    }
}

impl FromStr for Brush {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.to_ascii_lowercase().as_str() {
            "line" => Ok(Self::Line),
            "square" => Ok(Self::Square),
            _ if looks_like_a_name(text) => Err(Error::UnknownBrush(text.to_owned())),
            _ => text.parse().map(Self::Template),
        }
    }
}

impl fmt::Display for Brush {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line => formatter.pad("line"),
            Self::Square => formatter.pad("square"),
            Self::Template(bits) => bits.fmt(formatter),
        }
    }
}
