//! What each stage takes and gives, on shapes that are small enough to check by hand.

use fearless_simd::Level;
use kurbo::{Affine, BezPath, Circle, Line, Point, Shape};

use super::*;
use crate::{Cap, Join, Stroke};

type Polygon = Vec<[Subpixels; 2]>;

/// Outlines a shape on a canvas of 100 × 100 pixels, and gives the pixels that it may touch too.
fn outline(shape: &impl Shape, stroke: Option<Stroke>) -> Result<(Outlines, PixelRect), Fault> {
    let (mut paths, mut outlines, mut scratch) = <(PathStore, Outlines, WriterScratch)>::default();
    let (path, budget, canvas) =
        (paths.add_shape(shape), SegmentBudget::new(1000), PixelRect::of_size(100, 100));
    let mut writer = OutlineWriter::new(&mut outlines, &mut scratch, canvas, &budget, Level::new());
    match stroke {
        Some(style) => {
            outline_stroke(&paths, &path, &style, Affine::IDENTITY, &mut Default::default(), &mut writer)?
        }
        None => outline_fill(&paths, &path, Affine::IDENTITY, &mut writer)?,
    }
    writer.report()?;
    let bounds = writer.finish_shape().1;
    Ok((outlines, bounds))
}

/// The first vertex of every edge.
fn vertices(shape: &impl Shape, stroke: Option<Stroke>) -> Polygon {
    let (outlines, _) = outline(shape, stroke).unwrap();
    outlines.runs.iter().flat_map(|run| outlines.edges(run)).map(|[from, _]| from).collect()
}

fn pixels(points: &[[i32; 2]]) -> Polygon {
    points.iter().map(|point| point.map(|place| place * SUBPIXELS_PER_PIXEL)).collect()
}

fn path(data: &str) -> BezPath {
    BezPath::from_svg(data).unwrap()
}

#[test]
fn a_polygon_is_snapped_to_subpixels_and_closed() {
    let triangle = path("M1.5 1 L9.001 2.002 L4 7.25");
    assert_eq!(vertices(&triangle, None), [[384, 256], [2304, 513], [1024, 1856]]);
    let (outlines, bounds) = outline(&triangle, None).unwrap();
    assert_eq!(outlines.edges(&outlines.runs[0]).last(), Some([[1024, 1856], [384, 256]]));
    assert_eq!(bounds, PixelRect { left: 1, top: 1, right: 9, bottom: 8 });
}

#[test]
fn a_curve_becomes_chords_within_the_tolerance_in_runs_of_sixteen() {
    let circle = Circle::new((50.0, 50.0), 40.0);
    let (outlines, _) = outline(&circle, None).unwrap();
    let (last, others) = outlines.runs.split_last().unwrap();
    assert!(others.len() >= 3 && others.iter().all(|run| run.edges == 16) && last.edges <= 16);
    for run in &outlines.runs {
        for [[x0, y0], [x1, y1]] in outlines.edges(run) {
            assert!((run.min_x..=run.max_x).contains(&x0) && (run.min_y..=run.max_y).contains(&y1));
            let middle = Point::new(f64::from(x0 + x1) / 512.0, f64::from(y0 + y1) / 512.0);
            assert!((middle.distance(circle.center) - 40.0).abs() <= 0.05);
        }
    }
}

#[test]
fn a_curve_has_the_same_vertices_from_either_end() {
    let mut backwards = vertices(&path("M90 20 C70 95 25 60 10 10"), None);
    backwards.reverse();
    assert_eq!(vertices(&path("M10 10 C25 60 70 95 90 20"), None), backwards);
}

#[test]
fn a_far_vertex_is_cut_at_the_guard_box_and_an_unseen_polygon_is_dropped() {
    let side = GUARD_PIXELS * SUBPIXELS_PER_PIXEL;
    let cut = vertices(&path("M0 0 L1e9 0 L0 10"), None);
    assert_eq!(cut.iter().map(|[x, _]| *x).max(), Some(side));
    assert_eq!(vertices(&path("M200 0 L300 0 L300 10"), None), pixels(&[]));
}

#[test]
fn a_stroke_goes_round_its_caps_and_joins() {
    let line = Line::new((10.0, 10.0), (20.0, 10.0));
    let square = Stroke::new(4.0).cap(Cap::Square);
    assert_eq!(vertices(&line, Some(square)), pixels(&[[8, 8], [8, 12], [22, 12], [22, 8]]));
    let corner = vertices(&path("M10 10 H30 V30"), Some(Stroke::new(4.0).join(Join::Miter)));
    assert_eq!(corner, pixels(&[[10, 8], [10, 12], [28, 12], [28, 30], [32, 30], [32, 8]]));
}

#[test]
fn each_dash_is_a_polygon_of_its_own() {
    let line = Line::new((0.0, 10.0), (20.0, 10.0));
    let (outlines, _) = outline(&line, Some(Stroke::new(2.0).dashes([5.0, 3.0], 0.0))).unwrap();
    let spans: Polygon = outlines.runs.iter().map(|run| [run.min_x, run.max_x]).collect();
    assert_eq!(spans, pixels(&[[0, 5], [8, 13], [16, 20]]));
}

#[test]
fn faults_say_what_is_wrong() {
    let infinite = Line::new((0.0, 0.0), (f64::INFINITY, 1.0));
    assert_eq!(outline(&infinite, None).err(), Some(Fault::NotFinite));
    let dotted = Stroke::new(1.0).dashes([0.01], 0.0);
    assert!(matches!(
        outline(&Line::new((0.0, 5.0), (90.0, 5.0)), Some(dotted)),
        Err(Fault::TooManySegments(_))
    ));
}
