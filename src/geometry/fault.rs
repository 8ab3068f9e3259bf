//! What can be wrong with a shape.

/// Larger numbers count as infinite, which leaves room to add and subtract the rest.
const LARGEST_COORDINATE: f64 = 1e300;

/// Why a shape has no outline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    NotFinite,
    InvalidFigure(&'static str),
    /// The scene would have at least this many segments.
    TooManySegments(u64),
}

pub(super) fn check_finite(points: &[kurbo::Point]) -> Result<(), Fault> {
    let finite = points.iter().all(|p| p.x.abs() < LARGEST_COORDINATE && p.y.abs() < LARGEST_COORDINATE);
    if finite { Ok(()) } else { Err(Fault::NotFinite) }
}
