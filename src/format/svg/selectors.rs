//! Matching CSS selectors within a budget. The matcher backtracks, so `g g g g g` on a deep file
//! could take for ever.

use std::cell::Cell;

use simplecss::{AttributeOperator, PseudoClass, Selector, StyleSheet};
use usvg::roxmltree::{Document, Node};

use crate::{Limit, Limits, Result};

/// The matcher recurses once for each part of a selector.
const MOST_PARTS: usize = 1024;

/// Tries the selectors that can backtrack on every element, as `usvg` is about to.
pub(super) fn check_cost(sheet: &StyleSheet<'_>, xml: &Document<'_>) -> Result<()> {
    let steps = Cell::new(0);
    for rule in &sheet.rules {
        match rule.selector.to_string().matches(' ').count() {
            0 | 1 => continue,
            ..MOST_PARTS => {
                let elements = xml.descendants().filter(Node::is_element);
                elements.for_each(|node| _ = rule.selector.matches(&Selectable { node, steps: &steps }));
            }
            _ => steps.set(u64::MAX),
        }
        let found =
            || format!("matching the style sheet, up to the selector \"{:.80}\",", rule.selector.to_string());
        Limit::SvgSelectorSteps.check(steps.get(), Limits::SVG_SELECTOR_STEPS.into(), found)?;
    }
    Ok(())
}

pub(super) fn matches(selector: &Selector<'_>, node: Node<'_, '_>) -> bool {
    selector.matches(&Selectable { node, steps: &Cell::new(0) })
}

struct Selectable<'a, 'input> {
    node: Node<'a, 'input>,
    steps: &'a Cell<u64>,
}

impl<'a, 'input> Selectable<'a, 'input> {
    /// Past the limit no element has a neighbour, which ends the search.
    fn step_to(&self, node: Option<Node<'a, 'input>>) -> Option<Self> {
        self.steps.set(self.steps.get() + 1);
        let node = node.filter(|_| self.steps.get() <= Limits::SVG_SELECTOR_STEPS.into())?;
        Some(Self { node, steps: self.steps })
    }
}

impl simplecss::Element for Selectable<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.step_to(self.node.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.step_to(self.node.prev_sibling_element())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.has_tag_name(name)
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        self.node.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}
