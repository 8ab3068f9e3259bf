//! One line of text for the drawing API.

use kurbo::Point;

use super::runs::{directed_runs, script_runs};
use super::{Font, Glyph, Run, Shaper};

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
        let (mut shaper, scale) = (Shaper::new(self.face.clone(), Vec::new()), self.scale(size));
        let (mut line, mut advance) = (TextLine::default(), 0.0);
        for (stretch, is_rtl) in directed_runs(&text, None) {
            let mut runs = script_runs(&text, stretch);
            if is_rtl {
                runs.reverse();
            }
            for (range, script) in runs {
                let run = Run { text: &text, range: range.clone(), script, is_rtl, keeps_marks_apart: true };
                let Some(glyphs) = shaper.shape(&run) else {
                    line.missing.extend(text[range].chars());
                    continue;
                };
                for glyph in glyphs {
                    let units = [advance + f64::from(glyph.offset[0]), -f64::from(glyph.offset[1])];
                    line.glyphs.push(Glyph::new(glyph.id, Point::new(units[0] * scale, units[1] * scale)));
                    advance += f64::from(glyph.advance);
                    if glyph.is_missing() {
                        line.missing.extend(text.get(glyph.cluster..).and_then(|rest| rest.chars().next()));
                    }
                }
            }
        }
        TextLine { width: advance * scale, ..line }
    }
}
