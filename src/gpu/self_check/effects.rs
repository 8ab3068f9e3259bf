//! The self-check's scene of effects. Each has a square to itself, so that none hides another's fault.

use kurbo::{Affine, Circle, Rect};

use super::SIDE;
use super::cards::{BLUE, GOLD, colored};
use crate::effect::*;
use crate::{BlendMode, Color, Gradient, Scene};

const COLUMNS: u32 = 4;
const SQUARE: f64 = (SIDE / COLUMNS) as f64;

pub(super) fn card() -> Scene {
    let effects = effects();
    let mut scene = Scene::new(SIDE, (effects.len() as u32).div_ceil(COLUMNS) * (SIDE / COLUMNS));
    for (index, effect) in (0..).zip(effects) {
        let [column, row] = [index % COLUMNS, index / COLUMNS].map(f64::from);
        scene.push_transform(Affine::translate((column * SQUARE, row * SQUARE)));
        scene.push_effect(effect);
        scene
            .fill(&Circle::new((8.0, 8.0), 6.5), colored(Gradient::linear((2.0, 3.0), (9.0, 7.0))))
            .opacity(0.9);
        scene.pop();
        scene.pop_transform();
    }
    scene
}

fn effects() -> Vec<Effect> {
    let (input, source) = (Input::SOURCE, Input::SOURCE);
    // Some primitives also read this noise.
    let mut noisy = Effect::new();
    let backdrop = noisy.add(Primitive::Turbulence(Noise { octaves: 2, ..Noise::new((0.1, 0.2)) }));
    let lit =
        |material, light| Primitive::Lighting { input, surface_scale: 3.0, material, light, color: GOLD };
    let spot = Light::Spot { position: [1.0, 2.0, 14.0], target: [8.0, 8.0, 0.0], exponent: 2.0, cone: None };
    let kernel =
        Kernel { preserve_alpha: true, edge_mode: EdgeMode::Wrap, ..Kernel::new(3, [-0.5, 2.0, -0.5]) };
    let rows = [
        [0.2, 0.8, 0.0, 0.0, 0.0],
        [0.9, 0.0, 0.0, 0.0, 0.1],
        [0.0, 0.0, 1.0, 0.0, 0.0],
        [0.0, 0.0, 0.0, 0.9, 0.0],
    ];
    let functions = std::array::from_fn(|_| Transfer::Table(vec![0.0, 0.7, 0.4, 1.0]));
    let primitives = [
        Primitive::Flood(BLUE.with_opacity(0.6)),
        Primitive::ColorMatrix { input, rows },
        Primitive::ComponentTransfer { input, functions },
        Primitive::Composite { source, backdrop, operator: Operator::Atop },
        Primitive::Composite { source, backdrop, operator: Operator::Arithmetic([0.3, 0.2, 0.5, 0.0]) },
        Primitive::Blend { source, backdrop, mode: BlendMode::SoftLight },
        Primitive::Blend { source, backdrop, mode: BlendMode::Hue },
        Primitive::Blur { input, sigma: (6.0, 1.0).into() },
        Primitive::Convolve { input: backdrop, kernel },
        Primitive::Dilate { input, radius: (1.0, 2.0).into() },
        Primitive::Erode { input, radius: (2.0, 1.0).into() },
        Primitive::Displace { input, map: backdrop, scale: 5.0, channels: [Channel::Red, Channel::Alpha] },
        Primitive::Turbulence(Noise { fractal: true, stitch: true, ..Noise::new((0.3, 0.2)) }),
        lit(Material::Specular { constant: 1.0, exponent: 9.0 }, Light::Point([5.0, 9.0, 20.0])),
        lit(Material::Diffuse { constant: 1.0 }, spot),
    ];
    let cell = Rect::new(0.0, 0.0, SQUARE, SQUARE);
    noisy.set_region(backdrop, cell);
    let mut shadow = Effect::new();
    shadow.set_color_space(ColorSpace::LinearRgb);
    shadow.add_drop_shadow(input, (1.0, 2.0), (1.0, 1.0), Color::rgb(90, 0, 60));
    let alone = |primitive| {
        let mut effect = noisy.clone();
        let result = effect.add(primitive);
        effect.set_region(result, cell);
        effect
    };
    primitives.into_iter().map(alone).chain([shadow]).collect()
}
