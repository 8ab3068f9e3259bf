//! Grapheme clusters with their faces, directions and widths: what text and labels have in common.

use std::ops::Range;

use unicode_bidi::{BidiClass, BidiInfo, Level, bidi_class};
use unicode_segmentation::UnicodeSegmentation;

use super::Format;
use crate::format::svg::css::Style;
use crate::format::svg::fonts::{Chooser, Face};
use crate::format::svg::writer::Outcome;

const LEFT_TO_RIGHT_OVERRIDE: char = '\u{202d}';
const RIGHT_TO_LEFT_OVERRIDE: char = '\u{202e}';
const RIGHT_TO_LEFT_MARK: char = '\u{200f}';
const END_OF_OVERRIDE: char = '\u{202c}';

#[derive(Clone, Copy)]
pub struct Letter {
    pub character: char,
    /// The innermost element that it is in.
    pub span: usize,
}

#[derive(Clone)]
pub struct Cluster {
    /// Among the letters.
    pub letters: Range<usize>,
    pub text: String,
    pub span: usize,
    pub face: Option<Face>,
    /// Odd for right to left.
    pub level: u8,
    /// In pixels, with the spacing after it.
    pub advance: f64,
}

impl Cluster {
    /// Whether the two are shaped together.
    pub fn continues(&self, next: &Self) -> bool {
        (self.span, &self.face, self.level) == (next.span, &next.face, next.level)
    }
}

/// Chooses the faces. `format` gives that of a span, or nothing for a letter that is not text.
pub fn clusters<'f>(
    letters: &[Letter],
    format: impl Fn(Letter) -> Option<&'f Format>,
    fonts: &mut Chooser<'_>,
) -> Outcome<Vec<Cluster>> {
    let (text, mut start): (String, usize) = (letters.iter().map(|letter| letter.character).collect(), 0);
    let each = text.graphemes(true).map(|cluster| {
        let range = start..start + cluster.chars().count();
        let first = letters[start];
        start = range.end;
        let face = format(first).map_or(Ok(None), |format| fonts.face(format.stack, cluster))?;
        Ok(Cluster { letters: range, text: cluster.into(), span: first.span, face, level: 0, advance: 0.0 })
    });
    each.collect()
}

/// Finds the direction of each cluster. `spans` has each element's style and clusters, with an outer one first.
pub fn bidi_levels<'s>(
    clusters: &mut [Cluster],
    is_rtl: bool,
    spans: impl Iterator<Item = (&'s Style, Range<usize>)>,
) {
    // `unicode-bidi` does what these characters would.
    let (mut before, mut after) = (vec![String::new(); clusters.len()], vec![String::new(); clusters.len()]);
    for (style, range) in spans.filter(|(_, range)| !range.is_empty()) {
        let (open, close) = match (style.keyword("unicode-bidi"), style.keyword("direction") == "rtl") {
            ("embed", false) => ('\u{202a}', END_OF_OVERRIDE),
            ("embed", true) => ('\u{202b}', END_OF_OVERRIDE),
            ("bidi-override" | "isolate-override", false) => (LEFT_TO_RIGHT_OVERRIDE, END_OF_OVERRIDE),
            ("bidi-override" | "isolate-override", true) => (RIGHT_TO_LEFT_OVERRIDE, END_OF_OVERRIDE),
            ("isolate", false) => ('\u{2066}', '\u{2069}'),
            ("isolate", true) => ('\u{2067}', '\u{2069}'),
            ("plaintext", _) => ('\u{2068}', '\u{2069}'),
            _ => continue,
        };
        before[range.start].push(open);
        after[range.end - 1].insert(0, close);
    }
    let (mut text, mut starts) = (String::new(), Vec::new());
    for (index, cluster) in clusters.iter().enumerate() {
        text += &before[index];
        starts.push(text.len());
        text.extend([&*cluster.text, &after[index]]);
    }
    if is_rtl || !text.is_ascii() {
        let levels = BidiInfo::new(&text, Some(Level::from(u8::from(is_rtl)))).levels;
        clusters.iter_mut().zip(starts).for_each(|(cluster, start)| cluster.level = levels[start].number());
    }
}

/// The indices of runs with these levels, from left to right.
pub fn visual_order(levels: impl Iterator<Item = u8>) -> Vec<usize> {
    BidiInfo::reorder_visual(&levels.map(Level::from).collect::<Vec<_>>())
}

/// Finds the advances of clusters that are shaped together.
pub fn measure(run: &mut [Cluster], format: &Format) {
    let Some((face, level)) = run.first().and_then(|first| Some((first.face.clone()?, first.level))) else {
        return;
    };
    let (mut text, mut starts) = (String::new(), Vec::new());
    for cluster in run.iter() {
        starts.push(text.len());
        text += &cluster.text;
    }
    let mut has_glyph = vec![false; run.len()];
    for glyph in face.typeface.shape(&text, level % 2 == 1, &format.settings) {
        let index = starts.partition_point(|&start| start <= glyph.cluster) - 1;
        run[index].advance += glyph.advance * format.size;
        has_glyph[index] = true;
    }
    for (cluster, _) in run.iter_mut().zip(has_glyph).filter(|(_, has_glyph)| *has_glyph) {
        // Letters that join are not spaced: Arabic and its neighbours, and the scripts of northern India.
        let is_joined = cluster.text.starts_with(|character| matches!(character, '\u{600}'..='\u{a7f}'));
        cluster.advance += if is_joined { 0.0 } else { format.letter_spacing };
        cluster.advance += if matches!(&*cluster.text, " " | "\u{a0}") { format.word_spacing } else { 0.0 };
    }
}

/// The text and the `font-family` with which `usvg` sets a run in its face and its direction, and how many
/// characters were put before it.
pub fn directed(run: &[Cluster], format: &Format) -> (String, String, usize) {
    let text: String = run.iter().map(|cluster| &*cluster.text).collect();
    // With the first face in front, baselines and underlines are its own. But `usvg` leaves it only for a missing glyph.
    let lacks = |primary: &Face| {
        text.chars().any(|character| character.is_alphanumeric() && !primary.typeface.has(character))
    };
    let first =
        format.primary.iter().filter(|&primary| Some(primary) != run[0].face.as_ref() && lacks(primary));
    let family = first.chain(&run[0].face).map(Face::to_string).collect::<Vec<_>>().join(",");
    let is_rtl = |character: char| matches!(bidi_class(character), BidiClass::R | BidiClass::AL);
    let has_rtl_ends = text.starts_with(is_rtl) && run[run.len() - 1].text.starts_with(is_rtl);
    match run[0].level % 2 {
        0 if text.contains(is_rtl) => (format!("{LEFT_TO_RIGHT_OVERRIDE}{text}{END_OF_OVERRIDE}"), family, 1),
        1 if !has_rtl_ends || text.contains(|character: char| character.is_ascii_alphanumeric()) => {
            // Without the mark, spaces at the end would turn back to the left-to-right of the line.
            (format!("{RIGHT_TO_LEFT_OVERRIDE}{text}{RIGHT_TO_LEFT_MARK}{END_OF_OVERRIDE}"), family, 1)
        }
        _ => (text, family, 0),
    }
}
