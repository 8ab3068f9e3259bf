//! Finds each bin's winding number, and each tile's ops.

use super::{Dispatch, Dispatches, Stage, shader_files};
use crate::backend::gpu::layout::Binding::*;

pub(super) const STAGE: Stage = Stage {
    name: "backdrop",
    files: shader_files!("backdrop"),
    bindings: &[Batch, Ops, Tiles, Bins, Jobs, Workgroups],
    dispatch: Dispatches::One(|batch| Dispatch::of_invocations(batch.header.row_count)),
};
