//! Transforming, confining and snapping polygons, and counting them against the limit.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, i32x16};
use kurbo::{Affine, Point, Rect};

use super::runs::{Outlines, RUN_EDGES, Run};
use crate::geometry::fault::{Fault, check_finite};
use crate::geometry::guard_box;
use crate::geometry::rect::PixelRect;
use crate::geometry::units::{GUARD_PIXELS, SUBPIXEL_BITS, SUBPIXELS_PER_PIXEL, Subpixels, TO_LOW_BITS};

/// Segments that a writer may make before it reports them to the shared budget.
const UNREPORTED_SEGMENTS: usize = 1 << 16;

/// The limit on a frame's segments, shared by all threads that outline its shapes.
pub(crate) struct SegmentBudget {
    limit: u64,
    used: AtomicU64,
}

impl SegmentBudget {
    pub fn new(limit: u64) -> Self {
        // Vertices are indexed by `u32`.
        Self { limit: limit.min(1 << 31), used: AtomicU64::new(0) }
    }

    pub fn limit(&self) -> u64 {
        self.limit
    }
}

/// Buffers that the flattener reuses from shape to shape, and from frame to frame.
#[derive(Default)]
pub(crate) struct WriterScratch {
    pub(in crate::geometry) polygon: Vec<Point>,
    pub(super) long_curve: Vec<Point>,
    /// At the index of each curve's first control point, the chords that it needs.
    pub(super) chords: Vec<f64>,
}

/// Transforms, confines and snaps polygons into [`Outlines`], shape by shape.
pub(crate) struct OutlineWriter<'a> {
    pub(super) outlines: &'a mut Outlines,
    budget: &'a SegmentBudget,
    canvas: PixelRect,
    pub(super) level: Level,
    pub(super) vertices: usize,
    unreported: usize,
    shape_first_run: usize,
    shape_bounds: PixelRect,
    pub(in crate::geometry) scratch: &'a mut WriterScratch,
}

impl<'a> OutlineWriter<'a> {
    /// Replaces what `outlines` holds.
    pub fn new(
        outlines: &'a mut Outlines,
        scratch: &'a mut WriterScratch,
        canvas: PixelRect,
        budget: &'a SegmentBudget,
        level: Level,
    ) -> Self {
        outlines.runs.clear();
        Self {
            outlines,
            budget,
            canvas,
            level,
            vertices: 0,
            unreported: 0,
            shape_first_run: 0,
            shape_bounds: PixelRect::EMPTY,
            scratch,
        }
    }

    pub fn canvas(&self) -> Rect {
        Rect::new(0.0, 0.0, self.canvas.right.into(), self.canvas.bottom.into())
    }

    /// Fails if so many more segments would pass the limit.
    #[inline]
    pub fn check_room(&self, segments: f64) -> Result<(), Fault> {
        let used = self.budget.used.load(Ordering::Relaxed) + self.unreported as u64;
        let total = used as f64 + segments;
        if total > self.budget.limit as f64 { Err(Fault::TooManySegments(total as u64)) } else { Ok(()) }
    }

    /// Counts this writer's segments against the budget.
    pub fn report(&mut self) -> Result<(), Fault> {
        self.budget.used.fetch_add(std::mem::take(&mut self.unreported) as u64, Ordering::Relaxed);
        self.check_room(0.0)
    }

    /// Ends a shape, and gives its runs and the pixels of the canvas that it may touch.
    #[inline]
    pub fn finish_shape(&mut self) -> (Range<u32>, PixelRect) {
        let first = std::mem::replace(&mut self.shape_first_run, self.outlines.runs.len());
        (first as u32..self.shape_first_run as u32, std::mem::take(&mut self.shape_bounds))
    }

    /// Adds a polygon to the current shape, unless it is out of view.
    pub fn add_polygon(&mut self, polygon: &[Point], to_pixels: Affine) -> Result<(), Fault> {
        if !dispatch!(self.level, simd => self.add_if_within_guard_box(simd, polygon, to_pixels)) {
            let in_pixels: Vec<Point> = polygon.iter().map(|&point| to_pixels * point).collect();
            check_finite(&in_pixels)?;
            let confined = guard_box::confine(&in_pixels);
            dispatch!(Level::baseline(), simd => self.add_if_within_guard_box(simd, &confined, Affine::IDENTITY));
        }
        self.count_segments(polygon.len())
    }

