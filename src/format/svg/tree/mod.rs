//! What is drawn, once styles, units and references are resolved: groups, shapes, text and images.
//!
//! It lies between the markup and the scene because some things depend on boxes that are known only
//! afterwards, and so that parts can be measured or drawn alone. Copies share their nodes, so it is as
//! large as the file and not as the picture. Its numbers are `f32`, as a browser's are.

mod boxes;
mod filter;
mod geometry;
pub mod matrices;
mod paint;
mod ruler;

use std::cell::RefCell;
use std::ops::Index;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;
pub use tiny_skia_path::{NonZeroRect, PathBuilder, Rect, Size, Transform};

use crate::{BlendMode, FillRule, MaskKind, Pixmap};
pub use boxes::{BoxKind, union};
pub use filter::{Chain, Filter, Operation, Reach, Source, kernel};
pub use geometry::{Outline, ViewBox, affine, aligned, number, rect, rotation, single, trace, within};
pub use paint::{Gradient, Ink, Paint, Pattern, Stop, are_close};
pub use ruler::{Place, Ruler};

/// Owns the groups. Nodes name them by number, so that nothing is dropped by recursion.
#[derive(Default)]
pub struct Tree {
    groups: Vec<Group>,
    boxes: RefCell<FxHashMap<(GroupId, BoxKind), Option<Rect>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GroupId(u32);

#[derive(Clone)]
pub enum Node {
    Group(GroupId),
    Shape(Rc<Shape>),
    Text(Rc<Text>),
    Image(Rc<Image>),
}

pub type Nodes = Rc<[Node]>;
/// That of the element which a node stands for. Copies have none, and it is kept only if it was asked for.
pub type Id = Option<Rc<str>>;

pub struct Group {
    pub id: Id,
    pub role: Role,
    pub transform: Transform,
    pub layer: Option<Box<Layer>>,
    pub children: Nodes,
}

pub enum Role {
    Plain,
    /// It carries the transform and the layer of the one shape, text or image that it holds.
    Wrapper,
    /// A `<use>`, whose box and coordinates are those of the context's paints inside it.
    Use,
    /// The markers of an outline, which is the context of the paints inside it.
    Markers(Rc<Outline>),
    /// A text's shadow, which is no more part of its element's own box than markers are.
    Shadow,
    /// An image that is cut to this rectangle, which is then its box.
    Cropped(Rect),
}

/// What is done to a group's picture as a whole: first the filter, and then the rest.
pub struct Layer {
    pub opacity: f32,
    pub blend_mode: BlendMode,
    /// A clip, the clip of that clip, and so on. Likewise the masks.
    pub clips: Vec<Clip>,
    pub masks: Vec<Mask>,
    pub filter: Option<Box<Filter>>,
}

#[derive(Clone)]
pub struct Clip {
    pub transform: Transform,
    pub content: Nodes,
}

pub struct Mask {
    pub region: NonZeroRect,
    pub kind: MaskKind,
    /// Whether luminance is taken in linear light.
    pub is_linear: bool,
    pub transform: Transform,
    pub content: Nodes,
}

#[derive(Clone)]
pub struct Shape {
    pub id: Id,
    pub outline: Rc<Outline>,
    pub fill: Option<Fill>,
    pub stroke: Option<Stroke>,
    /// One that is not still has its box.
    pub is_visible: bool,
    pub is_stroked_first: bool,
    pub is_hard_edged: bool,
}

#[derive(Clone)]
pub struct Fill {
    pub ink: Ink,
    pub rule: FillRule,
}

#[derive(Clone)]
pub struct Stroke {
    pub ink: Ink,
    pub pen: crate::Stroke,
    /// Whether the pen is in the file's pixels, whatever transforms the shape.
    pub is_non_scaling: bool,
}

pub struct Text {
    pub id: Id,
    /// The box of its glyphs' cells, which its paints are fitted to.
    pub cells: Rect,
    pub content: GroupId,
}

/// It lies between the origin and its size.
#[derive(Clone)]
pub struct Image {
    pub size: Size,
    pub content: Picture,
    pub is_visible: bool,
    pub is_pixelated: bool,
}

#[derive(Clone)]
pub enum Picture {
    Raster(Arc<Pixmap>),
    Svg(GroupId),
}

impl Tree {
    pub fn add(&mut self, group: Group) -> GroupId {
        self.groups.push(group);
        GroupId(self.groups.len() as u32 - 1)
    }

    pub fn node(&mut self, group: Group) -> Node {
        Node::Group(self.add(group))
    }

    pub fn id_of<'t>(&'t self, node: &'t Node) -> Option<&'t str> {
        match node {
            Node::Group(group) => self[*group].id.as_deref(),
            Node::Shape(shape) => shape.id.as_deref(),
            Node::Text(text) => text.id.as_deref(),
            Node::Image(_) => None,
        }
    }
}

impl Index<GroupId> for Tree {
    type Output = Group;

    fn index(&self, id: GroupId) -> &Group {
        &self.groups[id.0 as usize]
    }
}

impl Group {
    pub fn of(children: impl Into<Nodes>) -> Self {
        let children = children.into();
        Self { id: None, role: Role::Plain, transform: Transform::identity(), layer: None, children }
    }

    pub fn transformed(self, transform: Transform) -> Self {
        Self { transform, ..self }
    }

    pub fn clipped(self, clip: Clip) -> Self {
        Self { layer: Some(Box::new(Layer { clips: vec![clip], ..Layer::PLAIN })), ..self }
    }
}

impl Layer {
    /// It only keeps its content from blending with what lies under it.
    pub const PLAIN: Self = Self {
        opacity: 1.0,
        blend_mode: BlendMode::Normal,
        clips: Vec::new(),
        masks: Vec::new(),
        filter: None,
    };

    /// Whether it does no more than [`PLAIN`](Self::PLAIN).
    pub fn is_plain(&self) -> bool {
        self.opacity == 1.0 && self.blend_mode == BlendMode::Normal && !self.has_geometry()
    }

    /// Whether it depends on the group's coordinates.
    pub fn has_geometry(&self) -> bool {
        !self.clips.is_empty() || !self.masks.is_empty() || self.filter.is_some()
    }
}

impl Clip {
    pub fn to(outline: Rc<Outline>) -> Self {
        let shape = Shape::filled(outline, Ink::BLACK);
        Self { transform: Transform::identity(), content: [Node::Shape(shape.into())].into() }
    }

    pub fn to_rect(rect: NonZeroRect) -> Self {
        Self::to(Outline::of_rect(rect.to_rect()))
    }
}

impl Shape {
    pub fn filled(outline: Rc<Outline>, ink: Ink) -> Self {
        let fill = Some(Fill { ink, rule: FillRule::NonZero });
        Self {
            id: None,
            outline,
            fill,
            stroke: None,
            is_visible: true,
            is_stroked_first: false,
            is_hard_edged: false,
        }
    }
}
