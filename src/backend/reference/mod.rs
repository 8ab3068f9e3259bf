//! The pixel contract, written plainly: scalar, on one thread, with every sample of a band stored.
//!
//! It judges the other back ends, so it shares no rasterising or blending code with them.

mod area;
mod band;
mod blend;
mod paint;
mod resolve;
#[cfg(feature = "demo")]
mod samples;

use super::Target;
use crate::classic::FillAlgorithm;
use crate::display_list::{DisplayList, Op};
use crate::geometry::PixelRect;
use crate::sampling::Sampling;
use crate::{Pixmap, Result};
use band::Band;
#[cfg(feature = "demo")]
pub(crate) use samples::samples;

/// The rows of samples in a band.
const BAND_HEIGHT: usize = 128;
/// A band is narrowed until it and its layers hold about this many samples.
const SAMPLES_PER_BAND: usize = 1 << 23;

pub(crate) fn render(
    list: &DisplayList,
    sampling: &Sampling,
    algorithm: FillAlgorithm,
    mut target: Target,
) -> Result<()> {
    let textures =
        list.texture_pixels(|tile| render_whole(tile, &Sampling::boxed(sampling.antialias), algorithm))?;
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
    Ok(())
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
