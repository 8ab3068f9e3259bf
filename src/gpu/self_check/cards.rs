//! The self-check's scenes of edges, paints and layers.

use std::sync::Arc;

use kurbo::{Affine, Circle, Rect};

use super::SIDE;
use crate::{BlendMode, Color, FillRule, Gradient, ImagePaint, ImageQuality, MaskKind, Pattern};
use crate::{Pixmap, Scene, Spread};

pub(super) const GOLD: Color = Color::rgb(250, 190, 20);
pub(super) const BLUE: Color = Color::rgb(10, 70, 220);
const CANVAS: Rect = Rect::new(0.0, 0.0, SIDE as f64, SIDE as f64);

type Step = fn(&mut Scene);

/// Each adds to the card what needs a larger compositing shader than the card had.
pub(super) const STEPS: [(&str, Step); 6] = [
    ("opaque colours", opaque_colors),
    ("translucent colours", translucent_colors),
    ("gradients", gradients),
    ("layers", layers),
    ("blend modes", |scene| stripes(scene, BlendMode::CSS, 30.3)),
    ("operators and images", |scene| {
        stripes(scene, &BlendMode::ALL[BlendMode::CSS.len()..], 47.6);
        rare_paints(scene);
    }),
];

pub(super) fn colored(gradient: Gradient) -> Gradient {
    gradient.stop(0.0, GOLD).stop(1.0, BLUE).spread(Spread::Reflect)
}

pub(super) fn opaque_colors(scene: &mut Scene) {
    let star = [(32.0, 1.5), (51.3, 61.0), (1.1, 24.2), (63.0, 24.9), (12.6, 60.4)];
    scene.fill_polygon(star, Color::rgb(20, 120, 60)).rule(FillRule::EvenOdd);
    scene.fill(&Circle::new((50.0, 12.0), 9.0), GOLD).hard_edged(true);
    // Sixteen laps, which `fill` cannot tell from none, so that `recount` has work.
    scene.fill_polygon([(2.3, 1.2), (21.5, 2.4), (20.1, 9.3)].repeat(16), BLUE);
}

fn translucent_colors(scene: &mut Scene) {
    // Edges this long need all the bits of the shaders' long division.
    let rays = [(-2e6, -1.3e6), (2e6, 1.30001e6), (2e6, -0.7e6), (-2e6, 0.70008e6)];
    scene.fill_polygon(rays, Color::rgb(200, 30, 60)).opacity(0.5);
}

fn gradients(scene: &mut Scene) {
    scene.fill(&CANVAS, colored(Gradient::radial((20.0, 25.0), 17.0))).opacity(0.4);
    let cone = Gradient::two_point_radial(Circle::new((52.0, 30.0), 1.0), Circle::new((56.0, 38.0), 5.0));
    scene.fill(&Circle::new((55.0, 36.0), 8.0), colored(cone));
}

fn layers(scene: &mut Scene) {
    let mut tile = Scene::new(8, 8);
    tile.fill(&Circle::new((4.0, 4.0), 3.0), Color::WHITE);
    let dots = Pattern::new(Arc::new(tile), Rect::new(0.0, 0.0, 8.0, 8.0)).transform(Affine::rotate(0.3));
    scene.push_layer(0.7, BlendMode::Normal);
    scene.fill(&CANVAS, dots);
    scene.push_mask(MaskKind::Luminance);
    scene.fill(&Circle::new((32.0, 32.0), 28.0), colored(Gradient::linear((0.0, 0.0), (30.0, 9.0))));
    scene.pop();
    scene.pop();
}

/// A stripe in each mode. A blend mode's is a layer, as a draw with a mode needs the largest shader.
fn stripes(scene: &mut Scene, modes: &[BlendMode], top: f64) {
    for (index, &mode) in (0..).zip(modes) {
        let left = 3.9 * f64::from(index);
        let stripe = Rect::new(left, top, left + 4.1, top + 16.0);
        let paint = colored(Gradient::linear((0.0, top), (0.0, top + 11.0)));
        if mode.is_operator() {
            scene.fill(&stripe, paint).opacity(0.9).blend(mode);
        } else {
            scene.push_layer(0.9, mode);
            scene.fill(&stripe, paint);
            scene.pop();
        }
    }
}

fn rare_paints(scene: &mut Scene) {
    let checks = Pixmap::from_fn(3, 2, |x, y| [GOLD, BLUE, Color::TRANSPARENT][(x + y) as usize % 3]);
    let checks = ImagePaint::new(checks).quality(ImageQuality::Bicubic).spread(Spread::Reflect);
    scene.fill(&Circle::new((10.0, 10.0), 9.0), checks.transform(Affine::scale(2.3)));
    scene.fill(&Circle::new((30.0, 14.0), 9.0), colored(Gradient::sweep((29.0, 13.0), 1.0, 3.0)));
}

/// One path with more edges in a row of tiles than a batch can take.
pub(super) fn saw() -> Scene {
    const EDGES: u32 = 36_000;
    let tooth = |index: u32| {
        let along = f64::from(index) / f64::from(EDGES);
        (f64::from(SIDE) * along, 0.3 + 2.0 * along + 0.3 * f64::from(index % 2))
    };
    let mut scene = Scene::new(SIDE, 8);
    scene.fill_polygon((0..EDGES).map(tooth).chain([(40.0, 7.5)]), BLUE);
    scene
}
