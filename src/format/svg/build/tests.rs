use std::rc::Rc;

use super::arcs::{Arc, Endpoints};
use super::path_data::Pen;
use super::vertices::vertices;
use super::{Drawing, drawing};
use crate::Limits;
use crate::format::svg::budget::Cost;
use crate::format::svg::markup::tests::with_markup;
use crate::format::svg::resources::{Nesting, Resources};
use crate::format::svg::tree::{BoxKind, Node, Outline, Tree};
use crate::format::{Fonts, LoadOptions};

fn build(content: &str) -> (Tree, Drawing, Cost) {
    with_markup(content, |markup| {
        let (options, mut tree) = (LoadOptions::new().fonts(Fonts::new().system(false)), Tree::default());
        let resources = Resources::new(&options);
        let drawing = drawing(markup, &resources, &mut tree, Nesting::default()).unwrap();
        (tree, drawing, resources.budget.spent())
    })
}

/// The nodes as letters: a shape is `s`, and a group is its children in brackets, which are square for a layer.
fn structure(content: &str) -> String {
    fn spell(tree: &Tree, nodes: &[Node]) -> String {
        let one = |node: &Node| match node {
            Node::Group(id) if tree[*id].layer.is_some() => format!("[{}]", spell(tree, &tree[*id].children)),
            Node::Group(id) => format!("({})", spell(tree, &tree[*id].children)),
            _ => "s".into(),
        };
        nodes.iter().map(one).collect()
    }
    let (tree, drawing, _) = build(content);
    spell(&tree, &drawing.nodes)
}

fn outline(data: &str) -> Rc<Outline> {
    let limits = Limits::default();
    let mut pen = Pen::new(&limits);
    assert!(pen.trace(data).unwrap(), "{data}");
    Outline::new(pen.path.finish().unwrap())
}

#[test]
fn a_shape_gets_a_group_only_if_it_needs_one() {
    let dot = |more: &str| structure(&format!("<clipPath id='empty'/><circle r='1' {more}/>"));
    assert_eq!(dot(""), "s");
    assert_eq!(dot("transform='scale(2)'"), "(s)");
    assert_eq!(dot("opacity='.5'"), "[s]");
    assert_eq!(dot("clip-path='url(#absent)'"), "s");
    for nothing in
        ["clip-path='url(#empty)'", "transform='scale(0)'", "display='none'", "filter='url(#absent)'"]
    {
        assert_eq!(dot(nothing), "", "{nothing}");
    }
}

#[test]
fn copies_share_their_nodes_and_each_is_paid_for() {
    let (tree, drawing, cost) =
        build(&format!("<defs><path id='p' d='M0 0H9V9'/></defs>{}", "<use href='#p'/>".repeat(3)));
    let children =
        |at: usize| if let Node::Group(id) = drawing.nodes[at] { &tree[id].children } else { panic!() };
    assert!(Rc::ptr_eq(children(0), children(2)));
    assert_eq!(cost, Cost { elements: 7, resource_elements: 0, segments: 9 });
}

#[test]
fn copies_in_other_colours_still_share_their_outline() {
    let (tree, drawing, _) =
        build("<defs><circle id='c' r='2'/></defs><use href='#c' fill='red'/><use href='#c'/>");
    let outline = |at: usize| match drawing.nodes[at] {
        Node::Group(id) if let [Node::Shape(shape)] = &tree[id].children[..] => Rc::clone(&shape.outline),
        _ => panic!(),
    };
    assert!(Rc::ptr_eq(&outline(0), &outline(1)));
}

#[test]
fn a_marker_may_use_the_element_that_it_marks() {
    let content = "<defs><path id='p' d='M0 0H9V9'/></defs><marker id='m' overflow='visible'><use href='#p'/></marker>\
        <use href='#p' marker-end='url(#m)'/>";
    assert_eq!(structure(content), "(s(((s))))");
    assert_eq!(build(content).1.warnings, []);
}

