//! The active-edge fill.
//!
//! The edge table holds the edges by their first scanline. On each scanline, the edges that start
//! there join the active list; the list is sorted by x, paired and filled; the edges that end leave;
//! and the rest step x += 1/k.

use std::ops::Range;

use super::Job;
use super::edge::{Edge, Walk};
use crate::classic::trace::{EdgeRecord, Observer, State, Step};

pub(super) fn fill(mut job: Job, mut span: impl FnMut(i64, Range<i64>), observer: &mut impl Observer) {
    // Sorting makes the buckets without spending memory on scanlines where no edge starts.
    job.edges.sort_unstable_by_key(|edge| edge.rows.start);
    observer.observe(|| {
        let edges = in_table_order(job.edges.iter().map(|edge| edge.record(edge.rows.start)));
        Step::new(State::EdgeTable { edges }, Vec::new())
    });

    let mut table = job.edges.iter().peekable();
    let mut active: Vec<(Walk, &Edge)> = Vec::new();
    let mut row = job.rows.start;
    while row < job.rows.end {
        while let Some(edge) = table.next_if(|edge| edge.rows.start == row) {
            active.push((edge.walk_from(row), edge));
        }
        // This sort is linear on a list that is nearly in order, and never quadratic.
        active.sort_by_key(|(walk, _)| walk.crossing.column);

        let crossings = active.iter().map(|(walk, _)| walk.crossing);
        job.pair(crossings.clone(), |columns| span(row, columns));
        observer.observe(|| {
            job.scanline_step(row, crossings, in_table_order(active.iter().map(|(_, edge)| edge.record(row))))
        });

        row += 1;
        active.retain_mut(|(walk, edge)| {
            walk.step();
            row < edge.rows.end
        });
        if active.is_empty() {
            row = table.peek().map_or(job.rows.end, |edge| edge.rows.start);
        }
    }
}

fn in_table_order(records: impl Iterator<Item = EdgeRecord>) -> Vec<EdgeRecord> {
    let mut records: Vec<_> = records.collect();
    records.sort_by(|a, b| {
        let by_x = a.x.to_f64().total_cmp(&b.x.to_f64());
        a.y.cmp(&b.y).then(by_x).then(a.inverse_slope.to_f64().total_cmp(&b.inverse_slope.to_f64()))
    });
    records
}
