//! Makes pixels from stored samples, by a filter's table or in linear light.

use super::{Dispatch, Dispatches, Stage, Workgroups, shader_files};
use crate::backend::gpu::layout::Binding::*;
use crate::backend::gpu::layout::{BATCH_AVERAGES, TILE_BLOCKS};

pub(super) const STAGE: Stage = Stage {
    name: "resolve",
    files: shader_files!("shared/wide", "shared/color", "resolve"),
    bindings: &[Batch, Samples, Pixels, Texels],
    dispatch: Dispatches::One(|batch| {
        (batch.finished.is_some() && !batch.has(BATCH_AVERAGES)).then(|| Dispatch {
            workgroups: Workgroups::Known(
                [batch.header.output_width, batch.header.output_height]
                    .map(|side| side.div_ceil(TILE_BLOCKS)),
            ),
            overrides: vec![("LINEAR_LIGHT", batch.linear_light.into())],
        })
    }),
};
