//! The outline of a filled path.

use kurbo::{Affine, Point};

use super::cubic::Cubic;
use super::fault::Fault;
use super::flatten::flatten;
use super::outlines::OutlineWriter;
use super::path::{Contour, PathId, PathStore, Segment};
use super::viewport::Viewport;

pub(crate) fn outline_fill(
    paths: &PathStore,
    path: &PathId,
    to_pixels: Affine,
    writer: &mut OutlineWriter,
) -> Result<(), Fault> {
    for contour in paths.contours(path) {
        if contour.curved && writer.add_contour_in_view(contour, to_pixels)? {
            continue;
        }
        if contour.curved {
            let mut polygon = std::mem::take(&mut writer.scratch.polygon);
            polygon.clear();
            flatten_contour(contour, to_pixels, writer, &mut polygon)?;
            writer.add_polygon(&polygon, Affine::IDENTITY)?;
            writer.scratch.polygon = polygon;
        } else {
            writer.add_polygon(contour.points, to_pixels)?;
        }
    }
    Ok(())
}

fn flatten_contour(
    contour: Contour,
    to_pixels: Affine,
    writer: &OutlineWriter,
    polygon: &mut Vec<Point>,
) -> Result<(), Fault> {
    let viewport = Viewport::new(writer.canvas(), Affine::IDENTITY, 0.0);
    polygon.push(to_pixels * contour.points[0]);
    for segment in contour.segments() {
        match segment {
            Segment::Line(_, to) => polygon.push(to_pixels * to),
            Segment::Cubic(curve) => {
                flatten(Cubic(curve.0.map(|point| to_pixels * point)), &viewport, polygon)?;
                writer.check_room(polygon.len() as f64)?;
            }
        }
    }
    Ok(())
}
