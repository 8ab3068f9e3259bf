//! Perlin noise. A place within a square is in 1/4096.

use super::{Pixel, premultiplied};
use crate::display_list::effects::{ONE, Octaves};

const SQUARE: i32 = 4096;

pub(super) fn noise(octaves: &Octaves, x: i32, y: i32) -> Pixel {
    let mut sums = [0; 4];
    for octave in 0..octaves.count {
        let (columns, across) = locate(octaves, 0, x, octave);
        let (rows, down) = locate(octaves, 1, y, octave);
        let lattice = &octaves.lattice;
        for (channel, sum) in sums.iter_mut().enumerate() {
            let corner = |right: usize, below: usize| {
                let shuffled = lattice[(lattice[columns[right]] as usize + rows[below]) % 256] as usize;
                let gradient = 256 + 8 * shuffled + channel;
                let (to_x, to_y) = (across - SQUARE * right as i32, down - SQUARE * below as i32);
                (lattice[gradient] * to_x + lattice[gradient + 4] * to_y) >> 10
            };
            let row = |below: usize| ease(corner(0, below), corner(1, below), across);
            let value = ease(row(0), row(1), down);
            *sum += if octaves.is_fractal { value } else { value.abs() } >> octave;
        }
    }
    premultiplied(sums.map(|sum| if octaves.is_fractal { (sum + ONE) >> 1 } else { sum }.clamp(0, ONE)))
}

/// The two lines of the lattice that a pixel lies between on one axis, and its distance from the first.
fn locate(octaves: &Octaves, axis: usize, pixel: i32, octave: u32) -> ([usize; 2], i32) {
    let place = octaves.place[axis].at(pixel) << octave;
    let (end, period) = (octaves.stitch_end[axis] << octave, octaves.stitch_period[axis] << octave);
    let lines = [0, 1].map(|next| {
        let line = ((place >> 32) as i32).wrapping_add(next);
        let stitched = if line.wrapping_sub(end) >= 0 { line.wrapping_sub(period) } else { line };
        stitched.rem_euclid(256) as usize
    });
    (lines, (place as u32 >> 20) as i32)
}

/// From one value to another along the curve `3t² − 2t³`.
fn ease(from: i32, to: i32, t: i32) -> i32 {
    let share = t * t / SQUARE * (3 * SQUARE - 2 * t) / SQUARE;
    from + (((to - from) * share) >> 12)
}
