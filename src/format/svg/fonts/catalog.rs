//! The fonts that were given and those of the system.

use std::borrow::Cow;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use skrifa::MetadataProvider;
use usvg::fontdb::{self, Database, FaceInfo, Source};

use super::matching::{Slant, Traits};
use super::sources::{FontSource, Fonts, GenericFamily};
use super::typeface::Typeface;
use super::{aliases, web};
use crate::format::svg::css::STRETCHES;

/// Bounds the walk of a folder that links to itself.
const DEEPEST_FOLDER: usize = 8;

pub struct Installed {
    pub info: FaceInfo,
    pub traits: Traits,
    typeface: OnceLock<Option<Arc<Typeface>>>,
}

impl Installed {
    pub fn family(&self) -> &str {
        self.info.families.first().map_or("", |(name, _)| name)
    }

    pub fn path(&self) -> Option<&Path> {
        match &self.info.source {
            Source::File(path) | Source::SharedFile(path, _) => Some(path),
            Source::Binary(_) => None,
        }
    }
}

pub struct Catalog {
    database: Database,
    /// In the order in which they lend a missing character.
    pub faces: Vec<Installed>,
    /// By their names in lower case.
    families: HashMap<String, Vec<usize>>,
    /// By [`GenericFamily`]: its family, and whether the options chose it.
    generics: Vec<(String, bool)>,
    /// Warnings of fonts that cannot be read, and of families that were chosen for generic names but not found.
    pub faults: Vec<String>,
    /// `None` without the system's fonts. It is read only when a name is not found.
    aliases: Option<OnceLock<HashMap<String, Vec<String>>>>,
}

