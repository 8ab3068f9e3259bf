//! One bit a pixel, for the pixels that a fill has dealt with.
//!
//! Textbooks look for the new colour instead. That never ends if the new colour is in the region,
//! and stops early at pixels that had it before.

use crate::classic::{Pixel, Span};

/// Rows are stored from the seed's outwards, and only as far as the fill has come, so that a small
/// region costs little on a large image. The rows below and above the seed take turns:
///
/// ```text
/// y − seed_row   0  −1  +1  −2  +2  …
/// stored as row  0   1   2   3   4  …
/// ```
///
/// Within a row, column x is bit x mod 64 of word x / 64.
pub(super) struct Visited {
    seed_row: i32,
    words_a_row: usize,
    words: Vec<u64>,
}

impl Visited {
    #[inline]
    pub fn new(width: i32, seed_row: i32) -> Self {
        Self { seed_row, words_a_row: (width as usize).div_ceil(64), words: Vec::new() }
    }

    #[inline]
    fn index(&self, [x, y]: Pixel) -> usize {
        let row = 2 * y.abs_diff(self.seed_row) as usize - usize::from(y < self.seed_row);
        row * self.words_a_row + x as usize / 64
    }

    /// The bits from this pixel's to the end of its word, moved to the low end.
    #[inline]
    fn bits_from(&self, pixel: Pixel) -> u64 {
        self.words.get(self.index(pixel)).map_or(0, |word| word >> (pixel[0] as u32 % 64))
    }

    #[inline]
    pub fn has(&self, pixel: Pixel) -> bool {
        self.bits_from(pixel) & 1 == 1
    }

    #[cold]
    fn grow(&mut self, index: usize) {
        // Some room to spare keeps this rare.
        self.words.resize(index + index / 4 + 16 * self.words_a_row.min(64), 0);
    }

    #[inline(always)]
    pub fn set(&mut self, Span { y, left, right }: Span) {
        let (first, last) = (self.index([left, y]), self.index([right, y]));
        if last >= self.words.len() {
            self.grow(last);
        }
        // The bits of the first word from the span's left end up, and those of the last word up to its
        // right end. `& 63` is a column's bit within its word.
        let (from_left, up_to_right) = (u64::MAX << (left & 63), u64::MAX >> (63 - (right & 63)));
        if first == last {
            self.words[first] |= from_left & up_to_right;
        } else {
            self.words[first] |= from_left;
            self.words[first + 1..last].fill(u64::MAX);
            self.words[last] |= up_to_right;
        }
    }

    /// The first column of the span that has not been visited.
    #[inline]
    pub fn first_clear(&self, Span { y, left, right }: Span) -> Option<i32> {
        let mut x = left;
        while x <= right {
            match self.bits_from([x, y]).trailing_ones() {
                0 => return Some(x),
                count => x = x.checked_add(count as i32)?,
            }
        }
        None
    }
}
