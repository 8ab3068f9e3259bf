//! Breaking a paragraph into lines, and stacking them.

use std::ops::Range;

use kurbo::Rect;
use taffy::{AvailableSpace, Size};

use super::boxes::Extent;
use super::paragraph::Paragraph;
use crate::format::svg::budget::Budget;
use crate::format::svg::css::{OverflowWrap, TextAlign, WhiteSpace, WordBreak};
use crate::format::svg::text::visual_order;

/// Browsers lay out in steps of 1/64 pixel, so text that was measured to fit can be over by that much.
const SLACK: f64 = 1.0 / 64.0;

/// In pixels, from the top of the paragraph.
pub struct Line {
    /// Without the spaces and the break at its end.
    pub graphemes: Range<usize>,
    pub width: f64,
    pub top: f64,
    pub baseline: f64,
    pub bottom: f64,
    /// Whether it was broken for want of room.
    pub is_wrapped: bool,
}

/// Some graphemes of a line that are set together, or an inline block.
pub struct PlacedRun {
    pub graphemes: Range<usize>,
    /// From its left end to its right.
    pub across: Range<f64>,
}

impl Paragraph {
    pub fn size(&self, room: AvailableSpace, budget: &Budget) -> Size<f32> {
        let lines = self.lines(room, budget);
        let widest = lines.iter().map(|line| line.width).fold(0.0, f64::max);
        // Text that wraps takes all the room, not just that of its longest line.
        let width = room
            .into_option()
            .filter(|_| lines.iter().any(|line| line.is_wrapped))
            .map_or(widest, |room| widest.max(room.into()));
        Size { width: width as f32, height: lines.last().map_or(0.0, |line| line.bottom as f32) }
    }

    fn atom_extent(&self, grapheme: usize, room: AvailableSpace, budget: &Budget) -> Option<Extent> {
        self.atom(grapheme).map(|atom| atom.extent(room, budget))
    }

    fn advance(&self, grapheme: usize, room: AvailableSpace, budget: &Budget) -> f64 {
        self.atom_extent(grapheme, room, budget).map_or(self.graphemes[grapheme].advance, |atom| atom.width)
    }

    pub fn lines(&self, room: AvailableSpace, budget: &Budget) -> Vec<Line> {
        let (mut lines, mut start) = (Vec::<Line>::new(), 0);
        while start < self.graphemes.len() && budget.has_label_steps() {
            let (next, is_wrapped) = self.next_line(start, room, budget);
            let is_dropped = |grapheme: &usize| {
                let (text, inline) =
                    (&*self.graphemes[*grapheme].text, &self.inlines[self.graphemes[*grapheme].span]);
                text == "\n"
                    || text == " " && (!inline.spaces.are_kept || is_wrapped && self.hangs(*grapheme))
            };
            let end = next - (start..next).rev().take_while(is_dropped).count();
            let width = (start..end).map(|grapheme| self.advance(grapheme, room, budget)).sum();
            let (top, [above, below]) =
                (lines.last().map_or(0.0, |line| line.bottom), self.reach(start..next, room, budget));
            lines.push(Line {
                graphemes: start..end,
                width,
                top,
                baseline: top + above,
                bottom: top + above + below,
                is_wrapped,
            });
            start = next;
        }
        lines
    }

    /// Whether a grapheme is a space that may lie past the end of a line.
    fn hangs(&self, grapheme: usize) -> bool {
        let grapheme = &self.graphemes[grapheme];
        grapheme.text == " " && self.inlines[grapheme.span].style.white_space != Some(WhiteSpace::BreakSpaces)
    }

