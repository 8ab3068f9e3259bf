//! The cascade: which rules match an element, and in what order its declarations count.
//!
//! Most elements of a large file are styled like some other. So all that a style depends on is hashed
//! first, and only a style with a new hash is computed.

use std::cmp::Reverse;
use std::rc::Rc;

use cssparser::{Parser, ToCss};
use xxhash_rust::xxh3::xxh3_128;

use super::context::{Context, Screen, Viewport};
use super::declaration::Declaration;
use super::index::Index;
use super::length::Length;
use super::matcher::Matcher;
use super::properties::Style;
use super::sheet::{self, Origin, Rule, Scope, Sheets};
use super::sources::{Sources, rebase};

use super::{attributes, styler};
use crate::Result;
use crate::format::svg::budget::Budget;
use crate::format::svg::markup::{Attr, Element, Location, Markup, Tag};
use crate::format::svg::resources::{Nesting, Resources};
use crate::format::svg::warnings::Finding;

/// A style that loses its place among these is only computed again.
const REMEMBERED_STYLES: usize = 1024;

/// Where a declaration stands in the cascade, before specificity and order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Attribute,
    Layer(u32),
    Inline,
    ImportantLayer(Reverse<u32>),
    ImportantInline,
    ImportantUser,
}

impl Level {
    pub fn is_on_element(self) -> bool {
        matches!(self, Self::Attribute | Self::Inline | Self::ImportantInline)
    }
}

/// An element that is to be styled, with all that its style depends on beside the sheets.
#[derive(Clone, Copy)]
pub struct Subject<'s> {
    pub element: Element<'s>,
    pub parent: &'s Rc<Style>,
    pub viewport: Viewport,
    /// CSS that counts as attributes do, such as a browser's for HTML.
    pub hints: &'s str,
    /// Whether its transform attribute is in SVG's own syntax. Such a list is left out of the style,
    /// as it is what most often tells elements apart.
    pub has_transform_list: bool,
}

/// A rule that matches an element, or one of its pseudo-elements.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Match {
    specificity: u32,
    rule: usize,
    selector: usize,
}

pub struct Cascade<'a> {
    pub markup: &'a Markup<'a>,
    pub screen: Screen,
    pub sheets: Sheets,
    pub(super) budget: &'a Budget,
    layer_ranks: Vec<u32>,
    index: Index,
    matcher: Matcher<'a>,
    /// By the last bits of their identities. A style is kept only once it has been wanted twice, since in
    /// a file where all differ, keeping them would only crowd the processor's cache.
    remembered: Vec<(u128, Option<Rc<Style>>)>,
    /// Of the element at hand, and kept for their memory.
    matches: Vec<Match>,
    key: Vec<u8>,
}

impl<'a> Cascade<'a> {
    pub fn new(
        markup: &'a Markup<'a>,
        screen: Screen,
        resources: &'a Resources<'a>,
        nesting: Nesting,
    ) -> Result<Self> {
        let budget = &resources.budget;
        let style = Style::initial(Length::of_pixels(screen.root_font_size.get()));
        let viewport = screen.size;
        let context = Context {
            screen: &screen,
            markup,
            viewport,
            style: &style,
            allows_unitless: true,
            is_html: false,
        };
        let (mut sheets, sources) = (Sheets::new(), Sources { context: &context, resources, nesting });
        if !nesting.is_in_glyph() {
            let scope = Scope::new(Origin::User, markup, Location::NOWHERE);
            sheets.add(&resources.options.svg.style_sheet, scope, sources);
        }
        markup.files().for_each(|file| sheets.add_file(file, sources));
        if let Some(refusal) = sheets.refusal.take() {
            return Err(refusal);
        }
        Ok(Self {
            layer_ranks: sheets.layer_ranks(),
            index: Index::new(&sheets.rules),
            matcher: Matcher::new(budget),
            remembered: vec![(0, None); REMEMBERED_STYLES],
            matches: Vec::new(),
            key: Vec::new(),
            markup,
            screen,
            sheets,
            budget,
        })
    }

    /// What the root inherits.
    pub fn initial_style(&self) -> Rc<Style> {
        Rc::new(Style::initial(Length::of_pixels(self.screen.font_size.into())))
    }

    /// For the values of an element's attributes.
    pub fn context<'c>(&'c self, style: &'c Style, viewport: Viewport) -> Context<'c> {
        let Self { screen, markup, .. } = self;
        Context { screen, markup, viewport: viewport.exact, style, allows_unitless: true, is_html: false }
    }

