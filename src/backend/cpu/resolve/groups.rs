//! Compositing translucent colours on groups of samples.
//!
//! Samples that the same draws cover have the same colour. A few edges cut a cell into far fewer such
//! groups than it has samples, so each group is blended once, and keeps its samples as a mask.

use fearless_simd::prelude::*;
use fearless_simd::{u16x16, u32x8};

use super::sums::BlockSums;
use crate::BlendMode;
use crate::backend::cpu::cells::{Step, Steps};
use crate::backend::cpu::lanes::{Mask, Packed, StoredMask, over, scale};
use crate::style::blend_mode::Composite;

/// Beyond this, blending every sample is quicker. A step may double the number before it is checked.
const MOST_GROUPS: usize = 128;
const SLOTS: usize = 2 * MOST_GROUPS;

#[derive(Default)]
pub(super) struct Groups {
    count: usize,
    current: Box<GroupList>,
    /// A split writes here, so that the processor never has to guess whether a store hits a later load.
    next: Box<GroupList>,
}

struct GroupList {
    masks: [StoredMask; SLOTS],
    colors: [Packed; SLOTS],
    /// What each colour becomes under the current step.
    blended: [Packed; SLOTS],
    /// While a layer is open, each group's colour under it.
    below: [Packed; SLOTS],
}

impl Default for GroupList {
    fn default() -> Self {
        Self { masks: [StoredMask::EMPTY; SLOTS], colors: [0; SLOTS], blended: [0; SLOTS], below: [0; SLOTS] }
    }
}

impl Groups {
    /// Returns false if there are too many groups, or a layer inside another.
    #[inline(always)]
    pub fn composite<S: Simd>(&mut self, simd: S, base: Packed, steps: Steps) -> bool {
        (self.count, self.current.masks[0], self.current.colors[0]) = (1, StoredMask::FULL, base);
        let mut is_in_layer = false;
        for (step, mask) in steps {
            // Colours are blended by whole vectors. What that makes of the unused slots does not matter.
            let GroupList { colors, blended, below, .. } = &mut *self.current;
            let colors = &mut colors.as_chunks_mut::<8>().0[..self.count.div_ceil(8)];
            match (step, mask) {
                (Step::Color(color), None) => {
                    for colors in colors {
                        over(u32x8::splat(simd, color), u32x8::load_array_ref(simd, colors))
                            .store_array(colors);
                    }
                }
                (Step::Color(color), Some(mask)) => {
                    for (colors, blended) in colors.iter().zip(blended.as_chunks_mut().0) {
                        over(u32x8::splat(simd, color), u32x8::load_array_ref(simd, colors))
                            .store_array(blended);
                    }
                    if is_in_layer {
                        self.split::<S, true>(mask.load(simd));
                    } else {
                        self.split::<S, false>(mask.load(simd));
                    }
                    if self.count > MOST_GROUPS {
                        return false;
                    }
                }
                (Step::Push, _) if !is_in_layer => {
                    for (colors, below) in colors.iter_mut().zip(below.as_chunks_mut().0) {
                        *below = *colors;
                        u32x8::splat(simd, 0).store_array(colors);
                    }
                    is_in_layer = true;
                }
                (Step::Pop(Composite::Blend { mode: BlendMode::Normal, opacity }), _) => {
                    for (colors, below) in colors.iter_mut().zip(below.as_chunks().0) {
                        let faded =
                            scale(u32x8::load_array_ref(simd, colors), u16x16::splat(simd, opacity.into()));
                        over(faded, u32x8::load_array_ref(simd, below)).store_array(colors);
                    }
                    is_in_layer = false;
                }
                _ => return false,
            }
        }
        true
    }

    /// Cuts each group by a mask, and gives the part inside its blended colour. There is no branch, as empty
    /// parts come at random: every part is written, and an empty one is overwritten by the next.
    #[inline(always)]
    fn split<S: Simd, const IN_LAYER: bool>(&mut self, mask: Mask<S>) {
        let (from, to, mut count) = (&*self.current, &mut *self.next, 0);
        for index in 0..self.count.min(MOST_GROUPS) {
            let group = from.masks[index].load(mask.0[0].simd);
            for (part, color) in
                [(group.without(mask), from.colors[index]), (group.within(mask), from.blended[index])]
            {
                // The remainder changes nothing, but spares a bounds check.
                let slot = count % SLOTS;
                (to.masks[slot], to.colors[slot]) = (part.store(), color);
                if IN_LAYER {
                    to.below[slot] = from.below[index];
                }
                count += usize::from(!part.is_empty());
            }
        }
        self.count = count;
        std::mem::swap(&mut self.current, &mut self.next);
    }

    /// The first group's colour, which stands for all samples that no other group has, and the others.
    #[inline(always)]
    pub fn first_and_others(&self) -> (Packed, impl Iterator<Item = (&StoredMask, &Packed)>) {
        let GroupList { masks, colors, .. } = &*self.current;
        (colors[0], masks[1..self.count].iter().zip(&colors[1..]))
    }

    #[inline(always)]
    pub fn sum<S: Simd>(&self, simd: S) -> BlockSums<S> {
        let (first, others) = self.first_and_others();
        let mut sums = BlockSums::of_color(simd, first);
        for (mask, &color) in others {
            sums.replace(mask.load(simd), first, color);
        }
        sums
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};
    use kurbo::Rect;

    use super::*;
    use crate::backend::cpu::testing::{gathered, packed};
    use crate::{Antialias, Color, Scene};

    #[test]
    fn two_overlapping_draws_cut_a_cell_into_four_groups_which_sum_to_its_pixels() {
        let (mut scene, shade) = (Scene::new(4, 8), Color::rgba(0, 0, 0, 128));
        scene.fill(&Rect::new(0.0, 0.0, 2.0, 8.0), shade);
        scene.fill(&Rect::new(1.0, 0.0, 2.5, 8.0), shade);
        let (cells, mut groups) = (gathered(&scene, Antialias::Ssaa4), Groups::default());
        let top_row = dispatch!(Level::new(), simd => {
            assert!(groups.composite(simd, packed(Color::WHITE), cells.steps(0)));
            groups.sum(simd).means().map(|column| column[0] as u8)
        });
        assert_eq!(groups.count, 4);
        assert_eq!(top_row, [127, 63, 191, 255]);
    }
}
