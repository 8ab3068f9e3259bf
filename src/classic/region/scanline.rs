//! The scanline seed fill: pop a seed, paint its whole span, and push one seed for each unpainted
//! run that touches the span in the rows above and below.
//!
//! ```
//! # use isopix::classic::{Pixel, RegionAlgorithm, SeedFill};
//! # use isopix::image::{GrayImage, Luma};
//! /// Paints the region of zeros round the seed, and lists its pixels in the order of painting.
//! /// The image has a wall all round it, so no index is out of bounds.
//! fn scanline_fill(image: &mut [[u8; 16]; 16], seed: (usize, usize)) -> Vec<Pixel> {
//!     let mut painted = Vec::new();
//!     let mut stack = vec![seed];
//!     while let Some((x, y)) = stack.pop() {
//!         if image[y][x] != 0 {
//!             continue;
//!         }
//!         let (mut left, mut right) = (x, x);
//!         while image[y][left - 1] == 0 {
//!             left -= 1;
//!         }
//!         while image[y][right + 1] == 0 {
//!             right += 1;
//!         }
//!         image[y][left..=right].fill(2);
//!         painted.extend((left..=right).map(|x| [x as i32, y as i32]));
//!         for y in [y - 1, y + 1] {
//!             for x in left..=right {
//!                 let ends_a_run = image[y][x] == 0 && (x == right || image[y][x + 1] != 0);
//!                 if ends_a_run {
//!                     stack.push((x, y));
//!                 }
//!             }
//!         }
//!     }
//!     painted
//! }
//!
//! # let mut random = fastrand::Rng::with_seed(1);
//! for _ in 0..100 {
//!     let mut image = [[1; 16]; 16];
//!     for row in &mut image[1..15] {
//!         row[1..15].fill_with(|| u8::from(random.f32() < 0.3));
//!     }
//!     image[8][8] = 0;
//!     let copy = GrayImage::from_fn(16, 16, |x, y| Luma([image[y as usize][x as usize]]));
//!     let steps = SeedFill::flood([8, 8]).algorithm(RegionAlgorithm::Scanline).steps(&copy);
//!     let real = steps.iter().flat_map(|step| &step.painted).flat_map(|span| span.pixels());
//!     assert_eq!(scanline_fill(&mut image, (8, 8)), Vec::from_iter(real));
//! }
//! ```
//!
//! The code below keeps each seed's run on the stack with it, and also the span that it was found from,
//! so that neither is read again.

use super::field::{Field, Target, pop_step};
use super::order::{Connectivity, SpanEnd};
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
    // A new colour that is not the region's shows by itself where the fill has been.
    let must_record = field.target.new_color().is_none_or(|color| field.criterion.accepts(color.channels()));
    let mut stack = Vec::with_capacity(32);
    stack.push(Seed { run: seed.into(), parent: seed.into() });
    while let Some(seed @ Seed { run, parent }) = stack.pop() {
        // Spans are painted whole, so one pixel tells whether this one has been.
        let painted = field.is_open(seed.pixel(end)).then(|| widen(&field, run));
        if let Some(span) = painted {
            if must_record {
                field.visited.set(span);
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
    while let Some(left) = field.visited.first_clear(rest) {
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
