//! `isopix in.svg out.png`, with the flags of resvg.

use std::fs::File;

use crate::sandbox::{RED, Ran, Sandbox, svg};

fn with_fonts() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("fonts/blocks.ttf", include_bytes!("../svg/fonts/blocks.ttf"));
    sandbox.write("fonts/narrow.ttf", include_bytes!("../svg/fonts/narrow-400.ttf"));
    sandbox
}

#[test]
fn it_writes_what_render_writes() {
    let sandbox = Sandbox::new();
    sandbox.run("render harbour.svg -w 90 -b #0f08 -o expected.png").succeeds();
    let ran = sandbox.run("--background #0f08 harbour.svg --width=90 out.png").succeeds();
    assert_eq!(ran.said() + &ran.printed(), "");
    assert!(sandbox.read("out.png") == sandbox.read("expected.png"));
    let piped = Ran::of(sandbox.command("- -c --perf").stdin(File::open(sandbox.path("a.svg")).unwrap()));
    assert!(piped.exits(0, &["Rendering: "]).image() == sandbox.render("a.svg"));
}

#[test]
fn the_sizes_are_resvgs() {
    let sandbox = Sandbox::new();
    sandbox.write("inch.svg", r#"<svg width="1in" height="0.5in"/>"#);
    for (words, size) in [
        ("-h 7 a.svg", (14, 7)),
        ("a.svg --height 7", (14, 7)),
        ("-w 45 a.svg", (45, 23)),
        ("-w 30 -h 40 a.svg", (30, 15)),
        ("-h 5 -w 30 a.svg", (10, 5)),
        ("-z 2.5 a.svg", (50, 25)),
        ("-z 9 -w 40 a.svg", (40, 20)),
        ("--dpi 300 inch.svg", (300, 150)),
    ] {
        assert_eq!(sandbox.run(&format!("{words} -c")).succeeds().image().dimensions(), size, "{words}");
    }
}

#[test]
fn a_rendering_hint_is_only_a_default() {
    let sandbox = Sandbox::new();
    let circle = svg(r#"<circle cx="5" cy="5" r="4"/>"#);
    let is_crisp = |content: String| {
        sandbox.write("b.svg", content);
        let image = sandbox.run("--shape-rendering crispEdges b.svg -c").succeeds().image();
        image.pixels().all(|pixel| matches!(pixel[3], 0 | 255))
    };
    assert!(is_crisp(circle.clone()));
    for own in [r#"shape-rendering="geometricPrecision""#, r#"style="shape-rendering: auto""#] {
        for element in ["<svg", "<circle"] {
            assert!(!is_crisp(circle.replace(element, &format!("{element} {own}"))), "{element} {own}");
        }
    }
}

#[test]
fn images_are_found_and_take_their_hint() {
    let sandbox = Sandbox::new();
    sandbox.run("render a.svg -w 2 -o images/").succeeds();
    sandbox.write("b.svg", svg(r#"<image href="a.png" width="20" height="10"/>"#));
    let render = |words| sandbox.run(&format!("b.svg --resources-dir images {words} -c")).succeeds().image();
    assert!(render("--image-rendering pixelated") == sandbox.render("a.svg"));
    assert!(render("") != sandbox.render("a.svg"));
    sandbox.run("b.svg out.png").exits(0, &["warning", "a.png"]);
    assert_eq!(sandbox.run("b.svg out.png --quiet").succeeds().said(), "");
}

#[test]
fn the_font_flags_choose_the_fonts() {
    let sandbox = with_fonts();
    let text = |attributes: &str| svg(&format!(r#"<text x="0.3" y="8" {attributes}>AB</text>"#));
    sandbox.write("bare.svg", text(""));
    let render = |words: &str| {
        sandbox.run(&format!("--skip-system-fonts --use-fonts-dir fonts {words} -c")).succeeds().image()
    };
    for (flags, attributes) in [
        ("--font-family Blocks", r#"font-family="Blocks""#),
        ("--serif-family Blocks", r#"font-family="Blocks""#),
        ("--font-size 5", r#"font-size="5""#),
        ("--text-rendering optimizeSpeed", r#"text-rendering="optimizeSpeed""#),
    ] {
        sandbox.write("stated.svg", text(attributes));
        assert!(render(&format!("{flags} bare.svg")) == render("stated.svg"), "{flags}");
        assert!(render("bare.svg") != render("stated.svg"), "{flags}");
    }
    let words =
        "--list-fonts --skip-system-fonts --use-font-file fonts/narrow.ttf --use-font-file absent.ttf";
    let listed = sandbox.run(words).exits(0, &["warning: absent.ttf"]).printed();
    assert!(listed.lines().count() == 1 && listed.contains("narrow.ttf"), "{listed}");
}

#[test]
fn languages_and_a_style_sheet_apply() {
    let sandbox = Sandbox::new();
    sandbox.write("b.svg", svg(r#"<rect systemLanguage="ru" width="9" height="9"/>"#));
    sandbox.write("red.css", "rect { fill: red }");
    let ran = Ran::of(sandbox.command("b.svg -c --stylesheet red.css").args(["--languages", "en, ru"]));
    assert_eq!(ran.succeeds().image()[(0, 0)].0, RED);
}

#[test]
fn help_and_subcommands_keep_their_meaning() {
    let sandbox = Sandbox::new();
    for words in ["-h", "--help", "help", "-h render"] {
        assert!(sandbox.run(words).succeeds().printed().contains("Commands:"), "{words}");
    }
    for words in ["help render", "render -h"] {
        assert!(sandbox.run(words).succeeds().printed().contains("--linear-light"), "{words}");
    }
    assert!(sandbox.run("a.svg --help").succeeds().printed().contains("--use-fonts-dir"));
    for words in ["-V", "--version", "a.svg -V"] {
        assert!(sandbox.run(words).succeeds().printed().starts_with("isopix 0."), "{words}");
    }
    sandbox.run("").exits(2, &["Commands:"]);
    sandbox.run("rendr a.svg").exits(2, &["'render'"]);
}

#[test]
fn a_mistake_is_explained_and_writes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.run("a.svg").exits(2, &["<OUTPUT>"]);
    sandbox.run("a.svg a.svg").exits(2, &["overwritten"]);
    sandbox.run("absent.svg out.png").exits(1, &["absent.svg"]);
    sandbox.run("render a.svg out.png").exits(2, &["isopix render a.svg -o out.png"]);
    assert_eq!(sandbox.outputs(), [""; 0]);
    sandbox.run("a.svg out.png").succeeds();
    sandbox.run("render a.svg out.png").exits(2, &["-o out.png"]);
    // An SVG is an input, whatever its name.
    sandbox.write("odd.jpg", svg(""));
    sandbox.run("render a.svg odd.jpg").succeeds();
    assert_eq!(sandbox.outputs(), ["a.png", "odd.jpg", "odd.png", "out.png"]);
}
