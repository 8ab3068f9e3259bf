//! Pairs the sorted crossings of a scanline into spans.
//!
//! Textbooks pair the first crossing with the second, the third with the fourth, and so on, which is
//! the even-odd rule. Summing directions instead serves both rules.

use std::ops::Range;

use super::edge::Crossing;
use super::job::{Job, pixel_span};
use crate::classic::trace::{EdgeRecord, State, Step};

impl Job {
    /// Reports the inside of a scanline, given its crossings from left to right.
    #[inline]
    pub(super) fn pair(&self, crossings: impl Iterator<Item = Crossing>, mut span: impl FnMut(Range<i64>)) {
        let (mut winding, mut start) = (0, self.columns.start);
        for Crossing { column, direction } in crossings {
            let was_inside = self.rule.is_inside(winding);
            winding += i64::from(direction);
            if !was_inside {
                start = column.max(self.columns.start);
            } else if !self.rule.is_inside(winding) && start < column.min(self.columns.end) {
                span(start..column.min(self.columns.end));
            }
        }
    }

    /// The step that shows a scanline being paired.
    pub(super) fn scanline_step(
        &self,
        row: i64,
        crossings: impl Iterator<Item = Crossing> + Clone,
        active: Vec<EdgeRecord>,
    ) -> Step {
        let mut painted = Vec::new();
        self.pair(crossings.clone(), |columns| painted.push(pixel_span(row, columns)));
        let crossings = crossings.map(|crossing| crossing.column).collect();
        Step::new(State::Scanline { y: row, crossings, active }, painted)
    }
}
