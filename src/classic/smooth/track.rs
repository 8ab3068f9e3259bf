//! A smooth line turned into the first octant, where it runs from (0, 0) to (dx, dy) with dx ≥ dy ≥ 0.

use std::ops::RangeInclusive;

use crate::classic::grid::{WidePixel, narrow};
use crate::classic::trace::{Number, Variable};
use crate::classic::{Clip, Pixel};

#[derive(Clone, Copy)]
pub(super) struct Track {
    /// At least 1: a line of no length counts as level.
    pub dx: i64,
    pub dy: i64,
    /// The last column, which is `dx` unless the line has no length.
    pub end: i64,
    /// √(dx² + dy²).
    pub length: f64,
    /// Whether later rows have smaller coordinates on the canvas.
    pub rows_run_backwards: bool,
    start: WidePixel,
    signs: [i64; 2],
    steep: bool,
    /// The clip, in the octant's columns and rows.
    window: Clip,
}

impl Track {
    pub fn new(from: Pixel, to: Pixel, clip: Clip) -> Self {
        let [start, stop] = [from, to].map(|pixel| pixel.map(i64::from));
        let signs = [0, 1].map(|axis| if stop[axis] < start[axis] { -1 } else { 1 });
        let extent = [0, 1].map(|axis| (stop[axis] - start[axis]).abs());
        let steep = extent[1] > extent[0];
        let axes = if steep { [1, 0] } else { [0, 1] };
        let sides = axes.map(|axis| match signs[axis] {
            1 => [clip.min[axis] - start[axis], clip.max[axis] - start[axis]],
            _ => [start[axis] - clip.max[axis], start[axis] - clip.min[axis]],
        });
        let window = Clip { min: sides.map(|side| side[0]), max: sides.map(|side| side[1]) };
        let [end, dy] = axes.map(|axis| extent[axis]);
        let dx = end.max(1);
        let length = ((i128::from(dx).pow(2) + i128::from(dy).pow(2)) as f64).sqrt();
        Self { dx, dy, end, length, rows_run_backwards: signs[axes[1]] < 0, start, signs, steep, window }
    }

    /// The columns, up to `overhang` past the ends, where the line comes within `rows` of the clip.
    pub fn columns(&self, overhang: i64, rows: i64) -> RangeInclusive<i64> {
        let (first, last) = (self.window.min[0].max(-overhang), self.window.max[0].min(self.end + overhang));
        let [low, high] = [self.window.min[1] - rows - 1, self.window.max[1] + rows + 1];
        let column_at = |row: i64| match self.dy {
            0 => {
                if row < 0 {
                    first - 1
                } else {
                    last + 1
                }
            }
            dy => {
                let column = (i128::from(row) * i128::from(self.dx)).div_euclid(dy.into());
                column.min((last + 1).into()).max((first - 1).into()) as i64
            }
        };
        first.max(column_at(low))..=last.min(column_at(high))
    }

    /// The visible rows within `reach` of one.
    pub fn rows_about(&self, row: i64, reach: i64) -> RangeInclusive<i64> {
        (row - reach).max(self.window.min[1])..=(row + reach).min(self.window.max[1])
    }

    /// How many rows from its nearest pixel a column comes within a distance of the line.
    pub fn rows_within(&self, distance: f64) -> i64 {
        (distance * self.length / self.dx as f64 + 0.5) as i64
    }

    /// The true line's height at a column, as a whole number of rows and a remainder of `dx`.
    pub fn height_at(&self, column: i64) -> (i64, i64) {
        let (product, dx) = (i128::from(column) * i128::from(self.dy), i128::from(self.dx));
        (product.div_euclid(dx) as i64, product.rem_euclid(dx) as i64)
    }

    pub fn visible_pixel(&self, at @ [column, row]: [i64; 2]) -> Option<Pixel> {
        let offset = if self.steep { [row, column] } else { at };
        let pixel = [0, 1].map(|axis| self.start[axis] + self.signs[axis] * offset[axis]);
        self.window.holds(at).then(|| narrow(pixel))
    }
}

/// Takes the weights that an algorithm finds in the first octant.
pub(super) trait Weights {
    /// `state` gives the pixel's distance from the line, and the algorithm's variables.
    fn put(&mut self, at: [i64; 2], weight: u8, state: impl FnOnce() -> (Number, Vec<Variable>));
}
