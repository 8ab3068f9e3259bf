//! A run of inline content: its graphemes, their widths and where it may break.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use unicode_linebreak::linebreaks;

use super::box_style::edges;
use super::boxes::Root;
use crate::format::svg::Loaded;
use crate::format::svg::budget::Budget;
use crate::format::svg::css::{
    Direction, LineHeight, Lines, ListStyle, OrLength, Style, VerticalAlign, WhiteSpace, WordBreak,
};
use crate::format::svg::fonts::{Chooser, Typeface};
use crate::format::svg::text::{
    Format, Grapheme, Letter, Spaces, bidi_levels, graphemes, measure, transformed,
};

/// Stands for an inline block.
const OBJECT: char = '\u{fffc}';
/// Stands for the margin, border and padding at one end of an inline element. It is a grapheme by itself.
const EDGE: char = '\u{1}';
pub const SOFT_HYPHEN: &str = "\u{ad}";
const TAB: &str = "        ";

/// An inline element, or the box round them all. Lengths are in pixels.
#[derive(Clone)]
pub struct Inline {
    pub style: Rc<Style>,
    pub format: Rc<Format>,
    /// Its decorations, with those of the elements round it.
    pub lines: Lines,
    pub spaces: Spaces,
    pub parent: Option<usize>,
    /// Among the letters, and then among the graphemes.
    pub range: Range<usize>,
    /// How far its baseline is below the line's.
    pub drop: f64,
}

impl Inline {
    pub fn new(style: Rc<Style>, format: Rc<Format>, lines: Lines) -> Self {
        Self {
            spaces: Spaces::of(&style, WhiteSpace::Normal),
            style,
            format,
            lines,
            parent: None,
            range: 0..0,
            drop: 0.0,
        }
    }

    /// The ascent, descent and line gap of a face, each in whole pixels as browsers have them.
    pub fn metrics(&self, face: Option<&Rc<Typeface>>) -> [f64; 3] {
        let Some(Typeface { metrics, .. }) = face.or(self.format.primary()).map(Rc::as_ref) else {
            return [0.0; 3];
        };
        [metrics.ascent, metrics.descent, metrics.line_gap]
            .map(|units| (f64::from(units).abs() / f64::from(metrics.em) * self.format.size).round())
    }

    /// How far its line reaches above and below its baseline. A fallback `face` counts only where the height is normal.
    pub fn reach(&self, face: Option<&Rc<Typeface>>) -> [f64; 2] {
        let stated = match self.style.line_height {
            LineHeight::Normal => None,
            LineHeight::Factor(factor) => Some(factor * self.format.size),
            LineHeight::Pixels(pixels) => Some(pixels),
        };
        let [ascent, descent, gap] = self.metrics(face.filter(|_| stated.is_none()));
        let height = stated.unwrap_or(ascent + descent + gap);
        let above = ascent + ((height - ascent - descent) / 2.0).floor();
        [above, height - above]
    }

    /// How far `vertical-align` puts the baseline of a child below this one's. The child reaches `above` and `below` its own.
    pub fn drop_of(&self, child: &Style, [above, below]: [f64; 2]) -> f64 {
        let [ascent, descent, _] = self.metrics(None);
        let ems = |Typeface { metrics, .. }: &Typeface| {
            metrics.x_height.map_or(0.5, |x| f64::from(x) / f64::from(metrics.em))
        };
        let x_height = self.format.primary().map_or(0.0, |face| ems(face) * self.format.size);
        match child.vertical_align {
            OrLength::Keyword(VerticalAlign::Baseline) => 0.0,
            OrLength::Keyword(VerticalAlign::Sub) => self.format.size / 5.0 + 1.0,
            OrLength::Keyword(VerticalAlign::Super) => -(self.format.size / 3.0 + 1.0),
            OrLength::Keyword(VerticalAlign::Middle) => (above - below - x_height) / 2.0,
            OrLength::Keyword(VerticalAlign::TextTop) => above - ascent,
            OrLength::Keyword(VerticalAlign::TextBottom) => descent - below,
            OrLength::Keyword(VerticalAlign::Top) => above - self.reach(None)[0],
            OrLength::Keyword(VerticalAlign::Bottom) => self.reach(None)[1] - below,
            OrLength::Length(length) => {
                -length.percentage().map_or(length.pixels, |share| f64::from(share) / 100.0 * (above + below))
            }
        }
    }
}

