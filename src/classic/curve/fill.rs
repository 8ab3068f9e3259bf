//! Filled circles and ellipses: each row runs between the outline's outermost pixels.

use super::arc::{ArcStepper, Curve, Seek};
use super::visible::VisibleArc;
use crate::classic::grid::{WidePixel, first_passing};
use crate::classic::shape::Scan;
use crate::classic::trace::{Observer, Step};
use crate::classic::{Clip, Span};

/// A search for one row's width costs about as much as this many steps of a walk.
const STEPS_A_SEARCH: i64 = 256;

/// A [`Circle`](crate::classic::Circle) or an [`Ellipse`](crate::classic::Ellipse) with its
/// outline and everything inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Filled<C>(pub(crate) C);

impl<C: Curve> Scan for Filled<C> {
    fn scan(&self, clip: Clip, span: impl FnMut(Span), observer: &mut impl Observer) {
        let (center, reach) = (self.0.symmetry().center, self.0.reach());
        if !clip.grown(reach).holds(center) {
            return;
        }
        let rows = (clip.max[1] - clip.min[1] + 1).max(1);
        let Some(arc) = (reach > STEPS_A_SEARCH * rows.min(1 << 10)).then(|| self.0.seek()).flatten() else {
            return fill_by_walking(&self.0, clip, span, observer);
        };
        fill_by_searching(&self.0, &arc, clip, span, observer);
    }

    fn anchor(&self) -> WidePixel {
        Curve::anchor(&self.0)
    }

    fn bounds(&self) -> Clip {
        self.0.bounds()
    }
}

/// The visible spans of the rows that lie `offset` above and below the centre.
#[inline]
fn row_pair([x, y]: WidePixel, [half_width, offset]: WidePixel, clip: Clip) -> impl Iterator<Item = Span> {
    let row = |y| clip.cut(y, x - half_width, x + half_width);
    row(y - offset).into_iter().chain(row(y + offset).filter(|_| offset != 0))
}

fn fill_by_walking(curve: &impl Curve, clip: Clip, mut span: impl FnMut(Span), observer: &mut impl Observer) {
    let symmetry = curve.symmetry();
    let mut previous: Option<WidePixel> = None;
    // In an octant, the row of a pixel on the diagonal is one that the transposed arc has filled.
    let own_row = |&[x, y]: &WidePixel| !symmetry.is_eightfold() || x < y;
    VisibleArc::new(*curve, Clip::ALL.grown(curve.reach())).visit(|[x, y], stepper| {
        // A row is widest at its last pixel; the transposed arc's row is widest at a column's first.
        let finished_row = previous.filter(|last| last[1] != y).filter(own_row);
        let new_column = symmetry.is_eightfold() && previous.is_none_or(|last| last[0] != x);
        let spans = || {
            let corners = finished_row.into_iter().chain(new_column.then_some([y, x]));
            corners.flat_map(|corner| row_pair(symmetry.center, corner, clip))
        };
        spans().for_each(&mut span);
        observer.observe(|| Step::plot([x, y], stepper.variables(), spans().collect()));
        previous = Some([x, y]);
    });
    if let Some(corner) = previous.filter(own_row) {
        row_pair(symmetry.center, corner, clip).for_each(span);
        observer.observe(|| Step::paint("last rows", row_pair(symmetry.center, corner, clip).collect()));
    }
}

fn fill_by_searching(
    curve: &impl Curve,
    arc: &impl Seek,
    clip: Clip,
    mut span: impl FnMut(Span),
    observer: &mut impl Observer,
) {
    let (symmetry, count) = (curve.symmetry(), arc.step_count());
    let half_width = |offset: i64| {
        if symmetry.is_eightfold() && offset <= arc.pixel_at(count - 1)[0] {
            arc.pixel_at(first_passing(0, count, |step| arc.pixel_at(step)[0] >= offset))[1]
        } else {
            arc.pixel_at(first_passing(0, count, |step| arc.pixel_at(step)[1] < offset) - 1)[0]
        }
    };
    let [x, y] = symmetry.center;
    let gap_to_clip = (clip.min[0] - x).max(x - clip.max[0]);
    let wide_enough = first_passing(0, arc.pixel_at(0)[1] + 1, |offset| half_width(offset) < gap_to_clip) - 1;
    for row in (y - wide_enough).max(clip.min[1])..=(y + wide_enough).min(clip.max[1]) {
        let half_width = half_width((row - y).abs());
        if let Some(visible) = clip.cut(row, x - half_width, x + half_width) {
            span(visible);
            observer.observe(|| Step::paint("row", vec![visible]));
        }
    }
}
