//! Naming what `usvg` leaves out without a word.

use std::collections::HashMap;

use simplecss::{DeclarationTokenizer, StyleSheet};
use usvg::roxmltree::{Document, Node};

use super::{Warnings, numbers};
use crate::format::WarningKind::{self, Invalid, Unsupported};

pub(super) type ElementsById<'a, 'input> = HashMap<&'a str, Node<'a, 'input>>;

pub(super) const IGNORED_RULES: [&str; 3] = ["@import", "@font-face", "@media"];
/// Properties that change the picture and are not carried out, with the values that change nothing.
const IGNORED_PROPERTIES: [(&str, &[&str]); 12] = [
    ("vector-effect", &["none"]),
    ("clip", &["auto"]),
    ("animation", &["none"]),
    ("animation-name", &["none"]),
    ("text-shadow", &["none"]),
    ("text-transform", &["none"]),
    ("direction", &["ltr"]),
    ("font-size-adjust", &["none"]),
    ("inline-size", &["0", "auto"]),
    ("shape-inside", &["auto", "none"]),
    ("mask-image", &["none"]),
    ("backdrop-filter", &["none"]),
];

pub(super) fn elements_by_id<'a, 'input>(xml: &'a Document<'input>) -> ElementsById<'a, 'input> {
    xml.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node))).collect()
}

pub(super) fn is_svg(node: Node<'_, '_>) -> bool {
    node.is_element() && matches!(node.tag_name().namespace(), None | Some("http://www.w3.org/2000/svg"))
}

pub(super) fn href<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let named = node.attributes().filter(|attribute| attribute.name() == "href");
    named.min_by_key(|attribute| attribute.namespace().is_some()).map(|attribute| attribute.value())
}

/// The targets of each `url(…)` in a value.
fn urls(value: &str) -> impl Iterator<Item = &str> {
    let insides = value.split("url(").skip(1).filter_map(|rest| rest.split(')').next());
    insides.map(|inside| inside.trim().trim_matches(['"', '\'']).trim())
}

pub(super) fn linked_ids(value: &str) -> impl Iterator<Item = &str> {
    urls(value).filter_map(|url| url.strip_prefix('#'))
}

pub(super) fn audit<'a, 'input>(
    xml: &'a Document<'input>,
    ids: &'a ElementsById<'a, 'input>,
    warnings: &mut Warnings,
) {
    if xml.root().children().any(|node| node.pi().is_some_and(|pi| pi.target == "xml-stylesheet")) {
        warnings.add(Unsupported, "the style sheet of <?xml-stylesheet?> is not read");
    }
    let mut pending = vec![xml.root_element()];
    while let Some(node) = pending.pop() {
        if (Audit { ids, warnings, node }).element() {
            pending.extend(node.children().rev().filter(|child| is_svg(*child)));
        }
    }
}

struct Audit<'a, 'input> {
    ids: &'a ElementsById<'a, 'input>,
    warnings: &'a mut Warnings,
    /// The element that is being looked at.
    node: Node<'a, 'input>,
}

impl Audit<'_, '_> {
    fn warn(&mut self, kind: WarningKind, message: String) {
        self.warnings.add_at(Some(self.node), kind, message);
    }

    /// Returns whether the element's children matter.
    fn element(&mut self) -> bool {
        let node = self.node;
        let name = node.tag_name().name();
        match name {
            "svg" | "g" | "a" | "defs" | "symbol" | "use" | "switch" | "image" | "path" | "rect"
            | "circle" | "ellipse" | "line" | "polyline" | "polygon" | "text" | "tspan" | "tref"
            | "textPath" | "marker" | "clipPath" | "mask" | "pattern" | "linearGradient"
            | "radialGradient" | "stop" => {
                self.attributes();
                return true;
            }
            "style" => node.children().filter_map(|child| child.text()).for_each(|css| self.style_sheet(css)),
            // A filter is warned of where it is used.
            "title" | "desc" | "metadata" | "view" | "cursor" | "filter" => {}
            // The author has asked for the next choice of a <switch> in this case.
            "foreignObject" if node.has_attribute("requiredExtensions") => {}
            "animate" | "animateColor" | "animateMotion" | "animateTransform" | "set" | "script" => {
                self.warn(Unsupported, format!("<{name}> is not run; the picture is drawn without it"));
            }
            _ => self.warn(Unsupported, format!("<{name}> is not supported, and is not drawn")),
        }
        false
    }

    fn attributes(&mut self) {
        let node = self.node;
        let element = node.tag_name().name();
        for attribute in node.attributes().filter(|attribute| attribute.namespace().is_none()) {
            match (attribute.name(), attribute.value()) {
                (name, value) if numbers::overflows(name, value) => {
                    let problem = format!("<{element}> has a number in {name:?} that is too large for SVG");
                    self.warn(Invalid, format!("{problem}, and is not drawn as written"));
                }
                ("d" | "points" | "id" | "href" | "class", _) => {}
                ("style", css) => {
                    DeclarationTokenizer::from(css).for_each(|d| self.property(d.name, d.value))
                }
                (name @ ("width" | "height" | "r"), value) if value.trim_start().starts_with('-') => {
                    self.warn(Invalid, format!("<{element}> has a negative {name}, {value:?}"));
                }
                (name, value) => self.property(name, value),
            }
        }
        if let Some(target) = href(node).filter(|_| !matches!(element, "a" | "image")) {
            self.reference(&format!("<{element}>"), target.trim());
        }
    }

    fn style_sheet(&mut self, css: &str) {
        for rule in IGNORED_RULES.into_iter().filter(|rule| css.contains(rule)) {
            self.warn(Unsupported, format!("CSS {rule} is not supported, and is ignored"));
        }
        let sheet = StyleSheet::parse(css);
        sheet.rules.iter().flat_map(|rule| &rule.declarations).for_each(|d| self.property(d.name, d.value));
    }

    fn property(&mut self, name: &str, value: &str) {
        let is_ignored = |&(known, harmless): &(&str, &[&str])| {
            let first_word = || value.split_whitespace().next().unwrap_or_default();
            known == name
                && !harmless.iter().chain(&["inherit", "initial", "unset"]).any(|word| *word == first_word())
        };
        if IGNORED_PROPERTIES.iter().any(is_ignored) {
            self.warn(Unsupported, format!("{name}: {value} is not supported, and is ignored"));
        } else if value.contains('(') {
            // A paint may name a colour to use in place of a missing one.
            let has_fallback = matches!(name, "fill" | "stroke") && !value.trim_end().ends_with(')');
            if !has_fallback && !matches!(name, "cursor" | "src") && !name.starts_with("data-") {
                urls(value).for_each(|url| self.reference(name, url));
            }
        }
    }

    fn reference(&mut self, user: &str, target: &str) {
        match target.strip_prefix('#') {
            Some(id) if self.ids.contains_key(id) => {}
            Some(_) => self.warn(Invalid, format!("{user} refers to {target:?}, which does not exist")),
            None => self
                .warn(Unsupported, format!("{user} refers to {target:?}; only images may be in other files")),
        }
    }
}
