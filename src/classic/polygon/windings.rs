//! The grid of counters that stands in for the frame buffer in the fillers that go edge by edge.
//!
//! Textbooks invert a bit, which is the even-odd rule. A counter serves both rules.

use std::ops::Range;

use super::edge::Edge;
use super::job::{Job, pixel_span};
use crate::FillRule;
use crate::classic::trace::{State, Step};

/// A larger window is filled in tiles, to keep the grid at 8 MB.
const MOST_COUNTERS: i64 = 1 << 20;

/// Cuts a range into pieces of a length, which is taken to be at least 1.
pub(super) fn pieces(range: &Range<i64>, length: i64) -> impl Iterator<Item = Range<i64>> + use<> {
    let (length, end) = (length.max(1), range.end);
    range.clone().step_by(length as usize).map(move |start| start..end.min(start + length))
}

/// A counter for each sample of a tile.
pub(super) struct Windings {
    pub columns: Range<i64>,
    pub rows: Range<i64>,
    rule: FillRule,
    counters: Vec<i64>,
}

impl Windings {
    /// Zeroed tiles that together cover the job's window.
    pub fn tiles(job: &Job) -> impl Iterator<Item = Self> {
        pieces(&job.columns, MOST_COUNTERS).flat_map(move |columns| {
            let width = columns.end - columns.start;
            pieces(&job.rows, MOST_COUNTERS / width).map(move |rows| {
                let counters = vec![0; (width * (rows.end - rows.start)) as usize];
                Self { columns: columns.clone(), rows, rule: job.rule, counters }
            })
        })
    }

    /// Moves a column that is outside the tile to its border.
    pub fn clamp(&self, column: i64) -> i64 {
        column.clamp(self.columns.start, self.columns.end)
    }

    fn indices(&self, row: i64, columns: &Range<i64>) -> Range<usize> {
        let origin = (row - self.rows.start) * (self.columns.end - self.columns.start) - self.columns.start;
        (origin + self.clamp(columns.start)) as usize..(origin + self.clamp(columns.end)) as usize
    }

    /// The counters of a whole row.
    pub fn row(&self, row: i64) -> &[i64] {
        &self.counters[self.indices(row, &self.columns)]
    }

    /// Adds to the counters of those of `columns` that are in the tile.
    pub fn add(&mut self, row: i64, columns: Range<i64>, amount: i32) {
        let indices = self.indices(row, &columns);
        self.counters[indices].iter_mut().for_each(|counter| *counter += i64::from(amount));
    }

    /// Reports the samples whose counters say that they are inside.
    pub fn report(&self, span: &mut impl FnMut(i64, Range<i64>)) {
        for row in self.rows.clone() {
            let inside = self.row(row).iter().map(|&winding| self.rule.is_inside(winding));
            runs(self.columns.start, inside, |columns| span(row, columns));
        }
    }

    /// The step that shows an edge, after `addition` was made for the column of each of its crossings.
    pub fn edge_step(
        &self,
        edge: &Edge,
        fence: Option<i64>,
        addition: impl Fn(i64) -> (Range<i64>, i32),
    ) -> Step {
        let crossings: Vec<_> = edge.crossings(&self.rows).collect();
        let (mut painted, mut erased) = (Vec::new(), Vec::new());
        for &[column, row] in &crossings {
            let (columns, amount) = addition(column);
            for (spans, now_inside) in [(&mut painted, true), (&mut erased, false)] {
                let changed = self.counters[self.indices(row, &columns)].iter().map(|&winding| {
                    self.rule.is_inside(winding) == now_inside
                        && self.rule.is_inside(winding - i64::from(amount)) != now_inside
                });
                runs(self.clamp(columns.start), changed, |run| spans.push(pixel_span(row, run)));
            }
        }
        Step { state: State::Edge { ends: edge.ends, crossings, fence }, painted, erased }
    }
}

/// Reports each run of `true` in a row that begins at `first_column`.
pub(super) fn runs(first_column: i64, row: impl Iterator<Item = bool>, mut run: impl FnMut(Range<i64>)) {
    let (mut start, mut column) = (first_column, first_column);
    for set in row {
        if !set {
            if start < column {
                run(start..column);
            }
            start = column + 1;
        }
        column += 1;
    }
    if start < column {
        run(start..column);
    }
}
