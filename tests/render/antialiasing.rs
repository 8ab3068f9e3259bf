//! What each mode and filter must give.

use fastrand::Rng;
use isopix::kurbo::{Affine, Circle, Line, Point, Rect, Vec2};
use isopix::{Antialias, BlendMode, Color, Error, Filter, Gradient, Renderer, Scene, Stroke};

use crate::backends::{SSAA_MODES, channel, mode, places, render_everywhere};

/// The part of a polygon where `inside` is not negative.
fn cut(polygon: &[Point], inside: impl Fn(Point) -> f64) -> Vec<Point> {
    let mut kept = Vec::new();
    for (index, &from) in polygon.iter().enumerate() {
        let to = polygon[(index + 1) % polygon.len()];
        if inside(from) >= 0.0 {
            kept.push(from);
        }
        if (inside(from) >= 0.0) != (inside(to) >= 0.0) {
            kept.push(from.lerp(to, inside(from) / (inside(from) - inside(to))));
        }
    }
    kept
}

fn area_in_pixel(polygon: &[Point], x: f64, y: f64) -> f64 {
    let column = cut(&cut(polygon, |p| p.x - x), |p| x + 1.0 - p.x);
    let part = cut(&cut(&column, |p| p.y - y), |p| y + 1.0 - p.y);
    let twice: f64 =
        (0..part.len()).map(|i| part[i].to_vec2().cross(part[(i + 1) % part.len()].to_vec2())).sum();
    twice.abs() / 2.0
}

#[test]
fn area_is_within_two_levels_of_the_exact_area() {
    let mut rng = Rng::with_seed(1);
    for case in 0..80 {
        // Vertices in order of angle about a centre make a simple polygon.
        let (count, reach) = (rng.u32(4..40), [1.5, 12.0, 12.0, 3000.0][case % 4]);
        let centre = Point::new(rng.f64() * 20.0, rng.f64() * 20.0);
        let polygon: Vec<Point> = (0..count)
            .map(|i| (f64::from(i) + rng.f64() * 0.8) / f64::from(count) * std::f64::consts::TAU)
            .collect::<Vec<_>>()
            .into_iter()
            .map(|angle| centre + Vec2::from_angle(angle) * (0.5 + reach * rng.f64().powi(3)))
            .map(|vertex| ((vertex.to_vec2() * 256.0).round() / 256.0).to_point())
            .collect();
        let mut scene = Scene::new(20, 20);
        scene.fill_polygon(polygon.iter().copied(), Color::BLACK).rule(isopix::FillRule::ALL[case / 4 % 2]);
        let image = render_everywhere(&format!("area-{case}"), &scene, &mode(Antialias::Area));
        for (x, y) in places(&image) {
            let exact = 255.0 * area_in_pixel(&polygon, x.into(), y.into());
            assert!(
                (f64::from(image.pixel(x, y)[3]) - exact).abs() <= 2.0,
                "case {case}, ({x}, {y}): {exact}"
            );
        }
    }
}

#[test]
fn a_flat_color_stays_flat_under_every_filter() {
    let color = Color::rgba(201, 77, 3, 143);
    let mut scene = Scene::new(35, 19);
    scene.fill_polygon([(0.0, 0.0), (35.0, 0.0), (0.0, 19.0)], color);
    scene.fill_polygon([(35.0, 19.0), (35.0, 0.0), (0.0, 19.0)], color);
    for antialias in SSAA_MODES {
        for (index, &filter) in Filter::ALL.iter().enumerate() {
            let options = mode(antialias).filter(filter).linear_light(index % 2 == 0);
            let image = render_everywhere("flat", &scene, &options);
            assert!(image.pixels().iter().all(|&pixel| pixel == color.premultiplied()), "{options:?}");
        }
    }
}

#[test]
fn filters_weigh_a_step_by_their_tables() {
    let mut scene = Scene::new(4, 3);
    scene.fill(&Rect::new(0.0, 0.0, 2.0, 3.0), Color::BLACK);
    let row = |options| channel(&render_everywhere("step", &scene, &options), 3)[..4].to_vec();
    let ssaa2 = mode(Antialias::Ssaa2);
    assert_eq!(row(ssaa2.clone()), [255, 255, 0, 0]);
    assert_eq!(row(ssaa2.clone().filter(Filter::Overlap)), [255, 191, 64, 0]);
    assert_eq!(row(ssaa2.clone().filter(Filter::Weighted)), [255, 213, 43, 0]);
    // Only the sample beyond the pixel's right border counts.
    let one_sided = [[0; 4], [0, 0, 0, 1], [0; 4], [0; 4]];
    assert_eq!(row(ssaa2.filter_weights(one_sided.as_flattened())), [255, 0, 0, 0]);
}

