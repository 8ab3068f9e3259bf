//! Computes an element's style from its declarations: variables first, and then each property's winner.

use std::collections::HashSet;
use std::rc::Rc;

use super::cascade::{Cascade, Level, Subject};
use super::context::Context;
use super::declaration::{Declaration, Name};
use super::keywords::Overflow;
use super::length::Length;
use super::properties::{Computed, Property, Style};
use super::references;
use super::relevance::Reach;
use super::style::{Entry, Lineage};
use super::value::{Fault, Parsed, Value};
use super::variables::{MOST_TOKENS, Unresolved};
use crate::format::svg::warnings::Finding;
use crate::{Color, Result};

const GLOBAL_KEYWORDS: [&str; 5] = ["inherit", "initial", "unset", "revert", "revert-layer"];
/// Computing with a token takes about as long as this many steps from one element to another.
const STEPS_A_TOKEN: u64 = 4;
/// A value with more tokens is longer than any that people write.
const USUAL_TOKENS: usize = 64;

/// For a value that many elements may share. A vast one counts for more, as it takes memory too.
pub fn steps_for(tokens: usize) -> u64 {
    STEPS_A_TOKEN * (tokens + 3 * tokens.saturating_sub(USUAL_TOKENS)) as u64
}

/// One longhand's share of a declaration.
struct Candidate<'a> {
    property: Property,
    level: Level,
    source: &'a Declaration,
    values: Parsed<Rc<[Value]>>,
}

/// `declared` starts with the strongest.
pub fn compute(
    cascade: &Cascade<'_>,
    subject: Subject<'_>,
    identity: u128,
    declared: &[(Level, &Declaration)],
    findings: Vec<Finding>,
) -> Result<Rc<Style>> {
    // A style is large, so it is made where it stays.
    let mut shared = Rc::new(subject.parent.inherited(Lineage { identity, ..Lineage::default() }));
    let style = Rc::get_mut(&mut shared).expect("it is new");
    let mut styler = Styler { cascade, subject, style, findings };
    styler.add_variables(declared);
    let candidates = styler.candidates(declared)?;
    candidates.chunk_by(|a, b| a.property == b.property).for_each(|rivals| styler.decide(rivals));
    styler.style.lineage.findings = styler.findings.into();
    Ok(shared)
}

/// The work on one element.
struct Styler<'s> {
    cascade: &'s Cascade<'s>,
    subject: Subject<'s>,
    style: &'s mut Style,
    findings: Vec<Finding>,
}

