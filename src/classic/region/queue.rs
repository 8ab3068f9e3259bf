//! The breadth-first seed fill: take the oldest pixel, paint it, and queue its new neighbours.
//!
//! A pixel is marked when it joins the queue, so it joins once and the queue holds only the front.

use std::collections::VecDeque;

use super::field::{Field, Target, pop_step};
use crate::classic::Pixel;
use crate::classic::trace::Observer;

pub(super) fn fill<P: image::Pixel>(
    mut field: Field<P, impl Target<P>>,
    seed: Pixel,
    observer: &mut impl Observer,
) {
    let (mut queue, offsets) = (VecDeque::from([seed]), field.neighbours());
    field.marks.set(seed.into());
    while let Some(pixel) = queue.pop_front() {
        field.target.paint(pixel.into());
        for neighbour in offsets.iter().map(|[right, down]| [pixel[0] + right, pixel[1] + down]) {
            if field.is_open(neighbour) {
                field.marks.set(neighbour.into());
                queue.push_back(neighbour);
            }
        }
        observer.observe(|| pop_step(pixel, Some(pixel.into()), queue.iter().copied()));
    }
}
