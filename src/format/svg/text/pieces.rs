//! From the spans of a `<text>` to the pieces that are laid out.

use std::rc::Rc;

use super::content::{Content, Flow, Span};
use super::layout::{Fit, Font, Heights, Piece, Position};
use crate::format::svg::build::Frame;
use crate::format::svg::css::{
    AlignmentBaseline, Axis, BaselineShift, DominantBaseline, Length, OrLength, Property, Style, WritingMode,
};
use crate::format::svg::fonts::Typeface;

/// A piece for the text between each two tags. Layout kerns and joins across them.
pub fn as_written(content: &Content<'_>) -> Vec<Piece> {
    let positions = content.positions(|length, axis, frame| length.resolve(axis, frame.viewport).into());
    let mut cuts: Vec<usize> =
        content.spans.iter().flat_map(|span| [span.letters.start, span.letters.end]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    // Letters that have no font still take room.
    let stand_in = content.spans.iter().find_map(|span| span.format.as_ref()?.primary());
    let piece = |ends: &[usize]| {
        let letters = &content.letters[ends[0]..ends[1]];
        let (index, span) = (letters[0].span, &content.spans[letters[0].span]);
        let face = span.format.as_ref()?.primary().or(stand_in)?;
        let stretches_glyphs =
            content.lineage(index).take(2).find_map(|outer| outer.placing.stretches_glyphs);
        let fit = span.placing.text_length.map(|length| Fit {
            length: length.resolve(Axis::Diagonal, span.frame.viewport),
            stretches_glyphs: stretches_glyphs.unwrap_or(false),
        });
        Some(Piece {
            text: letters.iter().map(|letter| letter.character).collect(),
            positions: positions[ends[0]..ends[1]].to_vec(),
            anchor: span.frame.style.text_anchor,
            fit,
            ..content.empty_piece(index, face, None, content.style_around(index))?
        })
    };
    cuts.windows(2).filter_map(piece).collect()
}

impl Content<'_> {
    /// What the attributes say of each letter. `user_units` gives a length in the precision that is wanted.
    pub fn positions(&self, user_units: impl Fn(Length, Axis, &Frame) -> f64) -> Vec<Position> {
        let mut positions = vec![Position::default(); self.letters.len()];
        for Span { frame, letters, placing, .. } in &self.spans {
            let own = &mut positions[letters.clone()];
            for (list, lengths) in placing.lists.iter().enumerate() {
                let (axis, is_shift) = (list % 2, list >= 2);
                for (position, length) in own.iter_mut().zip(lengths) {
                    let length = user_units(*length, [Axis::Across, Axis::Down][axis], frame);
                    if is_shift { position.shift[axis] = length } else { position.start[axis] = Some(length) }
                }
            }
            let angles = placing.rotate.iter().chain(placing.rotate.last().into_iter().cycle());
            own.iter_mut().zip(angles).for_each(|(position, degrees)| position.degrees = *degrees);
        }
        positions
    }

    /// A piece of a span, without text yet. `None` if the span's letters are left out. The span has the
    /// `alignment-baseline` of `around` unless it has its own.
    pub fn empty_piece(
        &self,
        index: usize,
        face: &Rc<Typeface>,
        line_face: Option<&Rc<Typeface>>,
        around: &Style,
    ) -> Option<Piece> {
        let Span { frame: Frame { style, viewport, .. }, format, flow, .. } = &self.spans[index];
        let track = match flow {
            Flow::Line => None,
            Flow::Path(track) => Some(Rc::clone(track)),
            Flow::Broken => return None,
        };
        let spacing = |length: Option<Length>| length.map_or(0.0, |it| it.resolve(Axis::Diagonal, *viewport));
        let font = Font {
            letter_spacing: spacing(style.letter_spacing),
            word_spacing: spacing(style.word_spacing),
            ..Font::new(face, line_face, &format.as_ref()?.settings, style.em.single())?
        };
        let mut drop = -self.rise(index, &font.line);
        if self.spans[0].frame.style.writing_mode == WritingMode::Horizontal {
            let aligned = if style.states(Property::AlignmentBaseline) { style } else { around };
            drop += baseline_height(aligned.alignment_baseline, self.dominant_baseline(index), &font.line);
        }
        Some(Piece { span: index, drop, track, lines: style.decorations, ..Piece::new(String::new(), font) })
    }

    /// How far the `baseline-shift` of a span and of those round it raises its letters.
    fn rise(&self, span: usize, heights: &Heights) -> f32 {
        let shift = |span: &Span<'_>| match span.frame.style.baseline_shift {
            OrLength::Keyword(BaselineShift::Baseline) => None,
            OrLength::Keyword(BaselineShift::Sub) => Some(-heights.subscript),
            OrLength::Keyword(BaselineShift::Super) => Some(heights.superscript),
            OrLength::Length(length) => Some(
                length
                    .percentage()
                    .map_or(length.single(), |share| span.frame.style.em.single() * (share / 100.0)),
            ),
        };
        let shifts: Vec<f32> =
            self.lineage(span).filter(|span| span.parent.is_some()).filter_map(shift).collect();
        shifts.iter().rev().sum()
    }

    fn dominant_baseline(&self, span: usize) -> DominantBaseline {
        match self.spans[span].frame.style.dominant_baseline {
            DominantBaseline::NoChange => self.style_around(span).dominant_baseline,
            own => own,
        }
    }
}

/// How far above the alphabetic baseline the one that letters are aligned by lies. These are Chromium's shares.
fn baseline_height(alignment: AlignmentBaseline, dominant: DominantBaseline, heights: &Heights) -> f32 {
    use {AlignmentBaseline as Own, DominantBaseline as Dominant};
    let Heights { ascent, descent, x_height, .. } = *heights;
    let dominant = matches!(alignment, Own::Auto | Own::Baseline).then_some(dominant);
    match (alignment, dominant) {
        (Own::BeforeEdge | Own::TextBeforeEdge, _) | (_, Some(Dominant::TextBeforeEdge)) => ascent,
        (Own::Hanging, _) | (_, Some(Dominant::Hanging)) => ascent * 0.8,
        (Own::Mathematical, _) | (_, Some(Dominant::Mathematical)) => ascent * 0.5,
        (Own::Central, _) | (_, Some(Dominant::Central)) => ascent - (ascent - descent) * 0.5,
        (Own::Middle, _) | (_, Some(Dominant::Middle)) => x_height * 0.5,
        (Own::AfterEdge | Own::TextAfterEdge | Own::Ideographic, _)
        | (_, Some(Dominant::TextAfterEdge | Dominant::Ideographic)) => descent,
        _ => 0.0,
    }
}
