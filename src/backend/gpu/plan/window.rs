//! A rectangle that is drawn at one time, and its tiles.

use super::picture::{Picture, with_depths};
use crate::Antialias;
use crate::backend::gpu::layout::{BLOCK_SAMPLES, Batch, PIXEL, TILE_SAMPLES, WORKGROUP};
use crate::display_list::Op;
use crate::geometry::{PixelRect, Run, SUBPIXEL_BITS, Subpixels};

/// An edge left of a window still has to be sent, so windows are kept wide.
const WIDTH_PER_HEIGHT: usize = 4;
const TILE_BYTES: u64 = (TILE_SAMPLES * TILE_SAMPLES * 4) as u64;

pub(super) struct Window {
    /// The pixels to make.
    pub output: PixelRect,
    /// Those and the filter's margin.
    sampled: PixelRect,
    margin: usize,
    /// The fields that are the same in all its batches.
    pub header: Batch,
    layer_depth: u32,
    is_filtered: bool,
}

/// How a fill's coverage is found.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    /// The distance between its samples. For an area, every subpixel's corner stands for one.
    pub pitch: Subpixels,
    pub is_area: bool,
}

/// The tiles with `left <= column <= right` and `top <= row <= bottom`.
#[derive(Clone, Copy)]
pub(super) struct Tiles {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Tiles {
    pub fn columns(self) -> u32 {
        (self.right - self.left + 1).max(0) as u32
    }

    pub fn rows(self) -> u32 {
        (self.bottom - self.top + 1).max(0) as u32
    }

    pub fn count(self) -> u64 {
        u64::from(self.columns()) * u64::from(self.rows())
    }
}

impl Window {
    pub fn new(picture: &Picture, output: PixelRect) -> Self {
        let Picture { list, sampling, .. } = *picture;
        let sampled = output.grown_by(sampling.margin_pixels()).intersect(list.canvas);
        let tile_pixels = TILE_SAMPLES / (sampling.samples_per_side() as u32).max(BLOCK_SAMPLES);
        let (width, height) = (sampled.width() as u32, sampled.height() as u32);
        let header = Batch {
            left: sampled.left,
            top: sampled.top,
            width,
            height,
            tile_columns: width.div_ceil(tile_pixels),
            tile_rows: height.div_ceil(tile_pixels),
            tile_bits: (tile_pixels * PIXEL).ilog2(),
            pitch_bits: if sampling.antialias == Antialias::Area { 0 } else { sampling.pitch().ilog2() },
            background: u32::from_le_bytes(list.background),
            kernel_side: sampling.kernel.as_ref().map_or(0, |kernel| kernel.side as u32),
            kernel_total: sampling.kernel.as_ref().map_or(0, |kernel| kernel.total),
            output_left: (output.left - sampled.left) as u32,
            output_top: (output.top - sampled.top) as u32,
            output_width: output.width() as u32,
            output_height: output.height() as u32,
            output_stride: (output.width() as u32).next_multiple_of(picture.row_alignment),
            ..Batch::default()
        };
        let margin = sampling.margin_pixels() as usize;
        Self { output, sampled, margin, header, layer_depth: 0, is_filtered: sampling.kernel.is_some() }
    }

    /// Gives the ops that reach the window, and makes room for their layers.
    pub fn select<'a>(&mut self, candidates: &[&'a Op]) -> Vec<&'a Op> {
        let mut ops = Vec::with_capacity(candidates.len());
        ops.extend(candidates.iter().filter(|op| !op.bounds.intersect(self.sampled).is_empty()));
        self.layer_depth = with_depths(&ops).map(|(_, depth)| depth).max().unwrap_or(0);
        self.header.sum_slot = self.layer_depth + 1;
        ops
    }

    pub fn tile_count(&self) -> u64 {
        u64::from(self.header.tile_columns) * u64::from(self.header.tile_rows)
    }

    pub fn pixel_bytes(&self) -> u64 {
        4 * u64::from(self.header.output_stride) * u64::from(self.header.output_height)
    }

    /// The work of `resolve`. A weight for each of a workgroup's pixels counts as much as an op in one tile.
    pub fn filter_effort(&self) -> u64 {
        let Batch { output_width, output_height, kernel_side, .. } = self.header;
        u64::from(output_width) * u64::from(output_height) * u64::from(kernel_side.pow(2))
            / u64::from(WORKGROUP)
    }

    /// Slot 0 is the layer that is being drawn on, the next are those below it from the canvas
    /// up, and the last is for sums. One batch with the box filter keeps slot 0 in registers.
    pub fn sample_bytes(&self, in_several_batches: bool) -> u64 {
        let stores_any = self.is_filtered || self.layer_depth > 0;
        let slots = if in_several_batches { 2 } else { u32::from(stores_any) } + self.layer_depth;
        u64::from(slots) * self.tile_count() * TILE_BYTES
    }

    /// `None` if halves would need about as much memory.
    pub fn halves(&self) -> Option<[PixelRect; 2]> {
        let tile_pixels = 1 << (self.header.tile_bits - SUBPIXEL_BITS);
        let rect = self.output;
        let can_halve = |side: usize| side > (2 * self.margin).max(tile_pixels);
        let half = |side: usize| (side / 2).next_multiple_of(tile_pixels) as i32;
        let is_wide = rect.width() > WIDTH_PER_HEIGHT * rect.height();
        if can_halve(rect.height()) && !is_wide {
            let middle = rect.top + half(rect.height());
            Some([PixelRect { bottom: middle, ..rect }, PixelRect { top: middle, ..rect }])
        } else if can_halve(rect.width()) {
            let middle = rect.left + half(rect.width());
            Some([PixelRect { right: middle, ..rect }, PixelRect { left: middle, ..rect }])
        } else {
            None
        }
    }

    /// The tiles that hold any of a rectangle that reaches the window.
    #[inline]
    pub fn tiles_of(&self, bounds: PixelRect) -> Tiles {
        let (bounds, corner) = (bounds.intersect(self.sampled), self.sampled);
        let bits = self.header.tile_bits - SUBPIXEL_BITS;
        Tiles {
            left: (bounds.left - corner.left) >> bits,
            top: (bounds.top - corner.top) >> bits,
            right: (bounds.right - 1 - corner.left) >> bits,
            bottom: (bounds.bottom - 1 - corner.top) >> bits,
        }
    }

    /// The tiles of `grid` in which `bin` may list a run's edges, by the same rounding. A run to
    /// their left has rows but no columns, and `None` has no effect at all.
    #[inline]
    pub fn reach_of(&self, run: &Run, probe: Probe, grid: Tiles) -> Option<Tiles> {
        let (left, top) = (self.sampled.left << SUBPIXEL_BITS, self.sampled.top << SUBPIXEL_BITS);
        let pitch = probe.pitch;
        // As `next_squares` in `edge.wgsl`.
        let next_square = |position: i32| (position + ((pitch - 1) >> 1)) & -pitch;
        let bits = self.header.tile_bits;
        let reach = Tiles {
            left: ((next_square(run.min_x - left) - i32::from(probe.is_area)) >> bits).max(grid.left),
            top: (next_square(run.min_y - top) >> bits).max(grid.top),
            right: (next_square(run.max_x - left) >> bits).min(grid.right),
            bottom: ((next_square(run.max_y - top) - pitch) >> bits).min(grid.bottom),
        };
        (reach.top <= reach.bottom && reach.left <= grid.right).then_some(reach)
    }
}
