//! The samples of a rectangle of pixels, and the ops that change them.

use std::ops::Range;

use super::{area, blend, paint};
use crate::Antialias;
use crate::backend::memory::Texels;
use crate::classic::FillAlgorithm;
use crate::classic::polygon::fill_lattice;
use crate::display_list::{DisplayList, Fill, Op, OpKind, Stencil};
use crate::geometry::{PixelRect, SUBPIXELS_PER_PIXEL};
use crate::sampling::Sampling;
use crate::style::blend_mode::Composite;
use crate::style::color::Premultiplied;

/// The samples of a rectangle of pixels, row by row.
struct Layer {
    columns: Range<i64>,
    rows: Range<i64>,
    samples: Vec<Premultiplied>,
}

impl Layer {
    fn new(rect: PixelRect, samples_per_side: i64, color: Premultiplied) -> Self {
        let (columns, rows) = lattice(rect, samples_per_side);
        let count = (columns.end - columns.start) * (rows.end - rows.start);
        Self { columns, rows, samples: vec![color; count as usize] }
    }

    fn index(&self, column: i64, row: i64) -> usize {
        ((row - self.rows.start) * (self.columns.end - self.columns.start) + column - self.columns.start)
            as usize
    }

    fn at(&mut self, column: i64, row: i64) -> &mut Premultiplied {
        let index = self.index(column, row);
        &mut self.samples[index]
    }
}

/// The columns and rows of samples in a rectangle of pixels.
fn lattice(rect: PixelRect, samples_per_side: i64) -> (Range<i64>, Range<i64>) {
    let scaled = |pixels: i32| i64::from(pixels) * samples_per_side;
    (scaled(rect.left)..scaled(rect.right), scaled(rect.top)..scaled(rect.bottom))
}

pub(super) struct Band<'a> {
    rect: PixelRect,
    list: &'a DisplayList,
    textures: &'a [Texels<'a>],
    sampling: &'a Sampling,
    algorithm: FillAlgorithm,
    /// The layer that is being drawn on.
    layer: Layer,
    layers_below: Vec<Layer>,
}

impl<'a> Band<'a> {
    pub fn new(
        rect: PixelRect,
        list: &'a DisplayList,
        textures: &'a [Texels<'a>],
        sampling: &'a Sampling,
        algorithm: FillAlgorithm,
    ) -> Self {
        let layer = Layer::new(rect, sampling.samples_per_side() as i64, list.background);
        Self { rect, list, textures, sampling, algorithm, layer, layers_below: Vec::new() }
    }

    /// A band lacks a sample that a filter reads only past the canvas's edge, where the outermost is repeated.
    pub fn sample(&self, column: i64, row: i64) -> Premultiplied {
        let Layer { columns, rows, samples } = &self.layer;
        let nearest = |index: i64, range: &Range<i64>| index.clamp(range.start, range.end - 1);
        samples[self.layer.index(nearest(column, columns), nearest(row, rows))]
    }

    pub fn draw(&mut self, op: &Op) {
        let rect = op.bounds.intersect(self.rect);
        match &op.kind {
            OpKind::Fill(fill) => self.fill(fill, rect),
            OpKind::Push => {
                let layer = Layer::new(rect, self.sampling.samples_per_side() as i64, [0; 4]);
                self.layers_below.push(std::mem::replace(&mut self.layer, layer));
            }
            OpKind::Pop(composite) => self.pop(*composite),
        }
    }

    fn pop(&mut self, composite: Composite) {
        let Some(below) = self.layers_below.pop() else { return };
        let mut above = std::mem::replace(&mut self.layer, below);
        let n = self.sampling.samples_per_side() as i64;
        for row in above.rows.clone() {
            for column in above.columns.clone() {
                let stencil = |index: u32| {
                    let Stencil { ink, mode } = self.list.stencils[index as usize];
                    (mode, paint::color(ink, self.list, self.textures, (column / n) as i32, (row / n) as i32))
                };
                let sample = self.layer.at(column, row);
                *sample = blend::composite(composite, *above.at(column, row), *sample, stencil);
            }
        }
    }

    fn fill(&mut self, fill: &Fill, rect: PixelRect) {
        let (outlines, runs) = self.list.outline_of(fill);
        let (top, bottom) = (rect.top * SUBPIXELS_PER_PIXEL, rect.bottom * SUBPIXELS_PER_PIXEL);
        let near = runs.iter().filter(|run| run.max_y > top && run.min_y < bottom);
        let edges: Vec<[[i64; 2]; 2]> =
            near.flat_map(|run| outlines.edges(run)).map(|ends| ends.map(|end| end.map(i64::from))).collect();
        let (layer, n) = (&mut self.layer, self.sampling.samples_per_side() as i64);
        let color_at = |x: i64, y: i64| paint::color(fill.ink, self.list, self.textures, x as i32, y as i32);
        let mut blend_in = |columns: Range<i64>, row: i64, coverage: u8| {
            for x in columns.start / n..=(columns.end - 1) / n {
                let source = blend::scale(color_at(x, row / n), coverage);
                for column in columns.start.max(x * n)..columns.end.min((x + 1) * n) {
                    let sample = layer.at(column, row);
                    *sample = blend::over(source, *sample);
                }
            }
        };
        if fill.hard_edged {
            let (columns, rows) = lattice(rect, 1);
            fill_lattice(
                self.algorithm,
                &edges,
                fill.rule,
                SUBPIXELS_PER_PIXEL.into(),
                columns,
                rows,
                |y, xs| {
                    (y * n..(y + 1) * n).for_each(|row| blend_in(xs.start * n..xs.end * n, row, 255));
                },
            );
        } else if self.sampling.antialias == Antialias::Area {
            area::cover(&edges, fill.rule, rect, |x, y, coverage| blend_in(x..x + 1, y, coverage));
        } else {
            let ((columns, rows), pitch) = (lattice(rect, n), self.sampling.pitch().into());
            fill_lattice(self.algorithm, &edges, fill.rule, pitch, columns, rows, |row, columns| {
                blend_in(columns, row, 255);
            });
        }
    }
}
