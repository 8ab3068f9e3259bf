//! The scanline seed fill: pop a seed, paint its whole span, and push one seed for each unpainted
//! run that touches the span in the rows above and below.
//!
//! The seed is a run's rightmost pixel. The run stays on the stack with it, so no pixel is read twice.

use super::Connectivity;
use super::field::{Field, Target, pop_step};
use crate::classic::trace::Observer;
use crate::classic::{Pixel, Span};

pub(super) fn fill<P: image::Pixel>(
    mut field: Field<P, impl Target<P>>,
    seed: Pixel,
    observer: &mut impl Observer,
) {
    let [width, height] = field.size;
    let overhang = i32::from(field.connectivity == Connectivity::Eight);
    let seed_of = |run: &Span| [run.right, run.y];
    let mut stack = vec![Span::from(seed)];
    while let Some(run) = stack.pop() {
        // Spans are painted whole, so one pixel tells whether this one has been.
        let painted = (!field.marks.has(seed_of(&run))).then(|| widen(&field, run));
        if let Some(span) = painted {
            field.marks.set(span);
            field.target.paint(span);
            let (left, right) = ((span.left - overhang).max(0), (span.right + overhang).min(width - 1));
            for y in [span.y - 1, span.y + 1].into_iter().filter(|y| (0..height).contains(y)) {
                push_runs(&field, Span { y, left, right }, &mut stack);
            }
        }
        observer.observe(|| pop_step(seed_of(&run), painted, stack.iter().rev().map(seed_of)));
    }
}

/// Extends a run to the region's border on both sides.
#[inline]
fn widen<P: image::Pixel>(field: &Field<P, impl Target<P>>, Span { y, left, right }: Span) -> Span {
    let before = field.criterion.run_from_end(field.row(y, 0, left));
    let after = field.criterion.run_from_start(field.row(y, right + 1, field.size[0]));
    Span { y, left: left - before as i32, right: right + after as i32 }
}

/// Pushes each unpainted run of the region within a span.
#[inline]
fn push_runs<P: image::Pixel>(field: &Field<P, impl Target<P>>, mut rest: Span, stack: &mut Vec<Span>) {
    while let Some(left) = field.marks.first_clear(rest) {
        let length = field.criterion.run_from_start(field.row(rest.y, left, rest.right + 1)) as i32;
        if length > 0 {
            stack.push(Span { y: rest.y, left, right: left + length - 1 });
        }
        rest.left = (left + length).saturating_add(1);
    }
}
