//! Paints, clips, masks and blend modes against their definitions.

use fastrand::Rng;
use isopix::kurbo::{Affine, Circle, Point, Rect};
use isopix::{
    Antialias, BlendMode, Color, Gradient, ImagePaint, ImageQuality, MaskKind, Paint, Pattern, Pixmap,
    RenderOptions, Scene, Spread,
};

use crate::backends::{SSAA_MODES, art, channel, mode, places, render_everywhere};

const EVERYWHERE: Rect = Rect::new(-1e4, -1e4, 1e4, 1e4);

fn painted(width: u32, height: u32, paint: impl Into<Paint>) -> Pixmap {
    let mut scene = Scene::new(width, height);
    scene.fill(&EVERYWHERE, paint);
    render_everywhere("painted", &scene, &RenderOptions::new())
}

fn black_to_white(gradient: Gradient) -> Gradient {
    gradient.stop(0.0, Color::BLACK).stop(1.0, Color::WHITE)
}

#[test]
fn a_linear_gradient_spreads_three_ways() {
    for (spread, offsets) in [
        (Spread::Pad, [0.0, 0.0, 0.25, 0.75, 1.0, 1.0]),
        (Spread::Repeat, [0.25, 0.75, 0.25, 0.75, 0.25, 0.75]),
        (Spread::Reflect, [0.75, 0.25, 0.25, 0.75, 0.75, 0.25]),
    ] {
        let image =
            painted(600, 1, black_to_white(Gradient::linear((200.0, 0.0), (400.0, 0.0))).spread(spread));
        for (x, offset) in (50..).step_by(100).zip(offsets) {
            assert!((f64::from(image.pixel(x, 0)[0]) - 255.0 * offset).abs() <= 1.5, "{spread} at {x}");
        }
    }
}

#[test]
fn a_sweep_gradient_follows_the_angle() {
    use std::f64::consts::TAU;
    let center = Point::new(40.2, 29.7);
    for (start, end) in [(0.0, TAU), (-1.0, 2.0), (2.0, 0.5), (7.0, 7.2)] {
        for spread in [Spread::Pad, Spread::Reflect] {
            let image = painted(90, 70, black_to_white(Gradient::sweep(center, start, end)).spread(spread));
            for (x, y) in places(&image) {
                let angle = (Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5) - center).atan2();
                let laps = ((angle - start) * (end - start).signum()).rem_euclid(TAU) / (end - start).abs();
                let offset =
                    if spread == Spread::Pad { laps.min(1.0) } else { 1.0 - (laps % 2.0 - 1.0).abs() };
                // A ramp has two steps to each pixel of the longest arc.
                let allowed = 1.0 + 1.5 / (end - start).abs();
                let error = f64::from(image.pixel(x, y)[0]) - 255.0 * offset;
                assert!(error.abs() <= allowed, "{start} to {end}, {spread}, at ({x}, {y}): {error}");
            }
        }
    }
}

#[test]
fn an_image_reflects() {
    let ramp = Pixmap::from_fn(3, 1, |x, _| Color::rgb(100 * x as u8, 0, 0));
    for &quality in ImageQuality::ALL {
        let paint = ImagePaint::new(ramp.clone()).quality(quality).spread(Spread::Reflect);
        let image = painted(11, 1, paint.transform(Affine::translate((4.0, 0.0))));
        assert_eq!(channel(&image, 0), [200, 200, 100, 0, 0, 100, 200, 200, 100, 0, 0], "{quality}");
    }
}

#[test]
fn a_bicubic_image_follows_the_catmull_rom_spline() {
    let mut rng = Rng::with_seed(4);
    let source = Pixmap::from_fn(6, 5, |_, _| Color::rgba(rng.u8(..), 255, 0, rng.u8(..)));
    let paint = ImagePaint::new(source.clone()).quality(ImageQuality::Bicubic);
    let image = painted(64, 56, paint.transform(Affine::scale(8.0).then_translate((8.0, 8.0).into())));
    let spline = |distance: f64| match distance.abs() {
        d @ ..1.0 => (1.5 * d - 2.5) * d * d + 1.0,
        d @ ..2.0 => ((-0.5 * d + 2.5) * d - 4.0) * d + 2.0,
        _ => 0.0,
    };
    for (x, y) in places(&image) {
        let [u, v] = [x, y].map(|pixel| (f64::from(pixel) + 0.5) / 8.0 - 1.5);
        let exact = |c: usize| -> f64 {
            let texels = (-4..10).flat_map(|i| (-4..9).map(move |j| (i, j)));
            let share = |(i, j): (i32, i32)| {
                let texel = source.pixel(i.clamp(0, 5) as u32, j.clamp(0, 4) as u32);
                f64::from(texel[c]) * spline(u - f64::from(i)) * spline(v - f64::from(j))
            };
            texels.map(share).sum()
        };
        for c in 0..4 {
            let expected = exact(c).clamp(0.0, exact(3).clamp(0.0, 255.0));
            assert!((f64::from(image.pixel(x, y)[c]) - expected).abs() < 1.0, "channel {c} at ({x}, {y})");
        }
    }
}

