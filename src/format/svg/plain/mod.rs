//! Writing a file again as the plain SVG that `usvg` reads rightly: no CSS, and attributes with computed values.

mod attributes;
mod audit;
mod copies;
mod filters;
mod output;
mod placement;
mod root;
mod shortcut;

use std::collections::HashMap;
use std::rc::Rc;

use kurbo::{Rect, Size};
use usvg::roxmltree::{Node, NodeId};

use super::css::{Cascade, Context, Finding, Screen, Style, is_listed};
use super::markup::{DEFINITIONS, HTML_NAMESPACE, Markup, is_svg, weight};
use super::warnings::{Place, Warnings};
use crate::format::{LoadError, LoadOptions, WarningKind};
use crate::{Color, Limit, Limits};
use audit::Audit;
use copies::Copies;
pub(super) use output::Output;
pub(super) use shortcut::is_plain;

/// Those that a `<switch>` chooses among.
const GRAPHICS: &str =
    "g path use rect circle ellipse line polyline polygon text image a svg switch foreignObject";
const PARTS: &str = "tspan textPath tref stop feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix \
    feDiffuseLighting feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR \
    feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset fePointLight feSpecularLighting feSpotLight \
    feTile feTurbulence";

pub(super) type Outcome<T = ()> = Result<T, LoadError>;

pub(super) struct Job<'a, 'input> {
    pub markup: &'a Markup<'a, 'input>,
    pub options: &'a LoadOptions,
    /// Whether the file is an image in another.
    pub is_image: bool,
    /// Makes a tree of some plain SVG.
    pub measure: &'a dyn Fn(&str) -> Outcome<usvg::Tree>,
}

pub(super) struct Written {
    pub text: String,
    pub background: Color,
    pub warnings: Warnings,
    sides: root::Sides,
}

impl Job<'_, '_> {
    /// `size` is that of the image, if an earlier try has found it.
    pub fn write(&self, size: Option<Size>) -> Outcome<Written> {
        let screen = root::screen(self, size);
        let cascade = Cascade::new(self.markup, &screen, "", &self.options.svg.style_sheet)?;
        let (out, copies, audit, boxes) = Default::default();
        let mut writer =
            Writer { job: self, screen: &screen, cascade, out, copies, audit, boxes, elements: 0 };
        let (background, sides) = writer.root(size)?;
        let warnings = writer.audit.finish(self.markup);
        Ok(Written { text: writer.out.into_text(), background, warnings, sides })
    }
}

/// Why an element is being written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Original,
    /// For one `<use>`, whose inherited values it needs.
    Copy,
    /// To find a bounding box, for which it must stand alone.
    Measure,
}

/// What an element has from its parent, and passes to its children.
#[derive(Clone)]
pub(super) struct Frame {
    pub style: Rc<Style>,
    /// What percentages are of.
    pub viewport: Size,
    pub purpose: Purpose,
    /// If not, it is drawn only if something refers to it.
    pub is_drawn: bool,
    /// Tells the copies of one element apart.
    instance: u64,
    depth: u32,
}

pub(super) struct Writer<'a, 'input> {
    pub job: &'a Job<'a, 'input>,
    pub screen: &'a Screen,
    pub cascade: Cascade<'a, 'input>,
    pub out: Output,
    copies: Copies,
    audit: Audit,
    /// Bounding boxes, by element and instance.
    boxes: HashMap<(NodeId, u64), Rect>,
    /// Those that have been styled so far.
    elements: u64,
}

