//! Exporting and measuring the parts of an SVG, in `render` and with resvg's flags.

use image::imageops::crop_imm;

use crate::sandbox::{RED, Sandbox, svg};

/// Twice the size of its `viewBox`. The red square lies over the blue one.
const PARTS: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" width="100" height="60" viewBox="0 0 50 30">
  <defs><rect id="unused" width="9" height="9"/></defs>
  <g id="pair" transform="translate(5 4)">
    <rect id="blue" width="20" height="10" fill="blue" stroke="black" stroke-width="2"/>
    <rect id="red" x="10" y="5" width="10" height="10" fill="red"/>
  </g>
  <path id="line" d="M30 25h10" stroke="red" stroke-width="2"/>
</svg>"#;

/// Runs a check for both forms of the command line, on a plain file and on one whose CSS must be computed.
fn in_every_form(check: impl Fn(&Sandbox, &str, &str)) {
    let sandbox = Sandbox::new();
    for content in [PARTS.to_owned(), PARTS.replace("<defs>", "<style>g > g { fill: teal }</style><defs>")] {
        sandbox.write("parts.svg", content);
        check(&sandbox, "render parts.svg", "-o -");
        check(&sandbox, "parts.svg", "-c");
    }
}

#[test]
fn a_query_prints_boxes_in_pixels_and_writes_nothing() {
    in_every_form(|sandbox, command, _| {
        let query = |flag| sandbox.run(&format!("{command} {flag}")).succeeds().printed();
        assert_eq!(
            query("--query-all"),
            "pair,8,6,44,32\nblue,10,8,40,20\nred,30,18,20,20\nline,60,50,20,0\n"
        );
        assert_eq!(query("--query-bbox"), "8,6,72,46\n");
        assert_eq!(sandbox.outputs(), [""; 0]);
    });
}

#[test]
fn an_element_is_drawn_alone_at_its_size_or_in_its_place() {
    in_every_form(|sandbox, command, out| {
        let export = |words| sandbox.run(&format!("{command} --export-id {words} {out}")).succeeds().image();
        for (words, size) in [("red", (20, 20)), ("red -w 50", (50, 50)), ("line -z 2", (40, 8))] {
            let image = export(words);
            assert!(image.dimensions() == size && image.pixels().all(|pixel| pixel.0 == RED), "{words}");
        }
        let page = export("red --export-area-page -z 2");
        assert_eq!(page.dimensions(), (200, 120));
        for (x, y, pixel) in page.enumerate_pixels() {
            let is_inside = (60..100).contains(&x) && (36..76).contains(&y);
            assert_eq!(pixel.0, if is_inside { RED } else { [0; 4] });
        }
        assert!(export("pair") == crop_imm(&sandbox.render("parts.svg"), 8, 6, 44, 32).to_image());
    });
}

#[test]
fn a_shape_keeps_its_own_opacity_and_clip() {
    let sandbox = Sandbox::new();
    let clip = r#"<clipPath id="c"><rect width="3" height="9"/></clipPath>"#;
    let shape =
        r#"<rect id="r" width="6" height="4" transform="translate(5 1)" opacity="0.5" clip-path="url(#c)"/>"#;
    sandbox
        .write("b.svg", svg(&format!(r#"{clip}<g opacity="0.1">{shape}<rect width="20" height="9"/></g>"#)));
    let image = sandbox.render("b.svg --export-id r");
    assert_eq!((image.dimensions(), image[(2, 0)][3], image[(3, 0)][3]), ((6, 4), 128, 0));
}

#[test]
fn a_shape_does_not_keep_the_opacity_of_a_parent_that_holds_nothing_else() {
    let sandbox = Sandbox::new();
    sandbox.write("b.svg", svg(r#"<g opacity="0.1"><rect id="1'r" width="6" height="4" fill="red"/></g>"#));
    assert!(sandbox.render("b.svg --export-id 1'r").pixels().all(|pixel| pixel.0 == RED));
}

#[test]
fn filter_functions_and_strokes_that_do_not_scale_are_measured_as_they_are_drawn() {
    let sandbox = Sandbox::new();
    let square = r#"<rect x="8" y="4" width="4" height="2"/>"#;
    let line = r#"<path d="M10 40H90" stroke="red" stroke-width="4" vector-effect="non-scaling-stroke"/>"#;
    for (group, content, frame, size) in [
        (r#"style="filter: blur(1px)""#, square, "5,1,10,8", (10, 8)),
        (r#"style="filter: grayscale(1) drop-shadow(3px -1px)""#, square, "8,3,7,3", (7, 3)),
        (r#"transform="scale(0.125)""#, line, "1.25,3,10,4", (10, 4)),
    ] {
        sandbox.write("b.svg", svg(&format!(r#"<g id="a" {group}>{content}</g>"#)));
        let query = |flag| sandbox.run(&format!("render b.svg {flag}")).succeeds().printed();
        assert_eq!(
            [query("--query-all"), query("--query-bbox")],
            [format!("a,{frame}\n"), format!("{frame}\n")]
        );
        assert_eq!(sandbox.render("b.svg --export-id a").dimensions(), size, "{group}");
    }
}

#[test]
fn the_drawing_is_a_crop_of_the_page() {
    in_every_form(|sandbox, command, out| {
        let drawing =
            sandbox.run(&format!("{command} --export-area-drawing -w 200 {out}")).succeeds().image();
        assert!(drawing == crop_imm(&sandbox.render("parts.svg -w 200"), 16, 12, 144, 92).to_image());
    });
    let sandbox = Sandbox::new();
    for (content, size) in [
        ("", (20, 10)),
        (r#"<rect x="50" width="5" height="5"/>"#, (20, 10)),
        (r#"<rect x="-5" y="6" width="8" height="50"/>"#, (3, 4)),
        (r#"<style>svg { background-color: red }</style><rect width="5" height="5"/>"#, (20, 10)),
    ] {
        sandbox.write("b.svg", svg(content));
        assert_eq!(sandbox.render("b.svg --export-area-drawing").dimensions(), size, "{content}");
    }
}

#[test]
fn what_cannot_be_found_or_measured_is_an_error() {
    in_every_form(|sandbox, command, out| {
        for id in ["absent", "unused"] {
            sandbox.run(&format!("{command} --export-id {id} {out}")).exits(1, &["parts.svg", id]);
        }
    });
    let sandbox = Sandbox::new();
    sandbox.write("scene", r#"{"width": 3, "height": 2, "draw": []}"#);
    for flag in ["--export-id a", "--export-area-drawing", "--query-all"] {
        sandbox.run(&format!("render scene {flag}")).exits(1, &["scene file"]);
    }
    sandbox.run("a.svg --query-all").exits(1, &["a.svg", "has an id"]);
    sandbox.run("render a.svg --export-area-drawing --region 0,0,1,1").exits(2, &["--region"]);
    assert_eq!(sandbox.outputs(), ["scene"]);
}
