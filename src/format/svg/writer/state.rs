//! The [`Writer`], and the steps that every element takes.

use std::collections::HashMap;
use std::rc::Rc;

use kurbo::Rect;
use usvg::roxmltree::{Node, NodeId};

use super::audit::Audit;
use super::copies::Copies;
use super::frame::{Frame, Purpose};
use super::output::Output;
use crate::format::svg::css::{Cascade, Context, Finding, Screen, compute_style, is_listed};
use crate::format::svg::fonts::{Chooser, FaceRule, Faces, Fetch};
use crate::format::svg::markup::{DEFINITIONS, GRAPHICS, HTML_NAMESPACE, Markup, PARTS, is_svg, weight};
use crate::format::svg::warnings::Location;
use crate::format::{LoadError, LoadOptions, WarningKind};
use crate::{Limit, Limits};

const WITH_COPIES: &str = "the file, with a copy for each <use>,";

pub type Outcome<T = ()> = Result<T, LoadError>;

/// Whether an element is one that is drawn, or is part of one.
pub fn is_known(node: Node<'_, '_>) -> bool {
    let name = node.tag_name().name();
    is_svg(node) && (is_listed(name, GRAPHICS) || DEFINITIONS.contains(&name) || is_listed(name, PARTS))
}

pub struct Job<'a, 'input> {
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

pub struct Writer<'a, 'input> {
    pub job: &'a Job<'a, 'input>,
    pub screen: &'a Screen,
    pub cascade: Cascade<'a, 'input>,
    pub fonts: Chooser<'a>,
    pub out: Output,
    pub copies: Copies,
    pub audit: Audit,
    /// Bounding boxes, by element and instance.
    pub boxes: HashMap<(NodeId, u64), Rect>,
    /// Those that have been styled so far.
    pub elements: u64,
}

impl<'a, 'input> Writer<'a, 'input> {
    pub fn new(job: &'a Job<'a, 'input>, screen: &'a Screen) -> Outcome<Self> {
        let cascade = Cascade::new(job.markup, screen, &job.options.svg.user_css())?;
        let rules = cascade
            .sheets
            .font_faces
            .iter()
            .filter_map(|(location, descriptors)| FaceRule::new(*location, descriptors));
        let fonts = Chooser::new(&job.options.svg.fonts, job.faces, job.fetch, rules.collect());
        let (out, copies, audit, boxes) = Default::default();
        Ok(Self { job, screen, cascade, fonts, out, copies, audit, boxes, elements: 0 })
    }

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
        let style = Rc::new(compute_style(
            &mut self.cascade,
            node,
            hints,
            &outer.style,
            outer.viewport,
            &mut findings,
        )?);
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
            .for_each(|found| self.warn(node, &frame, found.location, found.kind, found.message));
        Ok(frame)
    }

    /// Of several elements with one id, a browser finds the first.
    pub fn own_id(&self, node: Node<'a, 'input>, frame: &Frame) -> Option<&'a str> {
        node.attribute("id")
            .filter(|id| frame.purpose == Purpose::Original && self.job.markup.ids.get(id) == Some(&node))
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
        location: Location,
        kind: WarningKind,
        message: String,
    ) {
        if frame.purpose != Purpose::Measure {
            self.audit.add(node, frame.is_drawn, Finding { location, kind, message });
        }
    }
}
