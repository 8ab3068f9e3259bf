//! Text, with gaps in its underlines where letters cross them, as browsers leave.

use kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape};
use usvg::{Node, WritingMode};

use super::{Imported, Importer, elements};

/// In user units, as in Chromium: how far a letter may reach into the line unnoticed, and the widest margin beside it.
const GRAZE: f64 = 0.5;
const WIDEST_MARGIN: f64 = 13.0;
/// How closely curves are followed, as a share of the line's thickness.
const TOLERANCE: f64 = 0.05;

impl Importer {
    pub(super) fn text(&mut self, text: &usvg::Text, transform: Affine) -> Imported {
        let mut underlines = text.layouted().iter().filter_map(|span| span.underline.as_deref()).peekable();
        if underlines.peek().is_none() || text.writing_mode() != WritingMode::LeftToRight {
            return self.group(text.flattened(), transform);
        }
        // A span's underline comes just before its letters.
        let nodes = text.flattened().children();
        for (index, node) in nodes.iter().enumerate() {
            let Node::Path(path) = node else {
                self.node(node, transform)?;
                continue;
            };
            let kept = match (underlines.next_if(|line| line.data() == path.data()), nodes.get(index + 1)) {
                (Some(_), Some(Node::Path(letters))) => between_letters(path, letters),
                _ => None,
            };
            kept.iter().for_each(|kept| _ = self.scene.push_clip(kept).transform(transform));
            self.path(path, transform, 1.0)?;
            kept.iter().for_each(|_| self.scene.pop());
        }
        Ok(())
    }
}

/// The parts of the plane in which a level underline shows, if any letter crosses it.
fn between_letters(underline: &usvg::Path, letters: &usvg::Path) -> Option<BezPath> {
    let line = elements(underline.data()).collect::<BezPath>().bounding_box();
    let is_level = underline.data().points().iter().all(|point| [line.y0, line.y1].contains(&point.y.into()));
    if !is_level || line.height() <= 0.0 {
        return None;
    }
    let (graze, margin) = (GRAZE.min(line.height() / 4.0), line.height().min(WIDEST_MARGIN));
    let (top, bottom) = (line.y0 + graze, line.y1 - graze);
    // For each contour, how far left and right it reaches within the line.
    let (mut gaps, mut from) = (Vec::<[f64; 2]>::new(), Point::ZERO);
    kurbo::flatten(elements(letters.data()), TOLERANCE * line.height(), |element| {
        match (element, gaps.last_mut()) {
            (PathEl::MoveTo(_), _) => gaps.push([f64::INFINITY, -f64::INFINITY]),
            (PathEl::LineTo(to), Some([left, right]))
                if from.y.max(to.y) > top && from.y.min(to.y) < bottom =>
            {
                for end in [from, to] {
                    let x = if from.y == to.y {
                        end.x
                    } else {
                        from.lerp(to, (end.y.clamp(top, bottom) - from.y) / (to.y - from.y)).x
                    };
                    (*left, *right) = (left.min(x - margin), right.max(x + margin));
                }
            }
            _ => {}
        }
        from = element.end_point().unwrap_or(from);
    });
    gaps.retain(|[left, right]| left < right);
    gaps.sort_by(|a, b| a[0].total_cmp(&b[0]));
    // Wide enough for a stroke round the line.
    let reach = underline.stroke().map_or(0.0, |stroke| f64::from(stroke.width().get())) + line.height();
    let (all, mut kept) = (line.inflate(reach, reach), BezPath::new());
    gaps.iter().chain([&[all.x1; 2]]).fold(all.x0, |start, &[left, right]| {
        kept.extend(
            (start < left)
                .then(|| Rect::new(start, all.y0, left, all.y1).path_elements(0.0))
                .into_iter()
                .flatten(),
        );
        start.max(right)
    });
    (!gaps.is_empty()).then_some(kept)
}
