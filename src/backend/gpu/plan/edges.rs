//! The runs of edges in a batch, and the vertices that have to be sent for them.

use std::ops::Range;

use super::window::Tiles;
use crate::backend::gpu::layout;
use crate::geometry::Run;

/// Vertices between two runs are copied along if they are this few, to make one long copy.
pub(super) const SMALL_GAP: u32 = 64;

/// Consecutive vertices of one of the list's chunks.
#[derive(Clone, Default)]
pub(super) struct Stretch {
    pub chunk: u32,
    pub vertices: Range<u32>,
}

#[derive(Default)]
pub(super) struct EdgeRuns {
    pub runs: Vec<layout::Run>,
    /// All but the last.
    closed_stretches: Vec<Stretch>,
    end: End,
}

/// Where the next run goes.
#[derive(Clone, Default)]
struct End {
    stretch: Stretch,
    vertices: u32,
    nodes: u64,
    has_long_edges: bool,
}

/// A state to go back to.
pub(super) struct EdgeCheckpoint {
    runs: usize,
    closed_stretches: usize,
    end: End,
}

impl EdgeRuns {
    pub fn vertex_count(&self) -> u64 {
        self.end.vertices.into()
    }

    /// The most entries that bins' lists can need.
    pub fn node_count(&self) -> u64 {
        self.end.nodes
    }

    pub fn has_long_edges(&self) -> bool {
        self.end.has_long_edges
    }

    pub fn stretches(&self) -> impl Iterator<Item = &Stretch> {
        self.closed_stretches.iter().chain([&self.end.stretch]).filter(|stretch| !stretch.vertices.is_empty())
    }

    pub fn clear(&mut self) {
        self.go_back_to(EdgeCheckpoint { runs: 0, closed_stretches: 0, end: End::default() });
    }

    #[inline]
    pub fn checkpoint(&self) -> EdgeCheckpoint {
        EdgeCheckpoint {
            runs: self.runs.len(),
            closed_stretches: self.closed_stretches.len(),
            end: self.end.clone(),
        }
    }

    pub fn go_back_to(&mut self, checkpoint: EdgeCheckpoint) {
        self.runs.truncate(checkpoint.runs);
        self.closed_stretches.truncate(checkpoint.closed_stretches);
        self.end = checkpoint.end;
    }

    /// Adds runs of one op, each with the tiles that it reaches. Returns the most bins that they can cross.
    #[inline]
    pub fn extend<'a>(
        &mut self,
        op: usize,
        chunk: u32,
        is_area: bool,
        reaches: impl Iterator<Item = (&'a Run, Tiles)>,
    ) -> u64 {
        // A copy can stay in registers.
        let (mut end, mut crossed) = (self.end.clone(), 0);
        for (run, reach) in reaches {
            // A run starts on the last vertex of the one before.
            let gap = (run.first + 1).wrapping_sub(end.stretch.vertices.end);
            if end.stretch.chunk != chunk || gap > SMALL_GAP {
                let next = Stretch { chunk, vertices: run.first..run.first };
                self.closed_stretches.push(std::mem::replace(&mut end.stretch, next));
            }
            let last = run.first + run.edges + 1;
            end.vertices += last - std::mem::replace(&mut end.stretch.vertices.end, last);
            // An edge enters a new bin for each row and column. In area mode a row can start a bin early.
            let (columns, rows) = (reach.columns(), reach.rows());
            let nodes_per_edge = (columns + (rows << u32::from(is_area)) - 1).min(columns * rows);
            self.runs.push(layout::Run {
                first_vertex: end.vertices - (run.edges + 1),
                op_and_edges: (op as u32) << 8 | run.edges,
                first_node: end.nodes as u32,
                nodes_per_edge,
            });
            end.has_long_edges |= !run.is_shorter_than(layout::LONG_EDGE);
            end.nodes += u64::from(nodes_per_edge * run.edges);
            crossed += u64::from((nodes_per_edge * run.edges).min(columns * rows));
        }
        self.end = end;
        crossed
    }
}

/// Counts the edges that each row of tiles may hold.
pub(super) struct RowDepths {
    top: i32,
    /// From the row above.
    changes: Vec<i64>,
}

impl RowDepths {
    pub fn new(grid: Tiles) -> Self {
        Self { top: grid.top, changes: vec![0; grid.rows() as usize + 1] }
    }

    #[inline]
    pub fn add(&mut self, run: &Run, reach: Tiles) {
        self.changes[(reach.top - self.top) as usize] += i64::from(run.edges);
        self.changes[(reach.bottom + 1 - self.top) as usize] -= i64::from(run.edges);
    }

    pub fn deepest(self) -> u32 {
        let depths = self.changes.into_iter().scan(0, |depth, change| {
            *depth += change;
            Some(*depth as u32)
        });
        depths.max().unwrap_or(0)
    }
}
