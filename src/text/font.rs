//! The fonts of the drawing API, and the draws that use them.

use std::collections::hash_map::{Entry, HashMap};
use std::sync::Arc;

use kurbo::{Affine, BezPath, Point, Vec2};
use skrifa::instance::Size;
use skrifa::{FontRef, MetadataProvider};

use super::Face;
use crate::scene::Figure;
use crate::{Draw, Error, Paint, Result, Scene};

/// A TrueType or OpenType font. Cloning one is cheap.
#[derive(Clone)]
pub struct Font {
    pub(super) face: Face,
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
        Ok(Self { face: Face::new(bytes, index).ok_or_else(|| invalid("its header is damaged"))? })
    }

    /// The variable font with these values on its axes, such as `[("wght", 700.0)]`, and its defaults on the rest.
    ///
    /// # Errors
    /// If the font lacks one of the axes.
    pub fn with_variations<'a>(&self, values: impl IntoIterator<Item = (&'a str, f32)>) -> Result<Self> {
        let variation = |(name, value): (&str, f32)| {
            let axis = self.face.font().axes().iter().map(|axis| axis.tag()).find(|tag| *tag == name);
            let absent = || Error::InvalidFont(format!("the font has no variable axis {name:?}"));
            Ok((axis.ok_or_else(absent)?, value))
        };
        let variations = values.into_iter().map(variation).collect::<Result<Vec<_>>>()?;
        Ok(Self { face: self.face.varied(&variations) })
    }

    /// The metrics at a size, which is the height of the em square.
    pub fn metrics(&self, size: f64) -> FontMetrics {
        let metrics = self.tables().metrics(Size::unscaled(), self.face.font().normalized_coords());
        let [ascent, descent, gap] = [metrics.ascent, -metrics.descent, metrics.leading]
            .map(|units| f64::from(units) * self.scale(size));
        FontMetrics { ascent, descent, line_height: ascent + descent + gap }
    }

    /// The glyphs as one path, to stroke, to clip with or to measure.
    ///
    /// ```
    /// use isopix::{Color, Scene, text::Font};
    ///
    /// let font = Font::from_bytes(epaint_default_fonts::HACK_REGULAR)?;
    /// let path = font.outline(font.shape("hollow", 40.0).glyphs, 40.0)?;
    /// Scene::new(160, 48).stroke(&path, 1.0, Color::BLACK);
    /// # Ok::<(), isopix::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the size is negative or not finite, or a glyph is damaged or not in the font.
    pub fn outline(&self, glyphs: impl IntoIterator<Item = Glyph>, size: f64) -> Result<BezPath> {
        self.trace(glyphs, size).map_err(|reason| Error::InvalidFont(reason.into()))
    }

    fn trace(&self, glyphs: impl IntoIterator<Item = Glyph>, size: f64) -> Result<BezPath, &'static str> {
        if !(size.is_finite() && size >= 0.0) {
            return Err("the font size is negative or not finite");
        }
        let (mut path, mut outlines, scale) = (BezPath::new(), HashMap::new(), self.scale(size));
        for Glyph { id, position } in glyphs {
            let outline = match outlines.entry(id) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(place) => place.insert(self.face.unrounded_outline(id)?),
            };
            // In a font, y points up.
            let placement = Affine::new([scale, 0.0, 0.0, -scale, position.x, position.y]);
            path.extend(outline.iter().map(|element| placement * element));
        }
        Ok(path)
    }

    fn tables(&self) -> FontRef<'_> {
        self.face.tables().expect("it was read when the font was made")
    }

    /// The length of one of the font's units.
    pub(super) fn scale(&self, size: f64) -> f64 {
        size / f64::from(self.face.units_per_em())
    }
}

impl std::fmt::Debug for Font {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "font of {} glyphs", self.face.font().num_glyphs())
    }
}

impl Scene {
    /// Fills one line of text, [shaped](Font::shape), with the left end of its baseline at `origin`.
    /// [The module](super) has an example.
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
