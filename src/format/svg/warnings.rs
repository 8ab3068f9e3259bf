//! Collecting one file's warnings.

use usvg::roxmltree::{Attribute, Document, Node};

use crate::format::{Warning, WarningKind};

/// A generated file can repeat one mistake under thousands of names.
const MOST_OF_A_KIND: usize = 50;
/// A message can quote a value of any length.
const LONGEST_MESSAGE: usize = 300;

/// Warnings, each once.
#[derive(Default)]
pub(super) struct Warnings(Vec<Warning>);

impl Warnings {
    pub fn add(&mut self, kind: WarningKind, message: impl Into<String>) {
        self.add_at(|| None, kind, message);
    }

    /// `line` is called only for a warning that is kept, since finding a line is slow.
    pub fn add_at(
        &mut self,
        line: impl FnOnce() -> Option<u32>,
        kind: WarningKind,
        message: impl Into<String>,
    ) {
        let mut message: String = message.into();
        if message.len() > LONGEST_MESSAGE {
            let head = message.floor_char_boundary(LONGEST_MESSAGE / 2);
            let tail = message.floor_char_boundary(message.len() - LONGEST_MESSAGE / 2);
            message.replace_range(head..tail, "…");
        }
        let of_its_kind = || self.0.iter().filter(|known| known.kind == kind);
        if of_its_kind().any(|known| known.message == message) {
            return;
        }
        match of_its_kind().count() {
            ..MOST_OF_A_KIND => {}
            MOST_OF_A_KIND => message += " (more of its kind are not listed)",
            _ => return,
        }
        self.0.push(Warning { kind, message, line: line() });
    }

    /// In the order of their lines.
    pub fn into_vec(mut self) -> Vec<Warning> {
        self.0.sort_by_key(|warning| warning.line.unwrap_or(u32::MAX));
        self.0
    }
}

/// Somewhere in the user's file.
#[derive(Clone, Copy, Debug)]
pub(super) struct Location {
    /// In bytes.
    start: Option<usize>,
    /// CSS has had its entities and line ends changed, so only its lines still count.
    lines_below: u32,
}

impl Location {
    pub const NOWHERE: Self = Self { start: None, lines_below: 0 };

    pub fn of(node: Node<'_, '_>) -> Self {
        Self { start: Some(node.range().start), lines_below: 0 }
    }

    pub fn of_attribute(attribute: &Attribute<'_, '_>) -> Self {
        Self { start: Some(attribute.range().start), lines_below: 0 }
    }

    pub fn below(self, lines: u32) -> Self {
        Self { lines_below: self.lines_below + lines, ..self }
    }

    /// It counts from the start of the file.
    pub fn line(self, xml: &Document<'_>) -> Option<u32> {
        self.start.map(|start| xml.text_pos_at(start).row + self.lines_below)
    }
}
