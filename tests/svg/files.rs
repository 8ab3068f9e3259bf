//! Style sheets and sprites in other files.

use isopix::format::{Document, LoadError, LoadOptions, WarningKind};
use isopix::{Limits, Pixmap};

use crate::{BLUE, CLEAR, RED, assert_warning, load, load_with, render, svg};

const SQUARE: &str = "<rect width='9' height='9'/>";
const LINK: &str = "link xmlns='http://www.w3.org/1999/xhtml'";

fn with(files: &[(&str, &str)]) -> LoadOptions {
    files.iter().fold(LoadOptions::new(), |options, (name, text)| options.file(name, *text))
}

#[track_caller]
fn draw_with(content: &str, files: &[(&str, &str)]) -> Pixmap {
    let document = load_with(content, &with(files));
    assert_eq!(document.warnings(), []);
    render(&document)
}

#[test]
fn a_sheet_counts_where_it_is_named_and_under_its_conditions() {
    let files = [("red.css", "rect { fill: red }"), ("blue.css", "rect { fill: blue }")];
    let link = |more: &str| format!("<style>@import 'blue.css';</style><{LINK} href='red.css' {more}/>");
    for (sheets, color) in [
        ("<style>@import 'blue.css'; @import url(red.css) screen;</style>".into(), RED),
        ("<style>@import 'red.css'; rect { fill: blue }</style>".into(), BLUE),
        ("<style>* { fill: blue } @import 'red.css';</style>".into(), BLUE),
        ("<style>@import 'blue.css'; @import 'red.css' print;</style>".into(), BLUE),
        ("<style>@import 'blue.css'; @import 'red.css' layer(low);</style>".into(), BLUE),
        ("<style>@import 'blue.css'; @import 'red.css' supports(fill: red);</style>".into(), RED),
        ("<style>@import 'blue.css'; @import 'red.css' supports(fill: 1);</style>".into(), BLUE),
        (link("rel='stylesheet'"), RED),
        (link("rel='alternate stylesheet'"), BLUE),
        (link("rel='stylesheet' media='print'"), BLUE),
    ] {
        assert_eq!(draw_with(&format!("{sheets}{SQUARE}"), &files).pixel(0, 0), color, "{sheets}");
    }
    let text = format!(
        "<?xml-stylesheet href='red.css'?><?xml-stylesheet href='blue.css' alternate='yes'?>{}",
        svg(SQUARE)
    );
    assert_eq!(render(&Document::from_bytes(text.as_bytes(), &with(&files)).unwrap()).pixel(0, 0), RED);
}

#[test]
fn urls_start_from_their_own_sheet_and_a_cycle_is_passed_over() {
    let picture = svg("<rect width='20' height='10' fill='blue'/>");
    let files = [
        ("css/a.css", "@import 'deep/b.css';"),
        ("css/deep/b.css", "@import '../a.css'; svg:not(:has(rect)) { background: url(../../art/c.svg) }"),
        ("art/c.svg", &picture),
    ];
    assert_eq!(draw_with("<style>@import 'css/a.css';</style>", &files).pixel(5, 5), BLUE);
}

#[test]
fn a_fault_in_a_sheet_has_the_line_that_names_the_sheet() {
    let content = format!("\n<style>@import 'a.css';</style>{SQUARE}");
    let document = load_with(&content, &with(&[("a.css", "\n\n\nrect { fill: blurple }")]));
    assert_warning(&document, WarningKind::Invalid, "line 2: fill: blurple");
}

#[test]
fn endless_chains_of_files_are_cut_off() {
    let sheets = LoadOptions::new().file_reader(|_| Ok("@import 'a/a.css'; @import 'b/b.css';".into()));
    let document = load_with("<style>@import 'a.css';</style>", &sheets);
    assert!(document.warnings()[0].to_string().contains("past the limit"));
    let sprites = LoadOptions::new().file_reader(|_| Ok(svg("<use href='a/a.svg'/>").into()));
    assert_warning(&load_with("<use href='a.svg'/>", &sprites), WarningKind::Unsupported, "8 files deep");
}

#[test]
fn a_sprite_inherits_from_its_user_and_keeps_its_own_ids_and_rules() {
    let gradient = |color| format!("<linearGradient id='g'><stop stop-color='{color}'/></linearGradient>");
    let sprites = svg(&format!(
        "<style>.own {{ fill: url(#g) }}</style>{}<symbol id='s' viewBox='0 0 2 1'>
        <rect width='1' height='1'/><use href='more.svg#r'/><rect class='own' x='1' width='1' height='.5'/></symbol>",
        gradient("blue")
    ));
    let more = svg("<rect id='r' x='1' y='.5' width='.5' height='.5'/>");
    let content = format!(
        "<style>rect {{ opacity: 0 }}</style>{}<use href='art/sprites.svg#s' fill='url(#g)'/>",
        gradient("red")
    );
    let image = draw_with(&content, &[("art/sprites.svg", &sprites), ("art/more.svg", &more)]);
    assert_eq!([(2, 2), (12, 2), (12, 7), (17, 7)].map(|(x, y)| image.pixel(x, y)), [RED, BLUE, RED, CLEAR]);
}

#[test]
fn what_is_wrong_with_a_sprite_is_named() {
    let sprites = svg("<g id='loop'><use href='a.svg#loop'/></g><rect id='odd' fill='blurple'/>");
    let options = with(&[("a.svg", &sprites), ("b.svg", "words")]);
    for (href, phrase) in [
        ("a.svg#absent", "no such id"),
        ("a.svg#loop", "which holds it"),
        ("a.svg#odd", "(in <rect>) (in \"a.svg\")"),
        ("b.svg#a", "is not SVG"),
        ("https://a.invalid/a.svg#a", "never uses the network"),
    ] {
        let document = load_with(&format!("<use href='{href}'/>"), &options);
        let [warning] = document.warnings() else { panic!("{href}: {:?}", document.warnings()) };
        assert!(warning.to_string().contains(phrase), "{warning}");
    }
}

#[test]
fn other_files_need_the_permission_and_count_towards_the_limit() {
    for content in ["<use href='a.svg#a'/>", "<style>@import 'a.svg';</style>"] {
        assert_warning(&load(content), WarningKind::Unsupported, "turned off");
        let mut limits = Limits::default();
        limits.file_bytes = 1000;
        let options = with(&[("a.svg", &svg(&" ".repeat(1000)))]).limits(limits);
        assert!(matches!(Document::from_bytes(svg(content).as_bytes(), &options), Err(LoadError::Limit(_))));
    }
}
