//! Finding fonts, and choosing among them as CSS does.

mod aliases;
mod catalog;
mod chooser;
mod library;
mod matching;
mod resolver;
mod sources;
mod svg_glyphs;
mod typeface;
mod web;

pub(super) use chooser::{Chooser, Fetch, Query};
pub use library::FontFace;
pub(super) use library::FontLibrary;
pub(super) use matching::{Slant, Traits};
pub(super) use resolver::{Face, Faces};
pub use sources::{Fonts, GenericFamily};
pub(super) use typeface::{BROWSER_UNDERLINE, Settings};
pub(super) use web::FaceRule;
