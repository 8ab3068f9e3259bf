//! Compact storage for the paths of a scene.

use std::ops::Range;

use kurbo::{PathEl, Point, Shape};

use super::cubic::Cubic;
use super::round_shapes;

/// How closely `kurbo` approximates the shapes that it converts to curves, in their own units.
const SHAPE_TOLERANCE: f64 = 1e-4;

/// A path in a [`PathStore`].
#[derive(Clone, Debug)]
pub(crate) struct PathId(Range<u32>);

impl PathId {
    /// The same path once its store is [appended](PathStore::append) to another.
    pub fn moved_by(&self, first_contour: u32) -> Self {
        Self(self.0.start + first_contour..self.0.end + first_contour)
    }
}

/// Every path of a scene, end to end, so that a frame reads memory in order.
#[derive(Clone, Debug, Default)]
pub(crate) struct PathStore {
    points: Vec<Point>,
    /// Whether each point is a control point. They come in pairs: all curves are cubic.
    is_control: Vec<bool>,
    contours: Vec<ContourRecord>,
}

#[derive(Clone, Debug)]
struct ContourRecord {
    points: Range<u32>,
    closed: bool,
    curved: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Contour<'a> {
    pub points: &'a [Point],
    pub is_control: &'a [bool],
    pub closed: bool,
    pub curved: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Segment {
    Line(Point, Point),
    Cubic(Cubic),
}

impl PathStore {
    pub fn add_shape(&mut self, shape: &impl Shape) -> PathId {
        if let Some(circle) = shape.as_circle() {
            self.add(round_shapes::circle(circle))
        } else if let Some(rect) = shape.as_rounded_rect() {
            self.add(round_shapes::rounded_rect(rect))
        } else {
            self.add(shape.path_elements(SHAPE_TOLERANCE))
        }
    }

    pub fn add(&mut self, elements: impl IntoIterator<Item = PathEl>) -> PathId {
        let first = self.contours.len() as u32;
        let mut elements = elements.into_iter();
        let mut start: Option<Point> = None;
        while let Some(element) = elements.next() {
            // A path that forgets its first move starts at its first end point.
            start = match (element, start.or(element.end_point())) {
                (PathEl::MoveTo(point), _) => Some(point),
                (_, Some(origin)) => Some(self.add_contour(origin, element, &mut elements)),
                (_, None) => None,
            };
        }
        PathId(first..self.contours.len() as u32)
    }

    /// Takes elements up to the contour's end, and gives the start of the next one.
    #[inline]
    fn add_contour(
        &mut self,
        origin: Point,
        mut element: PathEl,
        rest: &mut impl Iterator<Item = PathEl>,
    ) -> Point {
        let (first, mut from, mut curved) = (self.points.len() as u32, origin, false);
        self.points.push(origin);
        let (next_start, closed) = loop {
            let (controls, to) = match element {
                PathEl::MoveTo(point) => break (point, false),
                PathEl::ClosePath => break (origin, true),
                PathEl::LineTo(to) => (None, to),
                // Each control point is measured from its own end, so a reversed curve gets the same ones.
                PathEl::QuadTo(c, to) => (Some([from.lerp(c, 2.0 / 3.0), to.lerp(c, 2.0 / 3.0)]), to),
                PathEl::CurveTo(c1, c2, to) => (Some([c1, c2]), to),
            };
            if let Some([c1, c2]) = controls {
                // The flags of lines are filled in late, so that a polygon's loop only copies.
                if self.is_control.len() < self.points.len() {
                    self.is_control.resize(self.points.len(), false);
                }
                self.points.extend_from_slice(&[c1, c2, to]);
                self.is_control.extend_from_slice(&[true, true, false]);
                curved = true;
            } else {
                self.points.push(to);
            }
            from = to;
            let Some(next) = rest.next() else { break (origin, false) };
            element = next;
        };
        self.is_control.resize(self.points.len(), false);
        self.contours.push(ContourRecord { points: first..self.points.len() as u32, closed, curved });
        next_start
    }

    /// Copies all of another store's paths, and returns the index of their first contour.
    pub fn append(&mut self, other: &Self) -> u32 {
        let (first_point, first_contour) = (self.points.len() as u32, self.contours.len() as u32);
        self.points.extend_from_slice(&other.points);
        self.is_control.extend_from_slice(&other.is_control);
        self.contours.extend(other.contours.iter().map(|contour| ContourRecord {
            points: contour.points.start + first_point..contour.points.end + first_point,
            ..*contour
        }));
        first_contour
    }

    pub fn clear(&mut self) {
        self.points.clear();
        self.is_control.clear();
        self.contours.clear();
    }

    /// The number of points in a path, control points included.
    pub fn point_count(&self, path: &PathId) -> usize {
        match &self.contours[path.0.start as usize..path.0.end as usize] {
            [] => 0,
            all @ [first, ..] => (all[all.len() - 1].points.end - first.points.start) as usize,
        }
    }

    #[inline]
    pub fn are_equal(&self, first: &PathId, second: &PathId) -> bool {
        self.contours(first).eq(self.contours(second))
    }

    #[inline]
    pub(super) fn contours(&self, path: &PathId) -> impl Iterator<Item = Contour<'_>> {
        self.contours[path.0.start as usize..path.0.end as usize].iter().map(|record| {
            let range = record.points.start as usize..record.points.end as usize;
            Contour {
                points: &self.points[range.clone()],
                is_control: &self.is_control[range],
                closed: record.closed,
                curved: record.curved,
            }
        })
    }
}

impl Contour<'_> {
    /// The segments in order, with the closing line of a closed contour.
    #[inline]
    pub fn segments(self) -> impl Iterator<Item = Segment> {
        let points = self.points;
        let mut next = 1;
        let drawn = std::iter::from_fn(move || {
            let from = next - 1;
            if *self.is_control.get(next)? {
                next += 3;
                Some(Segment::Cubic(Cubic(std::array::from_fn(|i| points[from + i]))))
            } else {
                next += 1;
                Some(Segment::Line(points[from], points[from + 1]))
            }
        });
        drawn.chain(self.closed.then(|| Segment::Line(points[points.len() - 1], points[0])))
    }
}
