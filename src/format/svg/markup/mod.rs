//! The XML of a file: reading it, mending what HTML allows and XML does not, and checking that it is safe to use.

mod entities;
mod names;
pub(super) mod numbers;
mod repair;
pub(super) mod weight;

use std::collections::HashMap;
use std::sync::OnceLock;

use kurbo::Rect;
use usvg::roxmltree::{self, Attribute, Document, Node};

use crate::format::LoadError;
use crate::{Limit, Limits};
use names::XLINK_NAMESPACE;
pub(super) use names::{DEFINITIONS, GRAPHICS, HTML_NAMESPACE, PARTS, SVG_NAMESPACE};

/// A document whose root is `<svg>`.
pub(super) struct Markup<'a, 'input> {
    pub xml: &'a Document<'input>,
    /// The first element with each id.
    pub ids: HashMap<&'a str, Node<'a, 'input>>,
    /// By node.
    holds_text: OnceLock<Vec<bool>>,
}

impl<'a, 'input> Markup<'a, 'input> {
    pub fn new(xml: &'a Document<'input>) -> Result<Self, LoadError> {
        let root = xml.root_element().tag_name();
        if root.name() != "svg" || !is_svg(xml.root_element()) {
            let namespace = root.namespace().map(|uri| format!(" in {uri}")).unwrap_or_default();
            return Err(LoadError::Svg(format!(
                "the root element is <{}>{namespace}, not SVG's <svg>",
                root.name()
            )));
        }
        let ids = xml.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node))).collect();
        Ok(Self { xml, ids, holds_text: OnceLock::new() })
    }

    /// The element that a reference such as `#a` names.
    pub fn target(&self, reference: &str) -> Option<Node<'a, 'input>> {
        self.ids.get(reference.trim().strip_prefix('#')?).copied()
    }

    /// Whether any text could inherit from an element.
    pub fn has_text(&self, node: Node<'_, '_>) -> bool {
        let by_node = self.holds_text.get_or_init(|| {
            let is_text = |node: Node<'_, '_>| {
                matches!(node.tag_name().name(), "text" | "tspan" | "textPath" | "tref" | "foreignObject")
            };
            let is_any = self.xml.descendants().any(is_text);
            let mut holds = vec![false; self.xml.descendants().count()];
            for node in self.xml.descendants().rev().filter(|_| is_any) {
                let is_in_text = node.parent().is_some_and(is_text);
                if holds[node.id().get_usize()] || is_text(node) || is_in_text || node.has_tag_name("use") {
                    node.ancestors().take(2).for_each(|holder| holds[holder.id().get_usize()] = true);
                }
            }
            holds
        });
        by_node[node.id().get_usize()] || is_html(node)
    }
}

/// Parses a file. `mended` is room for its text if that has to change, which leaves every line where it was.
pub(super) fn read<'t>(
    text: &'t mut String,
    mended: &'t mut String,
    limits: &Limits,
) -> Result<Document<'t>, LoadError> {
    repair::blank_declaration(text);
    let length = entities::expanded_length(text);
    Limit::FileBytes
        .check(length, limits.file_bytes, || format!("a file whose XML entities expand to {length} bytes"))?;
    let text: &str = text;
    parse(text).or_else(|error| {
        *mended = repair::mend(text, &error).ok_or_else(|| xml_error(&error, text))?;
        let mended: &str = mended;
        parse(mended).map_err(|error| xml_error(&error, mended))
    })
}

pub(super) fn parse(text: &str) -> Result<Document<'_>, roxmltree::Error> {
    // White space between elements makes nodes too.
    let nodes_limit = 4 * Limits::SVG_ELEMENTS;
    Document::parse_with_options(
        text,
        roxmltree::ParsingOptions { allow_dtd: true, nodes_limit, ..Default::default() },
    )
}

pub(super) fn xml_error(error: &roxmltree::Error, text: &str) -> LoadError {
    match error {
        roxmltree::Error::NodesLimitReached => LoadError::Limit(crate::Error::LimitExceeded {
            limit: Limit::SvgElements,
            found: "the file, with a copy for each <use>,".into(),
            allowed: Limits::SVG_ELEMENTS.into(),
        }),
        roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
            LoadError::Svg(format!("the XML is cut short at line {}: {error}", text.lines().count()))
        }
        roxmltree::Error::EntityReferenceLoop(place) => LoadError::Svg(format!(
            "the XML's entities at {place} form a loop, are nested more than 10 deep, or are too many"
        )),
        _ => LoadError::Svg(format!("the XML is malformed: {error}")),
    }
}

pub(super) fn is_svg(node: Node<'_, '_>) -> bool {
    node.is_element() && matches!(node.tag_name().namespace(), None | Some(SVG_NAMESPACE)) && !is_html(node)
}

/// What was copied out of a page has no namespace of its own inside `<foreignObject>`.
pub(super) fn is_html(node: Node<'_, '_>) -> bool {
    let name = node.tag_name();
    match name.namespace() {
        Some(HTML_NAMESPACE) => true,
        // The commonest names of SVG are ruled out first, since the search costs.
        None | Some(SVG_NAMESPACE)
            if node.is_element()
                && !matches!(name.name(), "g" | "path" | "use" | "rect" | "polygon" | "svg") =>
        {
            let mut boundaries = node.ancestors().skip(1).map(|outer| outer.tag_name().name());
            boundaries.find(|outer| matches!(*outer, "g" | "svg" | "foreignObject")) == Some("foreignObject")
        }
        _ => false,
    }
}

pub(super) fn href<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let named = node.attributes().filter(|attribute| attribute.name() == "href");
    let known = named.filter(|attribute| matches!(attribute.namespace(), None | Some(XLINK_NAMESPACE)));
    known.min_by_key(|attribute| attribute.namespace().is_some()).map(|attribute| attribute.value())
}

/// An element's attributes, without those of editors and other languages.
pub(super) fn own_attributes<'a, 'input>(
    node: Node<'a, 'input>,
) -> impl Iterator<Item = Attribute<'a, 'input>> {
    node.attributes().filter(|attribute| matches!(attribute.namespace(), None | Some(SVG_NAMESPACE)))
}

/// The attribute that is an element's `transform` property.
pub(super) fn transform_attribute(node: Node<'_, '_>) -> &'static str {
    match node.tag_name().name() {
        "linearGradient" | "radialGradient" => "gradientTransform",
        "pattern" => "patternTransform",
        _ => "transform",
    }
}

/// The target of each `url(…)` in a value.
pub(super) fn urls(value: &str) -> impl Iterator<Item = &str> {
    value.split("url(").skip(1).filter_map(|rest| {
        let rest = rest.trim_start();
        match rest.chars().next()? {
            quote @ ('"' | '\'') => rest[1..].split(quote).next(),
            _ => rest.split(')').next(),
        }
        .map(str::trim)
    })
}

pub(super) fn view_box(node: Node<'_, '_>) -> Option<Rect> {
    let svgtypes::ViewBox { x, y, w, h } = node.attribute("viewBox")?.parse().ok()?;
    Some(Rect::from_origin_size((x, y), (w, h)))
}
