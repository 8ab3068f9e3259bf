//! Fills and strokes.

use super::frame::Purpose;
use super::{Builder, Frame};
use crate::format::svg::Loaded;
use crate::format::svg::budget::Cost;
use crate::format::svg::css::{Axis, Coat, ColorValue, Link, Paint};
use crate::format::svg::markup::{Attr, Element, Tag};
use crate::format::svg::stack::deeper;
use crate::format::svg::tree::{self, Fill, Ink, Outline, Stroke};

/// No corner is so sharp that a higher limit would matter.
const HIGHEST_MITER_LIMIT: f64 = 1e9;

impl Frame {
    /// The element's fill and stroke, as the context of what it holds.
    pub(super) fn own_paints(&self) -> [Paint; 2] {
        [self.style.fill, self.style.stroke].map(|paint| self.settle(paint))
    }

    pub fn is_stroked_first(&self) -> bool {
        self.style.paint_order.iter().find(|coat| **coat != Coat::Markers) == Some(&Coat::Stroke)
    }

    /// `None` unless it is a width that can be drawn.
    pub fn stroke_width(&self) -> Option<f32> {
        Some(self.style.stroke_width.resolve(Axis::Diagonal, self.viewport))
            .filter(|it| *it > 0.0 && it.is_finite())
    }

    /// A paint that no longer depends on the element's colour or context.
    fn settle(&self, paint: Paint) -> Paint {
        let fixed = |color: ColorValue| ColorValue::Fixed(color.or_current(self.style.color));
        match paint {
            Paint::None => Paint::None,
            Paint::Color(color) => Paint::Color(fixed(color)),
            Paint::Server(link, fallback) => Paint::Server(link, fallback.map(fixed)),
            Paint::ContextFill => self.context[0],
            Paint::ContextStroke => self.context[1],
        }
    }
}

impl<'a> Builder<'a> {
    /// `has_area` is whether the element has a box that fractions could be of.
    pub async fn fill(
        &mut self,
        element: Element<'a>,
        frame: &Frame,
        has_area: bool,
    ) -> Loaded<Option<Fill>> {
        let style = &frame.style;
        if frame.is_in_clip {
            return Ok(Some(Fill { ink: Ink::BLACK, rule: style.clip_rule }));
        }
        let ink = self.ink(element, frame, style.fill, has_area).await?;
        Ok(ink.map(|ink| Fill { ink: ink.faded(style.fill_opacity), rule: style.fill_rule }))
    }

    pub async fn stroke(
        &mut self,
        element: Element<'a>,
        frame: &Frame,
        has_area: bool,
    ) -> Loaded<Option<Stroke>> {
        let style = &frame.style;
        let Some(width) = frame.stroke_width().filter(|_| !frame.is_in_clip) else { return Ok(None) };
        let Some(ink) = self.ink(element, frame, style.stroke, has_area).await? else { return Ok(None) };
        let miter_limit = style.miter_limit.clamp(1.0, HIGHEST_MITER_LIMIT) as f32;
        let mut pen =
            crate::Stroke::new(width.into()).cap(style.cap).join(style.join).miter_limit(miter_limit.into());
        pen.dash_offset = style.dash_offset.resolve(Axis::Diagonal, frame.viewport).into();
        if let Some(dashes) = &style.dashes {
            self.spend_segments(dashes.len())?;
            pen.dashes =
                dashes.iter().map(|dash| f64::from(dash.resolve(Axis::Diagonal, frame.viewport))).collect();
            match pen.dashes.len() % 2 {
                _ if pen.dashes.iter().all(|dash| *dash == 0.0) => pen.dashes.clear(),
                1 => pen.dashes.extend_from_within(..),
                _ => {}
            }
        }
        Ok(Some(Stroke { ink: ink.faded(style.stroke_opacity), pen, is_non_scaling: style.is_non_scaling }))
    }

    /// Scales the dashes from the length that the author gives the outline to its own.
    pub(super) fn fit_dashes(&mut self, element: Element<'a>, outline: &Outline, pen: &mut crate::Stroke) {
        let Some(stated) = (!pen.dashes.is_empty()).then(|| self.stated_length(element)).flatten() else {
            return;
        };
        let (length, single) = (outline.length(), |number: f64| f64::from(number as f32));
        if stated > 0.0 {
            let scale = length / f64::from(stated);
            pen.dashes
                .iter_mut()
                .chain([&mut pen.dash_offset])
                .for_each(|part| *part = single(*part * scale));
        } else {
            // The first dash or gap that has a length is endless.
            let is_gap = pen.dashes.iter().position(|dash| *dash > 0.0).is_some_and(|at| at % 2 == 1);
            (pen.dashes, pen.dash_offset) =
                (if is_gap { vec![0.0, single(length + 1.0)] } else { Vec::new() }, 0.0);
        }
    }

    /// An element's `pathLength`.
    pub fn stated_length(&mut self, element: Element<'a>) -> Option<f32> {
        self.attribute(element, Attr::PathLength).filter(|length: &f32| length.is_finite() && *length >= 0.0)
    }

    async fn ink(
        &mut self,
        element: Element<'a>,
        frame: &Frame,
        paint: Paint,
        has_area: bool,
    ) -> Loaded<Option<Ink>> {
        let is_contextual = matches!(paint, Paint::ContextFill | Paint::ContextStroke);
        let plain = |color: ColorValue| Ink::of_color(color.or_current(frame.style.color));
        let (link, fallback) = match frame.settle(paint) {
            Paint::Color(color) => return Ok(Some(plain(color))),
            Paint::Server(link, fallback) => (link, fallback.map(plain)),
            _ => return Ok(None),
        };
        let Link::Found(id) = link else { return Ok(fallback) };
        let server = self.markup.element(id);
        if !server.tag().is_gradient() && server.tag() != Tag::Pattern || self.is_cycle(element, server) {
            return Ok(None);
        }
        let needs_area = |ink: &Ink| match &ink.paint {
            tree::Paint::Color(_) => false,
            tree::Paint::Gradient(gradient) => gradient.is_in_box,
            tree::Paint::Pattern(pattern) => pattern.is_tile_in_box,
        };
        let ink = deeper(|| self.server(element, server, frame)).await?;
        let usable = ink.filter(|ink| has_area || is_contextual || !needs_area(ink));
        Ok(usable.map(|ink| Ink { is_contextual, ..ink }).or(fallback))
    }

    async fn server(&mut self, user: Element<'a>, server: Element<'a>, frame: &Frame) -> Loaded<Option<Ink>> {
        let key = (server.id(), frame.viewport.bits());
        if let Some((ink, cost)) = self.shared.servers.get(&key) {
            // A tile is drawn once for all its users, unless it is in another tile or is fitted to each box.
            let is_fitted =
                matches!(ink, Some(Ink { paint: tree::Paint::Pattern(it), .. }) if it.is_fitted());
            self.budget().spend(match frame.purpose {
                Purpose::Tile => *cost,
                _ if is_fitted => Cost { segments: cost.segments, ..Cost::NOTHING },
                _ => Cost::NOTHING,
            })?;
            return Ok(ink.clone());
        }
        let (before, templates) = (self.budget().spent(), self.templates(server, frame)?);
        let ink = if server.tag().is_gradient() {
            self.gradient(&templates)?
        } else {
            self.pattern(user, &templates).await?
        };
        let cost =
            if server.tag().is_gradient() { Cost::NOTHING } else { self.budget().spent().since(before) };
        self.shared.servers.insert(key, (ink.clone(), cost));
        Ok(ink)
    }
}
