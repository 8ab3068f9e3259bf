//! Triangles that share every edge, over a white sheet that shows through any seam.

use std::f64::consts::TAU;

use kurbo::{Point, Rect, Vec2};

use super::{NIGHT, mix, palette, traits};
use crate::{Color, Scene};

const COLUMNS: u32 = 20;
const ROWS: u32 = 14;
const CELL: u32 = 60;

pub fn scene(seconds: f64) -> Scene {
    let mut scene = Scene::new(COLUMNS * CELL, ROWS * CELL);
    let whole = Rect::new(0.0, 0.0, scene.width().into(), scene.height().into());
    scene.fill(&whole.inset(-8.0), Color::WHITE);
    add_triangles(&mut scene, seconds);
    scene
}

fn add_triangles(scene: &mut Scene, seconds: f64) {
    for (column, row) in (0..ROWS).flat_map(|row| (0..COLUMNS).map(move |column| (column, row))) {
        let [a, b, c, d] =
            [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(right, down)| vertex(column + right, row + down, seconds));
        let halves = if (column + row) % 2 == 0 { [[a, b, c], [a, c, d]] } else { [[a, b, d], [b, c, d]] };
        for (triangle, shade) in halves.into_iter().zip(traits::<2>(row * COLUMNS + column)) {
            let height = triangle.iter().map(|corner| corner.y).sum::<f64>() / f64::from(3 * ROWS * CELL);
            scene.fill_polygon(triangle, mix(palette(height * 0.42 - 0.14), NIGHT, 0.42 + shade * 0.12));
        }
    }
}

/// Inner vertices circle about their places; those on the border slide along it.
fn vertex(column: u32, row: u32, seconds: f64) -> Point {
    let [phase, speed] = traits(1000 + row * (COLUMNS + 1) + column);
    let sway = Vec2::from_angle(phase * TAU + seconds * (speed - 0.5)) * 0.24;
    let along = |index: u32, last: u32, sway: f64| {
        (f64::from(index) + if index.is_multiple_of(last) { 0.0 } else { sway }) * f64::from(CELL)
    };
    Point::new(along(column, COLUMNS, sway.x), along(row, ROWS, sway.y))
}

#[cfg(test)]
mod tests {
    use crate::{Antialias, RenderOptions, Renderer};

    use super::*;

    #[test]
    fn seams_show_in_area_and_not_in_ssaa4() {
        let mut scene = Scene::new(COLUMNS * CELL, ROWS * CELL);
        add_triangles(&mut scene, 3.7);
        let leaks = |antialias| {
            let frame = Renderer::cpu().render(&scene, &RenderOptions::new().zoom(0.2).antialias(antialias));
            frame.unwrap().pixels().iter().filter(|pixel| pixel[3] < 255).count()
        };
        assert_eq!(leaks(Antialias::Ssaa4), 0);
        assert!(leaks(Antialias::Area) > 1000);
    }
}
