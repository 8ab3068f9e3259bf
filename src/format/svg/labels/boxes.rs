//! A label's boxes, as a `taffy` tree. An inline block has a tree of its own, which its line lays out.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use taffy::{
    AlignContent, AlignItems, AvailableSpace, BoxSizing, Dimension, Display, FlexDirection, FlexWrap,
    LengthPercentage, LengthPercentageAuto, NodeId, Overflow, Position, Rect, Size, TaffyTree, TextAlign,
};

use super::paragraph::Paragraph;
use crate::format::svg::css::{Computed, Style};
use crate::{Limit, Limits};

/// Once it is spent, layout does no more, and the file is refused.
#[derive(Default)]
pub struct Budget(Cell<usize>);

impl Budget {
    pub fn spend(&self, work: usize) {
        self.0.set(self.0.get().saturating_add(work));
    }

    pub fn is_spent(&self) -> bool {
        self.0.get() > Limits::SVG_LABEL_STEPS as usize
    }

    pub fn check(&self) -> crate::Result<()> {
        Limit::SvgLabelSteps.check(self.0.get() as u64, Limits::SVG_LABEL_STEPS.into(), || {
            "laying out a <foreignObject>".into()
        })
    }
}

pub enum Content {
    Box(Rc<Style>),
    Text(Box<Paragraph>),
}

pub struct Tree {
    pub taffy: TaffyTree<()>,
    pub contents: HashMap<NodeId, Content>,
    /// For each node, the most flex boxes that lie inside one another from it down.
    flex_depths: HashMap<NodeId, u32>,
}

/// `taffy` fails only for a node of another tree.
const OWN_NODE: &str = "the node is in this tree";

impl Tree {
    pub fn new() -> Self {
        let mut taffy = TaffyTree::new();
        taffy.disable_rounding();
        Self { taffy, contents: HashMap::new(), flex_depths: HashMap::new() }
    }

    fn add(&mut self, style: taffy::Style, children: &[NodeId], content: Option<Content>) -> NodeId {
        let inner = children.iter().map(|child| self.flex_depths[child]).max().unwrap_or(0);
        let depth = inner + u32::from(style.display == Display::Flex);
        let node = self.taffy.new_with_children(style, children).expect(OWN_NODE);
        self.flex_depths.insert(node, depth);
        self.contents.extend(content.map(|content| (node, content)));
        node
    }

    pub fn add_viewport(&mut self, size: kurbo::Size, children: &[NodeId]) -> NodeId {
        let size = Size { width: size.width, height: size.height }.map(|side| Dimension::length(side as f32));
        self.add(taffy::Style { display: Display::FlowRoot, size, ..Default::default() }, children, None)
    }

    pub fn add_box(&mut self, style: &Rc<Style>, children: &[NodeId]) -> NodeId {
        self.add(box_style(style), children, Some(Content::Box(Rc::clone(style))))
    }

    pub fn add_paragraph(&mut self, paragraph: Paragraph) -> NodeId {
        self.add(
            taffy::Style { display: Display::Block, ..Default::default() },
            &[],
            Some(Content::Text(paragraph.into())),
        )
    }

    /// A row in which a box is only as wide as its content, as tables and inline blocks are.
    pub fn add_shrinker(&mut self, inner: NodeId) -> NodeId {
        let row = self.add(taffy::Style { display: Display::Flex, ..Default::default() }, &[], None);
        self.extend_row(row, inner)
    }

    pub fn extend_row(&mut self, row: NodeId, inner: NodeId) -> NodeId {
        let style = self.taffy.style(inner).expect(OWN_NODE).clone();
        let flex_shrink = f32::from(style.size.width.is_auto());
        self.taffy
            .set_style(
                inner,
                taffy::Style { flex_grow: 0.0, flex_shrink, flex_basis: Dimension::auto(), ..style },
            )
            .expect(OWN_NODE);
        self.taffy.add_child(row, inner).expect(OWN_NODE);
        self.flex_depths.insert(row, self.flex_depths[&row].max(self.flex_depths[&inner] + 1));
        row
    }

    /// A node's border box, from its parent's corner, and its layout.
    pub fn place(&self, node: NodeId) -> (kurbo::Rect, &taffy::Layout) {
        let layout = self.taffy.layout(node).expect(OWN_NODE);
        let [x, y, width, height] =
            [layout.location.x, layout.location.y, layout.size.width, layout.size.height].map(f64::from);
        (kurbo::Rect::from_origin_size((x, y), (width, height)), layout)
    }

