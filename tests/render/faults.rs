//! Inputs that break other rasterisers, on every back end.

use isopix::kurbo::{Affine, BezPath, Circle, Line, Point, Rect, Shape};
use isopix::{
    Antialias, BlendMode, Cap, Color, Error, Gradient, Join, Limit, Limits, MaskKind, Pixmap, RenderOptions,
    Renderer, Scene, Stroke,
};

use crate::backends::{
    SSAA_MODES, art, channel, count_inked, mode, places, render_everywhere, tuned_renderers,
};

const BLACK: Color = Color::BLACK;
const HALF_BLACK: Color = Color::rgba(0, 0, 0, 128);

#[track_caller]
fn draw(size: [u32; 2], antialias: Antialias, build: impl FnOnce(&mut Scene)) -> Pixmap {
    let mut scene = Scene::new(size[0], size[1]);
    build(&mut scene);
    render_everywhere(
        &format!("fault-on-line-{}", std::panic::Location::caller().line()),
        &scene,
        &mode(antialias),
    )
}

pub fn polyline<P: Into<Point>>(points: impl IntoIterator<Item = P>) -> BezPath {
    let mut path = BezPath::new();
    for point in points {
        if path.elements().is_empty() { path.move_to(point) } else { path.line_to(point) }
    }
    path
}

fn row_counts(pixmap: &Pixmap) -> Vec<usize> {
    art(pixmap).iter().map(|row| row.matches('#').count()).collect()
}

/// The message that every back end refuses a scene with, leaving the target as it was.
#[track_caller]
fn refusal(scene: &Scene, options: &RenderOptions) -> Error {
    let error = Renderer::reference().render(scene, options).unwrap_err();
    for (name, renderer) in tuned_renderers().iter_mut() {
        let mut target = [7; 8 * 8 * 4];
        let other = renderer.render_into(scene, options, &mut target, 32).unwrap_err();
        assert_eq!((other.to_string(), target), (error.to_string(), [7; 256]), "{name}");
    }
    error
}

#[test]
fn neighbours_leave_no_seam_and_no_double_paint() {
    for antialias in SSAA_MODES.into_iter().chain([Antialias::None]) {
        for (color, border, grey) in [(BLACK, 1.5, 0), (HALF_BLACK, 2.5, 127)] {
            let image = draw([5, 1], antialias, |scene| {
                scene.set_background(Color::WHITE);
                scene.fill(&Rect::new(0.0, 0.0, border, 1.0), color);
                scene.fill(&Rect::new(border, 0.0, 5.0, 1.0), color);
            });
            assert_eq!(channel(&image, 0), [grey; 5]);
        }
    }
}

#[test]
fn contours_that_wind_opposite_ways_meet_without_a_seam() {
    let path = BezPath::from_svg("M0 0H1.5V1H0Z M1.5 0V1H3V0Z").unwrap();
    assert_eq!(art(&draw([3, 1], Antialias::Ssaa4, |scene| _ = scene.fill(&path, BLACK))), ["###"]);
}

#[test]
fn samples_on_an_edge_belong_to_one_side() {
    let rows = |size, vertices: &[(f64, f64)]| {
        row_counts(&draw(size, Antialias::None, |scene| {
            _ = scene.fill_polygon(vertices.iter().copied(), BLACK)
        }))
    };
    assert_eq!(rows([9, 3], &[(0.0, 0.0), (9.0, 3.0), (0.0, 3.0)]), [1, 4, 7]);
    assert_eq!(rows([9, 3], &[(0.0, 0.0), (9.0, 0.0), (9.0, 3.0)]), [8, 5, 2]);
    assert_eq!(rows([7, 7], &[(3.5, 0.5), (6.5, 3.5), (3.5, 6.5), (0.5, 3.5)]), [0, 2, 4, 6, 4, 2, 0]);
    assert_eq!(rows([7, 4], &[(1.0, 2.0), (5.0, 2.0), (3.0, 2.0)]), [0; 4]);
}

