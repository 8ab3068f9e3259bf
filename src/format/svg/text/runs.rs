//! A `<text>` that mixes faces or directions. It is cut into runs of one face and one direction, which are
//! measured and put in order here, so that each comes to layout as a piece with a start of its own.

use std::ops::Range;

use super::content::{Content, Flow, Span};
use super::layout::{Fit, Piece, Position};
use super::{Grapheme, bidi_levels, directed, line_face, measure, visual_order};
use crate::format::svg::Loaded;
use crate::format::svg::budget::Budget;
use crate::format::svg::css::{Direction, TextAnchor, UnicodeBidi, WritingMode};

/// Layout alone reads a line from left to right, and each piece in its style's first face. It can change faces
/// only between letters that do not shape each other.
pub fn are_needed(content: &Content<'_>, graphemes: &[Grapheme]) -> bool {
    let is_directed = |Span { frame, .. }: &Span<'_>| {
        frame.style.direction == Direction::Rtl
            || matches!(frame.style.unicode_bidi, UnicodeBidi::BidiOverride | UnicodeBidi::IsolateOverride)
    };
    let is_borrowed = |grapheme: &Grapheme| {
        content.spans[grapheme.span]
            .format
            .as_ref()
            .is_some_and(|format| format.primary() != grapheme.face.as_ref())
    };
    let stands_alone =
        |grapheme: &Grapheme| grapheme.letters.len() == 1 && grapheme.text.starts_with(is_unshaped);
    let has_one_face = graphemes.iter().all(|grapheme| grapheme.face == graphemes[0].face);
    content.spans.iter().any(is_directed)
        || graphemes.iter().any(is_borrowed)
        || !has_one_face && !graphemes.iter().all(stands_alone)
}

/// Latin, Greek and Cyrillic, punctuation and symbols, and Chinese and Japanese.
fn is_unshaped(character: char) -> bool {
    matches!(
        character,
        ..'\u{300}' | '\u{370}'..'\u{530}' | '\u{2010}'..'\u{2028}' | '\u{2030}'..'\u{2c00}' | '\u{3000}'..'\u{a000}'
    )
}

pub fn pieces(content: &Content<'_>, mut graphemes: Vec<Grapheme>, budget: &Budget) -> Loaded<Vec<Piece>> {
    let style = &content.spans[0].frame.style;
    let along = usize::from(style.writing_mode == WritingMode::Vertical);
    let mut line = Line {
        content,
        positions: content.positions(|length, _, _| length.pixels),
        gaps: vec![None; content.spans.len()],
        axes: [along, 1 - along],
        is_rtl: style.direction == Direction::Rtl,
    };
    let first_from = |letter: usize| graphemes.partition_point(|grapheme| grapheme.letters.start < letter);
    let ranges: Vec<Range<usize>> = content
        .spans
        .iter()
        .map(|span| first_from(span.letters.start)..first_from(span.letters.end))
        .collect();
    bidi_levels(
        &mut graphemes,
        line.is_rtl,
        content.spans.iter().map(|span| &*span.frame.style).zip(ranges.clone()),
    );
    for run in graphemes.chunk_by_mut(|a, b| line.is_same_chunk(a, b) && a.continues(b)) {
        content.spans[run[0].span].format.iter().try_for_each(|format| measure(run, format, budget))?;
    }
    // From the inside out.
    for (span, range) in content.spans.iter().zip(ranges).rev() {
        line.stretch(span, &mut graphemes[range]);
    }

    let (mut pieces, mut pen) = (Vec::new(), Some(0.0));
    for chunk in graphemes.chunk_by(|a, b| line.is_same_chunk(a, b)) {
        let runs: Vec<&[Grapheme]> = chunk.chunk_by(Grapheme::continues).collect();
        let starts = line.starts(chunk, &runs, &mut pen);
        let (mut across, mut drift) = (line.position(&chunk[0]).start[line.axes[1]], 0.0);
        for (run, along) in runs.into_iter().zip(starts) {
            pieces.extend(line.piece(run, [along, across.take()], &mut drift));
        }
    }
    Ok(pieces)
}

struct Line<'c, 'a> {
    content: &'c Content<'a>,
    /// By letter.
    positions: Vec<Position>,
    /// For each span under a `textLength`, what that has put after each grapheme.
    gaps: Vec<Option<f64>>,
    /// The indices of x and y: first the one along the line, and then the one across it.
    axes: [usize; 2],
    is_rtl: bool,
}

