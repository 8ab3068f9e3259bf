//! What counts against the limits on work.

use isopix::kurbo::{Circle, Line, Rect};
use isopix::{BlendMode, Color, Error, Limit, Limits, Pattern, RenderOptions, Renderer, Scene};

use crate::backends::tuned_renderers;

const VEIL: Color = Color::rgba(0, 0, 0, 9);
const SQUARE: Rect = Rect::new(0.0, 0.0, 512.0, 512.0);

fn scene_of(count: u32, mut draw: impl FnMut(&mut Scene, f64)) -> Scene {
    let mut scene = Scene::new(512, 512);
    (0..count).for_each(|index| draw(&mut scene, index.into()));
    scene
}

fn veils(count: u32) -> Scene {
    scene_of(count, |scene, _| _ = scene.fill(&SQUARE, VEIL))
}

/// Options that allow the work of about so many translucent sheets over a scene.
fn allowing(sheets: u64) -> RenderOptions {
    let mut limits = Limits::default();
    limits.draw_work = sheets * 512 * 512;
    RenderOptions::new().limits(limits)
}

fn refusal(scene: &Scene, options: &RenderOptions) -> Option<Limit> {
    match Renderer::cpu().render(scene, options) {
        Ok(_) => None,
        Err(Error::LimitExceeded { limit, .. }) => Some(limit),
        Err(other) => panic!("{other}"),
    }
}

#[test]
fn every_back_end_refuses_overdraw_with_the_same_estimate() {
    assert_eq!(refusal(&veils(18), &allowing(20)), None);
    let expected = Renderer::reference().render(&veils(21), &allowing(20)).unwrap_err().to_string();
    assert!(expected.contains("steps of drawing"), "{expected}");
    for (name, renderer) in tuned_renderers().iter_mut() {
        assert_eq!(renderer.render(&veils(21), &allowing(20)).unwrap_err().to_string(), expected, "{name}");
    }
}

#[test]
fn opaque_shapes_and_thin_ones_are_not_judged_by_their_bounds() {
    let opaque = scene_of(100, |scene, _| _ = scene.fill(&SQUARE, Color::BLACK));
    let diagonal = |index: f64| Line::new((index, -9.0), (512.0 - index, 520.0));
    let thin = scene_of(100, |scene, index| _ = scene.stroke(&diagonal(index), 1.0, VEIL));
    let clipped = scene_of(100, |scene, index| {
        scene.push_clip(&SQUARE.inset(-9.0));
        scene.stroke(&diagonal(index), 1.0, VEIL);
        scene.pop();
    });
    for scene in [opaque, thin, clipped] {
        assert_eq!(refusal(&scene, &allowing(30)), None);
    }
}

#[test]
fn work_counts_wherever_it_is_done() {
    let bow_tie = [(0.0, 0.0), (512.0, 512.0), (512.0, 0.0), (0.0, 512.0)];
    let bow_ties = scene_of(50, |scene, _| _ = scene.fill_polygon(bow_tie, VEIL));
    let layers = scene_of(10, |scene, _| {
        scene.push_layer(1.0, BlendMode::Multiply);
        scene.fill(&SQUARE, Color::WHITE);
        scene.pop();
    });
    let tile = scene_of(1, |scene, _| _ = scene.fill(&SQUARE, Pattern::new(veils(30), SQUARE)));
    let effect = scene_of(1, |scene, _| {
        scene.push_effect(isopix::effect::Effect::blur(1.0));
        (0..30).for_each(|_| _ = scene.fill(&SQUARE, VEIL));
        scene.pop();
    });
    let mut floods = veils(8);
    (0..3).for_each(|_| _ = floods.flood_fill([0, 0], VEIL));
    for (index, scene) in [bow_ties, layers, tile, effect, floods].iter().enumerate() {
        assert_eq!(refusal(scene, &allowing(20)), Some(Limit::DrawWork), "{index}");
    }
}

#[test]
fn enlarging_a_picture_or_taking_a_part_of_it_does_not_get_it_refused() {
    let zoomed = |zoom: u32| {
        allowing(9).size(512 * zoom, 512 * zoom).transform(isopix::kurbo::Affine::scale(zoom.into()))
    };
    for options in [zoomed(2), zoomed(6), zoomed(2000).region(500_000, 0, 1024, 1024)] {
        assert_eq!(refusal(&veils(2), &options), None);
        assert_eq!(refusal(&veils(3), &options), Some(Limit::DrawWork));
    }
}

#[test]
fn a_repeated_clip_counts_against_the_limit_on_segments_each_time() {
    let corners = || (0..100).map(|index| (f64::from(index), f64::from(index % 2 * 99)));
    let clipped = |count| {
        scene_of(count, |scene, _| {
            scene.push_clip(&crate::faults::polyline(corners()));
            scene.fill(&Rect::new(0.0, 0.0, 9.0, 9.0), VEIL);
            scene.pop();
        })
    };
    let mut limits = Limits::default();
    limits.segments = 1000;
    let options = RenderOptions::new().limits(limits);
    assert_eq!([9, 10].map(|count| refusal(&clipped(count), &options)), [None, Some(Limit::Segments)]);
}

#[test]
fn a_vast_pattern_is_an_effect_and_gets_its_taller_strips() {
    let first_strip = |tile_side: f64| {
        let dot = scene_of(1, |scene, _| _ = scene.fill(&Circle::new((4.0, 4.0), 4.0), VEIL));
        let mut scene = Scene::new(4096, 1024);
        scene.fill(&SQUARE, Pattern::new(dot, Rect::new(0.0, 0.0, tile_side, 8.0)));
        let (mut renderer, mut heights) = (Renderer::cpu().threads(1), Vec::new());
        let watch = |strip: &isopix::Pixmap| heights.push(strip.height());
        renderer.write_png_with(&scene, &RenderOptions::new(), std::io::sink(), watch).unwrap();
        heights[0]
    };
    assert!(first_strip(5000.0) > first_strip(8.0));
}
