//! Compositing translucent colours on groups of samples.
//!
//! Samples that the same draws cover have the same colour. A few edges cut a cell into far fewer such
//! groups than it has samples, so each group is blended once, and keeps its samples as a mask.

use fearless_simd::prelude::*;
use fearless_simd::{u16x16, u32x8};

use super::sums::BlockSums;
use crate::BlendMode;
use crate::backend::cpu::cells::{Step, Steps};
use crate::backend::cpu::lanes::{Packed, StoredMask, over, scale};
use crate::style::blend_mode::Composite;

/// Beyond this, blending every sample is quicker. A step may double the number before it is checked.
const MOST_GROUPS: usize = 128;
const CAPACITY: usize = 2 * MOST_GROUPS;

pub(super) struct Groups {
    count: usize,
    masks: [StoredMask; CAPACITY],
    colors: [Packed; CAPACITY],
    /// What each colour becomes under the current step.
    blended: [Packed; CAPACITY],
    /// While a layer is open, each group's colour under it.
    below: [Packed; CAPACITY],
}

impl Default for Groups {
    fn default() -> Self {
        Self {
            count: 0,
            masks: [StoredMask::EMPTY; CAPACITY],
            colors: [0; CAPACITY],
            blended: [0; CAPACITY],
            below: [0; CAPACITY],
        }
    }
}

impl Groups {
    /// Returns false if there are too many groups, or a layer inside another.
    #[inline(always)]
    pub fn composite<S: Simd>(&mut self, simd: S, base: Packed, steps: Steps) -> bool {
        (self.count, self.masks[0], self.colors[0]) = (1, StoredMask::FULL, base);
        let mut is_in_layer = false;
        for (step, mask) in steps {
            let color = match step {
                Step::Color(color) => color,
                Step::Push if !std::mem::replace(&mut is_in_layer, true) => {
                    self.open_layer(simd);
                    continue;
                }
                Step::Pop(Composite::Blend { mode: BlendMode::Normal, opacity }) => {
                    self.close_layer(simd, opacity);
                    is_in_layer = false;
                    continue;
                }
                _ => return false,
            };
            let source = u32x8::splat(simd, color);
            // Colours are blended by whole vectors. What that makes of the unused places does not matter.
            for index in 0..self.count.div_ceil(8) {
                let lanes = index * 8 % CAPACITY..index * 8 % CAPACITY + 8;
                let blended = over(source, u32x8::from_slice(simd, &self.colors[lanes.clone()]));
                blended.store_slice(
                    &mut if mask.is_some() { &mut self.blended } else { &mut self.colors }[lanes],
                );
            }
            if let Some(mask) = mask {
                if is_in_layer {
                    self.split::<S, true>(simd, mask)
                } else {
                    self.split::<S, false>(simd, mask)
                }
                if self.count > MOST_GROUPS {
                    return false;
                }
            }
        }
        true
    }

    #[inline(always)]
    fn open_layer<S: Simd>(&mut self, simd: S) {
        let vectors = self.colors.as_chunks_mut().0.iter_mut().zip(self.below.as_chunks_mut::<8>().0);
        for (colors, below) in vectors.take(self.count.div_ceil(8)) {
            *below = *colors;
            u32x8::splat(simd, 0).store_array(colors);
        }
    }

    #[inline(always)]
    fn close_layer<S: Simd>(&mut self, simd: S, opacity: u8) {
        let vectors = self.colors.as_chunks_mut().0.iter_mut().zip(self.below.as_chunks().0);
        for (colors, below) in vectors.take(self.count.div_ceil(8)) {
            let faded = scale(u32x8::load_array_ref(simd, colors), u16x16::splat(simd, opacity.into()));
            over(faded, u32x8::load_array_ref(simd, below)).store_array(colors);
        }
    }

    /// Gives the samples in the mask their blended colours. There is no branch, as the three cases
    /// come at random: a group that is not cut in two leaves its second half in a free place.
    #[inline(always)]
    fn split<S: Simd, const IN_LAYER: bool>(&mut self, simd: S, mask: &StoredMask) {
        let (mask, mut count) = (mask.load(simd), self.count);
        for index in 0..self.count.min(MOST_GROUPS) {
            let group = self.masks[index].load(simd);
            let (inside, outside) = (group.within(mask), group.without(mask));
            let (has_inside, has_outside) = (!inside.is_empty(), !outside.is_empty());
            let inside_place = std::hint::select_unpredictable(has_outside, count % CAPACITY, index);
            self.masks[index] = outside.store();
            (self.masks[inside_place], self.colors[inside_place]) = (inside.store(), self.blended[index]);
            if IN_LAYER {
                self.below[inside_place] = self.below[index];
            }
            count += usize::from(has_inside & has_outside);
        }
        self.count = count;
    }

    /// The first group's colour, which stands for all samples that no other group has, and the others.
    #[inline(always)]
    pub fn first_and_others(&self) -> (Packed, impl Iterator<Item = (&StoredMask, &Packed)>) {
        (self.colors[0], self.masks[1..self.count].iter().zip(&self.colors[1..]))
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
