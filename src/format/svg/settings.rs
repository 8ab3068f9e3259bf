//! The load options that only SVG has.

use std::sync::Arc;

use super::fonts::{FontLibrary, Fonts};
use crate::format::LoadOptions;

crate::support::named::named_enum! {
    /// The colours that the reader of an SVG prefers.
    #[non_exhaustive]
    pub enum ColorScheme {
        /// Dark on light.
        #[default]
        Light = "light",
        /// Light on dark.
        Dark = "dark",
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(super) dpi: f32,
    /// In pixels.
    pub(super) font_size: f32,
    pub(super) languages: Vec<String>,
    pub(super) fonts: Arc<FontLibrary>,
    pub(super) style_sheet: String,
    pub(super) color_scheme: ColorScheme,
    pub(crate) parts: super::parts::Request,
}

impl Settings {
    pub(super) const DEFAULT_FONT_SIZE: f32 = 12.0;
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            dpi: 96.0,
            font_size: Self::DEFAULT_FONT_SIZE,
            languages: vec!["en".into()],
            fonts: Arc::default(),
            style_sheet: String::new(),
            color_scheme: ColorScheme::Light,
            parts: Default::default(),
        }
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
        self.svg.dpi = dpi;
        self
    }

    /// Sets the languages that SVG's `systemLanguage` is tested against. The default is `en`.
    #[must_use]
    pub fn languages(mut self, tags: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.svg.languages = tags.into_iter().map(Into::into).collect();
        self
    }

    /// Sets CSS that comes before an SVG's own.
    #[must_use]
    pub fn style_sheet(mut self, css: impl Into<String>) -> Self {
        self.svg.style_sheet = css.into();
        self
    }

    /// Sets what SVG's `prefers-color-scheme` and `light-dark()` answer to. The default is light.
    #[must_use]
    pub fn color_scheme(mut self, scheme: ColorScheme) -> Self {
        self.svg.color_scheme = scheme;
        self
    }

    /// Sets the size, in pixels, of SVG text that states none. The default is 12.
    #[must_use]
    pub fn font_size(mut self, pixels: f32) -> Self {
        self.svg.font_size = pixels;
        self
    }
}
