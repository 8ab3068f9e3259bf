//! The first stage: from text to a tree of [`Element`]s, whose names are enums.

mod element;
mod entities;
mod files;
mod line_ends;
mod location;
mod names;
mod repair;
mod xml;

use std::collections::HashMap;

use roxmltree::{Document, Node};

use crate::format::LoadError;
use crate::{Limit, Limits};
pub use element::{Child, Element, ElementId};
pub use files::{Instruction, joined, may_name_file};
use line_ends::LineEnds;
pub use location::Location;
pub use names::{Attr, HTML_NAMESPACE, SVG_NAMESPACE, Tag};
use xml::Xml;
pub use xml::read;

/// A document whose root is `<svg>`.
pub struct Markup<'a> {
    xml: &'a Document<'a>,
    line_ends: &'a LineEnds,
    /// By the number of the XML node.
    records: Vec<Record>,
    /// The names of all attributes, element after element.
    attribute_names: Vec<Attr>,
    /// The first element with each id.
    ids: HashMap<&'a str, ElementId>,
    /// The bytes of the longest style sheet or `style` attribute.
    pub longest_css: usize,
    /// Whether a `<use>`, a link or some CSS could lead to another file.
    pub may_name_files: bool,
    /// 0 for a file that is drawn as a whole. Those that it uses count from 1.
    pub file: u16,
    /// As the user's file would write it. It is empty for a file that is drawn as a whole.
    pub url: &'a str,
    others: Vec<Markup<'a>>,
    /// Why each other file was not read, by its URL.
    faults: HashMap<String, String>,
}

/// What is known of an element beyond its XML.
#[derive(Clone, Copy, Default)]
struct Record {
    /// `None` for a node that is no element.
    tag: Option<Tag>,
    /// The root's is 1.
    depth: u16,
    /// Whether its children are HTML, even without that namespace.
    holds_html: bool,
    holds_text: bool,
    /// Where its names start and end among all.
    attributes: [u32; 2],
}

impl<'a> Markup<'a> {
    pub fn new(xml: &'a Xml<'a>) -> Result<Self, LoadError> {
        Self::of_file(xml, 0, "")
    }

    pub fn of_file(
        Xml { document: xml, line_ends }: &'a Xml<'a>,
        file: u16,
        url: &'a str,
    ) -> Result<Self, LoadError> {
        let (records, attribute_names, ids) =
            (Vec::with_capacity(xml.descendants().len()), Vec::new(), HashMap::new());
        let mut markup = Self {
            xml,
            line_ends,
            records,
            attribute_names,
            ids,
            longest_css: 0,
            may_name_files: xml.root().children().any(|node| node.is_pi()),
            file,
            url,
            others: Vec::new(),
            faults: HashMap::new(),
        };
        for node in xml.descendants() {
            let record = if node.is_element() { markup.record(node)? } else { Record::default() };
            markup.records.push(record);
        }
        let root = markup.root();
        if root.tag() != Tag::Svg {
            let namespace = root.namespace().map(|uri| format!(" in {uri}")).unwrap_or_default();
            return Err(LoadError::Svg(format!("the root element is {root}{namespace}, not SVG's <svg>")));
        }
        markup.find_text();
        Ok(markup)
    }

