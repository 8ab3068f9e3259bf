//! What is not drawn is named.

use isopix::format::WarningKind::{Image, Invalid, Unsupported};

use isopix::format::{Document, LoadOptions};

use crate::{load, svg};

#[test]
fn each_omission_has_one_warning_that_names_it() {
    let rect = |more: &str| format!("<rect width='9' height='9' {more}/>");
    for (content, kind, name) in [
        ("<flowRoot>a</flowRoot><flowRoot>b</flowRoot>".into(), Unsupported, "<flowRoot>"),
        ("<g><animate/></g>".into(), Unsupported, "<animate>"),
        ("<style>@import 'more.css';</style>".into(), Unsupported, "more.css"),
        (rect("style='clip-path: shape(from 0 0)'"), Unsupported, "clip-path: shape("),
        (rect("style='offset-distance: 5px'"), Unsupported, "offset-distance"),
        (rect("style='mix-blend-mode: plus-lighter'"), Unsupported, "plus-lighter"),
        (rect("style='transform: perspective(9px)'"), Unsupported, "perspective"),
        (rect("style='animation: spin 1s'"), Unsupported, "animation"),
        (rect("x='2ch'"), Unsupported, "2ch"),
        (format!("<mask id='m'><video/></mask>{}", rect("mask='url(#m)'")), Unsupported, "<video>"),
        (rect("id='r' fill='url(#r)'"), Invalid, "which is a <rect>"),
        ("<g id='g'><use href='#g'/></g>".into(), Invalid, "#g"),
        ("<svg viewBox='wide'/>".into(), Invalid, "viewBox: wide"),
        ("<use href='other.svg#a'/>".into(), Unsupported, "other.svg#a"),
        ("<image width='1' height='1' href='a.png'/>".into(), Image, "a.png"),
        (rect("fill='url(#absent)'"), Invalid, "#absent"),
        (rect("fill='blurple'"), Invalid, "blurple"),
        ("<circle r='-1'/>".into(), Invalid, "negative r"),
        ("<path d='M0 0H9V9 X'/>".into(), Invalid, "path"),
        ("<path d='M0 0L1e39 5L3 9'/>".into(), Invalid, "too large"),
        (rect("transform='scale(1e30) scale(1e30)'"), Invalid, "too large"),
    ] {
        let document = load(&content);
        let [warning] = document.warnings() else { panic!("{content}: {:?}", document.warnings()) };
        assert!(warning.kind() == kind && warning.to_string().contains(name), "{content}: {warning:?}");
    }
}

#[test]
fn what_editors_add_and_what_is_never_used_gives_none() {
    let content = r#"<title>a</title><metadata><b/></metadata><e:guide xmlns:e="urn:editor" e:at="1"/>
        <filter id="unused"><feFlood/></filter><rect width="0" height="9" fill="url(#absent) red" data-a="url(b)"/>
        <rect width="1" height="1" rx="auto" style="transform: none; animation: none 0s; vector-effect: inherit"/>
        <style>rect:hover, .absent { clip-path: circle(1px) } rect { cursor: pointer; transition: fill 1s; margin: 1px;
        -inkscape-stroke: none; font-feature-settings: "tnum" } @keyframes unused { to { zoom: 2 } }</style>
        <defs><meshgradient/></defs><g display="none"><video/></g><set begin="click"/>
        <script>run()</script><g onload="run()" stroke-dasharray="-" opacity="normal"/><flowRoot><flowPara/></flowRoot>
        <g style="text-decoration: normal"><use/></g>"#;
    assert_eq!(load(content).warnings(), []);
}

#[test]
fn a_flood_of_warnings_is_cut_short() {
    let content: String = (0..1000).map(|number| format!("<unknown{number}/>")).collect();
    let document = load(&content);
    assert_eq!(document.warnings().len(), 51);
    assert!(document.warnings()[50].to_string().contains("more of its kind"));
}

#[test]
fn a_warning_gives_the_line_where_it_first_applies() {
    let document = load("\n<g>\n<video/>\n<video/></g>");
    let warnings: Vec<_> =
        document.warnings().iter().map(|warning| (warning.line(), warning.to_string())).collect();
    assert_eq!(warnings, [(Some(3), "line 3: <video> is not supported, and is not drawn".into())]);
}

#[test]
fn a_warning_names_its_element() {
    let document = load("<circle r='1' fill='blurple'/>");
    assert_eq!(
        document.warnings()[0].to_string(),
        "line 1: fill: blurple cannot be read, and is ignored (in <circle>)"
    );
}

#[test]
fn line_ends_in_path_data_count_for_warnings_and_errors() {
    let path = "<path d=\"M0 0\nH9\nV9\"/>\n";
    assert_eq!(load(&format!("{path}<video/>{path}")).warnings()[0].line(), Some(4));
    let error = Document::from_bytes(svg(&format!("{path}<a></b>")).as_bytes(), &LoadOptions::new());
    assert!(error.unwrap_err().to_string().contains("4:4"));
}

#[test]
fn a_warning_about_css_gives_the_line_of_the_declaration() {
    let document =
        load("<style>\r\nrect {\r\n zoom: 2 }</style>\n<rect\nfill='blurple'/><rect/>\n<path d='M0 0 X'/>");
    let lines: Vec<_> = document.warnings().iter().map(|warning| warning.line()).collect();
    assert_eq!(lines, [3, 5, 6].map(Some), "{:?}", document.warnings());
}
