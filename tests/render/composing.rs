//! The transform stack, and scenes inside scenes.

use fastrand::Rng;
use isopix::kurbo::{Affine, Rect};
use isopix::{BlendMode, Color, Effect, RenderOptions, Scene};
use test_scenes::{Features, Generator};

use crate::backends::{art, assert_same_pixels, render_everywhere};

const UNIT: Rect = Rect::new(0.0, 0.0, 1.0, 1.0);

fn right(pixels: f64) -> Affine {
    Affine::translate((pixels, 0.0))
}

fn drawn(scene: &Scene) -> Vec<String> {
    art(&render_everywhere("composing", scene, &RenderOptions::new()))
}

#[test]
fn a_draws_own_transform_comes_before_the_stacks() {
    let mut scene = Scene::new(12, 2);
    scene.push_transform(right(1.0));
    scene.push_transform(Affine::scale(2.0));
    scene.fill(&UNIT, Color::BLACK).transform(right(1.0)).transform(right(1.0));
    scene.push_clip(&UNIT).transform(right(4.0));
    scene.pop_transform();
    scene.line([0, 0], [11, 0], Color::BLACK);
    scene.pop();
    scene.point([0, 1], Color::BLACK);
    assert_eq!(drawn(&scene), [".....##..##.", ".#...##....."]);
    assert_eq!(scene.current_transform(), right(1.0));
    scene.clear();
    scene.pop_transform();
    assert!(scene.render().unwrap_err().to_string().contains("no transform pushed"));
}

#[test]
fn the_stack_moves_a_region_fills_seed_and_not_its_region() {
    let mut scene = Scene::new(8, 1);
    scene.push_transform(right(4.0));
    scene.point([0, 0], Color::BLACK);
    scene.flood_fill([1, 0], Color::BLACK.with_opacity(0.5));
    assert_eq!(drawn(&scene), ["....#+++"]);
}

#[test]
fn an_appended_scene_draws_what_it_draws_under_that_transform() {
    for seed in 0..20 {
        let mut part = Generator::new(Rng::with_seed(seed), [30, 20], Features::Everything).scene(2);
        part.set_background(Color::TRANSPARENT);
        let mut whole = Scene::new(30, 20);
        whole.fill(&UNIT, Color::BLACK).transform(right(-9.0));
        whole.append(&part, Affine::scale(0.5));
        assert_eq!(whole.draw_count(), part.draw_count() + 1);
        let expected =
            isopix::Renderer::cpu().render(&part, &RenderOptions::new().transform(Affine::scale(0.5)));
        assert_same_pixels(&format!("append-{seed}"), &expected.unwrap(), &whole.render().unwrap());
    }
}

#[test]
fn an_appended_scene_keeps_its_background_and_its_regions() {
    let mut part = Scene::new(3, 1);
    part.set_background(Color::WHITE.with_opacity(0.5));
    part.point([1, 0], Color::BLACK);
    part.flood_fill([0, 0], Color::BLACK);
    let mut pair = Scene::new(9, 1);
    pair.append(&part, right(0.0));
    pair.flood_fill([2, 0], Color::BLACK);
    pair.append(&part, right(4.0));
    let mut whole = Scene::new(9, 1);
    whole.push_transform(right(1.0));
    whole.append(&pair, right(1.0));
    assert_eq!(drawn(&whole), ["..###.##+"]);
}

#[test]
fn an_appended_scenes_mistakes_are_reported() {
    let (mut part, mut whole) = (Scene::new(1, 1), Scene::new(1, 1));
    part.fill(&UNIT, Color::BLACK).opacity(f64::NAN);
    whole.fill(&UNIT, Color::BLACK);
    whole.append(&part, Affine::IDENTITY);
    assert_eq!(whole.render().unwrap_err().to_string(), "draw 1: the opacity is not a number");
    part.push_layer(1.0, BlendMode::Normal);
    whole.append(&part, Affine::IDENTITY);
    assert!(whole.render().unwrap_err().to_string().contains("still open"));
}

#[test]
fn effects_follow_the_stack_and_appending() {
    let mut part = Scene::new(12, 2);
    part.push_transform(right(1.0));
    part.push_effect(Effect::drop_shadow((2.0, 0.0), 0.0, Color::BLACK.with_opacity(0.5)));
    part.push_transform(right(1.0));
    part.fill(&UNIT, Color::BLACK);
    part.pop_transform();
    part.pop();
    assert_eq!(drawn(&part)[0], "..#.+.......");
    let mut whole = Scene::new(12, 2);
    whole.append(&part, Affine::scale(2.0));
    assert_eq!(drawn(&whole), ["....##..++.."; 2]);

    part.push_effect(Effect::blur(1.0));
    part.fill(&UNIT, Color::BLACK).opacity(f64::NAN);
    part.fill(&UNIT, Color::BLACK);
    part.pop();
    whole.append(&part, Affine::IDENTITY);
    assert!(whole.render().unwrap_err().to_string().starts_with("draw 5: "));
    for _ in 0..100 {
        let inner = std::mem::replace(&mut part, Scene::new(1, 1));
        part.push_effect(Effect::new());
        part.append(&inner, Affine::IDENTITY);
        part.pop();
    }
    assert!(part.render().unwrap_err().to_string().contains("nested more than 32 deep"));
}
