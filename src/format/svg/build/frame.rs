//! What an element has from those around it, and the step from a parent to a child.

use std::rc::Rc;

use kurbo::Affine;

use super::Builder;
use crate::format::load::transform_list;
use crate::format::svg::Loaded;
use crate::format::svg::budget::Cost;
use crate::format::svg::css::{Paint, Style, Subject, Viewport};
use crate::format::svg::markup::{Attr, Element, HTML_NAMESPACE, Tag};
use crate::format::svg::tree::{Id, Transform, single};

/// An element's style and surroundings, which it passes to its children.
#[derive(Clone)]
pub struct Frame {
    pub style: Rc<Style>,
    pub viewport: Viewport,
    /// What `context-fill` and `context-stroke` stand for.
    pub context: [Paint; 2],
    pub purpose: Purpose,
    /// In a clip, only the outlines count.
    pub is_in_clip: bool,
    /// The elements and references that lead to it.
    pub depth: u32,
    /// The matrix of the nearest transform attribute in SVG's own syntax.
    pub listed_transform: Affine,
    /// From its user units to the page's, without the translation. Only text on a path depends on it, so in a
    /// file that has none it stays the identity.
    pub magnification: Transform,
}

/// Why an element is being built. Content takes the later of its own purpose and its user's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Purpose {
    /// It is drawn where it stands.
    Original,
    /// For a `<use>`.
    Copy,
    /// For a marker, a clip, a mask, a filter or a gradient, or as part of an image.
    Resource,
    /// For a pattern.
    Tile,
}

impl Frame {
    /// For lengths that are in user units, or in fractions of a box.
    pub fn in_units(&self, is_in_box: bool) -> Self {
        Self { viewport: if is_in_box { Viewport::UNIT } else { self.viewport }, ..self.clone() }
    }

    /// The cost of some elements that are built with it.
    pub fn elements(&self, count: u64) -> Cost {
        match self.purpose {
            Purpose::Original | Purpose::Copy => Cost { elements: count, ..Cost::NOTHING },
            Purpose::Resource | Purpose::Tile => Cost { resource_elements: count, ..Cost::NOTHING },
        }
    }
}

impl<'a> Builder<'a> {
    /// Counts an element, styles it, and warns of what is wrong with it unless it is hidden.
    /// `hints` is CSS that counts as its attributes do.
    pub fn enter(&mut self, element: Element<'a>, hints: &str, outer: &Frame) -> Loaded<Frame> {
        self.budget().spend(outer.elements(1))?;
        self.shared.reach(outer.depth + 1, element)?;
        if outer.purpose != Purpose::Original {
            self.budget().spend_bytes(bytes_to_read(element))?;
        }
        let listed = listed_transform(element);
        let subject = Subject {
            element,
            parent: &outer.style,
            viewport: outer.viewport,
            hints,
            has_transform_list: listed.is_some(),
        };
        let style = self.cascade.style(subject)?;
        self.budget()
            .spend_css_steps(style.steps_for_each_user(), || format!("applying the CSS to {element}"))?;
        if style.is_displayed() {
            style.take_findings().into_iter().for_each(|finding| self.warn(element, finding));
            self.audit(element);
        }
        let listed_transform = listed.unwrap_or(outer.listed_transform);
        let mut frame = Frame { style, depth: outer.depth + 1, listed_transform, ..*outer };
        if self.has_text_paths && frame.style.has_transform() {
            let context = self.cascade.context(&frame.style, frame.viewport);
            let own = frame.style.matrix(listed_transform, &context, frame.viewport.exact);
            self.magnify(&mut frame, single(own));
        }
        Ok(frame)
    }

    pub(super) fn magnify(&self, frame: &mut Frame, transform: Transform) {
        if self.has_text_paths {
            frame.magnification = frame.magnification.pre_concat(Transform { tx: 0.0, ty: 0.0, ..transform });
        }
    }

    /// Counts the bytes that building a copy reads once more.
    pub fn spend_reading(&self, frame: &Frame, bytes: usize) -> Loaded {
        Ok(if frame.purpose == Purpose::Original { Ok(()) } else { self.budget().spend_bytes(bytes) }?)
    }

    /// As [`enter`](Self::enter), for a marker, a gradient or the like. It inherits from where it stands,
    /// and not from its user.
    pub fn enter_resource(&mut self, element: Element<'a>, user: &Frame) -> Loaded<Frame> {
        let outer = self.frame_around(element, user)?;
        self.enter(element, "", &outer)
    }

    /// The frame that a resource has from its own ancestors.
    pub fn frame_around(&mut self, element: Element<'a>, user: &Frame) -> Loaded<Frame> {
        let homes = &mut self.shared.homes;
        let unstyled: Vec<_> =
            element.lineage().skip(1).take_while(|outer| !homes.contains_key(&outer.id())).collect();
        let known = unstyled.last().unwrap_or(&element).parent().map(|outer| Rc::clone(&homes[&outer.id()]));
        let mut style = known.unwrap_or_else(|| self.cascade.initial_style());
        for element in unstyled.into_iter().rev() {
            let has_transform_list = listed_transform(element).is_some();
            let subject =
                Subject { element, parent: &style, viewport: user.viewport, hints: "", has_transform_list };
            style = self.cascade.style(subject)?;
            homes.insert(element.id(), Rc::clone(&style));
        }
        Ok(Frame {
            style,
            purpose: user.purpose.max(Purpose::Resource),
            magnification: Transform::identity(),
            ..*user
        })
    }

    /// Browsers no longer test `requiredFeatures`.
    pub fn passes_conditions(&self, element: Element<'_>) -> bool {
        let languages = &self.resources.options.svg.languages;
        let is_known =
            |tag: &str| languages.iter().any(|known| known == tag || tag.split('-').next() == Some(known));
        element
            .attribute(Attr::RequiredExtensions)
            .is_none_or(|extensions| extensions.trim() == HTML_NAMESPACE)
            && element
                .attribute(Attr::SystemLanguage)
                .is_none_or(|tags| tags.split(',').map(str::trim).any(is_known))
    }

    /// What an element's node is found by. Of several elements with one id, a browser finds the first.
    pub fn id(&self, element: Element<'a>, frame: &Frame) -> Id {
        let is_wanted = frame.purpose == Purpose::Original && self.resources.options.svg.parts.needs_ids();
        let id = is_wanted.then(|| element.attribute(Attr::Id))??;
        (!id.is_empty() && self.markup.with_id(id) == Some(element)).then(|| id.into())
    }
}

fn listed_transform(element: Element<'_>) -> Option<Affine> {
    let rotation = |degrees: f64| {
        let (sine, cosine) = libm::sincos(degrees.to_radians());
        Affine::new([cosine, sine, -sine, cosine, 0.0, 0.0])
    };
    transform_list(element.attribute(element.transform_attribute()).filter(|_| !element.is_html())?, rotation)
        .ok()
}

/// What building another copy of an element has to read. Outlines and images are read only once.
fn bytes_to_read(element: Element<'_>) -> usize {
    let is_read_once = |name: Attr| match name {
        Attr::Href | Attr::XlinkHref => matches!(element.tag(), Tag::Image | Tag::FeImage),
        _ => matches!(name, Attr::D | Attr::Points),
    };
    let attributes = element.attributes().filter(|attribute| !is_read_once(attribute.kind));
    attributes.map(|attribute| 1 + attribute.value.len()).sum::<usize>() + element.content().count()
}
