//! Follows the visible part of a line in any octant.
//!
//! The algorithms see only the first octant, where dx ≥ dy ≥ 0. Clipping solves for the first and
//! the last visible step, and gives the algorithm the state that it would have reached there.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::bresenham::Bresenham;
use super::dda::Dda;
use super::midpoint::Midpoint;
use super::segment::{Line, LineAlgorithm, Ties};
use super::slope::Slope;
use crate::classic::Clip;
use crate::classic::grid::WidePixel;
use crate::classic::raster::Raster;
use crate::classic::trace::Variable;

#[derive(Clone)]
enum Method {
    Dda(Dda),
    Midpoint(Midpoint),
    Bresenham(Bresenham),
}

/// The visible pixels of a line, from its start to its end.
#[derive(Clone)]
pub(super) struct LineStepper {
    pub slope: Slope,
    pub steep: bool,
    /// The steps still to come; `pixel` belongs to the first of them.
    pub steps: Range<i64>,
    pub pixel: WidePixel,
    start: WidePixel,
    pub straight: WidePixel,
    pub diagonal: WidePixel,
    method: Method,
}

impl LineStepper {
    #[inline(always)]
    pub fn new(line: &Line, clip: Clip) -> Self {
        let [start, end] = [line.from, line.to].map(|pixel| pixel.map(i64::from));
        let extent = [0, 1].map(|axis| (end[axis] - start[axis]).abs());
        let diagonal = [0, 1].map(|axis| if end[axis] < start[axis] { -1 } else { 1 });
        let steep = extent[1] > extent[0];
        // A line that is drawn from right to left breaks ties the other way, so that A→B equals B→A.
        let tie = i64::from((end[0] < start[0]) != (line.ties == Ties::Step));
        let slope = Slope { dx: extent[0].max(extent[1]), dy: extent[0].min(extent[1]), tie };

        let steps = if clip.holds(start) && clip.holds(end) {
            0..slope.dx + 1
        } else {
            let visible_offsets = |axis: usize| match diagonal[axis] {
                1 => clip.min[axis] - start[axis]..clip.max[axis] - start[axis] + 1,
                _ => start[axis] - clip.max[axis]..start[axis] - clip.min[axis] + 1,
            };
            let [columns, rows] = [visible_offsets(0), visible_offsets(1)];
            if steep { slope.steps_within(rows, columns) } else { slope.steps_within(columns, rows) }
        };

        let first = if steps.is_empty() { 0 } else { steps.start };
        let straight = if steep { [0, diagonal[1]] } else { [diagonal[0], 0] };
        let rise = slope.rise(first);
        let pixel = [0, 1].map(|axis| start[axis] + (first - rise) * straight[axis] + rise * diagonal[axis]);
        let method = match line.algorithm {
            LineAlgorithm::Dda => Method::Dda(Dda::at(slope, first)),
            LineAlgorithm::Midpoint => Method::Midpoint(Midpoint::at(slope, first)),
            LineAlgorithm::Bresenham => Method::Bresenham(Bresenham::at(slope, first)),
        };
        Self { slope, steep, steps, pixel, start, straight, diagonal, method }
    }

    #[inline]
    pub fn advance(&mut self) {
        let is_diagonal = match &mut self.method {
            Method::Dda(dda) => dda.advance(self.slope),
            Method::Midpoint(midpoint) => midpoint.advance(self.slope),
            Method::Bresenham(bresenham) => bresenham.advance(self.slope),
        };
        let [x, y] = if is_diagonal { self.diagonal } else { self.straight };
        self.pixel = [self.pixel[0] + x, self.pixel[1] + y];
        self.steps.start += 1;
    }

    /// Sets the pixels still to come, moving through the image's memory instead of its coordinates.
    #[inline(always)]
    pub fn paint<P: image::Pixel>(self, raster: Raster<P>, color: P) {
        match self.method.clone() {
            Method::Dda(mut dda) => self.paint_by(|slope| dda.advance(slope), raster, color),
            Method::Midpoint(mut midpoint) => self.paint_by(|slope| midpoint.advance(slope), raster, color),
            Method::Bresenham(mut bresenham) => {
                self.paint_by(|slope| bresenham.advance(slope), raster, color)
            }
        }
    }

    #[inline(always)]
    fn paint_by<P: image::Pixel>(
        self,
        mut advance: impl FnMut(Slope) -> bool,
        mut raster: Raster<P>,
        color: P,
    ) {
        if self.steps.is_empty() {
            return;
        }
        let (straight, diagonal) = (raster.offset(self.straight), raster.offset(self.diagonal));
        let mut offset = raster.offset(self.pixel);
        for _ in self.steps {
            raster.set_at(offset, color);
            // On most slopes the processor cannot predict this choice, so it is made without a branch.
            offset += select_unpredictable(advance(self.slope), diagonal, straight);
        }
    }

    pub fn variables(&self) -> Vec<Variable> {
        let (name, minor) = if self.steep { ("true x", 0) } else { ("true y", 1) };
        match &self.method {
            Method::Dda(dda) => vec![dda.variable(self.slope, name, self.start[minor], self.diagonal[minor])],
            Method::Midpoint(midpoint) => vec![midpoint.variable()],
            Method::Bresenham(bresenham) => bresenham.variables(self.slope),
        }
    }
}

impl Iterator for LineStepper {
    type Item = WidePixel;

    #[inline]
    fn next(&mut self) -> Option<WidePixel> {
        let pixel = (!self.steps.is_empty()).then_some(self.pixel)?;
        self.advance();
        Some(pixel)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.steps.size_hint()
    }
}
