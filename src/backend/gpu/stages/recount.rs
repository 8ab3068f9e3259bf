//! Runs `fill` again, with more digits, on the few scanlines whose winding numbers may be large.

use super::{Dispatch, Dispatches, Stage, Workgroups, fill};
use crate::backend::gpu::layout::{BATCH_PART, RECOUNT_WORKGROUPS};

pub(super) const STAGE: Stage = Stage {
    name: "recount",
    dispatch: Dispatches::One(|batch| {
        let first = fill::dispatch(batch).filter(|_| !batch.has(BATCH_PART))?;
        let again = Dispatch { workgroups: Workgroups::FoundAt(RECOUNT_WORKGROUPS), ..first };
        Some(again.with("IS_RECOUNT", true).with("ALL_DIGITS", true))
    }),
    ..fill::STAGE
};
