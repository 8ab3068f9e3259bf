//! Where the parts of a picture lie on the page, for the queries and for drawing one alone.
//!
//! Most have the [boxes](super::boxes) of their nodes. Two things have no box of their own: a filter with no
//! region, and a stroke that does not scale. Those, and the groups that hold them, are measured here.

use std::slice;

use kurbo::{Affine, Rect};

use super::{BoxKind, Group, Node, Reach, Shape, Transform, Tree, affine, single};
use crate::format::svg::stack::deeper;

/// A blur is taken to end at so many standard deviations.
const BLUR_REACH: f64 = 3.0;

/// The transform from some nodes to the page, as the scene has it and as boxes do.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub exact: Affine,
    pub single: Transform,
}

impl Place {
    pub fn inside(self, transform: Transform) -> Self {
        Self { exact: self.exact * affine(transform), single: self.single.pre_concat(transform) }
    }
}

/// What a node draws, in the units of the group around it.
#[derive(Clone, Copy, Default)]
struct Extent {
    bounds: Option<Rect>,
    /// Whether the node's own box would be wrong.
    is_corrected: bool,
}

/// Measures nodes, and lists the boxes of those that have ids.
pub struct Ruler<'t> {
    tree: &'t Tree,
    named: Vec<(&'t str, Option<Rect>)>,
}

impl<'t> Ruler<'t> {
    pub fn new(tree: &'t Tree) -> Self {
        Self { tree, named: Vec::new() }
    }

    /// The ids with their boxes, in the order of the file.
    pub fn into_named(self) -> Vec<(String, Rect)> {
        self.named.into_iter().filter_map(|(id, frame)| Some((id.to_owned(), frame?))).collect()
    }

    /// The box of all that is drawn, in pixels.
    pub async fn drawing(&mut self, nodes: &'t [Node]) -> Option<Rect> {
        match self.nodes(nodes, Place::default()).await {
            Extent { bounds, is_corrected: true } => bounds,
            _ => Some(rect(self.tree.bounds(nodes, BoxKind::Layer)?.to_non_zero_rect()?.to_rect())),
        }
    }

    /// The box of a node in pixels: a group's with its strokes and filters, and a shape's without.
    pub async fn frame(&mut self, node: &'t Node, outer: Place) -> Option<Rect> {
        let extent = self.node(node, outer).await;
        self.frame_of(node, extent, outer).await
    }

    /// As [`frame`](Self::frame), but with a shape's stroke.
    pub async fn stroked_frame(&mut self, node: &'t Node, outer: Place) -> Option<Rect> {
        match self.node(node, outer).await {
            Extent { bounds, is_corrected: true } => bounds.map(|it| outer.exact.transform_rect_bbox(it)),
            _ => self.tree.page_box(slice::from_ref(node), outer.single, BoxKind::Stroke).await.map(rect),
        }
    }

    async fn nodes(&mut self, nodes: &'t [Node], outer: Place) -> Extent {
        let mut all = Extent::default();
        for node in nodes {
            let Extent { bounds, is_corrected } = self.node(node, outer).await;
            all.bounds = all.bounds.into_iter().chain(bounds).reduce(|all, more| all.union(more));
            all.is_corrected |= is_corrected;
        }
        all
    }

    async fn node(&mut self, node: &'t Node, outer: Place) -> Extent {
        // A group is listed before its children, but measured after them.
        let (tree, listed) = (self.tree, self.named.len());
        self.named.extend(tree.id_of(node).map(|id| (id, None)));
        let extent = match node {
            Node::Group(group) => deeper(|| self.group(&tree[*group], outer)).await,
            Node::Shape(shape) if shape.stroke.as_ref().is_some_and(|stroke| stroke.is_non_scaling) => {
                Extent { bounds: non_scaling_bounds(shape, single(outer.exact)), is_corrected: true }
            }
            _ => Extent {
                bounds: tree.bounds(slice::from_ref(node), BoxKind::Stroke).map(rect),
                is_corrected: false,
            },
        };
        if tree.id_of(node).is_some() {
            self.named[listed].1 = self.frame_of(node, extent, outer).await;
        }
        extent
    }

    async fn group(&mut self, group: &'t Group, outer: Place) -> Extent {
        let mut inner = self.nodes(&group.children, outer.inside(group.transform)).await;
        for reach in group.layer.iter().flat_map(|layer| &layer.filter).flat_map(|filter| &filter.reaches) {
            match *reach {
                Reach::Region(region) => inner.bounds = Some(rect(region.to_rect())),
                Reach::Content { offset, sigma } => {
                    let spread =
                        |it: Rect| it.union(it.inflate(BLUR_REACH * sigma, BLUR_REACH * sigma) + offset);
                    inner = Extent { bounds: inner.bounds.map(spread), is_corrected: true };
                }
            }
        }
        Extent { bounds: inner.bounds.map(|it| affine(group.transform).transform_rect_bbox(it)), ..inner }
    }

    async fn frame_of(&self, node: &Node, extent: Extent, outer: Place) -> Option<Rect> {
        if let Node::Group(id) = *node {
            if extent.is_corrected {
                return extent.bounds.map(|bounds| outer.exact.transform_rect_bbox(bounds));
            }
            let to_page = outer.single.pre_concat(self.tree[id].transform);
            if let Some(frame) = self.tree.layer_box(id).and_then(|own| own.transform(to_page)) {
                return Some(rect(frame.to_rect()));
            }
        }
        let frame = self.tree.page_box(slice::from_ref(node), outer.single, BoxKind::Object).await?;
        Some(rect(frame.to_non_zero_rect().map_or(frame, |frame| frame.to_rect())))
    }
}

/// The path is stroked in pixels, and the outline is taken back to the path's own units.
fn non_scaling_bounds(shape: &Shape, to_pixels: Transform) -> Option<Rect> {
    let outline = shape.stroked(&shape.outline.path.clone().transform(to_pixels)?)?;
    outline.transform(to_pixels.invert()?)?.compute_tight_bounds().map(rect)
}

/// Takes the size as `f32` rounds it, so that a side which is whole there is whole here.
fn rect(frame: super::Rect) -> Rect {
    let [x, y, width, height] = [frame.x(), frame.y(), frame.width(), frame.height()].map(f64::from);
    Rect::from_origin_size((x, y), (width, height))
}
