//! Scenes that grow with a count, each straining one thing. `benches/gpu_scaling.rs` times them.

use fastrand::Rng;
use isopix::kurbo::{Point, Rect, Vec2};
use isopix::{BlendMode, Color, FillRule, Scene};

pub struct LargeScene {
    pub name: &'static str,
    /// The size that is promised to work.
    pub count: usize,
    pub build: fn(usize) -> Scene,
}

pub const LARGE_SCENES: [LargeScene; 5] = [
    LargeScene { name: "shapes", count: 1_000_000, build: shapes },
    LargeScene { name: "edges-in-one-path", count: 5_000_000, build: edges_in_one_path },
    LargeScene { name: "draws-on-one-pixel", count: 100_000, build: draws_on_one_pixel },
    LargeScene { name: "edges-in-one-tile", count: 100_000, build: edges_in_one_tile },
    LargeScene { name: "nested-layers", count: 4096, build: nested_layers },
];

fn color(rng: &mut Rng) -> Color {
    Color::rgba(rng.u8(..), rng.u8(..), rng.u8(..), rng.u8(1..))
}

fn near(rng: &mut Rng, center: Point, reach: f64) -> Point {
    center + Vec2::new(rng.f64() - 0.5, rng.f64() - 0.5) * 2.0 * reach
}

fn shapes(count: usize) -> Scene {
    let (mut scene, mut rng) = (Scene::new(1024, 1024), Rng::with_seed(1));
    for _ in 0..count {
        let center = near(&mut rng, Point::new(512.0, 512.0), 512.0);
        scene.fill_polygon([(); 3].map(|()| near(&mut rng, center, 4.0)), color(&mut rng));
    }
    scene
}

/// A ring with a scribbled border.
fn edges_in_one_path(count: usize) -> Scene {
    let (mut scene, mut rng) = (Scene::new(1024, 1024), Rng::with_seed(2));
    let on_ring = |index: usize| {
        let angle = std::f64::consts::TAU * index as f64 / count as f64;
        near(&mut rng, Point::new(512.0, 512.0) + Vec2::from_angle(angle) * 500.0, 2.0)
    };
    scene.fill_polygon((0..count).map(on_ring), Color::rgba(0, 90, 40, 200));
    scene
}

fn draws_on_one_pixel(count: usize) -> Scene {
    let (mut scene, mut rng) = (Scene::new(64, 64), Rng::with_seed(3));
    for _ in 0..count {
        // Faint enough for draws of earlier batches to show, where later ones miss a sample.
        let corners = [(); 3].map(|()| near(&mut rng, Point::new(30.5, 30.5), 0.5));
        scene.fill_polygon(corners, color(&mut rng)).opacity(0.02);
    }
    scene
}

fn edges_in_one_tile(count: usize) -> Scene {
    let (mut scene, mut rng) = (Scene::new(64, 64), Rng::with_seed(4));
    let points = (0..count).map(|_| near(&mut rng, Point::new(28.0, 28.0), 4.0));
    scene.fill_polygon(points, Color::BLACK).rule(FillRule::EvenOdd);
    scene
}

fn nested_layers(count: usize) -> Scene {
    let (mut scene, mut rng) = (Scene::new(32, 32), Rng::with_seed(5));
    for _ in 0..count {
        scene.push_layer(1.0, BlendMode::Normal);
        let corner = near(&mut rng, Point::new(16.0, 16.0), 16.0);
        scene.fill(&Rect::from_center_size(corner, (0.7, 0.7)), color(&mut rng));
    }
    (0..count).for_each(|_| scene.pop());
    scene
}