#[test]
fn every_kind_of_cycle_ends_with_a_warning() {
    let square = |more: &str| format!("<path d='M0 0H9V9' {more}/>");
    for (element, property) in
        [("clipPath", "clip-path"), ("mask", "mask"), ("marker", "marker-end"), ("pattern", "fill")]
    {
        let user = square(&format!("{property}='url(#a)'"));
        let (_, drawing, _) =
            build(&format!("<{element} id='a' width='1' height='1'>{user}</{element}>{user}"));
        assert!(drawing.warnings[0].message.contains("\"#a\" refers to itself"), "{element}");
    }
    let (_, drawing, _) =
        build("<defs><use id='a' href='#b'/><use id='b' href='#a'/></defs><use href='#a'/>");
    assert!(drawing.warnings[0].message.contains("which holds it"));
}

#[test]
fn a_box_takes_in_strokes_and_markers_as_its_kind_says() {
    let (tree, drawing, _) = build(
        "<marker id='m' markerUnits='userSpaceOnUse' overflow='visible'><rect width='5' height='1'/></marker>\
        <path d='M0 0H10V10' stroke='red' stroke-width='4' marker-end='url(#m)'/>",
    );
    let kinds = [BoxKind::UnmarkedObject, BoxKind::UnmarkedStroke, BoxKind::Object];
    assert_eq!(kinds.map(|kind| tree.bounds(&drawing.nodes, kind).unwrap().right()), [10.0, 12.0, 15.0]);
}

#[test]
fn short_forms_of_path_data_equal_the_long_ones() {
    for (short, long) in [
        ("m1 2 3 4h1v1z l1 1", "M1 2L4 6L5 6L5 7Z M1 2L2 3"),
        ("M0 0c1 1 2 1 3 0s2-1 3 0", "M0 0C1 1 2 1 3 0C4 -1 5 -1 6 0"),
        ("M0 0q1 1 2 0t2 0T6 0", "M0 0Q1 1 2 0Q3 -1 4 0Q5 1 6 0"),
        ("M0 0L1 1S2 2 3 0", "M0 0L1 1C1 1 2 2 3 0"),
        ("M0 0a2 2 0 014 0", "M0 0A2,2,0,0,1,4,0"),
        ("M0 0A0 2 0 0 1 4 0", "M0 0L4 0"),
    ] {
        assert_eq!(outline(short).path, outline(long).path, "{short}");
    }
    let limits = Limits::default();
    for broken in ["L1 1", "1 1", "M0 0L1", "M0 0Z1 1", "M0 0X", "M0 0A1 1 0 2 0 1 1"] {
        assert!(!Pen::new(&limits).trace(broken).unwrap(), "{broken}");
    }
}

#[test]
fn an_arc_stays_within_its_tolerance_at_any_size() {
    for radius in [1.0, 300.0, 1e4, 1e7] {
        let (from, to) = (kurbo::Point::new(radius, 0.0), kurbo::Point::new(0.0, -radius));
        let radii = (radius, radius).into();
        let arc =
            Arc::new(Endpoints { from, to, radii, tilt_degrees: 30.0, is_large: true, is_clockwise: true });
        let end = arc.unwrap().curves().fold(from, |start, [first, second, end]| {
            let curve = kurbo::CubicBez::new(start, first, second, end);
            let strays = |t: f64| (kurbo::ParamCurve::eval(&curve, t).to_vec2().length() - radius).abs();
            assert!((0..=10).all(|step| strays(f64::from(step) / 10.0) < 0.11), "{radius}");
            end
        });
        assert!(end.distance(to) < 1e-6 * radius);
    }
}

#[test]
fn a_marker_points_between_the_ways_in_and_out() {
    let degrees =
        |data: &str| vertices(&outline(data)).into_iter().map(|it| it.degrees().round()).collect::<Vec<_>>();
    assert_eq!(degrees("M0 0H9V9"), [0.0, 45.0, 90.0]);
    assert_eq!(degrees("M0 0H9V9H0Z"), [315.0, 45.0, 135.0, 225.0, 315.0]);
    assert_eq!(degrees("M0 0L0 0L0 9L0 9"), [90.0; 4]);
    assert_eq!(degrees("M0 0C0 0 0 9 9 9"), [90.0, 0.0]);
}
