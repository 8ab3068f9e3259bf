//! Glyphs that are bitmaps or SVG documents.

use skrifa::GlyphId;
use skrifa::font::glyph::bitmap::{BitmapSource, Pixels};
use skrifa::raw::TableProvider;
use skrifa::raw::types::NameId;

use super::Face;

/// A glyph as a PNG. Its y is downwards from the baseline.
pub struct Bitmap<'a> {
    pub png: &'a [u8],
    /// In its pixels.
    pub size: [f32; 2],
    /// From the glyph's origin to the bitmap's, in the font's units.
    pub origin: [f32; 2],
    /// From there to its top left corner, in its pixels.
    pub corner: [f32; 2],
    pub units_per_pixel: f32,
}

/// A glyph as SVG, in the font's units and with y downwards from the baseline.
pub struct SvgGlyph<'a> {
    /// It may be compressed with gzip.
    pub document: &'a [u8],
    /// The id of its element, if the document holds other glyphs too.
    pub element: Option<String>,
}

impl Face {
    /// The largest that the font has, if that is a PNG.
    pub fn bitmap(&self, glyph: u32) -> Option<Bitmap<'_>> {
        let bitmap = self.font().bitmap_strikes().select_bitmap(GlyphId::new(glyph), None)?;
        let Pixels::Png(png) = bitmap.pixels() else { return None };
        let (em, size) = (f32::from(self.units_per_em()), [bitmap.width() as f32, bitmap.height() as f32]);
        let [left, up] = [bitmap.inner_x_bearing() as f32, bitmap.inner_y_bearing() as f32];
        // `sbix` states where the bottom of a bitmap is, and `CBDT` where its top is.
        let (origin, top) = match bitmap.source() {
            // Core Text lowers this one font by a rule of its own.
            BitmapSource::Sbix if self.is_named("AppleColorEmoji") => ([0.0, em / 8.0], -size[1] - up),
            BitmapSource::Sbix => ([bitmap.x_bearing() as f32, -(bitmap.y_bearing() as f32)], -size[1] - up),
            _ => ([0.0; 2], -up),
        };
        let units_per_pixel = em / f32::from(bitmap.ppem_x());
        (size[0] > 0.0 && size[1] > 0.0).then_some(Bitmap {
            png,
            size,
            origin,
            corner: [left, top],
            units_per_pixel,
        })
    }

    pub fn svg_glyph(&self, glyph: u32) -> Option<SvgGlyph<'_>> {
        let table = self.font().tables().svg().ok()?;
        let records = table.svg_document_list().ok()?.document_records();
        let mut ranges =
            records.iter().map(|record| record.start_glyph_id().to_u32()..=record.end_glyph_id().to_u32());
        let range = ranges.find(|range| range.contains(&glyph))?;
        Some(SvgGlyph {
            document: table.glyph_data(GlyphId::new(glyph))?,
            element: (range.start() != range.end()).then(|| format!("glyph{glyph}")),
        })
    }

    fn is_named(&self, postscript_name: &str) -> bool {
        let names = self.font().names().get(NameId::POSTSCRIPT_NAME);
        names.is_some_and(|names| names.iter().any(|name| name.name().chars().eq(postscript_name.chars())))
    }
}
