//! Draws a badge with a gradient, a stroke and a glow, and saves it as badge.png.
//!
//!     cargo run --example badge

use isopix::kurbo::{Circle, RoundedRect};
use isopix::{Color, Effect, Gradient, Scene};

fn main() -> isopix::Result<()> {
    let mut scene = Scene::new(256, 256);
    let dusk = Gradient::linear((0.0, 16.0), (0.0, 240.0))
        .stop(0.0, Color::rgb(30, 40, 110))
        .stop(1.0, Color::rgb(240, 90, 40));
    scene.fill(&RoundedRect::new(16.0, 16.0, 240.0, 240.0, 48.0), dusk);

    let ring = Circle::new((128.0, 128.0), 60.0);
    scene.push_effect(Effect::blur(10.0));
    scene.stroke(&ring, 20.0, Color::rgb(255, 220, 120));
    scene.pop();
    scene.stroke(&ring, 8.0, Color::WHITE);

    let image = scene.render()?;
    println!("badge.png has the hash {} on every machine", image.pixel_hash());
    image.save_png("badge.png")
}
