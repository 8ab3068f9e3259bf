//! Warning of the elements that a browser draws or runs, and isopix does not. An image runs no scripts.

use super::{Builder, Frame};
use crate::format::svg::css::{Entry, Length, Position, Property};
use crate::format::svg::markup::{Attr, Element, Location, Tag};
use crate::format::svg::warnings::Finding;

/// What starts an animation only when somebody acts.
const USER_EVENTS: [&str; 5] = ["click", "mouse", "focus", "accessKey", "indefinite"];

impl<'a> Builder<'a> {
    /// For an element that is drawn: its children.
    pub(super) fn audit(&mut self, element: Element<'a>) {
        let is_in_text = match element.tag() {
            // These decide for themselves.
            Tag::Switch | Tag::ForeignObject | Tag::Html => return,
            tag => matches!(tag, Tag::Text | Tag::Tspan | Tag::TextPath),
        };
        for child in element.children() {
            match child.tag() {
                tag if tag.is_animation() => self.audit_animation(child),
                // A browser leaves other elements out of text too.
                Tag::Unknown if is_in_text => {}
                // Inkscape leaves these behind where text was never typed.
                Tag::Unknown
                    if child.name() == "flowRoot" && child.texts().all(|text| text.trim().is_empty()) => {}
                Tag::Unknown | Tag::AltGlyph if self.passes_conditions(child) => {
                    let message = format!("{child} is not supported, and is not drawn");
                    self.warn(child, Finding::lacking(child.location(), message));
                }
                _ => {}
            }
        }
    }

    /// For what takes effect wherever it stands.
    pub(super) fn audit_file(&mut self) {
        for element in self.markup.elements().filter(|it| it.tag().is_animation() && it.href().is_some()) {
            self.audit_animation(element);
        }
    }

    pub(super) fn audit_root(&mut self, root: Element<'a>, frame: &Frame) {
        for (location, rule) in std::mem::take(&mut self.cascade.sheets.ignored) {
            self.warn(root, Finding::unsupported(location, rule));
        }
        for (location, message) in std::mem::take(&mut self.cascade.sheets.unread) {
            // A style sheet of fonts matters only to text.
            if !message.contains("font") || root.holds_text() {
                self.warn(root, Finding::lacking(location, message));
            }
        }
        let (style, is_set) =
            (&frame.style, |length: Option<Length>| length.is_some_and(|it| it.pixels != 0.0));
        for Entry { property, location, .. } in style.entries() {
            let (name, shows) = match property {
                Property::PaddingTop => ("padding", style.padding_top.pixels > 0.0),
                Property::PaddingRight => ("padding", style.padding_right.pixels > 0.0),
                Property::PaddingBottom => ("padding", style.padding_bottom.pixels > 0.0),
                Property::PaddingLeft => ("padding", style.padding_left.pixels > 0.0),
                Property::MarginTop => ("margin", is_set(style.margin_top)),
                Property::MarginLeft => ("margin", is_set(style.margin_left)),
                Property::Top => ("top", style.position != Position::Static && is_set(style.top)),
                Property::Left => ("left", style.position != Position::Static && is_set(style.left)),
                Property::BorderTopStyle => ("border", style.has_top_border),
                Property::BorderRightStyle => ("border", style.has_right_border),
                Property::BorderBottomStyle => ("border", style.has_bottom_border),
                Property::BorderLeftStyle => ("border", style.has_left_border),
                _ => continue,
            };
            if shows {
                self.warn(root, Finding::unsupported(*location, format_args!("{name} on the root")));
            }
        }
    }

    fn audit_animation(&mut self, element: Element<'a>) {
        let waits =
            |begin: &str| begin.split(';').all(|when| USER_EVENTS.iter().any(|event| when.contains(event)));
        if self.passes_conditions(element) && !element.attribute(Attr::Begin).is_some_and(waits) {
            self.warn(element, not_run(element.location(), element));
        }
    }
}

fn not_run(location: Location, what: impl std::fmt::Display) -> Finding {
    Finding::lacking(location, format!("{what} is not run; the picture is drawn without it"))
}
