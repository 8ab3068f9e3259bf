//! The rectangles, groups and clips that a label is drawn with.

use kurbo::Rect;
use svgtypes::AspectRatio;

use super::box_style::borders;
use super::paint::Painter;
use crate::Color;
use crate::format::svg::Loaded;
use crate::format::svg::css::Style;
use crate::format::svg::tree::{
    Clip, Group, Ink, Layer, Node, NonZeroRect, Shape, Size, Stroke, Transform, ViewBox,
};

pub fn faded(color: Color, opacity: f64) -> Color {
    Color { a: (f64::from(color.a) * opacity).round() as u8, ..color }
}

fn single(area: Rect) -> [f32; 4] {
    [area.x0, area.y0, area.width(), area.height()].map(|length| length as f32)
}

impl Painter<'_, '_> {
    /// Draws a box's background and borders, and gives what is inside the borders.
    pub fn decorate(&mut self, area: Rect, style: &Style, opacity: f64) -> Loaded<Rect> {
        // As in a browser, boxes lie on whole pixels.
        let (outer, borders) = (area.round(), borders(style));
        let inner = outer - borders;
        if !style.is_visible {
            return Ok(inner);
        }
        let radius = style.corners().even().map_or(0.0, |radius| radius.of(area.size().min_side()));
        let background = style.background.or_current(style.color);
        if background.a > 0 {
            self.rectangle(outer, radius, faded(background, opacity))?;
        }
        let colors = [
            style.border_left_color,
            style.border_top_color,
            style.border_right_color,
            style.border_bottom_color,
        ]
        .map(|color| faded(color.or_current(style.color), opacity));
        if borders.x0 > 0.0 && borders == borders.x0.into() && colors == [colors[0]; 4] {
            self.frame(outer, radius, borders.x0, colors[0])?;
            return Ok(inner);
        }
        let strips = [
            Rect::new(outer.x0, inner.y0, inner.x0, inner.y1),
            Rect { y1: inner.y0, ..outer },
            Rect::new(inner.x1, inner.y0, outer.x1, inner.y1),
            Rect { y0: inner.y1, ..outer },
        ];
        strips.into_iter().zip(colors).try_for_each(|(strip, color)| self.rectangle(strip, 0.0, color))?;
        Ok(inner)
    }

    pub fn rectangle(&mut self, area: Rect, radius: f64, color: Color) -> Loaded {
        let shape =
            self.rounded(area, radius, color)?.map(|shape| Shape { is_visible: color.a > 0, ..shape });
        self.nodes.extend(shape.map(|shape| Node::Shape(shape.into())));
        Ok(())
    }

    /// A line just inside `area`.
    pub fn frame(&mut self, area: Rect, radius: f64, width: f64, color: Color) -> Loaded {
        let pen = crate::Stroke::new(width).join(crate::Join::Miter).miter_limit(4.0).cap(crate::Cap::Butt);
        let stroke = Some(Stroke { ink: Ink::of_color(color), pen, is_non_scaling: false });
        let shape = self.rounded(area.inset(-width / 2.0), radius - width / 2.0, color)?;
        self.nodes.extend(shape.map(|shape| Node::Shape(Shape { fill: None, stroke, ..shape }.into())));
        Ok(())
    }

    /// `None` if it has no area.
    fn rounded(&mut self, area: Rect, radius: f64, color: Color) -> Loaded<Option<Shape>> {
        let radius = radius.min(area.size().min_side() / 2.0).max(0.0);
        let outline = self.builder.rounded_rectangle(single(area), radius as f32)?;
        Ok(outline.map(|outline| Shape::filled(outline, Ink::of_color(color))))
    }

    /// Takes the nodes from `start` on, and gives them as one.
    pub fn group(&mut self, start: usize, opacity: f64) -> Node {
        let layer = (opacity != 1.0).then(|| Layer { opacity: opacity as f32, ..Layer::PLAIN }.into());
        self.builder.tree.node(Group { layer, ..Group::of(self.nodes.split_off(start)) })
    }

    /// Puts the nodes from `start` on in a viewport, which is what `overflow` clips to.
    pub fn clip(&mut self, start: usize, area: Rect) {
        let (content, [x, y, width, height]) = (self.nodes.split_off(start), single(area));
        if let (Some(rect), Some(size)) =
            (NonZeroRect::from_xywh(x, y, width, height), Size::from_wh(width, height))
        {
            let fit = Transform::from_translate(x, y)
                .pre_concat(ViewBox { rect, aspect: AspectRatio::default() }.fit(size));
            let inside = self.builder.tree.node(Group::of(content).transformed(fit));
            self.nodes.push(self.builder.tree.node(Group::of([inside]).clipped(Clip::to_rect(rect))));
        }
    }
}
