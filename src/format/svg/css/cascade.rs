//! The cascade: which declarations an element has, which of them win, and their computed values.

use std::cell::Cell;
use std::collections::HashSet;
use std::rc::Rc;

use cssparser::{Parser, ToCss};
use kurbo::Size;
use selectors::context::{
    MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode, SelectorCaches,
};
use selectors::matching::{MatchingContext, matches_selector};
use usvg::roxmltree::Node;

use super::conditions::media_matches;
use super::grammar::Computed;
use super::index::Index;
use super::math::{Context, Screen};
use super::properties::{PROPERTIES, Property, index_of, property};
use super::relevance::{Reach, UNSUPPORTED_ATTRIBUTES};
use super::selector::Element;
use super::sheet::{self, Declaration, Origin, Rule, Sheets};
use super::shorthand::{expand, longhands};
use super::style::{Entry, Style};
use super::value::{Fault, Parsed, Value, Written};
use super::variables::{MOST_TOKENS, Unresolved};
use crate::format::WarningKind;
use crate::format::svg::markup::{Markup, is_html, own_attributes, transform_attribute};
use crate::format::svg::warnings::Place;
use crate::{Color, Limit, Limits, Result};

const GLOBAL_KEYWORDS: &str = "inherit initial unset revert revert-layer";
/// Computing a declaration takes about as long as this many steps from one element to another.
const STEPS_A_DECLARATION: u64 = 4;

/// A warning that is given if its element turns out to be drawn.
pub struct Finding {
    pub place: Place,
    pub kind: WarningKind,
    pub message: String,
}

/// Where a declaration stands in the cascade, before specificity and order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Attribute,
    Layer(u32),
    Inline,
    ImportantLayer(std::cmp::Reverse<u32>),
    ImportantInline,
    ImportantUser,
}

/// One longhand's share of a declaration.
struct Candidate<'a> {
    property: usize,
    level: Level,
    source: &'a Declaration,
    values: Parsed<Rc<[Value]>>,
    /// A value with variables is not known to be invalid until it has won, so it never gives way.
    had_variables: bool,
}

pub struct Cascade<'a, 'input> {
    markup: &'a Markup<'a, 'input>,
    screen: &'a Screen,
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
        sheets.add(user_css, Origin::User, Place::NOWHERE, &context);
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
                sheets.add(&css, Origin::Author, Place::of(first), &context);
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

    /// `hints` is CSS that counts as attributes do, such as a browser's for HTML. `viewport` is what percentages are of.
    pub fn style(
        &mut self,
        node: Node<'a, 'input>,
        hints: &str,
        parent: &Rc<Style>,
        viewport: Size,
        findings: &mut Vec<Finding>,
    ) -> Result<Style> {
        let matched = self.matching_rules(node, findings)?;
        let mut attributes = attribute_declarations(node, findings);
        attributes.extend(sheet::declarations(&mut Parser::new(hints), Place::of(node)));
        let inline = node.attribute_node("style").map_or_else(Vec::new, |style| {
            sheet::declarations(&mut Parser::new(style.value()), Place::of_attribute(&style))
        });
        let from_rules = matched.into_iter().map(|rule| &self.sheets.rules[rule]).flat_map(|rule| {
            rule.declarations.iter().map(|declaration| (self.level(rule, declaration), declaration))
        });
        let mut declared: Vec<(Level, &Declaration)> =
            (attributes.iter().map(|declaration| (Level::Attribute, declaration)))
                .chain(from_rules)
                .chain(
                    inline.iter().map(|own| {
                        (if own.is_important { Level::ImportantInline } else { Level::Inline }, own)
                    }),
                )
                .collect();
        declared.sort_by_key(|(level, _)| *level);
        declared.reverse();

        let mut style = Style {
            parent: Some(Rc::clone(parent)),
            entries: Vec::new(),
            variables: parent.variables.clone(),
            is_html: is_html(node),
            ..**parent
        };
        self.add_variables(&mut style, &declared, node);
        let mut styler = Styler { cascade: self, node, viewport, style, findings };
        let candidates = styler.candidates(&declared)?;
        candidates.chunk_by(|a, b| a.property == b.property).for_each(|rivals| styler.decide(rivals));
        Ok(styler.style)
    }

