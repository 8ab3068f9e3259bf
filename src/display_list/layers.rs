//! The bounds of layers and masks.

use super::{Op, OpKind};
use crate::geometry::PixelRect;
use crate::style::blend_mode::Composite;

/// Gives each push and pop its bounds, cuts every op to the masks that act on it, and drops those
/// that cannot be seen. Returns the greatest depth of layers that is left.
pub(super) fn bound_layers(ops: &mut Vec<Op>, canvas: PixelRect) -> usize {
    gather_bounds(ops, canvas);
    cut_to_masks(ops, canvas);
    ops.retain(|op| !op.bounds.is_empty());
    deepest(ops)
}

/// The most layers that are open at once.
pub(super) fn deepest(ops: &[Op]) -> usize {
    let depths = ops.iter().scan(0, |depth, op| {
        match op.kind {
            OpKind::Push => *depth += 1,
            OpKind::Pop(_) => *depth -= 1,
            OpKind::Fill(_) => {}
        }
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

/// Gives each pop the bounds of what it changes.
fn gather_bounds(ops: &mut [Op], canvas: PixelRect) {
    let (mut inked, mut outer) = (canvas, Vec::new());
    for op in ops {
        match op.kind {
            OpKind::Fill(_) => inked = inked.union(op.bounds),
            OpKind::Push => outer.push(std::mem::take(&mut inked)),
            OpKind::Pop(composite) => {
                let below = outer.pop().unwrap_or_default();
                (op.bounds, inked) = match composite {
                    Composite::Mask(_) => (below.intersect(inked), below.intersect(inked)),
                    Composite::Blend { mode, .. } if mode.erases_where_empty() => {
                        (below.union(inked), below.union(inked))
                    }
                    Composite::Blend { opacity: 0, .. } => (PixelRect::EMPTY, below),
                    Composite::Blend { .. } | Composite::Stencil(_) => (inked, below.union(inked)),
                };
            }
        }
    }
}

/// Walks backwards, so that a mask is met before the ops that it acts on.
fn cut_to_masks(ops: &mut [Op], canvas: PixelRect) {
    let (mut visible, mut outer) = (canvas, Vec::new());
    for op in ops.iter_mut().rev() {
        op.bounds = op.bounds.intersect(visible);
        match op.kind {
            OpKind::Fill(_) => {}
            OpKind::Pop(composite) => {
                outer.push((
                    op.bounds,
                    if matches!(composite, Composite::Mask(_)) { op.bounds } else { visible },
                ));
                visible = op.bounds;
            }
            OpKind::Push => (op.bounds, visible) = outer.pop().unwrap_or_default(),
        }
    }
}
