//! Pixel primitives give the same pixels in a `Scene` as on an image.

use image::{Rgba, RgbaImage};
use isopix::classic::*;
use isopix::kurbo::Affine;
use isopix::{Antialias, Color, FillRule, RenderOptions, Renderer, Scene};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::*;

const HALF_BLACK: Color = Color::rgba(0, 0, 0, 128);

fn white(width: u32, height: u32) -> Scene {
    let mut scene = Scene::new(width, height);
    scene.set_background(Color::WHITE);
    scene
}

#[track_caller]
fn assert_renders(scene: &Scene, expected: &RgbaImage) {
    for antialias in [Antialias::None, Antialias::Ssaa4, Antialias::Area] {
        for mut renderer in [Renderer::reference(), Renderer::cpu().threads(1)] {
            let rendered = renderer.render(scene, &RenderOptions::new().antialias(antialias)).unwrap();
            assert!(rendered.to_image() == *expected, "{antialias}");
        }
    }
}

/// Translucent paint shows a pixel that is blended twice.
#[track_caller]
fn assert_blended_once(shape: &impl Shape, [width, height]: [u32; 2]) {
    let (mut scene, mut expected) =
        (white(width, height), RgbaImage::from_pixel(width, height, Rgba([255; 4])));
    scene.draw_shape(shape, HALF_BLACK);
    shape.draw(&mut expected, Rgba([127, 127, 127, 255]));
    assert_renders(&scene, &expected);
}

#[test]
fn translucent_shapes_blend_each_pixel_once() {
    assert_blended_once(&Circle::new([4, 4], 3), [9, 9]);
    assert_blended_once(&Circle::new([4, 4], 3).filled(), [9, 9]);
    assert_blended_once(&Ellipse::new([-1496, 4], [1500, 800]), [8, 9]);
    assert_blended_once(&Line::new([0, 0], [1_800_000_000, 600_000_000]), [8, 4]);
    let pen = Pen::default().brush(Brush::Square).width(3);
    assert_blended_once(&Polyline::new([[1, 1], [8, 8], [8, 1], [1, 8]]).with_pen(pen), [9, 9]);
}

#[test]
fn a_transform_brings_in_what_was_off_the_canvas() {
    fn assert_moves<S: Shape>(shape_at: impl Fn(i32) -> S) {
        let mut expected = RgbaImage::from_pixel(20, 12, Rgba([255; 4]));
        shape_at(0).draw(&mut expected, Rgba([0, 0, 0, 255]));
        for shift in [-100, 13] {
            let mut scene = white(20, 12);
            scene
                .draw_shape(&shape_at(shift), Color::BLACK)
                .transform(Affine::translate((-f64::from(shift), 0.0)));
            assert_renders(&scene, &expected);
        }
    }
    assert_moves(|x| Circle::new([x + 9, 5], 7));
    assert_moves(|x| Line::new([x - 1_000_000, -500_000], [x + 1_000_000, 500_000]));
    assert_moves(|x| Polygon::new([[[x + 1, 1], [x + 18, 3], [x + 9, 10]]]).edges(Edges::Outline));
    let pen = Pen::default().width(5).join(LineJoin::Miter);
    assert_moves(|x| Polyline::new([[x, 1], [x + 6, 5], [x, 9]]).with_pen(pen.clone()));
}

#[test]
fn a_smooth_lines_weights_are_its_alphas() {
    for &algorithm in SmoothAlgorithm::ALL {
        let line = SmoothLine::new([-5, 1], [17, 9]).width(3.5).unwrap().algorithm(algorithm);
        let (mut scene, mut expected) = (Scene::new(20, 12), RgbaImage::new(20, 12));
        scene.smooth_line(&line, Color::BLACK);
        line.draw(&mut expected, Rgba([0, 0, 0, 255]));
        assert_renders(&scene, &expected);
    }
}

#[test]
fn patterns_and_seed_fills_match_those_on_an_image() {
    let (bits, red, blue) = ("110/001".parse::<Bitmap>().unwrap(), [255, 0, 0, 255], [0, 0, 255, 255]);
    let (mut scene, mut expected) = (white(20, 20), RgbaImage::from_pixel(20, 20, Rgba([255; 4])));
    let triangle = Polygon::new([[[-2_000_000_000, 1], [18, 3], [9, 9]]]);
    let opaque = Pattern::opaque(bits.clone(), red.into(), blue.into()).anchor(Anchor::Shape);
    scene.draw_shape_pattern(&triangle, &opaque);
    triangle.draw_pattern(
        &mut expected,
        &Pattern::opaque(bits.clone(), Rgba(red), Rgba(blue)).anchor(Anchor::Shape),
    );

    scene.circle([10, 13], 6, Color::BLACK);
    Circle::new([10, 13], 6).draw(&mut expected, Rgba([0, 0, 0, 255]));
    let inside = SeedFill::boundary([10, 13], Rgba([0, 0, 0, 255]));
    scene.seed_fill_pattern(inside, &Pattern::transparent(bits.clone(), blue.into()).anchor(Anchor::Shape));
    inside
        .region(&expected)
        .draw_pattern(&mut expected, &Pattern::transparent(bits, Rgba(blue)).anchor(Anchor::Shape));

    scene.flood_fill([19, 19], Color::from(red));
    SeedFill::flood([19, 19]).draw(&mut expected, Rgba(red));
    assert_renders(&scene, &expected);
}

#[test]
fn a_translucent_boundary_is_given_with_straight_alpha() {
    let (mut scene, boundary) = (Scene::new(3, 1), Color::rgba(255, 0, 0, 128));
    scene.point([1, 0], boundary);
    scene.boundary_fill([0, 0], boundary, Color::WHITE);
    assert_eq!(scene.render().unwrap().pixels(), [[255; 4], [128, 0, 0, 128], [0; 4]]);
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn polygons_keep_their_edge_conventions(
        ring in prop::collection::vec(prop_oneof![9 => pixel(14), 1 => extreme_pixel()], 1..8),
        rule in select(FillRule::ALL),
        edges in select(Edges::ALL),
    ) {
        assert_blended_once(&Polygon::new([ring]).rule(rule).edges(edges), [12, 12]);
    }
}
