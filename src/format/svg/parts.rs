//! Finding an SVG's elements by their ids, to measure them or to draw one alone.

use kurbo::{Affine, Rect, Size};
use usvg::{Group, Node, Tree};

use super::import::{Subject, affine};
use super::measure::Ruler;
use super::parser_log;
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

    /// CSS that makes `usvg` put the exported element in a group of its own. Without one, the group of a shape's
    /// parent could be taken for it.
    pub(super) fn style_sheet(&self) -> String {
        let Some((id, _)) = &self.export else { return String::new() };
        let mut rule = String::from("[id=");
        // Writing to a string cannot fail.
        _ = cssparser::serialize_string(id, &mut rule);
        rule + "] { isolation: isolate !important }"
    }

    /// What to draw of a tree, and its boxes if they were asked for.
    pub(super) fn apply<'a>(
        &self,
        tree: &'a Tree,
        background: Color,
    ) -> Result<(Subject<'a>, Option<Boxes>), LoadError> {
        // `usvg` computes a box when it is first asked for it, and panics if that overflows.
        let (outcome, _) = parser_log::catching(|| {
            let page = Subject { background, ..Subject::whole(tree) };
            let boxes = self.measure.then(|| boxes(tree, &page));
            match &self.export {
                Some((id, area)) => Ok((element(tree, id, *area, page.size)?, boxes)),
                None => Ok((page, boxes)),
            }
        });
        outcome
            .map_err(|panic| LoadError::Svg(format!("the SVG library usvg failed to measure it: {panic}")))?
    }
}

fn element<'a>(tree: &'a Tree, id: &str, area: ExportArea, page: Size) -> Result<Subject<'a>, LoadError> {
    let mut found = None;
    visit(tree.root(), Affine::IDENTITY, &mut |node, outer| {
        let named = inner_shape(node).unwrap_or(node);
        if found.is_none() && named.id() == id {
            found = Some((node, named, outer));
        }
    });
    let (node, named, outer) = found
        .filter(|_| !id.is_empty())
        .ok_or_else(|| LoadError::Element(format!("no element that is drawn has the id {id:?}")))?;
    let named_outer = match node {
        Node::Group(wrapper) if inner_shape(node).is_some() => outer * affine(wrapper.transform()),
        _ => outer,
    };
    let frame = match area {
        ExportArea::Page => page.to_rect(),
        // A level or upright line has an area only with its stroke.
        ExportArea::Element => [Ruler::frame, Ruler::stroked_frame]
            .into_iter()
            .filter_map(|measure| measure(&mut Ruler::default(), named, named_outer))
            .find(|frame| !frame.is_zero_area())
            .ok_or_else(|| LoadError::Element(format!("the element with the id {id:?} has no area")))?,
    };
    let transform = outer.then_translate(-frame.origin().to_vec2());
    Ok(Subject {
        nodes: std::slice::from_ref(node),
        transform,
        size: frame.size(),
        background: Color::TRANSPARENT,
    })
}

/// `usvg` moves a shape's own opacity, clip, mask and filters to a group around it, which has no id.
fn inner_shape(node: &Node) -> Option<&Node> {
    let Node::Group(group) = node else { return None };
    match group.children() {
        [shape] if group.id().is_empty() && !matches!(shape, Node::Group(_)) => Some(shape),
        _ => None,
    }
}

fn boxes(tree: &Tree, page: &Subject<'_>) -> Boxes {
    let mut ruler = Ruler::default();
    let (content, elements) = (ruler.root(tree.root()), ruler.into_named());
    let backdrop = (page.background.a > 0).then(|| page.size.to_rect());
    Boxes { drawing: content.into_iter().chain(backdrop).reduce(|all, more| all.union(more)), elements }
}

/// Shows `see` each node, with the transform of the groups around it.
fn visit<'a>(group: &'a Group, outer: Affine, see: &mut impl FnMut(&'a Node, Affine)) {
    let transform = outer * affine(group.transform());
    for node in group.children() {
        see(node, transform);
        if let Node::Group(inner) = node {
            visit(inner, transform, see);
        }
    }
}
