//! What is drawn on each cell of a band, gathered from the front to the back.
//!
//! Opaque draws hide what comes after them. Once they hide all of a cell it is closed, and costs
//! nothing more.
//!
//! A cell's records are a list that is linked through one vector for the whole band. Each new record is
//! behind those before it, so following the links gives the order of drawing:
//!
//! ```text
//! stacks[cell].hindmost ─► record ─in_front─► record ─in_front─► NONE
//!                            └─► masks[..]      └─► NONE: the whole cell
//! ```
//!
//! A record never changes, so neighbouring cells that the same ops cover whole share one list.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::u32x8;

use super::bit_set::CellSet;
use super::grid::MOST_CELLS;
use super::lanes::{Mask, Packed, StoredMask, over};
use crate::BlendMode;
use crate::style::blend_mode::Composite;

const CAPACITY: usize = MOST_CELLS + 1;
/// The index of no record, and of the mask that covers everything.
const NONE: u32 = 0;
/// In cells.
const LONG_RANGE: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Step {
    Color(Packed),
    Shader(u32),
    Push,
    Pop(Composite),
}

/// The most that a cell's records ask of the compositor.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Demand {
    /// Opaque colours. With samples, their masks do not overlap.
    #[default]
    OpaqueColors,
    /// Any colours, and layers that blend normally.
    Colors,
    Anything,
}

/// A step, and what it asks of the cells.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    step: Step,
    hides: bool,
    demand: Demand,
}

impl Mark {
    /// `hides` is whether nothing behind the step shows where it covers.
    #[inline(always)]
    pub fn new(step: Step, hides: bool) -> Self {
        let demand = match step {
            Step::Color(_) if hides => Demand::OpaqueColors,
            Step::Color(_) | Step::Push | Step::Pop(Composite::Blend { mode: BlendMode::Normal, .. }) => {
                Demand::Colors
            }
            _ => Demand::Anything,
        };
        Self { step, hides, demand }
    }
}

#[derive(Clone, Copy)]
struct Record {
    step: Step,
    mask: u32,
    in_front: u32,
}

#[derive(Clone, Copy, Default)]
struct Stack {
    hindmost: u32,
    /// The records that have masks.
    cuts: u16,
    /// The colours that cover all of the cell.
    wholes: u8,
    demand: Demand,
}

pub(super) struct Cells {
    pub open: CellSet,
    /// The cells that have records or hidden samples.
    pub marked: CellSet,
    /// The cells where some hidden samples are only outside a clip, and will show again.
    pub clipped: CellSet,
    /// The colour under each cell's records.
    pub bases: Box<[Packed; CAPACITY]>,
    stacks: Box<[Stack; CAPACITY]>,
    hidden: Box<[StoredMask; CAPACITY]>,
    records: Vec<Record>,
    masks: Vec<StoredMask>,
    /// Whether a colour that hides nothing has covered a range of cells.
    has_tints: bool,
}

impl Default for Cells {
    fn default() -> Self {
        Self {
            open: CellSet::default(),
            marked: CellSet::default(),
            clipped: CellSet::default(),
            bases: Box::new([0; CAPACITY]),
            stacks: Box::new([Stack::default(); CAPACITY]),
            hidden: Box::new([StoredMask::EMPTY; CAPACITY]),
            records: vec![Record { step: Step::Push, mask: NONE, in_front: NONE }],
            masks: vec![StoredMask::FULL],
            has_tints: false,
        }
    }
}

impl Cells {
    #[inline(always)]
    pub fn reset(&mut self, count: usize, background: Packed) {
        // Most cells of most bands are untouched, and need no clearing.
        let mut marked = self.marked.members(0..CAPACITY);
        while let Some(cell) = marked.next(&self.marked) {
            self.stacks[cell % CAPACITY] = Stack::default();
            self.hidden[cell % CAPACITY] = StoredMask::EMPTY;
        }
        (self.open, self.marked, self.clipped, self.has_tints) = Default::default();
        self.open.insert_all(0, count - 1);
        self.bases[..count].fill(background);
        // Entry 0 of each stands for NONE.
        self.records.truncate(1);
        self.masks.truncate(1);
    }

    #[inline(always)]
    pub fn record_count(&self) -> usize {
        self.records.len()
    }

