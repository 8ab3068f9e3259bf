//! The outlines of spans and pixel polygons.

use kurbo::{Affine, Point};

use crate::FillRule;
use crate::classic::polygon::fill_lattice;
use crate::classic::{FillAlgorithm, Pixel, Span};
use crate::geometry::{Fault, GUARD_PIXELS, OutlineWriter, PixelRect};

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
/// is enlarged or cut to the guard box it would not, so then its spans in `scene` stand in for it.
pub(super) fn outline_pixel_polygon(
    rings: &[Vec<Pixel>],
    rule: FillRule,
    scene: PixelRect,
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
    let edges: Vec<[[i64; 2]; 2]> = rings
        .iter()
        .flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)))
        .map(|(from, to)| [from.map(i64::from), to.map(i64::from)])
        .collect();
    let (columns, rows) = (0..scene.right.into(), 0..scene.bottom.into());
    let mut spans = Vec::new();
    fill_lattice(FillAlgorithm::ActiveEdge, &edges, rule, 1, columns, rows, |y, columns| {
        spans.push(Span { y: y as i32, left: columns.start as i32, right: columns.end as i32 - 1 });
    });
    outline_spans(&spans, to_pixels, writer)
}
