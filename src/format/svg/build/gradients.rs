//! `<linearGradient>` and `<radialGradient>`.

use svgtypes::LengthUnit;

use super::attributes::{Units, axis_of};
use super::shared::Templates;
use super::{Builder, Frame};
use crate::Spread;
use crate::format::svg::Loaded;
use crate::format::svg::css::Length;
use crate::format::svg::markup::{Attr, Element, Tag};
use crate::format::svg::tree::{Gradient, Ink, Paint, Stop, Transform};

impl<'a> Builder<'a> {
    /// `None` for one that has no stops.
    pub(super) fn gradient(&mut self, templates: &Templates<'a>) -> Loaded<Option<Ink>> {
        let Some((holder, frame)) = templates.with_children(|tag| tag == Tag::Stop) else { return Ok(None) };
        let stops = self.stops(*holder, frame)?;
        let last = stops.last().map(|stop| Ink::new(Paint::Color(stop.color), stop.opacity));
        if stops.len() < 2 {
            return Ok(last);
        }
        let (element, frame) = &templates.0[0];
        let is_in_box = templates.find(|it, _| self.attribute(it, Attr::GradientUnits)) != Some(Units::User);
        let spread =
            templates.find(|it, _| self.attribute_by(it, Attr::SpreadMethod, spread)).unwrap_or_default();
        // Its place comes only from gradients of its own kind.
        let alike =
            Templates(templates.0.iter().take_while(|(it, _)| it.tag() == element.tag()).cloned().collect());
        let mut length = |name, default| self.template_length(&alike, name, is_in_box, default);
        let half = Length::percent(50.0);
        let shape = if element.tag() == Tag::LinearGradient {
            let [x1, y1, y2] = [Attr::X1, Attr::Y1, Attr::Y2].map(|name| length(name, Length::ZERO));
            Gradient::linear([x1, y1, length(Attr::X2, Length::percent(100.0)), y2])
        } else {
            let to @ [cx, cy, radius] = [Attr::Cx, Attr::Cy, Attr::R].map(|name| length(name, half));
            if !(radius > 0.0 && radius.is_finite()) {
                return Ok(last);
            }
            let [fx, fy, fr] = [(Attr::Fx, cx), (Attr::Fy, cy), (Attr::Fr, 0.0)]
                .map(|(name, default)| length(name, Length::of_pixels(default.into())));
            Gradient::radial([fx, fy, if fr.is_finite() { fr.max(0.0) } else { 0.0 }], to, spread)
        };
        let colors = Gradient::with_stops(shape, &stops, frame.style.mixes_light).spread(spread);
        let gradient = Gradient { colors, transform: self.template_transform(templates), is_in_box };
        Ok(Some(Ink::new(Paint::Gradient(gradient.into()), 1.0)))
    }

    /// In user units, or in fractions of the box.
    pub(super) fn template_length(
        &mut self,
        templates: &Templates<'a>,
        name: Attr,
        is_in_box: bool,
        default: Length,
    ) -> f32 {
        let stated = templates.find(|element, frame| self.length(element, &frame.in_units(is_in_box), name));
        stated.unwrap_or(default).resolve(axis_of(name), templates.0[0].1.in_units(is_in_box).viewport)
    }

    /// One that leaves nothing to see is ignored.
    pub(super) fn template_transform(&mut self, templates: &Templates<'a>) -> Transform {
        let stated =
            templates.find(|it, frame| frame.style.has_transform().then(|| self.transform(it, frame, None)));
        stated.flatten().unwrap_or_default()
    }

    fn stops(&mut self, gradient: Element<'a>, frame: &Frame) -> Loaded<Vec<Stop>> {
        let mut stops: Vec<Stop> = Vec::new();
        let mut offset = 0.0;
        for element in gradient.children().filter(|child| child.tag() == Tag::Stop) {
            let style = self.enter(element, "", frame)?.style;
            offset = match self.attribute(element, Attr::Offset) {
                Some(svgtypes::Length { number, unit: LengthUnit::None }) => number as f32,
                Some(svgtypes::Length { number, unit: LengthUnit::Percent }) => (number / 100.0) as f32,
                _ => offset,
            }
            .clamp(0.0, 1.0);
            let color = style.stop_color.or_current(style.color);
            let opacity = Ink::of_color(color).faded(style.stop_opacity).opacity;
            stops.push(Stop { offset, color: crate::Color { a: 255, ..color }, opacity });
        }
        Ok(Stop::in_order(stops))
    }
}

fn spread(text: &str) -> Option<Spread> {
    Spread::ALL.iter().copied().find(|spread| spread.name() == text)
}
