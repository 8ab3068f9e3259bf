//! One face of a font file: what it covers, its metrics and the widths of its text.

use std::sync::Arc;

use harfrust::{Buffer, Direction, Feature, ShapeOptions, ShaperFont};
use kurbo::{Affine, BezPath};
use skrifa::DrawMemory;
use skrifa::font::Variation;
use skrifa::font::glyph::outline::{DrawOptions, PathSink};
use skrifa::raw::TableProvider;
use skrifa::{FontRef, Tag};
use usvg::FontData;

/// Where a browser centres an underline, below the baseline, and how thick it makes it, in ems.
pub const BROWSER_UNDERLINE: [f64; 2] = [0.12, 0.1];

/// The room that an underline must leave under the baseline, in ems.
const LEAST_UNDERLINE_GAP: f64 = 0.05;

pub struct Typeface {
    pub data: FontData,
    font: skrifa::Font,
    pub has_color: bool,
    /// Why its SVG glyphs are not drawn.
    pub fault: Option<String>,
}

/// In ems, and all positive.
#[derive(Clone, Copy, Debug, Default)]
pub struct Metrics {
    pub ascent: f64,
    pub descent: f64,
    pub line_gap: f64,
    pub x_height: f64,
}

/// What changes the shapes or the widths of a face's glyphs.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub variations: Vec<([u8; 4], f32)>,
    pub is_small_caps: bool,
    pub is_unkerned: bool,
}

pub struct Glyph {
    /// Where its characters start, in bytes.
    pub cluster: usize,
    /// In ems.
    pub advance: f64,
    /// Zero for a missing one.
    pub id: u32,
}

impl Typeface {
    pub fn new(mut bytes: Vec<u8>, index: u32) -> Option<Self> {
        lower_underline(&mut bytes, index);
        let fault = super::svg_glyphs::hide_if_unsafe(&mut bytes, index);
        let data = FontData { data: Arc::new(bytes), index };
        let font = skrifa::Font::new(data.data.clone(), index)?;
        let has_color = has_color(&FontRef::from_index(data.as_bytes(), index).ok()?);
        let is_usable =
            (16..=16384).contains(&font.metrics().raw_units_per_em) && font.charmap().has_unicode();
        is_usable.then_some(Self { data, font, has_color, fault })
    }

    pub fn has(&self, character: char) -> bool {
        self.font.charmap().map_unicode(character).is_some_and(|glyph| glyph.to_u32() != 0)
    }

    pub fn metrics(&self) -> Metrics {
        let (metrics, em) = (self.font.metrics(), f64::from(self.font.units_per_em()));
        let line = metrics.h_line().unwrap_or_default();
        let [ascent, descent, line_gap] =
            [line.ascender, line.descender, line.line_gap].map(|units| f64::from(units.to_f32()).abs() / em);
        let x_height = metrics.x_height.map_or(0.5, |units| f64::from(units.to_f32()) / em);
        Metrics { ascent, descent, line_gap, x_height }
    }

    /// The outlines of some text, from the origin and in ems, with y downwards.
    pub fn outlines(&self, text: &str, is_rtl: bool, settings: &Settings) -> BezPath {
        let (mut pen, em) = (Pen::default(), f64::from(self.font.units_per_em()));
        for glyph in self.shape(text, is_rtl, settings) {
            let outline = self.font.outline_glyphs().get(glyph.id.into());
            outline
                .into_iter()
                .for_each(|outline| _ = outline.draw(&DrawOptions::default(), DrawMemory::Scratch, &mut pen));
            pen.left += glyph.advance * em;
        }
        Affine::scale_non_uniform(1.0 / em, -1.0 / em) * pen.path
    }

    /// Shapes text as `usvg` will.
    pub fn shape(&self, text: &str, is_rtl: bool, settings: &Settings) -> Vec<Glyph> {
        let variations =
            settings.variations.iter().map(|&(tag, value)| Variation::new(Tag::new(&tag), value));
        let font = if self.font.axes().is_empty() {
            self.font.clone()
        } else {
            self.font.instance_builder().variations(variations).build()
        };
        let features = [(settings.is_small_caps, b"smcp", 1), (settings.is_unkerned, b"kern", 0)];
        let features: Vec<Feature> = features
            .iter()
            .filter(|(is_set, ..)| *is_set)
            .map(|&(_, tag, value)| Feature::new(Tag::new(tag), value, ..))
            .collect();
        let mut buffer = Buffer::new();
        buffer.push_str(text);
        buffer.set_direction(if is_rtl { Direction::RightToLeft } else { Direction::LeftToRight });
        buffer.guess_segment_properties();
        if harfrust::shape(&ShaperFont::new(&font), &mut buffer, ShapeOptions::new().features(&features))
            .is_err()
        {
            return vec![Glyph { cluster: 0, advance: 0.0, id: 0 }];
        }
        let glyphs =
            buffer.glyph_infos().iter().zip(buffer.glyph_positions()).map(|(info, position)| Glyph {
                cluster: info.cluster as usize,
                advance: f64::from(position.x_advance) / f64::from(font.units_per_em()),
                id: info.glyph_id,
            });
        glyphs.collect()
    }
}

#[derive(Default)]
struct Pen {
    path: BezPath,
    /// Where the glyph starts, in the font's units.
    left: f64,
}

impl Pen {
    fn at(&self, x: f32, y: f32) -> (f64, f64) {
        (self.left + f64::from(x), y.into())
    }
}

impl PathSink for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.at(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.at(x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.at(x1, y1), self.at(x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.curve_to(self.at(x1, y1), self.at(x2, y2), self.at(x, y));
    }

    fn close(&mut self) {
        self.path.close_path();
    }
}

fn has_color(font: &FontRef<'_>) -> bool {
    [b"COLR", b"CBDT", b"sbix", b"SVG "].iter().any(|tag| font.table_data(Tag::new(tag)).is_some())
}

/// A font gives the top of its underline, and `usvg` takes that for the middle. With many fonts the
/// line then crowds the letters, so in our copy of those it is moved to where a browser draws it.
fn lower_underline(bytes: &mut [u8], index: u32) -> Option<()> {
    /// Of `underlinePosition` and `underlineThickness`, in the `post` table.
    const OFFSET: usize = 8;
    let font = FontRef::from_index(bytes, index).ok()?;
    let (post, em) = (font.post().ok()?, f64::from(font.head().ok()?.units_per_em()));
    let gap =
        -f64::from(post.underline_position().to_i16()) - f64::from(post.underline_thickness().to_i16()) / 2.0;
    if gap >= LEAST_UNDERLINE_GAP * em {
        return None;
    }
    let record =
        font.table_directory().table_records().iter().find(|record| record.tag() == Tag::new(b"post"))?;
    let (start, [depth, thickness]) = (record.offset() as usize + OFFSET, BROWSER_UNDERLINE);
    let fields = [-depth, thickness].map(|ems| ((ems * em).round() as i16).to_be_bytes());
    bytes.get_mut(start..start + 4)?.copy_from_slice(fields.as_flattened());
    Some(())
}
