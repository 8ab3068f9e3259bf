//! The scanline seed fill: pop a seed, paint its whole span, and push one seed for each unpainted
//! run that touches the span in the rows above and below.
//!
//! The seed is one end of a run. The run stays on the stack with it, and so does the span that
//! it was found from, so that neither is read again.

use super::field::{Field, Target, pop_step};
use super::{Connectivity, SpanEnd};
use crate::classic::trace::Observer;
use crate::classic::{Pixel, Span};

#[derive(Clone, Copy)]
struct Seed {
    run: Span,
    parent: Span,
}

impl Seed {
    fn pixel(&self, end: SpanEnd) -> Pixel {
        [if end == SpanEnd::Left { self.run.left } else { self.run.right }, self.run.y]
    }
}

pub(super) fn fill<P: image::Pixel>(
    mut field: Field<P, impl Target<P>>,
    seed: Pixel,
    end: SpanEnd,
    observer: &mut impl Observer,
) {
    let ([width, height], rows) = (field.size, field.order.rows());
    let overhang = i32::from(field.connectivity == Connectivity::Eight);
    // A new colour that is not the region's is a mark in itself.
    let needs_marks = field.target.new_color().is_none_or(|color| field.criterion.accepts(color.channels()));
    let mut stack = Vec::with_capacity(32);
    stack.push(Seed { run: seed.into(), parent: seed.into() });
    while let Some(seed @ Seed { run, parent }) = stack.pop() {
        // Spans are painted whole, so one pixel tells whether this one has been.
        let painted = field.is_open(seed.pixel(end)).then(|| widen(&field, run));
        if let Some(span) = painted {
            if needs_marks {
                field.marks.set(span);
            }
            field.target.paint(span);
            let (left, right) = ((span.left - overhang).max(0), (span.right + overhang).min(width - 1));
            for y in rows.map(|down| span.y + down) {
                let row = Span { y, left, right };
                if y == parent.y {
                    push_runs(&field, Span { right: parent.left - 1, ..row }, span, &mut stack);
                    push_runs(&field, Span { left: parent.right + 1, ..row }, span, &mut stack);
                } else if (0..height).contains(&y) {
                    push_runs(&field, row, span, &mut stack);
                }
            }
        }
        observer
            .observe(|| pop_step(seed.pixel(end), painted, stack.iter().rev().map(|seed| seed.pixel(end))));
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
#[inline(always)]
fn push_runs<P: image::Pixel>(
    field: &Field<P, impl Target<P>>,
    mut rest: Span,
    parent: Span,
    stack: &mut Vec<Seed>,
) {
    while let Some(left) = field.marks.first_clear(rest) {
        let row = field.row(rest.y, left, rest.right + 1);
        match field.criterion.run_from_start(row) as i32 {
            0 => rest.left = left + field.criterion.gap_from_start(row) as i32,
            length => {
                stack.push(Seed { run: Span { y: rest.y, left, right: left + length - 1 }, parent });
                rest.left = (left + length).saturating_add(1);
            }
        }
    }
}
