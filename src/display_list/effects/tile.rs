//! Repeating a rectangle of an image.
//!
//! A short tile is made once and wrapped round. A long one may be far larger than the canvas, so each
//! of its copies that is seen is asked for by itself, and only where it is seen. Each axis
//! chooses for itself. Either way the tile is stretched by under a pixel to fill whole pixels, so
//! that no seam shows between its copies.

use std::ops::Range;

use kurbo::Rect;

use super::builder::Builder;
use super::grid::Grid;
use super::requests::Request;
use super::{Operation, View};
use crate::effect::{EdgeMode, Input};
use crate::geometry::{Axis, PixelRect};

/// In pixels.
pub(super) const LONGEST_WRAPPED: f64 = 1024.0;

pub(super) struct Tiling {
    /// Along each axis.
    copies: [Vec<TileCopy>; 2],
    modes: [EdgeMode; 2],
}

/// A copy of the tile, along one axis.
#[derive(Clone)]
struct TileCopy {
    scale: f64,
    offset: f64,
    wanted: Range<i32>,
}

impl Tiling {
    pub fn new(tile: Rect, grid: Grid, wanted: PixelRect) -> Self {
        let along = |axis: Axis, start: f64, length: f64| {
            let (scale, offset) = (grid.scale[axis as usize], grid.offset[axis as usize]);
            let (origin, period) = (start * scale + offset, length * scale);
            let fitted = |first: f64, end: f64, wanted: Range<i32>| {
                let scale = (end - first) / length;
                TileCopy { scale, offset: first - start * scale, wanted }
            };
            let round = |place: f64| (place + 0.5).floor();
            if !(period > 0.0 && period.is_finite() && origin.is_finite()) {
                return (Vec::new(), EdgeMode::None);
            }
            if period <= LONGEST_WRAPPED {
                let period = round(period).max(1.0);
                let first = round(origin).rem_euclid(period);
                return (
                    vec![fitted(first, first + period, first as i32..(first + period) as i32)],
                    EdgeMode::Wrap,
                );
            }
            let (span, origin) = (wanted.span(axis), origin % period);
            let lap = |place: i32| ((f64::from(place) - origin) / period).floor() as i32;
            let copies = (lap(span.start - 1)..=lap(span.end)).filter_map(|lap| {
                let [first, end] = [lap, lap + 1].map(|lap| round(origin + f64::from(lap) * period));
                let seen = span.start.max(first as i32)..span.end.min(end as i32);
                (!seen.is_empty()).then(|| fitted(first, end, seen))
            });
            (copies.collect(), EdgeMode::None)
        };
        let (across, down) = (along(Axis::X, tile.x0, tile.width()), along(Axis::Y, tile.y0, tile.height()));
        Self { copies: [across.0, down.0], modes: [across.1, down.1] }
    }

    pub fn copy_count(&self) -> u64 {
        self.copies[0].len() as u64 * self.copies[1].len() as u64
    }

    pub fn requests(&self, input: Input, grid: Grid) -> impl Iterator<Item = Request> {
        let pairs =
            self.copies[1].iter().flat_map(|row| self.copies[0].iter().map(move |column| [column, row]));
        pairs.map(move |copies| Request {
            input,
            grid: Grid {
                scale: copies.map(|copy| copy.scale),
                offset: copies.map(|copy| copy.offset),
                ..grid
            },
            rect: PixelRect::of_spans(copies.map(|copy| copy.wanted.clone())),
        })
    }

    /// Puts together the images that answer its requests.
    pub fn join(&self, builder: &mut Builder, copies: &[View]) -> View {
        let joined = join_in_pairs(builder, copies);
        match self.copies.each_ref().map(|copies| copies.first()) {
            [Some(column), Some(row)] if self.modes != [EdgeMode::None; 2] => {
                let rect = PixelRect::of_spans([column.wanted.clone(), row.wanted.clone()]);
                builder.apply(Operation::Extend { rect, modes: self.modes }, joined)
            }
            _ => joined,
        }
    }
}

/// In a balanced tree, a pixel is copied only a few times however many copies there are.
fn join_in_pairs(builder: &mut Builder, copies: &[View]) -> View {
    if copies.len() < 2 {
        return copies.first().copied().unwrap_or(View::TRANSPARENT);
    }
    let (first, second) = copies.split_at(copies.len() / 2);
    let halves = [join_in_pairs(builder, first), join_in_pairs(builder, second)];
    builder.over(halves)
}