    fn level(&self, rule: &Rule, declaration: &Declaration) -> Level {
        match (rule.origin, declaration.is_important) {
            (Origin::User, true) => Level::ImportantUser,
            (_, true) => Level::ImportantLayer(std::cmp::Reverse(self.layer_ranks[rule.layer])),
            (_, false) => Level::Layer(self.layer_ranks[rule.layer]),
        }
    }

    fn spend(&self, steps: u64) -> bool {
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
                    Some(name) => findings.push(unsupported(rule.declarations[0].place, format!("::{name}"))),
                }
            }
            if !self.spend(rule.cost) {
                return Err(too_slow(&selector.to_css_string()));
            }
        }
        matched.sort_unstable();
        Ok(matched.into_iter().map(|(_, rule)| rule).collect())
    }

    fn add_variables(&self, style: &mut Style, declared: &[(Level, &Declaration)], node: Node<'_, '_>) {
        let registered = |name: &str| self.sheets.registered.iter().rfind(|(known, _)| &**known == name);
        let (mut own, mut seen) = (Vec::new(), HashSet::new());
        for (_, Declaration { name, values, .. }) in declared {
            if !name.starts_with("--") || !seen.insert(&**name) {
                continue;
            }
            match global_keyword(values) {
                Some("initial") => {
                    own.push((name, registered(name).and_then(|(_, rule)| rule.initial.as_deref())))
                }
                Some(_) => {}
                None => own.push((name, Some(&values[..]))),
            }
        }
        let is_root = node.parent_element().is_none();
        let resets = self
            .sheets
            .registered
            .iter()
            .rev()
            .filter(|(name, rule)| (is_root || !rule.inherits) && seen.insert(name));
        own.extend(resets.map(|(name, rule)| (name, rule.initial.as_deref())));
        let (variables, work) = style.variables.with(&own);
        style.variables = variables;
        self.spend(STEPS_A_DECLARATION * (work + own.len()) as u64);
    }
}

/// The work on one element.
struct Styler<'c, 'a, 'input> {
    cascade: &'c Cascade<'a, 'input>,
    node: Node<'a, 'input>,
    viewport: Size,
    style: Style,
    findings: &'c mut Vec<Finding>,
}

