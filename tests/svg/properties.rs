//! The properties that Chromium applies to SVG. None may be passed over in silence.

use isopix::Pixmap;
use isopix::format::Document;

use crate::with_fonts;

/// Each `{name}` is the `style` of one element, and has something to act on.
const PAGE: &str = r##"<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64" style="{root}">
    <marker id="marker"><rect width="3" height="3" fill="teal"/></marker>
    <clipPath id="clip"><path d="M0 0H20V20H0zM4 4H12V12H4z" style="{clip}"/></clipPath>
    <mask id="mask" style="{mask}"><rect width="64" height="64" fill="gray"/></mask>
    <linearGradient id="ramp" style="{ramp}"><stop style="{stop}"/><stop offset="1" stop-color="lime"/></linearGradient>
    <filter id="flood" style="{filter}"><feFlood flood-color="gray" style="{flood}"/>
        <feDiffuseLighting style="{light}" result="lit"><feDistantLight elevation="40"/></feDiffuseLighting></filter>
    <filter id="plain"><feFlood style="{flood}"/></filter>
    <rect width="20" height="20" fill="orange" clip-path="url(#clip)"/>
    <rect x="24" width="8" height="8" fill="url(#ramp)" mask="url(#mask)"/>
    <rect x="36" width="8" height="8" filter="url(#flood)"/>
    <rect x="50" width="8" height="8" filter="url(#plain)"/>
    <g style="{group}"><path d="M3 3H14L3 12V7H12V1" transform="scale(2)" fill="red" stroke="blue" style="{shape}"/></g>
    <rect x="32" y="12" width="12" height="12" style="{rect}"/>
    <circle cx="54" cy="20" r="5" style="{circle}"/>
    <svg x="48" y="30" width="6" height="6" style="{svg}"><circle r="12"/></svg>
    <text x="20" y="50" font-family="Blocks" font-size="10" style="{text}">ab <tspan style="{span}">ab</tspan></text>
</svg>"##;

