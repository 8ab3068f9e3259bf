//! Snapped polygons, in runs of edges.

use crate::geometry::units::Subpixels;

/// The most edges in a [`Run`]. The CPU path loads them eight at a time.
pub(crate) const RUN_EDGES: usize = 16;

/// Consecutive edges of a polygon, with their bounding box, so that they can be skipped together.
/// Edge `i` goes from vertex `first + i` to vertex `first + i + 1`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Run {
    pub first: u32,
    pub edges: u32,
    pub min_x: Subpixels,
    pub min_y: Subpixels,
    pub max_x: Subpixels,
    pub max_y: Subpixels,
}

impl Run {
    /// Whether its box is smaller on both axes than a power of two.
    #[inline(always)]
    pub fn is_shorter_than(&self, length: Subpixels) -> bool {
        // Neither side has a bit at or above `length` exactly when their union has none.
        ((self.max_x - self.min_x) | (self.max_y - self.min_y)) < length
    }
}

/// Closed polygons; each ends with a copy of its first vertex. A whole run's worth of vertices can
/// be read from the start of any run. The arrays may be longer than what the runs use.
#[derive(Debug, Default)]
pub(crate) struct Outlines {
    pub xs: Vec<Subpixels>,
    pub ys: Vec<Subpixels>,
    pub runs: Vec<Run>,
}

impl Outlines {
    /// For so many vertices, the one that closes them, and a run's worth to read past that.
    #[inline(always)]
    pub(super) fn make_room(&mut self, vertices: usize) {
        let needed = vertices + 1 + RUN_EDGES;
        if self.xs.len() < needed {
            self.xs.resize(needed + 1024, 0);
            self.ys.resize(needed + 1024, 0);
        }
    }

    /// Gives back the room that the writer left for more polygons.
    pub fn shrink_to_fit(&mut self) {
        // A vector that starts in the last run reads past it.
        let needed = self.runs.last().map_or(0, |run| run.first as usize + 2 * RUN_EDGES + 1);
        for coordinates in [&mut self.xs, &mut self.ys] {
            coordinates.truncate(needed);
            coordinates.shrink_to_fit();
        }
    }

    /// Whether a run that is a whole polygon is the border of its own box.
    #[inline(always)]
    pub fn is_upright_rectangle(&self, run: &Run) -> bool {
        let first = run.first as usize;
        let (4, Some(&[x0, x1, x2, x3]), Some(&[y0, y1, y2, y3])) =
            (run.edges, self.xs[first..].first_chunk(), self.ys[first..].first_chunk())
        else {
            return false;
        };
        (y0, x1, y2, x3) == (y1, x2, y3, x0) || (x0, y1, x2, y3) == (x1, y2, x3, y0)
    }

    /// A run's edges, each `[from, to]` and each of those `[x, y]`.
    pub fn edges(&self, run: &Run) -> impl Iterator<Item = [[Subpixels; 2]; 2]> {
        let first = run.first as usize;
        (first..first + run.edges as usize)
            .map(|i| [[self.xs[i], self.ys[i]], [self.xs[i + 1], self.ys[i + 1]]])
    }
}
