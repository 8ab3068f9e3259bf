//! Finds the samples that are inside, scanline by scanline.

use super::{Dispatch, Dispatches, Stage, shader_files};
use crate::backend::gpu::layout::BATCH_PART;
use crate::backend::gpu::layout::Binding::*;
use crate::backend::gpu::plan::BatchPlan;

pub(super) const STAGE: Stage = Stage {
    name: "fill",
    files: shader_files!("shared/wide", "shared/color", "shared/edge", "shared/job", "fill"),
    bindings: &[Batch, Xs, Ys, Tiles, Nodes, Jobs, Coverage, Recounts, Samples],
    dispatch: Dispatches::One(|batch| Some(dispatch(batch)?.with("ALL_DIGITS", batch.has(BATCH_PART)))),
};

pub(super) fn dispatch(batch: &BatchPlan) -> Option<Dispatch> {
    Dispatch::of_jobs(batch).filter(|_| !batch.is_area() || batch.has_hard_edges)
}
