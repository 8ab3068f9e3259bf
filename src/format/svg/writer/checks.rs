//! Checks references, and the elements that are not written.

use usvg::roxmltree::Node;

use super::frame::Frame;
use super::state::Writer;
use crate::format::WarningKind::{Invalid, Unsupported};
use crate::format::svg::css::{Entry, is_listed};
use crate::format::svg::markup::{href, is_html, is_svg, urls};
use crate::format::svg::warnings::Location;

/// What starts an animation only when somebody acts.
const USER_EVENTS: [&str; 5] = ["click", "mouse", "focus", "accessKey", "indefinite"];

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
            Location::of(node),
            Unsupported,
            message,
        );
    }

    pub(super) fn audit_references(&mut self, node: Node<'_, '_>, frame: &Frame, entry: &Entry) {
        let (name, value, markup) = (entry.property.name, entry.value.to_string(), self.job.markup);
        // A paint may name a colour to use in place of a missing one.
        let has_fallback = matches!(name, "fill" | "stroke") && !value.ends_with(')');
        for url in urls(&value).filter(|url| !has_fallback || markup.target(url).is_some()) {
            self.follow(node, frame, entry.location, name, url);
        }
    }

    /// What to write for an element's `href`.
    #[inline(never)]
    pub fn link(&mut self, node: Node<'_, '_>, frame: &Frame) -> Option<String> {
        let name = node.tag_name().name();
        let url = href(node).filter(|url| name != "a" && !url.trim().is_empty())?;
        if name == "image" || name == "feImage" && !url.trim().starts_with('#') {
            return Some(node.id().get().to_string());
        }
        self.follow(node, frame, Location::of(node), name, url).map(|_| url.to_owned())
    }

    /// Finds what a property or an element refers to, or warns that it cannot.
    #[inline(never)]
    pub fn follow(
        &mut self,
        node: Node<'_, '_>,
        frame: &Frame,
        location: Location,
        user: &str,
        url: &str,
    ) -> Option<Node<'a, 'input>> {
        let (kind, problem) = match self.job.markup.target(url) {
            Some(target)
                if targets_of(user).is_empty() || is_listed(target.tag_name().name(), targets_of(user)) =>
            {
                self.audit.refer(node, target);
                return Some(target);
            }
            Some(target) => (Invalid, format!(", which is a <{}>", target.tag_name().name())),
            None if url.trim().starts_with('#') => (Invalid, ", which does not exist".into()),
            None => (Unsupported, "; only images and fonts may be in other files".into()),
        };
        let user = if node.has_tag_name(user) { format!("<{user}>") } else { user.to_owned() };
        self.warn(node, frame, location, kind, format!("{user} refers to {url:?}{problem}"));
        None
    }
}
