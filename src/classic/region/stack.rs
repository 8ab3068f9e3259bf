//! The simple seed fill: pop a pixel, paint it, and push its unpainted neighbours.
//!
//! ```
//! # use isopix::classic::{Pixel, RegionAlgorithm, SeedFill};
//! # use isopix::image::{GrayImage, Luma};
//! /// Paints the region of zeros round the seed, and lists its pixels in the order of painting.
//! /// The image has a wall all round it, so no index is out of bounds.
//! fn stack_fill(image: &mut [[u8; 16]; 16], seed: (usize, usize)) -> Vec<Pixel> {
//!     let mut painted = Vec::new();
//!     let mut stack = vec![seed];
//!     while let Some((x, y)) = stack.pop() {
//!         // Several neighbours can push a pixel before its turn, so it may be painted already.
//!         if image[y][x] == 0 {
//!             image[y][x] = 2;
//!             painted.push([x as i32, y as i32]);
//!             for (x, y) in [(x, y - 1), (x + 1, y), (x, y + 1), (x - 1, y)] {
//!                 if image[y][x] == 0 {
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
//!     let steps = SeedFill::flood([8, 8]).algorithm(RegionAlgorithm::Stack).steps(&copy);
//!     let real = steps.iter().flat_map(|step| &step.painted).flat_map(|span| span.pixels());
//!     assert_eq!(stack_fill(&mut image, (8, 8)), Vec::from_iter(real));
//! }
//! ```
//!
//! The code below records the painted pixels apart from the image, so that the new colour can be any.

use super::field::{Field, Target, pop_step};
use crate::classic::trace::Observer;
use crate::classic::{Pixel, Span};

/// Given a limit, it gives up if the stack would pass it or memory runs out, and says how many pixels had room.
pub(super) fn fill<P: image::Pixel>(
    mut field: Field<P, impl Target<P>>,
    seed: Pixel,
    limit: Option<usize>,
    observer: &mut impl Observer,
) -> Result<(), usize> {
    let (mut stack, offsets) = (vec![seed], field.neighbours());
    while let Some(pixel) = stack.pop() {
        let painted = (!field.visited.has(pixel)).then(|| Span::from(pixel));
        if let Some(span) = painted {
            if let Some(most) = limit
                && (stack.len() + offsets.len() > most || stack.try_reserve(offsets.len()).is_err())
            {
                return Err(stack.capacity().min(most));
            }
            field.visited.set(span);
            field.target.paint(span);
            let neighbours = offsets.iter().map(|[right, down]| [pixel[0] + right, pixel[1] + down]);
            stack.extend(neighbours.filter(|&neighbour| field.is_open(neighbour)));
        }
        observer.observe(|| pop_step(pixel, painted, stack.iter().rev().copied()));
    }
    Ok(())
}
