//! The input that all the fillers share.

use std::ops::Range;

use super::edge::Edge;
use crate::FillRule;
use crate::classic::Span;

/// What every filler is given.
pub(super) struct Job {
    /// The edges that cross a row of the window, in the outline's order.
    pub edges: Vec<Edge>,
    pub rule: FillRule,
    /// The window, narrowed to the edges' bounding box.
    pub columns: Range<i64>,
    pub rows: Range<i64>,
}

impl Job {
    pub fn new(
        edges: impl Iterator<Item = [[i64; 2]; 2]>,
        rule: FillRule,
        pitch: i64,
        columns: Range<i64>,
        rows: Range<i64>,
    ) -> Option<Self> {
        let edges: Vec<Edge> = edges.filter_map(|ends| Edge::new(ends, pitch, &rows)).collect();
        let top = edges.iter().map(|edge| edge.rows.start).min()?;
        let bottom = edges.iter().map(|edge| edge.rows.end).max()?;
        let left = edges.iter().flat_map(Edge::end_columns).min()?.max(columns.start);
        let right = edges.iter().flat_map(Edge::end_columns).max()?.min(columns.end);
        (left < right).then_some(Self { edges, rule, columns: left..right, rows: top..bottom })
    }
}

/// Only for pixel polygons, whose window has `i32` coordinates.
pub(super) fn pixel_span(row: i64, columns: Range<i64>) -> Span {
    Span { y: row as i32, left: columns.start as i32, right: (columns.end - 1) as i32 }
}
