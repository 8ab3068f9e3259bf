//! Merges spans that overlap, so that each pixel is painted once.

use super::Span;

/// A union of spans, whose memory follows the size of the union.
pub(crate) struct SpanSet {
    spans: Vec<Span>,
    /// By row, guesses at the indices of its latest two spans. A moving brush mostly extends one of
    /// them: a curve's left and right halves take turns.
    latest: Vec<[u32; 2]>,
    merge_at_length: usize,
}

impl SpanSet {
    pub fn new() -> Self {
        Self::for_brush(1)
    }

    /// For stamps that are up to this many rows high.
    pub fn for_brush(height: usize) -> Self {
        let rows = (8 * height).clamp(64, 1 << 16).next_power_of_two();
        Self { spans: Vec::new(), latest: vec![[0; 2]; rows], merge_at_length: (4 * rows).max(1 << 14) }
    }

    pub fn insert(&mut self, span: Span) {
        // The length is a power of two, so this is y modulo the length, for a negative y too. Rows that
        // share an entry only spoil each other's guesses, since `absorb` compares the rows.
        let row = span.y as usize & (self.latest.len() - 1);
        let latest = &mut self.latest[row];
        if latest
            .iter()
            .any(|&index| self.spans.get_mut(index as usize).is_some_and(|known| known.absorb(span)))
        {
            return;
        }
        *latest = [self.spans.len() as u32, latest[0]];
        self.spans.push(span);
        if self.spans.len() >= self.merge_at_length {
            self.merge();
            self.merge_at_length = self.merge_at_length.max(2 * self.spans.len());
        }
    }

    fn merge(&mut self) {
        self.spans.sort_unstable();
        self.spans.dedup_by(|next, kept| kept.absorb(*next));
    }

    /// The union as disjoint spans, in order.
    pub fn into_spans(mut self) -> Vec<Span> {
        self.merge();
        self.spans
    }
}

/// The parts of `spans` that are not in `holes`. Each list is disjoint and in order.
pub(crate) fn difference(spans: &[Span], holes: &[Span]) -> Vec<Span> {
    let mut rest = Vec::new();
    for &span in spans {
        let first = holes.partition_point(|hole| (hole.y, hole.right) < (span.y, span.left));
        let mut left = i64::from(span.left);
        for hole in holes[first..].iter().take_while(|hole| hole.y == span.y && hole.left <= span.right) {
            if left < hole.left.into() {
                rest.push(Span { left: left as i32, right: hole.left - 1, ..span });
            }
            left = i64::from(hole.right) + 1;
        }
        if left <= span.right.into() {
            rest.push(Span { left: left as i32, ..span });
        }
    }
    rest
}
