//! Effects against values that are known, or are found here in floating point.

use isopix::effect::{
    Channel, ColorSpace, EdgeMode, Input, Kernel, Light, Material, Noise, Operator, Primitive, Transfer,
};
use isopix::kurbo::{Affine, Circle, Rect, Vec2};
use isopix::{BlendMode, Color, Effect, MaskKind, Pattern, Pixmap, RenderOptions, Renderer, Scene};

use super::{effect_of, scene_with};
use crate::backends::{art, channel, places, render_everywhere};

const SOURCE: Input = Input::SOURCE;
const RED: Color = Color::rgb(255, 0, 0);

fn render(name: &str, scene: &Scene) -> Pixmap {
    render_everywhere(name, scene, &RenderOptions::new())
}

fn rectangle(size: [u32; 2], effect: Effect, [x0, y0, x1, y1]: [f64; 4], color: Color) -> Pixmap {
    render(
        "effect-value",
        &scene_with(size, effect, |scene| _ = scene.fill(&Rect::new(x0, y0, x1, y1), color)),
    )
}

fn recolored(effect: Effect, color: Color) -> [u8; 4] {
    rectangle([1, 1], effect, [-9.0, -9.0, 9.0, 9.0], color).pixel(0, 0)
}

#[test]
fn a_blur_is_a_gaussian_at_every_size() {
    for sigma in [0.8, 2.0, 3.6, 7.0, 15.0, 33.0, 100.0] {
        let (edge, width) = ((4.0_f64 * sigma).ceil() + 3.0, (8.0 * sigma) as u32 + 6);
        let image = rectangle([width, 1], Effect::blur(sigma), [-1e4, -1e4, edge, 1e4], RED);
        let bell = |pixel: i32, x: u32| (-(f64::from(pixel - x as i32) / sigma).powi(2) / 2.0).exp();
        for x in 0..width {
            let weight = |end: i32| (-2000..end).map(|pixel| bell(pixel, x)).sum::<f64>();
            let error = f64::from(image.pixel(x, 0)[3]) - 255.0 * weight(edge as i32) / weight(2000);
            assert!(error.abs() < 1.6, "σ = {sigma} is out by {error} at {x}");
        }
    }
}

#[test]
fn every_byte_comes_back_from_linear_light() {
    let ramp = Pixmap::from_fn(256, 1, |x, _| Color::rgb(x as u8, 255 - x as u8, 0));
    let mut effect = Effect::new();
    effect.set_color_space(ColorSpace::LinearRgb);
    effect.add(Primitive::Blur { input: SOURCE, sigma: Vec2::new(0.0, 5.0) });
    let scene = scene_with([256, 1], effect, |scene| {
        scene.fill(&Rect::new(0.0, -99.0, 256.0, 99.0), isopix::ImagePaint::new(ramp.clone()));
    });
    assert_eq!(render("effect-linear", &scene), ramp);
}

#[test]
fn colors_are_changed_by_matrices_and_functions() {
    let rows = [[0., 1., 0., 0., 0.], [0.5, 0., 0., 0., 0.], [0., 0., 0., 0., 0.2], [0., 0., 0., 2., 0.]];
    let color = Color::rgba(255, 255, 0, 51);
    assert_eq!(
        recolored(effect_of(Primitive::ColorMatrix { input: SOURCE, rows }), color),
        [102, 51, 20, 102]
    );
    let functions = [
        Transfer::Table(vec![1.0, 0.0, 0.5]),
        Transfer::Discrete(vec![0.0, 0.4, 1.0]),
        Transfer::Gamma { amplitude: 1.0, exponent: 2.0, offset: 0.2 },
        Transfer::Identity,
    ];
    let effect = effect_of(Primitive::ComponentTransfer { input: SOURCE, functions });
    assert_eq!(recolored(effect, Color::rgb(51, 128, 102)), [153, 102, 92, 255]);
}

