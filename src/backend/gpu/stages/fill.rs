//! Finds the samples that are inside, scanline by scanline.

use super::{Dispatch, Dispatches, Stage, shader_files};
use crate::backend::gpu::layout::Binding::*;

pub(super) const STAGE: Stage = Stage {
    name: "fill",
    files: shader_files!(
        "shared/wide",
        "shared/color",
        "shared/edge",
        "shared/job",
        "shared/parts",
        "shared/scanlines",
        "fill"
    ),
    bindings: &[Batch, Xs, Ys, Tiles, Nodes, Jobs, Coverage, Recounts, Samples],
    dispatch: Dispatches::One(|batch| Dispatch::of_jobs(batch).filter(|_| batch.has_samples())),
};
