//! Finding the few selectors that could match an element, among thousands.
//!
//! Each selector is filed under one thing that it demands of the element or of an ancestor: the one
//! that the fewest other selectors demand. So `#chart .series-7 path` is tried only inside `.series-7`.

use std::collections::HashMap;

use selectors::attr::{AttrSelectorOperator, ParsedCaseSensitivity};
use selectors::parser::{AnPlusB, Component, NthType, Selector};
use usvg::roxmltree::Node;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::selector::Svg;
use super::sheet::Rule;

/// The hash of a demand. Two that collide only cost a needless try.
type Key = u64;

enum Kind {
    Element,
    Class,
    Attribute,
    Position,
}

fn key(kind: Kind, name: &str) -> Key {
    xxh3_64_with_seed(name.as_bytes(), kind as u64)
}

fn value_key(attribute: &str, value: &str) -> Key {
    xxh3_64_with_seed(value.as_bytes(), key(Kind::Attribute, attribute))
}

fn position_key(position: u32) -> Key {
    xxh3_64_with_seed(&position.to_le_bytes(), Kind::Position as u64)
}

/// A rule, and one of its selectors.
pub type SelectorId = (usize, usize);

#[derive(Default)]
pub struct Index {
    of_element: HashMap<Key, Vec<SelectorId>>,
    of_ancestor: HashMap<Key, Vec<SelectorId>>,
    unfiled: Vec<SelectorId>,
}

impl Index {
    pub fn new(rules: &[Rule]) -> Self {
        let selectors = rules.iter().enumerate().flat_map(|(rule, Rule { selectors, .. })| {
            selectors.slice().iter().enumerate().map(move |(at, selector)| {
                let mut found = Vec::new();
                demands(selector, false, &mut found);
                ((rule, at), found)
            })
        });
        let selectors: Vec<_> = selectors.collect();
        let mut counts: HashMap<Key, usize> = HashMap::new();
        selectors
            .iter()
            .flat_map(|(_, found)| found)
            .for_each(|(_, key)| *counts.entry(*key).or_default() += 1);
        let mut index = Self::default();
        for (id, found) in selectors {
            match found.into_iter().min_by_key(|&(is_ancestor, key)| (counts[&key], is_ancestor)) {
                Some((false, key)) => index.of_element.entry(key).or_default().push(id),
                Some((true, key)) => index.of_ancestor.entry(key).or_default().push(id),
                None => index.unfiled.push(id),
            }
        }
        index
    }

    /// `positions` holds each node's place among its sibling elements, from 1.
    pub fn candidates(&self, node: Node<'_, '_>, positions: &[u32]) -> Vec<SelectorId> {
        let mut found = self.unfiled.clone();
        let ancestors = node.ancestors().skip(1).map(|ancestor| (ancestor, &self.of_ancestor));
        let all = [(node, &self.of_element)].into_iter().filter(|(_, filed)| !filed.is_empty());
        let mut keys_seen = Vec::new();
        for (node, filed) in all.chain(ancestors.take_while(|(_, filed)| !filed.is_empty())) {
            let classes = node.attribute("class").unwrap_or_default().split_ascii_whitespace();
            // Path data is long, and nobody selects by all of it.
            let values = node.attributes().filter(|attribute| attribute.value().len() <= LONGEST_VALUE);
            let keys =
                [key(Kind::Element, node.tag_name().name()), position_key(positions[node.id().get_usize()])]
                    .into_iter()
                    .chain(classes.map(|class| key(Kind::Class, class)))
                    .chain(node.attributes().map(|attribute| key(Kind::Attribute, attribute.name())))
                    .chain(values.map(|attribute| value_key(attribute.name(), attribute.value())));
            keys_seen.extend(keys.filter_map(|key| filed.get(&key)));
        }
        // Many ancestors can meet one demand.
        keys_seen.sort_unstable_by_key(|ids| ids[0]);
        keys_seen.dedup_by_key(|ids| ids[0]);
        found.extend(keys_seen.into_iter().flatten());
        found
    }
}

const LONGEST_VALUE: usize = 256;
/// Enough to find a rare one. Nesting can make their number exponential.
const MOST_DEMANDS: usize = 32;

/// Adds what a selector demands, and whether of an ancestor.
fn demands(selector: &Selector<Svg>, of_ancestor: bool, found: &mut Vec<(bool, Key)>) {
    // `None` in the parts that are about a sibling.
    let mut subject = Some(of_ancestor);
    for component in selector.iter_raw_match_order() {
        if let Component::Combinator(combinator) = component {
            subject = if combinator.is_pseudo_element() {
                Some(of_ancestor)
            } else {
                combinator.is_ancestor().then_some(true)
            };
        }
        let Some(is_ancestor) = subject.filter(|_| found.len() < MOST_DEMANDS) else { continue };
        let key = match component {
            Component::LocalName(element) => key(Kind::Element, &element.name.0),
            Component::Class(class) => key(Kind::Class, &class.0),
            Component::ID(id) if id.0.len() <= LONGEST_VALUE => value_key("id", &id.0),
            Component::AttributeInNoNamespace {
                local_name,
                operator: AttrSelectorOperator::Equal,
                value,
                case_sensitivity,
            } if *case_sensitivity != ParsedCaseSensitivity::AsciiCaseInsensitive
                && value.0.len() <= LONGEST_VALUE =>
            {
                value_key(&local_name.0, &value.0)
            }
            Component::AttributeInNoNamespace { local_name, .. }
            | Component::AttributeInNoNamespaceExists { local_name, .. } => {
                key(Kind::Attribute, &local_name.0)
            }
            Component::Nth(nth) if nth.ty == NthType::Child && matches!(nth.an_plus_b, AnPlusB(0, _)) => {
                position_key(nth.an_plus_b.1 as u32)
            }
            Component::Is(list) | Component::Where(list) if list.len() == 1 => {
                demands(&list.slice()[0], is_ancestor, found);
                continue;
            }
            _ => continue,
        };
        found.push((is_ancestor, key));
    }
}
