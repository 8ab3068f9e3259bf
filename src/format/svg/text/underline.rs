//! The gaps that a browser leaves in an underline where letters cross it.

use std::rc::Rc;

use kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape};

use super::flatten::flatten;
use crate::Result;
use crate::format::svg::budget::{Budget, Cost};
use crate::format::svg::fonts::{Settings, Typeface};
use crate::format::svg::tree::Outline;
use crate::text::BROWSER_UNDERLINE;

/// In user units, as in Chromium: how far a letter may reach into the line unnoticed, and the widest margin beside it.
const GRAZE: f64 = 0.5;
const WIDEST_MARGIN: f64 = 13.0;
/// How closely curves are followed, as a share of the line's thickness.
const TOLERANCE: f64 = 0.05;

/// Where an underline shows, if it is level, of a browser's thickness, and crossed by a letter. A line that is
/// the font's own design is left whole.
pub fn parts(underline: &Outline, font_size: f32, letters: &Outline) -> Option<Vec<Rect>> {
    let bounds = underline.path.bounds();
    let line =
        Rect::new(bounds.left().into(), bounds.top().into(), bounds.right().into(), bounds.bottom().into());
    let is_level =
        underline.path.points().iter().all(|point| [bounds.top(), bounds.bottom()].contains(&point.y));
    let is_browsers = (line.height() / f64::from(font_size) - BROWSER_UNDERLINE[1]).abs() < 1e-3;
    (is_level && is_browsers)
        .then(|| between_letters(line, letters.elements()))
        .filter(|parts| *parts != [line])
}

/// What keeps those parts, with room for a stroke round the line. `None` if there are none.
pub fn clip(parts: &[Rect], stroke_width: f64) -> Option<Rc<Outline>> {
    let each =
        parts.iter().flat_map(|part| part.inflate(0.0, stroke_width + part.height()).path_elements(0.0));
    Outline::exact(each.collect())
}

/// Roughly where some text's letters are: the face's usual outlines, placed by their advances alone. They are in
/// ems from the origin, with y downwards.
pub fn outlines_in_ems(
    face: &Typeface,
    settings: &Settings,
    text: &str,
    is_rtl: bool,
    budget: &Budget,
) -> Result<BezPath> {
    let (mut path, mut left, em) = (BezPath::new(), 0.0, f64::from(face.metrics.em));
    let usual = face.instance(&Settings::default());
    for glyph in face.instance(settings).shape_alone(text, is_rtl, budget)? {
        let outline = usual.outline(glyph.id);
        budget.spend(Cost::segments(outline.elements().len().saturating_sub(Cost::SEGMENTS_OF_A_GLYPH)))?;
        path.extend(outline.iter().map(|element| Affine::translate((left, 0.0)) * element));
        left += f64::from(glyph.advance);
    }
    Ok(Affine::scale_non_uniform(1.0 / em, -1.0 / em) * path)
}

/// The pieces of a level line that lie between the outlines of some letters.
pub fn between_letters(line: Rect, letters: impl IntoIterator<Item = PathEl>) -> Vec<Rect> {
    let (graze, margin) = (GRAZE.min(line.height() / 4.0), line.height().min(WIDEST_MARGIN));
    let (top, bottom) = (line.y0 + graze, line.y1 - graze);
    // For each contour, how far left and right it reaches within the line.
    let (mut gaps, mut from) = (Vec::<[f64; 2]>::new(), Point::ZERO);
    flatten(letters, TOLERANCE * line.height(), |element| {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_that_crosses_the_line_has_a_margin_and_one_that_grazes_it_has_none() {
        let line = Rect::new(0.0, 10.0, 50.0, 12.0);
        let parts = between_letters(line, BezPath::from_svg("M10 0V20H15V0Z M30 0V10.4H35V0Z").unwrap());
        assert_eq!(parts, [Rect { x1: 8.0, ..line }, Rect { x0: 17.0, ..line }]);
    }
}
