//! The clips and masks that CSS lays in an element's box: basic shapes, and images.

use std::rc::Rc;

use kurbo::{Point, Rect, Vec2};

use super::path_data::Pen;
use super::tiles::{filled, non_zero};
use super::{Builder, Frame};
use crate::format::svg::Loaded;
use crate::format::svg::css::{BasicShape, BoxName, MaskMode};
use crate::format::svg::markup::{Attr, Element};
use crate::format::svg::tree::{
    BoxKind, Clip, Fill, Group, Ink, Layer, Mask, Node, Outline, Paint, PathBuilder, Shape, Transform, union,
};
use crate::{Color, FillRule, MaskKind};

impl<'a> Builder<'a> {
    /// `None` if the shape is empty.
    pub(super) fn shape_clip(
        &mut self,
        element: Element<'a>,
        shape: &BasicShape,
        area: Rect,
    ) -> Loaded<Option<Clip>> {
        let size = area.size();
        let (rule, outline) = match shape {
            BasicShape::Inset([top, right, bottom, left], corners) => {
                let (right, bottom) = (right.mirrored().of(size.width), bottom.mirrored().of(size.height));
                let inner = Rect::new(left.of(size.width), top.of(size.height), right, bottom);
                (FillRule::NonZero, self.rounded(inner, corners.radii(size, inner.size()))?)
            }
            BasicShape::Ellipse(radii, centre) => {
                let centre = centre.within(size);
                let radii = radii.about(centre, size);
                (
                    FillRule::NonZero,
                    self.rounded(Rect::from_points(centre - radii, centre + radii), [radii; 4])?,
                )
            }
            BasicShape::Polygon(rule, vertices) => {
                let mut path = PathBuilder::new();
                for Point { x, y } in vertices.iter().map(|vertex| vertex.within(size)) {
                    if path.is_empty() {
                        path.move_to(x as f32, y as f32)
                    } else {
                        path.line_to(x as f32, y as f32)
                    }
                }
                (*rule, path.finish().map(Outline::new))
            }
            BasicShape::Path(rule, data) => {
                self.budget().spend_bytes(data.len())?;
                (*rule, self.outline_of_data(element, Attr::Style, data)?)
            }
        };
        let Some(outline) = outline else { return Ok(None) };
        self.spend_segments(outline.path.len())?;
        let shape =
            Shape { fill: Some(Fill { ink: Ink::BLACK, rule }), ..Shape::filled(outline, Ink::BLACK) };
        let transform = Transform::from_translate(area.x0 as f32, area.y0 as f32);
        Ok(Some(Clip { transform, content: [Node::Shape(shape.into())].into() }))
    }

    /// A rectangle with these radii at its corners, clockwise from the top left. `None` if it has no area.
    pub fn rounded(&self, area: Rect, radii: [Vec2; 4]) -> Loaded<Option<Rc<Outline>>> {
        if non_zero(area).is_none() {
            return Ok(None);
        }
        let (Rect { x0, y0, x1, y1 }, [a, b, c, d]) = (area, radii);
        let mut pen = Pen::new(&self.resources.options.limits);
        pen.path.move_to((x0 + a.x) as f32, y0 as f32);
        for turn in [
            [x1 - b.x, y0, x1, y0 + b.y, b.x, b.y],
            [x1, y1 - c.y, x1 - c.x, y1, c.x, c.y],
            [x0 + d.x, y1, x0, y1 - d.y, d.x, d.y],
            [x0, y0 + a.y, x0 + a.x, y0, a.x, a.y],
        ] {
            let [side_x, side_y, x, y, rx, ry] = turn.map(|length| length as f32);
            pen.path.line_to(side_x, side_y);
            pen.corner_to([rx, ry], x, y)?;
        }
        pen.path.close();
        Ok(pen.finish())
    }

    /// `None` if its images leave nothing of the content.
    pub(super) fn image_mask(
        &mut self,
        element: Element<'a>,
        frame: &Frame,
        content: &[Node],
    ) -> Loaded<Option<Mask>> {
        let names = [BoxName::Content, BoxName::Border, BoxName::View, BoxName::Unbounded];
        let [fill, stroke, view, all] = names.map(|name| self.reference_box(element, frame, content, name));
        let boxes = |name| match name {
            BoxName::Content | BoxName::Padding => fill,
            BoxName::Border | BoxName::Margin | BoxName::Stroke => stroke,
            BoxName::View => view,
            BoxName::Unbounded => all,
        };
        let Some(region) = non_zero(all.union(stroke).union(view)) else { return Ok(None) };
        let mask = |kind, content: Vec<Node>| Mask {
            region,
            kind,
            is_linear: false,
            transform: Transform::identity(),
            content: content.into(),
        };
        let mut nodes = Vec::new();
        for mut layer in frame.style.mask_layers() {
            // Chromium cuts an image to the stroke, but by default fits it to the fill.
            if layer.origin == BoxName::Border {
                layer.origin = BoxName::Content;
            }
            let Some(mut node) = self.tiles(element, &frame.style, &layer, &boxes)? else { continue };
            if frame.style.mask_mode == MaskMode::Luminance {
                let layer = Layer { masks: vec![mask(MaskKind::Luminance, vec![node])], ..Layer::PLAIN };
                let white = Group::of([filled(region, Paint::Color(Color::WHITE))]);
                node = self.tree.node(Group { layer: Some(layer.into()), ..white });
            }
            nodes.push(node);
        }
        Ok((!nodes.is_empty()).then(|| mask(MaskKind::Alpha, nodes)))
    }

    /// One of the boxes of an element that draws `content`. Those of the root are all the page.
    pub(super) fn reference_box(
        &self,
        element: Element<'a>,
        frame: &Frame,
        content: &[Node],
        name: BoxName,
    ) -> Rect {
        let kinds: &[BoxKind] = match name {
            _ if element.is_root() => return self.cascade.screen.size.to_rect(),
            BoxName::View => return frame.viewport.exact.to_rect(),
            BoxName::Content | BoxName::Padding => &[BoxKind::UnmarkedObject],
            BoxName::Border | BoxName::Margin | BoxName::Stroke => {
                &[BoxKind::UnmarkedObject, BoxKind::UnmarkedStroke]
            }
            BoxName::Unbounded => &[BoxKind::Object, BoxKind::Layer],
        };
        union(kinds.iter().filter_map(|kind| self.tree.bounds(content, *kind))).map_or(Rect::ZERO, |it| {
            Rect::new(it.left().into(), it.top().into(), it.right().into(), it.bottom().into())
        })
    }
}