    pub fn children(&self, node: NodeId) -> Vec<NodeId> {
        self.taffy.children(node).expect(OWN_NODE)
    }

    /// Of the last line in a node, from its parent's top.
    fn last_baseline(&self, node: NodeId, budget: &Budget) -> Option<f64> {
        let (area, _) = self.place(node);
        let inner = match self.contents.get(&node) {
            Some(Content::Text(paragraph)) => paragraph
                .lines(AvailableSpace::Definite(area.width() as f32), budget)
                .last()
                .map(|line| line.baseline),
            Some(Content::Box(style)) if clips(style) => None,
            _ => self.children(node).into_iter().rev().find_map(|child| self.last_baseline(child, budget)),
        };
        inner.map(|baseline| area.y0 + baseline)
    }
}

/// The margin box of an inline block, in pixels.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub width: f64,
    pub height: f64,
    /// From the top.
    pub baseline: f64,
}

/// A whole label, or an inline block.
pub struct Root {
    pub tree: RefCell<Tree>,
    pub top: NodeId,
    /// That of an inline block.
    pub style: Option<Rc<Style>>,
    extents: RefCell<Vec<(AvailableSpace, Extent)>>,
}

impl Root {
    pub fn new(tree: Tree, top: NodeId, style: Option<Rc<Style>>) -> Self {
        Self { tree: RefCell::new(tree), top, style, extents: RefCell::default() }
    }

    pub fn extent(&self, room: AvailableSpace, budget: &Budget) -> Extent {
        if let Some((_, known)) = self.extents.borrow().iter().find(|(known, _)| *known == room) {
            return *known;
        }
        self.lay_out(room, budget);
        let tree = self.tree.borrow();
        let (row, _) = tree.place(self.top);
        let width = tree
            .children(self.top)
            .into_iter()
            .map(|inner| tree.place(inner))
            .map(|(area, layout)| area.x1 + f64::from(layout.margin.right));
        let extent = Extent {
            width: width.sum(),
            height: row.height(),
            baseline: tree.last_baseline(self.top, budget).unwrap_or(row.height()),
        };
        self.extents.borrow_mut().push((room, extent));
        extent
    }

    pub fn lay_out(&self, room: AvailableSpace, budget: &Budget) {
        let Tree { taffy, contents, flex_depths } = &mut *self.tree.borrow_mut();
        // Each flex box may measure its children several times, and `taffy` cannot be stopped, so that is paid for first.
        budget.spend(contents.len().saturating_add(3usize.saturating_pow(flex_depths[&self.top])));
        if budget.is_spent() {
            return;
        }
        let mut style = taffy.style(self.top).expect(OWN_NODE).clone();
        style.size.width = room.into_option().map_or(Dimension::auto(), Dimension::length);
        taffy.set_style(self.top, style).expect(OWN_NODE);
        let room = Size { width: room, height: AvailableSpace::MaxContent };
        let laid_out = taffy.compute_layout_with_measure(self.top, room, |input, node, _, style| {
            taffy::compute_leaf_layout(
                input,
                style,
                |_, _| 0.0,
                |known, room| match contents.get(&node) {
                    Some(Content::Text(paragraph)) => {
                        paragraph.size(known.width.map_or(room.width, AvailableSpace::Definite), budget)
                    }
                    _ => Size::ZERO,
                },
            )
        });
        laid_out.expect(OWN_NODE);
    }
}

pub fn clips(style: &Style) -> bool {
    !matches!(style.keyword("overflow"), "" | "visible")
}

/// A length that an element sets, in pixels.
pub fn pixels(style: &Style, name: &str) -> f64 {
    if let Some(Computed::Length(length)) = style.own(name) { length.pixels } else { 0.0 }
}

pub fn border_width(style: &Style, side: &str) -> f64 {
    let width = match style.own(&format!("border-{side}-width")) {
        Some(Computed::Length(width)) => width.pixels,
        Some(Computed::Keyword("thin")) => 1.0,
        Some(Computed::Keyword("thick")) => 5.0,
        _ => 3.0,
    };
    // A browser draws whole pixels, and at least one.
    if width > 0.0 && style.keyword(&format!("border-{side}-style")) == "solid" {
        width.floor().max(1.0)
    } else {
        0.0
    }
}