impl<'c> Styler<'c, '_, '_> {
    fn context(&self, level: Level) -> Context<'c> {
        let context = self.style.context(self.cascade.screen, self.viewport);
        let is_on_element = matches!(level, Level::Attribute | Level::Inline | Level::ImportantInline);
        Context { allows_unitless: context.allows_unitless && is_on_element, ..context }
    }

    fn reaches(&self, reach: Reach, property: &str) -> bool {
        reach.includes(property, self.node, self.cascade.markup)
    }

    /// By property, and the strongest first.
    fn candidates<'d>(&mut self, declared: &[(Level, &'d Declaration)]) -> Result<Vec<Candidate<'d>>> {
        let (mut all, mut unknown) = (Vec::new(), HashSet::new());
        for &(level, source) in declared {
            let name = &*source.name;
            if !self.cascade.spend(STEPS_A_DECLARATION + source.values.len() as u64) {
                let found = format!("applying the CSS, up to {name:?} on <{}>,", self.node.tag_name().name());
                return Err(over_limit(found));
            } else if name.starts_with("--") {
                continue;
            }
            let had_variables = source.values.iter().any(|value| value.calls(&|name| name == "var"));
            let values = if had_variables { self.substitute(source) } else { Ok(Rc::clone(&source.values)) };
            let mut add =
                |property, values| all.push(Candidate { property, level, source, values, had_variables });
            let parts: Vec<usize> = longhands(name).iter().filter_map(|part| index_of(part)).collect();
            if !parts.is_empty() {
                let expanded = values.and_then(|values| match global_keyword(&values) {
                    Some(_) => Ok(vec![values.to_vec()]),
                    None => expand(name, &values, &self.context(level)),
                });
                for (at, property) in parts.into_iter().enumerate() {
                    add(
                        property,
                        expanded
                            .as_ref()
                            .map(|each| each[at % each.len()][..].into())
                            .map_err(|fault| *fault),
                    );
                }
            } else if let Some(property) = index_of(name) {
                add(property, values);
            } else if unknown.insert(name)
                && values.is_ok_and(|values| self.reaches(Reach::of_unknown(name, &values), name))
            {
                self.findings.push(unsupported(source.place, quote(source)));
            }
        }
        all.sort_by_key(|candidate| candidate.property);
        Ok(all)
    }

    fn substitute(&mut self, source: &Declaration) -> Parsed<Rc<[Value]>> {
        self.cascade.screen.read_inherited.set(true);
        let expanded = self.style.variables.substitute(&source.values).map_err(|why| {
            if why == Unresolved::TooLarge {
                let message = format!(
                    "{} expands to over {MOST_TOKENS} tokens or too deeply, and is ignored",
                    quote(source)
                );
                self.findings.push(Finding { place: source.place, kind: WarningKind::Invalid, message });
            }
            Fault::Invalid
        })?;
        self.cascade.spend(expanded.size as u64);
        Ok(expanded.values.into())
    }

    /// Takes the strongest declaration of one property that can be read.
    fn decide(&mut self, rivals: &[Candidate<'_>]) {
        let property = &PROPERTIES[rivals[0].property];
        let (mut unread, mut reverted) = (None, None);
        for rival in rivals {
            let values = rival.values.as_deref().map_err(|fault| *fault);
            if values.is_ok_and(|values| global_keyword(values) == Some("revert-layer")) {
                reverted = Some(rival.level);
            }
            if reverted == Some(rival.level) {
                continue;
            }
            match values.and_then(|values| self.compute(property, values, rival.level)) {
                Ok(Some(value)) => return self.set(Entry { property, value, place: rival.source.place }),
                Ok(None) => return,
                Err(Fault::Invalid) if rival.had_variables => return,
                Err(Fault::Invalid) => unread = unread.or(Some(rival.source)),
                Err(Fault::Unsupported) if self.reaches(property.reach, property.name) => {
                    self.findings.push(unsupported(rival.source.place, quote(rival.source)));
                }
                Err(Fault::Unsupported) => {}
            }
        }
        // With another declaration behind it, it would be a fallback that the author has planned for.
        if let Some(source) =
            unread.filter(|source| !source.values.is_empty() && self.reaches(property.reach, property.name))
        {
            let message = format!("{} cannot be read, and is ignored", quote(source));
            self.findings.push(Finding { place: source.place, kind: WarningKind::Invalid, message });
        }
    }

    /// `None` leaves the inherited value, or the initial one of a property that is not inherited.
    fn compute(&self, property: &Property, values: &[Value], level: Level) -> Parsed<Option<Computed>> {
        let context = self.context(level);
        match (global_keyword(values), property.initial, values) {
            (Some("initial"), Some(initial), _) => {
                property.compute(&Value::parse_list(initial)?, &context).map(Some)
            }
            (Some("inherit"), None, _) => {
                let value = context
                    .inherited(self.style.parent.as_ref())
                    .and_then(|parent| parent.own(property.name));
                // Some elements clip unless they are told not to.
                Ok(value.cloned().or((property.name == "overflow").then_some(Computed::Keyword("visible"))))
            }
            (Some(_), ..) => Ok(None),
            (_, _, [Value::Function(name, inside)]) if &**name == SVG_TRANSFORM => {
                Ok(Some(Computed::Text(if let [Value::Quoted(list)] = &inside[..] {
                    Rc::clone(list)
                } else {
                    "".into()
                })))
            }
            _ => property.compute(values, &context).map(Some),
        }
    }

    fn set(&mut self, entry: Entry) {
        let (style, screen) = (&mut self.style, self.cascade.screen);
        match (entry.property.name, &entry.value) {
            ("font-size", Computed::Length(size)) => style.font_size = size.pixels,
            ("color", Computed::Color(color)) => style.color = *color,
            ("color-scheme", schemes) => {
                let has = |name| matches!(schemes, Computed::Tokens(words) if words.iter().any(|word| word.is(name)));
                style.is_dark = has("dark") && (screen.prefers_dark || !has("light"));
            }
            _ => {}
        }
        if self.node.parent_element().is_none() {
            match (entry.property.name, property("color")) {
                ("font-size", _) => screen.root_font_size.set(style.font_size),
                // The initial colour follows the root's scheme.
                ("color-scheme", Some(property)) if style.is_dark => {
                    style.color = Color::WHITE;
                    style.entries.push(Entry {
                        property,
                        value: Computed::Color(style.color),
                        place: entry.place,
                    });
                }
                ("color", _) => style.entries.retain(|earlier| earlier.property.name != "color"),
                _ => {}
            }
        }
        style.entries.push(entry);
    }
}

