//! Reading scene files: their fields, their mistakes and their schema.

use std::path::Path;

use image::{Rgba, RgbaImage};
use isopix::classic::*;
use isopix::format::scene_file::{Operation, SceneFile};
use isopix::format::{Document, LoadError, LoadOptions};
use isopix::kurbo::{self, Affine, Rect};
use isopix::{Antialias, Cap, Color, FillRule, Join, Limits, Pixmap, Scene, Stroke};

const RED: Color = Color::rgb(255, 0, 0);

fn file(ops: &str) -> String {
    format!("{{\"width\": 24, \"height\": 24, \"draw\": [\n{ops}\n]}}")
}

fn load(text: &str, options: &LoadOptions) -> Result<Pixmap, String> {
    let document = Document::from_bytes(text.as_bytes(), options).map_err(|error| error.to_string())?;
    document.scene().render().map_err(|error| error.to_string())
}

fn render(ops: &str) -> Pixmap {
    load(&file(ops), &LoadOptions::new()).unwrap()
}

/// The operations, also after being written out and read again, draw what the library calls draw.
#[track_caller]
fn assert_draws(ops: &str, draw: impl FnOnce(&mut Scene)) {
    let mut scene = Scene::new(24, 24);
    draw(&mut scene);
    let expected = scene.render().unwrap();
    assert!(expected != Pixmap::new(24, 24) && render(ops) == expected, "{ops}");
    let written = SceneFile::parse(&file(ops)).unwrap().to_json();
    assert!(load(&written, &LoadOptions::new()).unwrap() == expected, "{written}");
}

#[track_caller]
fn assert_shape(op: &str, shape: impl Shape) {
    assert_draws(op, |scene| _ = scene.draw_shape(&shape, Color::BLACK));
}

#[test]
fn every_field_of_a_shape_reaches_the_library() {
    let (pen, bent) = (Pen::default, [[1, 1], [20, 9], [4, 20]]);
    assert_shape(
        r#"{"op": "point", "at": [3, 4], "brush": "square", "width": 3}"#,
        Point::new([3, 4]).with_pen(pen().brush(Brush::Square).width(3)),
    );
    assert_shape(
        r#"{"op": "line", "from": [0, 0], "to": [8, 4], "ties": "step", "algorithm": "dda"}"#,
        Line::new([0, 0], [8, 4]).ties(Ties::Step),
    );
    assert_shape(
        r#"{"op": "polyline", "points": [[1, 1], [20, 9], [4, 20]], "closed": true, "style": "110", "slope-correction": true}"#,
        Polyline::new(bent).closed(true).with_pen(pen().style("110".parse().unwrap()).slope_correction(true)),
    );
    assert_shape(
        r#"{"op": "circle", "center": [12, 12], "radius": 8, "algorithm": "polar", "brush": "101"}"#,
        Circle::new([12, 12], 8)
            .algorithm(CircleAlgorithm::Polar)
            .unwrap()
            .with_pen(pen().brush("101".parse().unwrap())),
    );
    assert_shape(
        r#"{"op": "ellipse", "center": [12, 12], "radii": [11, 4], "algorithm": "dda", "filled": true}"#,
        Ellipse::new([12, 12], [11, 4]).algorithm(EllipseAlgorithm::Dda).unwrap().filled(),
    );
    assert_shape(
        r#"{"op": "parabola", "vertex": [2, 9], "extent": [20, 8], "opens": "right"}"#,
        Parabola::new([2, 9], [20, 8], Opening::Right),
    );
    assert_shape(
        r#"{"op": "hyperbola", "center": [12, 12], "radii": [3, 2], "opens": "up", "branches": 1}"#,
        Hyperbola::new([12, 12], [3, 2], 99, Opening::Up).unwrap().both_branches(false),
    );
    assert_shape(
        r#"{"op": "polygon", "rings": [[[1, 1], [20, 9], [4, 20]], [[5, 5], [12, 9], [5, 12]]], "rule": "evenodd", "edges": "outline"}"#,
        Polygon::new([bent, [[5, 5], [12, 9], [5, 12]]]).rule(FillRule::EvenOdd).edges(Edges::Outline),
    );
}

