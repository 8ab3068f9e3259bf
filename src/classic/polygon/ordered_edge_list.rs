//! The ordered edge list: collect the crossings of all scanlines, sort them once by (y, x), pair and fill.
//!
//! ```
//! # use std::collections::BTreeSet;
//! # use isopix::FillRule::EvenOdd;
//! # use isopix::classic::{Clip, FillAlgorithm, Pixel, Polygon, Shape};
//! /// Fills a polygon that lies within 16 × 16 pixels, by the even-odd rule.
//! fn ordered_edge_list(vertices: &[Pixel]) -> BTreeSet<Pixel> {
//!     let mut crossings = Vec::new();
//!     for (i, &from) in vertices.iter().enumerate() {
//!         let to = vertices[(i + 1) % vertices.len()];
//!         let ([x0, y0], [x1, y1]) = if from[1] < to[1] { (from, to) } else { (to, from) };
//!         for y in y0..y1 {
//!             let x = x0 + (((y - y0) * (x1 - x0)) as f64 / (y1 - y0) as f64).ceil() as i32;
//!             crossings.push((y, x));
//!         }
//!     }
//!     crossings.sort();
//!     let mut pixels = BTreeSet::new();
//!     for pair in crossings.chunks(2) {
//!         let ((y, left), (_, right)) = (pair[0], pair[1]);
//!         pixels.extend((left..right).map(|x| [x, y]));
//!     }
//!     pixels
//! }
//!
//! # let mut random = fastrand::Rng::with_seed(1);
//! for _ in 0..200 {
//!     let vertices = [(); 7].map(|()| [random.i32(0..16), random.i32(0..16)]);
//!     let real = Polygon::new([vertices]).rule(EvenOdd).algorithm(FillAlgorithm::OrderedEdgeList);
//!     assert_eq!(ordered_edge_list(&vertices), BTreeSet::from_iter(real.pixels(Clip::ALL)));
//! }
//! ```
//!
//! The code below sums the directions of the crossings, so that it serves both fill rules.
//! The list holds every crossing, so a polygon that has too many is filled in bands of scanlines.

use std::ops::Range;

use super::edge::Crossing;
use super::job::Job;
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
