//! One thread's walk over strips and bands.

use fearless_simd::Simd;

use super::bins::{Bins, Entry};
use super::filter::SampleImage;
use super::gather::Gatherer;
use super::grid::MOST_CELLS;
use super::resolve::Resolver;
use super::{Frame, out_of_line};
use crate::backend::Target;
use crate::geometry::PixelRect;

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
    gatherer: Gatherer,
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
            out_of_line!(simd, self.gatherer.gather::<S, true>(simd, frame, band, entries))
        } else {
            out_of_line!(simd, self.gatherer.gather::<S, false>(simd, frame, band, entries))
        };
        if !is_gathered {
            let half = band.width().div_ceil(2).next_multiple_of(frame.grid.cell_width());
            return band.columns(half).for_each(|half| self.paint(simd, frame, half, entries, output));
        }
        let (cells, resolver) = (&self.gatherer.cells, &mut self.resolver);
        match output {
            Output::Pixels(target) => {
                out_of_line!(simd, resolver.write_pixels(simd, frame, cells, band, target))
            }
            Output::Samples(image) => {
                out_of_line!(simd, resolver.write_samples(simd, frame, cells, band, image))
            }
        }
    }
}
