//! Runs `fill` again, with more digits, on the few scanlines whose winding numbers may be large.

use super::{Dispatch, Dispatches, Stage, Workgroups, shader_files};
use crate::backend::gpu::layout::Binding::*;
use crate::backend::gpu::layout::{BATCH_PART, RECOUNT_WORKGROUPS};

pub(super) const STAGE: Stage = Stage {
    name: "recount",
    files: shader_files!(
        "shared/wide",
        "shared/color",
        "shared/edge",
        "shared/job",
        "shared/scanlines",
        "recount"
    ),
    bindings: &[Batch, Xs, Ys, Tiles, Nodes, Jobs, Coverage, Recounts],
    dispatch: Dispatches::One(|batch| {
        (batch.has_samples() && batch.header.run_count > 0 && !batch.has(BATCH_PART)).then(|| Dispatch {
            workgroups: Workgroups::FoundAt(RECOUNT_WORKGROUPS),
            overrides: vec![("LONG_EDGES", batch.has_long_edges.into())],
        })
    }),
};