impl Catalog {
    pub fn new(fonts: &Fonts) -> Self {
        let (mut database, mut faces) = (Database::new(), Vec::new());
        let mut faults = Vec::new();
        for (number, source) in
            (1..).zip(fonts.sources.iter().map(Some).chain((!fonts.without_system).then_some(None)))
        {
            match source {
                Some(FontSource::Path(path)) => load_path(&mut database, path, 0),
                Some(FontSource::Bytes(bytes)) => faults.extend(
                    load_bytes(&mut database, bytes)
                        .err()
                        .map(|why| format!("font {number} of those given is not used: {why}")),
                ),
                None => database.load_system_fonts(),
            }
            let mut found: Vec<Installed> = database.faces().skip(faces.len()).map(installed).collect();
            // By what they are, not by where they lie. Of the system's, the well-known come before the odd.
            let is_odd = |face: &Installed| {
                source.is_none() && !GenericFamily::SansSerif.stand_ins().contains(&face.family())
            };
            found.sort_by_cached_key(|face| {
                (
                    is_odd(face),
                    face.family().to_lowercase(),
                    face.info.post_script_name.clone(),
                    face.path().map(Path::to_owned),
                )
            });
            faces.extend(found);
        }
        let mut families: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, face) in faces.iter().enumerate() {
            face.info
                .families
                .iter()
                .for_each(|(name, _)| families.entry(name.to_lowercase()).or_default().push(index));
        }
        let has = |name: &&str| families.contains_key(&name.to_lowercase());
        let mut generics = Vec::new();
        for &generic in GenericFamily::ALL {
            let chosen =
                fonts.families.iter().rfind(|entry| entry.0 == generic).map(|entry| entry.1.as_str());
            faults
                .extend(chosen.filter(|name| !has(name)).map(|name| format!("font {name:?} was not found")));
            let query = generic.query();
            let mut names = chosen
                .into_iter()
                .chain([database.family_name(&query)])
                .chain(generic.stand_ins().iter().copied());
            let name = names.find(has).or_else(|| faces.iter().map(Installed::family).min());
            generics.push((name.unwrap_or_default().to_owned(), chosen.is_some()));
        }
        Self {
            database,
            faces,
            families,
            generics,
            faults,
            aliases: (!fonts.without_system).then(OnceLock::new),
        }
    }

    /// The family for a generic name, and whether the options chose it.
    pub fn generic(&self, generic: GenericFamily) -> (&str, bool) {
        let (name, is_chosen) = &self.generics[generic as usize];
        (name, *is_chosen)
    }

    pub fn aliases(&self, name: &str) -> &[String] {
        let aliases = self.aliases.as_ref().map(|aliases| aliases.get_or_init(aliases::of_system));
        aliases.and_then(|aliases| aliases.get(&name.to_lowercase())).map_or(&[], Vec::as_slice)
    }

    /// A family's faces that come nearest to `traits`. There are several if it is split among files.
    pub fn nearest(&self, family: &str, traits: Traits) -> Vec<usize> {
        let all = self.families.get(&family.to_lowercase()).map_or(&[][..], Vec::as_slice);
        let distance = |&index: &usize| traits.distance(&self.faces[index].traits.into());
        let least = all.iter().map(distance).min();
        all.iter().copied().filter(|index| Some(distance(index)) == least).collect()
    }

    /// The face that `local()` names: by its PostScript name, or its family and style.
    pub fn local(&self, name: &str) -> Option<usize> {
        let squeeze = |name: &str| name.to_lowercase().replace([' ', '-'], "");
        let (wanted, regular) = (squeeze(name), squeeze(name) + "regular");
        let is_named =
            |face: &Installed| [&wanted, &regular].contains(&&squeeze(&face.info.post_script_name));
        self.faces.iter().position(is_named).or_else(|| self.nearest(name, Traits::NORMAL).first().copied())
    }

    /// Whether a face has a character, without reading all of its file.
    pub fn has(&self, face: usize, character: char) -> bool {
        let has = |bytes: &[u8], index| {
            skrifa::FontRef::from_index(bytes, index)
                .is_ok_and(|font| font.charmap().map(character).is_some())
        };
        match self.faces[face].typeface.get() {
            Some(loaded) => loaded.as_ref().is_some_and(|typeface| typeface.has(character)),
            None => self.database.with_face_data(self.faces[face].info.id, has) == Some(true),
        }
    }

    pub fn typeface(&self, face: usize) -> Option<Arc<Typeface>> {
        let Installed { info, typeface, .. } = &self.faces[face];
        let read = |bytes: &[u8], index| Typeface::new(bytes.to_vec(), index).map(Arc::new);
        typeface.get_or_init(|| self.database.with_face_data(info.id, read)?).clone()
    }
}

fn installed(info: &FaceInfo) -> Installed {
    let slant = match info.style {
        fontdb::Style::Normal => Slant::Normal,
        fontdb::Style::Italic => Slant::Italic,
        fontdb::Style::Oblique => Slant::Oblique,
    };
    let width = STRETCHES[usize::from(info.stretch.to_number()) - 1].1 as u16;
    Installed {
        info: info.clone(),
        traits: Traits { weight: info.weight.0, slant, width },
        typeface: OnceLock::new(),
    }
}

fn load_bytes(database: &mut Database, bytes: &Arc<Vec<u8>>) -> Result<(), String> {
    let unpacked = match web::unpack(bytes)? {
        Cow::Borrowed(_) => Arc::clone(bytes),
        Cow::Owned(unpacked) => Arc::new(unpacked),
    };
    if database.load_font_source(Source::Binary(unpacked)).is_empty() {
        Err(web::NOT_A_FONT.into())
    } else {
        Ok(())
    }
}

fn load_path(database: &mut Database, path: &Path, depth: usize) {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    if path.is_file() && (depth == 0 || ["ttf", "otf", "ttc", "otc"].iter().any(|known| extension == *known))
    {
        // A font that cannot be read is reported as missing when text asks for it.
        _ = database.load_font_file(path);
    } else if depth < DEEPEST_FOLDER {
        let paths: Vec<PathBuf> =
            path.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
        paths.iter().for_each(|path| load_path(database, path, depth + 1));
    }
}
