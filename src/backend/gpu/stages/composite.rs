//! Paints the samples, and averages them by the box filter.

use super::{Dispatch, Dispatches, Stage, Workgroups, shader_files};
use crate::backend::gpu::layout::Binding::*;
use crate::backend::gpu::layout::{
    BATCH_AVERAGES, BATCH_COMPOSITES, BATCH_RESUMES, BUSY_TILE_WORKGROUPS, LARGEST_TILE_BITS, NEEDS_ALPHA,
    NEEDS_LAYERS, PIXEL,
};
use crate::backend::gpu::plan::BatchPlan;

pub(super) const STAGE: Stage = Stage {
    name: "composite",
    files: shader_files!("shared/wide", "shared/color", "shared/paint", "shared/blend", "composite"),
    bindings: &[Batch, Paints, Tiles, Coverage, Steps, Busy, Samples, Pixels, Texels],
    dispatch: Dispatches::One(|batch| batch.has(BATCH_COMPOSITES).then(|| dispatch(batch))),
};

fn dispatch(batch: &BatchPlan) -> Dispatch {
    let header = &batch.header;
    let one_sample = batch.is_area || 1 << header.pitch_bits == PIXEL;
    // Choices that would gain next to nothing are not made, as each costs a compilation.
    let needs = if one_sample { batch.needs.max(NEEDS_ALPHA) } else { batch.needs };
    let carries = batch.has(BATCH_RESUMES) || !batch.has(BATCH_AVERAGES) || needs >= NEEDS_LAYERS;
    Dispatch {
        workgroups: Workgroups::FoundAt(BUSY_TILE_WORKGROUPS),
        overrides: vec![
            ("NEEDS", needs),
            ("RARE_PAINTS", batch.has_rare_paints.into()),
            ("ONE_SAMPLE", one_sample.into()),
            ("SHARED_PIXELS", (header.tile_bits < LARGEST_TILE_BITS).into()),
            ("CARRIES", carries.into()),
        ],
    }
}
