//! The x-scanline fill: for each scanline, intersect every edge, sort, pair and fill.
//!
//! Nothing is remembered from one scanline to the next, so it costs scanlines × edges.
//!
//! ```
//! # use std::collections::BTreeSet;
//! # use isopix::FillRule::EvenOdd;
//! # use isopix::classic::{Clip, FillAlgorithm, Pixel, Polygon, Shape};
//! /// Fills a polygon that lies within 16 × 16 pixels, by the even-odd rule.
//! fn x_scanline(vertices: &[Pixel]) -> BTreeSet<Pixel> {
//!     let mut pixels = BTreeSet::new();
//!     for y in 0..16 {
//!         let mut crossings = Vec::new();
//!         for (i, &from) in vertices.iter().enumerate() {
//!             let to = vertices[(i + 1) % vertices.len()];
//!             let ([x0, y0], [x1, y1]) = if from[1] < to[1] { (from, to) } else { (to, from) };
//!             // An edge leaves out its last scanline, so that a crossing at a vertex is not counted twice.
//!             if y0 <= y && y < y1 {
//!                 crossings.push(x0 + (((y - y0) * (x1 - x0)) as f64 / (y1 - y0) as f64).ceil() as i32);
//!             }
//!         }
//!         crossings.sort();
//!         for pair in crossings.chunks(2) {
//!             pixels.extend((pair[0]..pair[1]).map(|x| [x, y]));
//!         }
//!     }
//!     pixels
//! }
//!
//! # let mut random = fastrand::Rng::with_seed(1);
//! for _ in 0..200 {
//!     let vertices = [(); 7].map(|()| [random.i32(0..16), random.i32(0..16)]);
//!     let real = Polygon::new([vertices]).rule(EvenOdd).algorithm(FillAlgorithm::XScanline);
//!     assert_eq!(x_scanline(&vertices), BTreeSet::from_iter(real.pixels(Clip::ALL)));
//! }
//! ```
//!
//! The code below sums the directions of the crossings, so that it serves both fill rules.

use std::ops::Range;

use super::job::Job;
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
