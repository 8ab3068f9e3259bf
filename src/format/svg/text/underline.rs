//! The gaps that a browser leaves in an underline where letters cross it.

use kurbo::{PathEl, Point, Rect};

/// In user units, as in Chromium: how far a letter may reach into the line unnoticed, and the widest margin beside it.
const GRAZE: f64 = 0.5;
const WIDEST_MARGIN: f64 = 13.0;
/// How closely curves are followed, as a share of the line's thickness.
const TOLERANCE: f64 = 0.05;

/// The pieces of a level line that lie between the outlines of some letters.
pub fn between_letters(line: Rect, letters: impl IntoIterator<Item = PathEl>) -> Vec<Rect> {
    let (graze, margin) = (GRAZE.min(line.height() / 4.0), line.height().min(WIDEST_MARGIN));
    let (top, bottom) = (line.y0 + graze, line.y1 - graze);
    // For each contour, how far left and right it reaches within the line.
    let (mut gaps, mut from) = (Vec::<[f64; 2]>::new(), Point::ZERO);
    kurbo::flatten(letters, TOLERANCE * line.height(), |element| {
        match (element, gaps.last_mut()) {
            (PathEl::MoveTo(_), _) => gaps.push([f64::INFINITY, -f64::INFINITY]),
            (PathEl::LineTo(to), Some([left, right]))
                if from.y.max(to.y) > top && from.y.min(to.y) < bottom =>
            {
                for end in [from, to] {
                    let share = (end.y.clamp(top, bottom) - from.y) / (to.y - from.y);
                    let x = if from.y == to.y { end.x } else { from.lerp(to, share).x };
                    (*left, *right) = (left.min(x - margin), right.max(x + margin));
                }
            }
            _ => {}
        }
        from = element.end_point().unwrap_or(from);
    });
    gaps.retain(|[left, right]| left < right);
    gaps.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let (mut pieces, mut start) = (Vec::new(), line.x0);
    for [left, right] in gaps.into_iter().chain([[line.x1; 2]]) {
        pieces.extend(
            (start < left.min(line.x1)).then(|| Rect::new(start, line.y0, left.min(line.x1), line.y1)),
        );
        start = start.max(right);
    }
    pieces
}
