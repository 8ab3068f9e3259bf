//! Estimating the work of drawing a list, the same for every back end.
//!
//! The weights are about the CPU path's nanoseconds in `ssaa4`.

use super::{DisplayList, Fill, Ink, OpKind};
use crate::geometry::{PixelRect, RUN_EDGES, SUBPIXEL_BITS, SUBPIXELS_PER_PIXEL, Subpixels};
use crate::style::blend_mode::Composite;
use crate::support::draw_work::{DrawWork, Steps};
use crate::{BlendMode, FillRule, Result};

/// The steps for each row of pixels that an edge crosses.
const EDGE_ROW: f64 = 12.0;
/// The steps for each pixel that is covered. An opaque draw hides what is behind it, so its pixels are nearly free.
const OPAQUE_PIXEL: f64 = 1.0 / 64.0;
const TRANSLUCENT_PIXEL: f64 = 1.0;
const PAINTED_PIXEL: f64 = 3.0;
/// The steps for each pixel that a layer holds, when it is closed.
const LAYER_PIXEL: f64 = 1.0;
const BLEND_MODE_PIXEL: f64 = 4.0;
/// The steps for each pixel of a layer's bounds, whatever it holds.
const LAYER_BOUNDS_PIXEL: f64 = 1.0 / 32.0;
/// How many pixels are worked on for each pixel of an outline's length.
const FRINGE_WIDTH: f64 = 2.0;
/// The rows on which a shape's width is measured.
const MEASURED_ROWS: usize = 8;

/// A rectangle of a list that is to be drawn.
pub(super) type Part<'a> = (&'a DisplayList, PixelRect);

/// How much there is of a fill within a rectangle, in pixels.
struct Extent {
    edge_rows: f64,
    fringe: f64,
    inside: f64,
}

type Measure = fn(&DisplayList, &Fill, PixelRect) -> Extent;

/// Fails if the last work of a frame, on an output of this size, takes the total over the limit.
pub(super) fn check(parts: &[Part], output: [u32; 2], mut work: DrawWork) -> Result<()> {
    // Nearly all frames pass on their bounds alone, which spares a look at each edge.
    add(parts, output, from_bounds, &mut work.clone()).or_else(|_| count(parts, output, &mut work))
}

/// As [`check`], for work that more will follow.
pub(super) fn count(parts: &[Part], output: [u32; 2], work: &mut DrawWork) -> Result<()> {
    add(parts, output, from_edges, work)
}

#[inline(always)]
fn add(parts: &[Part], output: [u32; 2], measure: Measure, work: &mut DrawWork) -> Result<()> {
    parts.iter().try_for_each(|&(list, rect)| work.add(steps_of(list, rect, measure), output))
}

#[inline(always)]
fn steps_of(list: &DisplayList, rect: PixelRect, measure: Measure) -> Steps {
    // The pixels that the open layer holds, and those of each layer under it.
    let (mut steps, mut inked, mut under) = (Steps::default(), 0.0, Vec::new());
    for op in &list.ops {
        let seen = op.bounds.intersect(rect);
        if seen.is_empty() {
            continue;
        }
        let area = area_of(seen);
        match &op.kind {
            OpKind::Fill(fill) => {
                let Extent { edge_rows, fringe, inside } = measure(list, fill, seen);
                let pixel = pixel_steps(fill.ink);
                let inner_pixel = if fill.opaque { OPAQUE_PIXEL } else { pixel };
                steps.by_length += edge_rows * EDGE_ROW;
                steps.by_area += (fringe * pixel + inside * inner_pixel).min(area * pixel);
                inked += area.min(fringe + inside);
            }
            OpKind::Push => under.push(std::mem::take(&mut inked)),
            OpKind::Pop(composite) => {
                let (own, below) = (area.min(inked), under.pop().unwrap_or_default());
                let changed = match composite {
                    Composite::Mask(_) => own.min(below),
                    _ => own,
                };
                steps.by_area += changed * closing_steps(list, *composite) + area * LAYER_BOUNDS_PIXEL;
                inked = if let Composite::Mask(_) = composite { changed } else { below + own };
            }
        }
    }
    steps
}

