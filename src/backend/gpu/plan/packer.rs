//! Adding ops to a batch's input, in the form that the shaders read, for as long as they fit.

use super::capacity::{BLEND_EFFORT, DEEPEST_ROW, PADDING_BYTES, fits};
use super::edges::{RowDepths, SMALL_GAP};
use super::input::BatchInput;
use super::picture::Picture;
use super::window::{Probe, Tiles, Window};
use crate::backend::gpu::budget::Budget;
use crate::backend::gpu::layout::{self, *};
use crate::display_list::{Fill, Ink, Op, OpKind, Stencil};
use crate::geometry::{PixelRect, Run};
use crate::style::blend_mode::Composite;
use crate::{Antialias, BlendMode, FillRule, MaskKind};

pub(super) struct Packer<'a> {
    pub picture: &'a Picture<'a>,
    pub window: &'a Window,
    pub budget: &'a Budget,
    pub input: &'a mut BatchInput,
}

impl Packer<'_> {
    /// Adds an op if it fits, and says whether it did.
    #[inline]
    pub fn add(&mut self, op: &Op, depth: u32) -> bool {
        let checkpoint = self.input.checkpoint();
        let grid = self.window.tiles_of(op.bounds);
        let mut is_shallow = true;
        match &op.kind {
            OpKind::Fill(fill) => is_shallow = self.push_whole_fill(grid, fill, depth),
            OpKind::Push => self.push_layer_op(grid, OP_PUSH, BlendMode::Normal, 0, depth),
            OpKind::Pop(Composite::Mask(kind)) => {
                let luminance = flag_if(*kind == MaskKind::Luminance, OP_LUMINANCE);
                self.push_layer_op(grid, OP_POP | OP_MASK | luminance, BlendMode::Normal, 0, depth);
            }
            OpKind::Pop(Composite::Blend { mode, opacity }) => {
                self.push_layer_op(grid, OP_POP | u32::from(*opacity) << OP_OPACITY_SHIFT, *mode, 0, depth);
            }
            OpKind::Pop(Composite::Stencil(index)) => {
                let Stencil { ink, mode } = self.picture.list.stencils[*index as usize];
                let (ink, painted) = self.push_ink(ink);
                self.push_layer_op(grid, OP_POP | OP_STENCIL | painted, mode, ink, depth);
            }
        }
        if is_shallow && fits(self.input, self.window, self.budget) {
            return true;
        }
        self.input.go_back_to(checkpoint);
        false
    }

    /// Fills an empty batch with a fill and the first of its `runs`, and gives back the rest.
    pub fn add_part<'a>(&mut self, bounds: PixelRect, fill: &Fill, mut runs: &'a [Run]) -> &'a [Run] {
        let grid = self.window.tiles_of(bounds);
        let probe = self.push_fill(grid, fill, false);
        self.input.totals.jobs = grid.count();
        // One more run can take this much of either buffer.
        let room = u64::from(RUN_EDGES * (grid.columns() + 2 * grid.rows() + SMALL_GAP)) * 8;
        let budget = Budget {
            input: self.budget.input - PADDING_BYTES,
            scratch: self.budget.scratch - room,
            ..*self.budget
        };
        while let Some((run, rest)) = runs.split_first() {
            runs = rest;
            if let Some(reach) = self.window.reach_of(run, probe, grid) {
                self.input.edges.extend(0, fill.chunk, probe.is_area, std::iter::once((run, reach)));
                if (self.input.edges.runs.len() as u32 + 1) * RUN_EDGES > DEEPEST_ROW
                    || !fits(self.input, self.window, &budget)
                {
                    break;
                }
            }
        }
        runs
    }

    /// Returns whether no row of tiles has too many of its edges.
    #[inline]
    fn push_whole_fill(&mut self, grid: Tiles, fill: &Fill, depth: u32) -> bool {
        let probe = self.push_fill(grid, fill, fill.opaque && depth == 0);
        let runs = self.picture.list.outline_of(fill).1;
        let window = self.window;
        let reaches = runs.iter().filter_map(|run| Some((run, window.reach_of(run, probe, grid)?)));
        let mut depths = (runs.len() > (DEEPEST_ROW / RUN_EDGES) as usize).then(|| RowDepths::new(grid));
        let reaches =
            reaches.inspect(|&(run, reach)| depths.iter_mut().for_each(|depths| depths.add(run, reach)));
        let crossed = self.input.edges.extend(self.input.ops.len() - 1, fill.chunk, probe.is_area, reaches);
        self.input.totals.jobs += crossed.min(grid.count());
        depths.is_none_or(|depths| depths.deepest() <= DEEPEST_ROW)
    }

    #[inline]
    fn push_fill(&mut self, grid: Tiles, fill: &Fill, hides: bool) -> Probe {
        let is_hard = fill.hard_edged || self.picture.sampling.antialias == Antialias::None;
        let is_area = !is_hard && self.picture.sampling.antialias == Antialias::Area;
        let (ink, painted) = self.push_ink(fill.ink);
        let needs = if painted == 0 { flag_if(!fill.opaque, NEEDS_ALPHA) } else { NEEDS_PAINTS };
        let flags = painted
            | flag_if(fill.rule == FillRule::EvenOdd, OP_EVEN_ODD)
            | flag_if(is_hard, OP_HARD_EDGED)
            | flag_if(is_area, OP_BY_AREA)
            | flag_if(hides, OP_HIDES);
        self.input.totals.has_hard_edges |= is_hard;
        self.push_op(grid, layout::Op { flags, ink, ..Default::default() }, needs);
        Probe { pitch: if is_hard { PIXEL as i32 } else { 1 << self.window.header.pitch_bits }, is_area }
    }

    /// Returns an op's `ink`, and its flag for a paint.
    #[inline]
    fn push_ink(&mut self, ink: Ink) -> (u32, u32) {
        match ink {
            Ink::Solid(color) => (u32::from_le_bytes(color), 0),
            Ink::Shader(index) => {
                let paint =
                    super::textures::paint(&self.picture.list.shaders[index as usize], self.picture.places);
                let mirrors = PAINT_IMAGE | PAINT_REFLECTS;
                self.input.totals.has_rare_paints |=
                    paint.flags & (PAINT_SWEEP | PAINT_BICUBIC) != 0 || paint.flags & mirrors == mirrors;
                self.input.paints.push(paint);
                (self.input.paints.len() as u32 - 1, OP_PAINTED)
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
        let (columns, rows, totals) = (grid.columns() as i32, grid.rows() as i32, &mut self.input.totals);
        self.input.ops.push(layout::Op {
            first_bin: totals.bins as i32 - grid.top * columns - grid.left,
            columns,
            left: grid.left,
            top: grid.top,
            rows,
            first_row: totals.rows,
            ..op
        });
        let weight = if needs >= NEEDS_BLEND_MODES { BLEND_EFFORT } else { 1 };
        totals.bins += grid.count();
        totals.rows += grid.rows();
        totals.needs = totals.needs.max(needs);
        totals.weighted_ops += weight;
        totals.effort += u64::from(weight) * grid.count();
    }
}
