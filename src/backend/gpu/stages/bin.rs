//! Sorts edges into the bins that they cross.

use super::{Dispatch, Dispatches, Stage, shader_files};
use crate::backend::gpu::layout::Binding::*;
use crate::backend::gpu::layout::RUN_EDGES;

pub(super) const STAGE: Stage = Stage {
    name: "bin",
    files: shader_files!("shared/wide", "shared/edge", "bin"),
    bindings: &[Batch, Ops, Runs, Xs, Ys, Bins, Nodes],
    dispatch: Dispatches::One(|batch| {
        let dispatch = Dispatch::of_invocations(batch.header.run_count * RUN_EDGES)?;
        Some(dispatch.with("LONG_EDGES", batch.has_long_edges))
    }),
};