    /// Counts the segments of an earlier shape that is drawn once more.
    #[inline]
    pub fn count_again(&mut self, runs: &Range<u32>) -> Result<(), Fault> {
        let runs = &self.outlines.runs[runs.start as usize..runs.end as usize];
        self.count_segments(runs.iter().map(|run| run.edges as usize).sum())
    }

    #[inline]
    pub(in crate::geometry) fn count_segments(&mut self, segments: usize) -> Result<(), Fault> {
        self.unreported += segments;
        if self.unreported > UNREPORTED_SEGMENTS { self.report() } else { Ok(()) }
    }

    #[inline(always)]
    fn add_if_within_guard_box<S: Simd>(&mut self, simd: S, polygon: &[Point], to_pixels: Affine) -> bool {
        let (first, count) = (self.vertices, polygon.len());
        self.outlines.make_room(first + count);
        let Outlines { xs, ys, .. } = self.outlines;
        let (xs, ys) = (&mut xs[first..=first + count], &mut ys[first..=first + count]);
        let mut within = true;
        for ((&point, x), y) in polygon.iter().zip(xs.iter_mut()).zip(ys.iter_mut()) {
            let point = to_pixels * point;
            within &= (point.x.abs() <= GUARD_PIXELS.into()) & (point.y.abs() <= GUARD_PIXELS.into());
            (*x, *y) = (snap(point.x), snap(point.y));
        }
        if within {
            self.close_polygon(simd, count);
        }
        within
    }

    /// Makes a polygon of the vertices after the last one.
    #[inline(always)]
    pub(super) fn close_polygon<S: Simd>(&mut self, simd: S, count: usize) {
        if count >= 3 {
            let vertices = self.vertices..=self.vertices + count;
            let (xs, ys) = (&mut self.outlines.xs[vertices.clone()], &mut self.outlines.ys[vertices]);
            let is_closed = (xs[count - 1], ys[count - 1]) == (xs[0], ys[0]);
            (xs[count], ys[count]) = (xs[0], ys[0]);
            self.add_runs(simd, count - usize::from(is_closed));
        }
    }

    /// Groups the edges after the last polygon into runs, and keeps them if they reach the canvas.
    #[inline(always)]
    fn add_runs<S: Simd>(&mut self, simd: S, edge_count: usize) {
        let Outlines { xs, ys, runs } = self.outlines;
        let (runs_before, end) = (runs.len(), self.vertices + edge_count);
        let (mut left, mut top, mut right, mut bottom) = (i32::MAX, i32::MAX, i32::MIN, i32::MIN);
        for first in (self.vertices..end).step_by(RUN_EDGES) {
            let edges = RUN_EDGES.min(end - first);
            let (min_x, max_x) = extent(simd, &xs[first..], edges);
            let (min_y, max_y) = extent(simd, &ys[first..], edges);
            runs.push(Run { first: first as u32, edges: edges as u32, min_x, min_y, max_x, max_y });
            (left, top, right, bottom) =
                (left.min(min_x), top.min(min_y), right.max(max_x), bottom.max(max_y));
        }
        let round_up = |value: Subpixels| (value + SUBPIXELS_PER_PIXEL - 1) >> SUBPIXEL_BITS;
        let bounds = self.canvas.intersect(PixelRect {
            left: left >> SUBPIXEL_BITS,
            top: top >> SUBPIXEL_BITS,
            right: round_up(right),
            bottom: round_up(bottom),
        });
        if bounds.is_empty() {
            runs.truncate(runs_before);
        } else {
            self.vertices = end + 1;
            self.shape_bounds = self.shape_bounds.union(bounds);
        }
    }
}

/// The least and greatest of a run's coordinates.
#[inline(always)]
fn extent<S: Simd>(simd: S, values: &[Subpixels], edges: usize) -> (Subpixels, Subpixels) {
    // Lanes past the run's end hold other vertices, so they are replaced by the run's first.
    let start = i32x16::splat(simd, values[0]);
    let is_in_run = i32x16::from_fn(
        simd,
        #[inline(always)]
        |lane| lane as i32,
    )
    .simd_lt(edges as i32);
    let ends = is_in_run.select(i32x16::from_slice(simd, &values[1..=RUN_EDGES]), start);
    (ends.min(start).reduce_min(), ends.max(start).reduce_max())
}

/// `floor(256·pixels + 0.5)` for a coordinate in the guard box.
#[inline(always)]
pub(super) fn snap(pixels: f64) -> Subpixels {
    ((pixels * f64::from(SUBPIXELS_PER_PIXEL) + 0.5).floor() + TO_LOW_BITS).to_bits() as Subpixels
}
