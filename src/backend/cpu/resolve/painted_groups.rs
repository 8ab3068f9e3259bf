//! Compositing paints on a few groups of samples.
//!
//! As in `groups`, samples that the same draws cover are blended once. Under a gradient or an image a
//! group has a colour in each block, so it is only worth it while there are fewer groups than sheets.

use fearless_simd::prelude::*;
use fearless_simd::u32x8;

use super::sums::BlockSums;
use crate::backend::cpu::Frame;
use crate::backend::cpu::cells::{Step, Steps};
use crate::backend::cpu::lanes::{Packed, StoredMask, Wide, four, over};
use crate::backend::cpu::shade::{Corner, shade};

const MOST_GROUPS: usize = 12;

#[derive(Clone, Copy)]
struct Group {
    mask: StoredMask,
    /// By column and row.
    colors: [[Packed; 8]; 4],
}

pub(super) struct PaintedGroups([Group; MOST_GROUPS]);

impl Default for PaintedGroups {
    fn default() -> Self {
        Self([Group { mask: StoredMask::EMPTY, colors: [[0; 8]; 4] }; MOST_GROUPS])
    }
}

impl PaintedGroups {
    /// `None` if there are too many groups, or any layer.
    #[inline(always)]
    pub fn sum<S: Simd>(
        &mut self,
        simd: S,
        frame: &Frame,
        base: Packed,
        steps: Steps,
        corner: Corner,
    ) -> Option<BlockSums<S>> {
        if steps.clone().any(|(step, _)| step == Step::Push) {
            return None;
        }
        let (groups, mut count) = (&mut self.0, 1);
        groups[0] = Group { mask: StoredMask::FULL, colors: [[base; 8]; 4] };
        for (step, mask) in steps {
            let source = match step {
                Step::Color(color) => [u32x8::splat(simd, color); 4],
                Step::Shader(index) => shade(simd, frame, index, corner),
                Step::Push | Step::Pop(_) => return None,
            };
            let mask = mask.unwrap_or(&StoredMask::FULL).load(simd);
            let count_before = count;
            for index in 0..count_before {
                let group = groups[index].mask.load(simd);
                let (inside, outside) = (group.within(mask), group.without(mask));
                if inside.is_empty() {
                    continue;
                }
                let below = &groups[index].colors;
                let colors =
                    four!(
                        |column| over(source[column], u32x8::load_array_ref(simd, &below[column])).to_array()
                    );
                if outside.is_empty() {
                    groups[index].colors = colors;
                } else {
                    groups[index].mask = outside.store();
                    *groups.get_mut(count)? = Group { mask: inside.store(), colors };
                    count += 1;
                }
            }
        }
        let mut sums = BlockSums::of_color(simd, 0);
        for Group { mask, colors } in &groups[..count] {
            sums.add(mask.load(simd), four!(|column| Wide::of(u32x8::load_array_ref(simd, &colors[column]))));
        }
        Some(sums)
    }
}
