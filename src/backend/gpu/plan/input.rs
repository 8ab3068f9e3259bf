//! What the host sends for one batch, and how much room that takes on the GPU.

use super::edges::{EdgeCheckpoint, EdgeRuns};
use super::window::Window;
use crate::backend::gpu::layout::{self, *};
use crate::display_list::DisplayList;
use crate::geometry::{Outlines, Subpixels};

/// Running totals, in the most that the GPU could need.
#[derive(Clone, Copy, Default)]
pub(super) struct Totals {
    pub bins: u64,
    pub jobs: u64,
    pub rows: u32,
    /// The last of the `NEEDS_` steps.
    pub needs: u32,
    pub has_hard_edges: bool,
    /// Sweep gradients, and images that are bicubic or reflect.
    pub has_rare_paints: bool,
    pub weighted_ops: u32,
    pub effort: u64,
}

/// What the host sends for one batch. Its memory is reused.
#[derive(Default)]
pub(in crate::backend::gpu) struct BatchInput {
    pub(super) ops: Vec<layout::Op>,
    pub(super) paints: Vec<Paint>,
    /// A batch that has any has no ops.
    pub(super) passes: Vec<Pass>,
    pub(super) edges: EdgeRuns,
    pub(super) totals: Totals,
}

/// A state to go back to, if the next op does not fit.
pub(super) struct Checkpoint {
    ops: usize,
    paints: usize,
    edges: EdgeCheckpoint,
    totals: Totals,
}

/// The length of a tile's record, which has a bit for each op.
pub(super) fn tile_words(op_count: usize) -> u32 {
    TILE_LEAVES + op_count as u32 / 32 + 1
}

impl BatchInput {
    pub(super) fn is_empty(&self) -> bool {
        self.ops.is_empty()
    }

    pub(super) fn clear(&mut self) {
        self.ops.clear();
        self.paints.clear();
        self.passes.clear();
        self.edges.clear();
        self.totals = Totals::default();
    }

    #[inline]
    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            ops: self.ops.len(),
            paints: self.paints.len(),
            edges: self.edges.checkpoint(),
            totals: self.totals,
        }
    }

    pub(super) fn go_back_to(&mut self, checkpoint: Checkpoint) {
        self.ops.truncate(checkpoint.ops);
        self.paints.truncate(checkpoint.paints);
        self.edges.go_back_to(checkpoint.edges);
        self.totals = checkpoint.totals;
    }

    /// The size of each of [`Binding::INPUT`].
    #[inline]
    pub(super) fn input_bytes(&self) -> [u64; Binding::INPUT.len()] {
        let coordinates = 4 * self.edges.vertex_count();
        let [ops, runs, paints] =
            [size_of_val(&self.ops[..]), size_of_val(&self.edges.runs[..]), size_of_val(&self.paints[..])];
        let passes = size_of_val(&self.passes[..]) as u64;
        [size_of::<Batch>() as u64, ops as u64, runs as u64, paints as u64, passes, coordinates, coordinates]
    }

    /// The size of each of [`Binding::SCRATCH`].
    #[inline]
    pub(super) fn scratch_bytes(&self, window: &Window) -> [u64; Binding::SCRATCH.len()] {
        let totals = &self.totals;
        [
            4 * (u64::from(COUNTER_WORDS) + window.tile_count() * u64::from(tile_words(self.ops.len()))),
            totals.bins * size_of::<Bin>() as u64,
            self.edges.node_count() * size_of::<Node>() as u64,
            totals.jobs * size_of::<Job>() as u64,
            totals.jobs * 4 * u64::from(TILE_SAMPLES),
            totals.jobs * 4 * u64::from(TILE_BLOCKS),
            totals.bins * size_of::<Step>() as u64,
            window.tile_count() * size_of::<BusyTile>() as u64,
        ]
    }

    /// Writes [`Binding::Xs`] or [`Binding::Ys`].
    pub fn write_coordinates(
        &self,
        list: &DisplayList,
        axis: fn(&Outlines) -> &[Subpixels],
        mut to: wgpu::WriteOnly<[u8]>,
    ) {
        for stretch in self.edges.stretches() {
            let vertices = stretch.vertices.start as usize..stretch.vertices.end as usize;
            let bytes = bytemuck::cast_slice(&axis(&list.chunks[stretch.chunk as usize].outlines)[vertices]);
            to.slice(..bytes.len()).copy_from_slice(bytes);
            to = to.into_slice(bytes.len()..);
        }
    }
}
