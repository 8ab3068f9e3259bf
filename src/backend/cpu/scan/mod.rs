//! From a shape's edges to the masks of a band's cells.
//!
//! Each edge adds to a buffer of changes where it crosses a row, and notes the cells that it
//! touched. A sweep from the left then sums the changes of those cells. Between them, nothing changes.
//!
//! ```text
//!             cell 0: touched   cell 1: steady   cell 2: touched
//! one row     . . . /. . . .    . . . . . . . .  . . \. . . . .     an edge down, and an edge up
//! changes     0 0 0 +1 0 0 0 0  never read       0 0 -1 0 0 0 0 0
//! winding     0 0 0  1 1 1 1 1  1 1 1 1 1 1 1 1  1 1  0 0 0 0 0 0   the running sum
//! ```
//!
//! The buffer is stored column by column, so one vector addition advances all 32 rows of the band by a
//! sample. A cell is really 16 samples wide.
//!
//! `gather` calls `scan_samples` or `scan_areas`, and both end in `sweep`. Winding numbers are bytes, and
//! `samples` counts again in 32 bits if one could wrap. No `%` on an index wraps anything: the index is in range
//! already, and the `%` only lets the compiler drop its bounds check.
//!
//! | File | Job |
//! |---|---|
//! | `edges` | loads eight edges into vectors |
//! | `crossings` | finds the column at which each crosses each row of samples |
//! | `samples` | adds those up as winding numbers |
//! | `pieces`, `area` | do the same for signed areas, in `area` mode |
//! | `rectangles` | skips all that for an upright rectangle |

mod area;
mod crossings;
mod edges;
mod pieces;
mod rectangles;
mod samples;

use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use fearless_simd::{Simd, u8x32};

use super::bins::Entry;
use super::bit_set::CellSet;
use super::cells::{Cells, Mark};
use super::grid::{CELL_COLUMNS, MOST_CELLS};
use super::lanes::Mask;
use crate::display_list::Fill;
use crate::geometry::{Outlines, PixelRect, SUBPIXEL_BITS, Subpixels};

/// With one spare cell, which takes what lies right of the band.
const COLUMNS: usize = (MOST_CELLS + 1) * CELL_COLUMNS;

/// The changes in a column: 32 winding numbers of 8 bits, or 8 signed areas of 32.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(32))]
struct Column([u8; 32]);

/// A fill as one band sees it.
pub(super) struct Shape<'a> {
    pub fill: &'a Fill,
    pub outlines: &'a Outlines,
    /// The runs that reach the band's rows.
    pub entries: &'a [Entry],
    pub band: PixelRect,
    /// The cells where it may show. Edges beyond them are pressed onto their borders.
    pub cells: Range<usize>,
    /// In pixels.
    pub cell_width: usize,
    pub mark: Mark,
}

impl Shape<'_> {
    /// The left border of its first cell.
    #[inline(always)]
    fn left(&self) -> Subpixels {
        (self.band.left + (self.cells.start * self.cell_width) as i32) << SUBPIXEL_BITS
    }
}

/// All zero and empty between shapes. Columns and cells count from the shape's first cell, not from the
/// band's, so that one small shape after another finds the same memory in the cache.
pub(super) struct Scanner {
    changes: Box<[Column; COLUMNS]>,
    touched: CellSet,
    /// Only for shapes whose winding numbers may not fit in a byte.
    wide_changes: Vec<i32>,
}

impl Default for Scanner {
    fn default() -> Self {
        Self { changes: bytemuck::zeroed_box(), touched: CellSet::default(), wide_changes: Vec::new() }
    }
}

/// The running sums of a band's rows.
trait Sums<S: Simd> {
    const COLUMNS_PER_CELL: usize;

    /// Adds and clears a column's changes.
    fn add(&mut self, column: &mut Column);

    /// Adds and clears the changes of half a cell, and gives that half of its mask.
    fn cross_half(&mut self, columns: &mut [Column]) -> u8x32<S>;

    /// The mask of a cell in which nothing changes.
    fn steady(&self) -> Mask<S>;
}

