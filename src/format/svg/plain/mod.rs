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
use super::fonts::{Chooser, FaceRule, Faces, Fetch};
use super::labels;
use super::markup::{DEFINITIONS, HTML_NAMESPACE, Markup, is_svg, weight};
use super::warnings::{Place, Warnings};
use crate::format::{FontChoice, LoadError, LoadOptions, WarningKind};
use crate::{Color, Limit, Limits};
use audit::Audit;
use copies::Copies;
pub(super) use output::Output;
pub(super) use shortcut::is_plain;

/// Those that a `<switch>` chooses among.
const GRAPHICS: &str =
    "g path use rect circle ellipse line polyline polygon text image a svg switch foreignObject";
const PARTS: &str = "stop tspan textPath tref feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix \
    feDiffuseLighting feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR \
    feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset fePointLight feSpecularLighting feSpotLight \
    feTile feTurbulence";

const WITH_COPIES: &str = "the file, with a copy for each <use>,";

pub(super) type Outcome<T = ()> = Result<T, LoadError>;

/// Whether an element is one that is drawn, or is part of one.
pub(super) fn is_known(node: Node<'_, '_>) -> bool {
    let name = node.tag_name().name();
    is_svg(node) && (is_listed(name, GRAPHICS) || DEFINITIONS.contains(&name) || is_listed(name, PARTS))
}

pub(super) struct Job<'a, 'input> {
    pub markup: &'a Markup<'a, 'input>,
    pub options: &'a LoadOptions,
    /// Whether the file is an image in another.
    pub is_image: bool,
    /// Makes a tree of some plain SVG.
    pub measure: &'a dyn Fn(&str) -> Outcome<usvg::Tree>,
    /// Reads a `data:` URL or a file.
    pub fetch: Fetch<'a>,
    pub faces: &'a Faces,
}

pub(super) struct Written {
    pub text: String,
    pub background: Color,
    pub fonts: Vec<FontChoice>,
    pub warnings: Warnings,
    sides: root::Sides,
}

