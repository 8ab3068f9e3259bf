//! The load options that only SVG has.

use std::sync::Arc;

use super::fonts::{FontLibrary, Fonts, UNSTATED_FAMILY};
use crate::format::LoadOptions;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(super) parser: usvg::Options,
    pub(super) fonts: Arc<FontLibrary>,
}

impl Default for Settings {
    fn default() -> Self {
        let parser = usvg::Options { font_family: UNSTATED_FAMILY.into(), ..usvg::Options::default() };
        Self { parser, fonts: Arc::default() }
    }
}

impl LoadOptions {
    /// Sets the fonts for SVG text. They are looked for when a file first has text.
    #[must_use]
    pub fn fonts(mut self, fonts: Fonts) -> Self {
        self.svg.fonts = Arc::new(FontLibrary::new(fonts));
        self
    }

    /// Sets the pixels in an inch, for SVG lengths in physical units. The default is 96.
    #[must_use]
    pub fn dpi(mut self, dpi: f32) -> Self {
        self.svg.parser.dpi = dpi;
        self
    }

    /// Sets the languages that SVG's `systemLanguage` is tested against. The default is `en`.
    #[must_use]
    pub fn languages(mut self, tags: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.svg.parser.languages = tags.into_iter().map(Into::into).collect();
        self
    }

    /// Sets CSS that comes before an SVG's own.
    #[must_use]
    pub fn style_sheet(mut self, css: impl Into<String>) -> Self {
        self.svg.parser.style_sheet = Some(css.into());
        self
    }
}
