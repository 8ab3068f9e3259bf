//! Finding the few selectors that could match an element, among thousands.
//!
//! Each selector is filed under one thing that it demands of the element or of an ancestor: the one
//! that the fewest other selectors demand. So `#chart .series-7 path` is tried only inside `.series-7`.

use rustc_hash::FxHashMap as HashMap;
use selectors::attr::{AttrSelectorOperator, ParsedCaseSensitivity};
use selectors::parser::{AnPlusB, Component, NthType, Selector};
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::matcher::Matcher;
use super::selector::Svg;
use super::sheet::Rule;
use crate::format::svg::markup::{Attr, Element};

/// The hash of a demand, which is odd for a position. Two that collide only cost a needless try.
type Key = u64;

enum Kind {
    Element,
    Class,
    Attribute,
    Position,
}

fn key(kind: Kind, name: &str) -> Key {
    xxh3_64_with_seed(name.as_bytes(), kind as u64) << 1
}

fn value_key(attribute: &str, value: &str) -> Key {
    xxh3_64_with_seed(value.as_bytes(), key(Kind::Attribute, attribute)) << 1
}

fn position_key(position: u32) -> Key {
    xxh3_64_with_seed(&position.to_le_bytes(), Kind::Position as u64) | 1
}

/// A rule, and one of its selectors.
pub type SelectorId = (usize, usize);

#[derive(Default)]
pub struct Index {
    of_element: HashMap<Key, Vec<SelectorId>>,
    of_ancestor: HashMap<Key, Vec<SelectorId>>,
    /// It starts with those that demand nothing, which are tried on every element.
    candidates: Vec<SelectorId>,
    unfiled: usize,
    has_positions: bool,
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
        let mut counts: HashMap<Key, usize> = HashMap::default();
        selectors
            .iter()
            .flat_map(|(_, found)| found)
            .for_each(|(_, key)| *counts.entry(*key).or_default() += 1);
        let has_positions = selectors.iter().flat_map(|(_, found)| found).any(|(_, key)| key % 2 == 1);
        let mut index = Self { has_positions, ..Self::default() };
        for (id, found) in selectors {
            match found.into_iter().min_by_key(|&(is_ancestor, key)| (counts[&key], is_ancestor)) {
                Some((false, key)) => index.of_element.entry(key).or_default().push(id),
                Some((true, key)) => index.of_ancestor.entry(key).or_default().push(id),
                None => index.candidates.push(id),
            }
        }
        Self { unfiled: index.candidates.len(), ..index }
    }

    pub fn candidates<'a>(&mut self, element: Element<'a>, matcher: &mut Matcher<'a>) -> &[SelectorId] {
        if self.of_element.is_empty() && self.of_ancestor.is_empty() {
            return &self.candidates;
        }
        let own = [(element, &self.of_element)].into_iter().filter(|(_, filed)| !filed.is_empty());
        let ancestors = element.lineage().skip(1).map(|ancestor| (ancestor, &self.of_ancestor));
        let mut met = Vec::new();
        for (element, filed) in own.chain(ancestors.take_while(|(_, filed)| !filed.is_empty())) {
            let classes = element.attribute(Attr::Class).unwrap_or_default().split_ascii_whitespace();
            // Path data is long, and nobody selects by all of it.
            let values = element.attributes().filter(|attribute| attribute.value.len() <= LONGEST_VALUE);
            let keys = [key(Kind::Element, element.name())]
                .into_iter()
                .chain(self.has_positions.then(|| position_key(matcher.position(element) as u32)))
                .chain(classes.map(|class| key(Kind::Class, class)))
                .chain(element.attributes().map(|attribute| key(Kind::Attribute, attribute.name)))
                .chain(values.map(|attribute| value_key(attribute.name, attribute.value)));
            met.extend(keys.filter_map(|key| filed.get(&key)));
        }
        // Many ancestors can meet one demand.
        met.sort_unstable_by_key(|ids| ids[0]);
        met.dedup_by_key(|ids| ids[0]);
        self.candidates.truncate(self.unfiled);
        self.candidates.extend(met.into_iter().flatten());
        &self.candidates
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
