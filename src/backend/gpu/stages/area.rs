//! Finds the covered share of each pixel, in area mode.

use super::{Dispatch, Dispatches, Stage, shader_files};
use crate::backend::gpu::layout::Binding::*;

pub(super) const STAGE: Stage = Stage {
    name: "area",
    files: shader_files!("shared/wide", "shared/color", "shared/edge", "shared/job", "shared/parts", "area"),
    bindings: &[Batch, Xs, Ys, Tiles, Nodes, Jobs, Coverage, Samples],
    dispatch: Dispatches::One(|batch| Dispatch::of_jobs(batch).filter(|_| batch.is_area)),
};
