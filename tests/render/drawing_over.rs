//! Drawing over pixels that the caller has, and in other formats.

use fastrand::Rng;
use isopix::kurbo::{Affine, Rect};
use isopix::{Antialias, Color, Filter, ImagePaint, PixelFormat, Pixmap, RenderOptions, Renderer, Scene};
use test_scenes::{Features, Generator};

use crate::backends::{assert_same_pixels, mode, tuned_renderers};
use crate::parity::seeds;

pub fn noise(seed: u64, width: u32, height: u32) -> Pixmap {
    let mut generator = Generator::new(Rng::with_seed(seed), [1, 1], Features::Everything);
    Pixmap::from_fn(width, height, |_, _| generator.color())
}

#[test]
fn drawing_over_pixels_equals_a_scene_that_starts_with_them() {
    for seed in seeds(12) {
        let scene = Generator::new(Rng::with_seed(seed), [37, 29], Features::Everything).scene(2);
        let (under, mut both) = (noise(seed, 30, 20), Scene::new(37, 29));
        let image = ImagePaint::new(under.clone()).smooth(false).transform(Affine::translate((5.0, 3.0)));
        both.fill(&Rect::new(0.0, 0.0, 37.0, 29.0), image);
        both.append(&scene, Affine::IDENTITY);
        let options = mode(Antialias::ALL[seed as usize % Antialias::ALL.len()]).region(5, 3, 30, 20);
        let expected = Renderer::reference().render(&both, &options).unwrap();
        let mut reference = ("reference".to_owned(), Renderer::reference());
        for (name, renderer) in tuned_renderers().iter_mut().chain([&mut reference]) {
            let mut actual = under.clone();
            renderer.render_over(&scene, &options, &mut actual).unwrap();
            assert_same_pixels(&format!("over-{seed}-{name}"), &expected, &actual);
        }
    }
}

#[test]
fn every_format_is_read_and_written_between_strides() {
    let mut scene = Scene::new(3, 2);
    scene.point([1, 1], Color::rgba(255, 0, 0, 128));
    for (format, under, over, alone) in [
        (PixelFormat::Rgba, &[0, 40, 200, 200][..], &[128, 20, 100, 228][..], &[128, 0, 0, 128][..]),
        (PixelFormat::Bgra, &[200, 40, 0, 200], &[100, 20, 128, 228], &[0, 0, 128, 128]),
        (PixelFormat::Alpha, &[200], &[228], &[128]),
    ] {
        let memory = |rest: &[u8], point: &[u8]| [rest, rest, rest, &[7], rest, point, rest].concat();
        let (stride, options) = (3 * format.bytes_per_pixel() + 1, RenderOptions::new());
        for (name, renderer) in tuned_renderers().iter_mut() {
            let mut bytes = memory(under, under);
            renderer.render_over_bytes(&scene, &options, &mut bytes, stride, format).unwrap();
            assert_eq!(bytes, memory(under, over), "{format} on {name}");
            renderer.render_into_as(&scene, &options, &mut bytes, stride, format).unwrap();
            assert_eq!(bytes, memory(&vec![0; alone.len()], alone), "{format} on {name}");
        }
    }
}

#[test]
fn linear_light_keeps_the_pixels_that_nothing_covers() {
    let (under, mut scene) = (noise(1, 64, 64), Scene::new(64, 64));
    scene.point([0, 0], Color::BLACK);
    scene.point([63, 63], Color::BLACK);
    let mut actual = under.clone();
    Renderer::cpu().render_over(&scene, &RenderOptions::new().linear_light(true), &mut actual).unwrap();
    assert!(actual.pixels()[1..4095] == under.pixels()[1..4095] && actual != under);
}

#[test]
fn what_cannot_be_drawn_over_is_refused_untouched() {
    let (mut scene, usual) = (Scene::new(4, 4), RenderOptions::new());
    scene.line([1, 2], [3, 3], Color::BLACK);
    let mut under = Pixmap::new(4, 4);
    under.pixels_mut()[14] = [9, 0, 0, 8];
    let error = |scene: &Scene, options: &RenderOptions| {
        let mut pixmap = under.clone();
        let message = Renderer::cpu().render_over(scene, options, &mut pixmap).unwrap_err().to_string();
        assert_eq!(pixmap, under);
        message
    };
    assert!(error(&scene, &usual).starts_with("pixel (2, 3) has a colour channel greater"));
    assert!(error(&scene, &usual.clone().zoom(2.0)).starts_with("a 8×8 image cannot be drawn over a 4×4"));
    assert!(error(&scene, &usual.clone().filter(Filter::Cone)).contains("would blur"));
    scene.flood_fill([0, 0], Color::BLACK);
    assert!(error(&scene, &usual).starts_with("a region fill cannot see"));
}
