//! Any number of spinning, translucent polygons that circle like a galaxy.

use std::f64::consts::TAU;

use kurbo::{Point, Vec2};

use super::{palette, traits};
use crate::Scene;

const SIZE: [u32; 2] = [1200, 860];

pub fn scene(seconds: f64, polygons: u32) -> Scene {
    let mut scene = Scene::new(SIZE[0], SIZE[1]);
    let middle = Point::new(f64::from(SIZE[0]) / 2.0, f64::from(SIZE[1]) / 2.0);
    // More polygons are smaller ones, so that the picture stays as full.
    let typical_radius = (620.0 / f64::from(polygons).sqrt()).min(40.0);
    for index in 0..polygons {
        let [distance, phase, size, spin, kind, tint] = traits(index);
        let distance = distance.powf(0.7);
        // Ellipses that turn a little further the larger they are crowd into spiral arms.
        let on_orbit = Vec2::from_angle(phase * TAU + seconds * 0.22 / (0.35 + distance));
        let long_axis = Vec2::from_angle(distance * 5.0 + seconds * 0.03);
        let offset = (long_axis * on_orbit.x + long_axis.turn_90() * on_orbit.y * 0.68) * distance;
        let centre = middle + Vec2::new(offset.x * 580.0, offset.y * 415.0);

        let (corners, is_star) = [(3, false), (4, false), (6, false), (10, true)][(kind * 4.0) as usize];
        let (radius, turn) = (typical_radius * (0.35 + size * size), (spin - 0.5) * 4.0 * (seconds + 9.0));
        let vertices = (0..corners).map(|corner| {
            let reach = if is_star && corner % 2 == 1 { radius * 0.45 } else { radius };
            centre + Vec2::from_angle(turn + TAU * f64::from(corner) / f64::from(corners)) * reach
        });
        scene.fill_polygon(vertices, palette(0.56 - distance * 0.8 + tint * 0.1).with_opacity(0.78));
    }
    scene
}
