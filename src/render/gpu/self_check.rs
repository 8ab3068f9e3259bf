//! A quick comparison of a GPU with the reference.

use std::sync::Arc;

use kurbo::{Affine, Circle, Rect};

use crate::backend::gpu::Gpu;
use crate::effect::*;
use crate::error::GpuError;
use crate::{Antialias, BlendMode, Color, FillRule, Filter, Gradient, MaskKind, Pattern};
use crate::{ImagePaint, ImageQuality, Pixmap, RenderOptions, Renderer, Result, Scene, Spread};

const SIDE: u32 = 64;

impl Gpu {
    /// Renders a small scene with edges, paints, a mask, effects and every blend mode, by samples, through a
    /// filter and by area, and fails unless every byte is the reference's.
    pub fn self_check(&self) -> Result<()> {
        let (scene, usual) = (test_card(), RenderOptions::new());
        let cases = [
            ("ssaa4", usual.clone()),
            ("the cone filter in linear light", usual.clone().filter(Filter::Cone).linear_light(true)),
            ("area", usual.antialias(Antialias::Area)),
        ];
        let mut renderer = Renderer::on_gpu(self.clone());
        for (case, options) in cases {
            let expected = Renderer::reference().render(&scene, &options)?;
            let actual = renderer.render(&scene, &options)?;
            let mut pairs = (0..).zip(expected.pixels().iter().zip(actual.pixels()));
            if let Some((index, _)) = pairs.find(|(_, (expected, actual))| expected != actual) {
                return Err(GpuError::WrongPixels { case, x: index % SIDE, y: index / SIDE }.into());
            }
        }
        Ok(())
    }
}

fn test_card() -> Scene {
    let mut scene = Scene::new(SIDE, SIDE);
    let canvas = Rect::new(0.0, 0.0, SIDE.into(), SIDE.into());
    let (gold, blue) = (Color::rgb(250, 190, 20), Color::rgb(10, 70, 220));
    let colors = |gradient: Gradient| gradient.stop(0.0, gold).stop(1.0, blue).spread(Spread::Reflect);
    scene.fill(&canvas, colors(Gradient::radial((20.0, 25.0), 17.0))).opacity(0.8);

    // Edges this long need all the bits of the shaders' long division.
    let rays = [(-2e6, -1.3e6), (2e6, 1.30001e6), (2e6, -0.7e6), (-2e6, 0.70008e6)];
    scene.fill_polygon(rays, Color::rgb(200, 30, 60)).opacity(0.5);
    let star = [(32.0, 1.5), (51.3, 61.0), (1.1, 24.2), (63.0, 24.9), (12.6, 60.4)];
    scene.fill_polygon(star, Color::BLACK).rule(FillRule::EvenOdd);
    scene.fill(&Circle::new((50.0, 12.0), 9.0), gold).hard_edged(true);

    let mut tile = Scene::new(8, 8);
    tile.fill(&Circle::new((4.0, 4.0), 3.0), Color::WHITE);
    let dots = Pattern::new(Arc::new(tile), Rect::new(0.0, 0.0, 8.0, 8.0)).transform(Affine::rotate(0.3));
    scene.push_layer(0.7, BlendMode::Normal);
    scene.fill(&canvas, dots);
    scene.push_mask(MaskKind::Luminance);
    scene.fill(&Circle::new((32.0, 32.0), 28.0), colors(Gradient::linear((0.0, 0.0), (30.0, 9.0))));
    scene.pop();
    scene.pop();

    let checks = Pixmap::from_fn(3, 2, |x, y| [gold, blue, Color::TRANSPARENT][(x + y) as usize % 3]);
    let checks = ImagePaint::new(checks).quality(ImageQuality::Bicubic).spread(Spread::Reflect);
    scene.fill(&Circle::new((10.0, 10.0), 9.0), checks.transform(Affine::scale(2.3)));
    scene.fill(&Circle::new((30.0, 14.0), 9.0), colors(Gradient::sweep((29.0, 13.0), 1.0, 3.0)));

    for (index, &mode) in (0..).zip(BlendMode::ALL) {
        let left = 2.2 * f64::from(index);
        let stripe = Rect::new(left, 30.3, left + 2.4, 63.0);
        scene.fill(&stripe, colors(Gradient::linear((0.0, 30.0), (0.0, 50.0)))).opacity(0.9).blend(mode);
    }
    scene.push_effect(every_operation());
    scene.fill(&Circle::new((16.0, 16.0), 9.0), gold).opacity(0.9);
    scene.pop();
    scene
}

/// Uses each operation that an effect's shaders have.
fn every_operation() -> Effect {
    let (mut effect, input) = (Effect::new(), Input::SOURCE);
    effect.set_color_space(ColorSpace::LinearRgb);
    let map = effect.add(Primitive::Turbulence(Noise::new((0.1, 0.2))));
    let input =
        effect.add(Primitive::Displace { input, map, scale: 5.0, channels: [Channel::Red, Channel::Alpha] });
    let input = effect.add(Primitive::Dilate { input, radius: (1.0, 0.0).into() });
    let backdrop = effect.add_drop_shadow(input, (3.0, 2.0), (4.0, 1.0), Color::rgb(90, 0, 60));
    let (material, light) =
        (Material::Specular { constant: 1.0, exponent: 9.0 }, Light::Point([5.0, 9.0, 20.0]));
    let source = effect.add(Primitive::Lighting {
        input: backdrop,
        surface_scale: 3.0,
        material,
        light,
        color: Color::WHITE,
    });
    let source = effect.add(Primitive::Blend { source, backdrop, mode: BlendMode::SoftLight });
    let input = effect.add(Primitive::Composite {
        source,
        backdrop,
        operator: Operator::Arithmetic([0.3, 0.2, 0.5, 0.0]),
    });
    let mut kernel = Kernel::new(3, [-0.5, 2.0, -0.5]);
    kernel.preserve_alpha = true;
    let input = effect.add(Primitive::Convolve { input, kernel });
    let rows = [
        [0.2, 0.8, 0.0, 0.0, 0.0],
        [0.9, 0.0, 0.0, 0.0, 0.1],
        [0.0, 0.0, 1.0, 0.0, 0.0],
        [0.0, 0.0, 0.0, 0.9, 0.0],
    ];
    let result = effect.add(Primitive::ColorMatrix { input, rows });
    effect.set_region(result, Rect::new(0.0, 0.0, 32.0, 30.0));
    effect
}
