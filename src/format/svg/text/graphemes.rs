//! Graphemes with their faces, directions and widths: what `<text>` and labels are cut by.

use std::ops::Range;
use std::rc::Rc;

use unicode_bidi::{BidiClass, BidiInfo, Level, bidi_class};
use unicode_segmentation::UnicodeSegmentation;

use super::Format;
use crate::format::svg::Loaded;
use crate::format::svg::budget::Budget;
use crate::format::svg::css::{Direction, Style, UnicodeBidi};
use crate::format::svg::fonts::{Chooser, Typeface};

const LEFT_TO_RIGHT_OVERRIDE: char = '\u{202d}';
const RIGHT_TO_LEFT_OVERRIDE: char = '\u{202e}';
const RIGHT_TO_LEFT_MARK: char = '\u{200f}';
const END_OF_OVERRIDE: char = '\u{202c}';
const END_OF_ISOLATE: char = '\u{2069}';

#[derive(Clone, Copy)]
pub struct Letter {
    pub character: char,
    /// The innermost element that it is in.
    pub span: usize,
}

/// What a reader takes for one character.
#[derive(Clone)]
pub struct Grapheme {
    /// Among the letters.
    pub letters: Range<usize>,
    pub text: String,
    pub span: usize,
    pub face: Option<Rc<Typeface>>,
    /// Odd for right to left.
    pub level: u8,
    /// In user units, with the spacing after it.
    pub advance: f64,
}

impl Grapheme {
    /// Whether the two are in one run, and so are shaped together.
    pub fn continues(&self, next: &Self) -> bool {
        (self.span, &self.face, self.level) == (next.span, &next.face, next.level)
    }

    pub fn is_rtl(&self) -> bool {
        self.level % 2 == 1
    }
}

/// Chooses the faces. `format` gives that of a letter's span, or nothing for a letter that is not text.
pub fn graphemes<'f>(
    letters: &[Letter],
    format: impl Fn(Letter) -> Option<&'f Format>,
    fonts: &mut Chooser<'_>,
) -> Loaded<Vec<Grapheme>> {
    let (text, mut start): (String, usize) = (letters.iter().map(|letter| letter.character).collect(), 0);
    let each = text.graphemes(true).map(|grapheme| {
        let (range, first) = (start..start + grapheme.chars().count(), letters[start]);
        start = range.end;
        let face = format(first).map_or(Ok(None), |format| fonts.face(&format.stack, grapheme))?;
        Ok(Grapheme { letters: range, text: grapheme.into(), span: first.span, face, level: 0, advance: 0.0 })
    });
    each.collect()
}

/// Finds the direction of each grapheme. `spans` has each element's style and graphemes, with an outer one first.
pub fn bidi_levels<'s>(
    graphemes: &mut [Grapheme],
    is_rtl: bool,
    spans: impl Iterator<Item = (&'s Style, Range<usize>)>,
) {
    let (mut before, mut after) =
        (vec![String::new(); graphemes.len()], vec![String::new(); graphemes.len()]);
    for (style, range) in spans.filter(|(_, range)| !range.is_empty()) {
        if let Some([open, close]) = bidi_controls(style) {
            before[range.start].push(open);
            after[range.end - 1].insert(0, close);
        }
    }
    let (mut text, mut starts) = (String::new(), Vec::new());
    for (index, grapheme) in graphemes.iter().enumerate() {
        text += &before[index];
        starts.push(text.len());
        text.extend([&*grapheme.text, &after[index]]);
    }
    if is_rtl || !text.is_ascii() {
        let levels = BidiInfo::new(&text, Some(Level::from(u8::from(is_rtl)))).levels;
        graphemes
            .iter_mut()
            .zip(starts)
            .for_each(|(grapheme, start)| grapheme.level = levels[start].number());
    }
}

/// The characters that would do what `unicode-bidi` does.
fn bidi_controls(style: &Style) -> Option<[char; 2]> {
    use {Direction::*, UnicodeBidi::*};
    Some(match (style.unicode_bidi, style.direction) {
        (Normal, _) => return None,
        (Embed, Ltr) => ['\u{202a}', END_OF_OVERRIDE],
        (Embed, Rtl) => ['\u{202b}', END_OF_OVERRIDE],
        (BidiOverride | IsolateOverride, Ltr) => [LEFT_TO_RIGHT_OVERRIDE, END_OF_OVERRIDE],
        (BidiOverride | IsolateOverride, Rtl) => [RIGHT_TO_LEFT_OVERRIDE, END_OF_OVERRIDE],
        (Isolate, Ltr) => ['\u{2066}', END_OF_ISOLATE],
        (Isolate, Rtl) => ['\u{2067}', END_OF_ISOLATE],
        (Plaintext, _) => ['\u{2068}', END_OF_ISOLATE],
    })
}

