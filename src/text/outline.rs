//! From glyphs to a path.

use kurbo::{BezPath, Point};
use skrifa::instance::Size;
use skrifa::outline::{DrawSettings, OutlinePen, pen::PathStyle};
use skrifa::{GlyphId, MetadataProvider};

use super::{Font, Glyph};
use crate::{Error, Result};

impl Font {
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

    pub(super) fn trace(
        &self,
        glyphs: impl IntoIterator<Item = Glyph>,
        size: f64,
    ) -> Result<BezPath, &'static str> {
        if !(size.is_finite() && size >= 0.0) {
            return Err("the font size is negative or not finite");
        }
        let outlines = self.tables().outline_glyphs();
        let mut pen = Pen { path: BezPath::new(), origin: Point::ZERO, scale: self.scale(size) };
        for Glyph { id, position } in glyphs {
            let outline = outlines.get(GlyphId::new(id)).ok_or("a glyph is damaged or not in the font")?;
            // In the font's own units, so that all scaling is in `f64`. This style does not round midpoints.
            let settings = DrawSettings::unhinted(Size::unscaled(), self.instance.normalized_coords());
            pen.origin = position;
            let drawn = outline.draw(settings.with_path_style(PathStyle::HarfBuzz), &mut pen);
            drawn.map_err(|_| "a glyph of the font is damaged")?;
        }
        Ok(pen.path)
    }
}

struct Pen {
    path: BezPath,
    origin: Point,
    scale: f64,
}

impl Pen {
    /// In a font, y points up.
    fn place(&self, x: f32, y: f32) -> Point {
        self.origin + (f64::from(x) * self.scale, -f64::from(y) * self.scale)
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.place(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.place(x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.place(x1, y1), self.place(x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.curve_to(self.place(x1, y1), self.place(x2, y2), self.place(x, y));
    }

    fn close(&mut self) {
        self.path.close_path();
    }
}
