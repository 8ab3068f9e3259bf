//! Which part of a scene is in view.

use kurbo::{Affine, Point, Size, Vec2};

/// Past the upper end, `f64` no longer places a vertex to a fraction of a pixel.
const ZOOM_RANGE: [f64; 2] = [1.0 / 64.0, 1e10];

/// A view that stays the same when the window is resized.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// From the middle of the scene to the point in the middle of the canvas, in the scene's units.
    pub offset: Vec2,
    /// At 1 the whole scene just fits.
    pub zoom: f64,
}

/// The sizes that a camera maps between.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Framing {
    pub scene: Size,
    /// In pixels.
    pub canvas: [u32; 2],
}

impl Framing {
    fn canvas_middle(self) -> Point {
        Point::new(f64::from(self.canvas[0]) / 2.0, f64::from(self.canvas[1]) / 2.0)
    }

    /// Pixels to a unit of the scene when it just fits.
    pub fn fitting_scale(self) -> f64 {
        let [width, height] = self.canvas.map(f64::from);
        (width / self.scene.width.max(1.0)).min(height / self.scene.height.max(1.0))
    }
}

impl Camera {
    pub const FIT: Self = Self { offset: Vec2::ZERO, zoom: 1.0 };

    /// From the scene to the canvas's pixels.
    pub fn transform(self, framing: Framing) -> Affine {
        Affine::translate(-(framing.scene.to_vec2() / 2.0 + self.offset))
            .then_scale(self.scale(framing))
            .then_translate(framing.canvas_middle().to_vec2())
    }

    /// Moves the picture by so many pixels.
    pub fn pan(&mut self, framing: Framing, pixels: Vec2) {
        self.offset -= pixels / self.scale(framing);
    }

    /// Enlarges the picture, and keeps what is at `pivot` on the canvas there.
    pub fn zoom_about(&mut self, framing: Framing, pivot: Point, factor: f64) {
        let from_middle = pivot - framing.canvas_middle();
        self.pan(framing, -from_middle);
        self.zoom = (self.zoom * factor).clamp(ZOOM_RANGE[0], ZOOM_RANGE[1]);
        self.pan(framing, from_middle);
    }

    fn scale(self, framing: Framing) -> f64 {
        framing.fitting_scale() * self.zoom
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FRAMING: Framing = Framing { scene: Size::new(200.0, 100.0), canvas: [800, 600] };

    #[test]
    fn the_scene_starts_centred_and_whole() {
        assert_eq!(Camera::FIT.transform(FRAMING).as_coeffs(), [4.0, 0.0, 0.0, 4.0, 0.0, 100.0]);
    }

    #[test]
    fn the_picture_follows_a_drag() {
        let mut camera = Camera { zoom: 8.0, ..Camera::FIT };
        let before = camera.transform(FRAMING) * Point::ZERO;
        camera.pan(FRAMING, Vec2::new(32.0, -16.0));
        assert_eq!(camera.transform(FRAMING) * Point::ZERO - before, Vec2::new(32.0, -16.0));
    }

    #[test]
    fn the_point_under_the_cursor_stays_there_to_the_greatest_depth() {
        let (mut camera, cursor) = (Camera::FIT, Point::new(123.0, 456.0));
        let held = camera.transform(FRAMING).inverse() * cursor;
        for _ in 0..100 {
            camera.zoom_about(FRAMING, cursor, 1.37);
            assert!((camera.transform(FRAMING) * held).distance(cursor) < 0.05, "{camera:?}");
        }
        assert_eq!(camera.zoom, ZOOM_RANGE[1]);
    }
}
