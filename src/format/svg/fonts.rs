//! Finding fonts for text, and saying which are missing.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use usvg::fontdb::{Database, Family};
use usvg::{Font, FontData, FontFamily, FontKey, FontResolver, FontdbResolver};

/// What `usvg` is told to ask for when a file names no family. No font has this name, so the serif
/// family is taken.
pub(super) const UNSTATED_FAMILY: &str = "serif";
/// Bounds the walk of a folder that links to itself.
const DEEPEST_FOLDER: usize = 8;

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

    fn assign(self, database: &mut Database, name: String) {
        match self {
            Self::Serif => database.set_serif_family(name),
            Self::SansSerif => database.set_sans_serif_family(name),
            Self::Cursive => database.set_cursive_family(name),
            Self::Fantasy => database.set_fantasy_family(name),
            Self::Monospace => database.set_monospace_family(name),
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
    paths: Vec<PathBuf>,
    families: Vec<(GenericFamily, String)>,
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
        self.paths.push(path.into());
        self
    }

    /// Sets the family that a generic name stands for.
    #[must_use]
    pub fn family(mut self, generic: GenericFamily, name: impl Into<String>) -> Self {
        self.families.push((generic, name.into()));
        self
    }

    fn load(&self) -> Loaded {
        let mut database = Database::new();
        self.paths.iter().for_each(|path| load_path(&mut database, path, 0));
        if !self.without_system {
            database.load_system_fonts();
        }
        let mut missing = Vec::new();
        for &generic in GenericFamily::ALL {
            let chosen = self.families.iter().rfind(|entry| entry.0 == generic).map(|entry| entry.1.as_str());
            missing.extend(chosen.filter(|name| !has_family(&database, name)).map(str::to_owned));
            let query = generic.query();
            let installed = database.faces().filter_map(|face| Some(face.families.first()?.0.as_str()));
            let name = (chosen.into_iter().chain([database.family_name(&query)]))
                .chain(generic.stand_ins().iter().copied())
                .find(|name| has_family(&database, name))
                .or_else(|| installed.min())
                .map(str::to_owned);
            generic.assign(&mut database, name.unwrap_or_default());
        }
        let database = Arc::new(database);
        let shared = Arc::clone(&database);
        Loaded { database, resolver: FontdbResolver::new(move || shared), missing }
    }
}

/// Loads in the order of names, not of the disk: the order decides which font lends a missing glyph.
fn load_path(database: &mut Database, path: &Path, depth: usize) {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    if path.is_file() && (depth == 0 || ["ttf", "otf", "ttc", "otc"].iter().any(|known| extension == *known))
    {
        // A font that cannot be read is reported as missing when text asks for it.
        _ = database.load_font_file(path);
    } else if depth < DEEPEST_FOLDER {
        let entries = path.read_dir().into_iter().flatten().flatten();
        let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
        paths.sort();
        paths.iter().for_each(|path| load_path(database, path, depth + 1));
    }
}

fn has_family(database: &Database, name: &str) -> bool {
    database.faces().any(|face| face.families.iter().any(|family| family.0 == name))
}

/// Fonts that are loaded when they are first needed.
#[derive(Debug, Default)]
pub(super) struct FontLibrary {
    fonts: Fonts,
    loaded: OnceLock<Loaded>,
}

#[derive(Debug)]
struct Loaded {
    database: Arc<Database>,
    resolver: FontdbResolver,
    /// Families that were chosen for generic names but not found.
    missing: Vec<String>,
}

impl FontLibrary {
    pub fn new(fonts: Fonts) -> Self {
        Self { fonts, loaded: OnceLock::new() }
    }

    fn loaded(&self) -> &Loaded {
        self.loaded.get_or_init(|| self.fonts.load())
    }
}

/// Selects fonts for one file.
pub(super) struct FontSelector<'a> {
    pub library: &'a FontLibrary,
    pub warn: &'a (dyn Fn(String) + Sync),
}

impl FontResolver for FontSelector<'_> {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        let Loaded { database, resolver, missing } = self.library.loaded();
        missing.iter().for_each(|name| (self.warn)(format!("font {name:?} was not found")));
        let key = resolver.select_font(font);
        let (mut wanted, mut stand_in) = (Vec::new(), GenericFamily::Serif);
        for family in font.families() {
            match family {
                FontFamily::Named(name) if has_family(database, name) => return key,
                FontFamily::Named(name) if name == UNSTATED_FAMILY => {}
                FontFamily::Named(name) => wanted.push(format!("{name:?}")),
                generic => {
                    stand_in = generic.to_string().parse().unwrap_or_default();
                    break;
                }
            }
        }
        let names = if wanted.is_empty() { format!("\"{stand_in}\"") } else { wanted.join(" or ") };
        if key.is_none() {
            (self.warn)(format!("font {names} was not found, nor any other; its text is not drawn"));
        } else if !wanted.is_empty() {
            let query = stand_in.query();
            (self.warn)(format!("font {names} was not found; {:?} is used", database.family_name(&query)));
        }
        key
    }

    fn select_fallback(&self, character: char, font: &Font, used: &[FontKey]) -> Option<FontKey> {
        self.library.loaded().resolver.select_fallback(character, font, used)
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        self.library.loaded().resolver.load(key)
    }
}
