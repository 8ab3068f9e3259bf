//! One bit a pixel, for the pixels that a fill has dealt with.
//!
//! Textbooks look for the new colour instead. That never ends if the new colour is in the region,
//! and stops early at pixels that had it before.

use crate::classic::{Pixel, Span};

pub(super) struct Marks {
    words_a_row: usize,
    words: Vec<u64>,
}

impl Marks {
    pub fn new([width, height]: [i32; 2]) -> Self {
        let words_a_row = (width as usize).div_ceil(64);
        Self { words_a_row, words: vec![0; words_a_row * height as usize] }
    }

    #[inline]
    fn index(&self, [x, y]: Pixel) -> usize {
        y as usize * self.words_a_row + x as usize / 64
    }

    #[inline]
    pub fn has(&self, pixel: Pixel) -> bool {
        self.words[self.index(pixel)] >> (pixel[0] % 64) & 1 == 1
    }

    #[inline]
    pub fn set(&mut self, Span { y, left, right }: Span) {
        let (first, last) = (self.index([left, y]), self.index([right, y]));
        let (from_left, up_to_right) = (u64::MAX << (left % 64), u64::MAX >> (63 - right % 64));
        if first == last {
            self.words[first] |= from_left & up_to_right;
        } else {
            self.words[first] |= from_left;
            self.words[first + 1..last].fill(u64::MAX);
            self.words[last] |= up_to_right;
        }
    }

    /// The first column of the span that has no mark.
    #[inline]
    pub fn first_clear(&self, Span { y, left, right }: Span) -> Option<i32> {
        let mut x = left;
        while x <= right {
            let clear = !self.words[self.index([x, y])] >> (x % 64);
            if clear != 0 {
                return Some(x + clear.trailing_zeros() as i32).filter(|&x| x <= right);
            }
            x = (x | 63).checked_add(1)?;
        }
        None
    }
}