#[test]
fn far_coordinates_draw_their_visible_part() {
    for antialias in [Antialias::Ssaa4, Antialias::Area] {
        let spike = draw([8, 8], antialias, |scene| {
            _ = scene.fill_polygon([(2.0, 6.0), (6.0, 6.0), (6.0, -1e9)], BLACK)
        });
        assert_eq!(art(&spike), [["..####.."; 6].as_slice(), &["........"; 2]].concat());
    }
    let circle = Circle::new((4.0, 1_000_000_004.0), 1e9);
    assert_eq!(
        row_counts(&draw([8, 8], Antialias::None, |scene| _ = scene.fill(&circle, BLACK))),
        [0, 0, 0, 0, 8, 8, 8, 8]
    );
    let (line, dashed) = (Line::new((-6e8, 0.5), (6e8, 0.5)), Stroke::new(1.0).dashes([4.0, 2.0], 0.0));
    assert_eq!(
        art(&draw([12, 1], Antialias::Ssaa4, |scene| _ = scene.stroke(&line, dashed, BLACK))),
        ["####..####.."]
    );
}

#[test]
fn numbers_that_are_not_finite_are_refused_by_draw() {
    let triangle = |x: f64| polyline([(1.0, 1.0), (x, 2.0), (3.0, 6.0)]);
    let faults: [&dyn Fn(&mut Scene); 10] = [
        &|scene| _ = scene.fill(&triangle(f64::NAN), BLACK),
        &|scene| _ = scene.fill(&triangle(f64::INFINITY), Color::TRANSPARENT),
        &|scene| _ = scene.fill(&triangle(1e200), BLACK).transform(Affine::scale(1e200)),
        &|scene| _ = scene.fill(&Circle::new((1.0, 1.0), f64::NAN), BLACK),
        &|scene| _ = scene.fill(&triangle(5.0), BLACK).opacity(f64::NAN),
        &|scene| _ = scene.fill(&triangle(5.0), Gradient::radial((0.0, 0.0), f64::NAN).stop(0.0, BLACK)),
        &|scene| _ = scene.stroke(&triangle(f64::NAN), 1.0, BLACK),
        &|scene| _ = scene.stroke(&triangle(5.0), f64::INFINITY, BLACK),
        &|scene| _ = scene.stroke(&triangle(5.0), -1.0, BLACK),
        &|scene| _ = scene.stroke(&triangle(5.0), Stroke::new(1.0).dashes([1.0, f64::NAN], 0.0), BLACK),
    ];
    for fault in faults {
        let mut scene = Scene::new(8, 8);
        scene.fill(&triangle(5.0), BLACK);
        fault(&mut scene);
        let error = refusal(&scene, &RenderOptions::new());
        assert!(
            matches!(error, Error::InvalidDraw { index: 1, .. }) && error.to_string().starts_with("draw 1"),
            "{error}"
        );
    }
}

#[test]
fn layers_that_do_not_match_are_refused() {
    type Build = fn(&mut Scene);
    let faults: [(Build, &str); 3] = [
        (Scene::pop, "no layer"),
        (|scene| scene.push_layer(1.0, BlendMode::Normal), "still open"),
        (|scene| scene.push_mask(MaskKind::Alpha), "needs a layer"),
    ];
    for (fault, cause) in faults {
        let mut scene = Scene::new(8, 8);
        fault(&mut scene);
        assert!(refusal(&scene, &RenderOptions::new()).to_string().contains(cause));
    }
}

#[test]
fn limits_are_named_with_the_value() {
    let limit_of = |scene: &Scene, options: &RenderOptions| match Renderer::cpu().render(scene, options) {
        Err(error @ Error::LimitExceeded { limit, .. }) => (limit, error.to_string()),
        other => panic!("{other:?}"),
    };
    let (limit, message) = limit_of(&Scene::new(3_000_000, 3_000_000), &RenderOptions::new());
    assert!(
        limit == Limit::Side && message.contains("3000000×3000000") && message.contains("1048576"),
        "{message}"
    );
    assert_eq!(limit_of(&Scene::new(100_000, 100_000), &RenderOptions::new()).0, Limit::Pixels);

    let mut scene = Scene::new(8, 8);
    scene.stroke(&Line::new((0.0, 0.0), (8.0, 8.0)), Stroke::new(1.0).dashes([1e-12], 0.0), BLACK);
    assert_eq!(limit_of(&scene, &RenderOptions::new()).0, Limit::Segments);

    scene.clear();
    (0..4).for_each(|_| scene.push_layer(0.5, BlendMode::Normal));
    scene.fill(&Rect::new(0.0, 0.0, 4.0, 4.0), BLACK);
    (0..4).for_each(|_| scene.pop());
    let mut limits = Limits::default();
    limits.layer_depth = 3;
    assert_eq!(limit_of(&scene, &RenderOptions::new().limits(limits)).0, Limit::LayerDepth);
}

