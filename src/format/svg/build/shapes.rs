//! The basic shapes and `<path>`.

use std::rc::Rc;

use super::frame::Purpose;
use super::path_data::Pen;
use super::scanner::Scanner;
use super::{Builder, Frame};
use crate::format::svg::Loaded;
use crate::format::svg::css::{Coat, Link, Property};
use crate::format::svg::markup::{Attr, Element, ElementId, Tag};
use crate::format::svg::stack::deeper;
use crate::format::svg::tree::{Node, Outline, PathBuilder, Rect, Shape};
use crate::format::svg::warnings::Finding;

/// What tells one outline from another, for those that may be met again.
#[derive(PartialEq, Eq, Hash)]
pub enum OutlineKey {
    /// With the bits of its lengths.
    Element(ElementId, [u32; 6]),
    /// The address of the data in a rule, which any number of elements may have.
    Css(usize),
}

impl<'a> Builder<'a> {
    pub(super) async fn shape(&mut self, element: Element<'a>, frame: &Frame, out: &mut Vec<Node>) -> Loaded {
        let style = &frame.style;
        if frame.is_in_clip && !style.is_visible {
            return Ok(());
        }
        let Some(outline) = self.outline(element, frame)? else { return Ok(()) };
        let bounds = outline.path.bounds();
        let has_area = bounds.width() > 0.0 && bounds.height() > 0.0;
        let (fill, mut stroke) =
            (self.fill(element, frame, has_area).await?, self.stroke(element, frame, has_area).await?);
        if let Some(stroke) = &mut stroke {
            self.fit_dashes(element, &outline, &mut stroke.pen);
        }
        let is_visible = style.is_visible && (fill.is_some() || stroke.is_some());
        let is_marked = [style.marker_start, style.marker_mid, style.marker_end]
            .iter()
            .any(|it| matches!(it, Some(Link::Found(_))));
        self.spend_segments(outline.path.len())?;
        let (id, is_stroked_first, is_hard_edged) =
            (self.id(element, frame), frame.is_stroked_first(), style.is_hard_edged);
        let shape = Shape { id, outline, fill, stroke, is_visible, is_stroked_first, is_hard_edged };

        if !is_marked || !style.is_visible || frame.is_in_clip {
            out.push(Node::Shape(shape.into()));
            return Ok(());
        }
        let markers = deeper(|| self.markers(element, frame, &shape.outline)).await?;
        match style.paint_order {
            [Coat::Markers, ..] => out.extend([markers, Node::Shape(shape.into())]),
            [_, _, Coat::Markers] => out.extend([Node::Shape(shape.into()), markers]),
            [first, _, last] => {
                let only = |coat: Coat| {
                    let fill = shape.fill.clone().filter(|_| coat == Coat::Fill);
                    let stroke = shape.stroke.clone().filter(|_| coat == Coat::Stroke);
                    let is_painted = fill.is_some() || stroke.is_some();
                    is_painted.then(|| Node::Shape(Shape { id: None, fill, stroke, ..shape.clone() }.into()))
                };
                out.extend([only(first), Some(markers), only(last)].into_iter().flatten());
            }
        }
        Ok(())
    }

    /// `None` for a shape that is empty, or is no shape.
    pub fn outline(&mut self, element: Element<'a>, frame: &Frame) -> Loaded<Option<Rc<Outline>>> {
        let lengths = self.shape_lengths(element, frame);
        let from_css =
            (element.tag() == Tag::Path && frame.style.states(Property::D)).then_some(&frame.style.d);
        let key = match from_css {
            Some(None) => return Ok(None),
            Some(Some(data)) => Some(OutlineKey::Css(self.shared.keep(data))),
            None if frame.purpose == Purpose::Original => None,
            None => Some(OutlineKey::Element(element.id(), lengths.map(f32::to_bits))),
        };
        if let Some(known) = key.as_ref().and_then(|key| self.shared.outlines.get(key)) {
            return Ok(known.clone());
        }
        let outline = match (element.tag(), from_css) {
            (_, Some(data)) => self.outline_of_data(element, Attr::D, data.as_deref().unwrap_or_default())?,
            (Tag::Path, _) => {
                self.outline_of_data(element, Attr::D, element.attribute(Attr::D).unwrap_or_default())?
            }
            (Tag::Polygon | Tag::Polyline, _) => {
                let mut pen = Pen::new(&self.resources.options.limits);
                pen.path = polyline(element);
                self.finish(element, Attr::Points, pen)
            }
            (tag, _) => basic_shape(tag, lengths, Pen::new(&self.resources.options.limits))?.finish(),
        };
        self.shared.outlines.extend(key.map(|key| (key, outline.clone())));
        Ok(outline)
    }

