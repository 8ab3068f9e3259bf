//! Whether a selector matches an element.
//!
//! Asked of each element by itself, `a ~ b`, `:nth-child()` and `:has()` would each look at all its
//! siblings or descendants, which makes a wide file quadratic. So each is worked out once, for all the
//! children of a parent or for the whole file, and remembered.

use std::collections::HashMap;
use std::rc::Rc;

use selectors::attr::{
    CaseSensitivity, NamespaceConstraint, ParsedAttrSelectorOperation, ParsedCaseSensitivity,
};
use selectors::parser::{Combinator, Component, NthSelectorData, Selector};

use super::selector::{PseudoClass, Svg};
use super::value::is_listed;
use crate::format::svg::budget::Budget;
use crate::format::svg::markup::{Attr, Element, ElementId, SVG_NAMESPACE};

/// A selector or the rest of one, from right to left.
type Parts<'s> = &'s [Component<Svg>];
/// Tells a part of a style sheet from all others.
type Address = usize;

/// What is remembered of a parent takes memory, so it counts as this many steps.
const STEPS_A_MEMORY: u64 = 32;

#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Yes,
    No,
    /// Nor for any ancestor, so a search among those can stop.
    NorAbove,
}

/// Which of some siblings count.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Among<'a> {
    All,
    Named(Option<&'a str>, &'a str),
    Matching(Address),
}

pub struct Matcher<'a> {
    budget: &'a Budget,
    /// By parent, the indices of the children that count.
    siblings: HashMap<(ElementId, Among<'a>), Rc<[usize]>>,
    /// For each selector in a `:has()`, by index, whether an element has it.
    havers: HashMap<Address, Vec<bool>>,
}

