//! The tuned back ends give the reference's bytes on seeded random scenes.
//!
//! `ISOPIX_SEEDS=from..to` tries other seeds.

use std::ops::Range;

use fastrand::Rng;
use isopix::classic::FillAlgorithm;
use isopix::{Antialias, Color, Filter, Pixmap, RenderOptions, Renderer, Scene};
use test_scenes::{Features, Generator, random_scene};

use crate::backends::{SSAA_MODES, assert_same_pixels, mode, places, render_everywhere, tuned_renderers};

pub fn seeds(usual: u64) -> Range<u64> {
    std::env::var("ISOPIX_SEEDS").map_or(0..usual, |text| {
        let (from, to) = text.split_once("..").expect("ISOPIX_SEEDS is from..to");
        from.parse().unwrap()..to.parse().unwrap()
    })
}

fn every_mode(name: &str, features: Features) {
    for seed in seeds(40) {
        let scene = random_scene(seed, features);
        for &antialias in Antialias::ALL {
            if antialias.samples_per_side() <= 4 || seed % 4 == 0 {
                render_everywhere(&format!("{name}-{seed}-{antialias}"), &scene, &mode(antialias));
            }
        }
    }
}

#[test]
fn solid_colors_in_every_mode() {
    every_mode("solid", Features::SolidColors);
}

#[test]
fn paints_and_layers_in_every_mode() {
    every_mode("everything", Features::Everything);
}

#[test]
fn opaque_clips_in_every_mode() {
    every_mode("clips", Features::OpaqueClips);
}

/// Each filter and a lopsided table, on each grid, with and without linear light.
fn filtered_options(rng: &mut Rng) -> Vec<RenderOptions> {
    let mut all = Vec::new();
    for antialias in SSAA_MODES {
        for linear_light in [false, true] {
            let options = mode(antialias).linear_light(linear_light);
            all.extend(Filter::ALL.iter().map(|&filter| options.clone().filter(filter)));
            let side = 2 * rng.usize(1..12);
            all.push(options.filter_weights((0..side * side).map(|_| rng.u16(1..4096)).collect::<Vec<_>>()));
        }
    }
    all
}

#[test]
fn every_filter_on_every_grid() {
    for seed in seeds(1) {
        let mut rng = Rng::with_seed(seed);
        for (index, options) in filtered_options(&mut rng).iter().enumerate() {
            let size = [rng.u32(1..40), rng.u32(1..24)];
            let scene = Generator::new(rng.fork(), size, Features::Everything).scene(1);
            render_everywhere(&format!("filter-{seed}-{index}"), &scene, options);
        }
    }
}

#[test]
fn a_region_is_a_crop_of_the_whole() {
    let mut rng = Rng::with_seed(1);
    let mut all: Vec<_> = filtered_options(&mut rng).into_iter().step_by(5).collect();
    all.extend(Antialias::ALL.iter().map(|&antialias| mode(antialias)));
    for (index, options) in all.into_iter().enumerate() {
        let scene = Generator::new(rng.fork(), [47, 41], Features::Everything).scene(1);
        let whole = Renderer::reference().render(&scene, &options).unwrap();
        let (left, top) = (rng.u32(..46), rng.u32(..40));
        let options = options.region(left, top, rng.u32(1..=47 - left), rng.u32(1..=41 - top));
        let part = render_everywhere(&format!("region-{index}"), &scene, &options);
        assert!(
            places(&part).all(|(x, y)| part.pixel(x, y) == whole.pixel(left + x, top + y)),
            "{options:?}"
        );
    }
}

#[test]
fn wide_and_tall_canvases() {
    for (seed, size) in (0..).zip([[5000, 3], [3, 3000], [700, 300]]) {
        let scene = Generator::new(Rng::with_seed(seed), size, Features::SolidColors).scene(0);
        for options in
            [mode(Antialias::Area), mode(Antialias::Ssaa4), mode(Antialias::Ssaa2).filter(Filter::Cone)]
        {
            render_everywhere(&format!("canvas-{seed}"), &scene, &options);
        }
    }
}

#[test]
fn deep_layers() {
    let mut generator = Generator::new(Rng::with_seed(3), [20, 12], Features::SolidColors);
    let mut scene = Scene::new(20, 12);
    for depth in 0..300 {
        scene.fill_polygon(generator.polygon(), generator.color());
        scene.push_layer(0.99, isopix::BlendMode::ALL[depth % 16]);
    }
    (0..300).for_each(|_| scene.pop());
    for antialias in [Antialias::Ssaa4, Antialias::Area] {
        render_everywhere("deep-layers", &scene, &mode(antialias));
    }
}

#[test]
fn the_six_fillers_are_interchangeable() {
    for seed in seeds(12) {
        let scene = random_scene(seed, Features::SolidColors);
        let render =
            |algorithm| Renderer::reference().fill_algorithm(algorithm).render(&scene, &RenderOptions::new());
        let expected = render(FillAlgorithm::ActiveEdge).unwrap();
        for &algorithm in FillAlgorithm::ALL {
            assert_same_pixels(&format!("filler-{seed}-{algorithm}"), &expected, &render(algorithm).unwrap());
        }
    }
}

#[test]
fn strips_and_strides_hold_the_same_pixels() {
    let mut scene = Generator::new(Rng::with_seed(5), [37, 50], Features::Everything).scene(2);
    scene.set_background(Color::WHITE);
    let options = RenderOptions::new().filter(Filter::Gaussian);
    let whole = render_everywhere("strips", &scene, &options);
    for (name, renderer) in tuned_renderers().iter_mut() {
        let mut joined = Vec::new();
        let take = |strip: &Pixmap| {
            joined.extend_from_slice(strip.as_bytes());
            isopix::Result::<()>::Ok(())
        };
        renderer.render_strips(&scene, &options, 7, take).unwrap();
        assert!(joined == whole.as_bytes(), "{name}");

        let (row, stride) = (37 * 4, 37 * 4 + 5);
        let mut memory = vec![7; stride * 49 + row];
        renderer.render_into(&scene, &options, &mut memory, stride).unwrap();
        for (written, expected) in memory.chunks(stride).zip(whole.as_bytes().chunks(row)) {
            assert!(&written[..row] == expected && written[row..].iter().all(|&byte| byte == 7), "{name}");
        }
        let error = renderer.render_into(&scene, &options, &mut memory[1..], stride).unwrap_err();
        assert!(error.to_string().contains("the image needs"), "{error}");
    }
}
