//! What a centre line is flattened into.

use kurbo::{Point, Vec2};

/// A straight stretch of the centre line. One of length zero gives the tangent at a curve's end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub from: Point,
    pub to: Point,
    pub direction: Vec2,
    pub length: f64,
    /// Whether it starts at a vertex of the path, which gets the stroke's join, or inside a curve.
    pub at_corner: bool,
}