fn box_style(style: &Style) -> taffy::Style {
    let length = |name: &str| match style.own(name) {
        Some(Computed::Length(length)) => {
            Some(length.percentage().map_or(LengthPercentage::length(length.pixels as f32), |share| {
                LengthPercentage::percent(share as f32 / 100.0)
            }))
        }
        _ => None,
    };
    let or_zero = |name: &str| length(name).unwrap_or(LengthPercentage::length(0.0));
    let or_auto = |name: &str| length(name).map_or(LengthPercentageAuto::auto(), LengthPercentageAuto::from);
    let number = |name: &str, initial: f32| {
        if let Some(Computed::Number(number)) = style.own(name) { *number as f32 } else { initial }
    };
    let alignment = |name: &str| style.own(name).map(Computed::to_string).unwrap_or_default();
    let sides = Rect { left: "left", right: "right", top: "top", bottom: "bottom" };
    let axes = Size { width: "width", height: "height" };
    let overflow = if clips(style) { Overflow::Hidden } else { Overflow::Visible };
    let (display, position) = (style.keyword("display"), style.keyword("position"));
    taffy::Style {
        display: match display {
            "flex" | "inline-flex" => Display::Flex,
            "block" | "list-item" => Display::Block,
            _ => Display::FlowRoot,
        },
        box_sizing: if style.keyword("box-sizing") == "border-box" {
            BoxSizing::BorderBox
        } else {
            BoxSizing::ContentBox
        },
        overflow: taffy::Point { x: overflow, y: overflow },
        position: match position {
            "absolute" => Position::Absolute,
            "relative" => Position::Relative,
            _ => Position::Static,
        },
        inset: sides.map(or_auto),
        size: axes.map(|axis| or_auto(axis).into()),
        min_size: axes.map(|axis| or_auto(&format!("min-{axis}"))),
        max_size: axes.map(|axis| or_auto(&format!("max-{axis}"))),
        margin: sides
            .map(|side| format!("margin-{side}"))
            .map(|name| if style.keyword(&name) == "auto" { or_auto(&name) } else { or_zero(&name).into() }),
        padding: sides.map(|side| or_zero(&format!("padding-{side}"))),
        border: sides.map(|side| LengthPercentage::length(border_width(style, side) as f32)),
        align_items: item_alignment(&alignment("align-items")).unwrap_or(AlignItems::NORMAL),
        align_self: item_alignment(&alignment("align-self")),
        align_content: match (display, style.keyword("vertical-align")) {
            ("table-cell", "middle") => AlignContent::SAFE_CENTER,
            ("table-cell", "bottom") => AlignContent::SAFE_END,
            _ => AlignContent::NORMAL,
        },
        justify_content: content_alignment(&alignment("justify-content")),
        gap: Size { width: or_zero("column-gap"), height: or_zero("row-gap") },
        text_align: if style.keyword("text-align") == "-webkit-center" {
            TextAlign::LegacyCenter
        } else {
            TextAlign::Auto
        },
        flex_direction: match style.keyword("flex-direction") {
            "column" => FlexDirection::Column,
            "column-reverse" => FlexDirection::ColumnReverse,
            "row-reverse" => FlexDirection::RowReverse,
            _ => FlexDirection::Row,
        },
        flex_wrap: match style.keyword("flex-wrap") {
            "wrap" => FlexWrap::Wrap,
            "wrap-reverse" => FlexWrap::WrapReverse,
            _ => FlexWrap::NoWrap,
        },
        flex_basis: or_auto("flex-basis").into(),
        flex_grow: number("flex-grow", 0.0),
        flex_shrink: number("flex-shrink", 1.0),
        ..Default::default()
    }
}

fn item_alignment(words: &str) -> Option<AlignItems> {
    Some(match words.trim_start_matches("unsafe ") {
        "center" => AlignItems::CENTER,
        "safe center" => AlignItems::SAFE_CENTER,
        "start" | "flex-start" | "safe start" | "safe flex-start" => AlignItems::FLEX_START,
        "end" | "flex-end" => AlignItems::FLEX_END,
        "safe end" | "safe flex-end" => AlignItems::SAFE_FLEX_END,
        "stretch" => AlignItems::STRETCH,
        _ => return None,
    })
}

fn content_alignment(words: &str) -> AlignContent {
    match words.trim_start_matches("unsafe ") {
        "center" => AlignContent::CENTER,
        "safe center" => AlignContent::SAFE_CENTER,
        "start" | "left" => AlignContent::START,
        "end" | "right" => AlignContent::END,
        "flex-end" => AlignContent::FLEX_END,
        "safe end" | "safe flex-end" => AlignContent::SAFE_FLEX_END,
        "space-between" => AlignContent::SPACE_BETWEEN,
        "space-around" => AlignContent::SPACE_AROUND,
        "space-evenly" => AlignContent::SPACE_EVENLY,
        _ => AlignContent::NORMAL,
    }
}
