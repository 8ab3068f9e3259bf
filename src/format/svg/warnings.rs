//! Collecting one file's warnings.

use super::markup::{Element, Location};
use super::resources::name_of;
use crate::format::{Warning, WarningKind};

/// A generated file can repeat one mistake under thousands of names.
const MOST_OF_A_KIND: usize = 50;
/// A message can quote a value of any length.
const LONGEST_MESSAGE: usize = 300;

/// Something to warn of, if its element turns out to be drawn.
#[derive(Clone)]
pub struct Finding {
    pub location: Location,
    pub kind: WarningKind,
    pub message: String,
}

impl Finding {
    pub fn invalid(location: Location, message: String) -> Self {
        Self { location, kind: WarningKind::Invalid, message }
    }

    /// For a value that a browser rejects too.
    pub fn unreadable(location: Location, what: impl std::fmt::Display) -> Self {
        Self::invalid(location, format!("{what} cannot be read, and is ignored"))
    }

    /// For something that a browser carries out.
    pub fn lacking(location: Location, message: String) -> Self {
        Self { location, kind: WarningKind::Unsupported, message }
    }

    pub fn unsupported(location: Location, what: impl std::fmt::Display) -> Self {
        Self::lacking(location, format!("{what} is not supported, and is ignored"))
    }
}

/// Each warning is given once, for the first element that has it.
#[derive(Clone, Default)]
pub struct Warnings {
    /// With the length of each message before the name of its element was added.
    found: Vec<(Warning, usize)>,
}

impl Warnings {
    pub fn add(&mut self, element: Element<'_>, Finding { location, kind, mut message }: Finding) {
        if message.len() > LONGEST_MESSAGE {
            let head = message.floor_char_boundary(LONGEST_MESSAGE / 2);
            let tail = message.floor_char_boundary(message.len() - LONGEST_MESSAGE / 2);
            message.replace_range(head..tail, "…");
        }
        let of_its_kind = || self.found.iter().filter(|(known, _)| known.kind == kind);
        let (count, length) = (of_its_kind().count(), message.len());
        if count > MOST_OF_A_KIND || of_its_kind().any(|(known, length)| known.message[..*length] == message)
        {
            return;
        }
        if !message.contains(&element.to_string()) {
            message += &format!(" (in <{:.40}>)", element.name());
        }
        if element.markup().file > 0 {
            message += &format!(" (in {:.80})", name_of(element.markup().url));
        }
        if count == MOST_OF_A_KIND {
            message += " (more of its kind are not listed)";
        }
        let line = element.markup().line(location.or(element.location()));
        self.found.push((Warning { kind, message, line }, length));
    }

    /// In the order of their lines.
    pub fn into_vec(self) -> Vec<Warning> {
        let mut warnings: Vec<Warning> = self.found.into_iter().map(|(warning, _)| warning).collect();
        warnings.sort_by_key(|warning| warning.line.unwrap_or(u32::MAX));
        warnings
    }
}
