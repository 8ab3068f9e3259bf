//! The ordered edge list: collect the crossings of all scanlines, sort them once by (y, x), pair and fill.
//!
//! The list holds every crossing, so a polygon that has too many is filled in bands of scanlines.

use std::ops::Range;

use super::Job;
use super::edge::Crossing;
use super::windings::pieces;
use crate::classic::trace::{Observer, State, Step};

/// About 100 MB of crossings.
const LONGEST_LIST: i64 = 1 << 22;

pub(super) fn fill(job: &Job, mut span: impl FnMut(i64, Range<i64>), observer: &mut impl Observer) {
    let mut list: Vec<(i64, Crossing)> = Vec::new();
    for band in pieces(&job.rows, LONGEST_LIST / job.edges.len() as i64) {
        list.clear();
        for edge in &job.edges {
            let direction = edge.direction;
            list.extend(edge.crossings(&band).map(|[column, row]| (row, Crossing { column, direction })));
        }
        list.sort_unstable_by_key(|(row, crossing)| (*row, crossing.column));
        observer.observe(|| {
            let crossings = list.iter().map(|(row, crossing)| [crossing.column, *row]).collect();
            Step::new(State::SortedCrossings { crossings }, Vec::new())
        });

        for scanline in list.chunk_by(|a, b| a.0 == b.0) {
            let (row, crossings) = (scanline[0].0, scanline.iter().map(|(_, crossing)| *crossing));
            job.pair(crossings.clone(), |columns| span(row, columns));
            observer.observe(|| job.scanline_step(row, crossings, Vec::new()));
        }
    }
}
