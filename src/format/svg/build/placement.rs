//! An element's own transform, about its origin.

use kurbo::{Point, Rect};

use super::{Builder, Frame};
use crate::format::svg::css::{self, TransformBox};
use crate::format::svg::markup::Element;
use crate::format::svg::tree::{BoxKind, Node, Transform, single};

impl<'a> Builder<'a> {
    /// `None` if the transform leaves nothing to see. `content` is what the element draws, under `inner`,
    /// in case `transform-box` asks for its box.
    pub(super) fn placement(
        &mut self,
        element: Element<'a>,
        frame: &Frame,
        content: &[Node],
        inner: Transform,
    ) -> Option<Transform> {
        if !frame.style.has_transform() {
            return Some(Transform::identity());
        }
        let kind = match frame.style.transform_box {
            TransformBox::View => return self.transform(element, frame, None),
            TransformBox::Fill => BoxKind::UnmarkedObject,
            TransformBox::Stroke => BoxKind::UnmarkedStroke,
        };
        let own = self.tree.bounds(content, kind).map(|own| own.transform(inner).unwrap_or(own));
        let sides = own.map_or([0.0; 4], |it| [it.left(), it.top(), it.right(), it.bottom()].map(f64::from));
        self.transform(element, frame, Some(Rect::new(sides[0], sides[1], sides[2], sides[3])))
    }

    /// Percentages are of `own_box`, or else of the viewport.
    pub fn transform(
        &mut self,
        element: Element<'a>,
        frame: &Frame,
        own_box: Option<Rect>,
    ) -> Option<Transform> {
        let (style, area) = (&frame.style, own_box.unwrap_or(frame.viewport.exact.to_rect()));
        let context = self.cascade.context(style, frame.viewport);
        let matrix = single(style.matrix(frame.listed_transform, &context, area.size()));
        let offset = match &style.transform_origin {
            Some(values) => css::origin(values, &context, area.size()).ok(),
            None if element.is_root() => Some(area.center()),
            None => own_box.map(|_| Point::ZERO),
        };
        if !matrix.is_finite() {
            self.warn_of_overflow(element, element.transform_attribute());
        }
        matrix.is_valid().then(|| match offset.filter(|_| style.has_transform()) {
            Some(offset) => {
                let (x, y) = ((area.x0 + offset.x) as f32, (area.y0 + offset.y) as f32);
                Transform::from_translate(x, y).pre_concat(matrix).pre_translate(-x, -y)
            }
            None => matrix,
        })
    }
}
