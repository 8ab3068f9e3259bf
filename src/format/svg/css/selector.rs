//! What Servo's selector engine needs to know of names, pseudo-classes and XML elements.

use std::cell::Cell;
use std::collections::HashMap;
use std::fmt;

use cssparser::{ParseError, Parser, ToCss, Token};
use precomputed_hash::PrecomputedHash;
use selectors::attr::{AttrSelectorOperation, CaseSensitivity, NamespaceConstraint};
use selectors::bloom::BloomFilter;
use selectors::matching::{ElementSelectorFlags, MatchingContext};
use selectors::parser::{self, ParseRelative, SelectorParseErrorKind};
use selectors::{OpaqueElement, SelectorImpl, SelectorList};
use usvg::roxmltree::{NS_XML_URI, Node};

use super::value::is_listed;
use crate::Limits;
use crate::format::svg::markup::SVG_NAMESPACE;

/// States that nothing in a still picture is in.
const NEVER: &str = "link any-link hover active focus focus-visible focus-within visited target checked disabled enabled indeterminate \
    default required optional valid invalid in-range out-of-range read-write placeholder-shown autofill fullscreen \
    modal open popover-open playing paused user-valid user-invalid";
const PSEUDO_ELEMENTS: &str = "before after first-letter first-line marker selection placeholder backdrop";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Svg;

