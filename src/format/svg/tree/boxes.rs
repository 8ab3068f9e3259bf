//! The boxes of nodes, in their own coordinates and in the page's.

use tiny_skia_path::{LineCap, LineJoin, Path};

use super::{Group, GroupId, Node, NonZeroRect, Reach, Rect, Role, Shape, Transform, Tree};
use crate::format::svg::stack::deeper;
use crate::{Cap, Join};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BoxKind {
    /// Of the outlines: what `objectBoundingBox` means.
    Object,
    /// With their strokes.
    Stroke,
    /// As the first two, but without markers: what `transform-box` means.
    UnmarkedObject,
    UnmarkedStroke,
    /// With strokes and the regions of filters, and cut to clips.
    Layer,
}

impl BoxKind {
    fn has_strokes(self) -> bool {
        !matches!(self, Self::Object | Self::UnmarkedObject)
    }
}

impl Tree {
    /// The box round some nodes, in the coordinates of the group that holds them.
    pub fn bounds(&self, nodes: &[Node], kind: BoxKind) -> Option<Rect> {
        union(nodes.iter().filter_map(|node| match node {
            Node::Group(id) if kind == BoxKind::Layer => {
                Some(self.layer_box(*id)?.transform(self[*id].transform)?.to_rect())
            }
            Node::Group(id) => {
                self.group_box(*id, kind).map(|own| own.transform(self[*id].transform).unwrap_or(own))
            }
            Node::Shape(shape) if kind.has_strokes() => {
                shape.stroke_box(&shape.outline.path).or(shape.outline.bounds())
            }
            Node::Shape(shape) => shape.outline.bounds(),
            Node::Text(text) if kind.has_strokes() => self.group_box(text.content, BoxKind::Stroke),
            Node::Text(text) => Some(text.cells),
            Node::Image(image) => image.size.to_rect(0.0, 0.0),
        }))
    }

    /// The box that fractions are of. A level or upright line has none.
    pub fn object_box(&self, nodes: &[Node]) -> Option<NonZeroRect> {
        self.bounds(nodes, BoxKind::Object)?.to_non_zero_rect()
    }

    /// In the coordinates of its children.
    pub fn group_box(&self, id: GroupId, kind: BoxKind) -> Option<Rect> {
        let is_known = |id: GroupId| self.boxes.borrow().contains_key(&(id, kind));
        // From the inside out, so that each finds those of its children ready.
        let mut pending = vec![(id, false)];
        while let Some((id, is_ready)) = pending.pop() {
            if is_ready {
                let found = self.measure(&self[id], kind);
                self.boxes.borrow_mut().insert((id, kind), found);
            } else if !is_known(id) {
                pending.push((id, true));
                let inner = self[id].children.iter();
                pending.extend(
                    inner.filter_map(
                        |node| if let Node::Group(id) = node { Some((*id, false)) } else { None },
                    ),
                );
            }
        }
        self.boxes.borrow()[&(id, kind)]
    }

    pub(super) fn layer_box(&self, id: GroupId) -> Option<NonZeroRect> {
        let found = self.group_box(id, BoxKind::Layer)?;
        NonZeroRect::from_ltrb(found.left(), found.top(), found.right(), found.bottom())
    }

    fn measure(&self, group: &Group, kind: BoxKind) -> Option<Rect> {
        match (&group.role, group.layer.as_deref(), kind) {
            (_, layer, BoxKind::Layer) => {
                let reaches =
                    layer.and_then(|layer| layer.filter.as_ref()).into_iter().flat_map(|it| &it.reaches);
                let regions = reaches
                    .filter_map(|it| if let Reach::Region(rect) = it { Some(rect.to_rect()) } else { None });
                union(regions).or_else(|| {
                    let mut content = self.bounds(&group.children, kind)?;
                    if let Some(clip) = layer.and_then(|layer| layer.clips.first()) {
                        content = content.intersect(
                            &self.bounds(&clip.content, BoxKind::Stroke)?.transform(clip.transform)?,
                        )?;
                    }
                    Some(content.to_non_zero_rect()?.to_rect())
                })
            }
            (Role::Markers(_) | Role::Shadow, _, BoxKind::UnmarkedObject | BoxKind::UnmarkedStroke) => None,
            (Role::Cropped(frame), ..) => Some(*frame),
            _ => self.bounds(&group.children, kind),
        }
    }

    /// The box round some nodes on the page. Each outline is transformed before it is measured.
    pub async fn page_box(&self, nodes: &[Node], to_page: Transform, kind: BoxKind) -> Option<Rect> {
        let mut all = None;
        for node in nodes {
            let own = match node {
                Node::Group(id) if !matches!(self[*id].role, Role::Cropped(_)) => {
                    let Group { children, transform, .. } = &self[*id];
                    deeper(|| self.page_box(children, to_page.pre_concat(*transform), kind)).await
                }
                Node::Shape(shape) if to_page.has_skew() => {
                    shape.outline.path.clone().transform(to_page).and_then(|path| {
                        kind.has_strokes()
                            .then(|| shape.stroke_box(&path))
                            .flatten()
                            .or_else(|| path.compute_tight_bounds())
                    })
                }
                _ => self.bounds(std::slice::from_ref(node), kind).and_then(|own| own.transform(to_page)),
            };
            all = union(all.into_iter().chain(own));
        }
        all
    }
}

impl Shape {
    /// The outline of its stroke along `path`, without dashes.
    pub(super) fn stroked(&self, path: &Path) -> Option<Path> {
        let pen = &self.stroke.as_ref()?.pen;
        let line_cap = match pen.start_cap {
            Cap::Butt => LineCap::Butt,
            Cap::Round => LineCap::Round,
            Cap::Square => LineCap::Square,
        };
        let line_join = match pen.join {
            Join::Miter => LineJoin::Miter,
            Join::MiterClip => LineJoin::MiterClip,
            Join::Round => LineJoin::Round,
            Join::Bevel => LineJoin::Bevel,
        };
        let (width, miter_limit) = (pen.width as f32, pen.miter_limit as f32);
        path.stroke(&tiny_skia_path::Stroke { width, miter_limit, line_cap, line_join, dash: None }, 1.0)
    }

    fn stroke_box(&self, path: &Path) -> Option<Rect> {
        self.stroked(path)?.compute_tight_bounds()
    }
}

pub fn union(boxes: impl Iterator<Item = Rect>) -> Option<Rect> {
    let sides = boxes.map(|it| [it.left(), it.top(), it.right(), it.bottom()]);
    let [left, top, right, bottom] =
        sides.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])?;
    Rect::from_ltrb(left, top, right, bottom)
}
