//! The fence fill: for each edge, invert what lies between its crossings and a vertical fence.
//!
//! A fence near the middle about halves the work of the edge fill.
//!
//! ```
//! # use std::collections::BTreeSet;
//! # use isopix::FillRule::EvenOdd;
//! # use isopix::classic::{Clip, FillAlgorithm, Pixel, Polygon, Shape};
//! /// Fills a polygon that lies within 16 × 16 pixels, by the even-odd rule.
//! fn fence_fill(vertices: &[Pixel]) -> BTreeSet<Pixel> {
//!     let mut pixels = BTreeSet::new();
//!     let fence = vertices[0][0];
//!     for (i, &from) in vertices.iter().enumerate() {
//!         let to = vertices[(i + 1) % vertices.len()];
//!         let ([x0, y0], [x1, y1]) = if from[1] < to[1] { (from, to) } else { (to, from) };
//!         for y in y0..y1 {
//!             let crossing = x0 + (((y - y0) * (x1 - x0)) as f64 / (y1 - y0) as f64).ceil() as i32;
//!             for x in crossing.min(fence)..crossing.max(fence) {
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
//!     let real = Polygon::new([vertices]).rule(EvenOdd).algorithm(FillAlgorithm::Fence);
//!     assert_eq!(fence_fill(&vertices), BTreeSet::from_iter(real.pixels(Clip::ALL)));
//! }
//! ```
//!
//! The code below puts the fence through the vertex nearest the middle, and counts windings instead of
//! inverting. The directions on a scanline sum to zero. So right of the fence, an edge can subtract its
//! direction from the samples on its left instead of adding it to those on its right.

use std::ops::Range;

use super::job::Job;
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
