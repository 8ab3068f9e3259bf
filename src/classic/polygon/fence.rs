//! The fence fill: for each edge, invert what lies between its crossings and a vertical fence.
//!
//! The fence runs through the vertex nearest the middle, which about halves the work of the edge fill.
//! The directions on a scanline sum to zero, so right of the fence an edge takes its direction from
//! the samples on its left instead of adding it to those on its right.

use std::ops::Range;

use super::Job;
use super::windings::Windings;
use crate::classic::trace::Observer;

pub(super) fn fill(job: &Job, mut span: impl FnMut(i64, Range<i64>), observer: &mut impl Observer) {
    let middle = job.columns.start.midpoint(job.columns.end);
    let vertices = job.edges.iter().flat_map(|edge| edge.end_columns());
    let fence = vertices.min_by_key(|column| column.abs_diff(middle)).unwrap_or(middle);

    for mut windings in Windings::tiles(job) {
        for edge in &job.edges {
            let to_the_fence = |column| {
                if column < fence {
                    (column..fence, edge.direction)
                } else {
                    (fence..column, -edge.direction)
                }
            };
            for [column, row] in edge.crossings(&windings.rows) {
                let (columns, amount) = to_the_fence(column);
                windings.add(row, columns, amount);
            }
            observer.observe(|| windings.edge_step(edge, Some(fence), to_the_fence));
        }
        windings.report(&mut span);
    }
}
