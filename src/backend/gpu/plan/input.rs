//! Gathering the ops and edges of one batch, for as long as they fit.

use std::ops::Range;

use super::Picture;
use super::window::{Tiles, Window};
use crate::backend::gpu::budget::Budget;
use crate::backend::gpu::layout::{self, *};
use crate::blend_mode::Composite;
use crate::display_list::{Fill, Ink, Op, OpKind};
use crate::geometry::{PixelRect, Run};
use crate::{Antialias, BlendMode, FillRule, MaskKind};

/// The most edges of one op in a row of tiles. It bounds the loop over a cell's list, which Mesa
/// would end after 65,535 passes, and the winding numbers that `fill` counts in 16 bits.
const DEEPEST_ROW: u32 = (1 << 15) - 1;
/// The most tiles that a batch's ops may cover, added up, which keeps a submission short.
const MOST_EFFORT: u64 = 1 << 21;
/// A pop with a blend mode counts as this many ops, as it loops over a block's samples.
const BLEND_EFFORT: u32 = 8;
const MOST_WORKGROUPS: u64 = 65_535;
/// Vertices between two runs are copied along if they are this few, to make one long copy.
const SMALL_GAP: u32 = 64;
/// Room for aligning the parts of a buffer.
const PADDING_BYTES: u64 = 4096;

/// Consecutive vertices of one of the list's chunks.
pub(in crate::backend::gpu) struct Stretch {
    pub chunk: u32,
    pub vertices: Range<u32>,
}

/// Running totals, in the most that the GPU could need.
#[derive(Clone, Copy, Default)]
pub(super) struct Totals {
    pub vertices: u64,
    pub cells: u64,
    pub nodes: u64,
    pub jobs: u64,
    pub rows: u32,
    /// The last of the `NEEDS_` steps.
    pub needs: u32,
    pub has_hard_edges: bool,
    weighted_ops: u32,
    effort: u64,
}

/// What the host sends for one batch. Its memory is reused.
#[derive(Default)]
pub(in crate::backend::gpu) struct BatchInput {
    pub(super) ops: Vec<layout::Op>,
    pub(super) runs: Vec<layout::Run>,
    pub(super) paints: Vec<Paint>,
    pub(super) stretches: Vec<Stretch>,
    pub(super) totals: Totals,
}

/// A window may have no more tiles than leave room for their records.
pub(super) fn most_tiles(budget: &Budget) -> u64 {
    (budget.scratch - PADDING_BYTES) / (4 * u64::from(tile_words(1)))
}

pub(super) fn tile_words(op_count: usize) -> u32 {
    TILE_LEAVES + op_count as u32 / 32 + 1
}

impl BatchInput {
    pub(super) fn may_hold(op_count: usize) -> bool {
        op_count <= MOST_OPS as usize
    }

    pub(super) fn is_empty(&self) -> bool {
        self.ops.is_empty()
    }

    pub(super) fn clear(&mut self) {
        self.ops.clear();
        self.runs.clear();
        self.paints.clear();
        self.stretches.clear();
        self.totals = Totals::default();
    }

    /// Adds an op if it fits, and says whether it did.
    #[inline]
    pub(super) fn add(
        &mut self,
        picture: &Picture,
        window: &Window,
        budget: &Budget,
        op: &Op,
        depth: u32,
    ) -> bool {
        let (ops, runs, paints, stretches) =
            (self.ops.len(), self.runs.len(), self.paints.len(), self.stretches.len());
        let (totals, stretch_end) = (self.totals, self.stretches.last().map(|last| last.vertices.end));
        let grid = window.tiles_of(op.bounds);
        let mut is_shallow = true;
        match &op.kind {
            OpKind::Fill(fill) => is_shallow = self.push_whole_fill(picture, window, grid, fill, depth),
            OpKind::Push => self.push_layer_op(grid, OP_PUSH, 0, depth),
            OpKind::Pop(Composite::Mask(kind)) => {
                let luminance = flag_if(*kind == MaskKind::Luminance, OP_LUMINANCE);
                self.push_layer_op(grid, OP_POP | OP_MASK | luminance, 0, depth);
            }
            OpKind::Pop(Composite::Blend { mode, opacity }) => {
                self.push_layer_op(grid, OP_POP, (*mode as u32) << 8 | u32::from(*opacity), depth);
            }
        }
        if is_shallow && self.fits(window, budget) {
            return true;
        }
        self.ops.truncate(ops);
        self.runs.truncate(runs);
        self.paints.truncate(paints);
        self.stretches.truncate(stretches);
        if let (Some(last), Some(end)) = (self.stretches.last_mut(), stretch_end) {
            last.vertices.end = end;
        }
        self.totals = totals;
        false
    }

