//! The pixel contract, written plainly: scalar, on one thread, with every sample of a band stored.
//!
//! It judges the other back ends, so it shares no rasterising or blending code with them.

mod area;
mod band;
mod blend;
mod effects;
mod paint;
mod resolve;
#[cfg(feature = "demo-ui")]
mod samples;

use super::Target;
use super::memory::{Memory, Texels};
use crate::classic::FillAlgorithm;
use crate::display_list::effects::{PlacedTask, Task};
use crate::display_list::{DisplayList, Op};
use crate::geometry::PixelRect;
use crate::sampling::Sampling;
use crate::{Pixmap, Result};
use band::Band;
#[cfg(feature = "demo-ui")]
pub(crate) use samples::samples;

/// The rows of samples in a band.
const BAND_HEIGHT: usize = 128;
/// A band is narrowed until it and its layers hold about this many samples.
const SAMPLES_PER_BAND: usize = 1 << 23;
/// The memory for a window's effects. It is not what the other back ends take, so they cut a frame elsewhere.
const EFFECT_WORDS: u64 = 3 << 21;

pub(crate) fn render(
    list: &DisplayList,
    sampling: &Sampling,
    algorithm: FillAlgorithm,
    mut target: Target,
) -> Result<()> {
    for_each_window(list, target.rect, sampling, algorithm, |window, textures| {
        draw(list, textures, sampling, algorithm, target.part(window));
    })
}

/// Cuts a rectangle into windows, makes the textures of each, and hands them to `take`.
fn for_each_window(
    list: &DisplayList,
    rect: PixelRect,
    sampling: &Sampling,
    algorithm: FillAlgorithm,
    mut take: impl FnMut(PixelRect, &[Texels]),
) -> Result<()> {
    let boxed = Sampling::boxed(sampling.antialias);
    let render_tile = |tile: &DisplayList| render_whole(tile, &boxed, algorithm);
    let mut memory = Memory::default();
    list.for_each_window(rect, sampling.margin_pixels(), EFFECT_WORDS, |schedule| {
        memory.make_room(schedule.words, schedule.window.rect)?;
        for PlacedTask { task, output } in &schedule.tasks {
            let (words, rest) = memory.split_out(output);
            match task {
                Task::Compute(operation, inputs) => effects::compute(operation, inputs, rest, output, words),
                Task::Draw(drawing) => {
                    let textures = rest.textures(drawing, drawing.list.texture_pixels(render_tile)?);
                    draw(drawing.list, &textures, &boxed, algorithm, Target::of_words(drawing.rect, words));
                }
            }
        }
        let window = &schedule.window;
        take(window.rect, &memory.readable().textures(window, list.texture_pixels(render_tile)?));
        Ok(())
    })
}

fn draw(
    list: &DisplayList,
    textures: &[Texels],
    sampling: &Sampling,
    algorithm: FillAlgorithm,
    mut target: Target,
) {
    let n = sampling.samples_per_side();
    let band_width = (SAMPLES_PER_BAND / (BAND_HEIGHT * n * (list.layer_depth + 1))).max(8);
    let with_margin = |rect: PixelRect| rect.grown_by(sampling.margin_pixels()).intersect(list.canvas);
    let touches = |op: &Op, rect: PixelRect| !op.bounds.intersect(with_margin(rect)).is_empty();
    let window = target.rect;
    for strip in window.strips(BAND_HEIGHT / n) {
        let ops: Vec<&Op> = list.ops.iter().filter(|op| touches(op, strip)).collect();
        for rect in strip.columns(band_width) {
            let mut band = Band::new(with_margin(rect), list, textures, sampling, algorithm);
            ops.iter().filter(|op| touches(op, rect)).for_each(|op| band.draw(op));
            for y in rect.top..rect.bottom {
                for x in rect.left..rect.right {
                    target.row(y)[(x - window.left) as usize] = resolve::pixel(&band, sampling, x, y);
                }
            }
        }
    }
}

pub(crate) fn render_whole(
    list: &DisplayList,
    sampling: &Sampling,
    algorithm: FillAlgorithm,
) -> Result<Pixmap> {
    let mut pixmap = Pixmap::default();
    render(list, sampling, algorithm, Target::of_pixmap(list.canvas, &mut pixmap)?)?;
    Ok(pixmap)
}
