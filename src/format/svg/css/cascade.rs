//! The cascade: which rules match an element, and in what order its declarations count.

use std::cell::Cell;

use cssparser::{Parser, ToCss};
use selectors::context::{
    MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode, SelectorCaches,
};
use selectors::matching::{MatchingContext, matches_selector};
use usvg::roxmltree::Node;

use super::attributes::attribute_declarations;
use super::conditions::media_matches;
use super::finding::{Finding, unsupported};
use super::index::Index;
use super::math::{Context, Screen};
use super::selector::Element;
use super::sheet::{self, Declaration, Origin, Rule, Sheets};
use super::style::Style;
use super::value::Value;
use crate::format::svg::markup::{Markup, is_html};
use crate::format::svg::warnings::Location;
use crate::{Limit, Limits, Result};

/// Where a declaration stands in the cascade, before specificity and order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Attribute,
    Layer(u32),
    Inline,
    ImportantLayer(std::cmp::Reverse<u32>),
    ImportantInline,
    ImportantUser,
}

/// Everything that declares a property for one element.
pub(super) struct Matched {
    attributes: Vec<Declaration>,
    /// Indices into the rules of the sheets.
    rules: Vec<usize>,
    inline: Vec<Declaration>,
}

pub struct Cascade<'a, 'input> {
    pub(super) markup: &'a Markup<'a, 'input>,
    pub(super) screen: &'a Screen,
    pub sheets: Sheets,
    layer_ranks: Vec<u32>,
    index: Index,
    /// Each node's place among its sibling elements.
    positions: Vec<u32>,
    caches: SelectorCaches,
    steps: Cell<u64>,
}

impl<'a, 'input> Cascade<'a, 'input> {
    pub fn new(markup: &'a Markup<'a, 'input>, screen: &'a Screen, user_css: &str) -> Result<Self> {
        let initial = Style::initial(screen).context(screen, screen.size);
        let context = Context { font_size: screen.root_font_size.get(), ..initial };
        let mut sheets = Sheets::new();
        sheets.add(user_css, Origin::User, Location::NOWHERE, &context);
        for node in markup.xml.descendants().filter(|node| node.has_tag_name("style")) {
            let is_css = node
                .attribute("type")
                .is_none_or(|kind| kind.is_empty() || kind.eq_ignore_ascii_case("text/css"));
            let media = Value::parse_list(node.attribute("media").unwrap_or_default());
            if let Some(first) = node
                .first_child()
                .filter(|_| is_css && media.is_ok_and(|media| media_matches(&media, &context)))
            {
                let css: String =
                    node.children().filter(Node::is_text).filter_map(|child| child.text()).collect();
                sheets.add(&css, Origin::Author, Location::of(first), &context);
            }
        }
        if let Some(selector) = &sheets.oversized {
            return Err(too_slow(selector));
        }
        let mut positions = vec![0; markup.xml.descendants().count()];
        for (position, child) in
            markup.xml.descendants().flat_map(|node| (1..).zip(node.children().filter(Node::is_element)))
        {
            positions[child.id().get_usize()] = position;
        }
        let (layer_ranks, index, (caches, steps)) =
            (sheets.layer_ranks(), Index::new(&sheets.rules), Default::default());
        Ok(Self { markup, screen, sheets, layer_ranks, index, positions, caches, steps })
    }

    /// `hints` is CSS that counts as attributes do.
    pub(super) fn matched(
        &mut self,
        node: Node<'a, 'input>,
        hints: &str,
        findings: &mut Vec<Finding>,
    ) -> Result<Matched> {
        let rules = self.matching_rules(node, findings)?;
        let mut attributes = attribute_declarations(node, findings);
        attributes.extend(sheet::declarations(&mut Parser::new(hints), Location::of(node)));
        let inline = node.attribute_node("style").map_or_else(Vec::new, |style| {
            sheet::declarations(&mut Parser::new(style.value()), Location::of_attribute(&style))
        });
        Ok(Matched { attributes, rules, inline })
    }

    pub(super) fn strongest_first<'d>(&'d self, matched: &'d Matched) -> Vec<(Level, &'d Declaration)> {
        let attributes = matched.attributes.iter().map(|declaration| (Level::Attribute, declaration));
        let from_rules = matched.rules.iter().map(|&rule| &self.sheets.rules[rule]).flat_map(|rule| {
            rule.declarations.iter().map(|declaration| (self.level(rule, declaration), declaration))
        });
        let inline = matched
            .inline
            .iter()
            .map(|own| (if own.is_important { Level::ImportantInline } else { Level::Inline }, own));
        let mut declared: Vec<_> = attributes.chain(from_rules).chain(inline).collect();
        // The sort is stable, so within a level, specificity and order still decide.
        declared.sort_by_key(|(level, _)| *level);
        declared.reverse();
        declared
    }

    fn level(&self, rule: &Rule, declaration: &Declaration) -> Level {
        match (rule.origin, declaration.is_important) {
            (Origin::User, true) => Level::ImportantUser,
            (_, true) => Level::ImportantLayer(std::cmp::Reverse(self.layer_ranks[rule.layer])),
            (_, false) => Level::Layer(self.layer_ranks[rule.layer]),
        }
    }

    /// Counts work against the limit, and says whether it is still within it.
    pub(super) fn spend(&self, steps: u64) -> bool {
        self.steps.set(self.steps.get().saturating_add(steps));
        self.steps.get() <= Limits::SVG_SELECTOR_STEPS.into()
    }

    /// From the weakest to the strongest within a layer.
    fn matching_rules(&mut self, node: Node<'a, 'input>, findings: &mut Vec<Finding>) -> Result<Vec<usize>> {
        let mut matched = Vec::new();
        for (at, choice) in self.index.candidates(node, &self.positions) {
            let rule = &self.sheets.rules[at];
            let selector = &rule.selectors.slice()[choice];
            let pseudo = selector.pseudo_element().map(|name| &*name.0);
            let is_drawn = match pseudo {
                None => true,
                Some("before" | "after") => {
                    is_html(node) && rule.declarations.iter().any(|own| &*own.name == "content")
                }
                Some("first-letter" | "first-line" | "marker") => is_html(node) || node.has_tag_name("text"),
                Some(_) => false,
            };
            let mode =
                if pseudo.is_some() { MatchingMode::ForStatelessPseudoElement } else { MatchingMode::Normal };
            let (flags, invalidation) = (NeedsSelectorFlags::No, MatchingForInvalidation::No);
            let mut context =
                MatchingContext::new(mode, None, &mut self.caches, QuirksMode::NoQuirks, flags, invalidation);
            let element = Element { node, identities: &self.positions, steps: &self.steps };
            if is_drawn && matches_selector(selector, 0, None, element, &mut context) {
                match pseudo {
                    None => matched.push((selector.specificity(), at)),
                    Some(name) => {
                        findings.push(unsupported(rule.declarations[0].location, format!("::{name}")))
                    }
                }
            }
            if !self.spend(rule.cost) {
                return Err(too_slow(&selector.to_css_string()));
            }
        }
        matched.sort_unstable();
        Ok(matched.into_iter().map(|(_, rule)| rule).collect())
    }
}

fn too_slow(selector: &str) -> crate::Error {
    over_limit(format!("matching the style sheet, up to the selector \"{selector:.80}\","))
}

pub(super) fn over_limit(found: String) -> crate::Error {
    crate::Error::LimitExceeded {
        limit: Limit::SvgSelectorSteps,
        found,
        allowed: Limits::SVG_SELECTOR_STEPS.into(),
    }
}
