//! Content that many elements refer to. It is built once for each way that it can come out, and every
//! further use only pays for it.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::frame::Purpose;
use super::images::Embedded;
use super::shapes::OutlineKey;
use super::{Builder, Frame};
use crate::format::svg::Loaded;
use crate::format::svg::budget::Cost;
use crate::format::svg::css::{Link, Paint, Style};
use crate::format::svg::markup::{Attr, Element, ElementId, Tag};
use crate::format::svg::stack::deeper;
use crate::format::svg::tree::{Clip, Ink, Nodes, Outline, Transform};
use crate::format::svg::warnings::Finding;
use crate::{Limit, Limits};

type ViewportBits = [u64; 3];

#[derive(Default)]
pub struct Shared {
    /// The styles that elements have where they stand.
    pub homes: FxHashMap<ElementId, Rc<Style>>,
    pub outlines: FxHashMap<OutlineKey, Option<Rc<Outline>>>,
    /// Path data and URLs from CSS, which are kept so that their addresses stay their own.
    kept: FxHashMap<usize, Rc<str>>,
    pub images: FxHashMap<ElementId, Option<Embedded>>,
    /// By the address of the URL.
    pub css_images: FxHashMap<usize, Option<Embedded>>,
    /// By element and viewport, with what each further use costs.
    pub servers: FxHashMap<(ElementId, ViewportBits), (Option<Ink>, Cost)>,
    /// By reference and viewport.
    pub clips: FxHashMap<(Option<Link>, ViewportBits), (Vec<Clip>, Toll)>,
    contents: FxHashMap<ContentKey, Content>,
    /// The markers, clips, masks, patterns and filters that are being built. A reference to one is a cycle.
    open_resources: FxHashSet<ElementId>,
    /// The other elements that are being built for a `<use>`, since the last of those was opened.
    pub open_copies: FxHashSet<ElementId>,
    /// The greatest depth since the content at hand was begun.
    deepest: u32,
}

/// What is built of an element.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    Whole,
    Children,
}

/// All that some content depends on.
#[derive(PartialEq, Eq, Hash)]
struct ContentKey {
    source: (ElementId, Part),
    style: u128,
    viewport: ViewportBits,
    context: [Paint; 2],
    purpose: Purpose,
    is_in_clip: bool,
    magnification: [u32; 4],
}

#[derive(Clone)]
pub struct Content {
    pub nodes: Nodes,
    pub toll: Toll,
}

/// What each use of something shared is charged.
#[derive(Clone, Copy)]
pub struct Toll {
    pub cost: Cost,
    /// The levels of elements and references in it.
    height: u32,
}

/// How things stood when something shared was begun.
pub struct Meter {
    spent: Cost,
    depth: u32,
    deepest: u32,
}

impl Shared {
    /// Gives the open copies, for [`close`](Self::close). A resource inherits nothing from them, so it may
    /// use them again without a cycle.
    pub fn open(&mut self, resource: Element<'_>) -> FxHashSet<ElementId> {
        self.open_resources.insert(resource.id());
        std::mem::take(&mut self.open_copies)
    }

    pub fn close(&mut self, resource: Element<'_>, open_copies: FxHashSet<ElementId>) {
        self.open_resources.remove(&resource.id());
        self.open_copies = open_copies;
    }

    /// Gives the address.
    pub fn keep(&mut self, data: &Rc<str>) -> usize {
        let address = data.as_ptr().addr();
        self.kept.insert(address, Rc::clone(data));
        address
    }

    /// Checks the depth at which an element is met.
    pub fn reach(&mut self, depth: u32, element: Element<'_>) -> Loaded {
        self.deepest = self.deepest.max(depth);
        Ok(Limit::SvgDepth.check(depth.into(), Limits::SVG_DEPTH.into(), || {
            let line = element.markup().line(element.location()).unwrap_or(1);
            format!("{element} on line {line}, at level {depth},")
        })?)
    }
}

