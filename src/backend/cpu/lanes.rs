//! Masks and colours in vectors.

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, i32x8, i32x16, i64x8, mask32x8, u8x32, u16x16, u32x4, u32x8};

use crate::geometry::TO_LOW_BITS;
use crate::style::color::Premultiplied;

/// A premultiplied colour, with red in the low byte.
pub(super) type Packed = u32;

/// One colour for each row of blocks, in each of four columns.
pub(super) type Blocks<S> = [u32x8<S>; 4];

#[inline(always)]
pub(super) fn pack(color: Premultiplied) -> Packed {
    Packed::from_le_bytes(color)
}

/// Some samples of a block. The low four bits of each byte are a row, with the first sample highest.
pub(super) type BlockBits = u32;
/// All of them.
pub(super) const BLOCK_BITS: BlockBits = 0x0f0f_0f0f;

/// What a draw covers of a cell's left and right halves.
///
/// With samples, each byte is a row, and its high bit the first column. In `area` mode each byte is
/// a pixel's coverage, four to a row. Either way, a 32-bit lane is a row of blocks.
///
/// ```text
///             left half    right half
///            ┌────┬────┐  ┌────┬────┐
///   byte 0   │0000│0011│  │1111│1111│  ┐
///   byte 1   │0000│0111│  │1111│1111│  │ lane 0: the top row of blocks,
///   byte 2   │0000│0111│  │1111│1111│  │ with one nibble of each byte
///   byte 3   │0000│1111│  │1111│1111│  ┘ for each block
///   ...      └────┴────┘  └────┴────┘
///   column      0    1       2    3
/// ```
#[derive(Clone, Copy)]
pub(super) struct Mask<S: Simd>(pub [u8x32<S>; 2]);

/// A [`Mask`] in memory.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct StoredMask([[u8; 32]; 2]);

impl StoredMask {
    pub const EMPTY: Self = Self([[0; 32]; 2]);
    pub const FULL: Self = Self([[255; 32]; 2]);

    #[inline(always)]
    pub fn inverted(self) -> Self {
        Self(self.0.map(|half| half.map(|byte| !byte)))
    }

    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S) -> Mask<S> {
        Mask([u8x32::load_array_ref(simd, &self.0[0]), u8x32::load_array_ref(simd, &self.0[1])])
    }
}

impl<S: Simd> Mask<S> {
    #[inline(always)]
    pub fn store(self) -> StoredMask {
        StoredMask([self.0[0].to_array(), self.0[1].to_array()])
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        (self.0[0] | self.0[1]).simd_eq(0).all_true()
    }

    #[inline(always)]
    pub fn is_full(self) -> bool {
        (self.0[0] & self.0[1]).simd_eq(255).all_true()
    }

    #[inline(always)]
    pub fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    #[inline(always)]
    pub fn within(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }

    #[inline(always)]
    pub fn without(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    /// The [`BlockBits`] of a column of blocks.
    #[inline(always)]
    pub fn blocks(self, column: usize) -> u32x8<S> {
        self.0[column / 2].bitcast::<u32x8<S>>() >> if column.is_multiple_of(2) { 4 } else { 0 } & BLOCK_BITS
    }

    /// The pixels of an `area` mask that are covered in full.
    #[inline(always)]
    pub fn whole_pixels(self) -> Self {
        let [left, right] = self.0;
        Self([left.simd_eq(255).to_vector().bitcast(), right.simd_eq(255).to_vector().bitcast()])
    }
}

/// Colours with 16 bits a channel: red and blue in one vector, green and alpha in the other.
#[derive(Clone, Copy)]
pub(super) struct Wide<S: Simd>(pub u16x16<S>, pub u16x16<S>);

impl<S: Simd> Wide<S> {
    #[inline(always)]
    pub fn of(colors: u32x8<S>) -> Self {
        let pairs: u16x16<S> = colors.bitcast();
        Self(pairs & 255, pairs >> 8)
    }

    /// Every channel must fit in a byte.
    #[inline(always)]
    pub fn packed(self) -> u32x8<S> {
        (self.0 | (self.1 << 8)).bitcast()
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }

    #[inline(always)]
    pub fn minus(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }

    #[inline(always)]
    pub fn times(self, factors: u16x16<S>) -> Self {
        Self(self.0 * factors, self.1 * factors)
    }

