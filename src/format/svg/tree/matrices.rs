//! The colour matrices that have names. Their numbers are fixed by the specification.

use super::number;

/// Each row weighs red, green, blue, alpha and 1.
pub type Rows = [[f64; 5]; 4];

pub const IDENTITY: Rows = [
    [1.0, 0.0, 0.0, 0.0, 0.0],
    [0.0, 1.0, 0.0, 0.0, 0.0],
    [0.0, 0.0, 1.0, 0.0, 0.0],
    [0.0, 0.0, 0.0, 1.0, 0.0],
];
pub const LUMINANCE_TO_ALPHA: Rows = [[0.0; 5], [0.0; 5], [0.0; 5], [0.2125, 0.7154, 0.0721, 0.0, 0.0]];

/// The weights of red, green and blue in the grey that saturation and hue turn about.
const GREY: [f64; 3] = [0.213, 0.715, 0.072];
/// What a quarter turn of the hue adds to that grey.
const QUARTER_TURN: [[f64; 3]; 3] = [[-0.213, -0.715, 0.928], [0.143, 0.140, -0.283], [-0.787, 0.715, 0.072]];

pub fn of_values(values: [f32; 20]) -> Rows {
    std::array::from_fn(|row| std::array::from_fn(|column| number(values[5 * row + column])))
}

pub fn saturate(share: f32) -> Rows {
    about_grey(number(share), 0.0)
}

pub fn hue_rotate(degrees: f32) -> Rows {
    let (sine, cosine) = libm::sincos(number(degrees).to_radians());
    about_grey(cosine, sine)
}

/// The grey, so much of the colour's difference from it, and so much of that difference turned.
fn about_grey(kept: f64, turned: f64) -> Rows {
    let mut rows = IDENTITY;
    for (row, column) in (0..3).flat_map(|row| (0..3).map(move |column| (row, column))) {
        let difference = f64::from(row == column) - GREY[column];
        rows[row][column] = GREY[column] + kept * difference + turned * QUARTER_TURN[row][column];
    }
    rows
}
