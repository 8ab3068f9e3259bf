//! Clipping without layers.
//!
//! Most clips hold only opaque draws, and on samples those give the same result drawn straight onto
//! the canvas. Then the samples outside the clip just count as hidden while it is in force, and the
//! draws inside it hide one another as usual.

use fearless_simd::Simd;

use super::bit_set::CellSet;
use super::cells::Cells;
use super::lanes::StoredMask;
use crate::MaskKind;
use crate::display_list::{Op, OpKind};
use crate::style::blend_mode::Composite;

/// Marks the pop of each plain layer that holds only opaque fills, alpha masks of opaque fills, and
/// other such layers.
pub(super) fn find_needless_layers(ops: &[Op], is_needless: &mut Vec<bool>) {
    #[derive(Clone, Copy)]
    struct Content {
        is_opaque: bool,
        has_layers: bool,
    }
    const EMPTY: Content = Content { is_opaque: true, has_layers: false };
    let (mut content, mut outer) = (EMPTY, Vec::new());
    is_needless.extend(ops.iter().map(|op| {
        match op.kind {
            OpKind::Fill(ref fill) => content.is_opaque &= fill.opaque,
            OpKind::Push => outer.push(std::mem::replace(&mut content, EMPTY)),
            OpKind::Pop(composite) => {
                let inner = std::mem::replace(&mut content, outer.pop().unwrap_or(EMPTY));
                let is_needless = composite == Composite::PLAIN && inner.is_opaque;
                let is_stencil =
                    composite == Composite::Mask(MaskKind::Alpha) && inner.is_opaque && !inner.has_layers;
                content =
                    Content { is_opaque: content.is_opaque && (is_needless || is_stencil), has_layers: true };
                return is_needless;
            }
        }
        false
    }));
}

/// The clips that are in force on a band.
#[derive(Default)]
pub(super) struct Clips {
    /// Where a clip's own shapes are drawn.
    pub stencil: Cells,
    scopes: Vec<Scope>,
    /// Cells that a clip's border crosses, with the samples that only the clip hides.
    cuts: Vec<(usize, StoredMask)>,
}

/// What must be undone on leaving a layer.
struct Scope {
    shut_out: CellSet,
    clipped_before: CellSet,
    cuts_before: usize,
}

impl Clips {
    pub fn reset(&mut self) {
        self.scopes.clear();
        self.cuts.clear();
    }

    pub fn enter_layer(&mut self, cells: &Cells) {
        let (clipped_before, cuts_before) = (cells.clipped.clone(), self.cuts.len());
        self.scopes.push(Scope { shut_out: CellSet::default(), clipped_before, cuts_before });
    }

    pub fn clear_stencil(&mut self, cells: &Cells) {
        self.stencil.reset(1, 0);
        self.stencil.open = cells.open.clone();
    }

    /// Hides what the stencil does not cover in a range of cells, until the layer is left.
    #[inline(always)]
    pub fn apply_stencil<S: Simd>(&mut self, simd: S, range: std::ops::Range<usize>, cells: &mut Cells) {
        let Some(scope) = self.scopes.last_mut() else { return };
        let mut uncovered = self.stencil.open.members(range);
        while let Some(cell) = uncovered.next(&self.stencil.open) {
            let (inside, hidden) = (self.stencil.hidden(cell).load(simd), cells.hidden(cell).load(simd));
            let outside = StoredMask::FULL.load(simd).without(inside.union(hidden));
            if inside.without(hidden).is_empty() {
                cells.open.remove(cell);
                scope.shut_out.insert(cell);
            } else if !outside.is_empty() {
                cells.set_hidden(cell, hidden.union(outside).store());
                cells.clipped.insert(cell);
                self.cuts.push((cell, outside.store()));
            }
        }
    }

    #[inline(always)]
    pub fn leave_layer<S: Simd>(&mut self, simd: S, cells: &mut Cells) {
        let Some(scope) = self.scopes.pop() else { return };
        for (cell, outside) in self.cuts.drain(scope.cuts_before..) {
            cells.set_hidden(cell, cells.hidden(cell).load(simd).without(outside.load(simd)).store());
            cells.open.insert(cell);
        }
        cells.open.insert_set(&scope.shut_out);
        cells.clipped = scope.clipped_before;
    }
}
