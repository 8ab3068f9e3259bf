//! The outlines of spans, pixel polygons and smooth lines.

use kurbo::{Affine, Point, Rect};

use super::Outlined;
use crate::FillRule;
use crate::classic::polygon::fill_lattice;
use crate::classic::{Clip, FillAlgorithm, Pixel, Span};
use crate::geometry::{Fault, GUARD_PIXELS, OutlineWriter, PixelRect};
use crate::scene::{PixelFigure, PixelPolygon, WeighedLine};

/// The steps of work in weighing one pixel of a smooth line, and sorting it by its weight.
const SMOOTH_PIXEL_STEPS: f64 = 32.0;

/// The pixels of a draw that a transform brings onto the canvas. `None` if it flattens the plane.
fn visible_pixels(to_pixels: Affine, canvas: Rect) -> Option<Clip> {
    // Pixel primitives are tested at pixel centres, after snapping has moved them by up to 1/512.
    let centres = canvas.inset(1.0 / 256.0 - 0.5);
    let from_pixels = Some(to_pixels.inverse()).filter(Affine::is_finite)?;
    let seen = from_pixels.transform_rect_bbox(centres);
    let [left, top, right, bottom] = [seen.x0, seen.y0, seen.x1, seen.y1].map(|side| side.floor() as i32);
    Some(Clip::new(left..=right, top..=bottom))
}

pub(super) fn outline_pixels(
    figure: &PixelFigure,
    rule: FillRule,
    to_pixels: Affine,
    writer: &mut OutlineWriter,
) -> Result<(), Fault> {
    match figure {
        PixelFigure::Spans(spans) => outline_spans(spans, to_pixels, writer),
        PixelFigure::Polygon(polygon) => outline_pixel_polygon(polygon, rule, to_pixels, writer),
        PixelFigure::Overhanging(shape) => {
            let visible = visible_pixels(to_pixels, writer.canvas()).map(|clip| clip.intersect(shape.bounds));
            let Some(clip) = visible.filter(|&clip| !shape.canvas.covers(clip)) else {
                return outline_pixels(&shape.on_canvas, rule, to_pixels, writer);
            };
            // A distant view can take in billions of pixels, and an outline takes a step for each.
            writer.check_room(clip.size()[0].max(clip.size()[1]) as f64)?;
            outline_pixels(&(shape.within)(clip), rule, to_pixels, writer)
        }
    }
}

/// The work that [`outline_smooth_line`] will do.
pub(super) fn smooth_line_steps(
    WeighedLine { line, crop }: &WeighedLine,
    to_pixels: Affine,
    canvas: PixelRect,
) -> f64 {
    let canvas = Rect::new(0.0, 0.0, canvas.right.into(), canvas.bottom.into());
    let pixels = |visible: Clip| line.pixels_to_weigh(visible.intersect(*crop));
    visible_pixels(to_pixels, canvas).map_or(0.0, pixels) * SMOOTH_PIXEL_STEPS
}

/// One shape for each weight that the line has. That of 255 comes last, and is left unfinished.
pub(super) fn outline_smooth_line(
    WeighedLine { line, crop }: &WeighedLine,
    to_pixels: Affine,
    writer: &mut OutlineWriter,
    shapes: &mut Vec<Outlined>,
) -> Result<(), Fault> {
    let Some(visible) = visible_pixels(to_pixels, writer.canvas()) else {
        return add_nothing(to_pixels, writer);
    };
    let clip = visible.intersect(line.bounds()).intersect(*crop);
    let [columns, rows] = clip.size().map(|side| side as f64);
    writer.check_room(columns.max(rows) * columns.min(rows).min(2.0 * line.reach()))?;
    let mut spans: Vec<(u8, Span)> = Vec::new();
    line.for_each_pixel(clip, |pixel, weight| spans.push((weight, pixel.into())));
    spans.sort_unstable();
    spans.dedup_by(|next, kept| next.0 == kept.0 && kept.1.absorb(next.1));
    for part in spans.chunk_by(|a, b| a.0 == b.0) {
        outline_spans(&part.iter().map(|&(_, span)| span).collect::<Vec<_>>(), to_pixels, writer)?;
        if part[0].0 < 255 {
            shapes.push(Outlined::finish(writer, part[0].0));
        }
    }
    Ok(())
}

/// Reports a transform that is not finite, as any other figure would.
fn add_nothing(to_pixels: Affine, writer: &mut OutlineWriter) -> Result<(), Fault> {
    writer.add_polygon(&[Point::ZERO], to_pixels)
}

/// One rectangle for each span, or for each stack of spans with the same ends. They all wind one way,
/// so the nonzero rule gives their union.
pub(super) fn outline_spans(
    spans: &[Span],
    to_pixels: Affine,
    writer: &mut OutlineWriter,
) -> Result<(), Fault> {
    let is_stacked =
        |a: &Span, b: &Span| (a.left, a.right) == (b.left, b.right) && a.y.checked_add(1) == Some(b.y);
    for stack in spans.chunk_by(is_stacked).filter(|stack| stack[0].left <= stack[0].right) {
        let (left, right) = (f64::from(stack[0].left), f64::from(stack[0].right) + 1.0);
        let (top, bottom) = (f64::from(stack[0].y), f64::from(stack[0].y) + stack.len() as f64);
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
        writer.add_polygon(&corners.map(Point::from), to_pixels)?;
    }
    Ok(())
}

/// The polygon itself, for the back end to scan-convert, whenever that gives the same pixels. If it
/// is enlarged or cut to the guard box it would not, so then its visible spans stand in for it.
fn outline_pixel_polygon(
    PixelPolygon { rings, crop }: &PixelPolygon,
    rule: FillRule,
    to_pixels: Affine,
    writer: &mut OutlineWriter,
) -> Result<(), Fault> {
    let [a, b, c, d, right, down] = to_pixels.as_coeffs();
    let centre = |&[x, y]: &Pixel| Point::new(f64::from(x) + 0.5 + right, f64::from(y) + 0.5 + down);
    let is_guarded = |point: Point| point.x.abs().max(point.y.abs()) <= GUARD_PIXELS.into();
    let keeps_the_grid = [a, b, c, d, right.fract(), down.fract()] == [1.0, 0.0, 0.0, 1.0, 0.0, 0.0];
    if keeps_the_grid && rings.iter().flatten().map(centre).all(is_guarded) {
        return rings.iter().try_for_each(|ring| {
            writer.add_polygon(&ring.iter().map(centre).collect::<Vec<Point>>(), Affine::IDENTITY)
        });
    }
    let Some(visible) = visible_pixels(to_pixels, writer.canvas()) else {
        return add_nothing(to_pixels, writer);
    };
    let clip = visible.intersect(*crop).intersect(Clip::around(rings.iter().flatten()));
    if clip.size().contains(&0) {
        return Ok(());
    }
    // Each row may take a span, and a distant view can take in billions of rows.
    writer.check_room(clip.size()[1] as f64)?;
    let edges: Vec<[[i64; 2]; 2]> = rings
        .iter()
        .flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)))
        .map(|(from, to)| [from.map(i64::from), to.map(i64::from)])
        .collect();
    let [columns, rows] = [0, 1].map(|axis| clip.min[axis]..clip.max[axis] + 1);
    let mut spans = Vec::new();
    fill_lattice(FillAlgorithm::ActiveEdge, &edges, rule, 1, columns, rows, |y, columns| {
        spans.push(Span { y: y as i32, left: columns.start as i32, right: (columns.end - 1) as i32 });
    });
    outline_spans(&spans, to_pixels, writer)
}
