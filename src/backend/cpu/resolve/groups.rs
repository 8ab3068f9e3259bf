//! Compositing translucent colours on groups of samples.
//!
//! Samples that the same draws cover have the same colour. A few edges cut a cell into far fewer such
//! groups than it has samples, so each group is blended once, and keeps its samples as a mask.

use fearless_simd::prelude::*;
use fearless_simd::u32x8;

use super::sums::BlockSums;
use crate::backend::cpu::cells::{Step, Steps};
use crate::backend::cpu::lanes::{Packed, StoredMask, over};

/// Beyond this, blending every sample is quicker. A step may double the number before it is checked.
const MOST_GROUPS: usize = 128;
const SLOTS: usize = 2 * MOST_GROUPS;

pub(super) struct Groups {
    count: usize,
    masks: [StoredMask; SLOTS],
    colors: [Packed; SLOTS],
    /// What each colour becomes under the current step.
    blended: [Packed; SLOTS],
}

impl Default for Groups {
    fn default() -> Self {
        Self { count: 0, masks: [StoredMask::EMPTY; SLOTS], colors: [0; SLOTS], blended: [0; SLOTS] }
    }
}

impl Groups {
    /// Returns false if there are too many groups, or a step that is not a colour.
    #[inline(always)]
    pub fn composite<S: Simd>(&mut self, simd: S, base: Packed, steps: Steps) -> bool {
        (self.count, self.masks[0], self.colors[0]) = (1, StoredMask::FULL, base);
        for (step, mask) in steps {
            let Step::Color(color) = step else { return false };
            let source = u32x8::splat(simd, color);
            for index in 0..self.count.div_ceil(8) {
                let lanes = index * 8 % SLOTS..index * 8 % SLOTS + 8;
                let blended = over(source, u32x8::from_slice(simd, &self.colors[lanes.clone()]));
                blended.store_slice(
                    &mut if mask.is_some() { &mut self.blended } else { &mut self.colors }[lanes],
                );
            }
            if let Some(mask) = mask {
                self.split(simd, mask);
                if self.count > MOST_GROUPS {
                    return false;
                }
            }
        }
        true
    }

    /// Gives the samples in the mask their blended colours. There is no branch, as the three cases
    /// come at random: a group that is not cut in two leaves its second half in a free slot.
    #[inline(always)]
    fn split<S: Simd>(&mut self, simd: S, mask: &StoredMask) {
        let (mask, mut count) = (mask.load(simd), self.count);
        for index in 0..self.count.min(MOST_GROUPS) {
            let group = self.masks[index].load(simd);
            let (inside, outside) = (group.within(mask), group.without(mask));
            let (has_inside, has_outside) = (!inside.is_empty(), !outside.is_empty());
            let inside_slot = std::hint::select_unpredictable(has_outside, count % SLOTS, index);
            self.masks[index] = outside.store();
            (self.masks[inside_slot], self.colors[inside_slot]) = (inside.store(), self.blended[index]);
            count += usize::from(has_inside & has_outside);
        }
        self.count = count;
    }

    #[inline(always)]
    pub fn sum<S: Simd>(&self, simd: S) -> BlockSums<S> {
        let mut sums = BlockSums::of_color(simd, self.colors[0]);
        for (mask, &color) in self.masks[1..self.count].iter().zip(&self.colors[1..]) {
            sums.replace(mask.load(simd), self.colors[0], color);
        }
        sums
    }
}
