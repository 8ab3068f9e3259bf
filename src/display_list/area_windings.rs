//! The one thing that `area` mode cannot draw.

use super::{DisplayList, Fill, OpKind};
use crate::geometry::{PixelRect, RUN_EDGES, SUBPIXEL_BITS, SUBPIXELS_PER_PIXEL};
use crate::sampling::AREA_BITS;
use crate::{FillRule, Limit, Result};

/// Signed areas are summed in 32 bits. They may wrap, so long as they never come back to less than a pixel.
const MOST_WINDINGS: u64 = (1 << (32 - AREA_BITS)) - 2;

impl DisplayList {
    /// Fails if a path might wind round a pixel so often that its area is lost.
    pub fn check_area_windings(&self) -> Result<()> {
        self.visit_lists(&mut Self::check_own_windings)
    }

    fn check_own_windings(&self) -> Result<()> {
        let may_be_too_many = |runs: usize| (runs * RUN_EDGES) as u64 > MOST_WINDINGS;
        if self.chunks.iter().any(|chunk| may_be_too_many(chunk.outlines.runs.len())) {
            for op in &self.ops {
                if let OpKind::Fill(fill @ Fill { rule: FillRule::NonZero, .. }) = &op.kind
                    && may_be_too_many(fill.runs.len())
                {
                    let most = self.most_crossings(fill, op.bounds);
                    let found = || format!("a path with {most} edges that cross a row the same way");
                    Limit::AreaWindings.check(most, MOST_WINDINGS, found)?;
                }
            }
        }
        Ok(())
    }

    /// The most edges that cross one row of `bounds` in the same direction, with an edge that crosses
    /// part of a row counted by its height.
    fn most_crossings(&self, fill: &Fill, bounds: PixelRect) -> u64 {
        let (outlines, runs) = self.outline_of(fill);
        let (top, bottom) = (bounds.top << SUBPIXEL_BITS, bounds.bottom << SUBPIXEL_BITS);
        // How the height of the upward and of the downward edges changes from the row above.
        let mut changes = vec![[0_i64; 2]; bounds.height() + 2];
        for [[_, from], [_, to]] in runs.iter().flat_map(|run| outlines.edges(run)) {
            for (y, sign) in [(from.min(to), 1), (from.max(to), -1)] {
                let y = y.clamp(top, bottom) - top;
                let (row, above) = ((y >> SUBPIXEL_BITS) as usize, y % SUBPIXELS_PER_PIXEL);
                changes[row][usize::from(from < to)] += sign * i64::from(SUBPIXELS_PER_PIXEL - above);
                changes[row + 1][usize::from(from < to)] += sign * i64::from(above);
            }
        }
        let heights = changes.iter().scan([0, 0], |sums, change| {
            *sums = [sums[0] + change[0], sums[1] + change[1]];
            Some(sums[0].max(sums[1]).unsigned_abs())
        });
        heights.max().unwrap_or(0).div_ceil(SUBPIXELS_PER_PIXEL as u64)
    }
}
