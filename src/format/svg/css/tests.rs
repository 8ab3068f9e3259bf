use std::cell::Cell;
use std::rc::Rc;

use kurbo::Size;

use super::{Axis, Cascade, Coat, ColorValue, Paint, Screen, Style, Subject, Viewport};
use crate::Color;
use crate::format::LoadOptions;
use crate::format::svg::markup::tests::with_markup;
use crate::format::svg::markup::{Attr, Element};
use crate::format::svg::resources::{Nesting, Resources};

const VIEWPORT: Viewport = Viewport { exact: Size::new(200.0, 100.0), single: [200.0, 100.0] };
const RED: Paint = Paint::Color(ColorValue::Fixed(Color::rgb(255, 0, 0)));

/// The styles of the elements that have an id, with those ids.
fn styles(content: &str) -> Vec<(String, Rc<Style>)> {
    with_markup(content, |markup| {
        let (size, root_font_size) = (VIEWPORT.exact, Cell::new(16.0));
        let screen = Screen { size, dpi: 96.0, prefers_dark: false, font_size: 12.0, root_font_size };
        let options = LoadOptions::new();
        let resources = Resources::new(&options);
        let mut cascade = Cascade::new(markup, screen, &resources, Nesting::default()).unwrap();
        let mut style_of = |element: Element<'_>| {
            let lineage: Vec<_> = element.lineage().collect();
            lineage.into_iter().rev().fold(cascade.initial_style(), |parent, element| {
                let subject = Subject {
                    element,
                    parent: &parent,
                    viewport: VIEWPORT,
                    hints: "",
                    has_transform_list: false,
                };
                cascade.style(subject).unwrap()
            })
        };
        markup.elements().filter_map(|it| Some((it.attribute(Attr::Id)?.to_owned(), style_of(it)))).collect()
    })
}

fn style(content: &str) -> Rc<Style> {
    styles(content).pop().unwrap().1
}

/// The ids that a selector matches in one small tree.
fn matched(selector: &str) -> String {
    let tree = "<g id='a' class='x'><rect id='b'/><circle id='c' class='x y'/><rect id='d' lang='de-AT'/></g>\
        <g id='e'><g id='f'><path id='g' data-n='Ab c'/></g></g>";
    let all = styles(&format!("<style>{selector} {{ opacity: 0 }}</style>{tree}"));
    all.into_iter().filter(|(_, style)| style.opacity == 0.0).map(|(id, _)| id).collect()
}

#[test]
fn selectors_match_as_css_defines_them() {
    for (selector, ids) in [
        ("rect", "bd"),
        (".x.y, #e", "ce"),
        ("g > *", "bcdfg"),
        ("svg > g path", "g"),
        ("rect + *", "c"),
        ("rect ~ *", "cd"),
        (".x ~ g path", "g"),
        ("g > :first-child", "bfg"),
        ("g > :only-child", "fg"),
        ("g > :nth-last-child(2)", "c"),
        ("rect:nth-of-type(2)", "d"),
        (":nth-child(2 of rect, .y)", "c"),
        ("g:has(path)", "ef"),
        ("g:has(> path)", "f"),
        ("[id]:has(~ rect)", "bc"),
        ("[id]:has(+ g > g path)", "a"),
        ("g:not(:has(g), .x)", "f"),
        (":is(circle, path):empty", "cg"),
        ("[data-n~=c], :lang(de)", "dg"),
        ("[data-n^=a]", ""),
        ("[data-n^=a i]", "g"),
        ("rect:hover, rect::before", ""),
    ] {
        assert_eq!(matched(selector), ids, "{selector}");
    }
}

#[test]
fn the_cascade_goes_from_attributes_to_important_rules() {
    let fill =
        |css: &str, own: &str| style(&format!("<style>{css}</style><g id='a' fill='blue' {own}/>")).fill;
    assert_eq!(fill("g { fill: red }", ""), RED);
    assert_eq!(fill("#a { fill: red } g { fill: green }", ""), RED);
    assert_eq!(fill("#a { fill: green }", "style='fill: red'"), RED);
    assert_eq!(fill("g { fill: red !important }", "style='fill: green'"), RED);
    assert_eq!(fill("g { fill: red; fill: blurple }", ""), RED);
}

#[test]
fn only_inherited_properties_reach_a_child() {
    let child = style("<g fill='red' opacity='.5' stop-opacity='.25'><g id='a' stop-opacity='inherit'/></g>");
    assert_eq!((child.fill, child.opacity, child.stop_opacity), (RED, 1.0, 0.25));
}

#[test]
fn ems_are_fixed_where_they_are_declared_and_percentages_where_they_are_used() {
    let child = style(
        "<g font-size='20' stroke-width='.5em' stroke-dashoffset='10%'><g id='a' font-size='50%'/></g>",
    );
    assert_eq!((child.em.single(), child.stroke_width.single()), (10.0, 10.0));
    assert_eq!(child.dash_offset.resolve(Axis::Diagonal, Viewport::new(Size::new(30.0, 30.0))), 3.0);
}

#[test]
fn elements_that_are_declared_alike_share_one_style() {
    let rect = |id: &str, fill: &str| format!("<rect id='{id}' x='{}' fill='{fill}'/>", id.len());
    let all = styles(&[rect("a", "red"), rect("bb", "red"), rect("ccc", "red"), rect("d", "blue")].concat());
    assert!(Rc::ptr_eq(&all[1].1, &all[2].1));
    assert_eq!([0, 3].map(|at| all[at].1.identity() == all[1].1.identity()), [true, false]);
}

#[test]
fn values_are_read_into_their_types() {
    let own = style(
        "<g id='a' paint-order='markers' font-weight='bolder' color='rgba(0, 0, 255, .7)' stroke-miterlimit='1e1'/>",
    );
    assert_eq!(own.paint_order, [Coat::Markers, Coat::Fill, Coat::Stroke]);
    assert_eq!((own.font_weight, own.color, own.miter_limit), (700.0, Color::rgba(0, 0, 255, 179), 10.0));
}
