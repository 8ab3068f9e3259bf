//! The edge fill: for each edge, in any order, invert everything to the right of its crossings.
//!
//! It needs no sorting and no lists, but touches a pixel once for every edge on its left.
//!
//! ```
//! # use std::collections::BTreeSet;
//! # use isopix::FillRule::EvenOdd;
//! # use isopix::classic::{Clip, FillAlgorithm, Pixel, Polygon, Shape};
//! /// Fills a polygon that lies within 16 × 16 pixels, by the even-odd rule.
//! fn edge_fill(vertices: &[Pixel]) -> BTreeSet<Pixel> {
//!     let mut pixels = BTreeSet::new();
//!     for (i, &from) in vertices.iter().enumerate() {
//!         let to = vertices[(i + 1) % vertices.len()];
//!         let ([x0, y0], [x1, y1]) = if from[1] < to[1] { (from, to) } else { (to, from) };
//!         for y in y0..y1 {
//!             let crossing = x0 + (((y - y0) * (x1 - x0)) as f64 / (y1 - y0) as f64).ceil() as i32;
//!             for x in crossing..16 {
//!                 if !pixels.remove(&[x, y]) {
//!                     pixels.insert([x, y]);
//!                 }
//!             }
//!         }
//!     }
//!     pixels
//! }
//!
//! # let mut random = fastrand::Rng::with_seed(1);
//! for _ in 0..200 {
//!     let vertices = [(); 7].map(|()| [random.i32(0..16), random.i32(0..16)]);
//!     let real = Polygon::new([vertices]).rule(EvenOdd).algorithm(FillAlgorithm::EdgeFill);
//!     assert_eq!(edge_fill(&vertices), BTreeSet::from_iter(real.pixels(Clip::ALL)));
//! }
//! ```
//!
//! The code below counts windings instead of inverting, so that it serves both fill rules.

use std::ops::Range;

use super::job::Job;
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
