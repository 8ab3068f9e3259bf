//! Where the user says that fonts come from.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use fontdb::Family;

crate::support::named::named_enum! {
    /// The font families that CSS names by their kind.
    #[non_exhaustive]
    pub enum GenericFamily {
        /// Also used for text that names no family, or none that is found.
        #[default]
        Serif = "serif",
        /// Without serifs.
        SansSerif = "sans-serif",
        /// Like handwriting.
        Cursive = "cursive",
        /// Decorative.
        Fantasy = "fantasy",
        /// Of fixed width.
        Monospace = "monospace",
    }
}

impl GenericFamily {
    pub(super) fn query(self) -> Family<'static> {
        match self {
            Self::Serif => Family::Serif,
            Self::SansSerif => Family::SansSerif,
            Self::Cursive => Family::Cursive,
            Self::Fantasy => Family::Fantasy,
            Self::Monospace => Family::Monospace,
        }
    }

    /// Families to try when the one that the system prefers is not installed.
    pub(super) fn stand_ins(self) -> &'static [&'static str] {
        match self {
            Self::Serif => &["Times New Roman", "Liberation Serif", "Noto Serif", "DejaVu Serif"],
            Self::Monospace => &["Courier New", "Liberation Mono", "Noto Sans Mono", "DejaVu Sans Mono"],
            _ => &["Arial", "Liberation Sans", "Noto Sans", "DejaVu Sans"],
        }
    }
}

/// Where the fonts for SVG text come from: by default, the system. For the same pixels on every
/// machine, bring your own.
///
/// ```
/// use isopix::format::{Fonts, GenericFamily, LoadOptions};
///
/// let fonts = Fonts::new().system(false).path("fonts").family(GenericFamily::Serif, "Noto Serif");
/// let options = LoadOptions::new().fonts(fonts);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Fonts {
    pub(super) without_system: bool,
    pub(super) sources: Vec<FontSource>,
    pub(super) families: Vec<(GenericFamily, String)>,
}

#[derive(Clone)]
pub(super) enum FontSource {
    Path(PathBuf),
    Bytes(Arc<Vec<u8>>),
}

impl fmt::Debug for FontSource {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Path(path) => path.fmt(formatter),
            Self::Bytes(bytes) => write!(formatter, "{} bytes", bytes.len()),
        }
    }
}

impl Fonts {
    /// The system's fonts.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets whether the system's fonts are used, after those that you add.
    #[must_use]
    pub fn system(self, system: bool) -> Self {
        Self { without_system: !system, ..self }
    }

    /// Adds a font file, or all those in and under a folder: TTF, OTF, collections, WOFF and WOFF2. If the path
    /// is neither a folder nor a font, a file with text gets a warning.
    #[must_use]
    pub fn path(mut self, path: impl Into<PathBuf>) -> Self {
        self.sources.push(FontSource::Path(path.into()));
        self
    }

    /// Adds a font file that is in memory: TTF, OTF, a collection, WOFF or WOFF2. If it cannot be read,
    /// a file with text gets a warning. WebAssembly has no other source of fonts.
    #[must_use]
    pub fn bytes(mut self, bytes: impl Into<Vec<u8>>) -> Self {
        self.sources.push(FontSource::Bytes(Arc::new(bytes.into())));
        self
    }

    /// Sets the family that a generic name stands for.
    #[must_use]
    pub fn family(mut self, generic: GenericFamily, name: impl Into<String>) -> Self {
        self.families.push((generic, name.into()));
        self
    }
}