#[test]
fn smooth_lines_caps_joins_and_conic_algorithms_reach_the_library() {
    assert_draws(
        r#"{"op": "smooth-line", "from": [2, 3], "to": [20, 9], "width": 1.5, "filter": "box", "color": "red"}"#,
        |scene| {
            scene.smooth_line(
                &SmoothLine::new([2, 3], [20, 9]).width(1.5).unwrap().filter(LineFilter::Box),
                RED,
            );
        },
    );
    assert_draws(r#"{"op": "smooth-line", "from": [2, 3], "to": [20, 9], "algorithm": "wu"}"#, |scene| {
        scene.smooth_line(&SmoothLine::new([2, 3], [20, 9]).algorithm(SmoothAlgorithm::Wu), Color::BLACK);
    });
    assert_shape(
        r#"{"op": "set", "cap": "round"}, {"op": "polyline", "points": [[4, 4], [18, 9], [6, 19]], "width": 7, "join": "bevel"}"#,
        Polyline::new([[4, 4], [18, 9], [6, 19]])
            .with_pen(Pen::default().width(7).cap(LineCap::Round).join(LineJoin::Bevel)),
    );
    assert_shape(
        r#"{"op": "parabola", "vertex": [12, 22], "extent": [9, 20], "algorithm": "dda"}"#,
        Parabola::new([12, 22], [9, 20], Opening::Up).algorithm(ConicAlgorithm::Dda),
    );
    assert_shape(
        r#"{"op": "hyperbola", "center": [12, 12], "radii": [3, 2], "algorithm": "dda"}"#,
        Hyperbola::new([12, 12], [3, 2], 99, Opening::Right).unwrap().algorithm(ConicAlgorithm::Dda).unwrap(),
    );
}

#[test]
fn attributes_last_until_they_are_restored() {
    let ops = r#"{"op": "save"},
        {"op": "set", "color": "red", "style": "dotted", "pattern": {"bits": "10/00", "background": "white", "anchor": "shape"}},
        {"op": "line", "from": [0, 0], "to": [9, 0]},
        {"op": "circle", "center": [6, 8], "radius": 5, "filled": true, "opacity": 0.5},
        {"op": "circle", "center": [18, 8], "radius": 3, "filled": true, "pattern": "none"},
        {"op": "restore"},
        {"op": "line", "from": [0, 20], "to": [9, 20]}"#;
    assert_draws(ops, |scene| {
        scene.draw_shape(&Line::new([0, 0], [9, 0]).with_pen(Pen::default().style(LineStyle::DOTTED)), RED);
        let pattern =
            Pattern::opaque("10/00".parse().unwrap(), RED.with_opacity(0.5), Color::WHITE.with_opacity(0.5));
        scene.draw_shape_pattern(&Circle::new([6, 8], 5).filled(), &pattern.anchor(Anchor::Shape));
        scene.draw_shape(&Circle::new([18, 8], 3).filled(), RED);
        scene.line([0, 20], [9, 20], Color::BLACK);
    });
}

