//! Clips and layers that change nothing.
//!
//! A chart clips each of its shapes to the same rectangle, and most lie well inside it.

use super::{Chunk, DisplayList, Fill, Op, OpKind};
use crate::MaskKind;
use crate::geometry::{PixelRect, SUBPIXEL_BITS, SUBPIXELS_PER_PIXEL};
use crate::style::blend_mode::Composite;

/// If the ops end with a mask that is one opaque rectangle, the pixels that it lets through whole.
#[inline]
pub(crate) fn interior_of_clip(ops: &[Op], chunks: &[Chunk]) -> Option<PixelRect> {
    let [.., push, shape, pop] = ops else { return None };
    let (
        OpKind::Push,
        OpKind::Fill(fill @ Fill { opaque: true, .. }),
        OpKind::Pop(Composite::Mask(MaskKind::Alpha)),
    ) = (&push.kind, &shape.kind, &pop.kind)
    else {
        return None;
    };
    let (outlines, [run]) = fill.outline(chunks) else { return None };
    let [left, top] = [run.min_x, run.min_y].map(|side| (side + SUBPIXELS_PER_PIXEL - 1) >> SUBPIXEL_BITS);
    let [right, bottom] = [run.max_x, run.max_y].map(|side| side >> SUBPIXEL_BITS);
    outlines.is_upright_rectangle(run).then_some(PixelRect { left, top, right, bottom })
}

/// If the ops end with a layer of one fill and a clip that holds it, leaves only the fill. This commonest
/// case of [`DisplayList::drop_idle_layers`] is met while the ops are still in the cache.
#[inline]
pub(super) fn drop_idle_clip(ops: &mut Vec<Op>, chunks: &[Chunk]) -> bool {
    let [.., Op { kind: OpKind::Push, .. }, Op { kind: OpKind::Fill(_), bounds }, _, _, _] = ops[..] else {
        return false;
    };
    let is_idle = interior_of_clip(ops, chunks).is_some_and(|inside| inside.intersect(bounds) == bounds);
    if is_idle {
        ops.truncate(ops.len() - 3);
        ops.swap_remove(ops.len() - 2);
    }
    is_idle
}

impl DisplayList {
    /// Drops each clip that holds all of its layer, and each plain layer that holds one fill. Both give
    /// the same bytes in every mode. A layer of more draws stays, as they would be rounded in another order.
    pub(super) fn drop_idle_layers(&mut self) {
        let mut ops = std::mem::take(&mut self.ops);
        // What the open layer holds, and the same for each layer round it.
        let (mut inked, mut outer) = (PixelRect::EMPTY, Vec::new());
        let mut kept = 0;
        for index in 0..ops.len() {
            ops.swap(kept, index);
            kept += 1;
            match ops[kept - 1].kind {
                OpKind::Fill(_) => inked = inked.union(ops[kept - 1].bounds),
                OpKind::Push => outer.push(std::mem::take(&mut inked)),
                OpKind::Pop(Composite::Mask(_)) => {
                    inked = outer.pop().unwrap_or_default();
                    if interior_of_clip(&ops[..kept], &self.chunks)
                        .is_some_and(|inside| inside.intersect(inked) == inked)
                    {
                        kept -= 3;
                    }
                }
                OpKind::Pop(_) => {
                    inked = inked.union(outer.pop().unwrap_or_default());
                    if let [.., Op { kind: OpKind::Push, .. }, Op { kind: OpKind::Fill(_), .. }, last] =
                        &ops[..kept]
                        && matches!(last.kind, OpKind::Pop(Composite::PLAIN))
                    {
                        ops.swap(kept - 3, kept - 2);
                        kept -= 2;
                    }
                }
            }
        }
        ops.truncate(kept);
        self.ops = ops;
    }
}
