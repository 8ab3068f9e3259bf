//! Flattening a filled contour that lies wholly in view, straight to snapped vertices.
//!
//! Nothing of it can be culled, be cut to the guard box or fail to be finite, so no curve is tested for
//! those. The vertices are those of `geometry::flatten`, by the same operations, four at a time.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f64x4, f64x8, i32x16};
use kurbo::{Affine, Point};

use super::writer::{OutlineWriter, snap};
use crate::geometry::cubic::{Cubic, MOST_CHORDS_PER_PIECE};
use crate::geometry::fault::Fault;
use crate::geometry::flatten::flatten;
use crate::geometry::path::Contour;
use crate::geometry::units::{FLATTEN_TOLERANCE, SUBPIXELS_PER_PIXEL, TO_LOW_BITS};
use crate::geometry::viewport::Viewport;

const LANES: usize = 4;

impl OutlineWriter<'_> {
    /// Returns false, and adds nothing, unless all of the contour's points are in view.
    pub(in crate::geometry) fn add_contour_in_view(
        &mut self,
        contour: Contour,
        to_pixels: Affine,
    ) -> Result<bool, Fault> {
        let mut points = std::mem::take(&mut self.scratch.polygon);
        let result =
            dispatch!(self.level, simd => self.flatten_in_view(simd, contour, to_pixels, &mut points));
        self.scratch.polygon = points;
        result
    }

    #[inline(always)]
    fn flatten_in_view<S: Simd>(
        &mut self,
        simd: S,
        contour: Contour,
        to_pixels: Affine,
        points: &mut Vec<Point>,
    ) -> Result<bool, Fault> {
        let viewport = Viewport::new(self.canvas(), Affine::IDENTITY, 0.0);
        points.resize(contour.points.len(), Point::ZERO);
        let mut is_in_view = true;
        for (moved, &point) in points.iter_mut().zip(contour.points) {
            *moved = to_pixels * point;
            is_in_view &= viewport.holds_pixel_place(*moved);
        }
        if !is_in_view {
            return Ok(false);
        }
        // A curve's chords take two roots and a division to count. In a loop of their own, the processor
        // works on several curves at once, instead of waiting for each before it can flatten it.
        let curve_at = |index: usize| {
            points[index.max(1) - 1..]
                .first_chunk()
                .filter(|_| contour.is_control[index])
                .map(|&curve| Cubic(curve))
        };
        self.scratch.chords.resize(self.scratch.chords.len().max(points.len()), 0.0);
        let mut next = 0;
        while next < points.len() {
            if let Some(curve) = curve_at(next) {
                // In view, that is the same number from either end.
                self.scratch.chords[next] = curve.chords_needed(FLATTEN_TOLERANCE);
                next += 2;
            }
            next += 1;
        }
        let (mut end, mut next) = (self.vertices, 0);
        while next < points.len() {
            if let Some(curve) = curve_at(next) {
                end = self.add_inner_vertices(simd, curve, self.scratch.chords[next], &viewport, end)?;
                next += 2;
            }
            end = self.add_vertex(points[next], end);
            next += 1;
        }
        if contour.closed {
            end = self.add_vertex(points[0], end);
        }
        let count = end - self.vertices;
        self.close_polygon(simd, count);
        self.count_segments(count).map(|()| true)
    }

    /// Each of these writes from the index `end` on, and gives the new end.
    #[inline(always)]
    fn add_vertex(&mut self, point: Point, end: usize) -> usize {
        self.outlines.make_room(end + 1);
        (self.outlines.xs[end], self.outlines.ys[end]) = (snap(point.x), snap(point.y));
        end + 1
    }

    #[inline(always)]
    fn add_inner_vertices<S: Simd>(
        &mut self,
        simd: S,
        curve: Cubic,
        needed: f64,
        viewport: &Viewport,
        end: usize,
    ) -> Result<usize, Fault> {
        let backwards = curve.is_walked_backwards();
        let walked = std::hint::select_unpredictable(backwards, curve.reversed(), curve);
        if needed > MOST_CHORDS_PER_PIECE {
            return self.add_long_curve(curve, viewport, end);
        }
        // One fewer than the chords.
        let count = needed as u32 as usize;
        self.outlines.make_room(end + count + LANES);
        let chords = f64::from(needed as u32 + 1);
        // The vertices are written in the curve's own order, whichever way it is walked.
        let (first, onwards) = std::hint::select_unpredictable(backwards, (chords - 1.0, -1.0), (1.0, 1.0));
        let mut indices = f64x8::load_array(simd, [0.0, 1.0, 2.0, 3.0, 0.0, 1.0, 2.0, 3.0]) * onwards + first;
        let [linear, square, cube] = walked.coefficients();
        let [start, linear, square, cube] =
            [both(simd, walked.0[0].to_vec2()), both(simd, linear), both(simd, square), both(simd, cube)];
        let (step, mut at) = (1.0 / chords, end);
        loop {
            let t = indices * step;
            let places = start + (linear + (square + cube * t) * t) * t;
            let snapped = (places * f64::from(SUBPIXELS_PER_PIXEL) + 0.5).floor() + TO_LOW_BITS;
            // The numbers are in the low halves of the eight lanes: four xs, then four ys.
            let (low, high) = snapped.bitcast::<i32x16<S>>().split();
            let (xs, ys) = low.unzip_low(high).split();
            xs.store_slice(&mut self.outlines.xs[at..at + LANES]);
            ys.store_slice(&mut self.outlines.ys[at..at + LANES]);
            (indices, at) = (indices + onwards * LANES as f64, at + LANES);
            if at >= end + count {
                return Ok(end + count);
            }
        }
    }

    /// It is cut into pieces first.
    #[inline(never)]
    fn add_long_curve(&mut self, curve: Cubic, viewport: &Viewport, end: usize) -> Result<usize, Fault> {
        let mut vertices = std::mem::take(&mut self.scratch.long_curve);
        vertices.clear();
        flatten(curve, viewport, &mut vertices)?;
        self.check_room((end - self.vertices + vertices.len()) as f64)?;
        let end =
            vertices[..vertices.len() - 1].iter().fold(end, |end, &vertex| self.add_vertex(vertex, end));
        self.scratch.long_curve = vertices;
        Ok(end)
    }
}

/// x in the first four lanes, and y in the rest.
#[inline(always)]
fn both<S: Simd>(simd: S, vector: kurbo::Vec2) -> f64x8<S> {
    f64x4::splat(simd, vector.x).combine(f64x4::splat(simd, vector.y))
}
