//! The active-edge fill: keep a list of the edges that cross the scanline, and step each by x += 1/k.
//!
//! ```
//! # use std::collections::BTreeSet;
//! # use isopix::FillRule::EvenOdd;
//! # use isopix::classic::{Clip, FillAlgorithm, Pixel, Polygon, Shape};
//! /// Fills a polygon that lies within 16 × 16 pixels, by the even-odd rule.
//! fn active_edge(vertices: &[Pixel]) -> BTreeSet<Pixel> {
//!     #[derive(Clone)]
//!     struct Entry { x: f64, y_max: i32, inverse_slope: f64 }
//!
//!     // The edge table holds each edge under its first scanline.
//!     let mut table = vec![Vec::new(); 16];
//!     for (i, &from) in vertices.iter().enumerate() {
//!         let to = vertices[(i + 1) % vertices.len()];
//!         let ([x0, y0], [x1, y1]) = if from[1] < to[1] { (from, to) } else { (to, from) };
//!         if y0 < y1 {
//!             let inverse_slope = (x1 - x0) as f64 / (y1 - y0) as f64;
//!             table[y0 as usize].push(Entry { x: x0 as f64, y_max: y1, inverse_slope });
//!         }
//!     }
//!
//!     let mut pixels = BTreeSet::new();
//!     let mut active: Vec<Entry> = Vec::new();
//!     for y in 0..16 {
//!         active.retain(|edge| y < edge.y_max);
//!         active.append(&mut table[y as usize]);
//!         active.sort_by(|a, b| a.x.total_cmp(&b.x));
//!         for pair in active.chunks(2) {
//!             // Rounding errors must not carry an x that is a whole number into the next column.
//!             let [left, right] = [pair[0].x, pair[1].x].map(|x| (x - 1e-9).ceil() as i32);
//!             pixels.extend((left..right).map(|x| [x, y]));
//!         }
//!         for edge in &mut active {
//!             edge.x += edge.inverse_slope;
//!         }
//!     }
//!     pixels
//! }
//!
//! # let mut random = fastrand::Rng::with_seed(1);
//! for _ in 0..200 {
//!     let vertices = [(); 7].map(|()| [random.i32(0..16), random.i32(0..16)]);
//!     let real = Polygon::new([vertices]).rule(EvenOdd).algorithm(FillAlgorithm::ActiveEdge);
//!     assert_eq!(active_edge(&vertices), BTreeSet::from_iter(real.pixels(Clip::ALL)));
//! }
//! ```
//!
//! The code below sums the directions of the crossings, so that it serves both fill rules.
//! It keeps x as a quotient and a remainder, so it makes no rounding errors.

use std::ops::Range;

use super::edge::{Edge, EdgeStepper};
use super::job::Job;
use crate::classic::trace::{EdgeRecord, Observer, State, Step};

pub(super) fn fill(mut job: Job, mut span: impl FnMut(i64, Range<i64>), observer: &mut impl Observer) {
    // Sorting makes the buckets without spending memory on scanlines where no edge starts.
    job.edges.sort_unstable_by_key(|edge| edge.rows.start);
    observer.observe(|| {
        let edges = in_table_order(job.edges.iter().map(|edge| edge.record(edge.rows.start)));
        Step::new(State::EdgeTable { edges }, Vec::new())
    });

    let mut table = job.edges.iter().peekable();
    let mut active: Vec<(EdgeStepper, &Edge)> = Vec::new();
    let mut row = job.rows.start;
    while row < job.rows.end {
        while let Some(edge) = table.next_if(|edge| edge.rows.start == row) {
            active.push((edge.stepper_at(row), edge));
        }
        // This sort is linear on a list that is nearly in order, and never quadratic.
        active.sort_by_key(|(stepper, _)| stepper.crossing.column);

        let crossings = active.iter().map(|(stepper, _)| stepper.crossing);
        job.pair(crossings.clone(), |columns| span(row, columns));
        observer.observe(|| {
            job.scanline_step(row, crossings, in_table_order(active.iter().map(|(_, edge)| edge.record(row))))
        });

        row += 1;
        active.retain_mut(|(stepper, edge)| {
            stepper.step();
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
