//! What a browser's picture cannot show: options, markup that only a page accepts, and large or endless CSS.

use isopix::format::{ColorScheme, Document, LoadOptions};

use crate::{BLUE, CLEAR, RED, load, load_with, render};

const SQUARE: &str = r#"<rect width="10" height="10"/>"#;

fn document(text: &str) -> Document {
    Document::from_bytes(text.as_bytes(), &LoadOptions::new()).unwrap()
}

#[test]
fn the_colour_scheme_decides_media_queries_and_light_dark() {
    let content = r#"<style>rect { fill: red } @media (prefers-color-scheme: dark) { rect { fill: blue } }</style>
        <rect width="9" height="9"/>
        <rect x="10" width="9" height="9" style="color-scheme: light dark; fill: light-dark(red, blue)"/>"#;
    for (scheme, color) in [(ColorScheme::Light, RED), (ColorScheme::Dark, BLUE)] {
        let image = render(&load_with(content, &LoadOptions::new().color_scheme(scheme)));
        assert_eq!([image.pixel(0, 0), image.pixel(10, 0)], [color; 2]);
    }
}

#[test]
fn the_default_font_size_is_an_option_and_leaves_rem_alone() {
    let content =
        r#"<rect width="1em" height="5" fill="red"/><rect y="5" width="1rem" height="5" fill="red"/>"#;
    for (options, em) in [(LoadOptions::new(), 12), (LoadOptions::new().font_size(7.0), 7)] {
        let image = render(&load_with(content, &options));
        assert_eq!([0, 5].map(|y| (0..20).filter(|&x| image.pixel(x, y) == RED).count()), [em, 16]);
    }
}

#[test]
fn the_style_sheet_of_the_options_comes_first_unless_it_is_important() {
    let content = format!("<style>rect {{ fill: red }}</style>{SQUARE}");
    for (css, color) in [
        ("rect { fill: blue }", RED),
        (":root * { fill: blue }", BLUE),
        ("* { fill: blue !important }", BLUE),
    ] {
        assert_eq!(
            render(&load_with(&content, &LoadOptions::new().style_sheet(css))).pixel(0, 0),
            color,
            "{css}"
        );
    }
}

#[test]
fn markup_copied_from_a_page_is_mended_and_keeps_its_lines() {
    let mended = document(
        r##"<svg width="20" height="10" inkscape:label="&copy; &amp; &rarr;"><!-- &nonsense; -->
        <style><![CDATA[ [id="&nbsp;"], [id="é"] { fill: red } ]]></style>
        <defs><rect id="&eacute;" width="9" height="9"/></defs><use xlink:href="#é"/>
        <video/></svg>"##,
    );
    assert_eq!(render(&mended).pixel(0, 0), RED);
    assert_eq!(mended.warnings().iter().map(|warning| warning.line()).collect::<Vec<_>>(), [Some(4)]);
    let unknown = Document::from_bytes(b"<svg>\n&nbsp;&nonsense;</svg>", &LoadOptions::new()).unwrap_err();
    assert!(unknown.to_string().contains("'nonsense' at 2:"), "{unknown}");
}

#[test]
fn a_stated_side_is_kept_and_css_may_state_it() {
    for (root, size) in [
        (r#"width="100%" height="30""#, (10.0, 30.0)),
        (r#"width="2rem""#, (32.0, 10.0)),
        (r#"width="5" height="5" style="width: 40px; height: auto""#, (40.0, 5.0)),
        ("", (10.0, 10.0)),
    ] {
        assert_eq!(document(&format!("<svg {root}>{SQUARE}</svg>")).size(), size.into(), "{root}");
    }
}

#[test]
fn variables_that_expand_without_end_are_cut_off() {
    let doubling: String = (1..60).map(|n| format!("--v{n}: var(--v{0}) var(--v{0});", n - 1)).collect();
    let chain: String = (1..5000).map(|n| format!("--v{n}: calc(var(--v{}));", n - 1)).collect();
    for (variables, last) in [(doubling, 59), (chain, 4999)] {
        let content = format!(
            r#"<rect width="9" height="9" style="--v0: 1; {variables} fill: var(--v{last}, red); opacity: var(--v{last})"/>"#
        );
        let document = load(&content);
        assert!(document.warnings()[0].to_string().contains("65536 tokens"), "{:?}", document.warnings());
        assert_eq!(render(&document).pixel(0, 0), RED);
    }
}

/// Trying every rule on every element would be over the limit on steps.
#[test]
fn thousands_of_rules_are_not_tried_on_every_element() {
    let rules: String = (0..6000)
        .map(|n| format!(".g{n} rect, [data-n='{n}'], svg > :nth-child({n}) circle {{ fill: red }}"))
        .collect();
    let groups: String =
        (0..6000).map(|n| format!("<g class='g{n}'><rect width='1' height='1'/></g>")).collect();
    let image = load(&format!("<style>{rules}</style>{groups}")).scene().render().unwrap();
    assert_eq!([image.pixel(0, 0), image.pixel(1, 0)], [RED, CLEAR]);
}
