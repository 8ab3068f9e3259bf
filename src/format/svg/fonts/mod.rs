//! Finding fonts, and choosing among them as CSS does.

mod aliases;
mod catalog;
mod chooser;
mod matching;
mod resolver;
mod typeface;
mod web;

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use usvg::fontdb::Family;

use crate::format::LoadOptions;
use catalog::{Catalog, Installed};
pub(super) use chooser::{Chooser, Fetch, Query};
pub(super) use matching::{Slant, Traits};
pub(super) use resolver::{Face, Faces};
pub(super) use typeface::{BROWSER_UNDERLINE, Settings};
pub(super) use web::FaceRule;

crate::named::named_enum! {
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
    fn query(self) -> Family<'static> {
        match self {
            Self::Serif => Family::Serif,
            Self::SansSerif => Family::SansSerif,
            Self::Cursive => Family::Cursive,
            Self::Fantasy => Family::Fantasy,
            Self::Monospace => Family::Monospace,
        }
    }

    /// Families to try when the one that the system prefers is not installed.
    fn stand_ins(self) -> &'static [&'static str] {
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
    without_system: bool,
    sources: Vec<FontSource>,
    families: Vec<(GenericFamily, String)>,
}

#[derive(Clone)]
enum FontSource {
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

    /// Adds a font file, or all those in and under a folder.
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

/// One face among the fonts that were found. It prints as one line, with its weight, style and file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FontFace {
    family: String,
    traits: Traits,
    path: PathBuf,
}

impl FontFace {
    /// The name that `font-family` finds it by.
    pub fn family(&self) -> &str {
        &self.family
    }

    /// The file that it is in. It is empty for a font that was given as bytes.
    pub fn path(&self) -> &Path {
        &self.path
    }
}

impl fmt::Display for FontFace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file =
            if self.path == Path::new("") { "given as bytes".into() } else { self.path.to_string_lossy() };
        write!(formatter, "{}, {} ({file})", self.family, self.traits)
    }
}

fn describe(face: &Installed) -> FontFace {
    FontFace {
        family: face.family().into(),
        traits: face.traits,
        path: face.path().map(Path::to_owned).unwrap_or_default(),
    }
}

impl LoadOptions {
    /// Looks for the [`fonts`](Self::fonts), and lists them by family.
    pub fn font_faces(&self) -> Vec<FontFace> {
        let mut faces: Vec<FontFace> = self.svg.fonts.catalog().faces.iter().map(describe).collect();
        faces.sort_by_cached_key(|face| {
            (face.family.to_lowercase(), face.traits.width, face.traits.weight, face.traits.slant as u8)
        });
        faces
    }
}

/// Fonts that are looked for when they are first needed.
#[derive(Default)]
pub(super) struct FontLibrary {
    fonts: Fonts,
    catalog: OnceLock<Catalog>,
}

impl FontLibrary {
    pub fn new(fonts: Fonts) -> Self {
        Self { fonts, catalog: OnceLock::new() }
    }

    fn catalog(&self) -> &Catalog {
        self.catalog.get_or_init(|| Catalog::new(&self.fonts))
    }
}

impl fmt::Debug for FontLibrary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fonts.fmt(formatter)
    }
}