impl<'a> Matcher<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self { budget, siblings: HashMap::new(), havers: HashMap::new() }
    }

    /// A pseudo-element is taken for its element. Once the budget is spent, nothing matches.
    pub fn matches(&mut self, selector: &Selector<Svg>, element: Element<'a>) -> bool {
        self.complex(selector.iter_raw_match_order().as_slice(), element) == Outcome::Yes
    }

    /// An element's place among its siblings, from 1.
    pub fn position(&mut self, element: Element<'a>) -> usize {
        self.rank(element, Among::All, |_, _| true).0 + 1
    }

    fn complex(&mut self, parts: Parts<'_>, element: Element<'a>) -> Outcome {
        let (compound, further) = split(parts);
        if !self.budget.take_css_steps(1 + compound.len() as u64) {
            return Outcome::NorAbove;
        } else if !self.compound(compound, element) {
            return Outcome::No;
        }
        let is_so = |holds: bool| if holds { Outcome::Yes } else { Outcome::No };
        match further {
            None => Outcome::Yes,
            Some((Combinator::PseudoElement, rest)) => self.complex(rest, element),
            Some((Combinator::Child, rest)) => {
                element.parent().map_or(Outcome::NorAbove, |parent| self.complex(rest, parent))
            }
            Some((Combinator::Descendant, rest)) => {
                let mut outcomes = element.lineage().skip(1).map(|ancestor| self.complex(rest, ancestor));
                outcomes.find(|outcome| *outcome != Outcome::No).unwrap_or(Outcome::NorAbove)
            }
            Some((Combinator::NextSibling, rest)) => {
                element.previous_sibling().map_or(Outcome::No, |sibling| self.complex(rest, sibling))
            }
            Some((Combinator::LaterSibling, rest)) => {
                let counts = |matcher: &mut Self, sibling| matcher.complex(rest, sibling) == Outcome::Yes;
                is_so(self.rank(element, Among::Matching(rest.as_ptr().addr()), counts).0 > 0)
            }
            Some((Combinator::Part | Combinator::SlotAssignment, _)) => Outcome::No,
        }
    }

    fn compound(&mut self, parts: Parts<'_>, element: Element<'a>) -> bool {
        parts.iter().all(|part| self.simple(part, element))
    }

    fn any(&mut self, selectors: &[Selector<Svg>], element: Element<'a>) -> bool {
        selectors.iter().any(|selector| self.matches(selector, element))
    }

    fn simple(&mut self, part: &Component<Svg>, element: Element<'a>) -> bool {
        let plain = |name: &str| element.attributes().find(|it| it.name == name && it.namespace.is_none());
        match part {
            Component::LocalName(local) => element.name() == &*local.name.0,
            Component::ID(id) => element.attribute(Attr::Id) == Some(&id.0),
            Component::Class(class) => {
                is_listed(&class.0, element.attribute(Attr::Class).unwrap_or_default())
            }
            Component::AttributeInNoNamespaceExists { local_name, .. } => plain(&local_name.0).is_some(),
            Component::AttributeInNoNamespace { local_name, operator, value, case_sensitivity } => {
                plain(&local_name.0)
                    .is_some_and(|own| operator.eval_str(own.value, &value.0, in_xml(*case_sensitivity)))
            }
            Component::AttributeOther(wanted) => element.attributes().any(|own| {
                let is_in_namespace = match wanted.namespace() {
                    Some(NamespaceConstraint::Any) => true,
                    Some(NamespaceConstraint::Specific(url)) => own.namespace.unwrap_or_default() == &*url.0,
                    None => own.namespace.is_none(),
                };
                let has_value = match &wanted.operation {
                    ParsedAttrSelectorOperation::Exists => true,
                    ParsedAttrSelectorOperation::WithValue { operator, case_sensitivity, value } => {
                        operator.eval_str(own.value, &value.0, in_xml(*case_sensitivity))
                    }
                };
                own.name == &*wanted.local_name.0 && is_in_namespace && has_value
            }),
            Component::DefaultNamespace(url) | Component::Namespace(_, url) => {
                element.namespace().unwrap_or(SVG_NAMESPACE) == &*url.0
            }
            Component::ExplicitUniversalType
            | Component::ExplicitAnyNamespace
            | Component::PseudoElement(_) => true,
            Component::Root | Component::Scope | Component::ImplicitScope | Component::ParentSelector => {
                element.parent().is_none()
            }
            Component::Empty => element.content().next().is_none(),
            Component::Is(list) | Component::Where(list) => self.any(list.slice(), element),
            Component::Negation(list) => !self.any(list.slice(), element),
            Component::Has(relatives) => {
                relatives.iter().any(|relative| self.has(&relative.selector, element))
            }
            Component::Nth(nth) if nth.ty.is_of_type() => {
                let name_of = |element: Element<'a>| Among::Named(element.namespace(), element.name());
                is_nth(
                    nth,
                    self.rank(element, name_of(element), |_, other| name_of(other) == name_of(element)),
                )
            }
            Component::Nth(nth) => is_nth(nth, self.rank(element, Among::All, |_, _| true)),
            Component::NthOf(of) => {
                let counts = |matcher: &mut Self, sibling| matcher.any(of.selectors(), sibling);
                let among = Among::Matching(of.selectors().as_ptr().addr());
                counts(self, element) && is_nth(of.nth_data(), self.rank(element, among, counts))
            }
            Component::NonTSPseudoClass(class) => self.pseudo_class(class, element),
            // The rest is for shadow trees, or cannot match.
            _ => false,
        }
    }

    fn pseudo_class(&mut self, class: &PseudoClass, element: Element<'a>) -> bool {
        let nearest = |names: &[Attr]| {
            let mut lineage = element.lineage().inspect(|_| _ = self.budget.take_css_steps(1));
            lineage
                .find_map(|outer| names.iter().find_map(|&name| outer.attribute(name)))
                .map(str::to_ascii_lowercase)
        };
        match class {
            PseudoClass::Language(wanted) => nearest(&[Attr::XmlLang, Attr::Lang])
                .is_some_and(|tag| format!("{tag}-").starts_with(&format!("{}-", wanted.0))),
            PseudoClass::Direction(wanted) => nearest(&[Attr::Dir]).as_deref().unwrap_or("ltr") == &*wanted.0,
            PseudoClass::Constant(_, holds) => *holds,
        }
    }

    /// How many of an element's siblings that count come before it, and how many after.
    fn rank(
        &mut self,
        element: Element<'a>,
        among: Among<'a>,
        counts: impl Fn(&mut Self, Element<'a>) -> bool,
    ) -> (usize, usize) {
        let Some(parent) = element.parent() else { return (0, 0) };
        let counted = self.siblings.get(&(parent.id(), among)).cloned().unwrap_or_else(|| {
            self.budget.take_css_steps(STEPS_A_MEMORY);
            let budget = self.budget;
            let children = parent.children().take_while(|_| budget.take_css_steps(1));
            let counted: Rc<[usize]> =
                children.filter(|child| counts(self, *child)).map(|child| child.id().index()).collect();
            self.siblings.insert((parent.id(), among), Rc::clone(&counted));
            counted
        });
        let own = element.id().index();
        (
            counted.partition_point(|&index| index < own),
            counted.len() - counted.partition_point(|&index| index <= own),
        )
    }

    fn has(&mut self, relative: &Selector<Svg>, element: Element<'a>) -> bool {
        let parts = relative.iter_raw_match_order().as_slice();
        if !self.havers.contains_key(&parts.as_ptr().addr()) {
            let havers = self.find_havers(parts, element);
            self.havers.insert(parts.as_ptr().addr(), havers);
        }
        self.havers[&parts.as_ptr().addr()].get(element.id().index()) == Some(&true)
    }

    /// From the right, each compound marks the elements that the next one may be, and the last marks the havers.
    fn find_havers(&mut self, mut parts: Parts<'_>, any: Element<'a>) -> Vec<bool> {
        let (markup, mut allowed) = (any.markup(), None::<Vec<bool>>);
        while let (compound, Some((combinator, rest))) = split(parts) {
            if !self.budget.take_css_steps((markup.len() * compound.len()) as u64) {
                return Vec::new();
            }
            let step = if combinator.is_ancestor() { Element::parent } else { Element::previous_sibling };
            let reach = if matches!(combinator, Combinator::Child | Combinator::NextSibling) {
                1
            } else {
                usize::MAX
            };
            let mut marked = vec![false; markup.len()];
            let is_allowed =
                |element: &Element<'_>| allowed.as_ref().is_none_or(|all| all[element.id().index()]);
            for found in
                markup.elements().filter(is_allowed).filter(|element| self.compound(compound, *element))
            {
                let relatives = std::iter::successors(step(found), |&relative| step(relative)).take(reach);
                // Beyond one that is marked, all are.
                relatives
                    .take_while(|relative| !std::mem::replace(&mut marked[relative.id().index()], true))
                    .for_each(drop);
            }
            (parts, allowed) = (rest, Some(marked));
        }
        allowed.unwrap_or_default()
    }
}

/// The rightmost compound, and what lies beyond it.
fn split(parts: Parts<'_>) -> (Parts<'_>, Option<(Combinator, Parts<'_>)>) {
    match parts.iter().enumerate().find_map(|(at, part)| Some((at, part.as_combinator()?))) {
        Some((at, combinator)) => (&parts[..at], Some((combinator, &parts[at + 1..]))),
        None => (parts, None),
    }
}

fn is_nth(nth: &NthSelectorData, (before, after): (usize, usize)) -> bool {
    match nth.ty {
        kind if kind.is_only() => before + after == 0,
        kind => nth.an_plus_b.matches_index(1 + if kind.is_from_end() { after } else { before } as i32),
    }
}

fn in_xml(case: ParsedCaseSensitivity) -> CaseSensitivity {
    match case {
        ParsedCaseSensitivity::AsciiCaseInsensitive => CaseSensitivity::AsciiCaseInsensitive,
        _ => CaseSensitivity::CaseSensitive,
    }
}
