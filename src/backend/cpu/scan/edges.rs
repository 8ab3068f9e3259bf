//! A run's edges in vectors.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{i32x8, mask32x8};

use super::Shape;
use crate::backend::cpu::lanes::LaneSet;
use crate::geometry::{Run, SUBPIXEL_BITS, Subpixels};

pub(super) const LANES: usize = 8;
/// Within a run shorter than this on both axes, `f64` and a small bias give exact quotients: see
/// `docs/exactness.md`.
pub(super) const SHORT_RUN: Subpixels = 1 << 21;

/// The indices of a run's first vertices, a vector's worth at a time.
#[inline(always)]
pub(super) fn by_vectors(run: &Run) -> impl Iterator<Item = Range<usize>> {
    let (first, end) = (run.first as usize, (run.first + run.edges) as usize);
    (0..(run.edges as usize).div_ceil(LANES))
        .map(move |index| first + index * LANES..end.min(first + (index + 1) * LANES))
}

/// Each end is x and y from the top left corner of the shape's first cell.
#[derive(Clone, Copy)]
pub(super) struct EdgeLanes<S: Simd> {
    pub from: [i32x8<S>; 2],
    pub to: [i32x8<S>; 2],
    count: usize,
}

impl<S: Simd> EdgeLanes<S> {
    #[inline(always)]
    pub fn load(simd: S, shape: &Shape, indices: Range<usize>) -> Self {
        // Nine vertices give eight edges: the same memory is read twice, one place apart. Lanes past the
        // run's end hold other vertices, and `lanes_where` leaves them out.
        let vertices = indices.start..indices.start + LANES + 1;
        let (xs, ys) = (&shape.outlines.xs[vertices.clone()], &shape.outlines.ys[vertices]);
        let (left, top) = (shape.left(), shape.band.top << SUBPIXEL_BITS);
        Self {
            from: [i32x8::from_slice(simd, &xs[..LANES]) - left, i32x8::from_slice(simd, &ys[..LANES]) - top],
            to: [i32x8::from_slice(simd, &xs[1..]) - left, i32x8::from_slice(simd, &ys[1..]) - top],
            count: indices.end - indices.start,
        }
    }

    #[inline(always)]
    pub fn lanes_where(&self, condition: mask32x8<S>) -> LaneSet {
        LaneSet(condition.to_bitmask() as u32 & ((1 << self.count) - 1))
    }

    #[inline(always)]
    pub fn lane(&self, lane: usize) -> [[Subpixels; 2]; 2] {
        [[self.from[0][lane], self.from[1][lane]], [self.to[0][lane], self.to[1][lane]]]
    }
}