impl Scanner {
    /// Hands `cells` the shape's mask in each of its cells, and leaves the buffer all zero again.
    #[inline(always)]
    fn sweep<S: Simd, R: Sums<S>, const AREA: bool>(
        &mut self,
        simd: S,
        mut sums: R,
        shape: &Shape,
        cells: &mut Cells,
    ) {
        let Range { start, end } = shape.cells;
        // Left of the first touched cell all windings are 0. Starting at `end` skips that stretch.
        let mut swept_to = end;
        let mut touched = self.touched.members(0..end - start + 1);
        loop {
            let cell = touched.next(&self.touched).map(|touched| start + touched);
            let next = cell.unwrap_or(end);
            if swept_to < next {
                cover_steadily::<S, AREA>(simd, sums.steady(), swept_to..next, shape.mark, cells);
            }
            let Some(cell) = cell else { break };
            let first_column = (cell - start) % (MOST_CELLS + 1) * R::COLUMNS_PER_CELL;
            let changes = &mut self.changes[first_column..][..R::COLUMNS_PER_CELL];
            if cell < end && cells.open.contains(cell) {
                let (left, right) = changes.split_at_mut(R::COLUMNS_PER_CELL / 2);
                let mask = Mask([sums.cross_half(left), sums.cross_half(right)]);
                cells.cover::<S, AREA>(simd, cell, mask, shape.mark);
            } else {
                // A closed cell needs no mask, and nor does the spare one, but their changes still count.
                for column in changes {
                    sums.add(column);
                }
            }
            swept_to = cell + 1;
        }
        self.touched = CellSet::default();
    }
}

/// Covers cells with no crossing. Each row is wholly in or out, and rows differ only where an edge passes between them.
#[inline(always)]
fn cover_steadily<S: Simd, const AREA: bool>(
    simd: S,
    mask: Mask<S>,
    range: Range<usize>,
    mark: Mark,
    cells: &mut Cells,
) {
    if mask.is_full() {
        cells.cover_all(range, mark);
    } else if !mask.is_empty() {
        let mut open = cells.open.members(range);
        while let Some(cell) = open.next(&cells.open) {
            cells.cover::<S, AREA>(simd, cell, mask, mark);
        }
    }
}

#[cfg(test)]
mod tests {
    use kurbo::Rect;

    use crate::backend::cpu::testing::{gathered, halves, mask_art};
    use crate::{Antialias, Color, Scene};

    fn wedge() -> Scene {
        let mut scene = Scene::new(8, 8);
        scene.fill_polygon([(0.0, 0.0), (3.0, 0.0), (0.0, 1.0)], Color::BLACK);
        scene
    }

    /// The slanted edge passes exactly through a sample in every row, and as a right border leaves it out.
    #[test]
    fn a_shape_becomes_a_bit_for_each_sample() {
        let rows = [
            "##########......",
            "#######.........",
            "####............",
            "#...............",
            "................",
        ];
        assert_eq!(mask_art(&gathered(&wedge(), Antialias::Ssaa4), 0, 5), rows);
    }

    #[test]
    fn coarser_samples_are_repeated_to_fill_the_grid() {
        let rows = ["########........", "########........", "##..............", "##.............."];
        assert_eq!(mask_art(&gathered(&wedge(), Antialias::Ssaa2), 0, 4), rows);
    }

    /// The wedge covers 5/6, 1/2 and 1/6 of its three pixels.
    #[test]
    fn by_area_a_shape_becomes_a_byte_for_each_pixel() {
        let cells = gathered(&wedge(), Antialias::Area);
        let [left, _] = halves(cells.steps(0).next().unwrap().1.unwrap());
        assert_eq!(left[..8], [212, 127, 42, 0, 0, 0, 0, 0]);
    }

    #[test]
    fn a_rectangle_is_its_columns_in_each_of_its_rows() {
        let mut scene = Scene::new(12, 8);
        scene.fill(&Rect::new(2.5, 0.25, 8.5, 0.75), Color::BLACK);
        let cells = gathered(&scene, Antialias::Ssaa4);
        let second_rows = [0, 1, 2].map(|cell| mask_art(&cells, cell, 2).remove(1));
        assert_eq!(second_rows, ["..........######", "################", "##.............."]);
    }
}
