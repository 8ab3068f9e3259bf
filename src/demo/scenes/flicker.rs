//! Shapes of about a pixel and less. One unit is about one pixel when pixels are shown enlarged.

use std::f64::consts::TAU;

use kurbo::{Circle, Point, Rect, Vec2};

use super::palette;
use crate::{Color, Scene};

const SIZE: [u32; 2] = [200, 140];
const SPACING: f64 = 8.13;
const SPOKES: u32 = 28;

pub fn scene(seconds: f64) -> Scene {
    let mut scene = Scene::new(SIZE[0], SIZE[1]);
    let drift = (seconds * 1.5) % SPACING;
    for column in -8..32 {
        let x = f64::from(column) * SPACING + drift;
        for row in 0..5 {
            let row = f64::from(row);
            scene.fill(&Circle::new((x + row, 14.3 + row * 5.1), 0.35 + row * 0.12), Color::WHITE);
        }
        for (top, width, hue) in [(114.0, 0.4, 0.57), (126.0, 0.8, 0.72)] {
            scene.fill(&Rect::new(x, top, x + width, top + 8.0), palette(hue));
        }
    }
    for hub in [Point::new(50.0, 75.0), Point::new(150.0, 75.0)] {
        for spoke in 0..SPOKES {
            let share = f64::from(spoke) / f64::from(SPOKES);
            let rim = |offset: f64| hub + Vec2::from_angle(share * TAU + seconds * 0.06 + offset) * 33.0;
            scene.fill_polygon([hub, rim(0.0), rim(0.04)], palette(0.42 + 0.16 * (share * TAU).sin()));
        }
    }
    scene
}

#[cfg(test)]
mod tests {
    use crate::{Antialias, RenderOptions, Renderer};

    /// The least and the most ink that one of the smallest dots leaves as it crosses a pixel.
    fn ink_range(antialias: Antialias) -> (u32, u32) {
        let around_a_dot = RenderOptions::new().antialias(antialias).region(14, 12, 7, 5);
        let ink = (0..8).map(|eighth| {
            let frame = Renderer::cpu().render(&super::scene(f64::from(eighth) / 12.0), &around_a_dot);
            frame.unwrap().pixels().iter().map(|pixel| u32::from(pixel[3])).sum::<u32>()
        });
        ink.fold((u32::MAX, 0), |(least, most), ink| (least.min(ink), most.max(ink)))
    }

    #[test]
    fn a_dot_blinks_only_without_antialiasing() {
        assert_eq!(ink_range(Antialias::None), (0, 255));
        let (least, most) = ink_range(Antialias::Ssaa4);
        assert!(least > 60 && most < 2 * least, "{least} to {most}");
    }
}
