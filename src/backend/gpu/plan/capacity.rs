//! The bounds on a window and on a batch.

use super::input::{BatchInput, tile_words};
use super::window::Window;
use crate::backend::gpu::budget::Budget;
use crate::backend::gpu::layout::{Bin, BusyTile, MOST_OPS, RUN_EDGES, Step, TILE_BLOCKS, WORKGROUP};

/// The most edges of one op in a row of tiles. It bounds the loop over a bin's list, which Mesa
/// would end after 65,535 passes, and the winding numbers that `fill` counts in 16 bits.
pub(super) const DEEPEST_ROW: u32 = (1 << 15) - 1;
/// The most tiles that a batch's ops may cover, added up, which keeps a submission short. A filter counts too.
const MOST_EFFORT: u64 = 1 << 21;
/// A pop with a blend mode counts as this many ops, as it loops over a block's samples.
pub(super) const BLEND_EFFORT: u32 = 8;
const MOST_WORKGROUPS: u64 = 65_535;
/// Room for aligning the parts of a buffer.
pub(super) const PADDING_BYTES: u64 = 4096;
/// `bin` and `backdrop` loop along a window's sides.
const LONGEST_SIDE_IN_TILES: u32 = 1024;

/// Whether a batch on this window has room for at least one push or pop over all its tiles.
pub(super) fn can_dispatch(window: &Window, budget: &Budget) -> bool {
    let tile_bytes =
        4 * tile_words(1) as usize + size_of::<BusyTile>() + size_of::<Bin>() + size_of::<Step>();
    window.header.tile_columns.max(window.header.tile_rows) <= LONGEST_SIDE_IN_TILES
        && window.pixel_bytes() <= budget.pixels
        && window.filter_effort() <= MOST_EFFORT / 2
        && window.tile_count() * tile_bytes as u64 + PADDING_BYTES <= budget.scratch
}

pub(super) fn may_hold(op_count: usize) -> bool {
    op_count <= MOST_OPS as usize
}

#[inline]
pub(super) fn fits(input: &BatchInput, window: &Window, budget: &Budget) -> bool {
    let totals = &input.totals;
    totals.weighted_ops <= MOST_OPS
        && totals.effort + window.filter_effort() <= MOST_EFFORT
        && input.edges.runs.len() as u64 <= MOST_WORKGROUPS * u64::from(WORKGROUP / RUN_EDGES)
        && totals.jobs <= MOST_WORKGROUPS * u64::from(WORKGROUP / TILE_BLOCKS)
        && input.input_bytes().iter().sum::<u64>() + PADDING_BYTES <= budget.input
        && input.scratch_bytes(window).iter().sum::<u64>() + PADDING_BYTES <= budget.scratch
}
