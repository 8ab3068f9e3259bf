//! Collecting one file's warnings.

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
        let mut message: String = message.into();
        if message.len() > LONGEST_MESSAGE {
            let head = message.floor_char_boundary(LONGEST_MESSAGE / 2);
            let tail = message.floor_char_boundary(message.len() - LONGEST_MESSAGE / 2);
            message.replace_range(head..tail, "…");
        }
        let warning = Warning { kind, message };
        if self.0.contains(&warning) {
            return;
        }
        match self.0.iter().filter(|known| known.kind == kind).count() {
            ..MOST_OF_A_KIND => self.0.push(warning),
            MOST_OF_A_KIND => {
                self.0
                    .push(Warning { kind, message: format!("{warning} (more of its kind are not listed)") });
            }
            _ => {}
        }
    }

    pub fn into_vec(self) -> Vec<Warning> {
        self.0
    }
}
