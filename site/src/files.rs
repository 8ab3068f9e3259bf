//! The page's files, which are all in its memory.

use std::collections::BTreeMap;
use std::io;
use std::path::Path;
use std::sync::Arc;

use epaint_default_fonts::{HACK_REGULAR, UBUNTU_LIGHT};
use isopix::demo::files::{Loader, Saver, Stamp};
use isopix::format::{Document, Fonts, GenericFamily, LoadOptions};
use js_sys::{Function, Uint8Array};
use wasm_bindgen::JsValue;

const FONTS: [&str; 6] = ["ttf", "otf", "ttc", "otc", "woff", "woff2"];
const IMAGES: [&str; 5] = ["png", "jpg", "jpeg", "gif", "webp"];
const PICTURES: [&str; 3] = ["svg", "svgz", "json"];

/// The files that the visitor has given, by name. A browser tells no folders.
#[derive(Clone, Default)]
pub struct Shelf(BTreeMap<String, Arc<[u8]>>);

fn is_among(extensions: &[&str], name: &str) -> bool {
    name.rsplit_once('.').is_some_and(|(_, own)| extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

impl Shelf {
    /// The result is the name of the picture among them, if there is one. It replaces the one before.
    pub fn add(&mut self, files: Vec<(String, Vec<u8>)>) -> Option<String> {
        let is_part = |name: &str| is_among(&FONTS, name) || is_among(&IMAGES, name);
        let others = files.iter().map(|(name, _)| name).filter(|name| !is_part(name));
        let picture = others.min_by_key(|name| !is_among(&PICTURES, name)).cloned();
        if picture.is_some() {
            self.0.retain(|name, _| is_part(name));
        }
        self.0.extend(files.into_iter().map(|(name, bytes)| (name, bytes.into())));
        picture
    }

    fn find(&self, path: &Path) -> io::Result<&[u8]> {
        let found = path.file_name().and_then(|name| self.0.get(name.to_str()?));
        found.map(|bytes| &**bytes).ok_or_else(|| io::Error::other("drop it on the page too"))
    }

    /// Text in a family that was not given is set in the fonts of the controls.
    fn fonts(&self) -> Fonts {
        let given = self.0.iter().filter(|(name, _)| is_among(&FONTS, name)).map(|(_, bytes)| &**bytes);
        let fonts = given.chain([UBUNTU_LIGHT, HACK_REGULAR]).fold(Fonts::new().system(false), Fonts::bytes);
        GenericFamily::ALL.iter().fold(fonts, |fonts, &generic| {
            fonts.family(generic, if generic == GenericFamily::Monospace { "Hack" } else { "Ubuntu" })
        })
    }
}

impl Loader for Shelf {
    fn load(&self, path: &Path) -> Result<Document, String> {
        let shelf = self.clone();
        let options =
            LoadOptions::new().fonts(self.fonts()).file_reader(move |path| shelf.find(path).map(Vec::from));
        let bytes = self.find(path).map_err(Into::into);
        bytes
            .and_then(|bytes| Document::from_bytes(bytes, &options))
            .map_err(|error| format!("{}: {error}", path.display()))
    }

    fn name(&self, path: &Path) -> String {
        path.display().to_string()
    }

    fn stamp(&self, _: &Path) -> Stamp {
        None
    }

    fn reads_disk(&self) -> bool {
        false
    }
}

/// Hands saved files to the browser.
pub struct Downloads {
    download: Function,
    count: u32,
}

impl Downloads {
    pub fn new(download: Function) -> Self {
        Self { download, count: 0 }
    }
}

impl Saver for Downloads {
    fn hint(&self) -> String {
        "Save it among your downloads".into()
    }

    fn save(&mut self, extension: &str, bytes: &[u8]) -> Result<String, String> {
        self.count += 1;
        let name = format!("isopix-{}.{extension}", self.count);
        match self.download.call2(&JsValue::NULL, &name.as_str().into(), &Uint8Array::from(bytes)) {
            Ok(_) => Ok(format!("Sent {name} to your downloads")),
            Err(error) => Err(format!("Cannot save {name}: {error:?}")),
        }
    }
}
