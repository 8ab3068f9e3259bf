//! The box filter, by counting samples instead of storing them.
//!
//! A block starts with 16 times its base colour. Each mask then adds the difference between its colour and
//! the base, once for each of its bits there. So the masks must not overlap.

use fearless_simd::prelude::*;
use fearless_simd::{u8x32, u16x16, u32x8};

use crate::backend::cpu::lanes::{Blocks, Mask, Packed, Wide, four};

const BITS_IN_NIBBLE: [u8; 16] = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];

/// The sum of each block's 16 samples, column by column.
pub(super) struct BlockSums<S: Simd>(pub [Wide<S>; 4]);

impl<S: Simd> BlockSums<S> {
    /// For blocks whose samples are alike.
    #[inline(always)]
    pub fn of_blocks(blocks: Blocks<S>) -> Self {
        Self(four!(|column| Wide::of(blocks[column]).times(u16x16::splat(blocks[0].simd, 16))))
    }

    #[inline(always)]
    pub fn of_color(simd: S, color: Packed) -> Self {
        Self::of_blocks([u32x8::splat(simd, color); 4])
    }

    /// Changes the colour of the samples in a mask. The difference wraps, and so comes out right.
    #[inline(always)]
    pub fn replace(&mut self, mask: Mask<S>, old: Packed, new: Packed) {
        let simd = mask.0[0].simd;
        let change = Wide::of(u32x8::splat(simd, new)).minus(Wide::of(u32x8::splat(simd, old)));
        self.add(mask, [change; 4]);
    }

    /// Adds each block's colour once for each of its samples in a mask.
    #[inline(always)]
    pub fn add(&mut self, mask: Mask<S>, colors: [Wide<S>; 4]) {
        for (column, sums) in self.0.iter_mut().enumerate() {
            let rows: u16x16<S> = mask.0[column / 2].bitcast();
            // An even column is the high nibble of each byte. Bits that the shift brings in from the next
            // byte are masked off below.
            let nibbles = if column % 2 == 0 { rows >> 4 } else { rows };
            *sums = sums.plus(colors[column].times(count_in_lanes(nibbles.to_bytes() & 15)));
        }
    }

    /// The pixels of `ssaa4`.
    #[inline(always)]
    pub fn means(&self) -> Blocks<S> {
        four!(|column| self.0[column].rounded(4).packed())
    }

    /// The pixels of `ssaa8`, in every second lane.
    #[inline(always)]
    pub fn means_of_four(&self) -> [u32x8<S>; 2] {
        let [left, right] = [self.0[0].plus(self.0[1]), self.0[2].plus(self.0[3])];
        [plus_later::<S, 2>(left).rounded(6).packed(), plus_later::<S, 2>(right).rounded(6).packed()]
    }

    /// The pixels of `ssaa16`, in every fourth lane.
    #[inline(always)]
    pub fn means_of_sixteen(&self) -> u32x8<S> {
        let rows = self.0[0].plus(self.0[1]).plus(self.0[2]).plus(self.0[3]);
        plus_later::<S, 4>(plus_later::<S, 2>(rows)).rounded(8).packed()
    }
}

/// Adds to each lane the one that is `HALVES / 2` after it.
#[inline(always)]
fn plus_later<S: Simd, const HALVES: usize>(sums: Wide<S>) -> Wide<S> {
    sums.plus(Wide(
        sums.0.slide_within_blocks::<HALVES>(sums.0),
        sums.1.slide_within_blocks::<HALVES>(sums.1),
    ))
}

/// The number of bits in each lane's four nibbles, in both of its halves.
#[inline(always)]
fn count_in_lanes<S: Simd>(nibbles: u8x32<S>) -> u16x16<S> {
    let simd = nibbles.simd;
    let table = u8x32::from_fn(
        simd,
        #[inline(always)]
        |index| BITS_IN_NIBBLE[index % 16],
    );
    // A shuffle is a look-up in a table of 16 bytes. Adding neighbours then gives two counts a lane, and
    // adding the lane's halves crosswise gives the total in both.
    let other_half = u8x32::from_fn(
        simd,
        #[inline(always)]
        |index| (index % 16) as u8 ^ 2,
    );
    let pairs = table.swizzle_dyn_within_blocks(nibbles).pairwise_widening_add();
    pairs + pairs.swizzle_dyn_within_blocks(other_half)
}
