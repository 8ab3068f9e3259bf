//! Carries out the operations of effects, with a dispatch for each pass.

use super::{Dispatch, Dispatches, Stage, Workgroups, shader_files};
use crate::backend::gpu::layout::Binding::*;
use crate::backend::gpu::layout::TILE_BLOCKS;

pub(super) const STAGE: Stage = Stage {
    name: "effects",
    files: shader_files!(
        "shared/wide",
        "effects/channels",
        "effects/color",
        "effects/composite",
        "effects/blend",
        "effects/pyramid",
        "effects/neighbours",
        "effects/noise",
        "effects/lighting",
        "effects/main"
    ),
    bindings: &[Passes, Texels],
    dispatch: Dispatches::ForEachPass(|pass| Dispatch {
        workgroups: Workgroups::Known(pass.size.map(|side| side.div_ceil(TILE_BLOCKS))),
        overrides: vec![("OPERATION", pass.operation)],
    }),
};
