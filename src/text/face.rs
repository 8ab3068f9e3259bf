//! One face of a font file.

use std::sync::Arc;

use skrifa::font::Blob;
use skrifa::{FontRef, Tag};

/// A value for one axis of a variable font.
pub type Variation = (Tag, f32);

/// A face at one place on its variable axes. Cloning one is cheap.
#[derive(Clone)]
pub struct Face {
    bytes: Arc<Vec<u8>>,
    index: u32,
    font: skrifa::Font,
}

impl Face {
    /// `index` counts the faces of a collection.
    pub fn new(bytes: Arc<Vec<u8>>, index: u32) -> Option<Self> {
        let font = skrifa::Font::new(Blob::Shared(bytes.clone()), index)?;
        (font.units_per_em() > 0).then_some(Self { bytes, index, font })
    }

    /// With these values on its axes, and its defaults on the rest. Of two values for one axis, the later wins.
    pub fn varied(&self, variations: &[Variation]) -> Self {
        let values = variations.iter().map(|&(axis, value)| skrifa::font::Variation::new(axis, value));
        Self { font: self.font.instance_builder().variations(values).build(), ..self.clone() }
    }

    pub fn units_per_em(&self) -> u16 {
        self.font.units_per_em()
    }

    pub fn tables(&self) -> Option<FontRef<'_>> {
        FontRef::from_index(&self.bytes, self.index).ok()
    }

    pub(super) fn font(&self) -> &skrifa::Font {
        &self.font
    }
}

/// What it takes to choose among faces.
#[cfg(feature = "svg-reader")]
impl Face {
    /// Whether its em has a size that OpenType allows, and its glyphs can be found by their characters.
    pub fn is_usable(&self) -> bool {
        (16..=16384).contains(&self.font.metrics().raw_units_per_em) && self.font.charmap().has_unicode()
    }

    pub fn has(&self, character: char) -> bool {
        self.font.charmap().map_unicode(character).is_some_and(|glyph| glyph.to_u32() != 0)
    }

    pub fn has_color(&self) -> bool {
        let has_table = |tag| self.tables().is_some_and(|font| font.table_data(Tag::new(tag)).is_some());
        [b"COLR", b"CBDT", b"sbix", b"SVG "].into_iter().any(has_table)
    }

    /// Its place on its axes, which tells it from the other instances of its font.
    pub fn coordinates(&self) -> Vec<i16> {
        self.font.normalized_coords().iter().map(|coordinate| coordinate.to_bits()).collect()
    }
}