/// The largest offset whose circle passes through the point and has a radius that is not negative.
fn radial_offset(from: Circle, to: Circle, point: Point) -> Option<f64> {
    let (axis, growth, arm) = (to.center - from.center, to.radius - from.radius, point - from.center);
    let a = axis.hypot2() - growth * growth;
    let (b, c) = (arm.dot(axis) + from.radius * growth, arm.hypot2() - from.radius * from.radius);
    let root = (b * b - a * c).sqrt();
    let roots = if a == 0.0 { [c / (2.0 * b); 2] } else { [(b + root) / a, (b - root) / a] };
    roots.into_iter().filter(|t| from.radius + t * growth >= 0.0).reduce(f64::max)
}

#[test]
fn radial_gradients_of_every_kind_follow_their_circles() {
    let circle = |x: f64, radius: f64| Circle::new((x, 40.0), radius);
    for (from, to) in [
        (circle(40.0, 0.0), circle(40.0, 38.0)),
        (circle(25.0, 3.0), circle(40.0, 38.0)),
        (circle(40.0, 38.0), circle(25.0, 3.0)),
        (circle(15.0, 4.0), circle(60.0, 19.0)),
        (circle(60.0, 19.0), circle(15.0, 4.0)),
        (circle(15.0, 11.0), circle(60.0, 11.0)),
        (circle(10.0, 0.0), circle(40.0, 30.0)),
        (circle(40.0, 30.0), circle(10.0, 0.0)),
    ] {
        let image = painted(80, 80, black_to_white(Gradient::two_point_radial(from, to)));
        let is_wrong = |&(x, y): &(u32, u32)| {
            let [grey, _, _, alpha] = image.pixel(x, y);
            match radial_offset(from, to, Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5)) {
                Some(offset) => {
                    alpha != 255 || (f64::from(grey) - 255.0 * offset.clamp(0.0, 1.0)).abs() > 3.0
                }
                None => alpha != 0,
            }
        };
        // Circles that touch are moved a hair apart, which shifts the edge of the painted half plane.
        let allowed = if from.radius + to.radius == 30.0 { 20 } else { 0 };
        assert!(places(&image).filter(is_wrong).count() <= allowed, "{from:?} to {to:?}");
    }
}

#[test]
fn an_image_at_its_own_size_is_copied() {
    let mut rng = Rng::with_seed(1);
    let pixmap = Pixmap::from_fn(23, 9, |_, _| Color::rgba(rng.u8(..), rng.u8(..), rng.u8(..), rng.u8(..)));
    for smooth in [false, true] {
        assert_eq!(painted(23, 9, ImagePaint::new(pixmap.clone()).smooth(smooth)), pixmap);
    }
}

#[test]
fn an_enlarged_image_is_interpolated_or_blocky() {
    let pair = Pixmap::from_fn(2, 1, |x, _| if x == 0 { Color::BLACK } else { Color::WHITE });
    let image = ImagePaint::new(pair).transform(Affine::scale(2.0));
    assert_eq!(channel(&painted(5, 1, image.clone()), 0), [0, 64, 191, 255, 255]);
    assert_eq!(channel(&painted(5, 1, image.smooth(false).repeat(true)), 0), [0, 0, 255, 255, 0]);
}

#[test]
fn a_reduced_checkerboard_does_not_shimmer() {
    let board = Pixmap::from_fn(200, 200, |x, y| if (x + y) % 2 == 0 { Color::BLACK } else { Color::WHITE });
    for shift in [0.0, 0.13, 0.5] {
        let place = Affine::scale(0.11).then_translate((shift, 0.0).into());
        let image = painted(20, 20, ImagePaint::new(board.clone()).transform(place));
        assert!(channel(&image, 0).iter().all(|grey| (125..=130).contains(grey)));
    }
}

#[test]
fn a_pattern_repeats_its_tile() {
    let mut content = Scene::new(3, 2);
    content.fill(&Rect::new(1.0, 0.0, 2.0, 1.0), Color::BLACK);
    let pattern =
        Pattern::new(content, Rect::new(0.0, 0.0, 3.0, 2.0)).transform(Affine::scale_non_uniform(2.0, 1.0));
    assert_eq!(art(&painted(11, 3, pattern)), ["..##....##.", "...........", "..##....##."]);
}

