//! Handing chosen faces to `usvg`. Plain SVG names them by number, so it has nothing left to choose.

use std::sync::{Arc, Mutex};

use usvg::{Font, FontData, FontFamily, FontKey, FontResolver};

use super::typeface::Typeface;
use crate::format::svg::lock::lock;

const PREFIX: &str = "face-";

#[derive(Clone)]
pub struct Face {
    number: usize,
    pub typeface: Arc<Typeface>,
}

impl PartialEq for Face {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

/// It prints as a family's name.
impl std::fmt::Display for Face {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{PREFIX}{}", self.number)
    }
}

/// The faces that one file uses.
#[derive(Default)]
pub struct Faces(Mutex<Vec<Arc<Typeface>>>);

impl Faces {
    pub(super) fn add(&self, typeface: Arc<Typeface>) -> Face {
        let mut all = lock(&self.0);
        let number = all.iter().position(|known| Arc::ptr_eq(known, &typeface)).unwrap_or(all.len());
        if number == all.len() {
            all.push(Arc::clone(&typeface));
        }
        Face { number, typeface }
    }
}

fn key(font: &Font, place: usize) -> Option<FontKey> {
    let FontFamily::Named(name) = font.families().get(place)? else { return None };
    name.strip_prefix(PREFIX)?.parse().ok().map(FontKey)
}

impl FontResolver for Faces {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        key(font, 0)
    }

    fn select_fallback(&self, _: char, font: &Font, _: &[FontKey]) -> Option<FontKey> {
        key(font, 1)
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        lock(&self.0).get(key.0 as usize).map(|typeface| typeface.data.clone())
    }
}
