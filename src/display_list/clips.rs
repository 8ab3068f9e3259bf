//! Clips and layers that change nothing.
//!
//! A chart clips each of its shapes to the same rectangle, and most lie well inside it.

use super::{DisplayList, Fill, Op, OpKind};
use crate::MaskKind;
use crate::blend_mode::Composite;
use crate::geometry::{PixelRect, SUBPIXEL_BITS, SUBPIXELS_PER_PIXEL};

impl DisplayList {
    /// If the ops end with a mask that is one opaque rectangle, the pixels that it lets through whole.
    #[inline]
    pub fn interior_of_clip(&self, ops: &[Op]) -> Option<PixelRect> {
        let [.., push, shape, pop] = ops else { return None };
        let (
            OpKind::Push,
            OpKind::Fill(fill @ Fill { opaque: true, .. }),
            OpKind::Pop(Composite::Mask(MaskKind::Alpha)),
        ) = (&push.kind, &shape.kind, &pop.kind)
        else {
            return None;
        };
        let (outlines, [run]) = self.outline_of(fill) else { return None };
        let (&[x0, x1, x2, x3], &[y0, y1, y2, y3]) = (
            outlines.xs[run.first as usize..].first_chunk()?,
            outlines.ys[run.first as usize..].first_chunk()?,
        );
        let is_upright = (y0, x1, y2, x3) == (y1, x2, y3, x0) || (x0, y1, x2, y3) == (x1, y2, x3, y0);
        let [left, top] =
            [run.min_x, run.min_y].map(|side| (side + SUBPIXELS_PER_PIXEL - 1) >> SUBPIXEL_BITS);
        let [right, bottom] = [run.max_x, run.max_y].map(|side| side >> SUBPIXEL_BITS);
        (run.edges == 4 && is_upright).then_some(PixelRect { left, top, right, bottom })
    }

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
                    if self
                        .interior_of_clip(&ops[..kept])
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