#[test]
fn region_fills_take_connectivity_and_tolerance() {
    let after_a_wall = |fill: &str| {
        render(&format!(r##"{{"op": "line", "from": [23, 0], "to": [0, 23], "color": "#050505"}}, {fill}"##))
    };
    let leaks = |fill| after_a_wall(fill).pixel(23, 23)[3] > 0;
    assert!(!leaks(r#"{"op": "flood-fill", "seed": [0, 0]}"#));
    assert!(leaks(r#"{"op": "flood-fill", "seed": [0, 0], "connectivity": 8}"#));
    assert!(leaks(r#"{"op": "boundary-fill", "seed": [0, 0], "tolerance": 4}"#));
    assert!(!leaks(r#"{"op": "boundary-fill", "seed": [0, 0], "tolerance": 5}"#));
}

#[test]
fn paths_take_fills_strokes_and_transforms() {
    let op = r#"{"op": "path", "d": "M0 0 h10 v6 H0 z", "fill": "red", "stroke": "black", "stroke-width": 3, "cap": "round",
        "join": "bevel", "dashes": [5, 4], "dash-offset": 1, "transform": "translate(20 3.5) rotate(90)"}"#;
    assert_draws(op, |scene| {
        let (rect, transform) =
            (Rect::new(0.0, 0.0, 10.0, 6.0), Affine::new([0.0, 1.0, -1.0, 0.0, 20.0, 3.5]));
        let stroke = Stroke::new(3.0).cap(Cap::Round).join(Join::Bevel).dashes([5.0, 4.0], 1.0);
        scene.fill(&rect, RED).transform(transform);
        scene.stroke(&rect, stroke, Color::BLACK).transform(transform);
    });
    let faded = render(
        r#"{"op": "path", "d": "M4 4H20V20H4Z", "fill": "red", "stroke": "blue", "stroke-width": 4, "opacity": 0.5}"#,
    );
    assert_eq!(faded.pixel(5, 12), [0, 0, 128, 128]);
}

#[test]
fn smooth_curves_and_arcs_follow_svg() {
    let path = |d: &str| render(&format!(r#"{{"op": "path", "d": "{d}"}}"#));
    assert!(path("m2 12q5-9 10 0t10 0") == path("M2 12Q7 3 12 12Q17 21 22 12"));
    assert!(path("M2 12C2 2 12 2 12 12s10 10 10 0") == path("M2 12C2 2 12 2 12 12C12 22 22 22 22 12"));
    for d in [
        "M12 4A8 8 0 0 1 20 12Z",
        "M12 4A8 8 0 1 0 20 12Z",
        "M12 9A5 3 30 1 1 14 12Z",
        "M4 9a1 2 -20 0 0 12 3z",
    ] {
        let mut scene = Scene::new(24, 24);
        scene.fill(&kurbo::BezPath::from_svg(d).unwrap(), Color::BLACK);
        let (ours, peer) = (path(d), scene.render().unwrap());
        let differences = ours.pixels().iter().zip(peer.pixels()).map(|(a, b)| a[3].abs_diff(b[3]));
        assert!(differences.max() <= Some(48), "{d}");
    }
}

#[test]
fn letter_case_and_whole_floats_are_accepted() {
    let loose = render(
        r#"{"Radius": 5.0, "OP": "Circle", "center": [1.2e1, 12], "algorithm": "MIDPOINT", "color": "Red", "style": null}"#,
    );
    assert!(loose == render(r#"{"op": "circle", "center": [12, 12], "radius": 5, "color": "red"}"#));
}

#[test]
fn a_mistake_is_named_with_its_line_and_the_nearest_name() {
    let point = |rest: &str| format!("{{\"op\": \"point\", \"at\": [1, 1],\n{rest}\n}}");
    let cases = [
        (point(r#""colour": "red""#), r#"line 3: draw[0]: unknown field "colour"; did you mean "color"?"#),
        (
            point(r#""color": "gren""#),
            r#"line 3: draw[0].color: unknown colour "gren"; did you mean "green"?"#,
        ),
        (
            point(r#""style": "dashd""#),
            r#"line 3: draw[0].style: unknown style "dashd"; did you mean "dashed"?"#,
        ),
        (
            point(r#""pattern": {"bits": "1", "anchor": "shap"}"#),
            r#"line 3: draw[0].pattern.anchor: unknown value "shap"; did you mean "shape"?"#,
        ),
        (point(r#""width": 0"#), "line 3: draw[0].width: expected a whole number from 1 to 1024, found 0"),
        (point(r#""opacity": 50"#), "line 3: draw[0].opacity: expected a number from 0 to 1, found 50"),
        (point(r#""AT": [2, 2]"#), r#"line 2: draw[0]: the field "at" is given twice"#),
        (
            point("// red"),
            r#"line 3: not valid JSON at column 1: key must be a string; write a note as a "comment" field"#,
        ),
        (
            r#"{"op": "path", "d": "M0 1e300", "transform": "scale(1e9)"}"#.into(),
            "line 2: draw[0]: a coordinate is not finite once transformed",
        ),
        (point(""), "line 4: not valid JSON at column 1: trailing comma"),
        (
            r#"{"op": "cirlce"}"#.into(),
            r#"line 2: draw[0].op: unknown value "cirlce"; did you mean "circle"?"#,
        ),
        (r#"{"op": "point"}"#.into(), r#"line 2: draw[0]: the field "at" is missing"#),
        (
            r#"{"op": "point", "at": [1, 1.5]}"#.into(),
            "line 2: draw[0].at[1]: expected a whole number, found 1.5",
        ),
        (
            r#"{"op": "point", "at": [1, 2, 3]}"#.into(),
            "line 2: draw[0].at: expected a pair such as [3, 4], found a list of 3",
        ),
        (
            r#"{"op": "point", "at": [3e9, 0]}"#.into(),
            "line 2: draw[0].at[0]: expected a whole number from -2147483648 to 2147483647",
        ),
        (r#"{"op": "save", "color": "red"}"#.into(), r#"line 2: draw[0]: unknown field "color""#),
        (r#"{"op": "restore"}"#.into(), "line 2: draw[0]: there is nothing to restore"),
        (
            r#"{"op": "flood-fill", "seed": [24, 0]}"#.into(),
            "line 2: draw[0].seed: (24, 0) is outside the 24×24 canvas",
        ),
        (
            r#"{"op": "flood-fill", "seed": [0, 0], "connectivity": 6}"#.into(),
            "line 2: draw[0].connectivity: expected 4 or 8, found 6",
        ),
        (
            r#"{"op": "circle", "center": [0, 0], "radius": 70000, "algorithm": "dda"}"#.into(),
            "line 2: draw[0]: the dda algorithm takes radii up to 65536",
        ),
        (
            r#"{"op": "circle", "center": [0, 0], "radius": 7, "filled": true, "width": 2}"#.into(),
            "line 2: draw[0]: a filled shape has no style",
        ),
        (
            r#"{"op": "smooth-line", "from": [0, 0], "to": [5, 5], "width": 0}"#.into(),
            "line 2: draw[0].width: a smooth line's width must be above 0",
        ),
        (
            r#"{"op": "smooth-line", "from": [0, 0], "to": [5, 5], "width": 2, "algorithm": "wu"}"#.into(),
            "line 2: draw[0]: wu's line has no width or filter",
        ),
        (
            r#"{"op": "line", "from": [0, 0], "to": [5, 5], "brush": "square", "cap": "round"}"#.into(),
            "line 2: draw[0]: only the line brush has caps and joins",
        ),
        (
            r#"{"op": "flood-fill", "seed": [0, 0], "order": ["up", "up"]}"#.into(),
            r#"line 2: draw[0].order: the order has "up" twice"#,
        ),
        (r#"{"op": "path", "d": "M0 0 L"}"#.into(), "line 2: draw[0].d: not SVG path data"),
        (
            r#"{"op": "path", "d": "M0 0", "stroke-width": 2}"#.into(),
            "line 2: draw[0]: the path has a stroke's fields",
        ),
        (
            r#"{"op": "path", "d": "M0 0", "transform": "turn(3)"}"#.into(),
            r#"line 2: draw[0].transform: "turn(3)" is not a transform"#,
        ),
    ];
    for (op, start) in cases {
        let message = load(&file(&op), &LoadOptions::new()).unwrap_err();
        assert!(message.starts_with(start), "{op} gave: {message}");
    }
}

#[test]
fn a_later_version_is_refused_before_its_fields_are() {
    let error = |text: &str| SceneFile::parse(text).unwrap_err().to_string();
    assert!(
        error("{\"new\": 1,\n\"version\": 2}")
            .starts_with("line 2: the file is version 2, but this isopix reads version 1")
    );
    assert!(error(r#"{"version": 1, "width": 1, "draw": []}"#).contains(r#""height" is missing"#));
    assert!(error(&"[".repeat(100_000)).contains("recursion limit"));
}

#[test]
fn a_bucket_fill_on_an_image_is_a_short_file() {
    let folder = tempfile::tempdir().unwrap();
    let mut image = RgbaImage::from_fn(9, 7, |x, y| Rgba([x as u8, y as u8, 0, 255]));
    Line::new([4, 0], [4, 6]).draw(&mut image, Rgba([255; 4]));
    image.save(folder.path().join("in.png")).unwrap();
    let text = r#"{"image": "in.png", "draw": [{"op": "flood-fill", "seed": [0, 0], "tolerance": 9, "color": "red"}]}"#;
    let options = LoadOptions::new().base_dir(folder.path());
    assert!(load(text, &options).unwrap_err().ends_with("reading referenced files is turned off"));

    let options = options.referenced_files(true);
    SeedFill::flood([0, 0]).tolerance(9).draw(&mut image, Rgba(RED.into()));
    assert!(load(text, &options).unwrap().to_image() == image);
    assert!(load(&text.replace("in.png", "."), &options).unwrap_err().ends_with("not a regular file"));
    let mut limits = Limits::default();
    limits.image_pixels = 62;
    assert!(load(text, &options.limits(limits)).unwrap_err().contains("9×7 pixels is over the limit"));
}

#[test]
fn spans_count_against_the_limit_on_segments() {
    let mut limits = Limits::default();
    limits.segments = 20;
    let message =
        load(&file(r#"{"op": "line", "from": [0, 0], "to": [23, 23]}"#), &LoadOptions::new().limits(limits));
    assert!(message.unwrap_err().starts_with("line 2: a drawing of 24 spans is over the limit"));
}

#[test]
fn patterns_count_against_the_limit_on_image_pixels() {
    let mut limits = Limits::default();
    limits.image_pixels = 11;
    let ops = r#"{"op": "set", "pattern": {"bits": "110/011"}}, {"op": "flood-fill", "seed": [0, 0]},
        {"op": "polygon", "rings": []}"#;
    let message = load(&file(ops), &LoadOptions::new().limits(limits)).unwrap_err();
    assert!(
        message.starts_with("line 3: a drawing with 12 pixels of patterns is over the limit"),
        "{message}"
    );
}

#[test]
fn a_traced_fill_sees_the_earlier_fills_whether_or_not_they_were_traced() {
    let ops = r#"{"op": "line", "from": [4, 0], "to": [4, 23]},
        {"op": "flood-fill", "seed": [0, 0], "pattern": {"bits": "0111", "anchor": "shape"}},
        {"op": "flood-fill", "seed": [4, 0]}"#;
    for first_traced in [0, 2] {
        let mut painted = 0;
        let visit = |operation: &Operation| {
            painted = 0;
            if operation.index() >= first_traced {
                operation
                    .trace(|step| painted += step.painted.iter().map(|span| span.width()).sum::<u64>())?;
            }
            Ok::<(), LoadError>(())
        };
        SceneFile::parse(&file(ops)).unwrap().trace(&LoadOptions::new(), Antialias::None, visit).unwrap();
        assert_eq!(painted, 4 * 24);
    }
}

#[test]
fn every_form_of_the_text_gives_the_clean_files_pixels() {
    let clean = include_str!("../../examples/textbook.json");
    let wide =
        |bytes: fn(u16) -> [u8; 2]| format!("\u{feff}{clean}").encode_utf16().flat_map(bytes).collect();
    let forms: [Vec<u8>; 5] = [
        format!("\u{feff}{clean}").into(),
        format!("\r\n\r\n{}", clean.replace('\n', "\r\n")).into(),
        clean.to_uppercase().replace("TRUE", "true").into(),
        wide(u16::to_le_bytes),
        wide(u16::to_be_bytes),
    ];
    for (index, bytes) in forms.iter().enumerate() {
        let pixmap = Document::from_bytes(bytes, &LoadOptions::new()).unwrap().scene().render().unwrap();
        assert!(Ok(pixmap) == load(clean, &LoadOptions::new()), "form {index}");
    }
}

#[test]
fn the_manuals_scene_files_are_valid() {
    let blocks = include_str!("../../docs/scene-file.md").split("```json").skip(1);
    let parsed = blocks.map(|block| SceneFile::parse(block.split("```").next().unwrap()).unwrap());
    assert_eq!(parsed.count(), 3);
}

#[test]
fn the_published_schema_is_current() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/scene-file.schema.json");
    if std::env::var_os("ISOPIX_UPDATE").is_some() {
        std::fs::write(&path, SceneFile::schema()).unwrap();
    }
    let published = std::fs::read_to_string(path).unwrap_or_default();
    assert!(published.lines().eq(SceneFile::schema().lines()), "run this test with ISOPIX_UPDATE=1");
}

#[test]
fn the_faces_fills_stay_within_their_outlines() {
    let face = load(include_str!("../../examples/face.json"), &LoadOptions::new()).unwrap();
    let colors = [
        ("white", vec![(0, 0), (300, 220), (300, 335)]),
        ("red", vec![(180, 300), (300, 200), (245, 280), (300, 375)]),
        ("blue", vec![(300, 280), (285, 324)]),
        ("green", vec![(250, 266), (350, 294)]),
        ("cyan", vec![(300, 373), (270, 350)]),
        ("black", vec![(265, 270), (350, 235)]),
    ];
    for (name, places) in colors {
        let color = name.parse::<Color>().unwrap().premultiplied();
        places.into_iter().for_each(|(x, y)| assert_eq!(face.pixel(x, y), color, "({x}, {y})"));
    }
}