    pub fn root(&self) -> Element<'_> {
        Element::new(self, self.xml.root_element())
    }

    pub fn element(&self, id: ElementId) -> Element<'_> {
        let file = if id.file == self.file { self } else { &self.others[usize::from(id.file) - 1] };
        Element::new(file, file.xml.get_node(id.node).expect("an id comes from an element of its file"))
    }

    /// All of them, in the order of the file.
    pub fn elements(&self) -> impl Iterator<Item = Element<'_>> {
        self.root().descendants()
    }

    /// More than the [index](ElementId::index) of any element.
    pub fn len(&self) -> usize {
        self.records.len()
    }

    /// The element that a reference such as `#a` names.
    pub fn target(&self, reference: &str) -> Option<Element<'_>> {
        self.with_id(reference.trim().strip_prefix('#')?)
    }

    pub fn with_id(&self, id: &str) -> Option<Element<'_>> {
        self.ids.get(id).map(|&id| self.element(id))
    }

    /// Whether any element has one of these tags, here or in a file that it uses.
    pub fn has_any(&self, tags: &[Tag]) -> bool {
        self.files()
            .flat_map(|file| &file.records)
            .any(|record| record.tag.is_some_and(|tag| tags.contains(&tag)))
    }

    /// Warnings give lines only of the user's file.
    fn location(&self, start: usize) -> Location {
        if self.file == 0 { Location::at(start) } else { Location::NOWHERE }
    }

    /// It counts from the start of the file, so it is slow.
    pub fn line(&self, location: Location) -> Option<u32> {
        let start = location.start.filter(|_| self.file == 0)?;
        Some(self.xml.text_pos_at(start).row + self.line_ends.before(start) + location.lines_below)
    }

    fn record(&mut self, node: Node<'a, 'a>) -> crate::Result<Record> {
        let outer = node.parent().map(|parent| self.records[parent.id().get_usize()]).unwrap_or_default();
        let (tag, depth) = (tag_of(node, outer.holds_html), outer.depth + 1);
        Limit::SvgDepth.check(depth.into(), Limits::SVG_DEPTH.into(), || {
            let line = self.line(Location::at(node.range().start)).unwrap_or(1);
            format!("<{}> on line {line}, at level {depth},", node.tag_name().name())
        })?;
        let first_attribute = self.attribute_names.len() as u32;
        for attribute in node.attributes() {
            let name = Attr::of(&attribute);
            match name {
                Attr::Id => {
                    _ = self
                        .ids
                        .entry(attribute.value())
                        .or_insert(ElementId { file: self.file, node: node.id() })
                }
                Attr::Style => self.longest_css = self.longest_css.max(attribute.value().len()),
                _ => {}
            }
            self.may_name_files |= match name {
                Attr::Href | Attr::XlinkHref => {
                    matches!(tag, Tag::Use | Tag::Html) && !attribute.value().starts_with('#')
                }
                Attr::Style => may_name_file(attribute.value()),
                Attr::Presentation => attribute.name() == "mask" && may_name_file(attribute.value()),
                _ => false,
            };
            self.attribute_names.push(name);
        }
        let holds_html = match node.tag_name().name() {
            "foreignObject" => true,
            "g" | "svg" => false,
            "style" => {
                self.longest_css = self.longest_css.max(node.range().len());
                self.may_name_files |= node.children().filter_map(|child| child.text()).any(may_name_file);
                outer.holds_html
            }
            _ => outer.holds_html,
        };
        Ok(Record {
            tag: Some(tag),
            depth,
            holds_html,
            holds_text: false,
            attributes: [first_attribute, self.attribute_names.len() as u32],
        })
    }

    /// Marks the elements that text could inherit from.
    fn find_text(&mut self) {
        const TEXT: [Tag; 5] = [Tag::Text, Tag::Tspan, Tag::TextPath, Tag::Tref, Tag::ForeignObject];
        if !self.has_any(&TEXT) {
            return;
        }
        let is_text = |record: Record| record.tag.is_some_and(|tag| TEXT.contains(&tag));
        // Backwards, a child comes before its parent.
        for (node, parent) in self.xml.descendants().rev().filter_map(|node| Some((node, node.parent()?))) {
            let both = [node, parent].map(|node| node.id().get_usize());
            let [own, outer] = both.map(|index| self.records[index]);
            if own.holds_text || is_text(own) || is_text(outer) || own.tag == Some(Tag::Use) {
                both.into_iter().for_each(|index| self.records[index].holds_text = true);
            }
        }
    }
}

/// What was copied out of a page has no namespace of its own inside `<foreignObject>`.
fn tag_of(node: Node<'_, '_>, is_in_label: bool) -> Tag {
    match node.tag_name().namespace() {
        Some(HTML_NAMESPACE) => Tag::Html,
        None | Some(SVG_NAMESPACE) => match Tag::from_name(node.tag_name().name()).unwrap_or(Tag::Unknown) {
            tag @ (Tag::G | Tag::Path | Tag::Use | Tag::Rect | Tag::Polygon | Tag::Svg) => tag,
            _ if is_in_label => Tag::Html,
            tag => tag,
        },
        Some(_) => Tag::Foreign,
    }
}

#[cfg(test)]
pub mod tests;
