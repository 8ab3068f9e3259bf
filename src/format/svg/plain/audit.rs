//! Warning of what is not drawn as a browser draws it, but only where it would have shown.

use std::collections::{HashMap, HashSet};

use usvg::roxmltree::{Node, NodeId};

use super::{Frame, Writer};
use crate::format::WarningKind::{Invalid, Unsupported};
use crate::format::svg::css::{Entry, Finding, is_listed};
use crate::format::svg::markup::{DEFINITIONS, Markup, is_html, is_svg, urls};
use crate::format::svg::warnings::{Place, Warnings};

/// Bounds the memory for findings in parts that may never be drawn.
const MOST_DOUBTFUL: usize = 1 << 16;
/// What starts an animation only when somebody acts.
const USER_EVENTS: [&str; 5] = ["click", "mouse", "focus", "accessKey", "indefinite"];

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
            self.warnings.add_at(|| finding.place.line(node.document()), finding.kind, finding.message);
        } else {
            self.doubtful.push((node.id(), finding));
        }
    }

    pub fn hide(&mut self, node: Node<'_, '_>) {
        self.hidden.insert(node.id());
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
            self.warnings.add_at(|| finding.place.line(markup.xml), finding.kind, finding.message);
        }
        self.warnings
    }
}

/// The elements that a property, or an element's `href`, may refer to. Nothing stands for any.
pub fn targets_of(user: &str) -> &'static str {
    match user {
        "fill" | "stroke" => "linearGradient radialGradient pattern",
        "linearGradient" | "radialGradient" => "linearGradient radialGradient",
        "clip-path" => "clipPath",
        "marker-start" | "marker-mid" | "marker-end" => "marker",
        "mask" => "mask",
        "filter" => "filter",
        "pattern" => "pattern",
        _ => "",
    }
}

impl<'a, 'input> Writer<'a, 'input> {
    /// For an element that is not written.
    #[inline(never)]
    pub fn audit_other(&mut self, node: Node<'_, '_>, frame: &Frame) {
        let name = node.tag_name().name();
        let not_run = || format!("<{name}> is not run; the picture is drawn without it");
        let waits =
            |begin: &str| begin.split(';').all(|when| USER_EVENTS.iter().any(|event| when.contains(event)));
        let (message, is_anywhere) = match name {
            _ if !is_svg(node) && !is_html(node) => return,
            "script" if node.attribute("type").is_some_and(|kind| kind.ends_with("json")) => return,
            "script" => (not_run(), true),
            "link" if node.attribute("rel") == Some("stylesheet") => {
                ("the style sheet of <link> is not read".into(), true)
            }
            "title" | "desc" | "metadata" | "view" | "cursor" | "style" | "color-profile" => return,
            _ if is_html(node) || !self.passes_conditions(node) => return,
            "animate" | "animateColor" | "animateMotion" | "animateTransform" | "set" => {
                match node.attribute("begin") {
                    Some(begin) if waits(begin) => return,
                    _ => (not_run(), node.attributes().any(|attribute| attribute.name() == "href")),
                }
            }
            _ => (format!("<{name}> is not supported, and is not drawn"), false),
        };
        self.warn(
            node,
            &if is_anywhere { frame.drawn() } else { frame.clone() },
            Place::of(node),
            Unsupported,
            message,
        );
    }

    pub(super) fn audit_references(&mut self, node: Node<'_, '_>, frame: &Frame, entry: &Entry) {
        let (name, value, markup) = (entry.property.name, entry.value.to_string(), self.job.markup);
        // A paint may name a colour to use in place of a missing one.
        let has_fallback = matches!(name, "fill" | "stroke") && !value.ends_with(')');
        for url in urls(&value).filter(|url| !has_fallback || markup.target(url).is_some()) {
            self.follow(node, frame, entry.place, name, url);
        }
    }

    /// Finds what a property or an element refers to, or warns that it cannot.
    #[inline(never)]
    pub fn follow(
        &mut self,
        node: Node<'_, '_>,
        frame: &Frame,
        place: Place,
        user: &str,
        url: &str,
    ) -> Option<Node<'a, 'input>> {
        let (kind, problem) = match self.job.markup.target(url) {
            Some(target)
                if targets_of(user).is_empty() || is_listed(target.tag_name().name(), targets_of(user)) =>
            {
                self.audit.references.entry(node.id()).or_default().insert(target.id());
                return Some(target);
            }
            Some(target) => (Invalid, format!(", which is a <{}>", target.tag_name().name())),
            None if url.trim().starts_with('#') => (Invalid, ", which does not exist".into()),
            None => (Unsupported, "; only images and fonts may be in other files".into()),
        };
        let user = if node.has_tag_name(user) { format!("<{user}>") } else { user.to_owned() };
        self.warn(node, frame, place, kind, format!("{user} refers to {url:?}{problem}"));
        None
    }
}
