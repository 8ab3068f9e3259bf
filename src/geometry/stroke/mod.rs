//! The outline of a stroked path.
//!
//! The centre line is flattened into [`Piece`]s, and `sides` walks along them. The outline winds
//! the same way round every piece, join and cap, so the nonzero rule gives their union.

mod sides;

use kurbo::{Affine, Point, Vec2};

use super::cubic::Cubic;
use super::dash::Dasher;
use super::path::Segment;
use super::viewport::Viewport;
use super::{FLATTEN_TOLERANCE, Fault, OutlineWriter, PathId, PathStore, check_finite, length, max_stretch};
use crate::stroke::{Join, Stroke};
use sides::Pen;
pub(super) use sides::Sides;

/// The share of the tolerance spent on the centre line. The rest goes to the ends of curves.
const CENTRE_LINE_SHARE: f64 = 0.75;
/// Far more than rounding can add to a number near 1.
const ROUNDING_MARGIN: f64 = 1e-9;
/// How often the chord at the end of a curve may be halved to follow the tangent.
const MOST_END_HALVINGS: u32 = 8;

/// What a chord of a curve counts for against the limit on segments while its contour is in hand.
/// It takes the memory of this many, and a vast curve can ask for any number of chords.
const SEGMENTS_PER_CHORD: f64 = 8.0;

/// A straight stretch of the centre line. One of length zero gives the tangent at a curve's end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    from: Point,
    to: Point,
    direction: Vec2,
    length: f64,
    /// Whether it starts at a vertex of the path, which gets the stroke's join, or inside a curve.
    at_corner: bool,
}

/// All that decides the sides of a stroke which is wholly in view.
struct StrokedPath {
    path: PathId,
    style: Stroke,
    stretch: f64,
}

pub(crate) fn outline_stroke(
    paths: &PathStore,
    path: &PathId,
    style: &Stroke,
    to_pixels: Affine,
    writer: &mut OutlineWriter,
) -> Result<(), Fault> {
    let stretch = max_stretch(to_pixels);
    let radius = style.width / 2.0;
    check_finite(&[Point::new(stretch, radius * stretch)])?;
    if radius * stretch == 0.0 {
        return Ok(());
    }
    let is_mitered = matches!(style.join, Join::Miter | Join::MiterClip);
    let reach = radius * stretch * if is_mitered { style.miter_limit + 1.0 } else { 1.5 };
    let tolerance = FLATTEN_TOLERANCE / stretch;
    let least_half_cosine = (1.0 - tolerance * CENTRE_LINE_SHARE / radius).max(0.0);
    let pen = Pen {
        style,
        radius,
        tolerance: tolerance * CENTRE_LINE_SHARE,
        end_tolerance: tolerance * (1.0 - CENTRE_LINE_SHARE),
        canvas: Viewport::new(writer.canvas(), to_pixels, 0.0),
        flat_arc: 4.0 * least_half_cosine * least_half_cosine + ROUNDING_MARGIN,
    };
    let viewport = Viewport::new(writer.canvas(), to_pixels, reach);
    let pieces = std::mem::take(&mut writer.scratch.pieces);
    let mut stroker = Stroker { pen, viewport, to_pixels, pieces, curve_chords: 0, writer };
    let dasher = Dasher::new(style, viewport, stretch);
    // Round a centre line in here, no curve and no arc of a join can be culled.
    let well_inside = Viewport::new(stroker.writer.canvas(), to_pixels, -radius * stretch - 0.5);
    let is_single = paths.contours(path).nth(1).is_none();
    for contour in paths.contours(path) {
        let is_inside = |all: bool, &point: &Point| all & well_inside.holds_pixel_place(to_pixels * point);
        let sees_all = contour.points.iter().fold(true, is_inside);
        (stroker.viewport.sees_all, stroker.pen.canvas.sees_all) = (sees_all, sees_all);
        for &point in contour.points {
            check_finite(&[point, if sees_all { point } else { to_pixels * point }])?;
        }
        if let Some(dasher) = &dasher {
            dasher.dash(contour, &mut stroker)?;
            continue;
        }
        // The sides are found before the transform is applied, so a chart's markers all have the same.
        let can_repeat = sees_all && is_single;
        if can_repeat
            && let Some(last) = &stroker.writer.scratch.sides.made_for
            && (last.stretch, &last.style) == (stretch, style)
            && paths.contours(&last.path).next() == Some(contour)
        {
            stroker.writer.add_sides(to_pixels)?;
            continue;
        }
        for segment in contour.segments() {
            stroker.add(segment, true)?;
        }
        stroker.mark_if_empty(contour.points[0], Vec2::ZERO);
        stroker.finish(contour.closed)?;
        if can_repeat && style.dashes.is_empty() {
            let made_for = StrokedPath { path: path.clone(), style: style.clone(), stretch };
            stroker.writer.scratch.sides.made_for = Some(made_for);
        }
    }
    stroker.writer.scratch.pieces = stroker.pieces;
    Ok(())
}

