//! Collecting one file's warnings.

use usvg::roxmltree::Node;

use crate::format::{Warning, WarningKind};

/// A generated file can repeat one mistake under thousands of names.
const MOST_OF_A_KIND: usize = 50;
/// A message can quote a value of any length.
const LONGEST_MESSAGE: usize = 300;

/// Warnings in the order found, each once.
#[derive(Default)]
pub(super) struct Warnings(Vec<Warning>);

impl Warnings {
    pub fn add(&mut self, kind: WarningKind, message: impl Into<String>) {
        self.add_at(None, kind, message);
    }

    pub fn add_at(&mut self, node: Option<Node<'_, '_>>, kind: WarningKind, message: impl Into<String>) {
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
        self.0.push(Warning { kind, message, line: node.map(line_of) });
    }

    pub fn into_vec(self) -> Vec<Warning> {
        self.0
    }
}

/// It counts from the start of the file, so it is slow.
pub(super) fn line_of(node: Node<'_, '_>) -> u32 {
    node.document().text_pos_at(node.range().start).row
}
