//! The edge-flag fill: flag every crossing, then sweep each scanline, turning on and off at the flags.
//!
//! Each pixel is visited once, however many edges there are.
//!
//! ```
//! # use std::collections::BTreeSet;
//! # use isopix::FillRule::EvenOdd;
//! # use isopix::classic::{Clip, FillAlgorithm, Pixel, Polygon, Shape};
//! /// Fills a polygon that lies within 16 × 16 pixels, by the even-odd rule.
//! fn edge_flag(vertices: &[Pixel]) -> BTreeSet<Pixel> {
//!     let mut flags = [[false; 16]; 16];
//!     for (i, &from) in vertices.iter().enumerate() {
//!         let to = vertices[(i + 1) % vertices.len()];
//!         let ([x0, y0], [x1, y1]) = if from[1] < to[1] { (from, to) } else { (to, from) };
//!         for y in y0..y1 {
//!             let x = x0 + (((y - y0) * (x1 - x0)) as f64 / (y1 - y0) as f64).ceil() as i32;
//!             // Two crossings in one pixel cancel each other.
//!             flags[y as usize][x as usize] ^= true;
//!         }
//!     }
//!     let mut pixels = BTreeSet::new();
//!     for y in 0..16 {
//!         let mut inside = false;
//!         for x in 0..16 {
//!             inside ^= flags[y as usize][x as usize];
//!             if inside {
//!                 pixels.insert([x, y]);
//!             }
//!         }
//!     }
//!     pixels
//! }
//!
//! # let mut random = fastrand::Rng::with_seed(1);
//! for _ in 0..200 {
//!     let vertices = [(); 7].map(|()| [random.i32(0..16), random.i32(0..16)]);
//!     let real = Polygon::new([vertices]).rule(EvenOdd).algorithm(FillAlgorithm::EdgeFlag);
//!     assert_eq!(edge_flag(&vertices), BTreeSet::from_iter(real.pixels(Clip::ALL)));
//! }
//! ```
//!
//! The code below counts windings instead of inverting, so that it serves both fill rules.

use std::ops::Range;

use super::job::{Job, pixel_span};
use super::windings::{Windings, runs};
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