impl<'a> Builder<'a> {
    /// Builds a part of an element, or finds it built, and pays for one use of it. `frame` is the one
    /// that the part inherits.
    pub(super) async fn content(
        &mut self,
        element: Element<'a>,
        part: Part,
        frame: &Frame,
    ) -> Loaded<Content> {
        let Frame { context, purpose, is_in_clip, magnification: Transform { sx, kx, ky, sy, .. }, .. } =
            *frame;
        let magnification = [sx, kx, ky, sy].map(f32::to_bits);
        let (style, viewport) = (frame.style.identity(), frame.viewport.bits());
        let key = ContentKey {
            source: (element.id(), part),
            style,
            viewport,
            context,
            purpose,
            is_in_clip,
            magnification,
        };
        if let Some(known) = self.shared.contents.get(&key).cloned() {
            self.pay(known.toll, element, frame)?;
            return Ok(known);
        }
        let meter = self.start_meter(frame);
        let is_resource = matches!(element.tag(), Tag::Marker | Tag::ClipPath | Tag::Mask | Tag::Pattern)
            && part == Part::Children;
        let outer_copies = is_resource.then(|| self.shared.open(element));
        let mut nodes = Vec::new();
        self.shared.open_copies.insert(element.id());
        match part {
            Part::Whole => deeper(|| self.element(element, frame, &mut nodes)).await?,
            Part::Children => deeper(|| self.children(element, frame, &mut nodes)).await?,
        }
        self.shared.open_copies.remove(&element.id());
        outer_copies.into_iter().for_each(|copies| self.shared.close(element, copies));
        let content = Content { nodes: nodes.into(), toll: self.stop_meter(meter) };
        Ok(self.shared.contents.entry(key).or_insert(content).clone())
    }

    pub(super) fn start_meter(&mut self, frame: &Frame) -> Meter {
        let deepest = std::mem::replace(&mut self.shared.deepest, frame.depth);
        Meter { spent: self.budget().spent(), depth: frame.depth, deepest }
    }

    pub(super) fn stop_meter(&mut self, meter: Meter) -> Toll {
        let height = self.shared.deepest - meter.depth;
        self.shared.deepest = self.shared.deepest.max(meter.deepest);
        Toll { cost: self.budget().spent().since(meter.spent), height }
    }

    pub(super) fn pay(&mut self, toll: Toll, element: Element<'a>, frame: &Frame) -> Loaded {
        self.shared.reach(frame.depth + toll.height, element)?;
        Ok(self.budget().spend(toll.cost)?)
    }

    /// The element that a property names, if it is of the right kind and not one that `user` is part of.
    pub(super) fn linked(&mut self, user: Element<'a>, link: Option<Link>, tag: Tag) -> Option<Element<'a>> {
        let Some(Link::Found(id)) = link else { return None };
        Some(self.markup.element(id)).filter(|target| target.tag() == tag && !self.is_cycle(user, *target))
    }

    /// It warns if so.
    pub(super) fn is_cycle(&mut self, user: Element<'a>, target: Element<'a>) -> bool {
        let is_open = self.shared.open_resources.contains(&target.id());
        if is_open {
            self.warn_of_cycle(user, target);
        }
        is_open
    }

    pub(super) fn warn_of_cycle(&mut self, user: Element<'a>, target: Element<'a>) {
        let id = target.attribute(Attr::Id).unwrap_or_default();
        self.warn(
            user,
            Finding::invalid(user.location(), format!("\"#{id}\" refers to itself, and that is ignored")),
        );
    }

    /// A gradient, a pattern or a filter, followed by those that it takes attributes and content from.
    pub(super) fn templates(&mut self, first: Element<'a>, user: &Frame) -> Loaded<Templates<'a>> {
        let kinds: &[Tag] = if first.tag().is_gradient() {
            &[Tag::LinearGradient, Tag::RadialGradient]
        } else {
            &[first.tag()]
        };
        let (mut chain, mut next) = (Vec::<(Element<'a>, Frame)>::new(), Some(first));
        while let Some(element) = next.filter(|next| chain.iter().all(|(known, _)| known != next)) {
            let frame = self.enter_resource(element, chain.last().map_or(user, |(_, frame)| frame))?;
            chain.push((element, frame));
            next = self.follow_href(element, kinds);
        }
        if let Some((again, (last, _))) = next.zip(chain.last()) {
            self.warn_of_cycle(*last, again);
        }
        Ok(Templates(chain))
    }
}

/// It is never empty.
pub struct Templates<'a>(pub Vec<(Element<'a>, Frame)>);

impl<'a> Templates<'a> {
    /// The first that has a child which passes a test.
    pub fn with_children(&self, test: impl Fn(Tag) -> bool) -> Option<&(Element<'a>, Frame)> {
        self.0.iter().find(|(element, _)| element.children().any(|child| test(child.tag())))
    }

    /// The first value that one of them has.
    pub fn find<T>(&self, mut value: impl FnMut(Element<'a>, &Frame) -> Option<T>) -> Option<T> {
        self.0.iter().find_map(|(element, frame)| value(*element, frame))
    }
}