/// What stands before a list item.
pub struct Marker {
    pub inline: Inline,
    /// Empty for a bullet.
    pub number: String,
}

impl Marker {
    pub fn new(inline: Inline, ordinal: i64) -> Option<Self> {
        let number = match inline.style.list_style {
            ListStyle::None => return None,
            ListStyle::LowerAlpha => alphabetic(ordinal, b'a') + ". ",
            ListStyle::UpperAlpha => alphabetic(ordinal, b'A') + ". ",
            ListStyle::Decimal => format!("{ordinal}. "),
            ListStyle::Disc | ListStyle::Circle | ListStyle::Square => String::new(),
        };
        Some(Self { inline, number })
    }
}

/// After z comes aa.
fn alphabetic(ordinal: i64, first: u8) -> String {
    let places =
        std::iter::successors(Some(ordinal), |rest| Some((rest - 1) / 26)).take_while(|rest| *rest > 0);
    places.fold(String::new(), |text, rest| format!("{}{text}", char::from(first + ((rest - 1) % 26) as u8)))
}

/// A paragraph that is being filled.
#[derive(Default)]
pub struct Draft {
    inlines: Vec<Inline>,
    current: usize,
    letters: Vec<Letter>,
    /// By letter.
    atoms: HashMap<usize, Root>,
    edges: HashMap<usize, f64>,
    /// Whether a space here would merge with another, or with the start of a line.
    drops_space: bool,
    weight: usize,
}

impl Draft {
    /// Inside the inline elements that are `open`, after a block in them.
    pub fn new(open: &[Inline]) -> Self {
        let mut draft = Self { drops_space: true, ..Self::default() };
        open.iter().for_each(|inline| draft.enter(inline.clone()));
        draft
    }

    fn enter(&mut self, mut inline: Inline) {
        if let Some(outer) = self.inlines.get(self.current) {
            (inline.parent, inline.drop) =
                (Some(self.current), outer.drop + outer.drop_of(&inline.style, inline.reach(None)));
        }
        self.current = self.inlines.len();
        self.inlines.push(Inline { range: self.letters.len()..usize::MAX, ..inline });
    }

    pub fn open(&mut self, inline: Inline) {
        let style = Rc::clone(&inline.style);
        self.add_edge(style.margin_left.map_or(0.0, |margin| margin.pixels));
        self.enter(inline);
        self.add_edge(edges(&style).x0);
    }

    pub fn close(&mut self) {
        let style = Rc::clone(&self.inlines[self.current].style);
        self.add_edge(edges(&style).x1);
        self.inlines[self.current].range.end = self.letters.len();
        self.current = self.inlines[self.current].parent.unwrap_or(0);
        self.add_edge(style.margin_right.map_or(0.0, |margin| margin.pixels));
    }

    fn push(&mut self, character: char) {
        self.letters.push(Letter { character, span: self.current });
        self.weight += 1 + self.inlines[self.current].style.shadows().len();
    }

    fn add_edge(&mut self, width: f64) {
        if width != 0.0 {
            self.edges.insert(self.letters.len(), width);
            self.push(EDGE);
        }
    }

    pub fn add_text(&mut self, text: &str) {
        let Inline { style, spaces, .. } = &self.inlines[self.current];
        let spaces = *spaces;
        for character in
            transformed(text, style.text_transform, self.letters.last().map(|last| last.character)).chars()
        {
            match character {
                '\n' if spaces.keeps_line_ends => self.add_break(),
                '\t' if spaces.are_kept => self.add_text(TAB),
                _ if character.is_ascii_whitespace() && !spaces.are_kept => {
                    if !std::mem::replace(&mut self.drops_space, true) {
                        self.push(' ');
                    }
                }
                _ => {
                    self.push(if character.is_control() || character == OBJECT { ' ' } else { character });
                    self.drops_space = false;
                }
            }
        }
    }

    pub fn add_break(&mut self) {
        self.push('\n');
        self.drops_space = true;
    }

    pub fn add_atom(&mut self, root: Root) {
        self.atoms.insert(self.letters.len(), root);
        self.push(OBJECT);
        self.drops_space = false;
    }

    pub fn has_content(&self) -> bool {
        self.letters.len() > self.edges.len()
    }

    /// The most shapes that its letters and their shadows could come to.
    pub fn weight(&self) -> usize {
        self.weight
    }

    pub fn inline_count(&self) -> usize {
        self.inlines.len()
    }

