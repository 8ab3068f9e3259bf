//! The two sides of a stroke, with its joins and caps.

use kurbo::{Affine, Point, Vec2};

use super::piece::Piece;
use crate::geometry::fault::Fault;
use crate::geometry::outlines::OutlineWriter;
use crate::geometry::units::length;
use crate::geometry::viewport::Viewport;
use crate::style::stroke::{Cap, Join, Stroke};

/// Halving an arc more often gains nothing in `f64`.
const MOST_ARC_HALVINGS: u32 = 28;

/// Lengths are in the path's own units.
pub(super) struct Pen<'a> {
    pub style: &'a Stroke,
    pub radius: f64,
    pub tolerance: f64,
    /// The error allowed in ending a chord square to its curve's tangent.
    pub end_tolerance: f64,
    pub canvas: Viewport,
    /// An arc is surely within the tolerance if the sum of its two unit vectors has a greater square.
    pub flat_arc: f64,
}

/// The limit on segments is checked after so many joins.
const JOINS_PER_CHECK: usize = 16;

/// The polygons of the last contour that was stroked, in the path's own units.
#[derive(Default)]
pub(super) struct Sides {
    /// The whole outline, unless it is a ring.
    right: Vec<Point>,
    /// Empty, unless it is a ring.
    left: Vec<Point>,
}

impl Sides {
    pub fn write(&self, to_pixels: Affine, writer: &mut OutlineWriter) -> Result<(), Fault> {
        let mut sides = [&self.left, &self.right].into_iter().filter(|side| !side.is_empty());
        sides.try_for_each(|side| writer.add_polygon(side, to_pixels))
    }
}

/// The turn from one piece into the next, seen from its outer side.
struct Turn {
    at: Point,
    /// Unit normals of the two pieces, pointing to the outer side.
    before: Vec2,
    after: Vec2,
    /// The direction of the first piece.
    heading: Vec2,
    cosine: f64,
    sine: f64,
}

impl Turn {
    /// From the vertex to where the two outer sides meet, for a radius of one.
    fn miter(&self) -> Vec2 {
        (self.before + self.after) / (1.0 + self.cosine)
    }

    fn half_angle_cosine(&self) -> f64 {
        ((1.0 + self.cosine) / 2.0).max(0.0).sqrt()
    }

    /// The unit vector half-way between the two normals, well defined at a full reversal too.
    fn bisector(&self) -> Vec2 {
        let sum = if self.cosine > -0.999_999_999 { self.before + self.after } else { self.heading };
        sum / length(sum)
    }
}

