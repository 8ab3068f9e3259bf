//! Each feature of SVG reaches the scene.

use isopix::format::{Document, LoadOptions};
use isopix::{Pixmap, usvg};

use crate::{BLUE, CLEAR, RED, draw, load_with, render, svg};

/// A row as letters: red, blue, clear, or `?`.
fn row(pixmap: &Pixmap, y: u32) -> String {
    let letter = |x| match pixmap.pixel(x, y) {
        RED => 'r',
        BLUE => 'b',
        CLEAR => '.',
        _ => '?',
    };
    (0..pixmap.width()).map(letter).collect()
}

#[track_caller]
fn assert_row(content: &str, expected: &str) {
    assert_eq!(row(&draw(content), 5), expected);
}

#[test]
fn fills_strokes_and_their_order() {
    assert_row(
        r#"<path d="M0 0H9V9H0zM3 3H6V6H3z" fill="red" fill-rule="evenodd"/>"#,
        "rrr...rrr...........",
    );
    let shape = r#"<rect x="2" y="-9" width="6" height="30" fill="red" stroke="blue" stroke-width="2""#;
    assert_row(&format!("{shape}/>"), ".bbrrrrbb...........");
    assert_row(&format!(r#"{shape} paint-order="stroke"/>"#), ".brrrrrrb...........");
    let dashed = r#"<path d="M0 5.5H20" stroke="red" stroke-dasharray="3 2" stroke-dashoffset="1"/>"#;
    assert_row(dashed, "rr..rrr..rrr..rrr..r");
    assert_row(
        r#"<rect x="1.3" width="2.4" height="9" fill="red" shape-rendering="crispEdges"/>"#,
        ".rrr................",
    );
}

#[test]
fn a_control_point_that_is_rounding_error_does_not_twist_a_cap() {
    let stroke =
        |data: &str| draw(&format!(r#"<path d="{data}" stroke="red" stroke-width="6" fill="none"/>"#));
    assert_eq!(stroke("M4 5C4 5.001 16 5 16 5.001"), stroke("M4 5H16"));
    let corner = r#"<path d="M9 -995C9 -900 9.5 2 9 2H-9" stroke="red" stroke-width="14" stroke-linejoin="bevel" fill="none"/>"#;
    assert_eq!(draw(corner).pixel(13, 6), CLEAR, "the bevel is round");
}

#[test]
fn markers_and_symbols() {
    let marker =
        r#"<marker id="m" overflow="visible"><rect width="2" height="1" fill="context-stroke"/></marker>"#;
    let path =
        r#"<path d="M1 5V0H9V5" fill="none" stroke="red" marker-start="url(#m)" marker-end="url(#m)"/>"#;
    assert_row(&format!("{marker}{path}"), ".rr......rr.........");
    let symbol = r#"<symbol id="s" viewBox="0 0 1 1"><rect width="9" height="9" fill="blue"/></symbol>"#;
    assert_row(
        &format!(r##"{symbol}<use href="#s" x="3" width="10" height="10"/>"##),
        "...bbbbbbbbbb.......",
    );
}

#[test]
fn percentages_are_of_the_nearest_view_box_for_each_user() {
    let symbol = "<symbol id='s' viewBox='0 0 2 1'><rect width='50%' height='1' fill='red'/></symbol>";
    assert_row(&format!("{symbol}<use href='#s' width='20' height='10'/>"), "rrrrrrrrrr..........");
    let stops = "<stop offset='.5' stop-color='red'/><stop offset='.5' stop-color='blue'/>";
    let gradient = format!("<linearGradient id='g' gradientUnits='userSpaceOnUse'>{stops}</linearGradient>");
    let bar = "<rect width='20' height='10' fill='url(#g)'/>";
    assert_row(&format!("{gradient}{bar}<svg width='4' height='10'>{bar}</svg>"), "rrbbrrrrrrbbbbbbbbbb");
}

#[test]
fn the_paint_of_a_context_keeps_its_alpha() {
    let shape = "<defs><rect id='r' width='9' height='9' fill='context-stroke' stroke='none'/></defs>";
    assert_eq!(draw(&format!("{shape}<use href='#r' stroke='#0000ff80'/>")).pixel(0, 0), [0, 0, 128, 128]);
}

#[test]
fn a_thousand_levels_fit_on_a_small_stack() {
    let square = |more: &str| format!("<rect width='9' height='9' fill='#fff' {more}/>");
    let groups = "<g transform='translate(0 0.001)'>".repeat(1020) + &square("") + &"</g>".repeat(1020);
    let uses: String = (0..1000).map(|n| format!("<use id='e{n}' href='#e{}'/>", n + 1)).collect();
    let masked = |n: u32| square(&if n < 500 { format!("mask='url(#m{n})'") } else { String::new() });
    let masks: String = (0..500).map(|n| format!("<mask id='m{n}'>{}</mask>", masked(n + 1))).collect();
    for content in
        [groups, format!("<defs>{uses}{}</defs><use href='#e0'/>", square("id='e1000'")), masks + &masked(0)]
    {
        let load = move || load_with(&content, &LoadOptions::new().measure(true));
        let document = std::thread::Builder::new().stack_size(128 << 10).spawn(load).unwrap().join().unwrap();
        assert_eq!(document.scene().render().unwrap().pixel(4, 4), [255; 4]);
    }
}

#[test]
fn gradients_with_each_spread() {
    let stops = r#"<stop offset=".5" stop-color="red"/><stop offset=".5" stop-color="blue"/>"#;
    let fill = r#"<rect width="20" height="10" fill="url(#g)"/>"#;
    for (spread, expected) in [
        ("pad", "rrbbbbbbbbbbbbbbbbbb"),
        ("repeat", "rrbbrrbbrrbbrrbbrrbb"),
        ("reflect", "rrbbbbrrrrbbbbrrrrbb"),
    ] {
        let gradient =
            format!(r#"<linearGradient id="g" x2=".2" spreadMethod="{spread}">{stops}</linearGradient>"#);
        assert_row(&(gradient + fill), expected);
    }
    for (inner, expected) in [("0", "bbbbbbbbrrrrbbbbbbbb"), (".2", "bbbbbbrrrrrrrrbbbbbb")] {
        let gradient = format!(r#"<radialGradient id="g" r=".2" fr="{inner}">{stops}</radialGradient>"#);
        assert_row(&(gradient + fill), expected);
    }
}

#[test]
fn a_pattern_stays_sharp_at_a_fraction_of_a_pixel() {
    for x in ["1", "1.25"] {
        let pattern =
            format!(r#"<pattern id="p" x="{x}" width="5" height="4" patternUnits="userSpaceOnUse">"#);
        let rest = r#"<rect width="2" height="4" fill="red"/></pattern><rect width="20" height="9" fill="url(#p)"/>"#;
        assert_row(&(pattern + rest), ".rr...rr...rr...rr..");
    }
}

#[test]
fn clips_nest_and_unite_their_children() {
    let outer = r#"<clipPath id="a"><rect x="2" width="9" height="9"/></clipPath>"#;
    let inner =
        r#"<clipPath id="b" clip-path="url(#a)"><path d="M0 0H4V9H0"/><path d="M8 0H20V9H8"/></clipPath>"#;
    let fill = r#"<rect width="20" height="10" fill="red" clip-path="url(#b)"/>"#;
    assert_row(&format!("{outer}{inner}{fill}"), "..rr....rrr.........");
}

#[test]
fn a_clip_along_a_shapes_own_edge_leaves_no_fringe() {
    let disc = r#"<circle cx="9.3" cy="4.6" r="4.2" fill="red"/>"#;
    assert_eq!(
        draw(&format!(r#"<clipPath id="a">{disc}</clipPath><g clip-path="url(#a)">{disc}</g>"#)),
        draw(disc)
    );
}

#[test]
fn masks_by_luminance_and_by_alpha() {
    for (kind, expected) in [("luminance", "rrr................."), ("alpha", "rrrrrr..............")] {
        let bars = r#"<rect width="6" height="9"/><rect width="3" height="9" fill="white"/>"#;
        let fill = r#"<rect width="20" height="10" fill="red" mask="url(#m)"/>"#;
        assert_row(&format!(r#"<mask id="m" mask-type="{kind}">{bars}</mask>{fill}"#), expected);
    }
}

#[test]
fn a_group_fades_as_one_and_blends_with_what_is_under_it() {
    let square = |more: &str| format!(r#"<rect width="9" height="9" {more}/>"#);
    let (red, blue) = (square("fill='red'"), square("fill='blue'"));
    assert_eq!(draw(&format!("<g opacity='.7'>{red}{blue}</g>")).pixel(0, 0), [0, 0, 179, 179]);
    assert_eq!(draw(&format!("<g opacity='.7'>{blue}</g>")).pixel(0, 0), [0, 0, 179, 179]);
    let screened = square("fill='blue' style='mix-blend-mode: screen'");
    assert_eq!(draw(&(red + &screened)).pixel(0, 0), [255, 0, 255, 255]);
}

#[test]
fn options_set_the_inch_the_language_and_a_style_sheet() {
    let options = LoadOptions::new().dpi(4.0).languages(["de"]).style_sheet("rect { fill: blue }");
    let content = r#"<rect width="9" height="9" systemLanguage="en"/><rect width="1in" height="9" systemLanguage="de"/>"#;
    assert_eq!(row(&render(&load_with(content, &options)), 5), "bbbb................");
}

#[test]
fn a_tree_that_the_caller_parsed_gives_the_same_pixels() {
    let content = r#"<circle cx="9" cy="5" r="4" fill="url(#g)" stroke="blue" stroke-dasharray="2" mask="url(#m)"/>
        <rect x="11" width="8" height="8" fill="url(#p)" opacity=".7" clip-path="url(#c)" filter="url(#f)"/>
        <radialGradient id="g" spreadMethod="reflect" r=".2"><stop/><stop offset="1" stop-color="red"/></radialGradient>
        <pattern id="p" width=".5" height=".25"><circle r="2" fill="green"/></pattern>
        <mask id="m"><rect width="11" height="9" fill="silver"/></mask><clipPath id="c"><circle cx="15" r="7"/></clipPath>
        <filter id="f"><feOffset dx="1" result="a"/><feColorMatrix type="hueRotate" values="40" x="13"/>
        <feBlend in2="a"/><feDropShadow dx="1"/></filter>"#;
    let tree = usvg::Tree::from_str(&svg(content), &Default::default(), &Default::default()).unwrap();
    assert_eq!(render(&Document::from_usvg(&tree, &LoadOptions::new()).unwrap()), draw(content));
}

#[test]
fn a_line_between_the_samples_keeps_its_ink() {
    let image = draw(r#"<path d="M0 55H200" stroke="black" transform="scale(.1)"/>"#);
    assert_eq!([4, 5, 6].map(|y| image.pixel(9, y)[3]), [0, 26, 0]);
}
