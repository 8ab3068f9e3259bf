//! What the planner is asked to draw.

use super::textures::AtlasEntry;
use crate::display_list::{DisplayList, Op, OpKind};
use crate::geometry::PixelRect;
use crate::sampling::Sampling;

/// A rectangle of a list to draw.
#[derive(Clone, Copy)]
pub(super) struct Picture<'a> {
    pub list: &'a DisplayList,
    pub sampling: &'a Sampling,
    pub rect: PixelRect,
    /// Of the list's textures.
    pub places: &'a [AtlasEntry],
    /// Where it goes if it is a pattern's tile or an effect's layer.
    pub texture: Option<AtlasEntry>,
    /// Rows of finished pixels start at multiples of this many pixels.
    pub row_alignment: u32,
}

/// Each op with the number of layers that are open during it, its own included.
pub(super) fn with_depths<'a>(ops: &[&'a Op]) -> impl Iterator<Item = (&'a Op, u32)> {
    ops.iter().scan(0, |open, &op| {
        let depth = *open + u32::from(matches!(op.kind, OpKind::Push));
        *open = depth - u32::from(matches!(op.kind, OpKind::Pop(_)));
        Some((op, depth))
    })
}