/// Collects the centre line of one contour or dash at a time, and outlines it.
pub(super) struct Stroker<'a, 'w> {
    pen: Pen<'a>,
    /// Where the centre line must pass for its ink to be seen.
    viewport: Viewport,
    to_pixels: Affine,
    pub pieces: Vec<Piece>,
    /// How many of the pieces come from curves.
    curve_chords: u32,
    pub writer: &'a mut OutlineWriter<'w>,
}

impl Stroker<'_, '_> {
    pub fn add(&mut self, segment: Segment, at_corner: bool) -> Result<(), Fault> {
        let first = self.pieces.len();
        match segment {
            Segment::Line(from, to) => self.add_chord(from, to),
            Segment::Cubic(curve) => self.add_curve(curve)?,
        }
        if let Some(piece) = self.pieces.get_mut(first) {
            piece.at_corner = at_corner;
        }
        Ok(())
    }

    /// Gives a line of length zero a place and a direction, so that it gets its caps.
    pub fn mark_if_empty(&mut self, at: Point, tangent: Vec2) {
        if self.pieces.is_empty() {
            self.add_tangent(at, if tangent == Vec2::ZERO { Vec2::new(1.0, 0.0) } else { tangent });
        }
    }

    /// Outlines the pieces collected so far, and forgets them.
    pub fn finish(&mut self, closed: bool) -> Result<(), Fault> {
        let result = self.pen.outline(&self.pieces, closed, self.to_pixels, self.writer);
        self.pieces.clear();
        self.curve_chords = 0;
        result
    }

    #[inline(always)]
    fn add_chord(&mut self, from: Point, to: Point) {
        let length = length(to - from);
        // A chord that is only rounding error has no direction to speak of.
        if length > (self.pen.tolerance * 1e-9).max(f64::MIN_POSITIVE) {
            self.pieces.push(Piece { from, to, direction: (to - from) / length, length, at_corner: false });
        }
    }

    #[inline]
    fn add_tangent(&mut self, at: Point, tangent: Vec2) {
        let size = length(tangent);
        if size > f64::MIN_POSITIVE {
            let direction = tangent / size;
            self.pieces.push(Piece { from: at, to: at, direction, length: 0.0, at_corner: false });
        }
    }

    fn add_curve(&mut self, curve: Cubic) -> Result<(), Fault> {
        let [start, _, _, end] = curve.0;
        self.add_tangent(start, curve.start_tangent());
        let (tolerance, viewport) = (self.pen.tolerance, self.viewport);
        // Ever shorter chords would only turn towards a handle that the tangent passes over.
        let [refines_start, refines_end] =
            [curve, curve.reversed()].map(|c| [Vec2::ZERO, c.start_tangent()].contains(&(c.0[1] - c.0[0])));
        curve.for_each_piece(tolerance, &viewport, &mut |piece, chords| {
            self.add_chords(
                piece,
                chords,
                refines_start && piece.0[0] == start,
                refines_end && piece.0[3] == end,
            );
            self.curve_chords += chords;
            self.writer.check_room(f64::from(self.curve_chords) * SEGMENTS_PER_CHORD)
        })?;
        self.add_tangent(end, -curve.reversed().start_tangent());
        Ok(())
    }

    /// Adds equal steps along a curve, and ever shorter ones towards an end that needs them.
    fn add_chords(&mut self, curve: &Cubic, chords: u32, is_first: bool, is_last: bool) {
        let step = 1.0 / f64::from(chords);
        let at_start = if is_first { self.end_halvings(curve, step) } else { 0 };
        let at_end = if is_last { self.end_halvings(&curve.reversed(), step) } else { 0 };
        let halved = |times: u32| step / f64::from(1 << times);
        let near_start = (1..=at_start).rev().map(|times| curve.at(halved(times)));
        let near_end = (1..=at_end).map(|times| curve.at(1.0 - halved(times)));
        let mut from = curve.0[0];
        for to in near_start {
            self.add_chord(std::mem::replace(&mut from, to), to);
        }
        for to in curve.inner_points(chords) {
            self.add_chord(std::mem::replace(&mut from, to), to);
        }
        for to in near_end {
            self.add_chord(std::mem::replace(&mut from, to), to);
        }
        self.add_chord(from, curve.0[3]);
    }

    /// How often to halve a curve's first chord until the stroke can end square to the tangent.
    fn end_halvings(&self, curve: &Cubic, step: f64) -> u32 {
        let tangent = curve.start_tangent();
        let tangent_length = length(tangent);
        let follows_tangent = |times: &u32| {
            let chord = curve.at(step / f64::from(1 << times)) - curve.0[0];
            let lengths = length(chord) * tangent_length;
            self.pen.radius * (lengths - chord.dot(tangent)) <= self.pen.end_tolerance * lengths
        };
        (0..MOST_END_HALVINGS).find(follows_tangent).unwrap_or(MOST_END_HALVINGS)
    }
}
