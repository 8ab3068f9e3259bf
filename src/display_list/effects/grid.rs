//! The pixels that an effect is computed on.

use kurbo::{Affine, Rect, Vec2};

use super::{EVERYWHERE, FAR};
use crate::geometry::PixelRect;

/// A border that rounding has moved less than this into a pixel does not take that pixel in.
const BORDER_TOLERANCE: f64 = 1e-3;

/// Takes the layer's coordinates to pixels, by `scale · place + offset` on each axis.
///
/// The layer's origin is at `offset`, not at pixel (0, 0). A primitive may also be computed on a grid that is
/// moved or coarsened, so one that depends on a pixel's place must measure it from `offset`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grid {
    /// Positive.
    pub scale: [f64; 2],
    pub offset: [f64; 2],
    /// Whether its pixels are larger than the canvas's.
    pub is_coarse: bool,
}

impl Grid {
    pub fn key(&self) -> [u64; 4] {
        [self.scale[0], self.scale[1], self.offset[0], self.offset[1]].map(f64::to_bits)
    }

    pub fn affine(&self) -> Affine {
        Affine::new([self.scale[0], 0.0, 0.0, self.scale[1], self.offset[0], self.offset[1]])
    }

    /// Lengths along the two axes, in pixels.
    pub fn lengths(&self, lengths: Vec2) -> [f64; 2] {
        [lengths.x * self.scale[0], lengths.y * self.scale[1]].map(|length| length.clamp(-1e300, 1e300))
    }

    /// The pixels that a region touches. A coarse grid takes only those whose centres it holds, as a
    /// whole pixel too many on each side would show.
    pub fn pixels_of(&self, region: Option<Rect>) -> PixelRect {
        let Some(region) = region else { return EVERYWHERE };
        if region.is_zero_area() {
            return PixelRect::EMPTY;
        }
        let slack = if self.is_coarse { 0.5 } else { BORDER_TOLERANCE };
        let spans = [(0, region.x0, region.x1), (1, region.y0, region.y1)].map(|(axis, start, end)| {
            let in_pixels = |place: f64| place * self.scale[axis] + self.offset[axis];
            let whole = |place: f64| (place as i32).clamp(-FAR, FAR);
            whole((in_pixels(start) + slack).floor())..whole((in_pixels(end) - slack).ceil())
        });
        PixelRect::of_spans(spans)
    }

    /// The part of the layer that some pixels cover.
    pub fn region_of(&self, pixels: PixelRect) -> Rect {
        let place = |axis: usize, border: i32| (f64::from(border) - self.offset[axis]) / self.scale[axis];
        Rect::new(
            place(0, pixels.left),
            place(1, pixels.top),
            place(0, pixels.right),
            place(1, pixels.bottom),
        )
    }

    /// The grid whose pixels are 2 to the power of `levels` times as large.
    pub fn coarsened(self, levels: [u32; 2]) -> Self {
        let shrink = |values: [f64; 2]| [0, 1].map(|axis| libm::ldexp(values[axis], -(levels[axis] as i32)));
        let is_coarse = self.is_coarse || levels != [0; 2];
        Self { scale: shrink(self.scale), offset: shrink(self.offset), is_coarse }
    }

    /// The grid on which everything lies so many pixels further on.
    pub fn moved(self, by: [f64; 2]) -> Self {
        Self { offset: [self.offset[0] + by[0], self.offset[1] + by[1]], ..self }
    }
}
