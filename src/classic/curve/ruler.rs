//! Counts the pixels along a curve without walking it, so that a clip cannot shift a style's dashes.
//!
//! From its vertex a curve is flat, and takes one pixel a column; after its turn it is steep, and
//! takes one pixel a row.

use super::symmetry::Symmetry;
use crate::classic::grid::WidePixel;
use crate::classic::pen::OutlinePixel;

#[derive(Clone, Copy)]
pub(crate) struct Ruler {
    /// The arc's y where x is 0.
    vertex_y: i64,
    /// How many columns and rows from the vertex the slope reaches 1.
    turn: WidePixel,
    closed: bool,
}

impl Ruler {
    /// Counts clockwise from the top.
    pub fn of_ellipse(radii: [u32; 2]) -> Self {
        let [a, b] = radii.map(f64::from);
        let diagonal = (a * a + b * b).sqrt().max(1.0);
        let [x, y] = [a, b].map(|radius| (radius * radius / diagonal).round() as i64);
        Self { vertex_y: b as i64, turn: [x, b as i64 - y], closed: true }
    }

    /// Counts through the vertex.
    pub fn of_branch(vertex_y: i64, turn: WidePixel) -> Self {
        Self { vertex_y, turn, closed: false }
    }

    pub(super) fn locate(self, symmetry: Symmetry, pixel: WidePixel) -> OutlinePixel {
        let [x, y] = [0, 1].map(|axis| pixel[axis] - symmetry.center[axis]);
        let [x, y] = if symmetry.is_transposed() { [y, x] } else { [x, y] };
        let rows_past_turn = (y.abs() - self.vertex_y).abs() - self.turn[1];
        let steep = rows_past_turn > 0;
        let from_vertex = if steep { self.turn[0] + rows_past_turn } else { x.abs() };
        let half = 2 * (self.turn[0] + self.vertex_y - self.turn[1]);
        let position = match (self.closed, x >= 0, y <= 0) {
            (false, true, _) | (true, true, true) => from_vertex,
            (false, false, _) => -from_vertex,
            (true, true, false) => half - from_vertex,
            (true, false, false) => half + from_vertex,
            (true, false, true) => 2 * half - from_vertex,
        };
        OutlinePixel { pixel, position, steep: steep != symmetry.is_transposed() }
    }
}
