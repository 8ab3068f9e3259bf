//! The vertices of an outline, and the direction of a marker on each, by section 11.6 of SVG 2.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use tiny_skia_path::{PathSegment, Point};

use crate::format::svg::tree::Outline;
use crate::format::svg::tree::are_close;

#[derive(Clone, Copy)]
pub struct Vertex {
    pub point: Point,
    pub kind: Arrival,
    incoming: Option<Point>,
    outgoing: Option<Point>,
}

/// How the pen comes to a vertex.
#[derive(Clone, Copy, PartialEq)]
pub enum Arrival {
    Move,
    Stroke,
    Close,
}

impl Vertex {
    /// Halfway between the way in and the way out, from 0 to 360.
    pub fn degrees(self) -> f32 {
        let (Some(incoming), Some(outgoing)) =
            (self.incoming.or(self.outgoing), self.outgoing.or(self.incoming))
        else {
            return 0.0;
        };
        let in_a_turn = |radians: f32| if radians.is_nan() { 0.0 } else { radians.rem_euclid(TAU) };
        let [incoming, outgoing] = [incoming, outgoing].map(|way| in_a_turn(libm::atan2f(way.y, way.x)));
        let half = (outgoing - incoming) * 0.5;
        in_a_turn(if half.abs() > FRAC_PI_2 { incoming + half - PI } else { incoming + half }).to_degrees()
    }
}

pub fn vertices(outline: &Outline) -> Vec<Vertex> {
    let mut all: Vec<Vertex> = Vec::with_capacity(outline.path.len());
    let mut start = Point::zero();
    for segment in outline.path.segments() {
        let from = all.last().map_or(start, |last| last.point);
        let third = |end: Point, control: Point| {
            Point::from_xy((end.x + control.x * 2.0) / 3.0, (end.y + control.y * 2.0) / 3.0)
        };
        let (kind, [first, second, point]) = match segment {
            PathSegment::MoveTo(point) => {
                start = point;
                all.push(Vertex { point, kind: Arrival::Move, incoming: None, outgoing: None });
                continue;
            }
            PathSegment::LineTo(to) => (Arrival::Stroke, [to, from, to]),
            PathSegment::QuadTo(control, to) => {
                (Arrival::Stroke, [third(from, control), third(to, control), to])
            }
            PathSegment::CubicTo(first, second, to) => (Arrival::Stroke, [first, second, to]),
            PathSegment::Close => (Arrival::Close, [start, from, start]),
        };
        let way = |from: Point, to: Point| {
            (!are_close(from.x, to.x) || !are_close(from.y, to.y)).then(|| to - from)
        };
        if let Some(last) = all.last_mut() {
            last.outgoing = [first, second, point].into_iter().find_map(|towards| way(from, towards));
        }
        let incoming = [second, first, from].into_iter().find_map(|behind| way(behind, point));
        all.push(Vertex { point, kind, incoming, outgoing: None });
    }
    all.chunk_by_mut(|_, next| next.kind != Arrival::Move).for_each(bridge);
    let is_vertex = |(at, _): &(usize, Vertex)| outline.joints.binary_search(at).is_err();
    all.into_iter().enumerate().filter(is_vertex).map(|(_, vertex)| vertex).collect()
}

/// In one subpath, gives each segment of no length the direction of the nearest one that has, and joins
/// the ends if it is closed.
fn bridge(subpath: &mut [Vertex]) {
    let last = subpath.len() - 1;
    // For each vertex, the direction of the first segment from there on that has one.
    let mut ahead = vec![None; subpath.len()];
    for at in (0..last).rev() {
        ahead[at] = subpath[at].outgoing.or(ahead[at + 1]);
    }
    let mut behind = None;
    for at in 0..last {
        let arriving = subpath[at + 1].incoming;
        subpath[at].outgoing = subpath[at].outgoing.or(behind).or(ahead[at + 1]);
        subpath[at + 1].incoming = arriving.or(ahead[at + 1]).or(behind);
        behind = arriving.or(behind);
    }
    if subpath[last].kind == Arrival::Close {
        (subpath[0].incoming, subpath[last].outgoing) = (subpath[last].incoming, subpath[0].outgoing);
    }
}