    pub fn finish(
        self,
        marker: Option<Marker>,
        fonts: &mut Chooser<'_>,
        budget: &Budget,
    ) -> Loaded<Paragraph> {
        let Self { mut inlines, letters, atoms, edges, .. } = self;
        let format = |letter: Letter| {
            (!matches!(letter.character, OBJECT | EDGE | '\n')).then(|| &*inlines[letter.span].format)
        };
        let mut graphemes = graphemes(&letters, format, fonts)?;
        for inline in &mut inlines {
            let [start, end] = [inline.range.start, inline.range.end]
                .map(|letter| graphemes.partition_point(|grapheme| grapheme.letters.start < letter));
            inline.range = start..end;
        }
        let is_rtl = inlines[0].style.direction == Direction::Rtl;
        bidi_levels(
            &mut graphemes,
            is_rtl,
            inlines.iter().map(|inline| (&*inline.style, inline.range.clone())),
        );
        graphemes
            .chunk_by_mut(Grapheme::continues)
            .try_for_each(|run| measure(run, &inlines[run[0].span].format, budget))?;
        graphemes
            .iter_mut()
            .for_each(|grapheme| grapheme.advance += edges.get(&grapheme.letters.start).unwrap_or(&0.0));
        Ok(Paragraph {
            may_break_before: break_opportunities(&graphemes, &inlines),
            inlines,
            graphemes,
            atoms,
            marker,
            is_rtl,
        })
    }
}

pub struct Paragraph {
    /// The first is the box round it.
    pub inlines: Vec<Inline>,
    pub graphemes: Vec<Grapheme>,
    /// By grapheme.
    pub may_break_before: Vec<bool>,
    /// The inline blocks, by letter.
    pub atoms: HashMap<usize, Root>,
    pub marker: Option<Marker>,
    pub is_rtl: bool,
}

impl Paragraph {
    /// The inline block that a grapheme stands for.
    pub fn atom(&self, grapheme: usize) -> Option<&Root> {
        self.atoms.get(&self.graphemes[grapheme].letters.start)
    }

    /// An inline element and those round it, without the box.
    pub fn inline_lineage(&self, span: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(span), |&inner| self.inlines[inner].parent).filter(|&span| span > 0)
    }

    pub fn opacity(&self, span: usize) -> f64 {
        self.inline_lineage(span).map(|span| self.inlines[span].style.opacity).product()
    }
}

fn break_opportunities(graphemes: &[Grapheme], inlines: &[Inline]) -> Vec<bool> {
    let (mut text, mut starts) = (String::new(), HashMap::new());
    for (index, grapheme) in graphemes.iter().enumerate() {
        // An edge goes with the text after it.
        starts.entry(text.len()).or_insert(index);
        text += grapheme.text.trim_start_matches(EDGE);
    }
    let mut allowed = vec![false; graphemes.len()];
    // As in "ISO-8859". With no letter or digit before it, the hyphen would be a minus sign.
    let is_hyphenated =
        |three: &[u8]| three[0].is_ascii_alphanumeric() && three[1] == b'-' && three[2].is_ascii_digit();
    let before_digits = text
        .as_bytes()
        .windows(3)
        .enumerate()
        .filter(|(_, three)| is_hyphenated(three))
        .map(|(at, _)| at + 2);
    for at in linebreaks(&text).map(|(at, _)| at).chain(before_digits) {
        // Between two ASCII characters browsers break less often than Unicode does: not after a slash, say.
        let is_joined = matches!(text.as_bytes()[at.saturating_sub(1)..], [before, after, ..]
            if before.is_ascii_graphic() && after.is_ascii_graphic() && !b"-?".contains(&before) && (before == b'/' || !b"([{<".contains(&after)));
        starts.get(&at).filter(|_| !is_joined).into_iter().for_each(|&index| allowed[index] = true);
    }
    for (index, pair) in graphemes.windows(2).enumerate() {
        let (before, after) = (&inlines[pair[0].span], &inlines[pair[1].span]);
        let breaks_anywhere = pair[0].span == pair[1].span
            && pair[1].text != " "
            && after.style.word_break == WordBreak::BreakAll;
        allowed[index + 1] = (allowed[index + 1] || breaks_anywhere) && before.spaces.wraps;
    }
    allowed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_count_on_past_the_alphabet() {
        assert_eq!([1, 26, 27, 703].map(|ordinal| alphabetic(ordinal, b'a')), ["a", "z", "aa", "aaa"]);
    }
}
