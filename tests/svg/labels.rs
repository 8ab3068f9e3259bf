//! HTML in `<foreignObject>`. Its layout is compared with a browser's in `browser.rs`.

use isopix::format::{Document, WarningKind};

use crate::{BLUE, CLEAR, RED, assert_warning, load_with, render, svg, with_fonts};

/// With no namespace, as it is when copied out of a page.
fn label(html: &str) -> String {
    format!(
        r#"<foreignObject width="20" height="10"><div style="font: 5px Blocks; color: red">{html}</div></foreignObject>"#
    )
}

fn load(content: &str) -> Document {
    load_with(content, &with_fonts(&["blocks.ttf"]))
}

#[test]
fn a_label_copied_from_a_page_is_drawn() {
    let document = load(&label("A<br>&nbsp;A"));
    assert_eq!(document.warnings(), []);
    let image = render(&document);
    assert_eq!([(0, 0), (5, 0), (0, 5), (5, 5)].map(|(x, y)| image.pixel(x, y)), [RED, CLEAR, CLEAR, RED]);
}

#[test]
fn other_html_is_named_and_gives_way_to_the_fallback_if_there_is_one() {
    let table = label("<table><tr><td>A</td></tr></table>");
    let switch = format!(r#"<switch>{table}<rect width="9" height="9" fill="blue"/></switch>"#);
    for (content, color) in [(table, RED), (switch, BLUE)] {
        let document = load(&content);
        assert_warning(&document, WarningKind::Unsupported, "<table>");
        assert_eq!(render(&document).pixel(0, 0), color);
    }
}

#[test]
fn css_beyond_the_subset_is_named() {
    for css in
        ["float: left", "display: grid", "transform: scale(2)", "box-shadow: 1px 1px red", "text-indent: 2px"]
    {
        assert_warning(&load(&label(&format!("<p style='{css}'>A</p>"))), WarningKind::Unsupported, css);
    }
}

#[test]
fn boxes_inside_one_another_are_laid_out_or_refused_by_name() {
    let nest = |css: &str, levels| {
        label(&format!("{}A A{}", format!("<div style='{css}'>A ").repeat(levels), "</div>".repeat(levels)))
    };
    assert_eq!(render(&load(&nest("display: block", 900))).pixel(0, 0), RED);
    for css in ["display: inline-block; padding-left: 1%", "display: flex; flex-wrap: wrap; padding-left: 1%"]
    {
        match Document::from_bytes(svg(&nest(css, 400)).as_bytes(), &with_fonts(&["blocks.ttf"])) {
            Ok(document) => assert_eq!(render(&document).pixel(2, 0), RED),
            Err(error) => assert!(error.to_string().contains("nest fewer boxes"), "{error}"),
        }
    }
}

#[test]
fn an_underline_is_a_whole_pixel_thick_and_leaves_room_for_a_descender() {
    let image = render(&load(&label("<u style='font-size: 8px'>pa</u>")));
    assert_eq!([(8, 7), (9, 7), (15, 7), (15, 8)].map(|(x, y)| image.pixel(x, y)), [CLEAR, RED, RED, CLEAR]);
}
