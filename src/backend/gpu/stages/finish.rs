//! Writes the mark that says that a batch ran to its end.

use super::{Dispatch, Dispatches, Stage, shader_files};
use crate::backend::gpu::layout::Binding::*;

pub(super) const STAGE: Stage = Stage {
    name: "finish",
    files: shader_files!("finish"),
    bindings: &[Batch, Tiles, Progress],
    dispatch: Dispatches::One(|batch| {
        Dispatch::of_invocations(batch.header.tile_columns * batch.header.tile_rows)
    }),
};