/// The indices of runs with these levels, from left to right.
pub fn visual_order(levels: impl Iterator<Item = u8>) -> Vec<usize> {
    BidiInfo::reorder_visual(&levels.map(Level::from).collect::<Vec<_>>())
}

/// Finds the advances of one run's graphemes.
pub fn measure(run: &mut [Grapheme], format: &Format, budget: &Budget) -> Loaded {
    let Some(face) = &run[0].face else { return Ok(()) };
    let (instance, em) = (face.instance(&format.settings), f64::from(face.metrics.em));
    let (mut text, mut starts) = (String::new(), Vec::new());
    for grapheme in run.iter() {
        starts.push(text.len());
        text += &grapheme.text;
    }
    let mut has_glyph = vec![false; run.len()];
    for glyph in instance.shape_alone(&text, run[0].is_rtl(), budget)? {
        let index = starts.partition_point(|&start| start <= glyph.cluster) - 1;
        run[index].advance += f64::from(glyph.advance) / em * format.size;
        has_glyph[index] = true;
    }
    for (grapheme, _) in run.iter_mut().zip(has_glyph).filter(|(_, has_glyph)| *has_glyph) {
        // Letters that join are not spaced: Arabic and its neighbours, and the scripts of northern India.
        let is_joined = grapheme.text.starts_with(|character| matches!(character, '\u{600}'..='\u{a7f}'));
        grapheme.advance += if is_joined { 0.0 } else { format.letter_spacing };
        grapheme.advance += if matches!(&*grapheme.text, " " | "\u{a0}") { format.word_spacing } else { 0.0 };
    }
    Ok(())
}

/// A run's text, with the controls that keep its direction when it stands alone, and how many come before it.
pub fn directed(run: &[Grapheme]) -> (String, usize) {
    let text: String = run.iter().map(|grapheme| &*grapheme.text).collect();
    let is_rtl = |character: char| matches!(bidi_class(character), BidiClass::R | BidiClass::AL);
    let has_rtl_ends = text.starts_with(is_rtl) && run[run.len() - 1].text.starts_with(is_rtl);
    match run[0].is_rtl() {
        false if text.contains(is_rtl) => (format!("{LEFT_TO_RIGHT_OVERRIDE}{text}{END_OF_OVERRIDE}"), 1),
        true if !has_rtl_ends || text.contains(|character: char| character.is_ascii_alphanumeric()) => {
            // Without the mark, spaces at the end would turn back to the left-to-right of the line.
            (format!("{RIGHT_TO_LEFT_OVERRIDE}{text}{RIGHT_TO_LEFT_MARK}{END_OF_OVERRIDE}"), 1)
        }
        _ => (text, 0),
    }
}

/// The face whose baselines and decorations a run has, if that is not its own: borrowed letters and digits
/// line up with the text round them, and borrowed symbols keep their places.
pub fn line_face<'f>(run: &[Grapheme], format: &'f Format) -> Option<&'f Rc<Typeface>> {
    let mut characters = run.iter().flat_map(|grapheme| grapheme.text.chars());
    format
        .primary()
        .filter(|primary| characters.any(|character| character.is_alphanumeric() && !primary.has(character)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plain(text: &str) -> Vec<Grapheme> {
        let each = text.chars().enumerate();
        each.map(|(at, it)| Grapheme {
            letters: at..at + 1,
            text: it.into(),
            span: 0,
            face: None,
            level: 0,
            advance: 0.0,
        })
        .collect()
    }

    #[test]
    fn a_space_between_two_directions_goes_with_the_line() {
        for (is_rtl, levels) in [(false, [0, 0, 1]), (true, [2, 1, 1])] {
            let mut graphemes = plain("a א");
            bidi_levels(&mut graphemes, is_rtl, std::iter::empty());
            assert_eq!(graphemes.iter().map(|grapheme| grapheme.level).collect::<Vec<_>>(), levels);
        }
        assert_eq!(visual_order([2, 1, 1].into_iter()), [2, 1, 0]);
    }

    #[test]
    fn a_run_gets_controls_only_if_it_would_lose_its_direction() {
        let backwards = |text| Vec::from_iter(plain(text).into_iter().map(|it| Grapheme { level: 1, ..it }));
        assert_eq!(directed(&backwards("אב")), ("אב".into(), 0));
        assert_eq!(directed(&backwards("א!")), ("\u{202e}א!\u{200f}\u{202c}".into(), 1));
        assert_eq!(directed(&plain("ab")), ("ab".into(), 0));
    }
}
