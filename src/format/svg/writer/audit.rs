//! Warning of what is not drawn as a browser draws it, but only where it would have shown.

use std::collections::{HashMap, HashSet};

use usvg::roxmltree::{Node, NodeId};

use crate::format::svg::css::Finding;
use crate::format::svg::markup::{DEFINITIONS, Markup};
use crate::format::svg::warnings::Warnings;

/// Bounds the memory for findings in parts that may never be drawn.
const MOST_DOUBTFUL: usize = 1 << 16;

#[derive(Default)]
pub struct Audit {
    warnings: Warnings,
    /// Findings in elements that are drawn only if something refers to them.
    doubtful: Vec<(NodeId, Finding)>,
    references: HashMap<NodeId, HashSet<NodeId>>,
    hidden: HashSet<NodeId>,
}

impl Audit {
    pub fn add(&mut self, node: Node<'_, '_>, is_drawn: bool, finding: Finding) {
        if is_drawn || self.doubtful.len() == MOST_DOUBTFUL {
            self.warnings.add_at(|| finding.location.line(node.document()), finding.kind, finding.message);
        } else {
            self.doubtful.push((node.id(), finding));
        }
    }

    pub fn hide(&mut self, node: Node<'_, '_>) {
        self.hidden.insert(node.id());
    }

    pub fn refer(&mut self, node: Node<'_, '_>, target: Node<'_, '_>) {
        self.references.entry(node.id()).or_default().insert(target.id());
    }

    pub fn finish(mut self, markup: &Markup<'_, '_>) -> Warnings {
        let mut drawn = HashSet::new();
        let mut pending: Vec<Node<'_, '_>> =
            self.doubtful.first().map(|_| markup.xml.root_element()).into_iter().collect();
        while let Some(node) = pending.pop() {
            if !drawn.insert(node.id()) {
                continue;
            }
            let is_shown = |child: &Node<'_, '_>| {
                !DEFINITIONS.contains(&child.tag_name().name()) && !self.hidden.contains(&child.id())
            };
            let targets = self.references.get(&node.id()).into_iter().flatten();
            pending.extend(
                node.children()
                    .filter(is_shown)
                    .chain(targets.filter_map(|&target| markup.xml.get_node(target))),
            );
        }
        for (_, finding) in self.doubtful.into_iter().filter(|(node, _)| drawn.contains(node)) {
            self.warnings.add_at(|| finding.location.line(markup.xml), finding.kind, finding.message);
        }
        self.warnings
    }
}
