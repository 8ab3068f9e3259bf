//! The fonts that were given and those of the system.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use fontdb::{Database, FaceInfo, Source};
use skrifa::raw::TableProvider;
use skrifa::{FontRef, MetadataProvider};

use super::aliases::Aliases;
use super::matching::Traits;
use super::sources::{FontSource, Fonts, GenericFamily};
use super::web;
use crate::format::svg::css::{FontStyle, STRETCHES};
use crate::text::Face;

/// Bounds the walk of a folder that links to itself.
const DEEPEST_FOLDER: usize = 8;
const FONT_EXTENSIONS: [&str; 6] = ["ttf", "otf", "ttc", "otc", "woff", "woff2"];

pub struct Installed {
    pub info: FaceInfo,
    pub traits: Traits,
    loaded: OnceLock<Option<Face>>,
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

    /// A WOFF file often holds only a part of the font that lies beside it.
    fn is_packed(&self) -> bool {
        matches!(self.info.source, Source::SharedFile(..))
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
    /// Empty without the system's fonts.
    aliases: Aliases,
}

impl Catalog {
    pub fn new(fonts: &Fonts) -> Self {
        let (mut database, mut faces) = (Database::new(), Vec::new());
        let mut faults = Vec::new();
        for (number, source) in
            (1..).zip(fonts.sources.iter().map(Some).chain((!fonts.without_system).then_some(None)))
        {
            match source {
                Some(FontSource::Path(path)) if path.is_dir() => load_folder(&mut database, path, 0),
                Some(FontSource::Path(path)) => faults.extend(
                    load_file(&mut database, path)
                        .err()
                        .map(|why| format!("font file {path:?} is not used: {why}")),
                ),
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
                    face.is_packed(),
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
        let system = (!fonts.without_system).then(Aliases::of_system).unwrap_or_default();
        let is_real = |face: &&Installed| {
            let check = |bytes: &[u8], index| {
                FontRef::from_index(bytes, index).is_ok_and(|font| is_placeholder(&font))
            };
            database.with_face_data(face.info.id, check) != Some(true)
        };
        for &generic in GenericFamily::ALL {
            let chosen =
                fonts.families.iter().rfind(|entry| entry.0 == generic).map(|entry| entry.1.as_str());
            faults
                .extend(chosen.filter(|name| !has(name)).map(|name| format!("font {name:?} was not found")));
            let (query, usual) = (generic.query(), Database::new());
            let mut names = chosen
                .into_iter()
                .chain(system.for_generic(generic))
                .chain([usual.family_name(&query)])
                .chain(generic.stand_ins().iter().copied());
            let name = names.find(has).or_else(|| faces.iter().filter(is_real).map(Installed::family).min());
            generics.push((name.unwrap_or_default().to_owned(), chosen.is_some()));
        }
        Self { database, faces, families, generics, faults, aliases: system }
    }

    /// The family for a generic name, and whether the options chose it.
    pub fn generic(&self, generic: GenericFamily) -> (&str, bool) {
        let (name, is_chosen) = &self.generics[generic as usize];
        (name, *is_chosen)
    }

    pub fn aliases(&self, name: &str) -> &[String] {
        self.aliases.of(name)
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

    /// The faces that can lend a character which others lack, from the nearest to `traits`.
    pub fn lenders(&self, character: char, traits: Traits) -> impl Iterator<Item = usize> {
        let (mut all, default) = (Vec::from_iter(0..self.faces.len()), self.generic(GenericFamily::Serif).0);
        all.sort_by_key(|&face| {
            (traits.distance(&self.faces[face].traits.into()), self.faces[face].family() != default)
        });
        all.into_iter().filter(move |&face| self.lends(face, character))
    }

    /// It does not read all of the face's file.
    fn lends(&self, face: usize, character: char) -> bool {
        let Installed { info, loaded, .. } = &self.faces[face];
        let lends = |font: FontRef<'_>| font.charmap().map(character).is_some() && !is_placeholder(&font);
        let in_file = |bytes: &[u8], index| FontRef::from_index(bytes, index).is_ok_and(lends);
        match loaded.get() {
            Some(loaded) => loaded.as_ref().and_then(Face::tables).is_some_and(lends),
            None => self.database.with_face_data(info.id, in_file) == Some(true),
        }
    }

    pub fn load(&self, face: usize) -> Option<Face> {
        let Installed { info, loaded, .. } = &self.faces[face];
        let read = |bytes: &[u8], index| Face::new(bytes.to_vec().into(), index).filter(Face::is_usable);
        loaded.get_or_init(|| self.database.with_face_data(info.id, read)?).clone()
    }
}

fn installed(info: &FaceInfo) -> Installed {
    let slant = match info.style {
        fontdb::Style::Normal => FontStyle::Normal,
        fontdb::Style::Italic => FontStyle::Italic,
        fontdb::Style::Oblique => FontStyle::Oblique,
    };
    let width = STRETCHES[usize::from(info.stretch.to_number()) - 1].1 as u16;
    Installed {
        info: info.clone(),
        traits: Traits { weight: info.weight.0, slant, width },
        loaded: OnceLock::new(),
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

fn load_file(database: &mut Database, path: &Path) -> Result<(), String> {
    let (before, mut magic) = (database.len(), [0; 3]);
    let mut file = File::open(path).map_err(|error| error.to_string())?;
    if file.read_exact(&mut magic).is_ok() && magic == *b"wOF" {
        let packed = std::fs::read(path).map_err(|error| error.to_string())?;
        let unpacked = Arc::new(web::unpack(&packed)?.into_owned());
        database.load_font_source(Source::SharedFile(path.into(), unpacked));
    } else {
        _ = database.load_font_file(path);
    }
    if database.len() == before { Err(web::NOT_A_FONT.into()) } else { Ok(()) }
}

fn load_folder(database: &mut Database, folder: &Path, depth: usize) {
    for path in folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()) {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        if path.is_file() && FONT_EXTENSIONS.iter().any(|known| extension == *known) {
            // Nobody asked for this very file, so it is reported only as missing, when text names it.
            _ = load_file(database, &path);
        } else if depth + 1 < DEEPEST_FOLDER {
            load_folder(database, &path, depth + 1);
        }
    }
}

/// Whether a font has a box or a blank for every character, as `.LastResort` and Adobe Blank do.
fn is_placeholder(font: &FontRef<'_>) -> bool {
    /// In the `head` table, right after the first 16 bytes: "last resort font".
    const FLAG: u16 = 1 << 14;
    /// Unicode assigns none of these, in four different blocks.
    const UNASSIGNED: [char; 4] = ['\u{378}', '\u{530}', '\u{2065}', '\u{3040}'];
    let is_flagged = font
        .head()
        .is_ok_and(|head| head.offset_data().read_at::<u16>(16).is_ok_and(|flags| flags & FLAG != 0));
    is_flagged
        || UNASSIGNED
            .iter()
            .all(|&character| font.charmap().map(character).is_some_and(|id| id.to_u32() != 0))
}
