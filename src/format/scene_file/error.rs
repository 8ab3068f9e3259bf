//! What is wrong with a scene file, and where.

use std::fmt;

use serde::de::{Expected, Unexpected};

/// A mistake in a scene file. It prints as `line 7: draw[2].radius: expected a whole number, found 1.5`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    line: Option<usize>,
    /// The way to the value, such as `draw[2].radius`.
    place: String,
    pub(super) message: String,
}

impl Error {
    /// The line of the mistake, from 1.
    pub fn line(&self) -> usize {
        self.line.unwrap_or(1)
    }

    pub(super) fn new(message: impl fmt::Display) -> Self {
        Self { line: None, place: String::new(), message: message.to_string() }
    }

    /// The innermost value that knows of an error gives its line.
    pub(super) fn on_line(self, line: usize) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }

    pub(super) fn in_field(self, key: &str) -> Self {
        self.within(key)
    }

    pub(super) fn in_item(self, index: usize) -> Self {
        self.within(&format!("[{index}]"))
    }

    fn within(self, outer: &str) -> Self {
        let dot = if self.place.starts_with(|first| first != '[') { "." } else { "" };
        Self { place: format!("{outer}{dot}{}", self.place), ..self }
    }

    /// The error for a name that is not among `known`, with the nearest that is.
    pub(super) fn unknown(kind: &str, name: &str, known: &[&str]) -> Self {
        let unknown = format!("unknown {kind} {}", quoted(name));
        let typed: String = name.to_lowercase().chars().take(LONGEST_QUOTE).collect();
        let likeness = |candidate: &str| {
            strsim::normalized_damerau_levenshtein(&typed, candidate)
                + strsim::jaro_winkler(&typed, candidate)
        };
        Self::new(match known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
            Some(nearest) => {
                format!("{unknown}; did you mean {nearest:?}? The {kind}s here are {}", known.join(", "))
            }
            None => unknown,
        })
    }
}

const LONGEST_QUOTE: usize = 60;

/// The user's text in quotes, cut short if it is long.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator = if self.place.is_empty() { "" } else { ": " };
        write!(formatter, "line {}: {}{separator}{}", self.line(), self.place, self.message)
    }
}

impl std::error::Error for Error {}

impl serde::de::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::new(message)
    }

    fn invalid_type(found: Unexpected, expected: &dyn Expected) -> Self {
        Self::new(format!("expected {expected}, found {found}"))
    }

    fn unknown_variant(name: &str, known: &'static [&'static str]) -> Self {
        Self::unknown("value", name, known)
    }

    fn unknown_field(name: &str, known: &'static [&'static str]) -> Self {
        Self::unknown("field", name, known)
    }

    fn missing_field(name: &'static str) -> Self {
        Self::new(format!("the field {name:?} is missing"))
    }

    fn duplicate_field(name: &'static str) -> Self {
        Self::new(format!("the field {name:?} is given twice"))
    }
}
