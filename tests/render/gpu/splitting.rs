//! Work that has to be split gives the same bytes, within the budget.

use std::sync::Arc;

use fastrand::Rng;
use isopix::gpu::GpuStats;
use isopix::kurbo::{Affine, Rect};
use isopix::{Antialias, BlendMode, Color, FillRule, Filter, ImagePaint, Pattern, Pixmap};
use isopix::{RenderOptions, Renderer, Scene};
use test_scenes::LARGE_SCENES;
use test_scenes::{Features, Generator};

use crate::backends::{assert_same_pixels, mode, shared_gpu};

const MIB: u64 = 1 << 20;

#[track_caller]
fn assert_gives_the_cpus_bytes(name: &str, scene: &Scene, options: &RenderOptions, budget: u64) -> GpuStats {
    let mut renderer = Renderer::on_gpu(shared_gpu().memory_budget(budget));
    let actual = renderer.render(scene, options).unwrap_or_else(|error| panic!("{name}: {error}"));
    assert_same_pixels(name, &Renderer::cpu().render(scene, options).unwrap(), &actual);
    renderer.stats().gpu.clone().unwrap()
}

fn check_large_scenes(fraction: usize, cases: &[(u64, Antialias)]) {
    for large in LARGE_SCENES {
        let scene = (large.build)(large.count / fraction);
        for &(budget, antialias) in cases {
            let name = format!("{}-{antialias}-{budget}", large.name);
            let memory = assert_gives_the_cpus_bytes(&name, &scene, &mode(antialias), budget).memory;
            let has_unsplittable_stack = large.name == "nested-layers" && budget == MIB && fraction == 1;
            assert!(memory <= budget || has_unsplittable_stack, "{name} took {memory} bytes");
        }
    }
}

#[test]
fn large_scenes_in_miniature_keep_to_the_smallest_budget() {
    check_large_scenes(100, &[(MIB, Antialias::Ssaa4), (MIB, Antialias::Area)]);
}

#[test]
#[ignore = "millions of shapes and edges"]
fn large_scenes_at_full_size() {
    check_large_scenes(1, &[(256 * MIB, Antialias::Ssaa4)]);
}

#[test]
#[ignore = "takes minutes on some software adapters"]
fn large_scenes_by_area_and_in_the_smallest_budget() {
    check_large_scenes(1, &[(256 * MIB, Antialias::Area), (MIB, Antialias::Ssaa4), (MIB, Antialias::Area)]);
}

/// Two draws that come in parts, inside a layer and with others before, between and after.
#[test]
fn draws_in_parts_take_their_place_among_others() {
    let mut generator = Generator::new(Rng::with_seed(8), [45, 27], Features::SolidColors);
    let mut scene = generator.scene(0);
    scene.push_layer(0.8, BlendMode::Normal);
    for (rule, hard_edged) in [(FillRule::NonZero, false), (FillRule::EvenOdd, true)] {
        let points: Vec<_> = (0..6000).map(|_| generator.point()).collect();
        scene.fill_polygon(points, Color::rgba(200, 40, 90, 150)).rule(rule).hard_edged(hard_edged);
        scene.fill_polygon(generator.polygon(), Color::rgba(0, 200, 90, 70));
    }
    scene.pop();
    for options in
        [mode(Antialias::Area), mode(Antialias::Ssaa8), mode(Antialias::Ssaa2).filter(Filter::Cone)]
    {
        let in_parts = assert_gives_the_cpus_bytes("parts", &scene, &options, MIB).draws_in_parts;
        assert!(in_parts >= 2, "{in_parts} draws came in parts with {options:?}");
    }
}

#[test]
fn images_and_pattern_tiles_may_be_larger_than_the_budget() {
    let image = Pixmap::from_fn(700, 600, |x, y| Color::rgba(x as u8, y as u8, (x ^ y) as u8, 200));
    let tile = Generator::new(Rng::with_seed(4), [650, 420], Features::Everything).scene(0);
    let (mut scene, canvas) = (Scene::new(60, 60), Rect::new(0.0, 0.0, 60.0, 60.0));
    let far_corner = Affine::translate((-620.0, -400.0));
    scene
        .fill(&canvas, Pattern::new(Arc::new(tile), Rect::new(0.0, 0.0, 650.0, 420.0)).transform(far_corner));
    scene.fill(&canvas, ImagePaint::new(Arc::new(image)).repeat(true).transform(far_corner));
    assert_gives_the_cpus_bytes("large-textures", &scene, &RenderOptions::new(), MIB);
}

#[test]
#[ignore = "a million pixels a side"]
fn the_longest_sides_are_drawn_to_their_ends() {
    for (seed, size) in (0..).zip([[isopix::Limits::SIDE, 3], [3, isopix::Limits::SIDE]]) {
        let scene = Generator::new(Rng::with_seed(seed), size, Features::Everything).scene(0);
        for antialias in [Antialias::Ssaa4, Antialias::Area] {
            assert_gives_the_cpus_bytes("longest-side", &scene, &mode(antialias), 256 * MIB);
        }
    }
}

fn batches(scene: &Scene, options: &RenderOptions) -> usize {
    let mut renderer = Renderer::on_gpu(shared_gpu());
    let actual = renderer.render(scene, options).unwrap();
    assert_same_pixels("batches", &Renderer::cpu().render(scene, options).unwrap(), &actual);
    renderer.stats().gpu.as_ref().unwrap().batches
}

#[test]
fn a_large_filter_counts_in_the_work_of_a_submission() {
    let scene = Generator::new(Rng::with_seed(2), [192, 160], Features::SolidColors).scene(0);
    let options = mode(Antialias::Ssaa2);
    assert_eq!(batches(&scene, &options.clone().filter(Filter::Cone)), 1);
    assert_eq!(batches(&scene, &options.filter_weights([1; 48 * 48])), 2);
}

/// Too many for one batch, and small enough for each half of the canvas to get half of them.
#[test]
fn many_small_shapes_are_shared_out_between_windows() {
    let (mut rng, mut scene) = (Rng::with_seed(3), Scene::new(128, 128));
    for _ in 0..14_000 {
        let (x, y) = (rng.f64() * 128.0, rng.f64() * 128.0);
        scene.fill_polygon([(x, y), (x + 3.0, y + 1.0), (x, y + 2.0)], Color::rgba(rng.u8(..), 0, 90, 200));
    }
    assert_eq!(batches(&scene, &RenderOptions::new()), 2);
}
