//! Sorting a strip's ops and runs of edges into its bands.

use super::Frame;
use crate::display_list::OpKind;
use crate::geometry::{PixelRect, SUBPIXEL_BITS};

/// An op, and for a fill one of its runs, as an index into the chunk's.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub op: u32,
    pub run: u32,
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
        for &index in &self.ops[..count] {
            let op = &frame.list.ops[index as usize];
            let rect = op.bounds.intersect(strip);
            if rect.is_empty() {
                continue;
            }
            let mut add = |top: i32, last_row: i32, run: u32| {
                let (first, last) = ((top - strip.top) >> bits, (last_row - strip.top) >> bits);
                for band in &mut self.bands[first as usize..=last as usize] {
                    band.push(Entry { op: index, run });
                }
            };
            let OpKind::Fill(fill) = &op.kind else {
                add(rect.top, rect.bottom - 1, 0);
                continue;
            };
            for (run, run_index) in frame.list.outline_of(fill).1.iter().zip(fill.runs.clone()) {
                let top = (run.min_y >> SUBPIXEL_BITS).max(rect.top);
                let last_row = ((run.max_y - 1) >> SUBPIXEL_BITS).min(rect.bottom - 1);
                if top <= last_row {
                    add(top, last_row, run_index);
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