impl Pen<'_> {
    /// Replaces `sides` by those of a centre line. The writer is only asked whether it has room for them.
    pub fn outline(
        &self,
        pieces: &[Piece],
        closed: bool,
        sides: &mut Sides,
        writer: &OutlineWriter,
    ) -> Result<(), Fault> {
        // Vectors that are owned here can keep their lengths in registers.
        let Sides { mut right, mut left } = std::mem::take(sides);
        right.clear();
        left.clear();
        let (Some(first), Some(last)) = (pieces.first(), pieces.last()) else {
            *sides = Sides { right, left };
            return Ok(());
        };
        let is_ring = closed && pieces.len() > 1;
        if is_ring {
            self.join(last, first, &mut right, &mut left);
        } else {
            self.cap(first.from, -first.direction, self.style.start_cap, &mut right);
        }
        for (index, pair) in pieces.windows(2).enumerate() {
            self.join(&pair[0], &pair[1], &mut right, &mut left);
            if index % JOINS_PER_CHECK == 0 {
                writer.check_room((right.len() + left.len()) as f64)?;
            }
        }
        left.reverse();
        if !is_ring {
            self.cap(last.to, last.direction, self.style.end_cap, &mut right);
            right.append(&mut left);
        }
        *sides = Sides { right, left };
        Ok(())
    }

    /// Goes round an end that faces `outwards`, from its right side to its left.
    fn cap(&self, at: Point, outwards: Vec2, cap: Cap, side: &mut Vec<Point>) {
        let normal = outwards.turn_90();
        let base = if cap == Cap::Square { at + outwards * self.radius } else { at };
        side.push(base + normal * self.radius);
        if cap == Cap::Round {
            self.arc(at, normal, outwards, MOST_ARC_HALVINGS, side);
            self.arc(at, outwards, -normal, MOST_ARC_HALVINGS, side);
        } else {
            side.push(base - normal * self.radius);
        }
    }

    #[inline(always)]
    fn join(&self, first: &Piece, second: &Piece, right: &mut Vec<Point>, left: &mut Vec<Point>) {
        let cross = first.direction.cross(second.direction);
        let (outer, inner, outwards) = if cross < 0.0 { (right, left, 1.0) } else { (left, right, -1.0) };
        let turn = Turn {
            at: second.from,
            before: first.direction.turn_90() * outwards,
            after: second.direction.turn_90() * outwards,
            heading: first.direction,
            cosine: first.direction.dot(second.direction),
            sine: cross.abs(),
        };
        if let Some(offset) = self.single_offset(&turn, first, second) {
            outer.push(turn.at + offset * self.radius);
            inner.push(turn.at - offset * self.radius);
            return;
        }
        self.inner_join(&turn, first.length.min(second.length), inner);
        if second.at_corner {
            self.outer_join(&turn, self.style.join, outer);
        } else if self.radius <= (self.radius + self.tolerance) * turn.half_angle_cosine() {
            outer.push(turn.at + turn.miter() * self.radius);
        } else {
            self.outer_join(&turn, Join::Round, outer);
        }
    }

    /// The offset that serves both sides, if the turn is too slight to need a join.
    #[inline]
    fn single_offset(&self, turn: &Turn, first: &Piece, second: &Piece) -> Option<Vec2> {
        let skew = self.radius * turn.sine;
        if turn.cosine <= 0.0 {
            return None;
        }
        if skew <= self.end_tolerance * 0.25 {
            return Some(turn.miter());
        }
        let can_follow_tangent = !second.at_corner
            && (first.length == 0.0 || second.length == 0.0)
            && skew <= (first.length + second.length) / 2.0
            && self.radius * (1.0 - turn.cosine) <= self.end_tolerance;
        can_follow_tangent.then_some(if first.length == 0.0 { turn.before } else { turn.after })
    }

    #[inline]
    fn inner_join(&self, turn: &Turn, shorter_length: f64, side: &mut Vec<Point>) {
        let overlap = self.radius * turn.sine / (1.0 + turn.cosine).min(1.0);
        if turn.cosine > -0.99 && overlap <= shorter_length / 2.0 {
            side.push(turn.at - turn.miter() * self.radius);
        } else {
            // The sides meet beyond the pieces. Going through the vertex leaves no hole.
            side.extend([turn.at - turn.before * self.radius, turn.at, turn.at - turn.after * self.radius]);
        }
    }

    fn outer_join(&self, turn: &Turn, join: Join, side: &mut Vec<Point>) {
        let half_cosine = turn.half_angle_cosine();
        let limit = self.style.miter_limit;
        if matches!(join, Join::Miter | Join::MiterClip) && half_cosine * limit >= 1.0 {
            side.push(turn.at + turn.miter() * self.radius);
            return;
        }
        side.push(turn.at + turn.before * self.radius);
        match join {
            Join::Round if turn.cosine >= 0.0 => {
                return self.arc(turn.at, turn.before, turn.after, MOST_ARC_HALVINGS, side);
            }
            Join::Round => {
                self.arc(turn.at, turn.before, turn.bisector(), MOST_ARC_HALVINGS, side);
                return self.arc(turn.at, turn.bisector(), turn.after, MOST_ARC_HALVINGS, side);
            }
            Join::MiterClip => {
                let bisector = turn.bisector();
                let corner =
                    turn.before + turn.heading * ((limit - half_cosine) / turn.heading.dot(bisector));
                let mirrored = bisector * (2.0 * limit) - corner;
                side.extend([corner, mirrored].map(|offset| turn.at + offset * self.radius));
            }
            Join::Miter | Join::Bevel => {}
        }
        side.push(turn.at + turn.after * self.radius);
    }

    /// Adds the vertices after the first of an arc of at most a right angle between two unit vectors.
    #[inline(always)]
    fn arc(&self, center: Point, from: Vec2, to: Vec2, halvings: u32, side: &mut Vec<Point>) {
        // More than half of all arcs end here, with no root and no call.
        if (from + to).hypot2() > self.flat_arc {
            side.push(center + to * self.radius);
        } else {
            self.bent_arc(center, from, to, halvings, side);
        }
    }

    fn bent_arc(&self, center: Point, from: Vec2, to: Vec2, halvings: u32, side: &mut Vec<Point>) {
        let sum = from + to;
        let half_cosine = length(sum) / 2.0;
        let on_circle = |spoke: Vec2| center + spoke * self.radius;
        let apex = || sum / (2.0 * half_cosine * half_cosine);
        if halvings == 0
            || self.radius * (1.0 - half_cosine) <= self.tolerance
            || !self.canvas.sees_all && self.canvas.misses([from, apex(), to].map(on_circle))
        {
            return side.push(on_circle(to));
        }
        let middle = sum / (2.0 * half_cosine);
        self.arc(center, from, middle, halvings - 1, side);
        self.arc(center, middle, to, halvings - 1, side);
    }
}
