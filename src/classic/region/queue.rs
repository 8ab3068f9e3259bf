//! The breadth-first seed fill: take the oldest pixel from a queue, and add its new neighbours.
//!
//! ```
//! # use std::collections::VecDeque;
//! # use isopix::classic::{Pixel, RegionAlgorithm, SeedFill};
//! # use isopix::image::{GrayImage, Luma};
//! /// Paints the region of zeros round the seed, and lists its pixels in the order of painting.
//! /// The image has a wall all round it, so no index is out of bounds.
//! fn queue_fill(image: &mut [[u8; 16]; 16], seed: (usize, usize)) -> Vec<Pixel> {
//!     let mut painted = Vec::new();
//!     let mut queue = VecDeque::from([seed]);
//!     image[seed.1][seed.0] = 2;
//!     while let Some((x, y)) = queue.pop_front() {
//!         painted.push([x as i32, y as i32]);
//!         for (x, y) in [(x, y - 1), (x + 1, y), (x, y + 1), (x - 1, y)] {
//!             // A pixel is painted as it joins the queue, so it joins only once.
//!             if image[y][x] == 0 {
//!                 image[y][x] = 2;
//!                 queue.push_back((x, y));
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
//!     let steps = SeedFill::flood([8, 8]).algorithm(RegionAlgorithm::Queue).steps(&copy);
//!     let real = steps.iter().flat_map(|step| &step.painted).flat_map(|span| span.pixels());
//!     assert_eq!(queue_fill(&mut image, (8, 8)), Vec::from_iter(real));
//! }
//! ```
//!
//! The code below records a pixel as visited when it joins the queue, and paints it when it leaves.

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
    field.visited.set(seed.into());
    while let Some(pixel) = queue.pop_front() {
        field.target.paint(pixel.into());
        for neighbour in offsets.iter().map(|[right, down]| [pixel[0] + right, pixel[1] + down]) {
            if field.is_open(neighbour) {
                field.visited.set(neighbour.into());
                queue.push_back(neighbour);
            }
        }
        observer.observe(|| pop_step(pixel, Some(pixel.into()), queue.iter().copied()));
    }
}
