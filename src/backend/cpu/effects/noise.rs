//! Perlin noise.
//!
//! Neighbouring pixels mostly share a square of the lattice, but not its place in it. So here a vector
//! is not sixteen pixels: it is the four channels at each of one square's four corners.

use fearless_simd::prelude::*;
use fearless_simd::{i32x4, i32x8};

use super::lanes::*;
use super::rows::Row;
use crate::backend::cpu::lanes::four;
use crate::display_list::effects::{ONE, Octaves};

/// The fraction bits of a place in a square.
const SQUARE_BITS: u32 = 12;
const SQUARE: i32 = 1 << SQUARE_BITS;

/// Where a pixel lies on one axis.
struct Coordinate {
    /// The line of the lattice before it, with all its bits.
    line: i32,
    fraction: i32,
    /// The fraction on the curve `3t² − 2t³`.
    eased: i32,
}

impl Coordinate {
    #[inline(always)]
    fn new(octaves: &Octaves, axis: usize, pixel: i32, octave: u32) -> Self {
        let place = octaves.place[axis].at(pixel) << octave;
        let fraction = (place as u32 >> (32 - SQUARE_BITS)) as i32;
        let eased = (((fraction * fraction) >> SQUARE_BITS) * (3 * SQUARE - 2 * fraction)) >> SQUARE_BITS;
        Self { line: (place >> 32) as i32, fraction, eased }
    }

    /// The line before it or the one after, as an index.
    #[inline(always)]
    fn index(&self, octaves: &Octaves, axis: usize, octave: u32, next: usize) -> usize {
        let line = self.line.wrapping_add(next as i32);
        let is_past_the_seam = line.wrapping_sub(octaves.stitch_end[axis] << octave) >= 0;
        line.wrapping_sub(if is_past_the_seam { octaves.stitch_period[axis] << octave } else { 0 }) as u8
            as usize
    }
}

/// What stays the same along a row within one square. The corners are top left, bottom left, top right
/// and bottom right, so that halving the vector mixes across and halving it again mixes down.
#[derive(Clone, Copy)]
struct Square<S: Simd> {
    line: i32,
    /// The x of the gradients.
    slopes: Lanes<S>,
    /// Their products with the way from each corner to the row's first place in the square.
    starts: Lanes<S>,
}

impl<S: Simd> Square<S> {
    #[inline(always)]
    fn new(simd: S, octaves: &Octaves, octave: u32, across: &Coordinate, down: &Coordinate) -> Self {
        let lattice = &octaves.lattice;
        let corners = four!(|corner| {
            let (right, below) = (corner / 2, corner % 2);
            let column = lattice[across.index(octaves, 0, octave, right)] as usize;
            let gradients =
                256 + 8 * lattice[(column + down.index(octaves, 1, octave, below)) % 256] as usize;
            let (x, y) = i32x8::from_slice(simd, &lattice[gradients..gradients + 8]).split();
            (x, y * (down.fraction - SQUARE * below as i32) - x * (SQUARE * right as i32))
        });
        let slopes = corners[0].0.combine(corners[1].0).combine(corners[2].0.combine(corners[3].0));
        let starts = corners[0].1.combine(corners[1].1).combine(corners[2].1.combine(corners[3].1));
        Self { line: across.line, slopes, starts }
    }

    #[inline(always)]
    fn value(self, across: &Coordinate, down: &Coordinate) -> i32x4<S> {
        let (left, right) = ((self.starts + self.slopes * across.fraction) >> 10).split();
        let (top, bottom) = (left + (((right - left) * across.eased) >> SQUARE_BITS)).split();
        top + (((bottom - top) * down.eased) >> SQUARE_BITS)
    }
}

#[inline(always)]
pub(super) fn noise<S: Simd>(simd: S, octaves: &Octaves, row: &mut Row) {
    let (left, y, chunks) = (row.columns.start, row.y, row.chunks);
    let mut output = row.all_channels();
    for index in 0..chunks {
        let (first, mut sums) = (left + (index * LANES) as i32, [i32x4::splat(simd, 0); LANES]);
        for octave in 0..octaves.count {
            let (down, mut known) = (Coordinate::new(octaves, 1, y, octave), None::<Square<S>>);
            for (sum, x) in sums.iter_mut().zip(first..) {
                let across = Coordinate::new(octaves, 0, x, octave);
                let square = match known {
                    Some(square) if square.line == across.line => square,
                    _ => *known.insert(Square::new(simd, octaves, octave, &across, &down)),
                };
                let value = square.value(&across, &down);
                *sum += if octaves.is_fractal { value } else { value.abs() } >> octave;
            }
        }
        let color = four!(|channel| {
            let sum = Lanes::from_fn(
                simd,
                #[inline(always)]
                |lane| sums[lane][channel],
            );
            clamped(if octaves.is_fractal { (sum + ONE) >> 1 } else { sum })
        });
        store_pixels(premultiplied(color), &mut output, index);
    }
}
