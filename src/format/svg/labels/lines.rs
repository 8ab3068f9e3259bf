//! Breaking a paragraph into lines, and stacking them.

use std::ops::Range;

use taffy::{AvailableSpace, Size};

use super::boxes::Extent;
use super::budget::Budget;
use super::paragraph::Paragraph;

/// Browsers lay out in steps of 1/64 pixel, so text that was measured to fit can be over by that much.
const SLACK: f64 = 1.0 / 64.0;

/// In pixels, from the top of the paragraph.
pub struct Line {
    /// Without the spaces and the break at its end.
    pub clusters: Range<usize>,
    pub width: f64,
    pub top: f64,
    pub baseline: f64,
    pub bottom: f64,
    /// Whether it was broken for want of room.
    pub is_wrapped: bool,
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

    /// The inline block that a cluster stands for.
    pub fn atom_extent(&self, cluster: usize, room: AvailableSpace, budget: &Budget) -> Option<Extent> {
        self.atoms.get(&self.clusters[cluster].letters.start).map(|atom| atom.extent(room, budget))
    }

    pub fn advance(&self, cluster: usize, room: AvailableSpace, budget: &Budget) -> f64 {
        self.atom_extent(cluster, room, budget).map_or(self.clusters[cluster].advance, |atom| atom.width)
    }

    pub fn lines(&self, room: AvailableSpace, budget: &Budget) -> Vec<Line> {
        let (mut lines, mut start) = (Vec::<Line>::new(), 0);
        while start < self.clusters.len() && !budget.is_spent() {
            let (next, is_wrapped) = self.next_line(start, room, budget);
            let is_dropped = |cluster: &usize| {
                let (text, inline) =
                    (&*self.clusters[*cluster].text, &self.inlines[self.clusters[*cluster].span]);
                text == "\n" || text == " " && (!inline.spaces.are_kept || is_wrapped && self.hangs(*cluster))
            };
            let end = next - (start..next).rev().take_while(is_dropped).count();
            let width = (start..end).map(|cluster| self.advance(cluster, room, budget)).sum();
            let (top, [above, below]) =
                (lines.last().map_or(0.0, |line| line.bottom), self.reach(start..next, room, budget));
            lines.push(Line {
                clusters: start..end,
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

    /// Whether a cluster is a space that may lie past the end of a line.
    fn hangs(&self, cluster: usize) -> bool {
        let cluster = &self.clusters[cluster];
        cluster.text == " " && self.inlines[cluster.span].style.keyword("white-space") != "break-spaces"
    }

    /// Where the line after the one from `start` begins, and whether that is for want of room.
    fn next_line(&self, start: usize, room: AvailableSpace, budget: &Budget) -> (usize, bool) {
        let limit = match room {
            AvailableSpace::Definite(width) => f64::from(width) + SLACK,
            AvailableSpace::MinContent => 0.0,
            AvailableSpace::MaxContent => f64::INFINITY,
        };
        let (mut width, mut last_chance) = (0.0, None);
        for index in start..self.clusters.len() {
            budget.spend(1);
            if self.clusters[index].text == "\n" {
                return (index + 1, false);
            } else if index > start && self.may_break_before[index] {
                last_chance = Some(index);
            }
            width += self.advance(index, room, budget);
            if width > limit && index > start && !self.hangs(index) {
                let inline = &self.inlines[self.clusters[index].span];
                let splits_words = || match inline.style.keyword("overflow-wrap") {
                    "anywhere" => true,
                    _ if inline.style.keyword("word-break") == "break-word" => true,
                    mode => mode == "break-word" && room != AvailableSpace::MinContent,
                };
                if let Some(next) =
                    last_chance.or_else(|| (inline.spaces.wraps && splits_words()).then_some(index))
                {
                    return (next, true);
                }
            }
        }
        (self.clusters.len(), false)
    }

    /// How far a line reaches above and below its baseline.
    fn reach(&self, clusters: Range<usize>, room: AvailableSpace, budget: &Budget) -> [f64; 2] {
        let mut line = self.inlines[0].reach(None);
        let mut include = |[above, below]: [f64; 2], drop: f64| {
            line = [line[0].max(above - drop), line[1].max(below + drop)]
        };
        for run in self.clusters[clusters.clone()].chunk_by(|a, b| a.continues(b)) {
            let inline = &self.inlines[run[0].span];
            include(inline.reach(run[0].face.as_ref()), inline.drop);
            for outer in
                std::iter::successors(Some(inline), |inner| inner.parent.map(|outer| &self.inlines[outer]))
            {
                budget.spend(1);
                include(outer.reach(None), outer.drop);
            }
        }
        for cluster in clusters {
            if let Some(atom) = self.atom_extent(cluster, room, budget) {
                include([atom.baseline, atom.height - atom.baseline], self.atom_drop(cluster, atom));
            }
        }
        line
    }

    /// How far an inline block's baseline is below the line's.
    pub fn atom_drop(&self, cluster: usize, extent: Extent) -> f64 {
        let (cluster, reach) = (&self.clusters[cluster], [extent.baseline, extent.height - extent.baseline]);
        let (outer, style) = (
            &self.inlines[cluster.span],
            self.atoms.get(&cluster.letters.start).and_then(|atom| atom.style.as_ref()),
        );
        outer.drop + style.map_or(0.0, |style| outer.drop_of(style, reach))
    }
}