#[test]
fn half_white_over_black_is_188_in_linear_light() {
    let mut scene = Scene::new(1, 1);
    scene.set_background(Color::BLACK);
    scene.fill(&Rect::new(0.0, 0.0, 0.5, 1.0), Color::WHITE);
    for antialias in SSAA_MODES {
        for (linear_light, grey) in [(false, 128), (true, 188)] {
            let image = render_everywhere("light", &scene, &mode(antialias).linear_light(linear_light));
            assert_eq!(image.pixel(0, 0), [grey, grey, grey, 255]);
        }
    }
}

#[test]
fn options_that_cannot_work_are_refused() {
    let ssaa4 = || mode(Antialias::Ssaa4);
    for (options, cause) in [
        (mode(Antialias::Area).filter(Filter::Cone), "needs samples"),
        (mode(Antialias::None).linear_light(true), "needs samples"),
        (ssaa4().filter_weights([1; 9]), "even side"),
        (ssaa4().filter_weights([0; 16]), "sum to 0"),
        (ssaa4().filter_weights([5000; 4]), "over 4095"),
        (ssaa4().region(2, 2, 7, 1), "leaves the 8×8 image"),
        (ssaa4().region(2, 2, 0, 1), "is empty"),
        (ssaa4().zoom(f64::NAN), "zoom"),
    ] {
        let error = Renderer::cpu().render(&Scene::new(8, 8), &options).unwrap_err();
        assert!(matches!(error, Error::InvalidOptions(_)) && error.to_string().contains(cause), "{error}");
    }
}

/// Level lines 0.15 pixel wide, each at another height within its pixel.
fn thin_lines(stroke: &Stroke, is_hard_edged: bool) -> Scene {
    let mut scene = Scene::new(8, 60);
    for line in 0..20 {
        let y = 1.0 + 3.0 * f64::from(line) + f64::from(line) / 20.0;
        scene.stroke(&Line::new((0.0, y), (8.0, y)), stroke, Color::BLACK).hard_edged(is_hard_edged);
    }
    scene
}

#[test]
fn a_thin_stroke_that_stays_visible_keeps_its_ink_wherever_it_lies() {
    let stroke = Stroke::new(0.15).stay_visible(true);
    for (antialias, is_hard_edged) in
        [(Antialias::Ssaa2, false), (Antialias::Ssaa4, false), (Antialias::Ssaa8, true)]
    {
        let image = render_everywhere("thin-strokes", &thin_lines(&stroke, is_hard_edged), &mode(antialias));
        for line in 0..20 {
            let ink: u8 = (0..3).map(|row| image.pixel(4, 3 * line + row)[3]).sum();
            assert!(ink.abs_diff(38) <= 1, "line {line} has {ink} in {antialias}");
        }
    }
}

#[test]
fn other_strokes_and_other_modes_are_sampled_as_they_are() {
    let [plain, kept] = [false, true].map(|stays| thin_lines(&Stroke::new(0.15).stay_visible(stays), false));
    let image = render_everywhere("lost-strokes", &plain, &mode(Antialias::Ssaa4));
    assert!((0..20).any(|line| (0..3).all(|row| image.pixel(4, 3 * line + row)[3] == 0)));
    for antialias in [Antialias::None, Antialias::Area, Antialias::Ssaa8] {
        let [plain, kept] = [&plain, &kept].map(|it| render_everywhere("unwidened", it, &mode(antialias)));
        assert_eq!(plain, kept, "{antialias}");
    }
}

#[test]
fn thin_strokes_of_every_kind_give_the_same_bytes_everywhere() {
    let (mut rng, mut scene) = (Rng::with_seed(7), Scene::new(48, 48));
    for draw in 0..60 {
        let circle = Circle::new((48.0 * rng.f64(), 48.0 * rng.f64()), 30.0 * rng.f64());
        let stroke = Stroke::new(0.3 * rng.f64()).dashes([3.0, f64::from(draw % 2)], 0.0).stay_visible(true);
        let paint = Gradient::linear((0.0, 0.0), (48.0, 0.0)).stop(0.0, Color::WHITE).stop(1.0, Color::BLACK);
        let blend = if draw % 5 == 0 { BlendMode::Multiply } else { BlendMode::Normal };
        scene
            .stroke(&circle, stroke, paint)
            .transform(Affine::scale_non_uniform(1.0, rng.f64()))
            .blend(blend);
    }
    for antialias in SSAA_MODES {
        let image = render_everywhere("thin-circles", &scene, &mode(antialias));
        assert!(channel(&image, 3).iter().any(|alpha| *alpha > 0));
    }
}
