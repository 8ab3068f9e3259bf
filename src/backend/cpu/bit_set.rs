//! A set of a band's cells, with a bit for each.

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
        // The shift leaves the bits up to and including the last one.
        self.0[word % WORDS] |= bits & u64::MAX >> (63 - last % 64);
    }

    #[inline(always)]
    pub fn insert_set(&mut self, other: &Self) {
        self.0 = std::array::from_fn(|word| self.0[word] | other.0[word]);
    }

    /// Inserts the cell after each member.
    #[inline(always)]
    pub fn insert_successors(&mut self) {
        let carry = |word: usize| word.checked_sub(1).map_or(0, |before| self.0[before] >> 63);
        self.0 = std::array::from_fn(|word| self.0[word] | self.0[word] << 1 | carry(word));
    }

    /// Moves the members within a range, which must not be empty, to another set.
    #[inline(always)]
    pub fn move_to(&mut self, other: &mut Self, cells: Range<usize>) {
        let mut members = self.members(cells);
        loop {
            self.0[members.word % WORDS] &= !members.bits;
            other.0[members.word % WORDS] |= members.bits;
            if !members.next_word(self) {
                return;
            }
        }
    }

    /// Removes the members within a range, except those of `kept`, and gives `visit` each unbroken range of them.
    #[inline(always)]
    pub fn remove_ranges(&mut self, cells: Range<usize>, kept: &Self, mut visit: impl FnMut(Range<usize>)) {
        let mut members = self.members(cells);
        loop {
            let (word, mut bits) = (members.word % WORDS, members.bits & !kept.0[members.word % WORDS]);
            self.0[word] &= !bits;
            while bits != 0 {
                let first = bits.trailing_zeros() as usize;
                visit(64 * word + first..64 * word + first + (bits >> first).trailing_ones() as usize);
                // Adding the lowest bit carries through the ones above it, and so clears them.
                bits &= bits.wrapping_add(1 << first);
            }
            if !members.next_word(self) {
                return;
            }
        }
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
        // There is a member, so this ends at its word or before.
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
            if !self.next_word(set) {
                return None;
            }
        }
        let cell = self.word * 64 + self.bits.trailing_zeros() as usize;
        // Subtracting 1 flips the lowest set bit and the zeros under it.
        self.bits &= self.bits - 1;
        Some(cell)
    }

    /// Returns false at the end of the range.
    #[inline(always)]
    fn next_word(&mut self, set: &CellSet) -> bool {
        let has_next = self.word < self.last / 64;
        if has_next {
            self.word += 1;
            self.bits = self.load(set);
        }
        has_next
    }

    /// The current word, without the bits past the range.
    #[inline(always)]
    fn load(&self, set: &CellSet) -> u64 {
        let beyond = (self.word * 64 + 63).saturating_sub(self.last);
        set.0[self.word % WORDS] & u64::MAX >> beyond
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn listed(set: &CellSet) -> Vec<usize> {
        let mut members = set.members(0..MOST_CELLS);
        std::iter::from_fn(|| members.next(set)).collect()
    }

    #[test]
    fn ranges_cross_the_borders_of_words() {
        let (mut set, mut other, mut ranges) = (CellSet::default(), CellSet::default(), Vec::new());
        set.insert_all(60, 70);
        set.move_to(&mut other, 66..68);
        assert_eq!((listed(&other), set.narrow(0..68)), (vec![66, 67], Some(60..66)));
        other.insert(61);
        set.remove_ranges(0..70, &other, |range| ranges.push(range));
        assert_eq!((ranges, listed(&set)), (vec![60..61, 62..64, 64..66, 68..70], vec![61, 70]));
        set.insert(63);
        set.insert_successors();
        assert_eq!(listed(&set), [61, 62, 63, 64, 70, 71]);
    }
}
