//! Lists the steps of each tile, and makes the pixels of the tiles that have one colour.

use super::{Dispatch, Dispatches, Stage, shader_files};
use crate::backend::gpu::layout::BATCH_COMPOSITES;
use crate::backend::gpu::layout::Binding::*;

pub(super) const STAGE: Stage = Stage {
    name: "link",
    files: shader_files!("shared/wide", "shared/color", "link"),
    bindings: &[Batch, Ops, Tiles, Bins, Steps, Busy, Pixels, Workgroups],
    dispatch: Dispatches::One(|batch| {
        let tiles = batch.header.tile_columns * batch.header.tile_rows;
        Dispatch::of_invocations(tiles).filter(|_| batch.has(BATCH_COMPOSITES))
    }),
};
