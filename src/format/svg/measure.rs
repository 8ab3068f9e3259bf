//! Where the parts of a tree lie.
//!
//! `usvg` measures most of them. It is misled by two things that we pass through it, a filter with no region
//! and a stroke that does not scale, so those and the groups that hold them are measured here.

use kurbo::{Affine, Rect, Vec2};
use usvg::filter::Filter;
use usvg::filtra_types::Primitive;
use usvg::{Group, Node, Path, Transform};

use super::import::affine;
use super::tags::{BOUNDLESS, NON_SCALING_TAG, is_non_scaling};

/// A blur is taken to end at so many standard deviations.
const BLUR_REACH: f64 = 3.0;

/// What a node draws, in the units of the group around it.
#[derive(Clone, Copy, Default)]
struct Extent {
    bounds: Option<Rect>,
    /// Whether `usvg`'s own box is wrong.
    is_corrected: bool,
}

/// Measures nodes, and lists the boxes of those that have ids.
#[derive(Default)]
pub(super) struct Ruler {
    named: Vec<(String, Option<Rect>)>,
}

impl Ruler {
    /// The ids with their boxes, in the order of the file.
    pub fn into_named(self) -> Vec<(String, Rect)> {
        self.named.into_iter().filter_map(|(id, frame)| Some((id, frame?))).collect()
    }

    /// The box of a tree's root, in pixels.
    pub fn root(&mut self, root: &Group) -> Option<Rect> {
        let extent = self.group(root, Affine::IDENTITY);
        if extent.is_corrected {
            extent.bounds
        } else {
            root.abs_layer_bounding_box().map(|it| rect(it.to_rect()))
        }
    }

    /// The box of a node in pixels: a group's with its strokes and filters, and a shape's without.
    /// `outer` is the transform of the groups around it.
    pub fn frame(&mut self, node: &Node, outer: Affine) -> Option<Rect> {
        frame(node, self.node(node, outer), outer)
    }

    /// As [`frame`](Self::frame), but with a shape's stroke.
    pub fn stroked_frame(&mut self, node: &Node, outer: Affine) -> Option<Rect> {
        match self.node(node, outer) {
            Extent { bounds, is_corrected: true } => bounds.map(|it| outer.transform_rect_bbox(it)),
            _ => node.abs_stroke_bounding_box().map(rect),
        }
    }

    fn node(&mut self, node: &Node, outer: Affine) -> Extent {
        // A group is listed before its children, but measured after them.
        let place = (!node.id().is_empty()).then_some(self.named.len());
        self.named.extend(place.map(|_| (node.id().to_owned(), None)));
        let extent = match node {
            Node::Group(group) => self.group(group, outer),
            Node::Path(path) if path.stroke().is_some_and(is_non_scaling) => {
                Extent { bounds: non_scaling_bounds(path, outer), is_corrected: true }
            }
            _ => Extent { bounds: node.stroke_bounding_box().map(rect), is_corrected: false },
        };
        if let Some(place) = place {
            self.named[place].1 = frame(node, extent, outer);
        }
        extent
    }

    fn group(&mut self, group: &Group, outer: Affine) -> Extent {
        let (mut inner, to_pixels) = (Extent::default(), outer * affine(group.transform()));
        for child in group.children() {
            let Extent { bounds, is_corrected } = self.node(child, to_pixels);
            inner.bounds = inner.bounds.into_iter().chain(bounds).reduce(|all, more| all.union(more));
            inner.is_corrected |= is_corrected;
        }
        for filter in group.filters() {
            if f64::from(filter.rect().width()) >= BOUNDLESS {
                inner = Extent { bounds: inner.bounds.map(|it| spread_by(filter, it)), is_corrected: true };
            } else {
                inner.bounds = Some(rect(filter.rect().to_rect()));
            }
        }
        Extent { bounds: inner.bounds.map(|it| affine(group.transform()).transform_rect_bbox(it)), ..inner }
    }
}

fn frame(node: &Node, extent: Extent, outer: Affine) -> Option<Rect> {
    if extent.is_corrected && matches!(node, Node::Group(_)) {
        return extent.bounds.map(|bounds| outer.transform_rect_bbox(bounds));
    }
    node.abs_layer_bounding_box().map(|frame| frame.to_rect()).or_else(|| node.abs_bounding_box()).map(rect)
}

/// What one of CSS's filter functions draws of content within `bounds`.
fn spread_by(function: &Filter, bounds: Rect) -> Rect {
    let blurred = |x: f32, y: f32| bounds.inflate(BLUR_REACH * f64::from(x), BLUR_REACH * f64::from(y));
    match function.nodes().first().map(|node| &node.primitive) {
        Some(Primitive::GaussianBlur(blur)) => blurred(blur.std_dev_x, blur.std_dev_y),
        Some(Primitive::DropShadow(shadow)) => bounds.union(
            blurred(shadow.std_dev_x, shadow.std_dev_y) + Vec2::new(shadow.dx.into(), shadow.dy.into()),
        ),
        _ => bounds,
    }
}

/// The path is stroked in pixels, and the outline is taken back to the path's own units.
fn non_scaling_bounds(path: &Path, to_pixels: Affine) -> Option<Rect> {
    let [a, b, c, d, e, f] = to_pixels.as_coeffs().map(|number| number as f32);
    let to_pixels = Transform::from_row(a, b, c, d, e, f);
    let mut pen = path.stroke()?.to_tiny_skia();
    (pen.dash, pen.miter_limit) = (None, pen.miter_limit / NON_SCALING_TAG as f32);
    let outline = path.data().clone().transform(to_pixels)?.stroke(&pen, 1.0)?;
    outline.transform(to_pixels.invert()?)?.compute_tight_bounds().map(rect)
}

/// Takes the size as `usvg` rounds it, so that a side which is whole there is whole here.
fn rect(frame: usvg::Rect) -> Rect {
    let [x, y, width, height] = [frame.x(), frame.y(), frame.width(), frame.height()].map(f64::from);
    Rect::from_origin_size((x, y), (width, height))
}