    /// Covers all of each cell in a range, which must not be empty.
    #[inline(always)]
    pub fn cover_all(&mut self, cells: Range<usize>, mark: Mark) {
        // Closing a cell with a colour only sets its base, so a long range is done a word of cells at a time.
        if let Mark { step: Step::Color(color), hides: true, .. } = mark
            && cells.len() >= LONG_RANGE
        {
            self.open.remove_ranges(cells.clone(), &self.clipped, |range| self.bases[range].fill(color));
        }
        let is_color = matches!(mark.step, Step::Color(_));
        self.has_tints |= is_color & !mark.hides;
        // The last cell that got a new record, and the list that it had before. No list starts at `u32::MAX`.
        let (mut last_cell, mut last_list) = (0, u32::MAX);
        let mut open = self.open.members(cells);
        while let Some(cell) = open.next(&self.open) {
            if mark.hides {
                if is_color || self.clipped.contains(cell) {
                    self.close(cell, mark);
                    continue;
                }
                self.open.remove(cell);
            }
            let list = self.stacks[cell % CAPACITY].hindmost;
            if list == last_list {
                self.stacks[cell % CAPACITY] = self.stacks[last_cell % CAPACITY];
                self.marked.insert(cell);
            } else {
                self.record(cell, NONE, mark);
                (last_cell, last_list) = (cell, list);
            }
        }
    }

    /// Where only colours cover a cell, and each covers all of it, blends them into its base.
    #[inline(always)]
    pub fn blend_tints_into_bases<S: Simd>(&mut self, simd: S) {
        if !self.has_tints {
            return;
        }
        // Neighbours mostly have the same list and base, and so the same result.
        let (mut last_input, mut blended) = ((NONE, 0), None);
        let mut marked = self.marked.members(0..CAPACITY);
        while let Some(cell) = marked.next(&self.marked) {
            let (stack, base) = (self.stacks[cell % CAPACITY], self.bases[cell % CAPACITY]);
            if stack.cuts > 0 || stack.demand != Demand::Colors {
                continue;
            }
            if (stack.hindmost, base) != last_input {
                (last_input, blended) = ((stack.hindmost, base), self.blend_colors(simd, cell));
            }
            if let Some(color) = blended {
                (self.stacks[cell % CAPACITY], self.bases[cell % CAPACITY]) = (Stack::default(), color);
            }
        }
    }

    /// The colour of a cell with no masks, or `None` if it has a layer.
    #[inline(always)]
    fn blend_colors<S: Simd>(&self, simd: S, cell: usize) -> Option<Packed> {
        let mut blended = u32x8::splat(simd, self.bases[cell % CAPACITY]);
        for (step, _) in self.steps(cell) {
            let Step::Color(color) = step else { return None };
            blended = over(u32x8::splat(simd, color), blended);
        }
        Some(blended[0])
    }

    /// Covers part of an open cell.
    #[inline(always)]
    pub fn cover<S: Simd, const AREA: bool>(&mut self, simd: S, cell: usize, mask: Mask<S>, mark: Mark) {
        let hidden = self.hidden[cell % CAPACITY].load(simd);
        let visible = mask.without(hidden);
        if visible.is_empty() {
            return;
        }
        if mark.hides {
            // By area, a pixel that is partly covered still shows what is behind it.
            let hidden = hidden.union(if AREA { mask.whole_pixels() } else { mask });
            if hidden.is_full() {
                return self.close(cell, mark);
            }
            self.hidden[cell % CAPACITY] = hidden.store();
        } else if mask.is_full() {
            return self.record(cell, NONE, mark);
        }
        self.masks.push(visible.store());
        self.record(cell, self.masks.len() as u32 - 1, mark);
    }

    /// Opens a layer in a range of cells. Where nothing was drawn on it, it is dropped instead.
    pub fn push_layer(&mut self, cells: Range<usize>) {
        let mut open = self.open.members(cells);
        while let Some(cell) = open.next(&self.open) {
            match self.end_of_empty_layer(self.stacks[cell % CAPACITY].hindmost) {
                Some(NONE) => self.stacks[cell % CAPACITY] = Stack::default(),
                Some(in_front) => self.stacks[cell % CAPACITY].hindmost = in_front,
                None => self.record(cell, NONE, Mark::new(Step::Push, false)),
            }
        }
    }

