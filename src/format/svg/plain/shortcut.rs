//! Recognising a file that is plain already, as large maps and charts are. It goes to `usvg` as it is,
//! which saves writing it and reading it again. Whatever is in any doubt takes the long way.

use usvg::roxmltree::Node;

use crate::format::svg::css::{self, Grammar, Handling, is_listed};
use crate::format::svg::markup::{Markup, href, is_html, is_svg, numbers};
use crate::format::svg::writer::{axis_of, is_annotation, targets_of};

/// `usvg` tries every rule on every element.
const MOST_RULES: usize = 4;

pub fn is_plain(markup: &Markup<'_, '_>) -> bool {
    let root = markup.xml.root_element();
    let sides = ["width", "height"].map(|side| root.has_attribute(side));
    let check = Check { markup, has_size: root.has_attribute("viewBox") || sides == [true; 2] };
    let mut rules = 0;
    (check.has_size || sides == [false; 2])
        && markup.xml.descendants().all(|node| match node.tag_name().name() {
            "" => !node.is_pi(),
            "g" | "path" | "polygon" | "rect" | "circle" | "use" | "ellipse" | "line" | "polyline"
            | "svg" | "defs" | "clipPath" | "linearGradient" | "radialGradient" | "stop" => {
                check.element(node)
            }
            "style" => {
                let css = node.text().unwrap_or_default();
                rules += css.matches('{').count();
                rules <= MOST_RULES
                    && node.children().count() <= 1
                    && !node.has_attribute("media")
                    && check.sheet(css)
            }
            "title" | "desc" | "metadata" => true,
            _ => !is_svg(node) && !is_html(node),
        })
}

struct Check<'a, 'input> {
    markup: &'a Markup<'a, 'input>,
    /// If not, percentages have nothing to be of.
    has_size: bool,
}

impl Check<'_, '_> {
    fn element(&self, node: Node<'_, '_>) -> bool {
        node.attributes().all(|attribute| match (attribute.name(), attribute.value()) {
            ("href", _) => self.is_plain_link(node),
            // `usvg` reads those of some other namespaces as SVG's own.
            (name, _) if attribute.namespace().is_some() => {
                name == "space" || !attribute.namespace().is_some_and(|uri| uri.contains("w3.org"))
            }
            (name @ ("d" | "points"), value) => !numbers::overflows(name, value),
            ("style", css) => self.declarations(css),
            ("id", id) => self.markup.ids.get(id) == Some(&node),
            ("transform" | "gradientTransform", list) => {
                is_plain_transform(list) && !numbers::is_misread(list)
            }
            (
                "viewBox"
                | "preserveAspectRatio"
                | "gradientUnits"
                | "clipPathUnits"
                | "spreadMethod"
                | "offset",
                _,
            ) => true,
            ("width" | "height", length) if node.parent_element().is_none() => {
                is_number(
                    ["px", "pt", "mm", "cm", "in"]
                        .iter()
                        .find_map(|unit| length.strip_suffix(unit))
                        .unwrap_or(length),
                ) || length == "100%" && node.has_attribute("viewBox")
            }
            (name, length) if axis_of(name).is_some() => {
                let length = length.strip_suffix('%').filter(|_| self.has_size).unwrap_or(length);
                is_number(
                    length
                        .strip_prefix('-')
                        .filter(|_| !matches!(name, "width" | "height" | "r"))
                        .unwrap_or(length),
                )
            }
            (name, value) => self.property(name, value) || is_annotation(name) && name != "onload",
        })
    }

    /// A `<use>` of a shape, which can hold no other, or a gradient's template.
    fn is_plain_link(&self, node: Node<'_, '_>) -> bool {
        href(node).and_then(|url| self.markup.target(url)).is_some_and(|target| {
            match node.tag_name().name() {
                "use" => !target.has_tag_name("use") && target.first_element_child().is_none(),
                name => is_listed(target.tag_name().name(), targets_of(name)),
            }
        })
    }

    fn sheet(&self, css: &str) -> bool {
        let is_name = |name: &str| {
            name.starts_with(char::is_alphabetic) && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
        };
        css.trim().split_terminator('}').all(|rule| {
            rule.split_once('{').is_some_and(|(selector, block)| {
                let selector = selector.trim();
                (selector == "*" || is_name(selector.strip_prefix('.').unwrap_or(selector)))
                    && self.declarations(block)
            })
        })
    }

    /// References are left out, since a file is weighed by those in its attributes.
    fn declarations(&self, css: &str) -> bool {
        css.trim_ascii().split_terminator(';').all(|declaration| {
            declaration.split_once(':').is_some_and(|(name, value)| {
                let value = value.trim_ascii();
                !value.starts_with("url") && self.property(name.trim_ascii(), value)
            })
        })
    }

    fn property(&self, name: &str, value: &str) -> bool {
        let is_hex = |digits: &str| {
            matches!(digits.len(), 3 | 6) && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
        };
        if matches!(name, "fill" | "stroke") && value.strip_prefix('#').is_some_and(is_hex)
            || name == "stroke-miterlimit" && is_number(value)
        {
            return true;
        }
        let Some(property) = css::property(name).filter(|property| property.handling == Handling::Attribute)
        else {
            return false;
        };
        let is_color = || {
            let is_simple =
                value.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"#(), .".contains(&byte));
            is_simple
                && (value.contains(',') || !value.contains('('))
                && value.parse::<svgtypes::Color>().is_ok()
        };
        let is_reference = || {
            let target =
                value.strip_prefix("url(").and_then(|rest| self.markup.target(rest.strip_suffix(')')?));
            target.is_some_and(|target| is_listed(target.tag_name().name(), targets_of(name)))
        };
        is_listed(value, property.keywords)
            || match property.grammar {
                Grammar::Paint => is_reference() || is_color(),
                Grammar::Color => is_color(),
                Grammar::Reference => is_reference(),
                Grammar::Opacity => is_number(value),
                Grammar::Extent(_) | Grammar::Length(_) => {
                    is_number(value.strip_suffix("px").unwrap_or(value))
                }
                Grammar::Dashes => value.split([',', ' ']).all(is_number),
                _ => false,
            }
    }
}

/// One that is not negative, and too short to overflow.
fn is_number(text: &str) -> bool {
    let (whole, fraction) = text.split_once('.').unwrap_or(("", text));
    (1..20).contains(&fraction.len())
        && whole.len() < 20
        && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit())
}

fn is_plain_transform(list: &str) -> bool {
    list.trim_ascii_end().split_terminator(')').all(|function| {
        function.split_once('(').is_some_and(|(name, arguments)| {
            matches!(name.trim_ascii_start(), "translate" | "scale" | "matrix" | "rotate" | "skewX" | "skewY")
                && arguments
                    .bytes()
                    .all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b' ' | b',' | b'-' | b'e'))
                && !(arguments.contains('e') && numbers::overflows("transform", list))
        })
    })
}
