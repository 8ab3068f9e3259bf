//! One element of a file, and the ways from it to others.

use std::fmt;

use roxmltree::{Node, NodeId};

use super::{Attr, Location, Markup, Record, Tag};

/// Names an element without borrowing its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ElementId {
    pub(super) file: u16,
    pub(super) node: NodeId,
}

impl ElementId {
    /// It grows in the order of the file.
    pub fn index(self) -> usize {
        self.node.get_usize()
    }
}

/// It prints as `<name>`.
#[derive(Clone, Copy)]
pub struct Element<'a> {
    markup: &'a Markup<'a>,
    node: Node<'a, 'a>,
}

pub enum Child<'a> {
    Element(Element<'a>),
    Text(&'a str),
}

/// An attribute as it is written.
#[derive(Clone, Copy)]
pub struct Attribute<'a> {
    pub kind: Attr,
    pub namespace: Option<&'a str>,
    pub name: &'a str,
    pub value: &'a str,
    pub location: Location,
}

impl<'a> Element<'a> {
    pub(super) fn new(markup: &'a Markup<'a>, node: Node<'a, 'a>) -> Self {
        Self { markup, node }
    }

    pub fn markup(self) -> &'a Markup<'a> {
        self.markup
    }

    pub fn id(self) -> ElementId {
        ElementId { file: self.markup.file, node: self.node.id() }
    }

    pub fn tag(self) -> Tag {
        self.record().tag.unwrap_or(Tag::Foreign)
    }

    /// Without its prefix.
    pub fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub fn namespace(self) -> Option<&'a str> {
        self.node.tag_name().namespace()
    }

    pub fn location(self) -> Location {
        self.markup.location(self.node.range().start)
    }

    /// That of a file which is only used is like any inner `<svg>`.
    pub fn is_root(self) -> bool {
        self.record().depth == 1 && self.markup.file == 0
    }

    pub fn is_html(self) -> bool {
        self.tag() == Tag::Html
    }

    /// Whether any text could inherit from it.
    pub fn holds_text(self) -> bool {
        self.record().holds_text || self.is_html()
    }

    pub fn attribute(self, name: Attr) -> Option<&'a str> {
        self.find(name).map(|attribute| attribute.value())
    }

    pub fn has(self, name: Attr) -> bool {
        self.attribute_names().contains(&name)
    }

    /// That of an attribute, or the element's own if it has none of that name.
    pub fn location_of(self, name: Attr) -> Location {
        self.find(name).map_or(self.location(), |attribute| self.markup.location(attribute.range().start))
    }

    pub fn attributes(self) -> impl Iterator<Item = Attribute<'a>> {
        self.attribute_names().iter().zip(self.node.attributes()).map(move |(&kind, attribute)| Attribute {
            kind,
            namespace: attribute.namespace(),
            name: attribute.name(),
            value: attribute.value(),
            location: self.markup.location(attribute.range().start),
        })
    }

    /// Its `href` or `xlink:href`, unless that is blank.
    pub fn href(self) -> Option<&'a str> {
        self.attribute(Attr::Href)
            .or_else(|| self.attribute(Attr::XlinkHref))
            .filter(|url| !url.trim().is_empty())
    }

    /// The attribute that is its `transform` property.
    pub fn transform_attribute(self) -> Attr {
        match self.tag() {
            Tag::LinearGradient | Tag::RadialGradient => Attr::GradientTransform,
            Tag::Pattern => Attr::PatternTransform,
            _ => Attr::Transform,
        }
    }

    pub fn parent(self) -> Option<Self> {
        self.node.parent_element().map(|node| Self { node, ..self })
    }

    /// Itself, and then those around it.
    pub fn lineage(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |element| element.parent())
    }

    pub fn previous_sibling(self) -> Option<Self> {
        self.node.prev_sibling_element().map(|node| Self { node, ..self })
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.node.children().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    /// Itself, and then all that it holds, in the order of the file.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.node.descendants().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    /// Its elements and the text between them.
    pub fn content(self) -> impl Iterator<Item = Child<'a>> {
        self.node.children().filter_map(move |node| match node.is_element() {
            true => Some(Child::Element(Self { node, ..self })),
            false => node.text().filter(|_| node.is_text()).map(Child::Text),
        })
    }

    /// The pieces of text between its elements.
    pub fn own_texts(self) -> impl Iterator<Item = &'a str> {
        self.node.children().filter(Node::is_text).filter_map(|node| node.text())
    }

    /// The pieces of text in it, at any depth.
    pub fn texts(self) -> impl Iterator<Item = &'a str> {
        self.node.descendants().filter(Node::is_text).filter_map(|node| node.text())
    }

    /// Where its content starts.
    pub fn content_location(self) -> Location {
        self.node.first_child().map_or(self.location(), |first| self.markup.location(first.range().start))
    }

    fn record(self) -> &'a Record {
        &self.markup.records[self.id().index()]
    }

    fn attribute_names(self) -> &'a [Attr] {
        let [start, end] = self.record().attributes;
        &self.markup.attribute_names[start as usize..end as usize]
    }

    fn find(self, name: Attr) -> Option<roxmltree::Attribute<'a, 'a>> {
        let at = self.attribute_names().iter().position(|&known| known == name)?;
        self.node.attributes().nth(at)
    }
}

impl PartialEq for Element<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node
    }
}

impl fmt::Display for Element<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "<{}>", self.name())
    }
}
