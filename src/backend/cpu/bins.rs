//! Sorting a strip's ops and runs of edges into its bands.

use super::Frame;
use super::prefetch::prefetch;
use crate::display_list::{DisplayList, OpKind};
use crate::geometry::{PixelRect, Run, SUBPIXEL_BITS};

/// How many ops or entries ahead their memory is asked for.
pub(super) const LOOKAHEAD: usize = 8;

/// An op, and for a fill one of its runs and the chunk that holds its vertices.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub op: u32,
    pub chunk: u32,
    pub run: Run,
}

impl Entry {
    #[inline(always)]
    pub fn prefetch(&self, list: &DisplayList) {
        let (outlines, first) = (&list.chunks[self.chunk as usize].outlines, self.run.first as usize);
        prefetch(&list.ops, self.op as usize);
        for vertex in [first, first + self.run.edges.max(8) as usize] {
            prefetch(&outlines.xs, vertex);
            prefetch(&outlines.ys, vertex);
        }
    }
}

#[derive(Default)]
pub(super) struct Bins {
    /// Each in the order of drawing.
    pub bands: Vec<Vec<Entry>>,
    ops: Vec<u32>,
}

impl Bins {
    pub fn fill(&mut self, frame: &Frame, strip: PixelRect) {
        let bits = frame.grid.band_height_bits();
        self.bands.resize_with(strip.height().div_ceil(1 << bits), Vec::new);
        self.bands.iter_mut().for_each(Vec::clear);
        let count = self.find_ops(frame.op_rows, strip);
        for (place, &index) in self.ops[..count].iter().enumerate() {
            prefetch_ops(frame.list, &self.ops[place..count]);
            let op = &frame.list.ops[index as usize];
            let rect = op.bounds.intersect(strip);
            if rect.is_empty() {
                continue;
            }
            let mut add = |top: i32, last_row: i32, chunk: u32, run: Run| {
                let (first, last) = ((top - strip.top) >> bits, (last_row - strip.top) >> bits);
                for band in &mut self.bands[first as usize..=last as usize] {
                    band.push(Entry { op: index, chunk, run });
                }
            };
            let OpKind::Fill(fill) = &op.kind else {
                add(rect.top, rect.bottom - 1, 0, Run::default());
                continue;
            };
            for run in frame.list.outline_of(fill).1 {
                let top = (run.min_y >> SUBPIXEL_BITS).max(rect.top);
                let last_row = ((run.max_y - 1) >> SUBPIXEL_BITS).min(rect.bottom - 1);
                if top <= last_row {
                    add(top, last_row, fill.chunk, *run);
                }
            }
        }
    }

    /// Lists the ops that reach the strip's rows. There is no branch, as it would be taken at random.
    fn find_ops(&mut self, op_rows: &[[i32; 2]], strip: PixelRect) -> usize {
        self.ops.resize(op_rows.len(), 0);
        let mut count = 0;
        for (index, &[top, bottom]) in (0..).zip(op_rows) {
            self.ops[count] = index;
            count += usize::from((top < strip.bottom) & (bottom > strip.top));
        }
        count
    }
}

/// An op is fetched first, and later the runs that it points to.
#[inline(always)]
fn prefetch_ops(list: &DisplayList, upcoming: &[u32]) {
    if let Some(&index) = upcoming.get(2 * LOOKAHEAD) {
        prefetch(&list.ops, index as usize);
    }
    if let Some(OpKind::Fill(fill)) = upcoming.get(LOOKAHEAD).map(|&index| &list.ops[index as usize].kind) {
        prefetch(&list.chunks[fill.chunk as usize].outlines.runs, fill.runs.start as usize);
    }
}

#[cfg(test)]
mod tests {
    use crate::backend::cpu::testing::with_frame;
    use crate::{Antialias, Color, Scene};

    #[test]
    fn a_run_is_listed_in_each_band_that_it_reaches() {
        let mut scene = Scene::new(16, 32);
        scene.fill_polygon([(1.0, 2.0), (9.0, 4.0), (3.0, 16.0)], Color::BLACK);
        scene.fill_polygon([(1.0, 15.0), (9.0, 15.0), (3.0, 16.5)], Color::BLACK);
        let ops: Vec<Vec<u32>> = with_frame(&scene, Antialias::Ssaa4, |_, bins| {
            bins.bands.iter().map(|band| band.iter().map(|entry| entry.op).collect()).collect()
        });
        assert_eq!(ops, [&[0][..], &[0, 1], &[1], &[]]);
    }
}
