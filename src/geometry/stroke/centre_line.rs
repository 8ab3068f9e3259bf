//! Flattening the centre line of a stroke into pieces.

use kurbo::{Affine, Point, Vec2};

use super::piece::Piece;
use super::sides::{Pen, Sides};
use crate::geometry::cubic::Cubic;
use crate::geometry::fault::Fault;
use crate::geometry::outlines::OutlineWriter;
use crate::geometry::path::Segment;
use crate::geometry::units::length;
use crate::geometry::viewport::Viewport;

/// How often the chord at the end of a curve may be halved to follow the tangent.
const MOST_END_HALVINGS: u32 = 8;

/// What a chord of a curve counts for against the limit on segments while its contour is in hand.
/// It takes the memory of this many, and a vast curve can ask for any number of chords.
const SEGMENTS_PER_CHORD: f64 = 8.0;

/// Collects the centre line of one contour or dash at a time, and outlines it.
pub(super) struct Stroker<'a, 'w> {
    pub pen: Pen<'a>,
    /// Where the centre line must pass for its ink to be seen.
    pub viewport: Viewport,
    pub to_pixels: Affine,
    pub pieces: Vec<Piece>,
    pub sides: &'a mut Sides,
    /// How many of the pieces come from curves.
    pub curve_chords: u32,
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
        let result = self.pen.outline(&self.pieces, closed, self.sides, self.writer);
        self.pieces.clear();
        self.curve_chords = 0;
        result.and_then(|()| self.sides.write(self.to_pixels, self.writer))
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
