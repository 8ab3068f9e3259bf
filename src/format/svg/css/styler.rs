//! Computes an element's style from its declarations: variables first, and then each property's winner.

use std::collections::HashSet;
use std::rc::Rc;

use kurbo::Size;
use usvg::roxmltree::Node;

use super::attributes::SVG_TRANSFORM;
use super::cascade::{Cascade, Level, over_limit};
use super::finding::{Finding, unsupported};
use super::grammar::Computed;
use super::math::Context;
use super::properties::{PROPERTIES, Property, index_of, property};
use super::relevance::Reach;
use super::sheet::Declaration;
use super::shorthand::{expand, longhands};
use super::style::{Entry, Style};
use super::value::{Fault, Parsed, Value, Written};
use super::variables::{MOST_TOKENS, Unresolved};
use crate::format::WarningKind;
use crate::format::svg::markup::is_html;
use crate::{Color, Result};

const GLOBAL_KEYWORDS: &str = "inherit initial unset revert revert-layer";
/// Computing a declaration takes about as long as this many steps from one element to another.
const STEPS_A_DECLARATION: u64 = 4;

/// One longhand's share of a declaration.
struct Candidate<'a> {
    property: usize,
    level: Level,
    source: &'a Declaration,
    values: Parsed<Rc<[Value]>>,
    /// A value with variables is not known to be invalid until it has won, so it never gives way.
    had_variables: bool,
}

/// `hints` is CSS that counts as attributes do, such as a browser's for HTML. `viewport` is what percentages are of.
pub fn compute_style<'a, 'input>(
    cascade: &mut Cascade<'a, 'input>,
    node: Node<'a, 'input>,
    hints: &str,
    parent: &Rc<Style>,
    viewport: Size,
    findings: &mut Vec<Finding>,
) -> Result<Style> {
    let matched = cascade.matched(node, hints, findings)?;
    let declared = cascade.strongest_first(&matched);
    let style = Style {
        parent: Some(Rc::clone(parent)),
        entries: Vec::new(),
        variables: parent.variables.clone(),
        is_html: is_html(node),
        ..**parent
    };
    let mut styler = Styler { cascade, node, viewport, style, findings };
    styler.add_variables(&declared);
    let candidates = styler.candidates(&declared)?;
    candidates.chunk_by(|a, b| a.property == b.property).for_each(|rivals| styler.decide(rivals));
    Ok(styler.style)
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

    fn add_variables(&mut self, declared: &[(Level, &Declaration)]) {
        let (cascade, style) = (self.cascade, &mut self.style);
        let registered = |name: &str| cascade.sheets.registered.iter().rfind(|(known, _)| &**known == name);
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
        let is_root = self.node.parent_element().is_none();
        let resets = cascade
            .sheets
            .registered
            .iter()
            .rev()
            .filter(|(name, rule)| (is_root || !rule.inherits) && seen.insert(name));
        own.extend(resets.map(|(name, rule)| (name, rule.initial.as_deref())));
        let (variables, work) = style.variables.with(&own);
        style.variables = variables;
        cascade.spend(STEPS_A_DECLARATION * (work + own.len()) as u64);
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
                // A global keyword gives one value, which every longhand takes.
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
                self.findings.push(unsupported(source.location, quote(source)));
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
                self.findings.push(Finding {
                    location: source.location,
                    kind: WarningKind::Invalid,
                    message,
                });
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
                Ok(Some(value)) => {
                    return self.set(Entry { property, value, location: rival.source.location });
                }
                Ok(None) => return,
                Err(Fault::Invalid) if rival.had_variables => return,
                Err(Fault::Invalid) => unread = unread.or(Some(rival.source)),
                Err(Fault::Unsupported) if self.reaches(property.reach, property.name) => {
                    self.findings.push(unsupported(rival.source.location, quote(rival.source)));
                }
                Err(Fault::Unsupported) => {}
            }
        }
        // With another declaration behind it, it would be a fallback that the author has planned for.
        if let Some(source) =
            unread.filter(|source| !source.values.is_empty() && self.reaches(property.reach, property.name))
        {
            let message = format!("{} cannot be read, and is ignored", quote(source));
            self.findings.push(Finding { location: source.location, kind: WarningKind::Invalid, message });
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
                        location: entry.location,
                    });
                }
                ("color", _) => style.entries.retain(|earlier| earlier.property.name != "color"),
                _ => {}
            }
        }
        style.entries.push(entry);
    }
}

fn global_keyword(values: &[Value]) -> Option<&'static str> {
    if let [word] = values { word.among(GLOBAL_KEYWORDS) } else { None }
}

fn quote(declaration: &Declaration) -> String {
    format!("{}: {}", declaration.name, Written(&declaration.values))
}
