//! Effects that are wrong, or that would cost too much.

use isopix::effect::{Input, Kernel, Noise, Primitive};
use isopix::kurbo::{Rect, Vec2};
use isopix::{Color, Effect, Error, Limit, Limits, RenderOptions, Renderer, Scene};

use super::{effect_of, scene_with};
use crate::backends::{count_inked, render_everywhere};

fn square(effect: Effect) -> Scene {
    scene_with([32, 32], effect, |scene| _ = scene.fill(&Rect::new(8.0, 8.0, 24.0, 24.0), Color::WHITE))
}

fn limit_of(scene: &Scene, options: &RenderOptions) -> Limit {
    match Renderer::cpu().render(scene, options) {
        Err(Error::LimitExceeded { limit, .. }) => limit,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_wrong_effect_is_an_error_that_names_the_fault() {
    let foreign = Effect::blur(1.0).add(Primitive::Flood(Color::BLACK));
    for (effect, fault) in [
        (Effect::blur(f64::NAN), "not finite"),
        (Effect::blur(-1.0), "negative"),
        (effect_of(Primitive::Tile(foreign)), "another effect"),
        (
            effect_of(Primitive::Convolve { input: Input::SOURCE, kernel: Kernel::new(2, [1.0; 3]) }),
            "whole rows",
        ),
    ] {
        let error = square(effect).render().unwrap_err().to_string();
        assert!(error.starts_with("draw 0") && error.contains(fault), "{error}");
    }
    let mut open = Scene::new(4, 4);
    open.push_effect(Effect::new());
    assert!(open.render().unwrap_err().to_string().contains("still open"));
}

#[test]
fn vast_lengths_cost_no_more_than_what_is_seen() {
    let input = Input::SOURCE;
    for vast in [1e5, 1e12, 1e250] {
        let lengths = Vec2::new(vast, vast);
        let mut flood = Effect::new();
        let color = flood.add(Primitive::Flood(Color::BLACK));
        flood.set_region(color, Rect::new(-vast, -vast, vast, vast));
        flood.add(Primitive::Blur { input: color, sigma: lengths / 100.0 });
        for (effect, inked) in [
            (flood, 32 * 32),
            (Effect::blur(vast), 0),
            (effect_of(Primitive::Erode { input, radius: Vec2::new(vast, 0.0) }), 0),
            (effect_of(Primitive::Offset { input, offset: lengths }), 0),
        ] {
            assert_eq!(
                count_inked(&render_everywhere("effect-vast", &square(effect), &RenderOptions::new())),
                inked
            );
        }
    }
}

#[test]
fn too_much_work_is_refused_before_it_starts() {
    let convolve = |side: usize| Primitive::Convolve {
        input: Input::SOURCE,
        kernel: Kernel::new(side, vec![0.1; side * side]),
    };
    assert_eq!(limit_of(&square(effect_of(convolve(65))), &RenderOptions::new()), Limit::KernelWeights);

    let mut heavy = Effect::new();
    let all = (0..60).map(|_| heavy.add(convolve(64))).collect();
    heavy.add(Primitive::Merge(all));
    assert_eq!(limit_of(&square(heavy), &RenderOptions::new().zoom(100.0)), Limit::EffectWork);

    let mut limits = Limits::default();
    limits.effect_work = 10;
    let noise = square(effect_of(Primitive::Turbulence(Noise::new((0.1, 0.1)))));
    assert_eq!(limit_of(&noise, &RenderOptions::new().zoom(40.0).limits(limits)), Limit::EffectWork);
}

/// Each level reads the one inside it on two grids.
#[test]
fn nesting_that_doubles_at_each_level_is_refused() {
    let mut twice = Effect::new();
    let far = twice.add(Primitive::Offset { input: Input::SOURCE, offset: Vec2::new(300.0, 0.0) });
    twice.add(Primitive::Merge(vec![far, Input::SOURCE]));
    let nest = |depth: usize| {
        let mut scene = Scene::new(8, 8);
        (0..depth).for_each(|_| _ = scene.push_effect(twice.clone()));
        (0..depth).for_each(|_| scene.pop());
        scene
    };
    assert_eq!(limit_of(&nest(30), &RenderOptions::new()), Limit::EffectSteps);
    assert!(nest(100_000).render().unwrap_err().to_string().contains("nested more than 32"));
}
