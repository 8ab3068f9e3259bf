//! Scene files give equal bytes on every back end, and the pixels that other libraries give.

use std::path::PathBuf;

use isopix::format::{Document, LoadOptions};
use isopix::{Antialias, Pixmap, RenderOptions};

use crate::backends::{art, channel, count_inked, mode, render_everywhere};

fn render(name: &str, text: &str, options: &RenderOptions) -> Pixmap {
    render_everywhere(
        name,
        Document::from_bytes(text.as_bytes(), &LoadOptions::new()).unwrap().scene(),
        options,
    )
}

#[test]
fn the_examples_are_equal_everywhere() {
    let sheets = [
        ("lines", include_str!("../../examples/lines.json")),
        ("polygons", include_str!("../../examples/polygons.json")),
    ];
    for (name, text) in sheets {
        for antialias in [Antialias::None, Antialias::Ssaa4, Antialias::Area] {
            render(&format!("{name}-{antialias}"), text, &mode(antialias));
        }
        render(&format!("{name}-enlarged"), text, &mode(Antialias::Ssaa2).zoom(1.5));
    }
    render("face", include_str!("../../examples/face.json"), &mode(Antialias::None));
}

#[test]
fn inputs_that_break_other_rasterisers_are_right_everywhere() {
    let draw = |[width, height]: [u32; 2], background: &str, ops: &str| {
        let text = format!(
            r#"{{"width": {width}, "height": {height}, "background": "{background}", "draw": [{ops}]}}"#
        );
        render("pixel-fault", &text, &RenderOptions::new())
    };
    let clear = |size, ops| art(&draw(size, "transparent", ops));
    let line = r#"{"op": "line", "from": [0, 0], "to": [1800000000, 600000000]}"#;
    assert_eq!(clear([8, 4], line), ["##......", "..###...", ".....###", "........"]);
    assert_eq!(clear([7, 2], r#"{"op": "line", "from": [6, 1], "to": [0, 0]}"#), ["####...", "....###"]);
    let line = r#"{"op": "line", "from": [-2, 0], "to": [9, 3]}"#;
    assert_eq!(clear([10, 4], line), ["..........", "####......", "....####..", "........##"]);
    assert_eq!(
        clear([8, 9], r#"{"op": "ellipse", "center": [-1496, 4], "radii": [1500, 800]}"#),
        ["....#..."; 9]
    );
    assert_eq!(
        count_inked(&draw(
            [41, 3],
            "transparent",
            r#"{"op": "ellipse", "center": [20, 1], "radii": [20, 1]}"#
        )),
        76
    );
    for filled in [false, true] {
        let circle = format!(
            r##"{{"op": "circle", "center": [4, 4], "radius": 3, "color": "#00000080", "filled": {filled}}}"##
        );
        let greys: std::collections::BTreeSet<u8> =
            channel(&draw([9, 9], "white", &circle), 0).into_iter().collect();
        assert_eq!(greys, [127, 255].into());
    }
    let fills = r##"{"op": "flood-fill", "seed": [1, 1], "color": "#646464"},
        {"op": "flood-fill", "seed": [1, 1], "color": "#676767", "tolerance": 5}"##;
    assert_eq!(channel(&draw([3, 3], "#646464", fills), 0), [103; 9]);
    let fill = r#"{"op": "line", "from": [0, 0], "to": [2, 0], "style": "dotted"}, {"op": "flood-fill", "seed": [0, 0], "color": "red"}"#;
    assert_eq!(channel(&draw([3, 1], "transparent", fill), 0), [255, 0, 0]);
}

fn shared(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("ISOPIX_SHARED").expect("ISOPIX_SHARED names the corpus's folder"))
        .join(name)
}

#[test]
#[ignore = "needs the corpus: set ISOPIX_SHARED"]
fn opencv_and_scikit_image_give_the_same_pixels() {
    let text = std::fs::read_to_string(shared("cases/peer-pixels.json")).unwrap();
    let cases: Vec<serde_json::Value> = serde_json::from_str(&text).unwrap();
    assert!(!cases.is_empty());
    for (index, case) in cases.iter().enumerate() {
        let pixmap = render(&format!("peer-{index}"), &case["scene"].to_string(), &RenderOptions::new());
        assert_eq!(serde_json::json!(art(&pixmap)), case["rows"], "case {index}, from {}", case["source"]);
    }
}

#[test]
#[cfg(feature = "cli")]
#[ignore = "needs the corpus: set ISOPIX_SHARED"]
fn the_six_fillers_give_one_tiger() {
    let tiger = |options: &[&str]| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_isopix"));
        command.arg("render").arg(shared("corpus/scenes/tiger.svg")).args(["-w", "1600", "-o", "-"]);
        let output = command.args(options).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        image::load_from_memory(&output.stdout).unwrap()
    };
    let expected = tiger(&["--backend", "cpu"]);
    for algorithm in isopix::classic::FillAlgorithm::ALL {
        let actual = tiger(&["--backend", "reference", "--fill-algorithm", algorithm.name()]);
        assert!(actual == expected, "{algorithm}");
    }
}
