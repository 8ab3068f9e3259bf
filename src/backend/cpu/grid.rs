//! The sizes of bands and cells.
//!
//! A cell is 16 columns by 32 rows of samples, so that a column's winding numbers fill one vector.
//! Its samples form 4 × 8 blocks of 4 × 4. A block is a pixel in `ssaa4`, and part of one above that.
//! Coarser modes repeat each sample to fill the same grid. In `area` mode a cell is 8 × 8 pixels.
//!
//! ```text
//!          ┌─ cell 0 ──┬─ cell 1 ──┬─ ...      ▪ is a block. A column of eight blocks is one
//!          │ ▪ ▪ ▪ ▪   │ ▪ ▪ ▪ ▪   │           vector of colours, with the top block in lane 0.
//!  a band  │ ... 8 rows of blocks  │
//!          │ ▪ ▪ ▪ ▪   │ ▪ ▪ ▪ ▪   │
//!          └───────────┴───────────┴─
//! ```

use crate::Antialias;
use crate::geometry::PixelRect;
use crate::sampling::Sampling;

pub(super) const CELL_COLUMNS: usize = 16;
pub(super) const CELL_ROWS: usize = 32;
pub(super) const BLOCK_SIDE: usize = 4;
pub(super) const AREA_CELL_SIDE: usize = 8;

/// The most cells in a band. A wider canvas is drawn in several bands side by side.
pub(super) const MOST_CELLS: usize = 1023;

#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub is_area: bool,
    /// The logarithm of the number of blocks along a pixel's side.
    pub block_bits: u32,
    cell_width_bits: u32,
}

impl Grid {
    pub fn new(sampling: &Sampling) -> Self {
        let is_area = sampling.antialias == Antialias::Area;
        let block_bits = sampling.samples_per_side().div_ceil(BLOCK_SIDE).ilog2();
        let cell_width = if is_area { AREA_CELL_SIDE } else { (CELL_COLUMNS / BLOCK_SIDE) >> block_bits };
        Self { is_area, block_bits, cell_width_bits: cell_width.ilog2() }
    }

    /// In pixels.
    #[inline(always)]
    pub fn cell_width(self) -> usize {
        1 << self.cell_width_bits
    }

    /// In pixels.
    #[inline(always)]
    pub fn band_height(self) -> usize {
        1 << self.band_height_bits()
    }

    #[inline(always)]
    pub fn band_height_bits(self) -> u32 {
        (CELL_ROWS / BLOCK_SIDE).ilog2() - self.block_bits
    }

    /// The cells of a band that lie wholly in a rectangle.
    #[inline(always)]
    pub fn cells_within(self, rect: PixelRect, band: PixelRect) -> std::ops::Range<usize> {
        if rect.top > band.top || rect.bottom < band.bottom {
            return 0..0;
        }
        let [left, right] =
            [rect.left, rect.right].map(|x| (x.clamp(band.left, band.right) - band.left) as usize);
        left.div_ceil(self.cell_width())..right >> self.cell_width_bits
    }

    /// The cells of a band that a rectangle's columns touch.
    #[inline(always)]
    pub fn cells_under(self, rect: PixelRect, band: PixelRect) -> std::ops::Range<usize> {
        let (left, right) = (rect.left.max(band.left) - band.left, rect.right.min(band.right) - band.left);
        if left >= right {
            return 0..0;
        }
        (left >> self.cell_width_bits) as usize..((right - 1) >> self.cell_width_bits) as usize + 1
    }
}
