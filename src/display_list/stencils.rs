//! Draws with a blend mode of their own.
//!
//! Such a draw is a layer that holds only its coverage, and a pop that blends its paint through that.
//! A clip is a layer too, and would keep the draw from what lies under the clip. So the clips round the
//! draw are closed before it and opened again after it, and their shapes mask its coverage.

use super::{Ink, Op, OpKind};
use crate::style::blend_mode::Composite;
use crate::{BlendMode, Limit, Limits, Result};

/// A paint that is blended in as far as a layer's alpha lets it through.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stencil {
    pub ink: Ink,
    pub mode: BlendMode,
}

/// `clip_ends` has the index of each pop that closes a clip, in order.
pub(super) fn lift_out_of_clips(ops: &mut Vec<Op>, clip_ends: &[usize], limits: &Limits) -> Result<()> {
    let old = std::mem::take(ops);
    let masks = clip_masks(&old, clip_ends);
    // For each open layer, the ops of its mask if it is a clip that draws can be lifted out of.
    let mut open: Vec<Option<&[Op]>> = Vec::new();
    let mut index = 0;
    while index < old.len() {
        if let [push, coverage, pop @ Op { kind: OpKind::Pop(Composite::Stencil(_)), .. }, ..] = &old[index..]
        {
            let clips = open.iter().rev().map_while(|mask| *mask);
            for mask in clips.clone() {
                ops.extend(mask.iter().cloned().chain([Op::unbounded(OpKind::Pop(Composite::PLAIN))]));
            }
            ops.extend([push, coverage].into_iter().chain(clips.clone().flatten()).chain([pop]).cloned());
            ops.extend(clips.map(|_| Op::unbounded(OpKind::Push)));
            // The copies multiply draws by clips. An op takes about the memory of eight segments.
            let found = || {
                format!(
                    "a scene whose clips and blended draws make {} steps, at eight segments each,",
                    ops.len()
                )
            };
            Limit::Segments.check(8 * ops.len().saturating_sub(old.len()) as u64, limits.segments, found)?;
            index += 3;
            continue;
        }
        match old[index].kind {
            OpKind::Push => open.push(masks[index]),
            OpKind::Pop(_) => _ = open.pop(),
            OpKind::Fill(_) => {}
        }
        ops.push(old[index].clone());
        index += 1;
    }
    Ok(())
}

/// At the push of each clip, the ops of its mask. A clip that holds a mask or a blended layer is left
/// out, as those act on all that it holds so far.
fn clip_masks<'a>(ops: &'a [Op], clip_ends: &[usize]) -> Vec<Option<&'a [Op]>> {
    let mut masks = vec![None; ops.len()];
    // Each open layer's push, and how many of its own layers act on the rest of it.
    let (mut open, mut last_closed) = (Vec::<(usize, u32)>::new(), 0);
    for (index, op) in ops.iter().enumerate() {
        match op.kind {
            OpKind::Fill(_) => {}
            OpKind::Push => open.push((index, 0)),
            OpKind::Pop(composite) => {
                let Some((push, actors)) = open.pop() else { continue };
                if actors == 1 && clip_ends.binary_search(&index).is_ok() {
                    masks[push] = Some(&ops[last_closed..index]);
                }
                last_closed = push;
                let is_apart = matches!(
                    composite,
                    Composite::Blend { mode: BlendMode::Normal, .. } | Composite::Stencil(_)
                );
                if let Some((_, actors)) = open.last_mut() {
                    *actors += u32::from(!is_apart);
                }
            }
        }
    }
    masks
}
