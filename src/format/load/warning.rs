//! What a file has that is not drawn.

/// Something in a file that is not drawn, or not as the file asks, or a [note](super::Document::notes) on it.
/// It prints as one line that names it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub(crate) kind: WarningKind,
    pub(crate) message: String,
    pub(crate) line: Option<u32>,
}

/// What a [`Warning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// A part of a filter that is not drawn as the file asks.
    Filter,
    /// A font or a glyph that was not found.
    Font,
    /// An image that was not read or not decoded.
    Image,
    /// Another feature that isopix does not draw.
    Unsupported,
    /// A value or a reference that is wrong.
    Invalid,
    /// A file that draws nothing.
    Blank,
}

impl Warning {
    /// What it is about.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// The line, from 1, of the first element that it is about, if that is known.
    pub fn line(&self) -> Option<u32> {
        self.line
    }
}

impl std::fmt::Display for Warning {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if let Some(line) = self.line {
            write!(formatter, "line {line}: ")?;
        }
        formatter.write_str(&self.message)
    }
}
