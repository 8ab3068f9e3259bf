//! SVG's Perlin noise as an operation.

use kurbo::Rect;

use super::grid::Grid;
use super::{Line, Octaves, Operation, Table};
use crate::effect::Noise;

/// All later octaves together add under a tenth of an 8-bit step.
const MOST_OCTAVES: u32 = 12;
const LATTICE_SIZE: usize = 256;
/// The length of a gradient.
const UNIT: f64 = 4096.0;

pub(super) fn turbulence(noise: &Noise, region: Option<Rect>, grid: Grid) -> Operation {
    let mut octaves = Octaves {
        place: [Line::default(); 2],
        count: noise.octaves.min(MOST_OCTAVES),
        is_fractal: noise.fractal,
        stitch_end: [0; 2],
        stitch_period: [0; 2],
        lattice: lattice(noise.seed),
    };
    for (axis, mut frequency) in [noise.frequency.x, noise.frequency.y].into_iter().enumerate() {
        if let Some(tile) = region.filter(|_| noise.stitch && frequency > 0.0) {
            let (start, length) = [(tile.x0, tile.width()), (tile.y0, tile.height())][axis];
            // The tile must hold a whole number of squares: the one that changes the frequency by the smaller factor.
            let squares = length * frequency;
            let squares = if squares / squares.floor() < squares.ceil() / squares {
                squares.floor()
            } else {
                squares.ceil()
            };
            frequency = squares / length;
            octaves.stitch_period[axis] = squares as i32;
            octaves.stitch_end[axis] = (start * frequency + squares).floor() as i32;
        }
        let step = frequency / grid.scale[axis];
        octaves.place[axis] = Line::new((0.5 - grid.offset[axis]) * step, step);
    }
    Operation::Noise(Box::new(octaves))
}

/// The generator, and the order in which its numbers are used, are fixed by the SVG specification.
fn lattice(seed: i32) -> Table {
    const MODULUS: i64 = (1 << 31) - 1;
    let seed = i64::from(seed);
    let mut state = if seed > 0 { seed.min(MODULUS - 1) } else { 1 - seed % (MODULUS - 1) };
    let mut random = |below: usize| {
        state = state * 16_807 % MODULUS;
        state as usize % below
    };
    let mut gradients = [[0; 8]; LATTICE_SIZE];
    for channel in 0..4 {
        for gradient in &mut gradients {
            let [x, y] = [(); 2].map(|()| random(2 * LATTICE_SIZE) as f64 - LATTICE_SIZE as f64);
            let length = (x * x + y * y).sqrt().max(1.0);
            [gradient[channel], gradient[4 + channel]] =
                [x, y].map(|part| (part / length * UNIT + 0.5).floor() as i32);
        }
    }
    let mut permutation: Vec<i32> = (0..LATTICE_SIZE as i32).collect();
    for index in (1..LATTICE_SIZE).rev() {
        permutation.swap(index, random(LATTICE_SIZE));
    }
    permutation.iter().chain(gradients.as_flattened()).copied().collect()
}