/// Wraps a transform in the syntax of SVG's attribute. No CSS has this name, since names are put in lower case.
const SVG_TRANSFORM: &str = "SVG";

/// The attributes that set properties.
fn attribute_declarations(node: Node<'_, '_>, findings: &mut Vec<Finding>) -> Vec<Declaration> {
    let mut found = Vec::new();
    for attribute in own_attributes(node).filter(|_| !is_html(node)) {
        let (name, text, place) = (attribute.name(), attribute.value(), Place::of_attribute(&attribute));
        let name = match name {
            _ if name == transform_attribute(node) => "transform",
            "transform" => continue,
            _ if UNSUPPORTED_ATTRIBUTES.contains(&name)
                || property(name).is_some_and(|known| known.is_attribute) =>
            {
                name
            }
            _ => continue,
        };
        let values = match name {
            "transform" if text.parse::<svgtypes::Transform>().is_ok() => {
                Ok(vec![Value::Function(SVG_TRANSFORM.into(), [Value::Quoted(text.into())].into())])
            }
            "stroke-width" | "font-size" if text.trim_start().starts_with('-') => {
                let message = format!("{name}: {text} is negative, and is taken as 0");
                findings.push(Finding { place, kind: WarningKind::Invalid, message });
                Ok(vec![Value::Number(0.0)])
            }
            _ => Value::parse_list(text),
        };
        match values {
            Ok(values) => found.push(Declaration {
                name: name.into(),
                values: values.into(),
                is_important: false,
                place,
            }),
            Err(_) => {
                let message = format!("{name}: {text} cannot be read, and is ignored");
                findings.push(Finding { place, kind: WarningKind::Invalid, message });
            }
        }
    }
    found
}

fn global_keyword(values: &[Value]) -> Option<&'static str> {
    if let [word] = values { word.among(GLOBAL_KEYWORDS) } else { None }
}

fn quote(declaration: &Declaration) -> String {
    format!("{}: {}", declaration.name, Written(&declaration.values))
}

fn unsupported(place: Place, what: String) -> Finding {
    Finding {
        place,
        kind: WarningKind::Unsupported,
        message: format!("{what} is not supported, and is ignored"),
    }
}

fn too_slow(selector: &str) -> crate::Error {
    over_limit(format!("matching the style sheet, up to the selector \"{selector:.80}\","))
}

fn over_limit(found: String) -> crate::Error {
    crate::Error::LimitExceeded {
        limit: Limit::SvgSelectorSteps,
        found,
        allowed: Limits::SVG_SELECTOR_STEPS.into(),
    }
}
