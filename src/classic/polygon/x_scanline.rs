//! The x-scanline fill: for each scanline, intersect every edge, sort, pair and fill.
//!
//! Nothing is remembered from one scanline to the next, so it costs scanlines × edges.

use std::ops::Range;

use super::Job;
use crate::classic::trace::Observer;

pub(super) fn fill(job: &Job, mut span: impl FnMut(i64, Range<i64>), observer: &mut impl Observer) {
    let mut crossings = Vec::new();
    for row in job.rows.clone() {
        crossings.clear();
        let crossing_edges = job.edges.iter().filter(|edge| edge.rows.contains(&row));
        crossings.extend(crossing_edges.map(|edge| edge.crossing(row)));
        crossings.sort_unstable_by_key(|crossing| crossing.column);
        job.pair(crossings.iter().copied(), |columns| span(row, columns));
        observer.observe(|| job.scanline_step(row, crossings.iter().copied(), Vec::new()));
    }
}
