use image::{ImageBuffer, Luma, Rgb, Rgba};
use isopix::FillRule;
use isopix::classic::trace::{State, Totals};
use isopix::classic::{Anchor, Bitmap, Clip, Edges, FillAlgorithm, Pattern, Pixel, Polygon, Shape};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::*;

const SQUARE: [Pixel; 4] = [[1, 1], [4, 1], [4, 4], [1, 4]];
const WORKED_EXAMPLE: [Pixel; 7] = [[7, 8], [3, 12], [1, 7], [3, 1], [6, 5], [8, 1], [12, 9]];

#[track_caller]
fn assert_every_filler(polygon: Polygon, art: &str) {
    FillAlgorithm::ALL.iter().for_each(|&algorithm| assert_art(&polygon.clone().algorithm(algorithm), art));
}

#[test]
fn the_square_has_9_or_16_pixels() {
    assert_every_filler(Polygon::new([SQUARE]), "...... .###.. .###.. .###.. ...... ......");
    for edges in [Edges::Closed, Edges::Outline] {
        assert_every_filler(Polygon::new([SQUARE]).edges(edges), "...... .####. .####. .####. .####. ......");
    }
}

#[test]
fn the_edge_conventions_differ_on_a_slope() {
    let triangle = Polygon::new([[[0, 0], [6, 0], [0, 2]]]);
    assert_every_filler(triangle.clone(), "######. ###.... .......");
    assert_every_filler(triangle.clone().edges(Edges::Closed), "####### ####... #......");
    assert_every_filler(triangle.edges(Edges::Outline), "####### #####.. ##.....");
}

#[test]
fn the_worked_example_fills() {
    let art = "
        .............
        .............
        ...#....#....
        ...##..##....
        ..####.###...
        ..########...
        ..#########..
        .##########..
        ..##########.
        ..####.......
        ...##........
        ...#.........
        .............";
    assert_every_filler(Polygon::new([WORKED_EXAMPLE]), art);
}

#[test]
fn the_worked_example_has_the_textbooks_edge_table() {
    let steps = Polygon::new([WORKED_EXAMPLE]).steps(Clip::ALL);
    let State::EdgeTable { edges, .. } = &steps[0].state else { panic!("{:?}", steps[0]) };
    let table: Vec<_> = edges.iter().map(|edge| format!("y={} {edge}", edge.y)).collect();
    assert_eq!(
        table.join(" "),
        "y=1 (3, 7, -1/3) y=1 (3, 5, 3/4) y=1 (8, 5, -1/2) y=1 (8, 9, 1/2) \
         y=7 (1, 12, 2/5) y=8 (7, 12, -1) y=8 (7, 9, 5)"
    );
    let totals = Totals::from_iter(&steps);
    assert_eq!((totals.steps, totals.pixels_visited, totals.greatest_depth), (12, 57, 4));
}

#[test]
fn a_hole_depends_on_the_rule() {
    let rings = Polygon::new([[[0, 0], [3, 0], [3, 3], [0, 3]], [[1, 1], [2, 1], [2, 2], [1, 2]]]);
    assert_eq!((rings.winding_number([1, 1]), rings.crossing_count([1, 1])), (-2, 2));
    assert_every_filler(rings.clone(), "### ### ###");
    assert_every_filler(rings.rule(FillRule::EvenOdd), "### #.# ###");
}

#[test]
fn patterns_are_opaque_or_transparent_and_anchored() {
    let (square, bits) = (Polygon::new([SQUARE]), "110/000".parse::<Bitmap>().unwrap());
    let transparent = Pattern::transparent(bits.clone(), Luma(*b"#"));
    assert_drawing(|image| square.draw_pattern(image, &transparent), "..... ..... .#.#. ..... .....");
    let opaque = Pattern::opaque(bits, Luma(*b"#"), Luma(*b"o")).anchor(Anchor::Shape);
    assert_drawing(|image| square.draw_pattern(image, &opaque), "..... .##o. .ooo. .##o. .....");
}

#[test]
fn any_pixel_type_can_be_drawn_on() {
    let mut labels = ImageBuffer::<Luma<u16>, _>::new(3, 2);
    Polygon::new([SQUARE]).draw(&mut labels, Luma([40_000]));
    assert_eq!(*labels, [0, 0, 0, 0, 40_000, 40_000]);
}

#[test]
fn opacity_works_with_and_without_an_alpha_channel() {
    fn blended<P: image::Pixel>(under: P, color: P, opacity: f64) -> P {
        let mut image = ImageBuffer::from_pixel(2, 2, under);
        Polygon::new([SQUARE]).edges(Edges::Outline).blend(&mut image, color, opacity);
        image[(1, 1)]
    }
    for alpha in 0..=255 {
        let grey = 255 - alpha;
        assert_eq!(blended(Rgba([255_u8; 4]), Rgba([0, 0, 0, alpha]), 1.0), Rgba([grey, grey, grey, 255]));
    }
    assert_eq!(blended(Rgba([9_u8, 9, 9, 0]), Rgba([255, 0, 0, 255]), 0.5), Rgba([255, 0, 0, 128]));
    assert_eq!(blended(Rgb([200_u8, 0, 0]), Rgb([0, 100, 0]), 0.25), Rgb([150, 25, 0]));
    assert_eq!(blended(Luma([1.0_f32]), Luma([3.0]), 0.25), Luma([1.5]));
    for (opacity, expected) in [(-1.0, 7), (f64::NAN, 7), (9.0, 40_000)] {
        assert_eq!(blended(Luma([7_u16]), Luma([40_000]), opacity), Luma([expected]));
    }
}

fn polygon<V: Strategy<Value = Pixel>>(vertex: V) -> impl Strategy<Value = Polygon> {
    let rings = prop::collection::vec(prop::collection::vec(vertex, 0..8), 0..3);
    (rings, select(FillRule::ALL), select(Edges::ALL))
        .prop_map(|(rings, rule, edges)| Polygon::new(rings).rule(rule).edges(edges))
}

fn assert_fillers_match_the_inside_test(polygon: &Polygon, middle: Pixel) {
    let nearby =
        (0..17 * 17).map(|n| [middle[0].saturating_add(n % 17 - 8), middle[1].saturating_add(n / 17 - 8)]);
    let inside: Pixels = nearby.filter(|&pixel| polygon.contains(pixel)).collect();
    for &algorithm in FillAlgorithm::ALL {
        assert_eq!(pixels(&polygon.clone().algorithm(algorithm), around(middle, 8)), inside, "{algorithm}");
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn fillers_and_inside_tests_agree(polygon in polygon(pixel(9)), middle in pixel(9)) {
        assert_fillers_match_the_inside_test(&polygon, middle);
    }

    #[test]
    fn extreme_polygons_cost_what_is_visible(polygon in polygon(extreme_pixel()), middle in extreme_pixel()) {
        assert_fillers_match_the_inside_test(&polygon, middle);
    }
}
