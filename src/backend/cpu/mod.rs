//! The tuned CPU path.
//!
//! Threads take strips of the canvas, and cut them into bands and those into cells. In each band,
//! `scan` turns the draws into a mask for every cell, from the front to the back, and `cells`
//! records what is not hidden. Then `resolve` composites each cell's records and writes its pixels.
//!
//! ```text
//! painter ─► bins ─► gather ─► scan ─► cells ─► resolve ─┬─► pixels
//! a strip    runs    each op   masks   records           └─► filter ─► pixels
//! ```
//!
//! `docs/one-triangle.md` follows a shape through these, and `docs/exactness.md` says why the floating
//! point in them decides no pixel.
//!
//! Throughout, an index is often taken modulo its array's length, which is a power of two. That never changes
//! the index. It costs one `and`, and spares a bounds check and its branch.

mod bins;
mod bit_set;
mod blend;
mod cells;
mod clips;
mod effects;
mod filter;
mod gather;
mod grid;
mod lanes;
mod painter;
mod prefetch;
mod resolve;
mod scan;
mod shade;
mod spared;
mod sweep_gradient;
#[cfg(test)]
mod testing;

use fearless_simd::{Level, dispatch};

use super::Target;
use super::memory::{Memory, Readable, Texels};
use crate::display_list::DisplayList;
use crate::display_list::effects::{Drawing, PlacedTask, Task};
use crate::geometry::PixelRect;
use crate::sampling::Sampling;
use crate::support::workers::Workers;
use crate::{Pixmap, Result};
use filter::Weights;
use grid::Grid;
use painter::Painter;

/// Enough that a scan of all ops for each strip costs little, and few enough to keep threads even.
const BANDS_PER_STRIP: usize = 8;
/// The memory for a window's effects: 64 MiB.
const EFFECT_WORDS: u64 = 1 << 24;

/// Buffers that last from frame to frame.
#[derive(Default)]
pub(crate) struct Cpu {
    painters: Vec<Painter>,
    op_rows: Vec<[i32; 2]>,
    needless_layers: Vec<bool>,
    spared: Vec<PixelRect>,
    /// Of the filter that was used last.
    weights: Option<Weights>,
    effect_memory: Memory,
    spare_rows: Vec<effects::Spare>,
}

/// What all threads read.
struct Frame<'a> {
    list: &'a DisplayList,
    sampling: &'a Sampling,
    textures: &'a [Texels<'a>],
    grid: Grid,
    /// `None` for the box filter on the samples' own values.
    weights: Option<&'a Weights>,
    /// The top and bottom of each op, packed tightly for scanning.
    op_rows: &'a [[i32; 2]],
    /// Whether each op is the pop of a layer that `clips` can do without. Empty if none is.
    needless_layers: &'a [bool],
    /// The pixels where each op changes nothing. Empty if there are no layers.
    spared: &'a [PixelRect],
}

impl Cpu {
    pub fn render(
        &mut self,
        list: &DisplayList,
        sampling: &Sampling,
        workers: &Workers,
        level: Level,
        mut target: Target,
    ) -> Result<()> {
        let boxed = Sampling::boxed(sampling.antialias);
        // A pattern's tile may have effects too, and is rendered while these are in use.
        let mut memory = std::mem::take(&mut self.effect_memory);
        list.for_each_window(target.rect, sampling.margin_pixels(), EFFECT_WORDS, |schedule| {
            memory.make_room(schedule.words, schedule.window.rect)?;
            for PlacedTask { task, output } in &schedule.tasks {
                let (words, rest) = memory.split_out(output);
                match task {
                    Task::Compute(operation, inputs) => {
                        let computation = effects::Computation::new(operation, inputs, rest, output);
                        computation.run(words, &mut self.spare_rows, workers, level);
                    }
                    Task::Draw(drawing) => {
                        self.draw(
                            drawing,
                            rest,
                            &boxed,
                            workers,
                            level,
                            Target::of_words(drawing.rect, words),
                        )?;
                    }
                }
            }
            let window = &schedule.window;
            self.draw(window, memory.readable(), sampling, workers, level, target.part(window.rect))
        })?;
        self.effect_memory = memory;
        Ok(())
    }

    /// The drawing's effects are in `memory`.
    fn draw(
        &mut self,
        drawing: &Drawing,
        memory: Readable,
        sampling: &Sampling,
        workers: &Workers,
        level: Level,
        mut target: Target,
    ) -> Result<()> {
        let (list, boxed) = (drawing.list, Sampling::boxed(sampling.antialias));
        let pixmaps = list.texture_pixels(|tile| self.render_whole(tile, &boxed, workers, level))?;
        let textures = &memory.textures(drawing, pixmaps);
        self.op_rows.clear();
        self.op_rows.extend(list.ops.iter().map(|op| [op.bounds.top, op.bounds.bottom]));
        let grid = Grid::new(sampling);
        self.needless_layers.clear();
        if list.layer_depth > 0 && !grid.is_area {
            clips::find_needless_layers(&list.ops, &mut self.needless_layers);
        }
        self.spared.clear();
        if list.layer_depth > 0 {
            spared::find_spared_pixels(list, &mut self.spared);
        }
        let Self { op_rows, needless_layers, spared, weights, .. } = self;
        let weights = sampling.kernel.as_ref().map(|kernel| {
            weights.take_if(|known| known.sampling != *sampling);
            &*weights.get_or_insert_with(|| Weights::new(sampling, kernel))
        });
        let frame = Frame { list, sampling, textures, grid, weights, op_rows, needless_layers, spared };
        // A strip and its margins make whole bands.
        let strips =
            target.rect.strips(grid.band_height() * BANDS_PER_STRIP - 2 * sampling.margin_pixels() as usize);
        let strips = strips.map(|strip| target.split_off_top(strip.bottom));
        self.painters.resize_with(workers.count(), Painter::default);
        workers.for_each(&mut self.painters, strips, |painter, mut strip| {
            dispatch!(level, simd => painter.paint_strip(simd, &frame, &mut strip));
        });
        Ok(())
    }

    pub fn render_whole(
        &mut self,
        list: &DisplayList,
        sampling: &Sampling,
        workers: &Workers,
        level: Level,
    ) -> Result<Pixmap> {
        let mut pixmap = Pixmap::default();
        self.render(list, sampling, workers, level, Target::of_pixmap(list.canvas, &mut pixmap)?)?;
        Ok(pixmap)
    }
}

/// Compiles a body as a function of its own for the vector level, instead of inlining it.
macro_rules! out_of_line {
    ($simd:expr, $body:expr) => {
        $crate::backend::cpu::call(
            $simd,
            #[inline(always)]
            || $body,
        )
    };
}
use out_of_line;

#[inline(never)]
fn call<S: fearless_simd::Simd, R>(simd: S, body: impl FnOnce() -> R) -> R {
    simd.vectorize(body)
}
