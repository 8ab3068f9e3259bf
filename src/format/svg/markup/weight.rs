//! How deep and how large a file is once its references are followed. `usvg` follows them by
//! recursion and by copying, so a few lines could overflow the stack or fill the memory.

use usvg::roxmltree::Node;

use super::{DEFINITIONS, Markup, href, numbers, urls};
use crate::format::svg::warnings::Location;
use crate::{Limit, Limits, Result};

/// Markers, clips and masks may bring a file to this many elements.
pub const MOST_COPIES: u64 = 4 * Limits::SVG_ELEMENTS as u64;
/// Nesting that the smallest common stack takes with ease.
const SHALLOW: u32 = 24;

#[derive(Clone, Copy, Default)]
pub struct FileWeight {
    pub elements: u64,
    pub bytes: u64,
    pub arc_curves: u64,
    pub is_shallow: bool,
}

/// What drawing one element brings with it. Floats, because the products can be astronomical.
#[derive(Clone, Copy, Default)]
struct Weight {
    depth: u32,
    elements: f64,
    /// In attributes and text.
    bytes: f64,
    arc_curves: f64,
    /// Those of the elements' patterns, which are shared unless they lie inside another pattern.
    pattern_elements: f64,
    /// Where markers would go.
    shapes: f64,
    vertices: f64,
}

#[derive(Clone, Copy)]
enum Visit {
    NotYet,
    Open,
    Done(Weight),
}

struct Scales<'a, 'input> {
    markup: &'a Markup<'a, 'input>,
    /// Whether the lines are those of the user's file.
    is_original: bool,
    has_markers: bool,
    visits: Vec<Visit>,
    /// The most that any element has of each, drawn or not.
    heaviest: f64,
    most_arc_curves: f64,
    /// Whether a cycle or an image could take the parser deeper than what is measured here.
    is_open_ended: bool,
}

/// It follows the references in attributes, not those in CSS.
pub fn weigh(markup: &Markup<'_, '_>, is_original: bool) -> Result<FileWeight> {
    let xml = markup.xml;
    let mut scales = Scales {
        markup,
        is_original,
        has_markers: markup.ids.values().any(|node| node.has_tag_name("marker")),
        visits: vec![Visit::NotYet; xml.descendants().count()],
        heaviest: 0.0,
        most_arc_curves: 0.0,
        is_open_ended: false,
    };
    let root = scales.visit(xml.root_element(), 1)?;
    let is_shallow = root.depth <= SHALLOW && !scales.is_open_ended;
    Ok(FileWeight {
        elements: scales.heaviest as u64,
        bytes: root.bytes as u64,
        arc_curves: scales.most_arc_curves as u64,
        is_shallow,
    })
}

impl<'a, 'input> Scales<'a, 'input> {
    fn visit(&mut self, node: Node<'a, 'input>, level: u32) -> Result<Weight> {
        let index = node.id().get_usize();
        let known = match self.visits[index] {
            Visit::NotYet => None,
            Visit::Done(weight) => Some(weight),
            Visit::Open => {
                self.is_open_ended = true;
                Some(Weight::default())
            }
        };
        let depth = level + known.map_or(0, |weight| weight.depth.saturating_sub(1));
        Limit::SvgDepth.check(depth.into(), Limits::SVG_DEPTH.into(), || {
            format!("{}, at level {depth},", self.place(node))
        })?;
        if let Some(weight) = known {
            return Ok(weight);
        }
        self.visits[index] = Visit::Open;
        self.check_text_length(node)?;
        let mut weight = self.own_weight(node);
        for child in node.children().filter(Node::is_element) {
            let copies = if DEFINITIONS.contains(&child.tag_name().name()) { 0.0 } else { 1.0 };
            weight.add(self.visit(child, level + 1)?, copies, true);
        }
        for (property, target) in self.references(node) {
            let mut linked = self.visit(target, level + 1)?;
            if matches!(property, "fill" | "stroke") {
                weight.pattern_elements += linked.elements * weight.shapes.max(1.0);
                linked = Weight { depth: linked.depth, ..Weight::default() };
            }
            let copies = match property {
                "marker" | "marker-mid" => weight.vertices,
                "marker-start" | "marker-end" => weight.shapes,
                _ => 1.0,
            };
            weight.add(linked, copies, property == "href");
        }
        if node.has_tag_name("pattern") {
            weight.elements += std::mem::take(&mut weight.pattern_elements);
        }
        self.heaviest = self.heaviest.max(weight.elements);
        self.most_arc_curves = self.most_arc_curves.max(weight.arc_curves);
        self.visits[index] = Visit::Done(weight);
        Ok(weight)
    }

