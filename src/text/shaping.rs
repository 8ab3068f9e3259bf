//! From characters to placed glyphs.

use std::ops::Range;

use harfrust::{Buffer, Direction, Script, ShapeOptions, ShaperFont};
use kurbo::Point;
use unicode_bidi::ParagraphBidiInfo;

use super::{Font, Glyph};

/// A line of text as glyphs.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TextLine {
    /// From left to right. The baseline starts at (0, 0).
    pub glyphs: Vec<Glyph>,
    /// The length of the baseline.
    pub width: f64,
    /// The characters that the font lacks. Each has the font's glyph for that, which is usually a box.
    pub missing: Vec<char>,
}

impl Font {
    /// Lays out one line at a size, which is the height of the em square. It has the font's kerning,
    /// ligatures and joined forms, and may mix scripts and directions. A tab or a line break is a space.
    pub fn shape(&self, text: &str, size: f64) -> TextLine {
        let text = text.replace(['\t', '\n', '\r'], " ");
        let (shaper, scale) = (ShaperFont::new(&self.instance), self.scale(size));
        let (mut line, mut buffer, mut advance) = (TextLine::default(), Buffer::new(), 0.0);
        for (range, script, direction) in runs(&text) {
            let run = &text[range.clone()];
            buffer.reset();
            buffer.set_pre_context(&text[..range.start]);
            buffer.push_str(run);
            buffer.set_post_context(&text[range.end..]);
            buffer.set_script(script);
            buffer.set_direction(direction);
            buffer.set_cluster_level(harfrust::ClusterLevel::Characters);
            if harfrust::shape(&shaper, &mut buffer, ShapeOptions::new()).is_err() {
                line.missing.extend(run.chars());
                continue;
            }
            for (info, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
                let units = [advance + f64::from(place.x_offset), -f64::from(place.y_offset)];
                let position = Point::new(units[0] * scale, units[1] * scale);
                line.glyphs.push(Glyph { id: info.glyph_id, position });
                advance += f64::from(place.x_advance);
                if info.glyph_id == 0 {
                    line.missing
                        .extend(run.get(info.cluster as usize..).and_then(|rest| rest.chars().next()));
                }
            }
        }
        TextLine { width: advance * scale, ..line }
    }
}

/// The stretches of one direction and one script, from left to right.
fn runs(text: &str) -> Vec<(Range<usize>, Option<Script>, Direction)> {
    let mut runs = Vec::new();
    if text.is_empty() {
        return runs;
    }
    let (levels, ranges) = ParagraphBidiInfo::new(text, None).visual_runs(0..text.len());
    for range in ranges {
        let is_backwards = levels[range.start].is_rtl();
        let direction = if is_backwards { Direction::RightToLeft } else { Direction::LeftToRight };
        let (first_run, mut start, mut current) = (runs.len(), range.start, None);
        for (offset, character) in text[range.clone()].char_indices() {
            let script = harfrust::unicode::script(character.into());
            // Spaces, digits and marks go with the letters before them.
            if [Script::COMMON, Script::INHERITED, Script::UNKNOWN].contains(&script) {
                continue;
            }
            if let Some(before) = current.replace(script).filter(|&before| before != script) {
                runs.push((start..range.start + offset, Some(before), direction));
                start = range.start + offset;
            }
        }
        runs.push((start..range.end, current, direction));
        if is_backwards {
            runs[first_run..].reverse();
        }
    }
    runs
}
