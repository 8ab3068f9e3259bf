//! A run of inline content: its clusters, their widths and where it may break.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use unicode_linebreak::linebreaks;

use super::box_style::{border_width, pixels};
use super::boxes::Root;
use crate::format::svg::css::{Computed, Style};
use crate::format::svg::fonts::{Chooser, Face};
use crate::format::svg::text::{
    Cluster, Format, Letter, Spaces, bidi_levels, clusters, measure, transformed,
};
use crate::format::svg::writer::Outcome;

/// Stands for an inline block.
const OBJECT: char = '\u{fffc}';
/// Stands for the margin, border and padding at one end of an inline element. It is a cluster by itself.
const EDGE: char = '\u{1}';
pub const SOFT_HYPHEN: &str = "\u{ad}";
const TAB: &str = "        ";

/// An inline element, or the box round them all. Lengths are in pixels.
#[derive(Clone)]
pub struct Inline {
    pub style: Rc<Style>,
    pub format: Rc<Format>,
    pub decorations: String,
    pub spaces: Spaces,
    pub parent: Option<usize>,
    /// Among the letters, and then among the clusters.
    pub range: Range<usize>,
    /// How far its baseline is below the line's.
    pub drop: f64,
}

impl Inline {
    pub fn new(style: Rc<Style>, format: Rc<Format>, decorations: String) -> Self {
        Self {
            spaces: Spaces::of(&style, "normal"),
            style,
            format,
            decorations,
            parent: None,
            range: 0..0,
            drop: 0.0,
        }
    }

    /// The ascent, descent and line gap of a face, each in whole pixels as browsers have them.
    pub fn metrics(&self, face: Option<&Face>) -> [f64; 3] {
        let metrics =
            face.or(self.format.primary.as_ref()).map(|face| face.typeface.metrics()).unwrap_or_default();
        [metrics.ascent, metrics.descent, metrics.line_gap].map(|ems| (ems * self.format.size).round())
    }

    /// How far its line reaches above and below its baseline. A fallback `face` counts only where the height is normal.
    pub fn reach(&self, face: Option<&Face>) -> [f64; 2] {
        let stated = match self.style.inherited("line-height") {
            Some(Computed::Number(factor)) => Some(factor * self.format.size),
            Some(Computed::Length(length)) => Some(length.pixels),
            _ => None,
        };
        let [ascent, descent, gap] = self.metrics(face.filter(|_| stated.is_none()));
        let height = stated.unwrap_or(ascent + descent + gap);
        let above = ascent + ((height - ascent - descent) / 2.0).floor();
        [above, height - above]
    }

