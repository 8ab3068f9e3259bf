//! The edge-flag fill: mark every crossing, then sweep each scanline once, turning on and off at the marks.
//!
//! Each sample is visited once, however many edges there are.

use std::ops::Range;

use super::windings::{Windings, runs};
use super::{Job, pixel_span};
use crate::classic::trace::{Observer, State, Step};

pub(super) fn fill(job: &Job, mut span: impl FnMut(i64, Range<i64>), observer: &mut impl Observer) {
    for mut flags in Windings::tiles(job) {
        for edge in &job.edges {
            for [column, row] in edge.crossings(&flags.rows) {
                // A crossing left of the tile counts from its first column.
                let column = flags.clamp(column);
                flags.add(row, column..column + 1, edge.direction);
            }
            observer.observe(|| {
                let crossings = edge.crossings(&flags.rows).collect();
                Step::new(State::Edge { ends: edge.ends, crossings, fence: None }, Vec::new())
            });
        }
        for row in flags.rows.clone() {
            sweep(job, &flags, row, |columns| span(row, columns));
            observer.observe(|| {
                let mut painted = Vec::new();
                sweep(job, &flags, row, |columns| painted.push(pixel_span(row, columns)));
                let marked = flags.columns.clone().zip(flags.row(row)).filter(|(_, flag)| **flag != 0);
                let crossings = marked.map(|(column, _)| column).collect();
                Step::new(State::Scanline { y: row, crossings, active: Vec::new() }, painted)
            });
        }
    }
}

fn sweep(job: &Job, flags: &Windings, row: i64, span: impl FnMut(Range<i64>)) {
    let mut winding = 0;
    let inside = flags.row(row).iter().map(|flag| {
        winding += flag;
        job.rule.is_inside(winding)
    });
    runs(flags.columns.start, inside, span);
}
