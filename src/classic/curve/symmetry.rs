//! The mirror images that turn one arc into a whole curve.
//!
//! A mirror is a number from 0 to 7, the sum of the three flags below. A set of mirrors is a byte with
//! one bit for each, so that a mask can drop several at once:
//!
//! ```text
//! bit       7         6        5        4       3         2        1        0
//! image  (−y, −x)  (−y, x)  (y, −x)  (y, x)  (−x, −y)  (x, −y)  (−x, y)  (x, y)
//! ```

use crate::classic::Clip;
use crate::classic::grid::WidePixel;

const NEGATE_X: u8 = 1;
const NEGATE_Y: u8 = 2;
/// Applied after the negations.
const TRANSPOSE: u8 = 4;

/// A centre, and a choice among the eight symmetries of a square about it.
#[derive(Clone, Copy)]
pub(crate) struct Symmetry {
    pub center: WidePixel,
    /// Bit n is set if the mirror with the flags n is used.
    mirrors: u8,
}

impl Symmetry {
    pub fn eightfold(center: WidePixel) -> Self {
        Self { center, mirrors: 0xff }
    }

    pub fn fourfold(center: WidePixel) -> Self {
        Self { center, mirrors: 0x0f }
    }

    /// Both signs of x, with the chosen signs of y; then, if asked, with the axes exchanged.
    pub fn bilateral(center: WidePixel, positive_y: bool, negative_y: bool, transposed: bool) -> Self {
        let upright = (u8::from(positive_y) * 0b0011) | (u8::from(negative_y) * 0b1100);
        Self { center, mirrors: if transposed { upright << 4 } else { upright } }
    }

    pub fn is_eightfold(self) -> bool {
        self.mirrors == 0xff
    }

    /// Whether the arc's y runs along the canvas's x in every image.
    pub fn is_transposed(self) -> bool {
        self.mirrors & 0x0f == 0
    }

    /// The distinct images of an arc's pixel: on an axis or a diagonal, some coincide.
    #[inline(always)]
    pub fn images(self, [x, y]: WidePixel) -> impl Iterator<Item = WidePixel> {
        let mut mirrors = self.mirrors;
        if x == 0 {
            // −x equals x, so drop the mirrors that negate x: the odd bits.
            mirrors &= 0b0101_0101;
        }
        if y == 0 {
            // Drop a mirror that negates y only if its twin, two bits lower, is used.
            mirrors &= !((mirrors & 0b0011_0011) << 2);
        }
        if x == y {
            // Likewise for a mirror that transposes, whose twin is four bits lower.
            mirrors &= !(mirrors << 4);
        }
        (0..8).filter(move |mirror| mirrors >> mirror & 1 == 1).map(move |mirror| {
            let x = if mirror & NEGATE_X == 0 { x } else { -x };
            let y = if mirror & NEGATE_Y == 0 { y } else { -y };
            let [x, y] = if mirror & TRANSPOSE == 0 { [x, y] } else { [y, x] };
            [self.center[0] + x, self.center[1] + y]
        })
    }

    /// The images' offsets from the centre. This is quicker than [`images`](Self::images), because
    /// those that coincide are repeated.
    #[inline(always)]
    pub fn for_each_offset(self, [x, y]: WidePixel, mut visit: impl FnMut(WidePixel)) {
        // Mirrors come in pairs that differ in the sign of x.
        for (mirror, y) in [(0, y), (NEGATE_Y, -y)] {
            if self.mirrors >> mirror & 1 == 1 {
                visit([x, y]);
                visit([-x, y]);
            }
            if self.mirrors >> (mirror | TRANSPOSE) & 1 == 1 {
                visit([y, x]);
                visit([y, -x]);
            }
        }
    }

    /// For each mirror, the rectangle that it brings into the clip, in the arc's coordinates.
    pub fn windows(self, clip: Clip) -> impl Iterator<Item = Clip> {
        (0..8).filter(move |mirror| self.mirrors >> mirror & 1 == 1).map(move |mirror| {
            let mut sides =
                [0, 1].map(|axis| [clip.min[axis], clip.max[axis]].map(|side| side - self.center[axis]));
            if mirror & TRANSPOSE != 0 {
                sides.reverse();
            }
            for (side, flag) in sides.iter_mut().zip([NEGATE_X, NEGATE_Y]) {
                if mirror & flag != 0 {
                    *side = [-side[1], -side[0]];
                }
            }
            Clip { min: sides.map(|side| side[0]), max: sides.map(|side| side[1]) }
        })
    }
}