    /// The record in front of a layer that starts with this one, if it has no draws, or only a clip.
    #[inline(always)]
    fn end_of_empty_layer(&self, first: u32) -> Option<u32> {
        let next = |record: Record| self.records[record.in_front as usize];
        let mut record = self.records[first as usize];
        if first != NONE && record.step == Step::Push {
            // A clip is a push, its shape if that reaches the cell, and a pop as a mask.
            let shape = next(record);
            let mask = if matches!(shape.step, Step::Color(_)) { next(shape) } else { shape };
            if matches!(mask.step, Step::Pop(Composite::Mask(_))) {
                record = next(mask);
            }
        }
        matches!(record.step, Step::Pop(composite) if !composite.erases_where_empty())
            .then_some(record.in_front)
    }

    /// Covers all that still shows of a cell.
    #[inline(always)]
    fn close(&mut self, cell: usize, mark: Mark) {
        self.open.remove(cell);
        match mark.step {
            // A new base would also show outside the clip.
            _ if self.clipped.contains(cell) => self.cover_rest(cell, mark),
            Step::Color(color) => self.bases[cell % CAPACITY] = color,
            _ => self.record(cell, NONE, mark),
        }
    }

    #[inline(never)]
    fn cover_rest(&mut self, cell: usize, mark: Mark) {
        self.masks.push(std::mem::replace(&mut self.hidden[cell % CAPACITY], StoredMask::FULL).inverted());
        self.record(cell, self.masks.len() as u32 - 1, mark);
    }

    #[inline(always)]
    pub fn hidden(&self, cell: usize) -> &StoredMask {
        &self.hidden[cell % CAPACITY]
    }

    #[inline(always)]
    pub fn set_hidden(&mut self, cell: usize, hidden: StoredMask) {
        self.hidden[cell % CAPACITY] = hidden;
        self.marked.insert(cell);
    }

    #[inline(always)]
    fn record(&mut self, cell: usize, mask: u32, mark: Mark) {
        let stack = &mut self.stacks[cell % CAPACITY];
        let in_front = std::mem::replace(&mut stack.hindmost, self.records.len() as u32);
        stack.cuts = stack.cuts.saturating_add(u16::from(mask != NONE));
        stack.wholes =
            stack.wholes.saturating_add(u8::from(mask == NONE && matches!(mark.step, Step::Color(_))));
        stack.demand = stack.demand.max(mark.demand);
        self.records.push(Record { step: mark.step, mask, in_front });
        self.marked.insert(cell);
    }

    #[inline(always)]
    pub fn demand(&self, cell: usize) -> Demand {
        self.stacks[cell % CAPACITY].demand
    }

    /// How many of a cell's records cover only a part of it, and how many colours cover all.
    #[inline(always)]
    pub fn cuts_and_wholes(&self, cell: usize) -> (u16, u16) {
        let stack = self.stacks[cell % CAPACITY];
        (stack.cuts, stack.wholes.into())
    }

    #[inline(always)]
    pub fn has_records(&self, cell: usize) -> bool {
        self.stacks[cell % CAPACITY].hindmost != NONE
    }

    /// If so, they have the same steps. Cells with lists of their own may have them too.
    #[inline(always)]
    pub fn share_a_list(&self, first: usize, second: usize) -> bool {
        self.stacks[first % CAPACITY].hindmost == self.stacks[second % CAPACITY].hindmost
    }

    /// A cell's steps from the back to the front.
    #[inline(always)]
    pub fn steps(&self, cell: usize) -> Steps<'_> {
        Steps { cells: self, next: self.stacks[cell % CAPACITY].hindmost }
    }
}

/// Steps with their masks. One that covers all of the cell has none.
#[derive(Clone)]
pub(super) struct Steps<'a> {
    cells: &'a Cells,
    next: u32,
}

impl<'a> Iterator for Steps<'a> {
    type Item = (Step, Option<&'a StoredMask>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if self.next == NONE {
            return None;
        }
        let record = self.cells.records[self.next as usize];
        self.next = record.in_front;
        Some((record.step, (record.mask != NONE).then(|| &self.cells.masks[record.mask as usize])))
    }
}
