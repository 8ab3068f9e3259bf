//! Random effects give the same bytes on every back end, however the frame is cut up.

use fastrand::Rng;
use isopix::effect::{Input, Primitive};
use isopix::kurbo::{Circle, Rect};
use isopix::{Antialias, BlendMode, Color, Effect, Filter, Pixmap, RenderOptions, Renderer, Scene};
use test_scenes::KINDS;
use test_scenes::{Features, Generator};

use super::scene_with;
use crate::backends::{count_inked, mode, places, render_everywhere, tuned_renderers};
use crate::parity::seeds;

/// A few draws in one effect, so that nothing hides it.
fn lone_effect(seed: u64, kind: u32, size: [u32; 2]) -> Scene {
    let mut generator =
        Generator::new(Rng::with_seed(seed * 100 + u64::from(kind)), size, Features::Everything);
    let mut scene = Scene::new(size[0], size[1]);
    generator.push_effect(&mut scene, kind);
    generator.add_items(&mut scene, 4, 0);
    scene.pop();
    scene
}

#[test]
fn every_primitive() {
    for kind in 0..KINDS {
        let is_inked = |seed: &u64| {
            let scene = lone_effect(*seed, kind, [41, 27]);
            count_inked(&render_everywhere(&format!("effect-{kind}-{seed}"), &scene, &RenderOptions::new()))
                > 0
        };
        // Someone who runs a single seed is after one failure, and that scene may well be blank.
        let least = seeds(12).count().min(12) / 4;
        assert!(seeds(12).filter(is_inked).count() >= least, "too few scenes show primitive {kind}");
    }
}

#[test]
fn every_blend_mode() {
    let mut generator = Generator::new(Rng::with_seed(2), [1, 1], Features::Everything);
    let mut noise = || Pixmap::from_fn(48, 32, |_, _| generator.color());
    let (canvas, mut below) = (Rect::new(0.0, 0.0, 48.0, 32.0), Scene::new(48, 32));
    below.draw_image(noise(), canvas);
    for &mode in BlendMode::CSS {
        let mut effect = Effect::new();
        let backdrop = effect.add(Primitive::Image(below.clone().into()));
        effect.add(Primitive::Blend { source: Input::SOURCE, backdrop, mode });
        let scene = scene_with([48, 32], effect, |scene| _ = scene.draw_image(noise(), canvas));
        render_everywhere(&format!("effect-{mode}"), &scene, &RenderOptions::new());
    }
}

#[test]
fn effects_among_layers_and_patterns_in_every_mode() {
    for seed in seeds(18) {
        let scene = Generator::new(Rng::with_seed(seed), [37, 30], Features::Effects).scene(2);
        let antialias = Antialias::ALL[seed as usize % Antialias::ALL.len()];
        let filter = if antialias == Antialias::Ssaa2 { Filter::Gaussian } else { Filter::Box };
        render_everywhere(&format!("effects-{seed}"), &scene, &mode(antialias).filter(filter));
    }
}

#[test]
fn a_region_is_a_crop_of_the_whole() {
    for (seed, kind) in seeds(3).flat_map(|seed| (0..KINDS).map(move |kind| (seed, kind))) {
        let (scene, mut rng) =
            (lone_effect(seed + 50, kind, [60, 45]), Rng::with_seed(seed + u64::from(kind)));
        let options = mode(Antialias::Ssaa2).filter(Filter::Cone);
        let whole = Renderer::cpu().render(&scene, &options).unwrap();
        let (left, top) = (rng.u32(..59), rng.u32(..44));
        let options = options.region(left, top, rng.u32(1..=60 - left), rng.u32(1..=45 - top));
        let part = render_everywhere(&format!("effect-region-{kind}-{seed}"), &scene, &options);
        assert!(
            places(&part).all(|(x, y)| part.pixel(x, y) == whole.pixel(left + x, top + y)),
            "{kind}, {seed}"
        );
    }
}

/// It is large enough for threads to share its rows, and for the smallest budget to cut it into windows.
#[test]
fn strips_and_windows_hold_the_same_pixels() {
    let scene =
        scene_with([330, 200], Effect::drop_shadow((9.0, 14.0), 6.0, Color::rgb(0, 0, 90)), |scene| {
            scene.fill(&Circle::new((60.0, 20.0), 15.0), Color::rgb(0, 200, 0));
            scene.push_effect(Effect::blur(2.0));
            scene.fill(&Circle::new((200.0, 160.0), 120.0), Color::rgba(250, 90, 0, 200));
            scene.pop();
        });
    let options = mode(Antialias::Ssaa2);
    let whole = render_everywhere("effect-windows", &scene, &options);
    for (name, renderer) in tuned_renderers().iter_mut() {
        let mut joined = Vec::new();
        let take = |strip: &Pixmap| {
            joined.extend_from_slice(strip.as_bytes());
            isopix::Result::<()>::Ok(())
        };
        renderer.render_strips(&scene, &options, 23, take).unwrap();
        assert!(joined == whole.as_bytes(), "{name}");
    }
}
