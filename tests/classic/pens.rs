use image::Luma;
use isopix::classic::*;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::*;

fn styled(style: &str) -> Pen {
    Pen::default().style(style.parse().unwrap())
}

fn brushed(brush: &str, width: u16) -> Pen {
    Pen::default().brush(brush.parse().unwrap()).width(width)
}

#[test]
fn styles_have_names_or_masks() {
    for (style, art) in [
        ("solid", "############"),
        ("Dashed", "####....####"),
        ("dotted", "#.#.#.#.#.#."),
        ("dash-dot", "#####..#..##"),
        ("011", ".##.##.##.##"),
    ] {
        assert_art(&Line::new([0, 0], [11, 0]).with_pen(styled(style)), art);
        assert_eq!(styled(style).style.to_string(), style.to_lowercase());
    }
}

#[test]
fn bad_masks_and_templates_are_named() {
    assert_eq!("dashd".parse::<LineStyle>(), Err(Error::UnknownStyle("dashd".into())));
    assert_eq!("1".repeat(129).parse::<LineStyle>(), Err(Error::MaskLength(129)));
    assert_eq!("".parse::<Brush>(), Err(Error::NoBits));
    assert_eq!("012".parse::<Bitmap>(), Err(Error::NotABit('2')));
    assert_eq!("01/1".parse::<Bitmap>(), Err(Error::UnevenRows { row: 2, length: 1, expected: 2 }));
}

#[test]
fn the_phase_runs_on_through_vertices() {
    let corner = Polyline::new([[0, 0], [4, 0], [4, 4]]);
    assert_art(&corner.with_pen(styled("110")), "##.## ..... ....# ....# .....");
}

#[test]
fn slope_correction_keeps_a_dashs_length() {
    let dashes = |to: Pixel, corrected| {
        let set =
            pixels(&Line::new([0, 0], to).with_pen(styled("dashed").slope_correction(corrected)), Clip::ALL);
        let columns: Vec<i32> = set.iter().map(|[x, _]| *x).collect();
        columns.chunk_by(|a, b| a + 1 == *b).count()
    };
    // Both lines are 799 pixels long.
    assert_eq!((dashes([799, 0], true), dashes([565, 565], true)), (100, 100));
    assert_eq!((dashes([799, 0], false), dashes([565, 565], false)), (100, 71));
}

#[test]
fn the_line_brush_turns_with_the_slope() {
    assert_art(&Line::new([1, 1], [4, 2]).with_pen(brushed("line", 3)), ".##... .####. .####. ...##.");
    assert_art(&Line::new([1, 1], [2, 4]).with_pen(brushed("line", 3)), ".... ###. ###. .### .### ....");
    assert_art(&Line::new([0, 1], [2, 1]).with_pen(brushed("line", 2)), "### ### ...");
    assert_art(&Line::new([0, 1], [2, 1]).with_pen(brushed("line", 0)), "... ... ...");
}

#[test]
fn square_and_template_brushes_are_stamped_on_each_pixel() {
    assert_art(&Line::new([1, 1], [3, 3]).with_pen(brushed("square", 3)), "###.. ####. ##### .#### ..###");
    let round = brushed("01110 / 11111 / 01110", 1);
    assert_art(&Point::new([2, 1]).with_pen(round.clone()), ".###. ##### .###.");
    assert_art(&Line::new([2, 1], [4, 2]).with_pen(round), ".####.. ######. .###### ...###.");
}

#[test]
fn dashes_run_round_a_circle() {
    let outline = pixels(&Circle::new([0, 0], 40), Clip::ALL);
    let dotted = pixels(&Circle::new([0, 0], 40).with_pen(styled("dotted")), Clip::ALL);
    assert!(dotted.is_subset(&outline) && dotted.len().abs_diff(outline.len() / 2) <= 4);
}

#[test]
fn the_attribute_table_saves_and_restores() {
    let draw = |image: &mut _| {
        let mut table = AttributeTable::new(Luma(*b"a"));
        table.save();
        table.current.color = Luma(*b"b");
        table.current.pen = styled("dotted");
        table.current.pattern = Some(Pattern::opaque("110".parse().unwrap(), Luma(*b"c"), Luma(*b"d")));
        table.stroke(Line::new([0, 0], [4, 0]), image);
        table.fill(&Line::new([0, 1], [4, 1]), image);
        table.restore().unwrap();
        table.stroke(Line::new([0, 2], [4, 2]), image);
        assert_eq!(table.restore(), Err(Error::NothingSaved));
    };
    assert_drawing(draw, "b.b.b ccdcc aaaaa");
}

fn pen() -> impl Strategy<Value = Pen> {
    let styles = select(&["solid", "dashed", "dash-dot", "100"][..]);
    (styles, any::<bool>(), select(&["line", "square", "1001/0110", "1/0/0/0/1"][..]), 0..7_u16).prop_map(
        |(style, corrected, brush, width)| {
            brushed(brush, width).style(style.parse().unwrap()).slope_correction(corrected)
        },
    )
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn a_clip_moves_no_dash_and_no_stamp(pen in pen(), points in prop::collection::vec(pixel(20), 1..5), clip in clip(20)) {
        assert_clip_is_a_crop(&Polyline::new(points.clone()).closed(true).with_pen(pen.clone()), Clip::ALL, clip);
        assert_clip_is_a_crop(&Ellipse::new(points[0], [15, 9]).with_pen(pen.clone()), Clip::ALL, clip);
        assert_clip_is_a_crop(&Circle::new([600, 0], 600).with_pen(pen.clone()), around([0, 0], 99), clip);
        assert_clip_is_a_crop(&Parabola::new(points[0], [20, 9], Opening::Left).with_pen(pen), Clip::ALL, clip);
    }

    #[test]
    fn a_solid_brushed_line_equals_its_reverse(pen in pen(), from in pixel(20), to in pixel(20)) {
        let draw = |a, b| pixels(&Line::new(a, b).with_pen(pen.clone().style(LineStyle::SOLID)), Clip::ALL);
        prop_assert_eq!(draw(from, to), draw(to, from));
    }

    #[test]
    fn extreme_polylines_cost_what_is_visible(pen in pen(), points in prop::collection::vec(extreme_pixel(), 2..5)) {
        let polyline = Polyline::new(points.clone()).with_pen(pen);
        assert_clip_is_a_crop(&polyline, around(points[1], 12), around(points[1], 5));
    }
}
