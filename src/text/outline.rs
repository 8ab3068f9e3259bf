//! The outlines of glyphs, in a font's units and with y upwards.

use kurbo::BezPath;
use skrifa::instance::Size;
use skrifa::outline::{DrawSettings, OutlinePen, pen::PathStyle};
use skrifa::{GlyphId, MetadataProvider};

use super::Face;

impl Face {
    /// As FreeType has it, and so browsers: the points lie on whole units. A damaged glyph has none.
    #[cfg(feature = "svg-reader")]
    pub fn outline(&self, glyph: u32) -> Option<BezPath> {
        use skrifa::{DrawMemory, font::glyph::outline::DrawOptions};

        let (mut pen, outline) = (Pen::default(), self.font().outline_glyphs().get(GlyphId::new(glyph))?);
        outline.draw(&DrawOptions::default(), DrawMemory::Scratch, &mut pen).ok()?;
        Some(pen.0)
    }

    /// As HarfBuzz has it: a point that lies between two others is not rounded. The error says why there is none.
    pub fn unrounded_outline(&self, glyph: u32) -> Result<BezPath, &'static str> {
        let outline = self.tables().and_then(|tables| tables.outline_glyphs().get(GlyphId::new(glyph)));
        let outline = outline.ok_or("a glyph is damaged or not in the font")?;
        let settings = DrawSettings::unhinted(Size::unscaled(), self.font().normalized_coords());
        let mut pen = Pen::default();
        let drawn = outline.draw(settings.with_path_style(PathStyle::HarfBuzz), &mut pen);
        drawn.map(|_| pen.0).map_err(|_| "a glyph of the font is damaged")
    }
}

#[derive(Default)]
struct Pen(BezPath);

fn point(x: f32, y: f32) -> (f64, f64) {
    (x.into(), y.into())
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(point(x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(point(x1, y1), point(x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.curve_to(point(x1, y1), point(x2, y2), point(x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}
