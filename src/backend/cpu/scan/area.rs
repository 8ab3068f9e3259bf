//! Signed areas of pixels, and the coverage that they give.

use fearless_simd::prelude::*;
use fearless_simd::{i32x8, u8x32};

use super::crossings::{Lattice, Sink};
use super::edges::{EdgeLanes, SHORT_RUN, by_vectors};
use super::pieces::{Areas, WHOLE};
use super::{Column, Scanner, Shape, Sums};
use crate::FillRule;
use crate::backend::cpu::cells::Cells;
use crate::backend::cpu::grid::AREA_CELL_SIDE as SIDE;
use crate::backend::cpu::lanes::Mask;
use crate::backend::cpu::out_of_line;
use crate::geometry::SUBPIXEL_BITS;
use crate::sampling::AREA_BITS;

impl Scanner {
    #[inline(always)]
    pub fn scan_areas<S: Simd>(&mut self, simd: S, shape: &Shape, cells: &mut Cells) {
        let mut areas = Areas {
            changes: bytemuck::cast_mut(&mut *self.changes),
            touched: &mut self.touched,
            width: (shape.cells.len() * SIDE) as i32,
        };
        if shape.fill.hard_edged {
            let lattice = Lattice::new(shape, SUBPIXEL_BITS, SIDE, SIDE);
            out_of_line!(simd, lattice.cross_shape(simd, shape, &mut WholePixels { areas, area: 0 }));
        } else {
            add_shape(simd, shape, &mut areas);
        }
        let sums = SignedAreas { sums: i32x8::splat(simd, 0), rule: shape.fill.rule };
        self.sweep::<S, _, true>(simd, sums, shape, cells);
    }
}

#[inline(always)]
fn add_shape<S: Simd>(simd: S, shape: &Shape, areas: &mut Areas) {
    let (left, right) = (shape.left(), shape.left() + (areas.width << SUBPIXEL_BITS));
    for entry in shape.entries {
        let run = &entry.run;
        if run.min_x >= right {
            continue;
        }
        for indices in by_vectors(run) {
            let edges = EdgeLanes::load(simd, shape, indices.clone());
            if run.is_shorter_than(SHORT_RUN) && run.max_x > left {
                areas.add_short_edges(&edges);
            } else {
                out_of_line!(
                    simd,
                    for lane in 0..indices.len() {
                        areas.add_any_edge(simd, edges.lane(lane));
                    }
                );
            }
        }
    }
}

/// A hard-edged shape's crossings.
struct WholePixels<'a> {
    areas: Areas<'a>,
    area: i32,
}

impl Sink for WholePixels<'_> {
    #[inline(always)]
    fn begin_edge(&mut self, _: [usize; 2], is_downward: bool) {
        self.area = if is_downward { WHOLE } else { -WHOLE };
    }

    #[inline(always)]
    fn cross(&mut self, column: usize, row: usize) {
        self.areas.add(column, row, self.area);
    }

    #[inline(always)]
    fn end_edge(&mut self, first: usize, last: usize) {
        self.areas.touched.insert_all(first / SIDE, last / SIDE);
    }
}

struct SignedAreas<S: Simd> {
    sums: i32x8<S>,
    rule: FillRule,
}

impl<S: Simd> SignedAreas<S> {
    #[inline(always)]
    fn coverage(&self) -> i32x8<S> {
        let area = match self.rule {
            FillRule::NonZero => self.sums.abs().cast_unsigned().min(WHOLE as u32).bitcast(),
            // A triangle wave: 0 at even multiples of a whole pixel, and whole at odd ones.
            FillRule::EvenOdd => (((self.sums + WHOLE) & (2 * WHOLE - 1)) - WHOLE).abs(),
        };
        // Times 255, without a multiplication.
        ((area << 8) - area + WHOLE / 2) >> AREA_BITS
    }
}

impl<S: Simd> Sums<S> for SignedAreas<S> {
    const COLUMNS_PER_CELL: usize = SIDE;

    #[inline(always)]
    fn add(&mut self, column: &mut Column) {
        self.sums += u8x32::load_array(self.sums.simd, std::mem::take(&mut column.0)).bitcast::<i32x8<S>>();
    }

    #[inline(always)]
    fn cross_half(&mut self, columns: &mut [Column]) -> u8x32<S> {
        let mut bytes = i32x8::splat(self.sums.simd, 0);
        for (index, column) in (0..).zip(columns) {
            self.add(column);
            // A lane is a row of pixels, and each of four columns gets one of its bytes.
            bytes |= self.coverage() << (8 * index);
        }
        bytes.bitcast()
    }

    #[inline(always)]
    fn steady(&self) -> Mask<S> {
        // The product copies each row's byte to all four.
        Mask([(self.coverage() * 0x0101_0101).bitcast(); 2])
    }
}
