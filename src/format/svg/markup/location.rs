//! Places in a file, for messages.

/// Somewhere in the user's file. [`Markup::line`](super::Markup::line) gives its line.
#[derive(Clone, Copy, Debug)]
pub struct Location {
    /// In bytes.
    pub(super) start: Option<usize>,
    /// CSS has had its entities and line ends changed, so only its lines still count.
    pub(super) lines_below: u32,
    /// Whether it stands for all of another file, which is named here.
    is_pinned: bool,
}

impl Location {
    pub const NOWHERE: Self = Self { start: None, lines_below: 0, is_pinned: false };

    pub(super) fn at(start: usize) -> Self {
        Self { start: Some(start), ..Self::NOWHERE }
    }

    pub fn below(self, lines: u32) -> Self {
        if self.is_pinned { self } else { Self { lines_below: self.lines_below + lines, ..self } }
    }

    pub fn pinned(self) -> Self {
        Self { is_pinned: true, ..self }
    }

    pub fn or(self, other: Self) -> Self {
        if self.start.is_some() { self } else { other }
    }
}
