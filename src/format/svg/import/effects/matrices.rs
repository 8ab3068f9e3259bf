//! The matrices that `feColorMatrix` has names for. Their numbers are fixed by the specification.

use usvg::filtra_types::ColorMatrix;

use crate::format::svg::import::convert::number;

/// The weights of red, green and blue in the grey that saturation and hue turn about.
const GREY: [f64; 3] = [0.213, 0.715, 0.072];
/// What a quarter turn of the hue adds to that grey.
const QUARTER_TURN: [[f64; 3]; 3] = [[-0.213, -0.715, 0.928], [0.143, 0.140, -0.283], [-0.787, 0.715, 0.072]];

pub(super) fn rows(matrix: ColorMatrix) -> [[f64; 5]; 4] {
    match matrix {
        ColorMatrix::Matrix(values) => {
            std::array::from_fn(|row| std::array::from_fn(|column| number(values[5 * row + column])))
        }
        ColorMatrix::Saturate(share) => about_grey(number(share), 0.0),
        ColorMatrix::HueRotate(degrees) => {
            let (sine, cosine) = libm::sincos(number(degrees).to_radians());
            about_grey(cosine, sine)
        }
        ColorMatrix::LuminanceToAlpha => [[0.0; 5], [0.0; 5], [0.0; 5], [0.2125, 0.7154, 0.0721, 0.0, 0.0]],
    }
}

/// The grey, so much of the colour's difference from it, and so much of that difference turned.
fn about_grey(kept: f64, turned: f64) -> [[f64; 5]; 4] {
    let mut rows = [[0.0; 5]; 4];
    for (row, column) in (0..3).flat_map(|row| (0..3).map(move |column| (row, column))) {
        let difference = f64::from(row == column) - GREY[column];
        rows[row][column] = GREY[column] + kept * difference + turned * QUARTER_TURN[row][column];
    }
    rows[3][3] = 1.0;
    rows
}
