//! What a file shares with the SVG images and glyphs in it: the budget, and the one way to read other bytes.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use data_url::DataUrl;

use super::Loaded;
use super::budget::Budget;
use super::images::Rasters;
use crate::format::{LoadError, LoadOptions};

pub struct Resources<'a> {
    pub options: &'a LoadOptions,
    pub budget: Budget,
    pub rasters: RefCell<Rasters>,
    files: RefCell<HashMap<String, Arc<Vec<u8>>>>,
}

/// How many SVG images and glyphs a file lies in. The user's own lies in none.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Nesting {
    depth: u8,
    is_in_glyph: bool,
}

impl Nesting {
    const DEEPEST: u8 = 4;

    pub fn is_embedded(self) -> bool {
        self.depth > 0
    }

    pub fn is_in_glyph(self) -> bool {
        self.is_in_glyph
    }

    /// That of a file inside this one.
    pub fn inner(self) -> Loaded<Self> {
        match self.depth {
            Self::DEEPEST => Err(LoadError::Resource(format!("it is inside {} SVG images", Self::DEEPEST))),
            outer => Ok(Self { depth: outer + 1, ..self }),
        }
    }

    /// That of a glyph in this file's text.
    pub fn of_glyph(self) -> Loaded<Self> {
        Ok(Self { is_in_glyph: true, ..self.inner()? })
    }
}

impl<'a> Resources<'a> {
    pub fn new(options: &'a LoadOptions) -> Self {
        let (budget, rasters) = (Budget::new(&options.limits), Rasters::new(&options.limits).into());
        Self { options, budget, rasters, files: RefCell::default() }
    }

    /// The bytes of a `data:` URL or of a file. Every byte that a file refers to comes through here.
    pub fn fetch(&self, url: &str, nesting: Nesting) -> Loaded<Arc<Vec<u8>>> {
        if let Ok(data) = DataUrl::process(url) {
            let damaged = |_| LoadError::Resource(format!("{} is not valid base64", name_of(url)));
            return Ok(Arc::new(data.decode_to_vec().map_err(damaged)?.0));
        } else if nesting.is_embedded() {
            // As in browsers. It also keeps a file from including itself.
            return Err(LoadError::Resource(format!("{url:?} was not read: an SVG image may not use files")));
        } else if let Some(known) = self.files.borrow().get(url) {
            return Ok(Arc::clone(known));
        }
        let bytes = self.options.read_reference(url)?;
        self.budget.spend_bytes(bytes.len())?;
        self.files.borrow_mut().insert(url.to_owned(), Arc::clone(&bytes));
        Ok(bytes)
    }
}

/// A URL as messages name it.
pub fn name_of(url: &str) -> String {
    DataUrl::process(url).map_or_else(|_| format!("{url:?}"), |data| format!("embedded {}", data.mime_type()))
}
