//! A set of a band's cells.

use std::ops::Range;

use super::grid::MOST_CELLS;

const WORDS: usize = (MOST_CELLS + 1).div_ceil(64);

#[derive(Clone, Default)]
pub(super) struct CellSet([u64; WORDS]);

impl CellSet {
    #[inline(always)]
    pub fn contains(&self, cell: usize) -> bool {
        self.0[cell / 64 % WORDS] >> (cell % 64) & 1 != 0
    }

    #[inline(always)]
    pub fn insert(&mut self, cell: usize) {
        self.0[cell / 64 % WORDS] |= 1 << (cell % 64);
    }

    #[inline(always)]
    pub fn remove(&mut self, cell: usize) {
        self.0[cell / 64 % WORDS] &= !(1 << (cell % 64));
    }

    /// Inserts `first..=last`.
    #[inline(always)]
    pub fn insert_all(&mut self, first: usize, last: usize) {
        let (mut word, mut bits) = (first / 64, u64::MAX << (first % 64));
        while word < last / 64 {
            self.0[word % WORDS] |= bits;
            (word, bits) = (word + 1, u64::MAX);
        }
        self.0[word % WORDS] |= bits & u64::MAX >> (63 - last % 64);
    }

    #[inline(always)]
    pub fn insert_set(&mut self, other: &Self) {
        self.0 = std::array::from_fn(|word| self.0[word] | other.0[word]);
    }

    /// Removes the members within a range, which must not be empty, and gives them.
    #[inline(always)]
    pub fn take(&mut self, cells: Range<usize>) -> Self {
        let mut taken = Self::default();
        taken.insert_all(cells.start, cells.end - 1);
        for (own, taken) in self.0.iter_mut().zip(&mut taken.0) {
            (*own, *taken) = (*own & !*taken, *own & *taken);
        }
        taken
    }

    /// The members within a range, which must not be empty.
    #[inline(always)]
    pub fn members(&self, cells: Range<usize>) -> Members {
        let word = cells.start / 64;
        let mut members = Members { word, last: cells.end - 1, bits: 0 };
        members.bits = members.load(self) & u64::MAX << (cells.start % 64);
        members
    }

    /// The range from the first member within `cells` to the last.
    #[inline(always)]
    pub fn narrow(&self, cells: Range<usize>) -> Option<Range<usize>> {
        let first = self.members(cells.clone()).next(self)?;
        let mut word = (cells.end - 1) / 64;
        let mut bits = self.0[word % WORDS] & u64::MAX >> (63 - (cells.end - 1) % 64);
        while bits == 0 {
            word -= 1;
            bits = self.0[word % WORDS];
        }
        Some(first..word * 64 + bits.ilog2() as usize + 1)
    }
}

/// A walk over members. It does not borrow the set, so those it has passed may be removed meanwhile.
pub(super) struct Members {
    word: usize,
    last: usize,
    bits: u64,
}

impl Members {
    #[inline(always)]
    pub fn next(&mut self, set: &CellSet) -> Option<usize> {
        while self.bits == 0 {
            if self.word == self.last / 64 {
                return None;
            }
            self.word += 1;
            self.bits = self.load(set);
        }
        let cell = self.word * 64 + self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(cell)
    }

    #[inline(always)]
    fn load(&self, set: &CellSet) -> u64 {
        let beyond = (self.word * 64 + 63).saturating_sub(self.last);
        set.0[self.word % WORDS] & u64::MAX >> beyond
    }
}
