//! The parabola y = h·(x/w)² for |x| ≤ w, as hx² − w²y = 0. Its slope is 1 at x = w²/2h.

use super::midpoint::Branch;
use super::{Opening, branch_is_a_curve};
use crate::classic::Pixel;
use crate::classic::curve::Symmetry;

/// An arc of a parabola, one pixel thin and symmetric about its axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parabola {
    vertex: Pixel,
    extent: [u32; 2],
    opening: Opening,
}

impl Parabola {
    /// The arc whose two ends lie `extent` columns and rows from its vertex.
    pub fn new(vertex: Pixel, extent: [u32; 2], opening: Opening) -> Self {
        Self { vertex, extent, opening }
    }

    fn mirrors(&self) -> Symmetry {
        self.opening.symmetry(self.vertex, false)
    }

    fn branch(&self) -> Branch {
        let limit = self.opening.across_and_along(self.extent);
        let [width, height] = limit.map(i128::from);
        let last_flat_column =
            (width * width).checked_div(2 * height).map_or(i64::MAX, |column| column as i64);
        Branch { coefficients: [height, 0, width * width], last_flat_column, limit, vertex_y: 0 }
    }
}

branch_is_a_curve!(Parabola);