    fn own_weight(&mut self, node: Node<'_, '_>) -> Weight {
        let name = node.tag_name().name();
        self.is_open_ended |= matches!(name, "image" | "feImage");
        let texts = node.children().filter(Node::is_text).filter_map(|child| child.text());
        let bytes: usize = node.attributes().map(|a| a.value()).chain(texts).map(str::len).sum();
        let arc_curves = numbers::arc_curves(node);
        let vertices = match name {
            "path" if self.has_markers => svgtypes::PathParser::from(node.attribute("d").unwrap_or_default())
                .map_while(Result::ok)
                .count(),
            "polygon" | "polyline" if self.has_markers => {
                svgtypes::PointsParser::from(node.attribute("points").unwrap_or_default()).count()
            }
            "line" => 2,
            "path" | "polygon" | "polyline" | "rect" | "circle" | "ellipse" => 6,
            _ => 0,
        };
        let (bytes, shapes, vertices) = (bytes as f64, f64::from(vertices > 0), vertices as f64 + arc_curves);
        Weight { depth: 1, elements: 1.0, bytes, arc_curves, pattern_elements: 0.0, shapes, vertices }
    }

    /// What an element refers to, and through which property.
    fn references(&self, node: Node<'a, 'input>) -> Vec<(&'a str, Node<'a, 'input>)> {
        if self.markup.ids.is_empty() {
            return Vec::new();
        }
        let mut properties: Vec<_> = linking(node).collect();
        if DEFINITIONS.contains(&node.tag_name().name()) {
            let outer = node.ancestors().skip(1).flat_map(linking);
            properties.extend(outer.filter(|(name, _)| !matches!(*name, "clip-path" | "mask" | "filter")));
        }
        let links = properties.into_iter().flat_map(|(name, value)| urls(value).map(move |url| (name, url)));
        let copied = href(node).filter(|_| !node.has_tag_name("a")).map(|href| ("href", href));
        copied
            .into_iter()
            .chain(links)
            .filter_map(|(name, url)| Some((name, self.markup.target(url)?)))
            .collect()
    }

    fn place(&self, node: Node<'_, '_>) -> String {
        let line = Location::of(node).line(self.markup.xml).filter(|_| self.is_original);
        format!(
            "<{}>{}",
            node.tag_name().name(),
            line.map(|line| format!(" on line {line}")).unwrap_or_default()
        )
    }

    fn check_text_length(&self, node: Node<'_, '_>) -> Result<()> {
        if !node.has_tag_name("text") {
            return Ok(());
        }
        let pieces = node.descendants().filter(Node::is_text).filter_map(|piece| piece.text());
        let length = pieces.map(|piece| piece.trim().chars().count() as u64).sum();
        Limit::SvgText.check(length, Limits::SVG_TEXT.into(), || {
            format!("{}, of {length} characters,", self.place(node))
        })
    }
}

/// The attributes of an element that hold a reference.
fn linking<'a>(node: Node<'a, '_>) -> impl Iterator<Item = (&'a str, &'a str)> {
    let attributes = node.attributes().map(|attribute| (attribute.name(), attribute.value()));
    attributes
        .filter(|(name, value)| !matches!(*name, "d" | "points" | "style" | "href") && value.contains("url("))
}

impl Weight {
    /// Markers and paints pass to children and to what `<use>` copies, and to nothing else.
    fn add(&mut self, other: Self, copies: f64, inherits: bool) {
        // Keeps zero times infinity out.
        let add = |total: &mut f64, each: f64| *total = (*total + each * copies).min(1e18);
        self.depth = self.depth.max(other.depth + 1);
        add(&mut self.elements, other.elements.min(1e18));
        add(&mut self.bytes, other.bytes);
        add(&mut self.arc_curves, other.arc_curves.min(1e18));
        add(&mut self.pattern_elements, other.pattern_elements.min(1e18));
        if inherits {
            add(&mut self.shapes, other.shapes);
            add(&mut self.vertices, other.vertices);
        }
    }
}
