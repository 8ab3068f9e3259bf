//! One thread's walk over strips and bands.

use fearless_simd::Simd;

use super::bins::{Bins, Entry};
use super::filter::{FilterRows, MOST_FILTERED_PIXELS, Weights};
use super::gather::Gatherer;
use super::grid::MOST_CELLS;
use super::resolve::Resolver;
use super::{Frame, out_of_line};
use crate::backend::Target;
use crate::geometry::PixelRect;

#[derive(Default)]
pub(super) struct Painter {
    bins: Bins,
    /// Large, so made only by a thread that gets work.
    bands: Option<Box<BandPainter>>,
    filter_rows: FilterRows,
}

#[derive(Default)]
struct BandPainter {
    gatherer: Gatherer,
    resolver: Resolver,
}

/// Where a band goes.
enum Output<'a, 't> {
    Pixels(&'a mut Target<'t>),
    Filter(&'a Weights, &'a mut FilterRows),
}

impl Painter {
    #[inline(always)]
    pub fn paint_strip<S: Simd>(&mut self, simd: S, frame: &Frame, target: &mut Target) {
        let with_margin =
            |rect: PixelRect| rect.grown_by(frame.sampling.margin_pixels()).intersect(frame.list.canvas);
        let (grid, rect) = (frame.grid, target.rect);
        self.bins.fill(frame, with_margin(rect));
        let painter = self.bands.get_or_insert_default();
        let Some(weights) = frame.weights else {
            for columns in rect.columns(MOST_CELLS * grid.cell_width()) {
                for (band, entries) in columns.strips(grid.band_height()).zip(&self.bins.bands) {
                    painter.paint(simd, frame, band, entries, &mut Output::Pixels(target));
                }
            }
            return;
        };
        let rows = &mut self.filter_rows;
        for columns in rect.columns(MOST_FILTERED_PIXELS) {
            rows.start(weights, columns, with_margin(columns), grid.band_height());
            for (band, entries) in with_margin(columns).strips(grid.band_height()).zip(&self.bins.bands) {
                painter.paint(simd, frame, band, entries, &mut Output::Filter(weights, rows));
                out_of_line!(simd, rows.write_finished(simd, weights, band.bottom, target));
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
            Output::Filter(weights, rows) => {
                out_of_line!(simd, resolver.filter_band(simd, frame, cells, band, weights, rows))
            }
        }
    }
}
