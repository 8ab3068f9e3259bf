//! Porter and Duff's operators, and blend modes on single draws.

use isopix::kurbo::{Circle, Rect};
use isopix::{Antialias, BlendMode, Color, Effect, Limits, MaskKind, Pattern, RenderOptions, Scene};

use crate::backends::{art, assert_same_pixels, channel, mode, render_everywhere};

const RED: Color = Color::rgba(255, 0, 0, 153);
const BLUE: Color = Color::rgba(0, 0, 255, 102);

fn columns(left: f64, right: f64) -> Rect {
    Rect::new(left, 0.0, right, 1.0)
}

fn black(width: u32) -> Scene {
    let mut scene = Scene::new(width, 1);
    scene.set_background(Color::BLACK);
    scene
}

fn drawn(scene: &Scene) -> String {
    let [by_samples, by_area] =
        [Antialias::Ssaa4, Antialias::Area].map(|it| art(&render_everywhere("blending", scene, &mode(it))));
    assert_eq!(by_samples, by_area);
    by_samples.concat()
}

/// Red at an alpha of 0.6 on blue at 0.4: the red, blue and alpha of the result.
const OPERATORS: [(BlendMode, [u8; 3]); 13] = [
    (BlendMode::Clear, [0, 0, 0]),
    (BlendMode::Source, [153, 0, 153]),
    (BlendMode::Destination, [0, 102, 102]),
    (BlendMode::DestinationOver, [92, 102, 194]),
    (BlendMode::SourceIn, [61, 0, 61]),
    (BlendMode::DestinationIn, [0, 61, 61]),
    (BlendMode::SourceOut, [92, 0, 92]),
    (BlendMode::DestinationOut, [0, 41, 41]),
    (BlendMode::SourceAtop, [61, 41, 102]),
    (BlendMode::DestinationAtop, [92, 61, 153]),
    (BlendMode::Xor, [92, 41, 133]),
    (BlendMode::Plus, [153, 102, 255]),
    (BlendMode::Modulate, [0, 0, 61]),
];

#[test]
fn an_operator_acts_within_a_draw_and_all_over_for_a_layer() {
    for (operator, [r, b, a]) in OPERATORS {
        let mut draw = Scene::new(100, 1);
        draw.set_background(BLUE);
        let mut layer = draw.clone();
        draw.fill(&columns(0.0, 1.0), RED).blend(operator);
        layer.push_layer(1.0, operator);
        layer.fill(&columns(0.0, 1.0), RED);
        layer.pop();
        use BlendMode::{Destination, DestinationOut, DestinationOver, Plus, SourceAtop, Xor};
        let keeps = [Destination, DestinationOver, DestinationOut, SourceAtop, Xor, Plus].contains(&operator);
        for (scene, beside) in [(draw, BLUE), (layer, if keeps { BLUE } else { Color::TRANSPARENT })] {
            let picture = render_everywhere(operator.name(), &scene, &RenderOptions::new());
            assert_eq!(picture.pixel(0, 0), [r, 0, b, a], "{operator}");
            assert!(picture.pixels()[1..].iter().all(|&pixel| pixel == beside.premultiplied()), "{operator}");
        }
    }
}

#[test]
fn coverage_mixes_the_result_with_what_was_there() {
    let mut scene = black(4);
    scene.fill(&columns(0.5, 1.75), RED).blend(BlendMode::Source);
    scene.fill(&columns(3.0, 4.0), RED).opacity(0.0).blend(BlendMode::Source);
    for antialias in [Antialias::Ssaa4, Antialias::Area] {
        assert_eq!(channel(&render_everywhere("coverage", &scene, &mode(antialias)), 3), [204, 179, 255, 0]);
    }
}

#[test]
fn a_draw_in_a_css_mode_equals_a_layer_that_holds_it() {
    for &blend in BlendMode::CSS {
        let mut draw = Scene::new(12, 12);
        draw.fill(&Circle::new((4.0, 5.0), 4.3), Color::rgba(30, 200, 120, 230));
        let (mut layer, disc) = (draw.clone(), Circle::new((7.0, 6.0), 4.6));
        draw.fill(&disc, Color::rgba(220, 90, 140, 200)).blend(blend);
        layer.push_layer(1.0, blend);
        layer.fill(&disc, Color::rgba(220, 90, 140, 200));
        layer.pop();
        assert_same_pixels(blend.name(), &layer.render().unwrap(), &draw.render().unwrap());
    }
}

#[test]
fn a_draw_reaches_through_clips_and_stops_at_a_layer() {
    let erase = |scene: &mut Scene| _ = scene.fill(&columns(0.0, 8.0), RED).blend(BlendMode::Clear);
    let mut scene = black(8);
    scene.push_clip(&columns(1.0, 6.0));
    scene.fill(&columns(0.0, 8.0), Color::WHITE);
    scene.push_clip(&columns(2.0, 8.0));
    erase(&mut scene);
    scene.fill(&columns(4.0, 8.0), RED);
    scene.pop();
    scene.fill(&columns(5.0, 8.0), Color::WHITE);
    scene.pop();
    assert_eq!(drawn(&scene), "##..+###");
    assert_eq!(channel(&scene.render().unwrap(), 0), [0, 255, 0, 0, 153, 255, 0, 0]);

    let mut scene = black(8);
    scene.push_layer(1.0, BlendMode::Normal);
    erase(&mut scene);
    scene.pop();
    scene.push_clip(&columns(1.0, 6.0));
    erase(&mut scene);
    scene.push_mask(MaskKind::Alpha);
    scene.fill(&columns(0.0, 8.0), Color::WHITE);
    scene.pop();
    scene.pop();
    assert_eq!(drawn(&scene), "########");
}

#[test]
fn the_copies_of_clips_count_against_the_limit_on_segments() {
    let (mut scene, mut limits) = (black(8), Limits::default());
    (0..50).for_each(|_| _ = scene.push_clip(&columns(0.0, 8.0)));
    (0..50).for_each(|_| _ = scene.fill(&columns(0.0, 8.0), RED).blend(BlendMode::Xor));
    (0..50).for_each(|_| scene.pop());
    limits.segments = 10_000;
    let error = isopix::Renderer::cpu().render(&scene, &RenderOptions::new().limits(limits)).unwrap_err();
    assert!(error.to_string().contains("clips and blended draws"), "{error}");
}

#[test]
fn effects_and_vast_patterns_are_blended() {
    let mut scene = black(8);
    scene.push_effect(Effect::drop_shadow((2.0, 0.0), 0.0, Color::BLACK)).blend(BlendMode::DestinationIn);
    scene.fill(&columns(1.0, 2.0), RED);
    scene.pop();
    assert_eq!(drawn(&scene), ".+.+....");

    let (mut scene, mut tile) = (black(8), Scene::new(1, 1));
    tile.fill(&columns(2.0, 4.0), RED);
    scene
        .fill(&columns(1.0, 6.0), Pattern::new(tile, Rect::new(0.0, 0.0, 9000.0, 9000.0)))
        .blend(BlendMode::Source);
    assert_eq!(drawn(&scene), "#.++..##");
}
