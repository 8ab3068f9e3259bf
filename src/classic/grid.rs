//! Whole pixels, runs of them, and the rectangle that a drawing is cut to.

use std::ops::RangeInclusive;

/// A pixel's column and row: x points right, y down.
pub type Pixel = [i32; 2];

/// A run of pixels in one row, both ends included. Spans sort by row, then by column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "scene-file", derive(serde::Serialize))]
pub struct Span {
    /// The row.
    pub y: i32,
    /// The first column.
    pub left: i32,
    /// The last column.
    pub right: i32,
}

impl Span {
    /// The span's pixels, from left to right.
    pub fn pixels(self) -> impl Iterator<Item = Pixel> {
        (self.left..=self.right).map(move |x| [x, self.y])
    }

    /// The number of pixels.
    #[inline]
    pub fn width(self) -> u64 {
        (i64::from(self.right) - i64::from(self.left) + 1).max(0) as u64
    }

    /// Extends this span by another if they overlap or abut, and says whether it did.
    #[inline]
    pub(crate) fn absorb(&mut self, other: Self) -> bool {
        let touch = self.y == other.y
            && other.left <= self.right.saturating_add(1)
            && self.left <= other.right.saturating_add(1);
        if touch {
            (self.left, self.right) = (self.left.min(other.left), self.right.max(other.right));
        }
        touch
    }
}

impl From<Pixel> for Span {
    fn from([x, y]: Pixel) -> Self {
        Self { y, left: x, right: x }
    }
}

/// The rectangle of pixels that a drawing is cut to. Clipping never moves a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Clip {
    // Wider than a pixel's coordinates, so that a clip can be grown and mirrored freely.
    pub(crate) min: [i64; 2],
    pub(crate) max: [i64; 2],
}

impl Clip {
    /// Every pixel that has `i32` coordinates.
    pub const ALL: Self = Self { min: [i32::MIN as i64; 2], max: [i32::MAX as i64; 2] };

    /// The pixels in these columns and rows.
    pub fn new(columns: RangeInclusive<i32>, rows: RangeInclusive<i32>) -> Self {
        Self {
            min: [*columns.start(), *rows.start()].map(i64::from),
            max: [*columns.end(), *rows.end()].map(i64::from),
        }
    }

    /// The pixels of an image of this size.
    #[inline]
    pub fn canvas(width: u32, height: u32) -> Self {
        Self { min: [0; 2], max: [width, height].map(|side| (i64::from(side) - 1).min(i32::MAX.into())) }
    }

    /// Whether the pixel is inside.
    #[inline]
    pub fn contains(self, pixel: Pixel) -> bool {
        self.holds(pixel.map(i64::from))
    }

    #[inline]
    pub(crate) fn holds(self, [x, y]: [i64; 2]) -> bool {
        self.min[0] <= x && x <= self.max[0] && self.min[1] <= y && y <= self.max[1]
    }

    /// The part of a run of pixels, both ends included, that is inside.
    #[inline]
    pub(crate) fn cut(self, y: i64, left: i64, right: i64) -> Option<Span> {
        let (left, right) = (left.max(self.min[0]), right.min(self.max[0]));
        let visible = left <= right && self.min[1] <= y && y <= self.max[1];
        visible.then_some(Span { y: y as i32, left: left as i32, right: right as i32 })
    }

    /// The bounding box of some pixels. It is empty if there are none.
    pub(crate) fn around<'a>(pixels: impl IntoIterator<Item = &'a Pixel>) -> Self {
        let nothing = Self { min: Self::ALL.max, max: Self::ALL.min };
        pixels.into_iter().fold(nothing, |Self { min, max }, pixel| Self {
            min: [0, 1].map(|axis| min[axis].min(pixel[axis].into())),
            max: [0, 1].map(|axis| max[axis].max(pixel[axis].into())),
        })
    }

    pub(crate) fn intersect(self, other: Self) -> Self {
        Self {
            min: [0, 1].map(|axis| self.min[axis].max(other.min[axis])),
            max: [0, 1].map(|axis| self.max[axis].min(other.max[axis])),
        }
    }

    /// Whether every pixel of another clip is inside.
    pub(crate) fn covers(self, other: Self) -> bool {
        other.size().contains(&0) || self.intersect(other) == other
    }

    /// The numbers of columns and rows.
    pub(crate) fn size(self) -> [i64; 2] {
        [0, 1].map(|axis| (self.max[axis] - self.min[axis] + 1).max(0))
    }

    /// This clip with a margin on every side.
    #[inline]
    pub(crate) fn grown(self, margin: i64) -> Self {
        Self { min: self.min.map(|side| side - margin), max: self.max.map(|side| side + margin) }
    }
}

/// A pixel whose coordinates may be out of the range of `i32`.
pub(crate) type WidePixel = [i64; 2];

/// Only for pixels that have passed a caller's clip.
#[inline]
pub(crate) fn narrow(pixel: WidePixel) -> Pixel {
    pixel.map(|coordinate| coordinate as i32)
}

/// The top left corner of the pixels' bounding box.
pub(crate) fn top_left<'a>(pixels: impl IntoIterator<Item = &'a Pixel>) -> WidePixel {
    let corner = pixels.into_iter().copied().reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1])]);
    corner.unwrap_or_default().map(i64::from)
}

/// The first number from `low` up to `end` that passes a test which all later ones pass too, or `end`.
pub(crate) fn first_passing(mut low: i64, mut end: i64, passes: impl Fn(i64) -> bool) -> i64 {
    while low < end {
        let middle = low + (end - low) / 2;
        if passes(middle) { end = middle } else { low = middle + 1 }
    }
    end
}
