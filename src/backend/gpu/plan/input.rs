//! Gathering the ops and edges of one batch, for as long as they fit.

use super::Picture;
use super::edges::{Edges, RowDepths, SMALL_GAP};
use super::window::{Tiles, Window};
use crate::backend::gpu::budget::Budget;
use crate::backend::gpu::layout::{self, *};
use crate::blend_mode::Composite;
use crate::display_list::{DisplayList, Fill, Ink, Op, OpKind, Stencil};
use crate::geometry::{Outlines, PixelRect, Run, Subpixels};
use crate::{Antialias, BlendMode, FillRule, MaskKind};

/// The most edges of one op in a row of tiles. It bounds the loop over a cell's list, which Mesa
/// would end after 65,535 passes, and the winding numbers that `fill` counts in 16 bits.
const DEEPEST_ROW: u32 = (1 << 15) - 1;
/// The most tiles that a batch's ops may cover, added up, which keeps a submission short. A filter counts too.
pub(super) const MOST_EFFORT: u64 = 1 << 21;
/// A pop with a blend mode counts as this many ops, as it loops over a block's samples.
const BLEND_EFFORT: u32 = 8;
const MOST_WORKGROUPS: u64 = 65_535;
/// Room for aligning the parts of a buffer.
const PADDING_BYTES: u64 = 4096;

/// Running totals, in the most that the GPU could need.
#[derive(Clone, Copy, Default)]
pub(super) struct Totals {
    pub cells: u64,
    pub jobs: u64,
    pub rows: u32,
    /// The last of the `NEEDS_` steps.
    pub needs: u32,
    pub has_hard_edges: bool,
    /// Sweep gradients, and images that are bicubic or reflect.
    pub has_rare_paints: bool,
    weighted_ops: u32,
    effort: u64,
}

/// What the host sends for one batch. Its memory is reused.
#[derive(Default)]
pub(in crate::backend::gpu) struct BatchInput {
    pub(super) ops: Vec<layout::Op>,
    pub(super) paints: Vec<Paint>,
    /// A batch that has any has no ops.
    pub(super) passes: Vec<Pass>,
    pub(super) edges: Edges,
    pub(super) totals: Totals,
}