    /// How far `vertical-align` puts the baseline of a child below this one's. The child reaches `above` and `below` its own.
    pub fn drop_of(&self, child: &Style, [above, below]: [f64; 2]) -> f64 {
        let [ascent, descent, _] = self.metrics(None);
        let x_height = self
            .format
            .primary
            .as_ref()
            .map_or(0.0, |face| face.typeface.metrics().x_height * self.format.size);
        match child.own("vertical-align") {
            Some(Computed::Keyword("sub")) => self.format.size / 5.0 + 1.0,
            Some(Computed::Keyword("super")) => -(self.format.size / 3.0 + 1.0),
            Some(Computed::Keyword("middle")) => (above - below - x_height) / 2.0,
            Some(Computed::Keyword("text-top")) => above - ascent,
            Some(Computed::Keyword("text-bottom")) => descent - below,
            Some(Computed::Keyword("top")) => above - self.reach(None)[0],
            Some(Computed::Keyword("bottom")) => self.reach(None)[1] - below,
            Some(Computed::Length(length)) => {
                -length.percentage().map_or(length.pixels, |share| share / 100.0 * (above + below))
            }
            _ => 0.0,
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
        let letters = |first: u8| {
            let places = std::iter::successors(Some(ordinal), |rest| Some((rest - 1) / 26))
                .take_while(|rest| *rest > 0);
            places.fold(String::new(), |text, rest| {
                format!("{}{text}", char::from(first + ((rest - 1) % 26) as u8))
            })
        };
        let number = match inline.style.keyword("list-style-type") {
            "none" => return None,
            "lower-alpha" => letters(b'a') + ". ",
            "upper-alpha" => letters(b'A') + ". ",
            "decimal" => format!("{ordinal}. "),
            _ => String::new(),
        };
        Some(Self { inline, number })
    }
}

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
        self.add_edge(pixels(&style, "margin-left"));
        self.enter(inline);
        self.add_edge(border_width(&style, "left") + pixels(&style, "padding-left"));
    }

    pub fn close(&mut self) {
        let style = Rc::clone(&self.inlines[self.current].style);
        self.add_edge(border_width(&style, "right") + pixels(&style, "padding-right"));
        self.inlines[self.current].range.end = self.letters.len();
        self.current = self.inlines[self.current].parent.unwrap_or(0);
        self.add_edge(pixels(&style, "margin-right"));
    }

    fn push(&mut self, character: char) {
        self.letters.push(Letter { character, span: self.current });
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
        for character in transformed(text, style, self.letters.last().map(|last| last.character)).chars() {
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

    /// The most elements that it could be written as.
    pub fn weight(&self) -> usize {
        self.inlines.len()
            + self
                .letters
                .iter()
                .map(|letter| 1 + self.inlines[letter.span].format.shadows.len())
                .sum::<usize>()
    }

    pub fn finish(self, marker: Option<Marker>, fonts: &mut Chooser<'_>) -> Outcome<Paragraph> {
        let Self { mut inlines, letters, atoms, edges, .. } = self;
        let format = |letter: Letter| {
            (!matches!(letter.character, OBJECT | EDGE | '\n')).then(|| &*inlines[letter.span].format)
        };
        let mut clusters = clusters(&letters, format, fonts)?;
        for inline in &mut inlines {
            let [start, end] = [inline.range.start, inline.range.end]
                .map(|letter| clusters.partition_point(|cluster| cluster.letters.start < letter));
            inline.range = start..end;
        }
        let is_rtl = inlines[0].style.keyword("direction") == "rtl";
        bidi_levels(
            &mut clusters,
            is_rtl,
            inlines.iter().map(|inline| (&*inline.style, inline.range.clone())),
        );
        clusters.chunk_by_mut(Cluster::continues).for_each(|run| measure(run, &inlines[run[0].span].format));
        clusters
            .iter_mut()
            .for_each(|cluster| cluster.advance += edges.get(&cluster.letters.start).unwrap_or(&0.0));
        Ok(Paragraph {
            may_break_before: break_opportunities(&clusters, &inlines),
            inlines,
            clusters,
            atoms,
            marker,
            is_rtl,
        })
    }
}

pub struct Paragraph {
    /// The first is the box round it.
    pub inlines: Vec<Inline>,
    pub clusters: Vec<Cluster>,
    /// By cluster.
    pub may_break_before: Vec<bool>,
    /// The inline blocks, by letter.
    pub atoms: HashMap<usize, Root>,
    pub marker: Option<Marker>,
    pub is_rtl: bool,
}

fn break_opportunities(clusters: &[Cluster], inlines: &[Inline]) -> Vec<bool> {
    let (mut text, mut starts) = (String::new(), HashMap::new());
    for (index, cluster) in clusters.iter().enumerate() {
        // An edge goes with the text after it.
        starts.entry(text.len()).or_insert(index);
        text += cluster.text.trim_start_matches(EDGE);
    }
    let mut allowed = vec![false; clusters.len()];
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
    for (index, pair) in clusters.windows(2).enumerate() {
        let (before, after) = (&inlines[pair[0].span], &inlines[pair[1].span]);
        let breaks_anywhere = pair[0].span == pair[1].span
            && pair[1].text != " "
            && after.style.keyword("word-break") == "break-all";
        allowed[index + 1] = (allowed[index + 1] || breaks_anywhere) && before.spaces.wraps;
    }
    allowed
}
