//! Setting `<text>`. In the font Blocks at a size of 5, a capital is 5 pixels wide and 4 high.

use isopix::Pixmap;
use isopix::format::{Document, LoadError, WarningKind};

use crate::{BLUE, CLEAR, RED, assert_warning, load_with, render, svg, with_fonts};

const FONTS: [&str; 3] = ["blocks.ttf", "pictures.bin", "multiplier.bin"];

fn load(content: &str) -> Document {
    load_with(&format!("<g font-family='Blocks' font-size='5' fill='red'>{content}</g>"), &with_fonts(&FONTS))
}

#[track_caller]
fn draw(content: &str) -> Pixmap {
    let document = load(content);
    assert_eq!(document.warnings(), [], "{content}");
    let image = render(&document);
    assert!(image.pixels().iter().any(|pixel| *pixel != CLEAR), "{content}");
    image
}

#[track_caller]
fn assert_alike(content: &str, plain: &str) {
    assert!(draw(content) == draw(plain), "{content}");
}

#[test]
fn white_space_collapses_across_spans_unless_it_is_kept() {
    assert_alike("<text y='4'>\n A <tspan> </tspan>\tB </text>", "<text y='4' x='0 10'>AB</text>");
    assert_alike(
        "<text y='4' xml:space='preserve'> <tspan>\nA</tspan></text>",
        "<text y='4' x='10'>A</text>",
    );
}

#[test]
fn an_inner_span_overrules_the_positions_of_an_outer_one() {
    assert_alike(
        "<text y='4' x='0 1 15'>A<tspan x='8' dy='2'>B</tspan>C</text>",
        "<text y='4 6 6' x='0 8 15'>ABC</text>",
    );
}

#[test]
fn shifts_of_the_baseline_add_up_and_a_percentage_is_of_the_size() {
    let shifted =
        "<text y='8'>A<tspan baseline-shift='40%'>B<tspan baseline-shift='1'>C</tspan></tspan>D</text>";
    assert_alike(shifted, "<text y='8 6 5 8'>ABCD</text>");
}

#[test]
fn letters_that_are_left_out_do_not_pass_their_shifts_on() {
    assert_alike("<text y='4' dy='0 9 2'>A<tspan font-size='0'>B</tspan>C</text>", "<text y='4 6'>AC</text>");
}

#[test]
fn right_to_left_text_starts_at_its_right_end() {
    assert_alike("<text x='20' y='4' direction='rtl'>אב A</text>", "<text y='4'>A aA</text>");
}

#[test]
fn all_that_is_in_a_text_path_stays_on_the_path() {
    let (path, plain) = ("<path id='p' d='M0 8H20'/>", "<text y='8' x='0 15'>AB</text>");
    let on_path = |content: &str| format!("{path}<text>{content}</text>");
    let ends = |content: &str| [(2, 6), (10, 6), (17, 6)].map(|(x, y)| draw(content).pixel(x, y));
    for content in [
        "<textPath href='#p'><tspan>A</tspan><tspan x='15'>B</tspan></textPath>",
        "<a><textPath href='#p'>A<tspan dx='10'>B</tspan></textPath></a>",
    ] {
        assert_eq!(ends(&on_path(content)), ends(plain), "{content}");
    }
}

#[test]
fn a_decoration_has_the_paint_of_the_element_that_asks_for_it() {
    let image =
        draw("<text y='8' font-size='20' text-decoration='line-through'><tspan fill='blue'>A</tspan></text>");
    assert!(image.pixels().iter().all(|pixel| pixel[1] == 0) && image.pixel(5, 1) == BLUE);
    assert!(image.pixels().contains(&RED));
}

#[test]
fn an_underline_runs_on_under_a_space_between_two_spans() {
    let underlined =
        |content| format!("<text y='4' font-size='10' x='-5' text-decoration='underline'>{content}</text>");
    assert_alike(&underlined("<tspan>A</tspan> <tspan>B</tspan>"), &underlined("A B"));
}

#[test]
fn a_shadow_is_cast_only_by_the_span_that_has_it() {
    let image = draw("<text y='4'>A<tspan style='text-shadow: 0 5px blue'>B</tspan></text>");
    assert_eq!([(2, 2), (7, 2), (2, 7), (7, 7)].map(|(x, y)| image.pixel(x, y)), [RED, RED, CLEAR, BLUE]);
}

#[test]
fn glyphs_of_layers_of_svg_and_of_bitmaps_have_their_own_colours() {
    let corners = |letter| {
        let image =
            draw(&format!("<text y='9' font-family='Pictures' font-size='10' fill='lime'>{letter}</text>"));
        assert_eq!([image.pixel(5, 0), image.pixel(11, 5)], [CLEAR; 2], "{letter}");
        [(1, 2), (8, 2), (1, 7)].map(|(x, y)| image.pixel(x, y))
    };
    assert_eq!(['A', 'B'].map(corners), [[RED, BLUE, RED], [BLUE, BLUE, RED]]);
    assert_eq!(['C', 'D', 'E', 'G'].map(corners), [[RED; 3], [RED; 3], [BLUE; 3], [BLUE; 3]]);
}

#[test]
fn a_glyph_whose_svg_is_damaged_is_drawn_as_its_outline() {
    let document = load("<text y='4' font-family='Pictures'>F</text>");
    assert_warning(&document, WarningKind::Font, "a font's glyph is drawn without its colours");
    assert_eq!(render(&document).pixel(2, 2), RED);
}

#[test]
fn a_style_sheet_of_the_users_does_not_reach_into_glyphs() {
    let options = with_fonts(&FONTS).style_sheet("rect { fill: blue }");
    let document = load_with("<text y='9' font-family='Pictures' font-size='10'>C</text>", &options);
    assert_eq!(render(&document).pixel(5, 5), RED);
}

#[test]
fn the_glyphs_that_a_font_makes_count_against_the_limit() {
    let letters = "A".repeat(20_000);
    for content in [
        format!("<text font-family='Multiplier'>{letters}</text>"),
        format!(
            "<foreignObject width='9' height='9'><p style='font-family: Multiplier'>{letters}</p></foreignObject>"
        ),
    ] {
        let error = Document::from_bytes(svg(&content).as_bytes(), &with_fonts(&FONTS)).unwrap_err();
        assert!(
            matches!(&error, LoadError::Limit(_)) && error.to_string().contains("--max-segments"),
            "{error}"
        );
    }
}

#[test]
fn spans_may_lie_a_thousand_deep() {
    let deep = format!("<text y='4'>{}A{}</text>", "<tspan>".repeat(1000), "</tspan>".repeat(1000));
    assert_alike(&deep, "<text y='4'>A</text>");
}
