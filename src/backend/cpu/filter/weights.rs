//! A filter's weights, added up beforehand for each event that a block can have.

use super::values::Averager;
use crate::backend::cpu::grid::{BLOCK_SIDE, Grid};
use crate::backend::cpu::lanes::{BlockBits, four};
use crate::sampling::{Kernel, Sampling};

/// For each row of a block, one table for each set of its four samples. Then one for a step.
const TABLES_PER_BLOCK: usize = BLOCK_SIDE * 16 + 1;

/// A *table* says how much an event adds to the changes of the pixels round it.
pub(in crate::backend::cpu) struct Weights {
    pub sampling: Sampling,
    /// How many pixels a sample can count for, on each side of its own.
    pub(super) reach: usize,
    pub(super) block_bits: u32,
    /// For each of a pixel's blocks, row by row. A table's rows are padded to whole vectors.
    tables: Vec<[f64; 4]>,
    vectors_per_table: usize,
    pub averager: Averager,
}

/// The columns and rows of a table. The last column takes back what the others added.
#[inline(always)]
pub(super) fn table_size(reach: usize) -> [usize; 2] {
    [2 * reach + 2, 2 * reach + 1]
}

impl Weights {
    pub fn new(sampling: &Sampling, kernel: &Kernel) -> Self {
        let (reach, block_bits) = (sampling.margin_pixels() as usize, Grid::new(sampling).block_bits);
        let side = BLOCK_SIDE << block_bits;
        let (n, margin) = (sampling.samples_per_side(), sampling.margin_samples());
        // What the grid's sample (x, y) of a pixel counts for the table's pixel (column, row).
        let weight = |[x, y]: [usize; 2], [column, row]: [usize; 2]| -> f64 {
            let tap = |sample: usize, pixel: usize| {
                // The grid repeats the samples of `ssaa2`, and only the first of each pair counts.
                let tap = (sample * n / side + margin + reach * n).checked_sub(pixel * n)?;
                ((sample * n).is_multiple_of(side) && tap < kernel.side).then_some(tap)
            };
            tap(x, column).zip(tap(y, row)).map_or(0.0, |(i, j)| kernel.weights[j * kernel.side + i].into())
        };
        let [columns, rows] = table_size(reach);
        let padded = columns.next_multiple_of(4);
        let mut entries: Vec<f64> = Vec::new();
        let mut add_table = |entry: &dyn Fn([usize; 2]) -> f64| {
            entries.extend((0..rows * padded).map(|index| entry([index % padded, index / padded])));
        };
        let corners = (0..side).step_by(BLOCK_SIDE);
        for (left, top) in corners.clone().flat_map(|top| corners.clone().map(move |left| (left, top))) {
            for (y, nibble) in (top..top + BLOCK_SIDE).flat_map(|y| (0..16).map(move |nibble| (y, nibble))) {
                let xs = (0..BLOCK_SIDE).filter(|x| nibble & (8 >> x) != 0).map(|x| left + x);
                let total = |pixel| xs.clone().map(|x| weight([x, y], pixel)).sum::<f64>();
                add_table(&|[column, row]| {
                    total([column, row]) - column.checked_sub(1).map_or(0.0, |before| total([before, row]))
                });
            }
            // A step changes every sample from here on. Each pixel sees one pixel's width more of those
            // than its left neighbour does.
            let samples = (top..top + BLOCK_SIDE).flat_map(|y| (left..left + side).map(move |x| [x, y]));
            add_table(&|pixel| samples.clone().map(|sample| weight(sample, pixel)).sum());
        }
        Self {
            sampling: sampling.clone(),
            reach,
            block_bits,
            tables: entries.as_chunks().0.to_vec(),
            vectors_per_table: rows * padded / 4,
            averager: Averager::new(kernel.total, sampling.linear_light),
        }
    }

    #[inline(always)]
    pub(super) fn reach_in_blocks(&self) -> i32 {
        (self.reach << self.block_bits) as i32
    }

    #[inline(always)]
    pub(super) fn of_step(&self, block: [i32; 2]) -> &[[f64; 4]] {
        self.table(block, TABLES_PER_BLOCK - 1)
    }

    /// A table for each row of samples.
    #[inline(always)]
    pub(super) fn of_patch(&self, block: [i32; 2], bits: BlockBits) -> [&[[f64; 4]]; BLOCK_SIDE] {
        four!(|row| self.table(block, 16 * row + (bits >> (8 * row) & 15) as usize))
    }

    #[inline(always)]
    fn table(&self, [x, y]: [i32; 2], index: usize) -> &[[f64; 4]] {
        let within_pixel = (1 << self.block_bits) - 1;
        let block = ((y & within_pixel) << self.block_bits | x & within_pixel) as usize;
        &self.tables[(block * TABLES_PER_BLOCK + index) * self.vectors_per_table..][..self.vectors_per_table]
    }
}