#[test]
fn seventy_thousand_squares_keep_their_colors() {
    let color = |index: u32| Color::rgb((index >> 16) as u8, (index >> 8) as u8, index as u8);
    let image = draw([350, 200], Antialias::Ssaa4, |scene| {
        for index in 0..70_000 {
            let corner = (f64::from(index % 350), f64::from(index / 350));
            scene.fill(&Rect::from_origin_size(corner, (1.0, 1.0)), color(index));
        }
    });
    assert!(places(&image).all(|(x, y)| image.pixel(x, y) == color(y * 350 + x).premultiplied()));
}

/// 20,000 long thin shapes, and then a red corner.
pub fn thin_shapes_then_a_red_corner() -> Scene {
    let (mut scene, mut rng) = (Scene::new(256, 256), fastrand::Rng::with_seed(1));
    for _ in 0..20_000 {
        let (top, bottom) = (rng.f64() * 256.0, rng.f64() * 256.0);
        let color = Color::rgba(rng.u8(..), rng.u8(..), rng.u8(..), rng.u8(128..));
        scene.fill_polygon([(top, 0.0), (top + 0.4, 0.0), (bottom, 256.0)], color);
    }
    scene.fill(&Rect::new(248.0, 248.0, 256.0, 256.0), Color::rgb(255, 0, 0));
    scene
}

#[test]
fn the_last_of_many_shapes_is_drawn() {
    let image = render_everywhere("thin-shapes", &thin_shapes_then_a_red_corner(), &mode(Antialias::None));
    assert_eq!(image.pixel(255, 255), [255, 0, 0, 255]);
}

#[test]
fn a_stroke_of_200_001_points_covers_the_canvas() {
    let zigzag =
        polyline((0..=200_000).map(|i| (f64::from(i) / 2000.0, if i % 2 == 0 { -10.0 } else { 110.0 })));
    assert_eq!(
        count_inked(&draw([100, 100], Antialias::None, |scene| _ = scene.stroke(&zigzag, 2.0, BLACK))),
        10_000
    );
}

#[test]
fn winding_counters_do_not_wrap() {
    for copies in [128, 256, 65_536] {
        let rect = Rect::new(1.0, 0.0, 3.0, 1.0);
        let path: BezPath = (0..copies).flat_map(|_| rect.path_elements(0.1)).collect();
        for antialias in [Antialias::Ssaa4, Antialias::Area] {
            assert_eq!(art(&draw([4, 1], antialias, |scene| _ = scene.fill(&path, BLACK))), [".##."]);
        }
    }
}

#[test]
#[ignore = "a million contours take a while on a software GPU"]
fn area_mode_counts_windings_up_to_its_limit_and_refuses_more() {
    let pile = |copies: usize| -> BezPath {
        (0..copies).flat_map(|_| Rect::new(1.0, 0.0, 3.0, 1.0).path_elements(0.1)).collect()
    };
    for copies in [1 << 19, (1 << 20) - 2] {
        assert_eq!(
            art(&draw([4, 1], Antialias::Area, |scene| _ = scene.fill(&pile(copies), BLACK))),
            [".##."]
        );
    }
    let mut scene = Scene::new(4, 1);
    scene.fill(&pile(1 << 20), BLACK);
    let error = Renderer::cpu().render(&scene, &mode(Antialias::Area)).unwrap_err().to_string();
    assert!(error.contains("1048576 edges") && error.contains("ssaa"), "{error}");
}

#[test]
fn large_canvases_reach_their_far_corners() {
    let corners = draw([4352, 4352], Antialias::None, |scene| {
        for corner in [(0.0, 0.0), (4350.0, 0.0), (0.0, 4350.0), (4350.0, 4350.0)] {
            scene.fill(&Rect::from_origin_size(corner, (2.0, 2.0)), BLACK);
        }
    });
    assert_eq!((count_inked(&corners), corners.pixel(4351, 4351)), (16, [0, 0, 0, 255]));
    let wide = draw([8200, 2], Antialias::Ssaa4, |scene| {
        _ = scene.fill(&Rect::new(8188.0, 0.0, 8196.0, 2.0), BLACK)
    });
    assert_eq!((count_inked(&wide), wide.pixel(8195, 1)), (16, [0, 0, 0, 255]));
    let side = f64::from(Limits::SIDE);
    let widest = draw([Limits::SIDE, 1], Antialias::Ssaa2, |scene| {
        scene.fill(&Rect::new(side - 2.5, 0.0, side, 1.0), BLACK);
    });
    assert_eq!(channel(&widest, 3)[Limits::SIDE as usize - 4..], [0, 128, 255, 255]);
}