/// By element, between bars. What stands before the last semicolon of an item only sets the scene.
const DRAWN: [(&str, &str); 13] = [
    (
        "shape",
        "fill: green | fill: currentcolor; color: green | fill-opacity: .5 | stroke: green
        | d: path(\"M0 0H9V9H0zM2 2H6V6H2z\"); fill-rule: evenodd
        | stroke-opacity: .5 | stroke-width: 2 | stroke-linecap: square | stroke-linejoin: round | stroke-miterlimit: 1
        | stroke-dasharray: 2 | stroke-dasharray: 2; stroke-dashoffset: 1 | vector-effect: non-scaling-stroke
        | paint-order: stroke | marker: url(#marker) | marker-start: url(#marker) | marker-mid: url(#marker)
        | marker-end: url(#marker) | shape-rendering: crispEdges | display: none | visibility: hidden | opacity: .5
        | clip-path: circle(30%) | mask: url(#mask) | mask: url(#mask); mask-mode: alpha | filter: blur(1px)
        | mix-blend-mode: multiply | transform: none | translate: 1px | rotate: 5deg | scale: 2
        | transform-origin: 2px 2px | transform-box: fill-box | d: path(\"M0 0H9V9\")
        | fill: light-dark(red, green); color-scheme: dark",
    ),
    (
        "rect",
        "x: 30px | y: 10px | width: 5px | height: 5px | rx: 4px | ry: 4px | mask-image: linear-gradient(red, #0000)
        | mask: linear-gradient(red, #0000); mask-size: 4px 4px
        | mask: linear-gradient(red, #0000); mask-position: 0 4px
        | mask: linear-gradient(red, #0000) 0 0 / 4px 4px; mask-repeat: no-repeat
        | mask: linear-gradient(red, #0000); mask-origin: view-box
        | stroke: red; mask: linear-gradient(red, red); mask-clip: fill-box",
    ),
    ("circle", "cx: 50px | cy: 18px | r: 2px"),
    ("clip", "clip-rule: evenodd"),
    ("mask", "mask-type: alpha | color-interpolation: linearRGB"),
    ("ramp", "color-interpolation: linearRGB"),
    ("stop", "stop-color: red | stop-opacity: .5"),
    ("flood", "flood-color: red | flood-opacity: .5"),
    ("light", "lighting-color: red"),
    ("filter", "color-interpolation-filters: sRGB"),
    ("svg", "overflow: visible"),
    ("text", "font-size: 14px | text-anchor: end | letter-spacing: 2px | word-spacing: 4px | text-shadow: 2px 2px red"),
    (
        "root",
        "background-color: red | background-image: linear-gradient(red, blue) | border-radius: 30px
        | border-top-left-radius: 30px | background: linear-gradient(red, blue); background-size: 9px 9px
        | background: linear-gradient(red, blue); background-position: 0 9px
        | background: linear-gradient(red, blue) 0 0 / 9px; background-repeat: no-repeat",
    ),
];

const WARNED: [(&str, &str); 3] = [
    (
        "shape",
        "offset-path: path(\"M0 0H9\") | offset-distance: 5px | offset-rotate: 9deg | offset-anchor: 1px 1px
        | outline: 1px solid | outline-style: solid | zoom: 2 | animation: spin 1s | animation-name: spin
        | mask-composite: exclude | mix-blend-mode: plus-lighter | clip-path: shape(from 0 0, line to 9px 9px)
        | transform: perspective(9px) | image-orientation: none | all: initial",
    ),
    ("group", "content-visibility: hidden"),
    (
        "root",
        "border: 1px solid | padding: 2px | margin: 2px | position: relative; left: 2px | box-shadow: inset 0 0 4px red | perspective: 9px
        | background-blend-mode: multiply | background-position-x: 2px | background-clip: text
        | background-image: image-set(url(a.png) 1x)",
    ),
];

/// These are drawn, or warned of where they are not.
const OF_TEXT: &str = "font-family: Absent | font-size-adjust: .2 | text-decoration: underline
    | text-decoration-line: overline | writing-mode: vertical-rl | direction: rtl | dominant-baseline: hanging
    | text-transform: uppercase";
const OF_SPANS: &str = "baseline-shift: 3px | alignment-baseline: hanging";

fn page(element: &str, css: &str) -> (Pixmap, Vec<String>) {
    let styled = PAGE.replace(&format!("{{{element}}}"), &css.replace('"', "&quot;"));

    let text: String = styled.split(['{', '}']).step_by(2).collect();
    let document = Document::from_bytes(text.as_bytes(), &with_fonts(&["blocks.ttf"])).unwrap();
    (document.scene().render().unwrap(), document.warnings().iter().map(ToString::to_string).collect())
}

/// The items of a table that fail a test of whether the picture changes, and of the warnings.
fn failures(table: &[(&str, &str)], passes: impl Fn(bool, &[String]) -> bool) -> Vec<String> {
    let items =
        table.iter().flat_map(|(element, items)| items.split('|').map(move |css| (*element, css.trim())));
    let judge = |(element, css): (&str, &str)| {
        let (before, warnings) = page(element, css.rsplit_once(';').map_or("", |(scene, _)| scene));
        assert!(warnings.is_empty(), "{css}: {warnings:?}");
        let (after, warnings) = page(element, css);
        (!passes(before != after, &warnings)).then(|| format!("{css} on {element}: {warnings:?}"))
    };
    items.filter_map(judge).collect()
}

#[test]
fn each_property_that_is_drawn_changes_the_picture_without_a_warning() {
    assert_eq!(failures(&DRAWN, |changes, warnings| changes && warnings.is_empty()), [""; 0]);
}

#[test]
fn each_property_that_is_not_drawn_is_warned_of() {
    assert_eq!(
        failures(&WARNED, |_, warnings| warnings.iter().any(|it| it.contains("not supported"))),
        [""; 0]
    );
}

#[test]
fn each_property_of_text_is_drawn_or_warned_of() {
    let table = [("text", OF_TEXT), ("span", OF_SPANS)];
    assert_eq!(failures(&table, |changes, warnings| changes || !warnings.is_empty()), [""; 0]);
}
