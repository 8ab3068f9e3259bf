//! The shortcuts that all back ends share give the bytes of the long way.

use fastrand::Rng;
use isopix::kurbo::{Affine, BezPath, Circle, Point, Rect};
use isopix::{Antialias, BlendMode, Color, RenderOptions, Renderer, Scene};
use test_scenes::{Features, Generator};

use crate::backends::{assert_same_pixels, mode, render_everywhere};
use crate::parity::seeds;

/// With a fifth vertex, a rectangle is not known for one.
fn rectangle(rect: Rect, is_disguised: bool) -> BezPath {
    let mut path = BezPath::new();
    path.move_to(rect.origin());
    if is_disguised {
        path.line_to((rect.center().x, rect.y0));
    }
    [(rect.x1, rect.y0), (rect.x1, rect.y1), (rect.x0, rect.y1)].into_iter().for_each(|to| path.line_to(to));
    path
}

#[test]
fn a_rectangular_clip_is_like_any_other() {
    for seed in seeds(24) {
        let features =
            [Features::Everything, Features::OpaqueClips, Features::SolidColors][seed as usize % 3];
        let clipped = |is_disguised: bool| {
            let (mut generator, mut scene) =
                (Generator::new(Rng::with_seed(seed), [60, 44], features), Scene::new(60, 44));
            for _ in 0..6 {
                let [left, top, right, bottom] =
                    [(); 4].map(|()| f64::from(generator.rng.i32(-30..90)) / 8.0);
                scene.push_clip(&rectangle(Rect::new(left, top, 60.0 - right, 44.0 - bottom), is_disguised));
                if generator.rng.bool() {
                    scene.fill(&Circle::new(generator.point(), 4.0), generator.color());
                }
                let count = generator.pick(&[0, 1, 1, 3]);
                generator.add_items(&mut scene, count, 1);
                scene.pop();
            }
            scene
        };
        for antialias in [Antialias::Ssaa4, Antialias::Area] {
            let (name, options) = (format!("rectangular-clip-{seed}-{antialias}"), mode(antialias));
            let expected = Renderer::reference().render(&clipped(true), &options).unwrap();
            assert_same_pixels(&name, &expected, &render_everywhere(&name, &clipped(false), &options));
        }
    }
}

#[test]
fn a_contour_in_view_has_the_vertices_of_one_that_leaves_it() {
    let mut rng = Rng::with_seed(1);
    for index in 0..200 {
        let side = [12.0, 60.0, 700.0][index % 3];
        let mut point = || Point::new(rng.f64() * side, rng.f64() * side);
        let mut path = BezPath::new();
        path.move_to(point());
        (0..3).for_each(|_| path.curve_to(point(), point(), point()));
        let draw = |canvas: u32| {
            let mut scene = Scene::new(canvas, canvas);
            scene.fill(&path, Color::BLACK);
            scene.stroke(&path, isopix::Stroke::new(side / 20.0).join(isopix::Join::Round), Color::WHITE);
            let options = mode(Antialias::Area).region(0, 0, side as u32 / 2, side as u32 / 2);
            Renderer::cpu().threads(1).render(&scene, &options).unwrap()
        };
        assert_same_pixels(&format!("in-view-{index}"), &draw(side as u32 / 2), &draw(1000));
    }
}

/// The markers pile up, which the CPU path composites block by block.
#[test]
fn a_marker_that_repeats_is_stroked_like_the_first() {
    let plot = |is_interrupted: bool| {
        let (mut scene, mut rng) = (Scene::new(40, 40), Rng::with_seed(2));
        scene.push_layer(0.9, BlendMode::Normal);
        for _ in 0..150 {
            let [radius, width, zoom] =
                [3.0, 1.0, 1.0].map(|usual| if rng.u32(..9) == 0 { usual * 1.3 } else { usual });
            let place = Affine::scale(zoom).then_translate((rng.f64() * 40.0, rng.f64() * 30.0).into());
            let marker = Circle::new((0.0, 0.0), radius);
            scene.fill(&marker, Color::rgba(rng.u8(..), 90, 200, 80)).transform(place);
            scene.stroke(&marker, width, Color::rgba(0, 0, 0, 90)).transform(place);
            if is_interrupted {
                scene.stroke(&Rect::new(5.0, 5.0, 9.0, 9.0), 1.0, Color::TRANSPARENT);
            }
        }
        scene.pop();
        scene
    };
    for options in [RenderOptions::new(), mode(Antialias::Ssaa8)] {
        let expected = Renderer::reference().render(&plot(true), &options).unwrap();
        assert_same_pixels("markers", &expected, &render_everywhere("markers", &plot(false), &options));
    }
}

/// The GPU first counts windings modulo 16. These reach 16 and 32 inside a tile, and left of it.
#[test]
fn windings_that_are_multiples_of_sixteen_are_inside() {
    for (laps, step) in [(15, 0.3), (16, 0.3), (16, 1.5), (32, 0.1), (32, 0.9)] {
        let mut path = isopix::kurbo::BezPath::new();
        for lap in 0..laps {
            let left = 1.0 + f64::from(lap) * step;
            path.extend(isopix::kurbo::Shape::path_elements(&Rect::new(left, 1.0, 39.0, 7.0), 0.1));
        }
        let mut scene = Scene::new(40, 8);
        scene.fill(&path, Color::BLACK);
        let image = render_everywhere(&format!("laps-{laps}-{step}"), &scene, &RenderOptions::new());
        assert_eq!(crate::backends::count_inked(&image), 38 * 6);
    }
}
