//! The fonts of some [`LoadOptions`], and the list of their faces.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::catalog::{Catalog, Installed};
use super::matching::Traits;
use super::sources::Fonts;
use crate::format::LoadOptions;
use crate::format::svg::css::FontStyle;

/// One face among the fonts that were found. It prints as one line, with its weight, style and file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FontFace {
    family: String,
    traits: Traits,
    path: Option<PathBuf>,
}

impl FontFace {
    /// The name that `font-family` finds it by.
    pub fn family(&self) -> &str {
        &self.family
    }

    /// The file that it is in. A font that was given as bytes has none.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }
}

impl fmt::Display for FontFace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = self.path().map_or("given as bytes".into(), Path::to_string_lossy);
        write!(formatter, "{}, {} ({file})", self.family, self.traits)
    }
}

pub(super) fn describe(face: &Installed) -> FontFace {
    FontFace { family: face.family().into(), traits: face.traits, path: face.path().map(Path::to_owned) }
}

impl LoadOptions {
    /// Looks for the [`fonts`](Self::fonts), and lists them by family.
    pub fn font_faces(&self) -> Vec<FontFace> {
        let mut faces: Vec<FontFace> = self.svg.fonts.catalog().faces.iter().map(describe).collect();
        faces.sort_by_cached_key(|face| {
            let Traits { width, weight, slant } = face.traits;
            (
                face.family.to_lowercase(),
                width,
                weight,
                slant != FontStyle::Normal,
                slant == FontStyle::Italic,
            )
        });
        faces
    }
}

/// Fonts that are looked for when they are first needed.
#[derive(Default)]
pub struct FontLibrary {
    fonts: Fonts,
    catalog: OnceLock<Catalog>,
}

impl FontLibrary {
    pub fn new(fonts: Fonts) -> Self {
        Self { fonts, catalog: OnceLock::new() }
    }

    pub(super) fn catalog(&self) -> &Catalog {
        self.catalog.get_or_init(|| Catalog::new(&self.fonts))
    }
}

impl fmt::Debug for FontLibrary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fonts.fmt(formatter)
    }
}
