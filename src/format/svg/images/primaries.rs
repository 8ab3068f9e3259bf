//! From the chromaticities of a colour space to a matrix for its light.

use moxcms::Matrix3d;

/// The x and y of CIE 1931.
pub(super) type Chromaticity = [f64; 2];

const D65: Chromaticity = [0.3127, 0.3290];
const ILLUMINANT_C: Chromaticity = [0.310, 0.316];
const SRGB: Primaries = Primaries { colors: [[0.64, 0.33], [0.30, 0.60], [0.15, 0.06]], white: D65 };
/// From XYZ to the responses of the eye's cones, in which a change of white is a scaling.
const BRADFORD: Matrix3d =
    Matrix3d { v: [[0.8951, 0.2664, -0.1614], [-0.7502, 1.7135, 0.0367], [0.0389, -0.0685, 1.0296]] };

#[derive(Clone, Copy)]
pub(super) struct Primaries {
    /// Red, green and blue.
    pub colors: [Chromaticity; 3],
    pub white: Chromaticity,
}

impl Primaries {
    /// Those that a code point of ITU-T H.273 stands for.
    pub fn of_code(code: u8) -> Option<Self> {
        const P3: [Chromaticity; 3] = [[0.680, 0.320], [0.265, 0.690], [0.150, 0.060]];
        let (colors, white) = match code {
            1 => return Some(SRGB),
            4 => ([[0.67, 0.33], [0.21, 0.71], [0.14, 0.08]], ILLUMINANT_C),
            5 => ([[0.64, 0.33], [0.29, 0.60], [0.15, 0.06]], D65),
            6 | 7 => ([[0.630, 0.340], [0.310, 0.595], [0.155, 0.070]], D65),
            8 => ([[0.681, 0.319], [0.243, 0.692], [0.145, 0.049]], ILLUMINANT_C),
            9 => ([[0.708, 0.292], [0.170, 0.797], [0.131, 0.046]], D65),
            10 => ([[1.0, 0.0], [0.0, 1.0], [0.0, 0.0]], [1.0 / 3.0; 2]),
            11 => (P3, [0.314, 0.351]),
            12 => (P3, D65),
            22 => ([[0.630, 0.340], [0.295, 0.605], [0.155, 0.077]], D65),
            _ => return None,
        };
        Some(Self { colors, white })
    }

    /// The matrix to sRGB's light, which takes white to white. `None` if they span no space of colours.
    pub fn to_srgb(self) -> Option<[[f64; 3]; 3]> {
        let matrix = SRGB.to_cones()?.inverse().mat_mul_const(self.to_cones()?).v;
        matrix.as_flattened().iter().all(|entry| entry.is_finite()).then_some(matrix)
    }

    /// To the cones' responses, as shares of their responses to white.
    fn to_cones(self) -> Option<Matrix3d> {
        let xyz = |[x, y]: Chromaticity| [x, y, 1.0 - x - y];
        let colors = Matrix3d { v: [0, 1, 2].map(|axis| self.colors.map(|color| xyz(color)[axis])) };
        colors.determinant().filter(|volume| volume.abs() > 1e-9 && self.white[1] > 0.0)?;
        let (strengths, white) = (times(colors.inverse(), xyz(self.white)), times(BRADFORD, xyz(self.white)));
        let cones = BRADFORD.mat_mul_const(colors).v;
        let entry = |row: usize, column: usize| cones[row][column] * strengths[column] / white[row];
        Some(Matrix3d { v: [0, 1, 2].map(|row| [0, 1, 2].map(|column| entry(row, column))) })
    }
}

fn times(matrix: Matrix3d, [x, y, z]: [f64; 3]) -> [f64; 3] {
    matrix.v.map(|row| row[0] * x + row[1] * y + row[2] * z)
}