    pub fn style(&mut self, subject: Subject<'_>) -> Result<Rc<Style>> {
        self.match_rules(self.markup.element(subject.element.id()))?;
        let is_bare = self.describe(subject);
        if is_bare && subject.parent.is_bare() && self.sheets.registered.is_empty() {
            return Ok(Rc::clone(subject.parent));
        }
        let identity = xxh3_128(&self.key);
        let place = identity as usize % REMEMBERED_STYLES;
        let is_known = match &self.remembered[place] {
            (known, Some(style)) if *known == identity => return Ok(Rc::clone(style)),
            (known, _) => *known == identity,
        };
        let style = self.compute(subject, identity)?;
        self.remembered[place] = (identity, is_known.then(|| Rc::clone(&style)));
        Ok(style)
    }

    /// Writes all that the style depends on into the key. True if nothing declares anything for the element.
    fn describe(
        &mut self,
        Subject { element, parent, viewport, hints, has_transform_list }: Subject<'_>,
    ) -> bool {
        let key = &mut self.key;
        key.clear();
        key.extend_from_slice(&parent.identity().to_le_bytes());
        key.extend_from_slice(viewport.bits().map(u64::to_le_bytes).as_flattened());
        key.extend_from_slice(&[element.tag() as u8, element.is_root().into(), element.holds_text().into()]);
        key.extend_from_slice(&self.matches.len().to_le_bytes());
        key.extend_from_slice(&element.markup().file.to_le_bytes());
        let bare_length = key.len();
        for Match { rule, selector, .. } in &self.matches {
            key.extend_from_slice([rule, selector].map(|index| index.to_le_bytes()).as_flattened());
        }
        key.extend_from_slice(hints.as_bytes());
        for attribute in element.attributes() {
            let value = match attribute.kind {
                Attr::Presentation | Attr::Style => attribute.value,
                kind if kind != element.transform_attribute() => continue,
                _ if has_transform_list => "",
                _ => attribute.value,
            };
            // XML has no zero bytes.
            for part in [attribute.name, value] {
                key.push(0);
                key.extend_from_slice(part.as_bytes());
            }
        }
        key.len() == bare_length
    }

    fn compute(&self, subject: Subject<'_>, identity: u128) -> Result<Rc<Style>> {
        let (element, mut findings) = (subject.element, Vec::new());
        let mut attributes = attributes::declarations(element, subject.has_transform_list, &mut findings);
        if !subject.hints.is_empty() {
            attributes.extend(sheet::declarations(&mut Parser::new(subject.hints), element.location()));
        }
        let inline = element.attribute(Attr::Style).map_or_else(Vec::new, |css| {
            sheet::declarations(&mut Parser::new(css), element.location_of(Attr::Style))
        });

        let [attributes, inline] = [attributes, inline].map(|own| rebase(own, element.markup().url));

        let mut declared: Vec<(Level, &Declaration)> =
            attributes.iter().map(|own| (Level::Attribute, own)).collect();
        for found in &self.matches {
            let rule = &self.sheets.rules[found.rule];
            match rule.selectors.slice()[found.selector].pseudo_element() {
                None => declared.extend(rule.declarations.iter().map(|own| (self.level(rule, own), own))),
                Some(name) => findings
                    .push(Finding::unsupported(rule.declarations[0].location, format_args!("::{}", name.0))),
            }
        }
        let level = |own: &Declaration| if own.is_important { Level::ImportantInline } else { Level::Inline };
        declared.extend(inline.iter().map(|own| (level(own), own)));
        // The sort is stable, so within a level, specificity and order still decide.
        declared.sort_by_key(|(level, _)| *level);
        declared.reverse();
        styler::compute(self, subject, identity, &declared, findings)
    }

    fn level(&self, rule: &Rule, declaration: &Declaration) -> Level {
        match (rule.origin, declaration.is_important) {
            (Origin::User, true) => Level::ImportantUser,
            (_, true) => Level::ImportantLayer(Reverse(self.layer_ranks[rule.layer])),
            (_, false) => Level::Layer(self.layer_ranks[rule.layer]),
        }
    }

    /// Leaves them in order, from the weakest to the strongest within a layer.
    fn match_rules(&mut self, element: Element<'a>) -> Result<()> {
        self.matches.clear();
        for &(at, choice) in self.index.candidates(element, &mut self.matcher) {
            let rule = &self.sheets.rules[at];
            let selector = &rule.selectors.slice()[choice];
            let would_show = match selector.pseudo_element().map(|name| &*name.0) {
                None => true,
                Some("before" | "after") => {
                    element.is_html() && rule.declarations.iter().any(|own| own.name.as_str() == "content")
                }
                Some("first-letter" | "first-line" | "marker") => {
                    matches!(element.tag(), Tag::Html | Tag::Text)
                }
                Some(_) => false,
            };
            if would_show && rule.file == element.markup().file && self.matcher.matches(selector, element) {
                self.matches.push(Match { specificity: selector.specificity(), rule: at, selector: choice });
            }
            self.budget.spend_css_steps(1, || {
                format!("matching the style sheet, up to the selector \"{:.80}\",", selector.to_css_string())
            })?;
        }
        self.matches.sort_unstable();
        Ok(())
    }
}
