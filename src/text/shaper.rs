//! From characters to glyphs and their advances.

use std::ops::Range;

use harfrust::{Buffer, ClusterLevel, Direction, Feature, Script, ShapeOptions, ShapePlan, ShaperFont, Tag};

use super::Face;

/// Characters of one direction, which are shaped together.
pub struct Run<'a> {
    /// With what lies round the run, which decides whether the letters at its ends are joined.
    pub text: &'a str,
    /// In bytes.
    pub range: Range<usize>,
    pub script: Option<Script>,
    pub is_rtl: bool,
    /// Whether a mark is a cluster by itself, and not part of its letter's.
    pub keeps_marks_apart: bool,
}

/// Lengths are in the font's units, with y upwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ShapedGlyph {
    pub id: u32,
    /// Where its characters start in the text, in bytes.
    pub cluster: usize,
    pub advance: i32,
    /// From the pen to its origin.
    pub offset: [i32; 2],
}

impl ShapedGlyph {
    /// Whether it stands for a character that the font lacks.
    pub fn is_missing(&self) -> bool {
        self.id == 0
    }
}

/// Shapes runs in one face, with one set of features.
pub struct Shaper {
    face: Face,
    features: Vec<Feature>,
    /// A plan takes longer to make than a word takes to shape.
    plans: Vec<((Option<Script>, Direction), ShapePlan)>,
    buffer: Buffer,
}

impl Shaper {
    /// `features` are OpenType's, each with its value: 0 for off, and 1 for on.
    pub fn new(face: Face, features: Vec<(Tag, u32)>) -> Self {
        let features = features.into_iter().map(|(tag, value)| Feature::new(tag, value, ..)).collect();
        Self { face, features, plans: Vec::new(), buffer: Buffer::new() }
    }

    /// The glyphs from left to right, or nothing if the font's rules do not come to an end.
    pub fn shape(&mut self, run: &Run<'_>) -> Option<impl ExactSizeIterator<Item = ShapedGlyph> + use<'_>> {
        let Self { face, features, plans, buffer } = self;
        let Run { text, range: Range { start, end }, script, is_rtl, keeps_marks_apart } = *run;
        let direction = if is_rtl { Direction::RightToLeft } else { Direction::LeftToRight };
        let known = plans.iter().position(|(key, _)| *key == (script, direction)).unwrap_or_else(|| {
            plans.push(((script, direction), ShapePlan::new(face.font(), direction, script, None, features)));
            plans.len() - 1
        });
        buffer.reset();
        buffer.set_pre_context(&text[..start]);
        buffer.push_str(&text[start..end]);
        buffer.set_post_context(&text[end..]);
        buffer.set_script(script);
        buffer.set_direction(direction);
        if keeps_marks_apart {
            buffer.set_cluster_level(ClusterLevel::Characters);
        }
        let options = ShapeOptions::new().features(features).plan(Some(&plans[known].1));
        harfrust::shape(&ShaperFont::new(face.font()), buffer, options).ok()?;
        Some(buffer.glyph_infos().iter().zip(buffer.glyph_positions()).map(move |(info, place)| {
            ShapedGlyph {
                id: info.glyph_id,
                cluster: start + info.cluster as usize,
                advance: place.x_advance,
                offset: [place.x_offset, place.y_offset],
            }
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shaped(text: &str, range: Range<usize>, features: &[(&[u8; 4], u32)]) -> Vec<ShapedGlyph> {
        let face = Face::new(epaint_default_fonts::UBUNTU_LIGHT.to_vec().into(), 0).unwrap();
        let features = features.iter().map(|&(tag, value)| (Tag::new(tag), value)).collect();
        let run = Run { text, range, script: Some(Script::LATIN), is_rtl: false, keeps_marks_apart: false };
        Shaper::new(face, features).shape(&run).unwrap().collect()
    }

    #[test]
    fn clusters_count_from_the_start_of_the_whole_text() {
        let clusters: Vec<usize> = shaped("so éa", 3..6, &[]).iter().map(|glyph| glyph.cluster).collect();
        assert_eq!(clusters, [3, 5]);
    }

    #[test]
    fn a_feature_can_be_turned_off() {
        assert!(shaped("AV", 0..2, &[])[0].advance < shaped("AV", 0..2, &[(b"kern", 0)])[0].advance);
    }
}