#[test]
fn images_are_composited_and_blended() {
    let with_blue = |join: &dyn Fn(Input) -> Primitive| {
        let mut effect = Effect::new();
        let backdrop = effect.add(Primitive::Flood(Color::rgba(0, 0, 255, 102)));
        effect.add(join(backdrop));
        recolored(effect, Color::rgba(255, 0, 0, 204))
    };
    for (operator, expected) in [
        (Operator::Over, [204, 0, 20, 224]),
        (Operator::In, [82, 0, 0, 82]),
        (Operator::Out, [122, 0, 0, 122]),
        (Operator::Atop, [82, 0, 20, 102]),
        (Operator::Xor, [122, 0, 20, 143]),
        (Operator::Lighter, [204, 0, 102, 255]),
        (Operator::Arithmetic([1.0, 0.0, 0.5, 0.2]), [51, 51, 102, 184]),
    ] {
        assert_eq!(
            with_blue(&|backdrop| Primitive::Composite { source: SOURCE, backdrop, operator }),
            expected
        );
    }
    let blended = |mode| with_blue(&|backdrop| Primitive::Blend { source: SOURCE, backdrop, mode });
    assert_eq!(
        [BlendMode::Multiply, BlendMode::Screen].map(blended),
        [[122, 0, 20, 224], [204, 0, 102, 224]]
    );
}

#[test]
fn shapes_are_moved_fattened_thinned_and_tiled() {
    let shape = |effect| art(&rectangle([7, 4], effect, [1.0, 1.0, 4.0, 3.0], RED)).join(" ");
    let (input, across) = (SOURCE, Vec2::new(1.0, 0.0));
    let moved = "....... ....... ...###. ...###.";
    assert_eq!(shape(effect_of(Primitive::Offset { input, offset: Vec2::new(2.2, 0.8) })), moved);
    assert_eq!(
        shape(effect_of(Primitive::Dilate { input, radius: across })),
        "....... #####.. #####.. ......."
    );
    assert_eq!(
        shape(effect_of(Primitive::Erode { input, radius: across })),
        "....... ..#.... ..#.... ......."
    );

    let mut tiled = effect_of(Primitive::Tile(SOURCE));
    tiled.set_region(SOURCE, Rect::new(2.0, 2.0, 5.0, 4.0));
    assert_eq!(shape(tiled), "#.##.## ....... #.##.## .......");

    let mut displaced = Effect::new();
    let map = displaced.add(Primitive::Flood(Color::rgb(0, 64, 0)));
    displaced.add(Primitive::Displace { input, map, scale: 4.0, channels: [Channel::Red, Channel::Green] });
    assert_eq!(shape(displaced), moved);
}

#[test]
fn a_convolution_reads_past_its_region_by_the_edge_mode() {
    for (edge_mode, expected) in [
        (EdgeMode::None, [0, 0, 10, 20]),
        (EdgeMode::Duplicate, [10, 10, 10, 20]),
        (EdgeMode::Wrap, [30, 40, 10, 20]),
        (EdgeMode::Mirror, [20, 10, 10, 20]),
    ] {
        // Turned round, its one weight lies two pixels to the left.
        let mut kernel = Kernel::new(5, [0.0, 0.0, 0.0, 0.0, 1.0]);
        kernel.edge_mode = edge_mode;
        let (mut effect, region) = (Effect::new(), Rect::new(0.0, 0.0, 4.0, 1.0));
        let result = effect.add(Primitive::Convolve { input: SOURCE, kernel });
        effect.set_region(result, region);
        let steps = Pixmap::from_fn(4, 1, |x, _| Color::rgb(10 + 10 * x as u8, 0, 0));
        let scene = scene_with([4, 1], effect, |scene| _ = scene.draw_image(steps, region));
        assert_eq!(channel(&render("effect-edges", &scene), 0), expected, "{edge_mode}");
    }
}

#[test]
fn a_flat_surface_is_lit_by_the_cosine() {
    let lit = |material, light| {
        let lighting = Primitive::Lighting { input: SOURCE, surface_scale: 2.0, material, light, color: RED };
        recolored(effect_of(lighting), Color::BLACK)
    };
    let (matte, low_sun) =
        (Material::Diffuse { constant: 0.8 }, Light::Distant { azimuth: 70.0, elevation: 30.0 });
    assert_eq!(lit(matte, low_sun), [102, 0, 0, 255]);
    // The way to the light is (3, 0, 4).
    assert_eq!(lit(matte, Light::Point([3.5, 0.5, 6.0])), [163, 0, 0, 255]);
    let spot = |cone| Light::Spot { position: [3.5, 0.5, 6.0], target: [3.5, 0.5, 0.0], exponent: 1.0, cone };
    assert_eq!([None, Some(30.0)].map(|cone| lit(matte, spot(cone))[0]), [131, 0]);
    // cos⁴ 30° is 9/16.
    assert_eq!(lit(Material::Specular { constant: 1.0, exponent: 4.0 }, low_sun), [143, 0, 0, 143]);
}

