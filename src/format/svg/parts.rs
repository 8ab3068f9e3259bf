//! Finding an SVG's elements by their ids, to measure them or to draw one alone.

use kurbo::{Rect, Size};

use super::Loaded;
use super::build::Drawing;
use super::lower::Subject;
use super::stack;
use super::tree::{Node, Place, Role, Ruler, Tree};
use crate::Color;
use crate::format::{Document, LoadError, LoadOptions};

/// The canvas for an element that is drawn alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExportArea {
    /// The element's own box.
    Element,
    /// The whole page, with the element in its place.
    Page,
}

/// Where the parts of an SVG lie, in pixels at its own size. The box of a group includes its strokes and
/// the regions of its filters. That of a single shape is the box of its outline, without the stroke.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Boxes {
    /// The box around all that is drawn, if anything is. It may reach beyond the page.
    pub drawing: Option<Rect>,
    /// The id and the box of each drawn element that has an id, in the order of the file.
    pub elements: Vec<(String, Rect)>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Request {
    export: Option<(String, ExportArea)>,
    measure: bool,
}

impl LoadOptions {
    /// Draws only the SVG element with this id. The groups around it place it, but their opacity, clips,
    /// masks and filters do not act on it.
    #[must_use]
    pub fn export_id(mut self, id: impl Into<String>, area: ExportArea) -> Self {
        self.svg.parts.export = Some((id.into(), area));
        self
    }

    /// Sets whether an SVG's [`boxes`](Document::boxes) are measured, which takes time.
    #[must_use]
    pub fn measure(mut self, measure: bool) -> Self {
        self.svg.parts.measure = measure;
        self
    }
}

impl Document {
    /// Where its parts lie, if it is an SVG that was read with [`LoadOptions::measure`].
    pub fn boxes(&self) -> Option<&Boxes> {
        self.boxes.as_ref()
    }
}

impl Request {
    /// For a scene file.
    #[cfg(feature = "scene-file")]
    pub fn refuse_export(&self) -> Result<(), LoadError> {
        let refusal = || LoadError::Element("a scene file has no ids, so no element can be exported".into());
        self.export.as_ref().map_or(Ok(()), |_| Err(refusal()))
    }

    pub(super) fn needs_ids(&self) -> bool {
        self.measure || self.export.is_some()
    }

    pub(super) fn exports(&self, id: &str) -> bool {
        self.export.as_ref().is_some_and(|(wanted, _)| wanted == id)
    }

    /// What to draw of a file, and its boxes if they were asked for.
    pub(super) fn apply<'t>(
        &self,
        tree: &'t Tree,
        drawing: &'t Drawing,
    ) -> Loaded<(Subject<'t>, Option<Boxes>)> {
        let size = Size::new(drawing.size.width().into(), drawing.size.height().into());
        let page =
            Subject { nodes: &drawing.nodes, place: Place::default(), size, background: drawing.background };
        let boxes = self.measure.then(|| boxes(tree, &page));
        match &self.export {
            Some((id, area)) => Ok((element(tree, &page, id, *area)?, boxes)),
            None => Ok((page, boxes)),
        }
    }
}

/// A node, and the place of the groups around it.
type Placed<'t> = (&'t Node, Place);

fn element<'t>(tree: &'t Tree, page: &Subject<'t>, id: &str, area: ExportArea) -> Loaded<Subject<'t>> {
    let ((drawn, mut place), (named, named_place)) = find(tree, page.nodes, id)
        .ok_or_else(|| LoadError::Element(format!("no element that is drawn has the id {id:?}")))?;
    let has_area = |frame: &Rect| !frame.is_zero_area();
    let frame = match area {
        ExportArea::Page => page.size.to_rect(),
        // A level or upright line has an area only with its stroke.
        ExportArea::Element => (stack::run(Ruler::new(tree).frame(named, named_place)).filter(has_area))
            .or_else(|| stack::run(Ruler::new(tree).stroked_frame(named, named_place)).filter(has_area))
            .ok_or_else(|| LoadError::Element(format!("the element with the id {id:?} has no area")))?,
    };
    place.exact = place.exact.then_translate(-frame.origin().to_vec2());
    Ok(Subject {
        nodes: std::slice::from_ref(drawn),
        place,
        size: frame.size(),
        background: Color::TRANSPARENT,
    })
}

/// What to draw for an id, and the node that has it. They differ if that node is in a wrapper.
fn find<'t>(tree: &'t Tree, nodes: &'t [Node], id: &str) -> Option<(Placed<'t>, Placed<'t>)> {
    let mut pending: Vec<Placed<'t>> = nodes.iter().rev().map(|node| (node, Place::default())).collect();
    while let Some(placed @ (node, place)) = pending.pop() {
        if tree.id_of(node) == Some(id) {
            return Some((placed, placed));
        }
        let Node::Group(group) = *node else { continue };
        let mut inner =
            tree[group].children.iter().rev().map(|child| (child, place.inside(tree[group].transform)));
        if !matches!(tree[group].role, Role::Wrapper) {
            pending.extend(inner);
        } else if let Some(named) = inner.find(|(child, _)| tree.id_of(child) == Some(id)) {
            return Some((placed, named));
        }
    }
    None
}

fn boxes(tree: &Tree, page: &Subject<'_>) -> Boxes {
    let mut ruler = Ruler::new(tree);
    let (content, elements) = (stack::run(ruler.drawing(page.nodes)), ruler.into_named());
    let backdrop = (page.background.a > 0).then(|| page.size.to_rect());
    Boxes { drawing: content.into_iter().chain(backdrop).reduce(|all, more| all.union(more)), elements }
}
