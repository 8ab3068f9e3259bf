//! Placing a picture so that its pixels lie exactly on the screen's, at any display scale.

use egui::{Color32, Painter, Pos2, Rect, TextureId, pos2};
use kurbo::Point;

/// Maps between the controls' points and a picture's pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PixelGrid {
    /// The top left corner, in screen pixels.
    pub origin: [u32; 2],
    /// In the picture's pixels.
    pub size: [u32; 2],
    /// Screen pixels to one of the picture's.
    pub pixel_size: u32,
    pub pixels_per_point: f32,
}

impl PixelGrid {
    /// The least grid that covers a rectangle.
    pub fn covering(rect: Rect, pixels_per_point: f32, pixel_size: u32) -> Self {
        let [min, max] = [rect.min, rect.max].map(|corner| (corner * pixels_per_point).round());
        let size = [max.x - min.x, max.y - min.y].map(|side| (side as u32).div_ceil(pixel_size).max(1));
        Self { origin: [min.x as u32, min.y as u32], size, pixel_size, pixels_per_point }
    }

    /// The largest grid of so many cells that fits in the middle of a rectangle.
    pub fn of_cells(rect: Rect, pixels_per_point: f32, size: [u32; 2]) -> Self {
        let room = Self::covering(rect, pixels_per_point, 1);
        let pixel_size = (room.size[0] / size[0]).min(room.size[1] / size[1]).max(1);
        let origin = [0, 1]
            .map(|axis| room.origin[axis] + room.size[axis].saturating_sub(size[axis] * pixel_size) / 2);
        Self { origin, size, pixel_size, pixels_per_point }
    }

    /// The same place, in screen pixels.
    pub fn on_screen(self) -> Self {
        Self { size: self.size.map(|side| side * self.pixel_size), pixel_size: 1, ..self }
    }

    /// The width of the thinnest line that suits the display, in the picture's pixels.
    pub fn hairline(self) -> f64 {
        f64::from(self.pixels_per_point.round().max(1.0)) / f64::from(self.pixel_size)
    }

    pub fn points_per_pixel(self) -> f32 {
        self.pixel_size as f32 / self.pixels_per_point
    }

    pub fn to_points(self, pixel: [u32; 2]) -> Pos2 {
        let [x, y] = [0, 1].map(|axis| (self.origin[axis] + pixel[axis] * self.pixel_size) as f32);
        pos2(x, y) / self.pixels_per_point
    }

    pub fn to_pixels(self, position: Pos2) -> Point {
        let offset = (position - self.to_points([0, 0])) / self.points_per_pixel();
        Point::new(offset.x.into(), offset.y.into())
    }

    pub fn paint(self, painter: &Painter, picture: Option<(TextureId, [u32; 2])>) {
        if let Some((texture, size)) = picture {
            let whole = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
            let place = Rect::from_min_max(self.to_points([0, 0]), self.to_points(size));
            painter.image(texture, place, whole, Color32::WHITE);
        }
    }
}