    /// Where the line after the one from `start` begins, and whether that is for want of room.
    fn next_line(&self, start: usize, room: AvailableSpace, budget: &Budget) -> (usize, bool) {
        let limit = match room {
            AvailableSpace::Definite(width) => f64::from(width) + SLACK,
            AvailableSpace::MinContent => 0.0,
            AvailableSpace::MaxContent => f64::INFINITY,
        };
        let (mut width, mut last_chance) = (0.0, None);
        for index in start..self.graphemes.len() {
            budget.take_label_steps(1);
            if self.graphemes[index].text == "\n" {
                return (index + 1, false);
            } else if index > start && self.may_break_before[index] {
                last_chance = Some(index);
            }
            width += self.advance(index, room, budget);
            if width > limit && index > start && !self.hangs(index) {
                let inline = &self.inlines[self.graphemes[index].span];
                let splits_words = || match inline.style.overflow_wrap {
                    OverflowWrap::Anywhere => true,
                    _ if inline.style.word_break == WordBreak::BreakWord => true,
                    mode => mode == OverflowWrap::BreakWord && room != AvailableSpace::MinContent,
                };
                if let Some(next) =
                    last_chance.or_else(|| (inline.spaces.wraps && splits_words()).then_some(index))
                {
                    return (next, true);
                }
            }
        }
        (self.graphemes.len(), false)
    }

    /// How far a line reaches above and below its baseline.
    fn reach(&self, graphemes: Range<usize>, room: AvailableSpace, budget: &Budget) -> [f64; 2] {
        let mut line = self.inlines[0].reach(None);
        let mut include = |[above, below]: [f64; 2], drop: f64| {
            line = [line[0].max(above - drop), line[1].max(below + drop)]
        };
        for run in self.graphemes[graphemes.clone()].chunk_by(|a, b| a.continues(b)) {
            let inline = &self.inlines[run[0].span];
            include(inline.reach(run[0].face.as_ref()), inline.drop);
            for outer in
                std::iter::successors(Some(inline), |inner| inner.parent.map(|outer| &self.inlines[outer]))
            {
                budget.take_label_steps(1);
                include(outer.reach(None), outer.drop);
            }
        }
        for grapheme in graphemes {
            if let Some(atom) = self.atom_extent(grapheme, room, budget) {
                include([atom.baseline, atom.height - atom.baseline], self.atom_drop(grapheme, atom));
            }
        }
        line
    }

    /// How far an inline block's baseline is below the line's.
    pub fn atom_drop(&self, grapheme: usize, extent: Extent) -> f64 {
        let (outer, reach) = (
            &self.inlines[self.graphemes[grapheme].span],
            [extent.baseline, extent.height - extent.baseline],
        );
        let style = self.atom(grapheme).and_then(|atom| atom.style.as_ref());
        outer.drop + style.map_or(0.0, |style| outer.drop_of(style, reach))
    }

    /// A line's runs from left to right, aligned in the paragraph's `area`.
    pub fn place_runs(&self, line: &Line, area: Rect, budget: &Budget) -> Vec<PlacedRun> {
        let (room, graphemes) =
            (AvailableSpace::Definite(area.width() as f32), &self.graphemes[line.graphemes.clone()]);
        let (align, spare) = (self.inlines[0].style.text_align, area.width() - line.width);
        let spaces = graphemes.iter().filter(|grapheme| grapheme.text == " ").count();
        let is_justified = align == TextAlign::Justify && line.is_wrapped && spaces > 0 && spare > 0.0;
        let widening = if is_justified { spare / spaces as f64 } else { 0.0 };
        let share = match align {
            _ if is_justified => 0.0,
            // What does not fit runs on past the end.
            _ if spare < 0.0 => f64::from(self.is_rtl),
            TextAlign::Center | TextAlign::WebkitCenter => 0.5,
            TextAlign::Left | TextAlign::Right => f64::from(align == TextAlign::Right),
            TextAlign::Start | TextAlign::End | TextAlign::Justify => {
                f64::from((align == TextAlign::End) != self.is_rtl)
            }
        };
        let (mut runs, mut start) = (Vec::new(), line.graphemes.start);
        for run in
            graphemes.chunk_by(|a, b| a.continues(b) && a.face.is_some() && !(is_justified && a.text == " "))
        {
            runs.push(start..start + run.len());
            start += run.len();
        }
        let mut pen = area.x0 + spare * share;
        let placed =
            visual_order(runs.iter().map(|run| self.graphemes[run.start].level)).into_iter().map(|index| {
                let (graphemes, left) = (runs[index].clone(), pen);
                pen += graphemes.clone().map(|grapheme| self.advance(grapheme, room, budget)).sum::<f64>();
                pen += if self.graphemes[graphemes.end - 1].text == " " { widening } else { 0.0 };
                PlacedRun { graphemes, across: left..pen }
            });
        placed.collect()
    }
}
