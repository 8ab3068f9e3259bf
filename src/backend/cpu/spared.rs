//! Sparing the cells that lie wholly inside a rectangular clip.
//!
//! There the clip changes nothing, and nor does a plain layer round a single draw. So their ops only
//! visit the few cells on the clip's border, however large the draw is.

use crate::display_list::{DisplayList, Op, OpKind, interior_of_clip};
use crate::geometry::PixelRect;
use crate::style::blend_mode::Composite;

/// Finds, for each op, the pixels where it may be left out.
pub(super) fn find_spared_pixels(list: &DisplayList, spared: &mut Vec<PixelRect>) {
    let ops = &list.ops;
    spared.resize(ops.len(), PixelRect::EMPTY);
    for end in 3..=ops.len() {
        let Some(interior) = interior_of_clip(&ops[..end], &list.chunks) else { continue };
        spared[end - 3..end].fill(interior);
        if let [.., Op { kind: OpKind::Push, .. }, Op { kind: OpKind::Fill(_), .. }] = ops[..end - 3]
            && let Some(Op { kind: OpKind::Pop(Composite::PLAIN), .. }) = ops.get(end)
        {
            (spared[end - 5], spared[end]) = (interior, interior);
        }
    }
}