#[test]
fn a_clip_along_a_shapes_own_edge_leaves_no_fringe() {
    let disc = Circle::new((9.3, 8.1), 7.0);
    for antialias in SSAA_MODES {
        let (mut plain, mut clipped) = (Scene::new(20, 18), Scene::new(20, 18));
        plain.fill(&disc, Color::BLACK);
        clipped.push_clip(&disc);
        clipped.fill(&EVERYWHERE, Color::WHITE);
        clipped.fill(&disc, Color::BLACK);
        clipped.pop();
        let [plain, clipped] =
            [plain, clipped].map(|scene| render_everywhere("clip", &scene, &mode(antialias)));
        assert_eq!(plain, clipped);
    }
}

#[test]
fn masks_and_group_opacity_multiply_a_layer() {
    for (kind, alpha) in [(MaskKind::Alpha, 128), (MaskKind::Luminance, 91)] {
        let mut scene = Scene::new(3, 1);
        scene.push_layer(0.5, BlendMode::Normal);
        scene.fill(&EVERYWHERE, Color::BLACK);
        scene.fill(&EVERYWHERE, Color::BLACK);
        scene.push_mask(kind);
        scene.fill(&Rect::new(1.0, 0.0, 2.0, 1.0), Color::rgb(0, 255, 0));
        scene.pop();
        scene.pop();
        assert_eq!(channel(&render_everywhere("mask", &scene, &mode(Antialias::Ssaa4)), 3), [0, alpha, 0]);
    }
}

/// A channel of a separable blend mode, as CSS defines it.
fn css_blend(mode: BlendMode, s: f64, d: f64) -> Option<f64> {
    let hard_light = |s: f64, d: f64| if s <= 0.5 { 2.0 * s * d } else { 1.0 - 2.0 * (1.0 - s) * (1.0 - d) };
    let lifted = if d <= 0.25 { ((16.0 * d - 12.0) * d + 4.0) * d } else { d.sqrt() };
    Some(match mode {
        BlendMode::Normal => s,
        BlendMode::Multiply => s * d,
        BlendMode::Screen => s + d - s * d,
        BlendMode::Overlay => hard_light(d, s),
        BlendMode::Darken => s.min(d),
        BlendMode::Lighten => s.max(d),
        BlendMode::ColorDodge => {
            if d == 0.0 {
                0.0
            } else {
                (d / (1.0 - s)).min(1.0)
            }
        }
        BlendMode::ColorBurn => {
            if d == 1.0 {
                1.0
            } else {
                1.0 - ((1.0 - d) / s).min(1.0)
            }
        }
        BlendMode::HardLight => hard_light(s, d),
        BlendMode::SoftLight if s <= 0.5 => d - (1.0 - 2.0 * s) * d * (1.0 - d),
        BlendMode::SoftLight => d + (2.0 * s - 1.0) * (lifted - d),
        BlendMode::Difference => (s - d).abs(),
        BlendMode::Exclusion => s + d - 2.0 * s * d,
        _ => return None,
    })
}

#[test]
fn blend_modes_follow_css() {
    let mut rng = Rng::with_seed(1);
    let mut noise = || Pixmap::from_fn(64, 64, |_, _| Color::rgb(rng.u8(..), rng.u8(..), rng.u8(..)));
    let (backdrop, source) = (noise(), noise());
    let luminosity = |[r, g, b, _]: [u8; 4]| 0.3 * f64::from(r) + 0.59 * f64::from(g) + 0.11 * f64::from(b);
    for &blend in BlendMode::CSS {
        let mut scene = Scene::new(64, 64);
        scene.fill(&EVERYWHERE, ImagePaint::new(backdrop.clone()));
        scene.push_layer(1.0, blend);
        scene.fill(&EVERYWHERE, ImagePaint::new(source.clone()));
        scene.pop();
        let image = render_everywhere(&format!("blend-{blend}"), &scene, &mode(Antialias::None));
        for ((&s, &d), &actual) in source.pixels().iter().zip(backdrop.pixels()).zip(image.pixels()) {
            let error = match css_blend(blend, f64::from(s[1]) / 255.0, f64::from(d[1]) / 255.0) {
                Some(green) => f64::from(actual[1]) - 255.0 * green,
                None => luminosity(actual) - luminosity(if blend == BlendMode::Luminosity { s } else { d }),
            };
            assert!(error.abs() <= 2.0, "{blend}: {s:?} on {d:?} gives {actual:?}");
        }
    }
}

#[test]
fn grey_may_be_spelled_either_way() {
    assert_eq!("DarkGrey".parse(), Ok(Color::rgb(169, 169, 169)));
}