impl Styler<'_> {
    fn context(&self, level: Level) -> Context<'_> {
        let is_html = self.subject.element.is_html();

        let context = self.cascade.context(self.style, self.subject.viewport);
        Context {
            allows_unitless: level.is_on_element() && !is_html,
            is_html,
            markup: self.subject.element.markup(),
            ..context
        }
    }

    fn add_variables(&mut self, declared: &[(Level, &Declaration)]) {
        let rules = &self.cascade.sheets.registered;
        if rules.is_empty() && !declared.iter().any(|(_, own)| matches!(own.name, Name::Custom(_))) {
            self.style.lineage.variables = self.subject.parent.lineage.variables.clone();
            return;
        }
        let registered = |name: &str| rules.iter().rfind(|(known, _)| &**known == name);
        let (mut own, mut seen) = (Vec::new(), HashSet::new());
        for (_, Declaration { name, values, .. }) in declared {
            let Name::Custom(name) = name else { continue };
            match global_keyword(values) {
                _ if !seen.insert(&**name) => {}
                Some("initial") => {
                    own.push((name, registered(name).and_then(|(_, rule)| rule.initial.as_deref())))
                }
                Some(_) => {}
                None => own.push((name, Some(&values[..]))),
            }
        }
        let is_root = self.subject.element.is_root();
        let resets =
            rules.iter().rev().filter(|(name, rule)| (is_root || !rule.inherits) && seen.insert(name));
        own.extend(resets.map(|(name, rule)| (name, rule.initial.as_deref())));
        let (variables, work) = self.subject.parent.lineage.variables.with(&own);
        self.style.lineage.variables = variables;
        self.cascade.budget.take_css_steps(STEPS_A_TOKEN * (work + own.len()) as u64);
    }

    /// By property, and the strongest first.
    fn candidates<'d>(&mut self, declared: &[(Level, &'d Declaration)]) -> Result<Vec<Candidate<'d>>> {
        let (mut all, mut unknown) = (Vec::with_capacity(declared.len()), HashSet::new());
        for &(level, source) in declared {
            let (name, element) = (source.name.as_str(), self.subject.element);
            let steps = if level.is_on_element() {
                STEPS_A_TOKEN * source.size as u64
            } else {
                steps_for(source.size)
            };
            self.cascade.budget.spend_css_steps(steps.max(STEPS_A_TOKEN), || {
                format!("applying the CSS, up to {name:?} on {element},")
            })?;
            match source.name {
                Name::Custom(_) => {}
                Name::Longhand(property) => {
                    all.push(Candidate { property, level, source, values: self.values(source) })
                }
                Name::Shorthand(shorthand) => {
                    let expanded = self.values(source).and_then(|values| match global_keyword(&values) {
                        Some(_) => Ok(vec![values.to_vec()]),
                        None => shorthand.expand(&values, &self.context(level)),
                    });
                    // A global keyword gives one value, which every longhand takes.
                    all.extend(shorthand.longhands.iter().enumerate().map(|(at, &property)| {
                        let values = expanded.as_ref().map(|each| each[at % each.len()][..].into());
                        Candidate { property, level, source, values: values.map_err(|fault| *fault) }
                    }));
                }
                Name::Unknown(_) => {
                    let matters =
                        |values: Rc<[Value]>| Reach::of_unknown(name, &values).includes(name, element);
                    if self.values(source).is_ok_and(matters) & unknown.insert(name) {
                        self.findings.push(Finding::unsupported(source.location, source));
                    }
                }
            }
        }
        all.sort_by_key(|candidate| candidate.property);
        Ok(all)
    }

    /// With their variables replaced.
    fn values(&mut self, source: &Declaration) -> Parsed<Rc<[Value]>> {
        if !source.has_variables {
            return Ok(Rc::clone(&source.values));
        }
        let expanded = self.style.lineage.variables.substitute(&source.values);
        let size = match &expanded {
            Ok(expanded) => expanded.size,
            Err(Unresolved::Missing) => 0,
            Err(Unresolved::TooLarge) => {
                let message =
                    format!("{source} expands to over {MOST_TOKENS} tokens or too deeply, and is ignored");
                self.findings.push(Finding::invalid(source.location, message));
                MOST_TOKENS
            }
        };
        self.cascade.budget.take_css_steps(steps_for(size));
        expanded.map(|expanded| expanded.values.into()).map_err(|_| Fault::Invalid)
    }

    /// Takes the strongest declaration of one property that can be read.
    fn decide(&mut self, rivals: &[Candidate<'_>]) {
        let (property, element) = (rivals[0].property, self.subject.element);
        let matters = || property.traits().reach.includes(property.name(), element);
        let (mut unread, mut reverted) = (None, None);
        for Candidate { level, source, values, .. } in rivals {
            if values.as_ref().is_ok_and(|values| global_keyword(values) == Some("revert-layer")) {
                reverted = Some(level);
            }
            if reverted == Some(level) {
                continue;
            }
            match values.clone().and_then(|values| Ok((self.value(property, &values, *level)?, values))) {
                Ok((Some(value), values)) => {
                    return self.set(value, Entry { property, values, location: source.location });
                }
                Ok((None, _)) => return,
                // A value with variables is not known to be invalid until it has won, so it never gives way.
                Err(Fault::Invalid) if source.has_variables => return,
                Err(Fault::Invalid) => unread = unread.or(Some(source)),
                Err(Fault::Unsupported) if matters() => {
                    self.findings.push(Finding::unsupported(source.location, source))
                }
                Err(Fault::Unsupported) => {}
            }
        }
        // With another declaration behind it, it would be a fallback that the author has planned for.
        if let Some(source) = unread.filter(|source| !asks_for_nothing(&source.values) && matters()) {
            self.findings.push(Finding::unreadable(source.location, source));
        }
    }

    /// `None` leaves the inherited value, or the initial one of a property that is not inherited.
    fn value(&self, property: Property, values: &[Value], level: Level) -> Parsed<Option<Computed>> {
        let parent = self.subject.parent;
        Ok(match (global_keyword(values), property.traits().is_inherited) {
            (None, _) => Some(property.compute(values, &self.context(level))?),
            (Some("initial"), true) => Some(property.initial()),
            (Some("inherit"), false) if parent.states(property) => Some(parent.get(property)),
            // Some elements clip unless they are told not to.
            (Some("inherit"), _) if property == Property::Overflow => {
                Some(Computed::Overflow(Some(Overflow::Visible)))
            }
            (Some(_), _) => None,
        })
    }

    fn set(&mut self, value: Computed, entry: Entry) {
        let (style, screen, is_root) =
            (&mut *self.style, &self.cascade.screen, self.subject.element.is_root());
        style.set(value);
        if matches!(
            entry.property,
            Property::Transform
                | Property::Translate
                | Property::Rotate
                | Property::Scale
                | Property::TransformOrigin
                | Property::Filter
                | Property::ClipPath
                | Property::Mask
                | Property::BackgroundImage
        ) {
            style.lineage.listed_tokens += Value::count(&entry.values);
        }
        match entry.property {
            Property::FontSize => {
                style.em = style.font_size.unwrap_or(Length::of_pixels(screen.font_size.into()));
                if is_root {
                    screen.root_font_size.set(style.em.pixels);
                }
            }
            // The initial colour follows the root's scheme.
            Property::ColorScheme if is_root && style.is_dark => style.color = Color::WHITE,
            // It is a shorthand for the wrapping too.
            Property::WhiteSpace => style.wraps = None,
            Property::TextDecoration => style.decorations = style.decorations.with(style.text_decoration),
            _ => self.findings.extend(references::broken(&entry, self.subject.element.markup())),
        }
        style.lineage.entries.push(entry);
    }
}

/// Whether a value that cannot be read is only some tool's way to leave a property as it is.
fn asks_for_nothing(values: &[Value]) -> bool {
    values.iter().all(|value| matches!(value, Value::Delim(_)) || value.among("none normal auto").is_some())
}

fn global_keyword(values: &[Value]) -> Option<&'static str> {
    GLOBAL_KEYWORDS.into_iter().find(|keyword| matches!(values, [word] if word.is(keyword)))
}
