//! Lines of text and runs of glyphs, from font bytes.
//!
//! Glyphs are unhinted outlines, filled like any path, so equal font bytes give equal pixels everywhere.
//!
//! ```
//! use isopix::{Color, Scene, text::Font};
//!
//! # let bytes = epaint_default_fonts::UBUNTU_LIGHT;
//! let font = Font::from_bytes(bytes)?;
//! let mut scene = Scene::new(120, 64);
//! scene.fill_text("Hello", &font, 24.0, (4.0, 24.0), Color::BLACK);
//!
//! // Shape a line first to measure it. This one is centred.
//! let line = font.shape("world", 24.0);
//! let start = isopix::kurbo::Affine::translate((60.0 - line.width / 2.0, 56.0));
//! scene.fill_glyphs(line.glyphs, &font, 24.0, Color::BLACK).transform(start);
//! assert!(scene.render()?.pixels().contains(&[0, 0, 0, 255]));
//! # Ok::<(), isopix::Error>(())
//! ```
//!
//! There is no line breaking and no fallback to other fonts, and a colour font gives its plain
//! outlines. For those, lay the text out with a crate such as `parley` and draw its glyphs, or use SVG.

mod outline;
mod shaping;

use std::sync::Arc;

use kurbo::{Point, Vec2};
use skrifa::instance::Size;
use skrifa::{FontRef, MetadataProvider};

use crate::scene::Figure;
use crate::{Draw, Error, Paint, Result, Scene};
pub use shaping::TextLine;

/// A TrueType or OpenType font. Cloning one is cheap.
#[derive(Clone)]
pub struct Font {
    bytes: Arc<Vec<u8>>,
    index: u32,
    /// The same font as the shaper keeps it, with its caches and its place on the variable axes.
    instance: harfrust::Font,
}

/// A glyph of a font, and where it stands.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Glyph {
    /// Its number in the font.
    pub id: u32,
    /// Its origin, on the baseline.
    pub position: Point,
}

impl Glyph {
    /// The glyph with this number in its font, with its origin at `position`.
    pub fn new(id: u32, position: impl Into<Point>) -> Self {
        Self { id, position: position.into() }
    }
}

/// The room that a font's lines take, at one size.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FontMetrics {
    /// How far a line reaches above its baseline.
    pub ascent: f64,
    /// How far it reaches below, as a positive length.
    pub descent: f64,
    /// The distance from one baseline to the next.
    pub line_height: f64,
}

impl Font {
    /// Reads a `.ttf` or `.otf` file, or the first font of a collection.
    pub fn from_bytes(bytes: impl Into<Vec<u8>>) -> Result<Self> {
        Self::from_collection(bytes, 0)
    }

    /// Reads one font of a `.ttc` collection, counted from 0.
    pub fn from_collection(bytes: impl Into<Vec<u8>>, index: u32) -> Result<Self> {
        let bytes = Arc::new(bytes.into());
        let invalid = |reason: &str| Error::InvalidFont(format!("the font was not read: {reason}"));
        if bytes.starts_with(b"wOF") {
            return Err(invalid("it is WOFF; convert it to TrueType or OpenType"));
        }
        let tables = FontRef::from_index(&bytes, index).map_err(|error| invalid(&error.to_string()))?;
        if tables.outline_glyphs().format().is_none() {
            return Err(invalid("it has no outlines"));
        }
        let instance = harfrust::Font::new(harfrust::font::Blob::Shared(bytes.clone()), index);
        let instance = instance.filter(|font| font.units_per_em() > 0);
        Ok(Self { instance: instance.ok_or_else(|| invalid("its header is damaged"))?, bytes, index })
    }

    /// The variable font with these values on its axes, such as `[("wght", 700.0)]`, and its defaults on the rest.
    ///
    /// # Errors
    /// If the font lacks one of the axes.
    pub fn with_variations<'a>(&self, values: impl IntoIterator<Item = (&'a str, f32)>) -> Result<Self> {
        let (axes, values) = (self.tables().axes(), Vec::from_iter(values));
        if let Some((name, _)) = values.iter().find(|(name, _)| !axes.iter().any(|axis| axis.tag() == *name))
        {
            return Err(Error::InvalidFont(format!("the font has no variable axis {name:?}")));
        }
        Ok(Self { instance: self.instance.instance_builder().variations(values).build(), ..self.clone() })
    }

    /// The metrics at a size, which is the height of the em square.
    pub fn metrics(&self, size: f64) -> FontMetrics {
        let metrics = self.tables().metrics(Size::unscaled(), self.instance.normalized_coords());
        let [ascent, descent, gap] = [metrics.ascent, -metrics.descent, metrics.leading]
            .map(|units| f64::from(units) * self.scale(size));
        FontMetrics { ascent, descent, line_height: ascent + descent + gap }
    }

    fn tables(&self) -> FontRef<'_> {
        FontRef::from_index(&self.bytes, self.index).expect("it was read when the font was made")
    }

    /// The length of one of the font's units.
    fn scale(&self, size: f64) -> f64 {
        size / f64::from(self.instance.units_per_em())
    }
}

impl std::fmt::Debug for Font {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "font of {} glyphs", self.instance.num_glyphs())
    }
}

impl Scene {
    /// Fills one line of text, [shaped](Font::shape), with the left end of its baseline at `origin`.
    /// [The module](self) has an example.
    pub fn fill_text(
        &mut self,
        text: &str,
        font: &Font,
        size: f64,
        origin: impl Into<Point>,
        paint: impl Into<Paint>,
    ) -> Draw<'_> {
        let offset: Vec2 = origin.into().to_vec2();
        let moved = |glyph: Glyph| Glyph { position: glyph.position + offset, ..glyph };
        self.fill_glyphs(font.shape(text, size).glyphs.into_iter().map(moved), font, size, paint)
    }

    /// Fills glyphs that you have placed. They are one draw, so where they overlap they are blended once.
    pub fn fill_glyphs(
        &mut self,
        glyphs: impl IntoIterator<Item = Glyph>,
        font: &Font,
        size: f64,
        paint: impl Into<Paint>,
    ) -> Draw<'_> {
        match font.trace(glyphs, size) {
            Ok(path) => self.fill(&path, paint),
            Err(reason) => self.add_draw(Figure::Invalid(reason), paint.into()),
        }
    }
}
