//! Large inputs under caps on memory and processor time: each is drawn, or refused by name.

use std::io::{Cursor, Write};

use crate::sandbox::{RED, Ran, Sandbox, svg};

fn capped(sandbox: &Sandbox, words: &str) -> Ran {
    sandbox.shell(&format!("ulimit -d 262144; ulimit -t 20; exec $0 render {words} --threads 2"))
}

#[track_caller]
fn assert_refused(content: impl AsRef<[u8]>, flags: &str, phrases: &[&str]) {
    let sandbox = Sandbox::new();
    sandbox.write("big.svg", content);
    capped(&sandbox, &format!("big.svg {flags}")).exits(1, &["big.svg", "over the limit"]).exits(1, phrases);
    assert_eq!(sandbox.outputs(), [""; 0]);
}

/// Nine levels, each of which `level` makes from its number and the one before.
fn ladder(level: impl Fn(usize, usize) -> String) -> String {
    (1..10).map(|number| level(number, number - 1)).collect()
}

#[test]
fn a_vast_canvas() {
    assert_refused(r#"<svg width="3000000" height="3000000"/>"#, "", &["3000000×3000000", "1048576"]);
    assert_refused(
        r#"<svg width="70000" height="70000"/>"#,
        "",
        &["70000×70000", "4294967296", "--max-pixels"],
    );
    assert_refused(svg(""), "--max-pixels 199", &["20×10", "199"]);
}

#[test]
fn the_longest_sides_work_and_so_does_a_region_of_a_vast_canvas() {
    let sandbox = Sandbox::new();
    let wide = capped(&sandbox, "a.svg -w 1048576 --height 3 -o -").succeeds().image();
    assert_eq!([wide[(524_287, 2)].0, wide[(524_288, 2)].0, wide[(1_048_575, 0)].0], [RED, [0; 4], [0; 4]]);
    let tall = capped(&sandbox, "a.svg -w 2 --height 1048576 -o -").succeeds().image();
    assert_eq!([tall[(0, 1_048_575)].0, tall[(1, 1_048_575)].0], [RED, [0; 4]]);
    let part = capped(&sandbox, "a.svg -w 1048576 --region 524287,500000,2,1 -o -").succeeds().image();
    assert_eq!(part.into_raw(), [RED, [0; 4]].concat());
}

#[test]
fn an_image_larger_than_the_memory_is_streamed() {
    let sandbox = Sandbox::new();
    capped(&sandbox, "a.svg -w 12000").succeeds();
    let mut png = png::Decoder::new(Cursor::new(sandbox.read("a.png"))).read_info().unwrap();
    let mut rows = 0;
    while let Some(row) = png.next_row().unwrap() {
        assert_eq!(row.data()[4 * 5999..4 * 6001], [RED, [0; 4]].concat());
        rows += 1;
    }
    assert_eq!(rows, 6000);
}

#[test]
fn a_gzip_bomb() {
    let mut member = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    member.write_all(&vec![b' '; 1 << 20]).unwrap();
    let bomb = member.finish().unwrap().repeat(1100);
    assert_refused(&bomb, "--max-file-bytes 2M", &["decompresses", "2097152", "--max-file-bytes"]);
    assert_refused(&bomb, "", &["decompresses", "1073741824"]);
}

#[test]
fn entities_that_multiply() {
    let entities = ladder(|n, before| format!(r#"<!ENTITY e{n} "{}">"#, format!("&e{before};").repeat(10)));
    assert_refused(
        format!(r#"<!DOCTYPE svg [<!ENTITY e0 "laugh">{entities}]>{}"#, svg("&e9;")),
        "",
        &["entities"],
    );
}

#[test]
fn references_that_multiply() {
    let ten = |shape: String| shape.repeat(10);
    let uses = ladder(|n, before| format!("<g id='e{n}'>{}</g>", ten(format!("<use href='#e{before}'/>"))));
    assert_refused(svg(&format!("<rect id='e0' width='1' height='1'/>{uses}")), "", &["elements"]);
    for (element, property) in [("marker", "marker-start"), ("mask", "mask"), ("pattern", "fill")] {
        let user = |id: usize| format!("<path d='M0 0H9V9' {property}='url(#e{id})'/>");
        let levels = ladder(|n, before| {
            format!("<{element} id='e{n}' width='1' height='1'>{}</{element}>", ten(user(before)))
        });
        assert_refused(svg(&(levels + &user(9))), "", &["elements"]);
    }
}

#[test]
fn deep_nesting() {
    let nest = |levels: usize| {
        let (open, close) = ("<g opacity='0.999'>".repeat(levels), "</g>".repeat(levels));
        svg(&format!("{open}<rect width='9' height='9' fill='red'/>{close}"))
    };
    let sandbox = Sandbox::new();
    sandbox.write("deep.svg", nest(1000));
    assert_eq!(capped(&sandbox, "deep.svg -o -").succeeds().image()[(0, 0)].0, RED);
    assert_refused(nest(1000), "--max-layer-depth 100", &["--max-layer-depth"]);
    assert_refused(nest(200_000), "", &["1024 levels", "flatten"]);
    let chain: String = (1..5000).map(|n| format!("<use id='e{n}' href='#e{}'/>", n - 1)).collect();
    assert_refused(svg(&chain), "", &["1024 levels"]);
}

#[test]
fn endless_dashes() {
    let line = r#"<path d="M0 5H20" stroke="red" stroke-dasharray="1e-8"/>"#;
    assert_refused(svg(line), "", &["segments", "33554432", "--max-segments"]);
}

#[test]
fn a_vast_pen_on_a_vast_curve() {
    let sandbox = Sandbox::new();
    let curve = r#"<path d="M0 0C1e19 0 1e19 1e19 0 9" fill="none" stroke="red" stroke-width="1e19"/>"#;
    sandbox.write("big.svg", svg(curve));
    sandbox
        .shell("ulimit -d 786432; ulimit -t 20; exec $0 render big.svg --threads 2")
        .exits(1, &["--max-segments"]);
}

#[test]
fn a_small_file_that_declares_a_vast_image() {
    let mut bytes = Vec::new();
    let mut writer = png::Encoder::new(&mut bytes, 60_000, 60_000).write_header().unwrap();
    writer.write_chunk(png::chunk::IDAT, &[0x78, 1]).unwrap();
    drop(writer);
    let encoded: String = bytes.iter().map(|byte| format!("%{byte:02x}")).collect();
    let image = format!(r#"<image width="9" height="9" href="data:image/png,{encoded}"/>"#);
    assert_refused(svg(&image), "", &["60000×60000", "--max-image-pixels"]);
}

#[test]
fn a_file_that_is_too_long_is_not_read() {
    let sandbox = Sandbox::new();
    std::fs::File::create(sandbox.path("big.svg")).unwrap().set_len(3 << 30).unwrap();
    capped(&sandbox, "big.svg").exits(1, &["3221225472 bytes", "--max-file-bytes"]);
}

#[test]
fn an_arc_that_would_make_endless_curves() {
    assert_refused(svg(r#"<path d="M0 0A1e60 1e60 0 1 1 1e59 1"/>"#), "", &["arcs", "segments"]);
    assert_refused(svg(r#"<path d="M-3e38 60A40 30 20 1 1 150 120"/>"#), "", &["arcs", "segments"]);
}

#[test]
fn selectors_that_multiply() {
    let (open, close) = ("<g>".repeat(60), "</g>".repeat(60));
    let sandbox = Sandbox::new();
    sandbox
        .write("long.svg", svg(&format!("<style>a {}{{fill: red}}</style>{open}{close}", "g ".repeat(25))));
    capped(&sandbox, "long.svg").succeeds();
    let nested = format!("<style>a, b {{ {} fill: red</style>{open}{close}", "g &amp;, a &amp; {".repeat(40));
    assert_refused(svg(&nested), "", &["selector \"g &, a &", "shorter selectors"]);
}

#[test]
fn a_book_in_one_text_element() {
    assert_refused(
        svg(&format!("<text>{}</text>", "word".repeat(20_000))),
        "",
        &["80000 characters", "65536"],
    );
}

const TOO_MUCH_WORK: &[&str] = &["8589934592 steps of drawing", "--max-draw-work"];

fn large_svg(content: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="1000" height="1000">{content}</svg>"#)
}

#[test]
fn overdraw_that_multiplies() {
    let ten = |n: usize| format!("<g id='u{n}'>{}</g>", format!("<use href='#u{}'/>", n - 1).repeat(10));
    let levels: String = (1..=5).map(ten).collect();
    let content = format!("<defs><circle id='u0' r='900' opacity='.1'/>{levels}</defs><use href='#u5'/>");
    let sandbox = Sandbox::new();
    sandbox.write("big.svg", large_svg(&content));
    sandbox
        .shell("ulimit -v 2097152; ulimit -t 20; exec $0 render big.svg --threads 2")
        .exits(1, TOO_MUCH_WORK);
    assert_refused(svg("<circle r='9'/>"), "--max-draw-work 99", &["99 steps of drawing"]);
}

#[test]
fn wide_fine_dashes() {
    let line = r#"<path d="M0 500h1000" stroke="red" stroke-width="1000" stroke-dasharray=".001"/>"#;
    assert_refused(large_svg(line), "", TOO_MUCH_WORK);
}

#[test]
fn a_thousand_wide_brushes_or_smooth_lines() {
    for op in [
        r#""op": "line", "from": [0, 400], "to": [999, 600]"#,
        r#""op": "line", "from": [400, 0], "to": [600, 999], "brush": "square""#,
        r#""op": "polyline", "points": [[0, 0], [999, 500], [0, 999]], "join": "round""#,
        r#""op": "circle", "center": [500, 500], "radius": 400"#,
        r#""op": "smooth-line", "from": [0, 400], "to": [999, 600]"#,
    ] {
        let file = |count| {
            let ops = vec![format!(r#"{{{op}, "width": 1024}}"#); count].join(",");
            format!(r#"{{"width": 1000, "height": 1000, "draw": [{ops}]}}"#)
        };
        assert_refused(file(1000), "", TOO_MUCH_WORK);
        let sandbox = Sandbox::new();
        sandbox.write("few.json", file(2));
        assert_eq!(
            capped(&sandbox, "few.json -o -").succeeds().image()[(500, 500)].0,
            [0, 0, 0, 255],
            "{op}"
        );
    }
}

#[test]
fn a_stack_fill_is_judged_by_its_stack_and_not_by_its_canvas() {
    let sandbox = Sandbox::new();
    let fill = r#"{"op":"flood-fill","seed":[0,0],"color":"red","algorithm":"stack"}"#;
    let run = |before: &str, mebibytes: u32| {
        sandbox.write("big.json", format!(r#"{{"width":16000,"height":16000,"draw":[{before}{fill}]}}"#));
        let words = "render big.json --threads 2 --region 0,0,9,9 -o -";
        sandbox.shell(&format!("ulimit -d {}; ulimit -t 60; exec $0 {words}", mebibytes << 10))
    };
    run("", 2048).exits(1, &["67108864 pixels on a fill's stack", "scanline"]);
    // The canvas takes 977 MiB.
    run("", 1280).exits(1, &["the memory that is left", "a fill's stack"]);
    assert_eq!(
        run(r#"{"op":"circle","center":[0,0],"radius":500},"#, 1280).succeeds().image()[(0, 0)].0,
        RED
    );
}

#[test]
fn a_selector_of_too_many_parts_names_its_own_limit() {
    assert_refused(svg(&format!("<style>{}{{ fill: red }}</style>", "g ".repeat(2000))), "", &["2048 parts"]);
}

/// Under the caps on time and memory, none of these could be built copy by copy.
#[test]
fn what_a_file_expands_to_is_counted_before_it_is_built() {
    let long = format!("M0 0{}", "h1v1".repeat(20_000));
    let uses =
        ladder(|n, before| format!("<g id='e{n}'>{}</g>", format!("<use href='#e{before}'/>").repeat(3)));
    assert_refused(
        svg(&format!("<defs><path id='e0' d='{long}'/>{uses}</defs><use href='#e9'/>")),
        "",
        &["segments"],
    );

    let paths: String = (0..5000).map(|n| format!("<path fill='#{n:06x}'/>")).collect();
    assert_refused(svg(&format!("<style>path {{ d: path('{long}') }}</style>{paths}")), "", &["segments"]);

    let user = |id: usize| format!("<rect width='9' height='9' fill='white' mask='url(#m{id})'/>");
    let masks: String =
        (0..40).map(|n| format!("<mask id='m{n}'>{}</mask>", user(n + 1).repeat(2))).collect();
    assert_refused(svg(&(masks + &user(0))), "", &["elements"]);
}

#[test]
fn a_vast_value_is_paid_for_by_each_element_that_has_it() {
    let doubling: String = (0..14).map(|n| format!("--v{}: var(--v{n}) var(--v{n});", n + 1)).collect();
    for (property, item) in [("transform", "scale(1)"), ("filter", "url(#a)"), ("stroke-dasharray", "1 2")] {
        let css =
            format!("<style>svg {{ --v0: {item}; {doubling} }} rect {{ {property}: var(--v14) }}</style>");
        let squares: String =
            (0..5000).map(|n| format!("<rect width='9' height='9' fill='#{n:06x}'/>")).collect();
        assert_refused(svg(&(css + &squares)), "", &["applying the CSS"]);
    }
}

#[test]
fn selectors_on_siblings_take_no_longer_in_a_wide_file() {
    let css = "<style>circle ~ rect, rect:has(~ circle), rect:nth-last-of-type(1), svg:has(a) rect { fill: red }</style>";
    let sandbox = Sandbox::new();
    sandbox.write("wide.svg", svg(&format!("{css}{}", "<rect width='9' height='9'/>".repeat(30_000))));
    assert_eq!(capped(&sandbox, "wide.svg -o -").succeeds().image()[(0, 0)].0, RED);
}
