//! One thread's walk over strips, bands and ops.

use fearless_simd::Simd;

use super::bins::{Bins, Entry, LOOKAHEAD};
use super::cells::{Cells, Mark, Step};
use super::filter::SampleImage;
use super::grid::MOST_CELLS;
use super::lanes::pack;
use super::resolve::Resolver;
use super::scan::{Scanner, Shape};
use super::{Frame, out_of_line};
use crate::backend::Target;
use crate::display_list::{Ink, OpKind};
use crate::geometry::PixelRect;

/// A band that needs more records is drawn as two narrower ones, which bounds the memory.
const MOST_RECORDS: usize = 1 << 17;
/// A filter needs a strip's samples in memory, so it takes this many cells' width at a time.
const FILTERED_CELLS: usize = 128;

#[derive(Default)]
pub(super) struct Painter {
    bins: Bins,
    /// Large, so made only by a thread that gets work.
    bands: Option<Box<BandPainter>>,
    samples: SampleImage,
}

#[derive(Default)]
struct BandPainter {
    cells: Cells,
    scanner: Scanner,
    resolver: Resolver,
}

/// Where a band goes.
enum Output<'a, 't> {
    Pixels(&'a mut Target<'t>),
    Samples(&'a mut SampleImage),
}

impl Painter {
    #[inline(always)]
    pub fn paint_strip<S: Simd>(&mut self, simd: S, frame: &Frame, target: &mut Target) {
        let with_margin =
            |rect: PixelRect| rect.grown_by(frame.sampling.margin_pixels()).intersect(frame.list.canvas);
        let (grid, kernel) = (frame.grid, frame.sampling.kernel.as_ref());
        self.bins.fill(frame, with_margin(target.rect));
        let painter = self.bands.get_or_insert_default();
        let cells = if kernel.is_some() { FILTERED_CELLS } else { MOST_CELLS };
        for part in target.rect.columns(cells * grid.cell_width()) {
            let mut output = match kernel {
                Some(_) => Output::Samples(self.samples.reset(part, frame.sampling)),
                None => Output::Pixels(target),
            };
            for (band, entries) in with_margin(part).strips(grid.band_height()).zip(&self.bins.bands) {
                painter.paint(simd, frame, band, entries, &mut output);
            }
            if let Some(kernel) = kernel {
                self.samples.repeat_outermost(with_margin(part));
                out_of_line!(simd, self.samples.filter(simd, kernel, frame.sampling, part, target));
            }
        }
    }
}

impl BandPainter {
    fn paint<S: Simd>(
        &mut self,
        simd: S,
        frame: &Frame,
        band: PixelRect,
        entries: &[Entry],
        output: &mut Output,
    ) {
        let is_gathered = if frame.grid.is_area {
            out_of_line!(simd, self.gather::<S, true>(simd, frame, band, entries))
        } else {
            out_of_line!(simd, self.gather::<S, false>(simd, frame, band, entries))
        };
        if !is_gathered {
            let half = band.width().div_ceil(2).next_multiple_of(frame.grid.cell_width());
            return band.columns(half).for_each(|half| self.paint(simd, frame, half, entries, output));
        }
        let Self { cells, resolver, .. } = self;
        match output {
            Output::Pixels(target) => {
                out_of_line!(simd, resolver.write_pixels(simd, frame, cells, band, target))
            }
            Output::Samples(image) => {
                out_of_line!(simd, resolver.write_samples(simd, frame, cells, band, image))
            }
        }
    }

    /// Records the band's ops in its cells, from the front. Returns false if there are too many.
    #[inline(always)]
    fn gather<S: Simd, const AREA: bool>(
        &mut self,
        simd: S,
        frame: &Frame,
        band: PixelRect,
        entries: &[Entry],
    ) -> bool {
        let Frame { list, grid, .. } = *frame;
        let count = grid.cells_under(band, band).end;
        self.cells.reset(count, pack(list.background));
        let mut layer_depth = 0;
        let mut upcoming = entries.iter().rev().skip(LOOKAHEAD);
        for entries in entries.chunk_by(|a, b| a.op == b.op).rev() {
            upcoming.by_ref().take(entries.len()).for_each(|entry| entry.prefetch(list));
            let op = &list.ops[entries[0].op as usize];
            let under = grid.cells_under(op.bounds, band);
            // Nothing closes inside a layer, so its push is skipped exactly when its pop is.
            let Some(cells) = (if under.is_empty() { None } else { self.cells.open.narrow(under) }) else {
                continue;
            };
            match &op.kind {
                OpKind::Fill(fill) => {
                    let step = match fill.ink {
                        Ink::Solid(color) => Step::Color(pack(color)),
                        Ink::Shader(index) => Step::Shader(index),
                    };
                    let mark = Mark::new(step, fill.opaque && layer_depth == 0);
                    let outlines = &list.chunks[fill.chunk as usize].outlines;
                    let shape = Shape { fill, outlines, entries, band, cells, mark };
                    if AREA {
                        self.scanner.scan_areas(simd, &shape, &mut self.cells);
                    } else {
                        self.scanner.scan_samples(simd, frame, &shape, &mut self.cells);
                    }
                }
                OpKind::Pop(composite) => {
                    layer_depth += 1;
                    self.cells.cover_all(cells, Mark::new(Step::Pop(*composite), false));
                }
                OpKind::Push => {
                    layer_depth -= 1;
                    self.cells.push_layer(cells);
                }
            }
            if self.cells.record_count() > MOST_RECORDS && count > 1 {
                return false;
            }
        }
        true
    }
}
