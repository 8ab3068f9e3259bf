//! Which font some text was set in.

/// The face that a list of families or a character was given, and why. It prints as three lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FontChoice {
    pub(crate) asked: String,
    pub(crate) face: Option<String>,
    pub(crate) reason: String,
}

impl std::fmt::Display for FontChoice {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { asked, face, reason } = self;
        write!(formatter, "{asked}\n  face: {}\n  why:  {reason}", face.as_deref().unwrap_or("none"))
    }
}
