//! Sharing one block of memory among images that come and go.

use std::ops::Range;

/// Hands out ranges of words, each from the first gap that is long enough.
#[derive(Default)]
pub(super) struct Allocator {
    /// In order, and none touches another or the end.
    gaps: Vec<Range<u64>>,
    end: u64,
    /// The furthest that the end has been.
    pub peak: u64,
}

impl Allocator {
    pub fn take(&mut self, words: u64) -> u64 {
        let Some(index) = self.gaps.iter().position(|gap| gap.end - gap.start >= words) else {
            self.end += words;
            self.peak = self.peak.max(self.end);
            return self.end - words;
        };
        let start = self.gaps[index].start;
        self.gaps[index].start += words;
        if self.gaps[index].is_empty() {
            self.gaps.remove(index);
        }
        start
    }

    pub fn give_back(&mut self, mut range: Range<u64>) {
        let mut index = self.gaps.partition_point(|gap| gap.start < range.start);
        if self.gaps.get(index).is_some_and(|next| next.start == range.end) {
            range.end = self.gaps.remove(index).end;
        }
        if index > 0 && self.gaps[index - 1].end == range.start {
            index -= 1;
            range.start = self.gaps.remove(index).start;
        }
        if range.end == self.end {
            self.end = range.start;
        } else {
            self.gaps.insert(index, range);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbouring_gaps_join_and_are_used_again() {
        let mut memory = Allocator::default();
        assert_eq!([10, 20, 30, 5].map(|words| memory.take(words)), [0, 10, 30, 60]);
        [0..10, 30..60, 10..30].into_iter().for_each(|range| memory.give_back(range));
        assert_eq!([55, 6, 5].map(|words| memory.take(words)), [0, 65, 55]);
        assert_eq!(memory.peak, 71);
    }
}