impl SelectorImpl for Svg {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Name;
    type Identifier = Name;
    type LocalName = Name;
    type NamespaceUrl = Name;
    type NamespacePrefix = Name;
    type BorrowedNamespaceUrl = Name;
    type BorrowedLocalName = Name;
    type NonTSPseudoClass = PseudoClass;
    type PseudoElement = Name;
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Name(pub Box<str>);

impl From<&str> for Name {
    fn from(name: &str) -> Self {
        Self(name.into())
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl ToCss for Name {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl PrecomputedHash for Name {
    fn precomputed_hash(&self) -> u32 {
        xxhash_rust::xxh3::xxh3_64(self.0.as_bytes()) as u32
    }
}

impl parser::PseudoElement for Name {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PseudoClass {
    Language(Name),
    Direction(Name),
    /// One that holds for every element, or for none.
    Constant(Name, bool),
}

impl ToCss for PseudoClass {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        match self {
            Self::Language(tag) => write!(out, ":lang({})", tag.0),
            Self::Direction(way) => write!(out, ":dir({})", way.0),
            Self::Constant(name, _) => write!(out, ":{}", name.0),
        }
    }
}

impl parser::NonTSPseudoClass for PseudoClass {
    fn is_active_or_hover(&self) -> bool {
        false
    }

    fn is_user_action_state(&self) -> bool {
        false
    }
}

/// A style sheet's `@namespace` rules, by prefix. The default one has an empty prefix.
#[derive(Default)]
pub struct Namespaces(pub HashMap<Box<str>, Name>);

type Outcome<T> = Result<T, ParseError<SelectorParseErrorKind>>;

fn unknown<T>() -> Outcome<T> {
    Err(ParseError::custom(SelectorParseErrorKind::UnsupportedPseudoClassOrElement))
}

impl<'i> parser::Parser<'i> for Namespaces {
    type Impl = Svg;
    type Error = SelectorParseErrorKind;

    fn parse_nth_child_of(&self) -> bool {
        true
    }

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    fn parse_parent_selector(&self) -> bool {
        true
    }

    fn parse_host(&self) -> bool {
        true
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Outcome<PseudoClass> {
        match &*name.to_ascii_lowercase() {
            name @ ("defined" | "read-only") => Ok(PseudoClass::Constant(name.into(), true)),
            name if is_listed(name, NEVER) => Ok(PseudoClass::Constant(name.into(), false)),
            _ => unknown(),
        }
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        input: &mut Parser<'i>,
        _: bool,
    ) -> Outcome<PseudoClass> {
        let argument = Name::from(&*input.expect_ident_or_string()?.to_ascii_lowercase());
        match &*name.to_ascii_lowercase() {
            "lang" => Ok(PseudoClass::Language(argument)),
            "dir" => Ok(PseudoClass::Direction(argument)),
            _ => unknown(),
        }
    }

    fn parse_pseudo_element(&self, name: &str) -> Outcome<Name> {
        let name = name.to_ascii_lowercase();
        if is_listed(&name, PSEUDO_ELEMENTS) || name.starts_with("-webkit-") {
            Ok(Name(name.into()))
        } else {
            unknown()
        }
    }

    fn default_namespace(&self) -> Option<Name> {
        self.0.get("").cloned()
    }

    fn namespace_for_prefix(&self, prefix: &Name) -> Option<Name> {
        self.0.get(&prefix.0).cloned()
    }
}

/// Whether every `selector()` in a condition holds a valid selector.
pub fn all_parse(condition: &str) -> bool {
    fn check(input: &mut Parser<'_>) -> Outcome<()> {
        while let Ok(token) = input.next() {
            match token {
                Token::Function(name) if name.eq_ignore_ascii_case("selector") => {
                    input.parse_nested_block(|input| {
                        SelectorList::parse(&Namespaces::default(), input, ParseRelative::No)
                    })?;
                }
                Token::ParenthesisBlock => input.parse_nested_block(check)?,
                _ => {}
            }
        }
        Ok(())
    }
    check(&mut Parser::new(condition)).is_ok()
}

/// An element, and what matching shares.
#[derive(Clone, Copy, Debug)]
pub struct Element<'a, 'input> {
    pub node: Node<'a, 'input>,
    /// An item for each node, whose address the engine knows it by.
    pub identities: &'a [u32],
    pub steps: &'a Cell<u64>,
}

impl<'a, 'input> Element<'a, 'input> {
    /// The limit is checked between matches. In a match that runs far past it, no element has a neighbour, which ends the search.
    fn step_to(&self, node: Option<Node<'a, 'input>>) -> Option<Self> {
        self.steps.set(self.steps.get() + 1);
        node.filter(|_| self.steps.get() <= 2 * u64::from(Limits::SVG_SELECTOR_STEPS))
            .map(|node| Self { node, ..*self })
    }

    fn nearest(&self, attribute: impl Fn(Node<'a, 'input>) -> Option<&'a str>) -> Option<String> {
        self.node.ancestors().find_map(attribute).map(str::to_ascii_lowercase)
    }
}

impl selectors::Element for Element<'_, '_> {
    type Impl = Svg;

    fn opaque(&self) -> OpaqueElement {
        OpaqueElement::new(&self.identities[self.node.id().get_usize()])
    }

    fn parent_element(&self) -> Option<Self> {
        self.step_to(self.node.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.step_to(self.node.prev_sibling_element())
    }

    fn next_sibling_element(&self) -> Option<Self> {
        self.step_to(self.node.next_sibling_element())
    }

    fn first_element_child(&self) -> Option<Self> {
        self.step_to(self.node.first_element_child())
    }

    fn has_local_name(&self, name: &Name) -> bool {
        self.node.tag_name().name() == &*name.0
    }

    fn has_namespace(&self, namespace: &Name) -> bool {
        self.node.tag_name().namespace().unwrap_or(SVG_NAMESPACE) == &*namespace.0
    }

    fn is_same_type(&self, other: &Self) -> bool {
        self.node.tag_name() == other.node.tag_name()
    }

    fn attr_matches(
        &self,
        namespace: &NamespaceConstraint<&Name>,
        name: &Name,
        test: &AttrSelectorOperation<&Name>,
    ) -> bool {
        self.node.attributes().any(|attribute| {
            let is_in_namespace = match namespace {
                NamespaceConstraint::Any => true,
                NamespaceConstraint::Specific(wanted) => {
                    attribute.namespace().unwrap_or_default() == &*wanted.0
                }
            };
            attribute.name() == &*name.0 && is_in_namespace && test.eval_str(attribute.value())
        })
    }

    fn match_non_ts_pseudo_class(&self, class: &PseudoClass, _: &mut MatchingContext<'_, Svg>) -> bool {
        match class {
            PseudoClass::Language(wanted) => {
                let tag =
                    self.nearest(|node| node.attribute((NS_XML_URI, "lang")).or(node.attribute("lang")));
                tag.is_some_and(|tag| format!("{tag}-").starts_with(&format!("{}-", wanted.0)))
            }
            PseudoClass::Direction(wanted) => {
                self.nearest(|node| node.attribute("dir")).as_deref().unwrap_or("ltr") == &*wanted.0
            }
            PseudoClass::Constant(_, holds) => *holds,
        }
    }

    fn has_id(&self, id: &Name, _: CaseSensitivity) -> bool {
        self.node.attribute("id") == Some(&id.0)
    }

    fn has_class(&self, name: &Name, _: CaseSensitivity) -> bool {
        is_listed(&name.0, self.node.attribute("class").unwrap_or_default())
    }

    fn is_empty(&self) -> bool {
        !self.node.children().any(|child| child.is_element() || child.is_text())
    }

    fn is_root(&self) -> bool {
        self.node.parent_element().is_none()
    }

    // The rest is for links, HTML documents, shadow trees and restyling.

    fn parent_node_is_shadow_root(&self) -> bool {
        false
    }

    fn containing_shadow_host(&self) -> Option<Self> {
        None
    }

    fn is_pseudo_element(&self) -> bool {
        false
    }

    fn is_html_element_in_html_document(&self) -> bool {
        false
    }

    fn match_pseudo_element(&self, _: &Name, _: &mut MatchingContext<'_, Svg>) -> bool {
        false
    }

    fn apply_selector_flags(&self, _: ElementSelectorFlags) {}

    fn is_link(&self) -> bool {
        false
    }

    fn is_html_slot_element(&self) -> bool {
        false
    }

    fn has_custom_state(&self, _: &Name) -> bool {
        false
    }

    fn imported_part(&self, _: &Name) -> Option<Name> {
        None
    }

    fn is_part(&self, _: &Name) -> bool {
        false
    }

    fn add_element_unique_hashes(&self, _: &mut BloomFilter) -> bool {
        false
    }
}