/// A window may have no more tiles than leave room for their records, and for one push or pop over all of them.
pub(super) fn most_tiles(budget: &Budget) -> u64 {
    let tile_bytes =
        4 * tile_words(1) as usize + size_of::<BusyTile>() + size_of::<Cell>() + size_of::<Step>();
    (budget.scratch - PADDING_BYTES) / tile_bytes as u64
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
        self.paints.clear();
        self.passes.clear();
        self.edges.clear();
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
        let (ops, paints, edges, totals) =
            (self.ops.len(), self.paints.len(), self.edges.mark(), self.totals);
        let grid = window.tiles_of(op.bounds);
        let mut is_shallow = true;
        match &op.kind {
            OpKind::Fill(fill) => is_shallow = self.push_whole_fill(picture, window, grid, fill, depth),
            OpKind::Push => self.push_layer_op(grid, OP_PUSH, BlendMode::Normal, 0, depth),
            OpKind::Pop(Composite::Mask(kind)) => {
                let luminance = flag_if(*kind == MaskKind::Luminance, OP_LUMINANCE);
                self.push_layer_op(grid, OP_POP | OP_MASK | luminance, BlendMode::Normal, 0, depth);
            }
            OpKind::Pop(Composite::Blend { mode, opacity }) => {
                self.push_layer_op(grid, OP_POP | u32::from(*opacity) << OP_OPACITY_SHIFT, *mode, 0, depth);
            }
            OpKind::Pop(Composite::Stencil(index)) => {
                let Stencil { ink, mode } = picture.list.stencils[*index as usize];
                let (ink, painted) = self.push_ink(picture, ink);
                self.push_layer_op(grid, OP_POP | OP_STENCIL | painted, mode, ink, depth);
            }
        }
        if is_shallow && self.fits(window, budget) {
            return true;
        }
        self.ops.truncate(ops);
        self.paints.truncate(paints);
        self.edges.go_back_to(edges);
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
                self.edges.extend(0, fill.chunk, pitch == 1, std::iter::once((run, reach)));
                if (self.edges.runs.len() as u32 + 1) * RUN_EDGES > DEEPEST_ROW || !self.fits(window, &budget)
                {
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
        let reaches = runs.iter().filter_map(|run| Some((run, window.reach_of(run, pitch, grid)?)));
        let mut depths = (runs.len() > (DEEPEST_ROW / RUN_EDGES) as usize).then(|| RowDepths::new(grid));
        let reaches =
            reaches.inspect(|&(run, reach)| depths.iter_mut().for_each(|depths| depths.add(run, reach)));
        let crossed = self.edges.extend(self.ops.len() - 1, fill.chunk, pitch == 1, reaches);
        self.totals.jobs += crossed.min(grid.count());
        depths.is_none_or(|depths| depths.deepest() <= DEEPEST_ROW)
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
        let (ink, painted) = self.push_ink(picture, fill.ink);
        let needs = if painted == 0 { flag_if(!fill.opaque, NEEDS_ALPHA) } else { NEEDS_PAINTS };
        let flags = painted
            | flag_if(fill.rule == FillRule::EvenOdd, OP_EVEN_ODD)
            | flag_if(is_hard, OP_HARD_EDGED)
            | flag_if(hides, OP_HIDES);
        self.totals.has_hard_edges |= is_hard;
        self.push_op(grid, layout::Op { flags, ink, ..Default::default() }, needs);
        if is_hard { PIXEL as i32 } else { 1 << window.header.pitch_bits }
    }

    /// Returns an op's `ink`, and its flag for a paint.
    #[inline]
    fn push_ink(&mut self, picture: &Picture, ink: Ink) -> (u32, u32) {
        match ink {
            Ink::Solid(color) => (u32::from_le_bytes(color), 0),
            Ink::Shader(index) => {
                let paint = super::textures::paint(&picture.list.shaders[index as usize], picture.places);
                let mirrors = PAINT_IMAGE | PAINT_REFLECTS;
                self.totals.has_rare_paints |=
                    paint.flags & (PAINT_SWEEP | PAINT_BICUBIC) != 0 || paint.flags & mirrors == mirrors;
                self.paints.push(paint);
                (self.paints.len() as u32 - 1, OP_PAINTED)
            }
        }
    }

    fn push_layer_op(&mut self, grid: Tiles, flags: u32, mode: BlendMode, ink: u32, depth: u32) {
        let needs = match mode {
            BlendMode::Normal => NEEDS_LAYERS,
            _ if mode.is_operator() || flags & OP_STENCIL != 0 => NEEDS_OPERATORS,
            _ => NEEDS_BLEND_MODES,
        };
        let flags = flags | (mode as u32) << OP_MODE_SHIFT;
        self.push_op(grid, layout::Op { flags, ink, slot: depth, ..Default::default() }, needs);
    }

    #[inline]
    fn push_op(&mut self, grid: Tiles, op: layout::Op, needs: u32) {
        let (columns, rows, totals) = (grid.columns() as i32, grid.rows() as i32, &mut self.totals);
        self.ops.push(layout::Op {
            first_cell: totals.cells as i32 - grid.top * columns - grid.left,
            columns,
            left: grid.left,
            top: grid.top,
            rows,
            first_row: totals.rows,
            ..op
        });
        let weight = if needs >= NEEDS_BLEND_MODES { BLEND_EFFORT } else { 1 };
        totals.cells += grid.count();
        totals.rows += grid.rows();
        totals.needs = totals.needs.max(needs);
        totals.weighted_ops += weight;
        totals.effort += u64::from(weight) * grid.count();
    }

    #[inline]
    fn fits(&self, window: &Window, budget: &Budget) -> bool {
        let totals = &self.totals;
        totals.weighted_ops <= MOST_OPS
            && totals.effort + window.filter_effort() <= MOST_EFFORT
            && self.edges.runs.len() as u64 <= MOST_WORKGROUPS * u64::from(WORKGROUP / RUN_EDGES)
            && totals.jobs <= MOST_WORKGROUPS * u64::from(WORKGROUP / TILE_BLOCKS)
            && self.input_bytes().iter().sum::<u64>() + PADDING_BYTES <= budget.input
            && self.scratch_bytes(window).iter().sum::<u64>() + PADDING_BYTES <= budget.scratch
    }

    /// The size of each of [`Binding::INPUT`].
    #[inline]
    pub(super) fn input_bytes(&self) -> [u64; Binding::INPUT.len()] {
        let coordinates = 4 * self.edges.vertex_count();
        let [ops, runs, paints] =
            [size_of_val(&self.ops[..]), size_of_val(&self.edges.runs[..]), size_of_val(&self.paints[..])];
        let passes = size_of_val(&self.passes[..]) as u64;
        [size_of::<Batch>() as u64, ops as u64, runs as u64, paints as u64, passes, coordinates, coordinates]
    }

    /// The size of each of [`Binding::SCRATCH`].
    #[inline]
    pub(super) fn scratch_bytes(&self, window: &Window) -> [u64; Binding::SCRATCH.len()] {
        let totals = &self.totals;
        [
            4 * (u64::from(COUNTER_WORDS) + window.tile_count() * u64::from(tile_words(self.ops.len()))),
            totals.cells * size_of::<Cell>() as u64,
            self.edges.node_count() * size_of::<Node>() as u64,
            totals.jobs * size_of::<Job>() as u64,
            totals.jobs * 4 * u64::from(TILE_SAMPLES),
            totals.jobs * 4 * u64::from(TILE_BLOCKS),
            totals.cells * size_of::<Step>() as u64,
            window.tile_count() * size_of::<BusyTile>() as u64,
        ]
    }

    /// Writes [`Binding::Xs`] or [`Binding::Ys`].
    pub fn write_coordinates(
        &self,
        list: &DisplayList,
        axis: fn(&Outlines) -> &[Subpixels],
        mut to: wgpu::WriteOnly<[u8]>,
    ) {
        for stretch in self.edges.stretches() {
            let vertices = stretch.vertices.start as usize..stretch.vertices.end as usize;
            let bytes = bytemuck::cast_slice(&axis(&list.chunks[stretch.chunk as usize].outlines)[vertices]);
            to.slice(..bytes.len()).copy_from_slice(bytes);
            to = to.into_slice(bytes.len()..);
        }
    }
}
