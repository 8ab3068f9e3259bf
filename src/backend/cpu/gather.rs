//! Recording a band's ops in its cells, from the front to the back.

use std::ops::Range;

use fearless_simd::Simd;

use super::bins::{Entry, LOOKAHEAD};
use super::bit_set::CellSet;
use super::cells::{Cells, Mark, Step};
use super::clips::Clips;
use super::lanes::pack;
use super::scan::{Scanner, Shape};
use super::{Frame, out_of_line};
use crate::display_list::{Ink, OpKind};
use crate::geometry::PixelRect;
use crate::style::blend_mode::Composite;

/// A band that needs more records is drawn as two narrower ones, which bounds the memory.
const MOST_RECORDS: usize = 1 << 17;

#[derive(Default)]
pub(super) struct Gatherer {
    pub cells: Cells,
    scanner: Scanner,
    /// Large, so made only when a band has a clip.
    clips: Option<Box<Clips>>,
    /// Real layers only: not those that `clips` stands in for.
    layer_depth: usize,
    is_in_stencil: bool,
    /// The open cells that the current op spares. Empty between ops.
    set_aside: CellSet,
}

impl Gatherer {
    /// Returns false if the band needs too many records.
    #[inline(always)]
    pub fn gather<S: Simd, const AREA: bool>(
        &mut self,
        simd: S,
        frame: &Frame,
        band: PixelRect,
        entries: &[Entry],
    ) -> bool {
        let Frame { list, grid, .. } = *frame;
        let count = grid.cells_under(band, band).end;
        self.cells.reset(count, pack(list.background));
        self.clips.iter_mut().for_each(|clips| clips.reset());
        (self.layer_depth, self.is_in_stencil) = (0, false);
        // A second walk keeps a few entries ahead, and asks for their memory.
        let mut upcoming = entries.iter().rev().skip(LOOKAHEAD);
        for entries in entries.chunk_by(|a, b| a.op == b.op).rev() {
            upcoming.by_ref().take(entries.len()).for_each(|entry| entry.prefetch(list));
            let index = entries[0].op as usize;
            let op = &list.ops[index];
            let under = grid.cells_under(op.bounds, band);
            if under.is_empty() {
                continue;
            }
            // The op does not see the cells that it spares: they count as closed meanwhile.
            let inside = frame.spared.get(index).map_or(0..0, |&rect| grid.cells_within(rect, band));
            let is_sparing = !inside.is_empty();
            if is_sparing {
                self.cells.open.move_to(&mut self.set_aside, inside.clone());
            }
            if let OpKind::Fill(fill) = &op.kind {
                let target = match &mut self.clips {
                    Some(clips) if self.is_in_stencil => &mut clips.stencil,
                    _ => &mut self.cells,
                };
                // A shape whose cells are all closed is never scanned.
                if let Some(cells) = target.open.narrow(under) {
                    let step = match fill.ink {
                        Ink::Solid(color) => Step::Color(pack(color)),
                        Ink::Shader(index) => Step::Shader(index),
                    };
                    // Inside a layer nothing hides, as the layer may yet be faded or blended.
                    let mark = Mark::new(step, fill.opaque && self.layer_depth == 0);
                    let outlines = &list.chunks[fill.chunk as usize].outlines;
                    let shape =
                        Shape { fill, outlines, entries, band, cells, cell_width: grid.cell_width(), mark };
                    if AREA {
                        self.scanner.scan_areas(simd, &shape, target);
                    } else {
                        self.scanner.scan_samples(simd, frame, &shape, target);
                    }
                }
            } else {
                let is_needless = frame.needless_layers.get(index) == Some(&true);
                out_of_line!(simd, self.cross_layer_border(simd, &op.kind, is_needless, under));
            }
            if is_sparing {
                self.set_aside.move_to(&mut self.cells.open, inside);
            }
            if self.cells.record_count() > MOST_RECORDS && count > 1 {
                return false;
            }
        }
        self.cells.blend_tints_into_bases(simd);
        true
    }

    /// The walk is backwards, so it enters a layer at its pop and leaves at its push.
    #[inline(always)]
    fn cross_layer_border<S: Simd>(&mut self, simd: S, op: &OpKind, is_needless: bool, under: Range<usize>) {
        let cells = &mut self.cells;
        match *op {
            OpKind::Pop(_) if self.layer_depth == 0 && is_needless => {
                self.clips.get_or_insert_default().enter_layer(cells);
            }
            // A mask is always in a layer, so outside all real ones it is in a needless one.
            OpKind::Pop(Composite::Mask(_)) if self.layer_depth == 0 => {
                self.is_in_stencil = true;
                self.clips.get_or_insert_default().clear_stencil(cells);
            }
            OpKind::Pop(composite) => {
                self.layer_depth += 1;
                cells.cover_all(under, Mark::new(Step::Pop(composite), false));
            }
            _ if self.layer_depth > 0 => {
                self.layer_depth -= 1;
                cells.push_layer(under);
            }
            _ if std::mem::take(&mut self.is_in_stencil) => {
                self.clips.get_or_insert_default().apply_stencil(simd, under, cells);
            }
            _ => self.clips.get_or_insert_default().leave_layer(simd, cells),
        }
    }
}

#[cfg(test)]
mod tests {
    use kurbo::Rect;

    use crate::backend::cpu::cells::Demand;
    use crate::backend::cpu::testing::{colors_and_counts, gathered, packed};
    use crate::{Antialias, Color, Scene};

    const RED: Color = Color::rgb(255, 0, 0);
    const TINT: Color = Color::rgba(0, 0, 255, 128);

    /// A cell is 4 × 8 pixels, and has 512 samples.
    #[test]
    fn what_is_in_front_hides_samples_and_closes_cells() {
        let mut scene = Scene::new(12, 8);
        scene.fill(&Rect::new(0.0, 0.0, 10.0, 8.0), TINT);
        scene.fill(&Rect::new(0.0, 0.0, 5.0, 8.0), RED);
        let cells = gathered(&scene, Antialias::Ssaa4);
        assert!(!cells.open.contains(0) && !cells.has_records(0) && cells.bases[0] == packed(RED));
        assert_eq!(colors_and_counts(&cells, 1), [(packed(TINT), 512), (packed(RED), 128)]);
        assert_eq!(colors_and_counts(&cells, 2), [(packed(TINT), 256)]);
        assert!(cells.demand(1) == Demand::Colors);
    }

    #[test]
    fn colours_that_cover_whole_cells_become_their_base() {
        let mut scene = Scene::new(32, 8);
        scene.fill(&Rect::new(0.0, 0.0, 32.0, 8.0), RED);
        scene.fill(&Rect::new(1.0, 0.0, 31.0, 8.0), TINT);
        let cells = gathered(&scene, Antialias::Ssaa4);
        assert!(cells.has_records(0) && cells.bases[0] == packed(RED));
        assert!(
            (1..7)
                .all(|cell| !cells.has_records(cell) && cells.bases[cell] == packed(Color::rgb(127, 0, 128)))
        );
    }

    #[test]
    fn opaque_masks_never_overlap() {
        let mut scene = Scene::new(4, 8);
        scene.fill(&Rect::new(0.0, 0.0, 3.0, 8.0), Color::BLACK);
        scene.fill(&Rect::new(0.0, 0.0, 2.0, 8.0), RED);
        let cells = gathered(&scene, Antialias::Ssaa4);
        assert_eq!(colors_and_counts(&cells, 0), [(packed(Color::BLACK), 128), (packed(RED), 256)]);
        assert!(cells.demand(0) == Demand::OpaqueColors);
    }
}
