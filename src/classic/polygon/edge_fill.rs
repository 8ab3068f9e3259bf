//! The edge fill: for each edge, in any order, invert everything to the right of its crossings.
//!
//! It needs no sorting and no lists, but touches a sample once for every edge on its left.

use std::ops::Range;

use super::Job;
use super::windings::Windings;
use crate::classic::trace::Observer;

pub(super) fn fill(job: &Job, mut span: impl FnMut(i64, Range<i64>), observer: &mut impl Observer) {
    for mut windings in Windings::tiles(job) {
        for edge in &job.edges {
            let to_the_right = |column| (column..i64::MAX, edge.direction);
            for [column, row] in edge.crossings(&windings.rows) {
                let (columns, amount) = to_the_right(column);
                windings.add(row, columns, amount);
            }
            observer.observe(|| windings.edge_step(edge, None, to_the_right));
        }
        windings.report(&mut span);
    }
}