#[test]
fn a_stroke_beside_the_canvas_reaches_into_it() {
    let image = draw([8, 8], Antialias::Ssaa4, |scene| {
        _ = scene.stroke(&Line::new((0.0, -1.0), (8.0, -1.0)), 6.0, BLACK)
    });
    assert_eq!(row_counts(&image), [8, 8, 0, 0, 0, 0, 0, 0]);
}

#[test]
fn a_miter_is_blended_once() {
    let corner = polyline([(1.0, 2.0), (6.0, 2.0), (6.0, 7.0)]);
    let image = draw([8, 8], Antialias::Ssaa4, |scene| _ = scene.stroke(&corner, 2.0, HALF_BLACK));
    assert_eq!((count_inked(&image), image.pixel(6, 1)[3]), (20, 128));
    assert!(channel(&image, 3).iter().all(|alpha| [0, 128].contains(alpha)));
}

#[test]
fn a_pen_wider_than_its_path_leaves_no_hole() {
    let points = [(20.0, 20.0), (21.0, 20.0), (21.0, 21.0)];
    let pen = Stroke::new(30.0).cap(Cap::Round).join(Join::Round);
    let image = draw([42, 42], Antialias::None, |scene| _ = scene.stroke(&polyline(points), pen, BLACK));
    for (x, y) in places(&image) {
        let distance =
            crate::geometry::distance_to(&polyline(points), (f64::from(x) + 0.5, f64::from(y) + 0.5).into());
        assert!(if image.pixel(x, y)[3] == 255 { distance <= 15.0 } else { distance > 14.95 }, "({x}, {y})");
    }
}

#[test]
fn strokes_of_every_width_have_that_width() {
    for line in [Line::new((2.0, 6.0), (10.0, 6.0)), Line::new((6.0, 2.0), (6.0, 10.0))] {
        for width in 1..=5 {
            let image =
                draw([12, 12], Antialias::None, |scene| _ = scene.stroke(&line, f64::from(width), BLACK));
            assert_eq!(count_inked(&image), 8 * width as usize);
        }
    }
}

#[test]
fn dashes_run_across_vertices_and_empty_ones_get_caps() {
    let (path, dashed) =
        (polyline((0..=12).map(|x| (f64::from(x), 0.5))), Stroke::new(1.0).dashes([3.0, 2.0], 0.0));
    assert_eq!(
        art(&draw([12, 1], Antialias::Ssaa4, |scene| _ = scene.stroke(&path, dashed, BLACK))),
        ["###..###..##"]
    );
    let (line, dotted) =
        (Line::new((2.0, 2.0), (11.0, 2.0)), Stroke::new(2.0).cap(Cap::Square).dashes([0.0, 4.0], 0.0));
    let dots = draw([12, 4], Antialias::Ssaa4, |scene| _ = scene.stroke(&line, dotted, BLACK));
    assert_eq!(art(&dots), ["............", ".##..##..##.", ".##..##..##.", "............"]);
}

#[test]
fn thin_shapes_keep_their_ink_in_area_mode() {
    for step in 0..16 {
        let left = 1.0 + f64::from(step) / 16.0;
        let image = draw([4, 1], Antialias::Area, |scene| {
            _ = scene.fill(&Rect::new(left, 0.0, left + 0.125, 1.0), BLACK)
        });
        assert!((31..=33).contains(&channel(&image, 3).iter().sum::<u8>()), "at {left}");
    }
}

#[test]
fn half_a_red_pixel_is_saved_as_full_red() {
    let image = draw([1, 1], Antialias::Ssaa4, |scene| {
        _ = scene.fill(&Rect::new(0.0, 0.0, 0.5, 1.0), Color::rgb(255, 0, 0))
    });
    assert_eq!(image.to_image()[(0, 0)].0, [255, 0, 0, 128]);
}