impl<'a, 'input> Writer<'a, 'input> {
    pub fn context(&self, frame: &Frame) -> Context<'a> {
        frame.style.context(self.screen, frame.viewport)
    }

    /// Styles an element. `hints` is CSS that its HTML attributes stand for.
    pub fn enter(&mut self, node: Node<'a, 'input>, hints: &str, outer: &Frame) -> Outcome<Frame> {
        self.elements += 1;
        let (depth, bytes) = (outer.depth + 1, self.out.len() as u64 + self.copies.bytes());
        let found = || "the file, with a copy for each <use>,".to_owned();
        Limit::SvgElements.check(self.elements, weight::MOST_COPIES, found)?;
        Limit::SvgDepth.check(depth.into(), Limits::SVG_DEPTH.into(), found)?;
        Limit::FileBytes
            .check(bytes, self.job.options.limits.file_bytes, || "the file, with its CSS applied,".into())?;
        let mut findings = Vec::new();
        let style = Rc::new(self.cascade.style(node, hints, &outer.style, outer.viewport, &mut findings)?);
        let is_hidden = style.keyword("display") == "none";
        let is_definition =
            outer.purpose == Purpose::Original && DEFINITIONS.contains(&node.tag_name().name());
        if is_hidden {
            self.audit.hide(node);
        }
        let frame =
            Frame { style, is_drawn: outer.is_drawn && !is_hidden && !is_definition, depth, ..*outer };
        findings
            .into_iter()
            .for_each(|found| self.warn(node, &frame, found.place, found.kind, found.message));
        Ok(frame)
    }

    /// `id` is for the root of a copy. An original has its own.
    fn element(&mut self, node: Node<'a, 'input>, outer: &Frame, id: Option<&str>) -> Outcome {
        let name = node.tag_name().name();
        let is_definition = DEFINITIONS.contains(&name);
        if !is_svg(node)
            || !(is_listed(name, GRAPHICS) || is_definition || is_listed(name, PARTS))
            || name == "foreignObject"
        {
            self.audit_other(node, outer);
            return Ok(());
        } else if is_definition && outer.purpose != Purpose::Original && id.is_none() {
            // References from a copy go to the originals.
            return Ok(());
        }
        let frame = self.enter(node, "", outer)?;
        let placement = self.placement(node, &frame)?;
        self.styled_element(node, &frame, id, &placement)
    }

    fn styled_element(
        &mut self,
        node: Node<'a, 'input>,
        frame: &Frame,
        id: Option<&str>,
        placement: &Output,
    ) -> Outcome {
        let name = node.tag_name().name();
        let link = self.link(node, frame)?;
        self.out.open(name);
        id.or_else(|| self.own_id(node, frame)).into_iter().for_each(|id| self.out.attribute("id", id));
        link.into_iter().for_each(|link| self.out.attribute("href", link));
        self.out.append(placement);
        self.attributes(node, frame);
        self.properties(node, frame);
        self.out.begin_content();
        let viewport = self.inner_viewport(node, frame);
        self.children(node, &Frame { viewport, ..frame.clone() })?;
        self.out.close(name);
        Ok(())
    }

    /// Of several elements with one id, a browser finds the first.
    pub fn own_id(&self, node: Node<'a, 'input>, frame: &Frame) -> Option<&'a str> {
        node.attribute("id")
            .filter(|id| frame.purpose == Purpose::Original && self.job.markup.ids.get(id) == Some(&node))
    }

    fn children(&mut self, node: Node<'a, 'input>, frame: &Frame) -> Outcome {
        if node.has_tag_name("switch") {
            return self.switch(node, frame);
        }
        for child in node.children() {
            if child.is_element() {
                self.element(child, frame, None)?;
            } else if child.is_text() && matches!(node.tag_name().name(), "text" | "tspan" | "textPath" | "a")
            {
                self.out.text(child.text().unwrap_or_default());
            }
        }
        Ok(())
    }

    fn switch(&mut self, node: Node<'a, 'input>, frame: &Frame) -> Outcome {
        let is_choice = |child: &Node<'_, '_>| is_svg(*child) && is_listed(child.tag_name().name(), GRAPHICS);
        let mut chosen = None;
        for child in node.children().filter(is_choice) {
            if self.passes_conditions(child) {
                self.element(child, frame, None)?;
                if !child.has_tag_name("foreignObject") {
                    chosen = Some(child);
                    break;
                }
            }
        }
        // The others can still be referred to.
        let others = node.children().filter(|child| child.is_element() && Some(*child) != chosen);
        self.out.start("defs", &[]);
        for other in others.filter(|other| other.descendants().any(|inner| inner.has_attribute("id"))) {
            self.audit.hide(other);
            self.element(other, &Frame { is_drawn: false, ..frame.clone() }, None)?;
        }
        self.out.close("defs");
        Ok(())
    }

    /// Browsers no longer test `requiredFeatures`.
    pub fn passes_conditions(&self, node: Node<'_, '_>) -> bool {
        let languages = &self.job.options.svg.parser.languages;
        let is_known =
            |tag: &str| languages.iter().any(|known| known == tag || tag.split('-').next() == Some(known));
        node.attribute("requiredExtensions").is_none_or(|extensions| extensions.trim() == HTML_NAMESPACE)
            && node
                .attribute("systemLanguage")
                .is_none_or(|tags| tags.split(',').map(str::trim).any(is_known))
    }

    pub fn warn(
        &mut self,
        node: Node<'_, '_>,
        frame: &Frame,
        place: Place,
        kind: WarningKind,
        message: String,
    ) {
        if frame.purpose != Purpose::Measure {
            self.audit.add(node, frame.is_drawn, Finding { place, kind, message });
        }
    }
}