    /// That of a `<rect>` with this corner and size. `None` if it has no area.
    pub fn rounded_rectangle(
        &self,
        [x, y, width, height]: [f32; 4],
        radius: f32,
    ) -> Loaded<Option<Rc<Outline>>> {
        let pen = Pen::new(&self.resources.options.limits);
        let pen = basic_shape(Tag::Rect, [x, y, width, height, radius, radius], pen)?;
        self.spend_segments(pen.path.len())?;
        Ok(pen.finish())
    }

    /// `name` is the attribute that the data is from.
    pub fn outline_of_data(
        &mut self,
        element: Element<'a>,
        name: Attr,
        data: &str,
    ) -> Loaded<Option<Rc<Outline>>> {
        let mut pen = Pen::new(&self.resources.options.limits);
        if !pen.trace(data)? && data.trim() != "none" {
            let message = format!("{element} has a mistake in its data, and is drawn only up to there");
            self.warn(element, Finding::invalid(element.location(), message));
        }
        Ok(self.finish(element, name, pen))
    }

    fn finish(&mut self, element: Element<'a>, name: Attr, pen: Pen<'_>) -> Option<Rc<Outline>> {
        let is_empty = pen.path.len() < 2;
        let outline = pen.finish();
        if outline.is_none() && !is_empty {
            self.warn_of_overflow(element, name);
        }
        outline
    }

    /// The first four are those of its attributes, in their usual order, and the last two its radii.
    fn shape_lengths(&mut self, element: Element<'a>, frame: &Frame) -> [f32; 6] {
        let (names, has_radii): (&[Attr], bool) = match element.tag() {
            Tag::Rect => (&[Attr::X, Attr::Y, Attr::Width, Attr::Height], true),
            Tag::Line => (&[Attr::X1, Attr::Y1, Attr::X2, Attr::Y2], false),
            Tag::Circle => (&[Attr::Cx, Attr::Cy, Attr::R], false),
            Tag::Ellipse => (&[Attr::Cx, Attr::Cy], true),
            _ => (&[], false),
        };
        let mut lengths = [0.0; 6];
        for (length, &name) in lengths.iter_mut().zip(names) {
            *length = self.user_units(element, frame, name).unwrap_or(0.0);
        }
        if has_radii {
            let [rx, ry] = [Attr::Rx, Attr::Ry]
                .map(|name| self.user_units(element, frame, name).filter(|it| it.is_sign_positive()));
            (lengths[4], lengths[5]) = (rx.or(ry).unwrap_or(0.0), ry.or(rx).unwrap_or(0.0));
        }
        lengths
    }
}

fn polyline(element: Element<'_>) -> PathBuilder {
    let points = element.attribute(Attr::Points).unwrap_or_default();
    let (mut scanner, room) = (Scanner::new(points), 2 + points.len() / 16);
    let mut path = PathBuilder::with_capacity(room, room);
    while let Some((x, y)) = scanner.number().and_then(|x| Some((x, scanner.number()?))) {
        if path.is_empty() { path.move_to(x as f32, y as f32) } else { path.line_to(x as f32, y as f32) }
    }
    if element.tag() == Tag::Polygon && path.len() > 1 {
        path.close();
    }
    path
}

/// Each starts where SVG 2 says that its equivalent path does.
fn basic_shape(tag: Tag, lengths: [f32; 6], mut pen: Pen<'_>) -> crate::Result<Pen<'_>> {
    let are_sizes = |sizes: [f32; 2]| sizes.iter().all(|size| *size > 0.0 && size.is_finite());
    match (tag, lengths) {
        (Tag::Line, [x1, y1, x2, y2, ..]) => {
            pen.path.move_to(x1, y1);
            pen.path.line_to(x2, y2);
        }
        (Tag::Rect, [x, y, width, height, 0.0, _]) if are_sizes([width, height]) => {
            Rect::from_xywh(x, y, width, height).into_iter().for_each(|rect| pen.path.push_rect(rect))
        }
        (Tag::Rect, [x, y, width, height, rx, ry]) if are_sizes([width, height]) => {
            let (radii @ [rx, ry], right, bottom) =
                ([rx.min(width / 2.0), ry.min(height / 2.0)], x + width, y + height);
            pen.path.move_to(x + rx, y);
            for [side_x, side_y, corner_x, corner_y] in [
                [right - rx, y, right, y + ry],
                [right, bottom - ry, right - rx, bottom],
                [x + rx, bottom, x, bottom - ry],
                [x, y + ry, x + rx, y],
            ] {
                pen.path.line_to(side_x, side_y);
                pen.corner_to(radii, corner_x, corner_y)?;
            }
            pen.path.close();
        }
        (Tag::Circle, [x, y, rx @ ry, ..]) | (Tag::Ellipse, [x, y, _, _, rx, ry]) if are_sizes([rx, ry]) => {
            pen.path.move_to(x + rx, y);
            for [x, y] in [[x, y + ry], [x - rx, y], [x, y - ry], [x + rx, y]] {
                pen.corner_to([rx, ry], x, y)?;
            }
            pen.path.close();
        }
        _ => {}
    }
    Ok(pen)
}