impl Job<'_, '_> {
    /// `size` is that of the image, if an earlier try has found it.
    pub fn write(&self, size: Option<Size>) -> Outcome<Written> {
        let screen = root::screen(self, size);
        let cascade = Cascade::new(self.markup, &screen, &self.options.svg.style_sheet)?;
        let rules = cascade
            .sheets
            .font_faces
            .iter()
            .filter_map(|(place, descriptors)| FaceRule::new(*place, descriptors));
        let fonts = Chooser::new(&self.options.svg.fonts, self.faces, self.fetch, rules.collect());
        let (out, copies, audit, boxes) = Default::default();
        let mut writer =
            Writer { job: self, screen: &screen, cascade, fonts, out, copies, audit, boxes, elements: 0 };
        let (background, sides) = writer.root(size)?;
        let warnings = writer.audit.finish(self.markup);
        Ok(Written { text: writer.out.into_text(), background, fonts: writer.fonts.choices, warnings, sides })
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

impl Frame {
    /// For a warning that holds wherever its element lies.
    pub fn drawn(&self) -> Self {
        Self { is_drawn: true, purpose: Purpose::Original, ..self.clone() }
    }
}

pub(super) struct Writer<'a, 'input> {
    pub job: &'a Job<'a, 'input>,
    pub screen: &'a Screen,
    pub cascade: Cascade<'a, 'input>,
    pub fonts: Chooser<'a>,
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

    /// Counts elements that are about to be written, and checks how much has been.
    pub fn count_elements(&mut self, count: u64) -> Outcome {
        self.elements += count;
        Limit::SvgElements.check(self.elements, weight::MOST_COPIES, || WITH_COPIES.into())?;
        let bytes = self.out.len() as u64 + self.copies.bytes();
        Ok(Limit::FileBytes
            .check(bytes, self.job.options.limits.file_bytes, || "the file, with its CSS applied,".into())?)
    }

    /// Styles an element. `hints` is CSS that counts as its attributes do.
    #[inline(never)]
    pub fn enter(&mut self, node: Node<'a, 'input>, hints: &str, outer: &Frame) -> Outcome<Frame> {
        self.count_elements(1)?;
        let depth = outer.depth + 1;
        Limit::SvgDepth.check(depth.into(), Limits::SVG_DEPTH.into(), || WITH_COPIES.into())?;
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
        if !is_known(node) {
            self.audit_other(node, outer);
            return self.for_reference(node.children().filter(|_| is_svg(node)), outer);
        } else if is_definition && outer.purpose != Purpose::Original && id.is_none() {
            // References from a copy go to the originals.
            return Ok(());
        }
        let has_default_size = || self.job.options.svg.parser.font_size == usvg::Options::default().font_size;
        let hints = if name == "foreignObject" {
            labels::font_size_hint(node, &outer.style, has_default_size())
        } else {
            ""
        };
        let frame = self.enter(node, hints, outer)?;
        let placement = self.placement(node, &frame)?;
        self.styled_element(node, &frame, id, &placement)
    }

    /// This recurses, and a browser's call stack has under a kilobyte for each level of a deep file.
    /// So the work is in functions that are not inlined.
    fn styled_element(
        &mut self,
        node: Node<'a, 'input>,
        frame: &Frame,
        id: Option<&str>,
        placement: &Output,
    ) -> Outcome {
        let (name, mut head) = (node.tag_name().name(), self.head(node, frame, id, placement));
        match name {
            "text" => return self.text(node, frame, &head),
            "foreignObject" => return self.label(node, frame, &head),
            _ => self.link(node, frame)?.into_iter().for_each(|link| head.attribute("href", link)),
        }
        let inner = self.start_tag(node, frame, &head);
        self.children(node, &inner)?;
        self.out.close(name);
        Ok(())
    }

    /// The attributes that name and place an element.
    #[inline(never)]
    fn head(&self, node: Node<'a, 'input>, frame: &Frame, id: Option<&str>, placement: &Output) -> Output {
        let mut head = placement.clone();
        id.or_else(|| self.own_id(node, frame)).into_iter().for_each(|id| head.attribute("id", id));
        head
    }

    /// Gives the frame of the element's children.
    #[inline(never)]
    fn start_tag(&mut self, node: Node<'a, 'input>, frame: &Frame, head: &Output) -> Frame {
        self.out.open(node.tag_name().name());
        self.out.append(head);
        self.attributes(node, frame, |_| true);
        self.properties(node, frame, "");
        self.out.begin_content();
        Frame { viewport: self.inner_viewport(node, frame), ..frame.clone() }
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
        node.children().filter(Node::is_element).try_for_each(|child| self.element(child, frame, None))
    }

    fn switch(&mut self, node: Node<'a, 'input>, frame: &Frame) -> Outcome {
        let is_choice = |child: &Node<'_, '_>| {
            is_svg(*child) && is_listed(child.tag_name().name(), GRAPHICS) && self.passes_conditions(*child)
        };
        let choices: Vec<_> = node.children().filter(is_choice).take(2).collect();
        let mut chosen = choices.first().copied();
        if let [label, fallback] = choices[..]
            && label.has_tag_name("foreignObject")
        {
            for (part, name) in labels::unsupported_parts(label) {
                let message =
                    format!("{name} in a label is not supported; the fallback of its <switch> is drawn");
                self.warn(node, frame, Place::of(part), WarningKind::Unsupported, message);
                chosen = Some(fallback);
            }
        }
        chosen.map_or(Ok(()), |chosen| self.element(chosen, frame, None))?;
        self.for_reference(node.children().filter(|child| Some(*child) != chosen), frame)
    }

    /// Writes those of some elements that are not drawn, but could be referred to.
    fn for_reference(&mut self, nodes: impl Iterator<Item = Node<'a, 'input>>, frame: &Frame) -> Outcome {
        let is_named = |node: &Node<'_, '_>| {
            frame.purpose == Purpose::Original && node.descendants().any(|inner| inner.has_attribute("id"))
        };
        for node in nodes.filter(is_named) {
            self.audit.hide(node);
            self.out.start("defs", &[]);
            self.element(node, &Frame { is_drawn: false, ..frame.clone() }, None)?;
            self.out.close("defs");
        }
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
