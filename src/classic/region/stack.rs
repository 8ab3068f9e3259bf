//! The simple seed fill: pop a pixel, paint it, and push its unpainted neighbours.
//!
//! A pixel can be pushed by several neighbours before its turn, so the stack may outgrow the region.

use super::field::{Field, Target, pop_step};
use crate::classic::trace::Observer;
use crate::classic::{Pixel, Span};

pub(super) fn fill<P: image::Pixel>(
    mut field: Field<P, impl Target<P>>,
    seed: Pixel,
    observer: &mut impl Observer,
) {
    let (mut stack, offsets) = (vec![seed], field.neighbours());
    while let Some(pixel) = stack.pop() {
        let painted = (!field.marks.has(pixel)).then(|| Span::from(pixel));
        if let Some(span) = painted {
            field.marks.set(span);
            field.target.paint(span);
            let neighbours = offsets.iter().map(|[right, down]| [pixel[0] + right, pixel[1] + down]);
            stack.extend(neighbours.filter(|&neighbour| field.is_open(neighbour)));
        }
        observer.observe(|| pop_step(pixel, painted, stack.iter().rev().copied()));
    }
}
