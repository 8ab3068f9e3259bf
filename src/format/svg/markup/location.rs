//! Places in a file, for messages.

/// Somewhere in the user's file. [`Markup::line`](super::Markup::line) gives its line.
#[derive(Clone, Copy, Debug)]
pub struct Location {
    /// In bytes.
    pub(super) start: Option<usize>,
    /// CSS has had its entities and line ends changed, so only its lines still count.
    pub(super) lines_below: u32,
}

impl Location {
    pub const NOWHERE: Self = Self { start: None, lines_below: 0 };

    pub(super) fn at(start: usize) -> Self {
        Self { start: Some(start), lines_below: 0 }
    }

    pub fn below(self, lines: u32) -> Self {
        Self { lines_below: self.lines_below + lines, ..self }
    }

    pub fn or(self, other: Self) -> Self {
        if self.start.is_some() { self } else { other }
    }
}