    /// Divided by a power of two, and rounded.
    #[inline(always)]
    pub fn rounded(self, bits: u32) -> Self {
        let half = 1 << (bits - 1);
        Self((self.0 + half) >> bits, (self.1 + half) >> bits)
    }

    /// Each channel times a fraction of 255, rounded as the contract says.
    #[inline(always)]
    pub fn scaled(self, fractions: u16x16<S>) -> Self {
        // For a product p of two bytes, with q = p + 128, (q + q/256) / 256 is (p + 127) / 255.
        let (a, b) = (self.0 * fractions + 128, self.1 * fractions + 128);
        Self((a + (a >> 8)) >> 8, (b + (b >> 8)) >> 8)
    }

    #[inline(always)]
    pub fn over(self, backdrop: Self) -> Self {
        // Alpha is byte 2 of each lane of the second vector, and `^ 255` takes a byte from 255.
        self.plus(backdrop.scaled(in_both_halves(self.1.bitcast::<u32x8<S>>(), 2) ^ 255))
    }
}

/// One byte of each lane, in both of the lane's 16-bit halves.
#[inline(always)]
pub(super) fn in_both_halves<S: Simd>(lanes: u32x8<S>, byte: usize) -> u16x16<S> {
    let indices = u8x32::from_fn(
        lanes.simd,
        #[inline(always)]
        |index| (index % 16 / 4 * 4 + byte) as u8,
    );
    lanes.to_bytes().swizzle_dyn_within_blocks(indices).bitcast::<u16x16<S>>() & 255
}

#[inline(always)]
pub(super) fn scale<S: Simd>(colors: u32x8<S>, fractions: u16x16<S>) -> u32x8<S> {
    Wide::of(colors).scaled(fractions).packed()
}

#[inline(always)]
pub(super) fn over<S: Simd>(source: u32x8<S>, backdrop: u32x8<S>) -> u32x8<S> {
    // No channel of a premultiplied sum passes 255, so whole lanes can be added.
    source + scale(backdrop, in_both_halves(!source, 3))
}

/// Four columns of eight as eight rows of four.
#[inline(always)]
pub(super) fn transpose<S: Simd>(columns: Blocks<S>) -> [[Packed; 4]; 8] {
    let mut halves = [[0; 16]; 2];
    u32x4::store_four_interleaved(four!(|column| columns[column].split().0), &mut halves[0]);
    u32x4::store_four_interleaved(four!(|column| columns[column].split().1), &mut halves[1]);
    bytemuck::cast(halves)
}

#[inline(always)]
pub(super) fn to_f64<S: Simd>(values: i32x8<S>) -> f64x8<S> {
    f64x8::from_fn(
        values.simd,
        #[inline(always)]
        |lane| values[lane].into(),
    )
}

#[inline(always)]
pub(super) fn to_nearest_i64<S: Simd>(values: f64x8<S>) -> [i64; 8] {
    // The constant's own bits are taken off again, which also gives a negative number its sign.
    ((values + TO_LOW_BITS).bitcast::<i64x8<S>>() - TO_LOW_BITS.to_bits() as i64).to_array()
}

#[inline(always)]
pub(super) fn to_nearest_i32<S: Simd>(values: f64x8<S>) -> i32x8<S> {
    // Each number is the low word of its lane, and `unzip_low` takes every second word.
    let (low, high) = (values + TO_LOW_BITS).bitcast::<i32x16<S>>().split();
    low.unzip_low(high)
}

/// A set of lanes, as bits.
pub(super) struct LaneSet<const LANES: usize = 8>(pub u32);

impl LaneSet {
    #[inline(always)]
    pub fn of<S: Simd>(condition: mask32x8<S>) -> Self {
        Self(condition.to_bitmask() as u32)
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0 == 0
    }
}

impl<const LANES: usize> Iterator for LaneSet<LANES> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let lane = std::num::NonZero::new(self.0)?.trailing_zeros() as usize;
        self.0 &= self.0 - 1;
        // The remainder changes nothing, but spares the caller a bounds check.
        Some(lane % LANES)
    }
}

/// An array made without a closure, which might not be compiled for the vector level.
macro_rules! unrolled {
    ([$($value:literal),+], |$index:ident| $item:expr) => {
        [$({
            let $index: usize = $value;
            $item
        }),+]
    };
}
pub(super) use unrolled;

macro_rules! four {
    (|$index:ident| $item:expr) => {
        $crate::backend::cpu::lanes::unrolled!([0, 1, 2, 3], |$index| $item)
    };
}
pub(super) use four;
