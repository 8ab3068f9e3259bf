//! What a [`Style`] knows beside its properties' values.

use std::cell::RefCell;
use std::rc::Rc;

use super::context::Context;
use super::effects::Shadow;
use super::keywords::{Display, Overflow};
use super::properties::{Computed, Property, Style};
use super::styler::steps_for;
use super::value::{Fault, Parsed, Value, is_listed, one};
use super::variables::Variables;
use crate::format::svg::budget::Budget;
use crate::format::svg::markup::Location;
use crate::format::svg::warnings::Finding;

/// Functions that browsers have and isopix has not.
const UNSUPPORTED_FUNCTIONS: &str = "attr env if contrast-color device-cmyk sibling-index sibling-count progress random \
    calc-size fit-content anchor anchor-size shape image-set cross-fade paint element";

/// How a style came about.
#[derive(Default)]
pub(super) struct Lineage {
    /// A hash of all that it was computed from.
    pub identity: u128,
    pub entries: Vec<Entry>,
    pub variables: Variables,
    /// In the transforms and filters, which each element that has the style goes through again.
    pub listed_tokens: usize,
    /// Those that no drawn element has reported yet.
    pub findings: RefCell<Vec<Finding>>,
}

/// A property that an element gives a value itself.
pub struct Entry {
    pub property: Property,
    /// As they are written, for messages.
    pub values: Rc<[Value]>,
    pub location: Location,
}

impl Style {
    /// Two styles with one identity are equal, and so are those that they give to equal children.
    pub fn identity(&self) -> u128 {
        self.lineage.identity
    }

    pub fn entries(&self) -> &[Entry] {
        &self.lineage.entries
    }

    pub fn entry(&self, property: Property) -> Option<&Entry> {
        self.entries().iter().find(|entry| entry.property == property)
    }

    /// Whether the element gives a property a value itself.
    pub fn states(&self, property: Property) -> bool {
        self.entry(property).is_some()
    }

    /// Whether a child that declares nothing can have the same style.
    pub(super) fn is_bare(&self) -> bool {
        self.entries().is_empty() && self.lineage.findings.borrow().is_empty()
    }

    pub fn steps_for_each_user(&self) -> u64 {
        steps_for(self.lineage.listed_tokens)
    }

    pub fn is_displayed(&self) -> bool {
        self.display != Display::None
    }

    /// Those of `text-shadow`, from the top.
    pub fn shadows(&self) -> &[Shadow] {
        self.text_shadows.as_deref().unwrap_or_default()
    }

    /// For an element that has a viewport of its own, which clips unless it is told not to.
    pub fn clips_viewport(&self) -> bool {
        matches!(self.overflow, None | Some(Overflow::Hidden))
    }

    /// What was wrong with its declarations. The first element that is drawn with it takes them.
    pub fn take_findings(&self) -> Vec<Finding> {
        self.lineage.findings.take()
    }

    /// Replaces the variables in an attribute's value.
    pub fn substitute(&self, values: Vec<Value>, budget: &Budget) -> Parsed<Vec<Value>> {
        if !values.iter().any(Value::has_variables) {
            return Ok(values);
        }
        let expanded = self.lineage.variables.substitute(&values).map_err(|_| Fault::Invalid)?;
        budget.take_css_steps(steps_for(expanded.size)).then_some(expanded.values).ok_or(Fault::Invalid)
    }
}

impl Property {
    /// Reads a value, and tells one that is wrong from one that only isopix lacks.
    pub(super) fn compute(self, values: &[Value], context: &Context<'_>) -> Parsed<Computed> {
        let traits = self.traits();
        let context =
            Context { allows_unitless: context.allows_unitless || traits.takes_numbers, ..*context };
        let read = if values.is_empty() { Err(Fault::Invalid) } else { self.read(values, &context) };
        read.map_err(|fault| {
            let is_unsupported =
                |name: &str| is_listed(name, UNSUPPORTED_FUNCTIONS) || name.starts_with("--");
            let is_lacking = one(values).is_ok_and(|word| word.among(traits.unsupported).is_some())
                || values.iter().any(|value| value.calls(&is_unsupported));
            if is_lacking { Fault::Unsupported } else { fault }
        })
    }
}