    /// Fills an empty batch with a fill and the first of its `runs`, and gives back the rest.
    pub(super) fn add_part<'a>(
        &mut self,
        picture: &Picture,
        window: &Window,
        budget: &Budget,
        bounds: PixelRect,
        fill: &Fill,
        mut runs: &'a [Run],
    ) -> &'a [Run] {
        let grid = window.tiles_of(bounds);
        let pitch = self.push_fill(picture, window, grid, fill, false);
        self.totals.jobs = grid.count();
        // One more run can take this much of either buffer.
        let room = u64::from(RUN_EDGES * (grid.columns() + 2 * grid.rows() + SMALL_GAP)) * 8;
        let budget =
            Budget { input: budget.input - PADDING_BYTES, scratch: budget.scratch - room, ..*budget };
        while let Some((run, rest)) = runs.split_first() {
            runs = rest;
            if let Some(reach) = window.reach_of(run, pitch, grid) {
                self.push_run(fill.chunk, run, reach, pitch);
                if (self.runs.len() as u32 + 1) * RUN_EDGES > DEEPEST_ROW || !self.fits(window, &budget) {
                    break;
                }
            }
        }
        runs
    }

    /// Returns whether no row of tiles has too many of its edges.
    #[inline]
    fn push_whole_fill(
        &mut self,
        picture: &Picture,
        window: &Window,
        grid: Tiles,
        fill: &Fill,
        depth: u32,
    ) -> bool {
        let pitch = self.push_fill(picture, window, grid, fill, fill.opaque && depth == 0);
        let runs = picture.list.outline_of(fill).1;
        let reaches = || runs.iter().filter_map(|run| Some((run, window.reach_of(run, pitch, grid)?)));
        let crossed: u64 = reaches().map(|(run, reach)| self.push_run(fill.chunk, run, reach, pitch)).sum();
        self.totals.jobs += crossed.min(grid.count());
        runs.len() <= (DEEPEST_ROW / RUN_EDGES) as usize || deepest_row(grid, reaches()) <= DEEPEST_ROW
    }

    /// Returns the distance between the fill's samples, in subpixels.
    #[inline]
    fn push_fill(
        &mut self,
        picture: &Picture,
        window: &Window,
        grid: Tiles,
        fill: &Fill,
        hides: bool,
    ) -> i32 {
        let is_hard = fill.hard_edged || picture.sampling.antialias == Antialias::None;
        let (ink, painted, needs) = match fill.ink {
            Ink::Solid(color) => (u32::from_le_bytes(color), 0, flag_if(!fill.opaque, NEEDS_ALPHA)),
            Ink::Shader(index) => {
                self.paints
                    .push(super::textures::paint(&picture.list.shaders[index as usize], picture.places));
                (self.paints.len() as u32 - 1, OP_PAINTED, NEEDS_PAINTS)
            }
        };
        let flags = painted
            | flag_if(fill.rule == FillRule::EvenOdd, OP_EVEN_ODD)
            | flag_if(is_hard, OP_HARD_EDGED)
            | flag_if(hides, OP_HIDES);
        let place = self.totals.cells as i32 - grid.top * grid.columns() as i32 - grid.left;
        self.totals.cells += grid.count();
        self.totals.has_hard_edges |= is_hard;
        self.push_op(grid, layout::Op { flags, ink, place, ..Default::default() }, needs);
        if is_hard { PIXEL as i32 } else { 1 << window.header.pitch_bits }
    }

    fn push_layer_op(&mut self, grid: Tiles, flags: u32, ink: u32, depth: u32) {
        let needs = if ink >> 8 == BlendMode::Normal as u32 { NEEDS_LAYERS } else { NEEDS_BLEND_MODES };
        self.push_op(grid, layout::Op { flags, ink, place: depth as i32, ..Default::default() }, needs);
    }

    #[inline]
    fn push_op(&mut self, grid: Tiles, op: layout::Op, needs: u32) {
        let (columns, rows, totals) = (grid.columns() as i32, grid.rows() as i32, &mut self.totals);
        self.ops.push(layout::Op {
            columns,
            left: grid.left,
            top: grid.top,
            rows,
            first_row: totals.rows,
            ..op
        });
        let weight = if needs == NEEDS_BLEND_MODES { BLEND_EFFORT } else { 1 };
        totals.rows += grid.rows();
        totals.needs = totals.needs.max(needs);
        totals.weighted_ops += weight;
        totals.effort += u64::from(weight) * grid.count();
    }

    /// Adds a run to the last op, and returns the most cells that it can cross.
    #[inline]
    fn push_run(&mut self, chunk: u32, run: &Run, reach: Tiles, pitch: i32) -> u64 {
        let end = run.first + run.edges + 1;
        match self.stretches.last_mut() {
            // A run starts on the last vertex of the one before.
            Some(last)
                if last.chunk == chunk && (run.first + 1).wrapping_sub(last.vertices.end) <= SMALL_GAP =>
            {
                self.totals.vertices += u64::from(end - last.vertices.end);
                last.vertices.end = end;
            }
            _ => {
                self.totals.vertices += u64::from(run.edges + 1);
                self.stretches.push(Stretch { chunk, vertices: run.first..end });
            }
        }
        // An edge enters a new cell for each row and column. In area mode a row can start a cell early.
        let (columns, rows) = (reach.columns(), reach.rows());
        let nodes_per_edge = (columns + (rows << u32::from(pitch == 1)) - 1).min(columns * rows);
        self.runs.push(layout::Run {
            first_vertex: self.totals.vertices as u32 - (run.edges + 1),
            op_and_edges: (self.ops.len() as u32 - 1) << 8 | run.edges,
            first_node: self.totals.nodes as u32,
            nodes_per_edge,
        });
        self.totals.nodes += u64::from(nodes_per_edge * run.edges);
        (nodes_per_edge * run.edges).min(columns * rows).into()
    }

    #[inline]
    fn fits(&self, window: &Window, budget: &Budget) -> bool {
        let totals = &self.totals;
        totals.weighted_ops <= MOST_OPS
            && totals.effort <= MOST_EFFORT
            && self.runs.len() as u64 <= MOST_WORKGROUPS * u64::from(WORKGROUP / RUN_EDGES)
            && totals.jobs <= MOST_WORKGROUPS * u64::from(WORKGROUP / TILE_BLOCKS)
            && self.input_bytes().iter().sum::<u64>() + PADDING_BYTES <= budget.input
            && self.scratch_bytes(window).iter().sum::<u64>() + PADDING_BYTES <= budget.scratch
    }

    /// The size of each of [`Binding::INPUT`].
    #[inline]
    pub(super) fn input_bytes(&self) -> [u64; 6] {
        let coordinates = 4 * self.totals.vertices;
        let [ops, runs, paints] =
            [size_of_val(&self.ops[..]), size_of_val(&self.runs[..]), size_of_val(&self.paints[..])];
        [size_of::<Batch>() as u64, ops as u64, runs as u64, paints as u64, coordinates, coordinates]
    }

    /// The size of each of [`Binding::SCRATCH`].
    #[inline]
    pub(super) fn scratch_bytes(&self, window: &Window) -> [u64; 5] {
        let totals = &self.totals;
        [
            4 * (u64::from(COUNTER_WORDS) + window.tile_count() * u64::from(tile_words(self.ops.len()))),
            totals.cells * size_of::<Cell>() as u64,
            totals.nodes * size_of::<Node>() as u64,
            totals.jobs * size_of::<Job>() as u64,
            totals.jobs * 4 * u64::from(TILE_SAMPLES),
        ]
    }
}

/// The most edges that any row of tiles may hold.
fn deepest_row<'a>(grid: Tiles, reaches: impl Iterator<Item = (&'a Run, Tiles)>) -> u32 {
    let mut changes = vec![0_i64; grid.rows() as usize + 1];
    for (run, reach) in reaches {
        changes[(reach.top - grid.top) as usize] += i64::from(run.edges);
        changes[(reach.bottom + 1 - grid.top) as usize] -= i64::from(run.edges);
    }
    let depths = changes.into_iter().scan(0, |depth, change| {
        *depth += change;
        Some(*depth as u32)
    });
    depths.max().unwrap_or(0)
}
