use isopix::classic::trace::State;
use isopix::classic::{Clip, Line, LineAlgorithm, Pixel, Point, Polyline, Shape, Ties};
use proptest::prelude::*;

use crate::support::*;

fn rows(line: Line, clip: Clip) -> Vec<i32> {
    pixels(&line, clip).into_iter().map(|[_, y]| y).collect()
}

fn every_variant(from: Pixel, to: Pixel, ties: Ties) -> impl Iterator<Item = Line> {
    let both_ways =
        move |&algorithm| [(from, to), (to, from)].map(|(a, b)| Line::new(a, b).algorithm(algorithm));
    LineAlgorithm::ALL.iter().flat_map(both_ways).map(move |line| line.ties(ties))
}

#[test]
fn the_worked_example_breaks_ties_both_ways() {
    for line in every_variant([0, 0], [8, 4], Ties::Stay) {
        assert_art(&line, "##....... ..##..... ....##... ......##. ........#");
    }
    for line in every_variant([0, 0], [8, 4], Ties::Step) {
        assert_art(&line, "#........ .##...... ...##.... .....##.. .......##");
    }
}

#[test]
fn ties_clips_and_far_ends_move_no_pixel() {
    let cases: [(Pixel, Pixel, Clip, &[i32]); 3] = [
        ([0, 0], [6, 1], Clip::ALL, &[0, 0, 0, 0, 1, 1, 1]),
        ([-2, 0], [9, 3], Clip::canvas(10, 4), &[1, 1, 1, 1, 2, 2, 2, 2, 3, 3]),
        ([0, 0], [1_800_000_000, 600_000_000], Clip::canvas(8, 4), &[0, 0, 1, 1, 1, 2, 2, 2]),
    ];
    for (from, to, clip, expected) in cases {
        every_variant(from, to, Ties::Stay)
            .for_each(|line| assert_eq!(rows(line, clip), expected, "{line:?}"));
    }
}

#[test]
fn traces_show_the_textbooks_variables() {
    let values = |algorithm| {
        let steps = Line::new([0, 0], [5, 2]).algorithm(algorithm).steps(Clip::ALL);
        let first_variable = |state| match state {
            State::Plot { variables, .. } => variables[0].value.to_string(),
            other => panic!("{other:?}"),
        };
        steps.into_iter().map(|step| first_variable(step.state)).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(values(LineAlgorithm::Dda), "0 2/5 4/5 6/5 8/5 2");
    assert_eq!(values(LineAlgorithm::Midpoint), "1 -3 3 -1 5 1");
    assert_eq!(values(LineAlgorithm::Bresenham), "-5 -1 -7 -3 -9 -5");
}

#[test]
fn points_and_polylines() {
    assert_art(&Point::new([1, 0]), ".#. ...");
    assert_art(&Point::new([-1, 0]), "... ...");
    assert_art(&Polyline::new([[1, 1]]), "... .#.");
    assert_art(&Polyline::new([]).closed(true), "... ...");
    let corner = Polyline::new([[0, 0], [3, 0], [3, 3]]);
    assert_art(&corner, "#### ...# ...# ...#");
    assert_art(&corner.closed(true), "#### .#.# ..## ...#");
}

#[test]
fn the_longest_line_yields_its_pixels_one_by_one() {
    let mut pixels = Line::new([i32::MIN; 2], [i32::MAX; 2]).pixels(Clip::ALL);
    assert_eq!(pixels.nth(2), Some([i32::MIN + 2; 2]));
}

/// The line's definition: the nearest pixel across the major axis, with a tie going to the smaller x's end.
fn is_on_line(a: Pixel, b: Pixel, pixel: Pixel) -> bool {
    let [a, b, pixel] = [a.min(b), a.max(b), pixel].map(|pixel| pixel.map(i128::from));
    let extent = [0, 1].map(|axis| (b[axis] - a[axis]).abs());
    let offset = [0, 1].map(|axis| (pixel[axis] - a[axis]) * if b[axis] < a[axis] { -1 } else { 1 });
    let (major, minor) = if extent[1] > extent[0] { (1, 0) } else { (0, 1) };
    let error = 2 * (offset[major] * extent[minor] - offset[minor] * extent[major]);
    pixel == a
        || (0..=extent[major]).contains(&offset[major]) && -extent[major] < error && error <= extent[major]
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn all_algorithms_and_both_directions_agree(from in pixel(20), to in pixel(20), clip in clip(20)) {
        for &ties in Ties::ALL {
            let whole = pixels(&Line::new(from, to).ties(ties), Clip::ALL);
            prop_assert!(is_connected(&whole) && whole.contains(&from) && whole.contains(&to));
            for line in every_variant(from, to, ties) {
                prop_assert_eq!(&pixels(&line, Clip::ALL), &whole);
                prop_assert_eq!(pixels(&line, clip), crop(&whole, clip));
            }
        }
    }

    #[test]
    fn extreme_lines_meet_the_definition(from in extreme_pixel(), to in extreme_pixel(), share in 0..=8_i64) {
        let on_line = [0, 1].map(|axis| ((i64::from(from[axis]) * share + i64::from(to[axis]) * (8 - share)) / 8) as i32);
        let nearby = (0..81).map(|n| [on_line[0].saturating_add(n % 9 - 4), on_line[1].saturating_add(n / 9 - 4)]);
        let expected: Pixels = nearby.filter(|&pixel| is_on_line(from, to, pixel)).collect();
        prop_assert!(!expected.is_empty());
        for line in every_variant(from, to, Ties::Stay) {
            prop_assert_eq!(&pixels(&line, around(on_line, 4)), &expected);
        }
    }

    #[test]
    fn a_polyline_is_the_union_of_its_lines(points in prop::collection::vec(pixel(12), 2..7), clip in clip(12)) {
        let lines = points.windows(2).flat_map(|ends| Line::new(ends[0], ends[1]).pixels(clip));
        prop_assert_eq!(pixels(&Polyline::new(points.clone()), clip), lines.collect::<Pixels>());
    }
}