#[test]
fn stitched_noise_has_no_seam() {
    let mut noise = Noise::new((0.043, 0.05));
    (noise.fractal, noise.stitch, noise.octaves) = (true, true, 2);
    let mut effect = Effect::new();
    let tile = effect.add(Primitive::Turbulence(noise));
    effect.set_region(tile, Rect::new(0.0, 0.0, 100.0, 8.0));
    effect.add(Primitive::Tile(tile));
    let alphas = channel(&render("effect-noise", &scene_with([200, 1], effect, |_| ())), 3);
    assert!(alphas.windows(2).all(|pair| pair[0].abs_diff(pair[1]) < 20), "{alphas:?}");
    assert!(alphas.iter().max().unwrap() - alphas.iter().min().unwrap() > 50, "{alphas:?}");
}

#[test]
fn a_shape_off_the_canvas_casts_its_shadow_onto_it() {
    for distance in [20.0, 1e6] {
        let shadow = Effect::drop_shadow((distance, 0.0), 0.0, Color::BLACK);
        assert_eq!(
            art(&rectangle([4, 1], shadow, [1.0 - distance, 0.0, 3.0 - distance, 1.0], RED)),
            [".##."]
        );
    }
}

#[test]
fn shapes_inside_an_effect_leave_no_seam() {
    let scene = scene_with([16, 16], Effect::blur(1.0), |scene| {
        scene.fill_polygon([(-9.0, -9.0), (30.0, -9.0), (-9.0, 27.3)], RED);
        scene.fill_polygon([(30.0, 27.3), (30.0, -9.0), (-9.0, 27.3)], RED);
    });
    assert!(render("effect-seam", &scene).pixels().iter().all(|&pixel| pixel == [255, 0, 0, 255]));
}

#[test]
fn an_empty_effect_changes_nothing() {
    let draw = |scene: &mut Scene| {
        scene.fill(&Circle::new((9.3, 8.1), 7.0), Color::rgb(9, 99, 199));
        scene.push_mask(MaskKind::Alpha);
        scene.fill(&Rect::new(0.0, 0.0, 9.0, 20.0), RED);
        scene.pop();
        scene.pop();
    };
    let (mut with, mut without) = (Scene::new(20, 20), Scene::new(20, 20));
    with.push_effect(Effect::new());
    without.push_layer(1.0, BlendMode::Normal);
    draw(&mut with);
    draw(&mut without);
    assert_eq!(render("effect-empty", &with), without.render().unwrap());
    assert_eq!(with.draw_count(), 3);
}

#[test]
fn an_effect_turns_and_grows_with_its_layer() {
    let mut scene = Scene::new(8, 8);
    let quarter_turn = Affine::new([0.0, 2.0, -2.0, 0.0, 4.0, 0.0]);
    scene.push_effect(Effect::drop_shadow((2.0, 0.0), 0.0, Color::BLACK)).transform(quarter_turn);
    scene.fill(&Rect::new(0.0, 0.0, 1.0, 1.0), RED);
    scene.pop();
    let image = render("effect-turned", &scene);
    assert_eq!([0, 2, 4].map(|y| image.pixel(2, y)), [[255, 0, 0, 255], [0; 4], [0, 0, 0, 255]]);
}

#[test]
fn a_vast_pattern_tile_stays_sharp() {
    let mut tile = Scene::new(1, 1);
    tile.fill(&Rect::new(0.0, 0.0, 1e-6, 1.0), RED);
    let pattern = Pattern::new(tile, Rect::new(0.0, 0.0, 1.0, 1.0));
    let mut scene = Scene::new(6, 2);
    let zoom = Affine::scale(2e6).then_translate((3.0 - 4e6, 1.0).into());
    scene.fill(&Rect::new(0.0, 0.0, 6.0, 2.0), pattern.transform(zoom));
    assert_eq!(art(&render("vast-tile", &scene)), ["...##.", "...##."]);
}

#[test]
fn a_deep_zoom_shows_the_middle_of_a_blurred_edge() {
    let scene = scene_with([100, 100], Effect::blur(5.0), |scene| {
        scene.fill(&Rect::new(-99.0, -99.0, 50.0, 199.0), RED);
    });
    let options = RenderOptions::new().zoom(10_000.0).region(499_980, 500_000, 40, 4);
    let image = render_everywhere("effect-zoom", &scene, &options);
    assert!(places(&image).all(|(x, y)| image.pixel(x, y)[3].abs_diff(128) <= 2), "{:?}", image.pixel(0, 0));
    assert_eq!(
        Renderer::cpu().render(&scene, &options.region(300_000, 9, 1, 1)).unwrap().pixel(0, 0)[3],
        255
    );
}