impl Line<'_, '_> {
    fn position(&self, grapheme: &Grapheme) -> Position {
        self.positions[grapheme.letters.start]
    }

    fn span(&self, grapheme: &Grapheme) -> &Span<'_> {
        &self.content.spans[grapheme.span]
    }

    /// A chunk is anchored as a whole. It starts at each stated position, and at the ends of a path.
    fn is_same_chunk(&self, before: &Grapheme, grapheme: &Grapheme) -> bool {
        self.position(grapheme).start == [None; 2] && self.span(before).flow == self.span(grapheme).flow
    }

    fn length(&self, graphemes: &[Grapheme]) -> f64 {
        graphemes.iter().map(|grapheme| grapheme.advance + self.position(grapheme).shift[self.axes[0]]).sum()
    }

    /// Fits a span's graphemes to its `textLength`.
    fn stretch(&mut self, span: &Span<'_>, graphemes: &mut [Grapheme]) {
        let Some(length) = span.placing.text_length.map(|length| length.pixels) else { return };
        let natural: f64 = graphemes.iter().map(|grapheme| grapheme.advance).sum();
        let (factor, gap) = match span.placing.stretches_glyphs {
            Some(true) if natural > 0.0 => (length / natural, 0.0),
            _ if graphemes.len() > 1 => (1.0, (length - natural) / (graphemes.len() - 1) as f64),
            _ => return,
        };
        for grapheme in graphemes {
            grapheme.advance = grapheme.advance * factor + gap;
            self.gaps[grapheme.span] = Some(gap);
        }
    }

    /// Where each run of a chunk starts along the line. `pen` is where the last chunk ended, and after a path
    /// only layout knows that.
    fn starts(&self, chunk: &[Grapheme], runs: &[&[Grapheme]], pen: &mut Option<f64>) -> Vec<Option<f64>> {
        let (first, last) = (&chunk[0], &chunk[chunk.len() - 1]);
        let ([along, _], is_on_path) = (self.axes, self.span(first).flow != Flow::Line);
        let letter_spacing = self.span(last).format.as_ref().map_or(0.0, |format| format.letter_spacing);
        let trailing = self.gaps[last.span].unwrap_or(letter_spacing);
        let share = match self.span(first).frame.style.text_anchor {
            TextAnchor::Middle => 0.5,
            anchor => f64::from((anchor == TextAnchor::End) != self.is_rtl),
        };
        let Position { start, shift, .. } = self.position(first);
        let anchor = start[along].or(if is_on_path { Some(0.0) } else { *pen });
        *pen = anchor.map(|anchor| anchor - share * (self.length(chunk) - shift[along] - trailing));
        let mut starts = vec![None; runs.len()];
        for index in visual_order(runs.iter().map(|run| run[0].level)) {
            starts[index] = *pen;
            *pen = pen.map(|pen| pen + self.length(runs[index]));
        }
        *pen = pen.filter(|_| !is_on_path).map(|pen| pen - trailing);
        starts
    }

    /// `start` is along the line and across it. `drift` is how far the runs before this one have left their path.
    fn piece(&self, run: &[Grapheme], start: [Option<f64>; 2], drift: &mut f64) -> Option<Piece> {
        let (index, span, across) = (run[0].span, self.span(&run[0]), self.axes[1]);
        let (text, controls) = directed(run);
        let stated = &self.positions[run[0].letters.start..run[run.len() - 1].letters.end];
        let mut positions = vec![Position::default(); controls];
        positions.extend(stated.iter().map(|position| Position { start: [None; 2], ..*position }));
        positions[0].start = self.axes.map(|axis| start[axis]);
        if span.flow != Flow::Line {
            positions[0].shift[across] += *drift;
            *drift = positions.iter().map(|position| position.shift[across]).sum();
        }
        let fit = self.gaps[index].map(|gap| Fit {
            length: (run.iter().map(|grapheme| grapheme.advance).sum::<f64>() - gap) as f32,
            stretches_glyphs: self
                .content
                .lineage(index)
                .find_map(|outer| outer.placing.stretches_glyphs)
                .unwrap_or(false),
        });
        let around = &self.content.spans[span.parent.unwrap_or(index)].frame.style;
        let empty = self.content.empty_piece(
            index,
            run[0].face.as_ref()?,
            line_face(run, span.format.as_ref()?),
            around,
        )?;
        Some(Piece { text, positions, fit: fit.filter(|fit| fit.length >= 0.0), ..empty })
    }
}
