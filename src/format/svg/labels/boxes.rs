//! A label's boxes, as a `taffy` tree. An inline block has a tree of its own, which its line lays out.
//!
//! Boxes hold paragraphs and paragraphs hold inline blocks, so this module and `paragraph` need each other.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use taffy::{AvailableSpace, Dimension, Display, NodeId, Size, TaffyTree};

use super::box_style::{box_style, clips};
use super::paragraph::Paragraph;
use crate::format::svg::budget::Budget;
use crate::format::svg::css::Style;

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
        let mut taffy = TaffyTree::with_capacity(0);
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
    fn last_baseline(&self, top: NodeId, budget: &Budget) -> Option<f64> {
        // Each box on the way down has its offset in its parent, and the children that are still to be tried.
        let mut way = vec![(0.0, vec![top])];
        while let Some((_, untried)) = way.last_mut() {
            let Some(node) = untried.pop() else {
                way.pop();
                continue;
            };
            let (area, _) = self.place(node);
            match self.contents.get(&node) {
                Some(Content::Text(paragraph)) => {
                    if let Some(last) =
                        paragraph.lines(AvailableSpace::Definite(area.width() as f32), budget).pop()
                    {
                        return Some(
                            way.iter().rfold(area.y0 + last.baseline, |inner, (offset, _)| offset + inner),
                        );
                    }
                }
                Some(Content::Box(style)) if clips(style) => {}
                _ => way.push((area.y0, self.children(node))),
            }
        }
        None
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
        budget.take_label_steps(contents.len().saturating_add(3usize.saturating_pow(flex_depths[&self.top])));
        if !budget.has_label_steps() {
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
