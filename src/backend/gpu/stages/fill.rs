//! Finds the samples that are inside, scanline by scanline.

use super::{Dispatch, Dispatches, Stage, shader_files};
use crate::backend::gpu::layout::Binding::*;

pub(super) const STAGE: Stage = Stage {
    name: "fill",
    files: shader_files!("shared/wide", "shared/edge", "shared/job", "fill"),
    bindings: &[Batch, Ops, Xs, Ys, Tiles, Nodes, Jobs, Coverage, Samples],
    dispatch: Dispatches::One(|batch| {
        Dispatch::of_jobs(batch).filter(|_| !batch.is_area() || batch.has_hard_edges)
    }),
};