fn pixel_steps(ink: Ink) -> f64 {
    if let Ink::Shader(_) = ink { PAINTED_PIXEL } else { TRANSLUCENT_PIXEL }
}

fn closing_steps(list: &DisplayList, composite: Composite) -> f64 {
    match composite {
        Composite::Mask(_) | Composite::Blend { mode: BlendMode::Normal, .. } => LAYER_PIXEL,
        Composite::Blend { .. } => BLEND_MODE_PIXEL,
        Composite::Stencil(index) => BLEND_MODE_PIXEL + pixel_steps(list.stencils[index as usize].ink),
    }
}

fn area_of(rect: PixelRect) -> f64 {
    f64::from(rect.right - rect.left) * f64::from(rect.bottom - rect.top)
}

/// It never comes to fewer steps than [`from_edges`].
#[inline(always)]
fn from_bounds(_: &DisplayList, fill: &Fill, seen: PixelRect) -> Extent {
    let edges = f64::from(fill.runs.end - fill.runs.start) * RUN_EDGES as f64;
    Extent { edge_rows: edges * f64::from(seen.bottom - seen.top), fringe: area_of(seen), inside: 0.0 }
}

fn from_edges(list: &DisplayList, fill: &Fill, seen: PixelRect) -> Extent {
    let (outlines, runs) = list.outline_of(fill);
    let [left, top, right, bottom] =
        [seen.left, seen.top, seen.right, seen.bottom].map(|side| side << SUBPIXEL_BITS);
    let (mut across, mut down) = (0, 0);
    for [from, to] in runs.iter().flat_map(|run| outlines.edges(run)) {
        down += u64::from(from[1].clamp(top, bottom).abs_diff(to[1].clamp(top, bottom)));
        if from[1].max(to[1]) >= top && from[1].min(to[1]) <= bottom {
            across += u64::from(from[0].clamp(left, right).abs_diff(to[0].clamp(left, right)));
        }
    }
    let pixels = |subpixels: u64| subpixels as f64 / f64::from(SUBPIXELS_PER_PIXEL);
    let (area, fringe) = (area_of(seen), pixels(across + down) * FRINGE_WIDTH);
    // Measuring takes a sort of the crossings, which a shape that is all fringe can do without.
    let inside = if fringe >= area { 0.0 } else { mean_width(list, fill, seen) * seen.height() as f64 };
    Extent { edge_rows: pixels(down), fringe, inside }
}

/// The pixels that a fill covers in a row. Bounds would take a long thin diagonal for a vast shape.
fn mean_width(list: &DisplayList, fill: &Fill, seen: PixelRect) -> f64 {
    let ((outlines, runs), mut crossings, mut covered) = (list.outline_of(fill), Vec::new(), 0);
    let [left, top, right, bottom] =
        [seen.left, seen.top, seen.right, seen.bottom].map(|side| i64::from(side) << SUBPIXEL_BITS);
    for row in 0..MEASURED_ROWS as i64 {
        let y = top + (bottom - top) * (2 * row + 1) / (2 * MEASURED_ROWS as i64);
        let crosses = |from: Subpixels, to: Subpixels| (i64::from(from) <= y) != (i64::from(to) <= y);
        let edges =
            runs.iter().filter(|run| crosses(run.min_y, run.max_y)).flat_map(|run| outlines.edges(run));
        crossings.clear();
        crossings.extend(edges.filter(|[from, to]| crosses(from[1], to[1])).map(|edge| {
            let [[x0, y0], [x1, y1]] = edge.map(|end| end.map(i64::from));
            ((x0 + (y - y0) * (x1 - x0) / (y1 - y0)).clamp(left, right), (y1 - y0).signum())
        }));
        crossings.sort_unstable();
        let mut winding = 0;
        for [(x, direction), (next, _)] in crossings.array_windows() {
            winding += direction;
            let is_inside = if fill.rule == FillRule::EvenOdd { winding % 2 != 0 } else { winding != 0 };
            covered += if is_inside { next - x } else { 0 };
        }
    }
    covered as f64 / f64::from(SUBPIXELS_PER_PIXEL) / MEASURED_ROWS as f64
}
