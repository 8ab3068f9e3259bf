//! Finding fonts, and choosing among them as CSS does.
//!
//! A [`FontLibrary`] is shared by many files, and lists the faces that exist ([`catalog`]). Each file has a
//! [`Chooser`], which adds the file's own ([`web`]) and picks a [`Typeface`] for each grapheme.

mod aliases;
mod catalog;
mod chooser;
mod fitness;
mod library;
mod matching;
mod sources;
mod typeface;
mod web;

pub(super) use chooser::{Chooser, Query, Stack};
pub use library::FontFace;
pub(super) use library::FontLibrary;
pub(super) use matching::Traits;
pub use sources::{Fonts, GenericFamily};
pub(super) use typeface::{Instance, Settings, Typeface};
