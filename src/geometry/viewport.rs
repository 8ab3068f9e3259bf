//! Deciding what cannot reach the canvas.

use kurbo::{Affine, Point, Rect, Vec2};

use super::units::length;

/// The canvas, with a margin, seen from a shape's own coordinates.
#[derive(Clone, Copy)]
pub(super) struct Viewport {
    to_pixels: Affine,
    visible: Rect,
    /// Whether all that will be tested is known to be in view.
    pub sees_all: bool,
}

impl Viewport {
    /// `reach` is how far, in pixels, ink may lie from the points that are tested.
    pub fn new(canvas: Rect, to_pixels: Affine, reach: f64) -> Self {
        Self { to_pixels, visible: canvas.inflate(reach + 1.0, reach + 1.0), sees_all: false }
    }

    /// Whether a place that is in pixels already is in view. One that is not a number is not.
    #[inline(always)]
    pub fn holds_pixel_place(&self, Point { x, y }: Point) -> bool {
        (x >= self.visible.x0) & (x <= self.visible.x1) & (y >= self.visible.y0) & (y <= self.visible.y1)
    }

    /// Whether the points all lie beyond one side, and so does anything within their hull.
    #[inline]
    pub fn misses<const N: usize>(&self, points: [Point; N]) -> bool {
        if self.sees_all {
            return false;
        }
        let points = points.map(|point| self.to_pixels * point);
        points.iter().all(|p| p.x < self.visible.x0)
            || points.iter().all(|p| p.x > self.visible.x1)
            || points.iter().all(|p| p.y < self.visible.y0)
            || points.iter().all(|p| p.y > self.visible.y1)
    }

    /// The part of a line that is in view, as fractions of its length.
    pub fn visible_part(&self, from: Point, to: Point) -> Option<(f64, f64)> {
        let (from, to, view) = (self.to_pixels * from, self.to_pixels * to, self.visible);
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (start, end, low, high) in [(from.x, to.x, view.x0, view.x1), (from.y, to.y, view.y0, view.y1)] {
            if start != end {
                let (a, b) = ((low - start) / (end - start), (high - start) / (end - start));
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            } else if !(low..=high).contains(&start) {
                return None;
            }
        }
        (enter <= leave).then_some((enter, leave))
    }
}

/// The most that a transform lengthens any vector: its larger singular value.
pub(crate) fn max_stretch(transform: Affine) -> f64 {
    let [a, b, c, d, _, _] = transform.as_coeffs();
    (length(Vec2::new(a + d, b - c)) + length(Vec2::new(a - d, b + c))) / 2.0
}
