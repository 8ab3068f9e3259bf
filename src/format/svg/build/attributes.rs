//! Reading attributes into their types, with a warning for one that cannot be read.

use svgtypes::{Angle, AspectRatio, NumberListParser};

use super::{Builder, Frame};
use crate::format::svg::css::{self, Axis, Fault, Length, Property, Value, Viewport, has_geometry};
use crate::format::svg::markup::{Attr, Element, Tag};
use crate::format::svg::tree::{NonZeroRect, ViewBox};
use crate::format::svg::warnings::Finding;

pub trait FromAttribute: Sized {
    fn from_attribute(text: &str) -> Option<Self>;
}

impl FromAttribute for f32 {
    fn from_attribute(text: &str) -> Option<Self> {
        text.parse().ok().map(|svgtypes::Number(number)| number as f32)
    }
}

impl FromAttribute for Vec<f32> {
    fn from_attribute(text: &str) -> Option<Self> {
        NumberListParser::from(text).map(|number| Some(number.ok()? as f32)).collect()
    }
}

macro_rules! from_str {
    ($($type:ty),+) => {$(
        impl FromAttribute for $type {
            fn from_attribute(text: &str) -> Option<Self> {
                text.parse().ok()
            }
        }
    )+};
}

from_str!(Angle, AspectRatio, svgtypes::Length, svgtypes::ViewBox);

/// The value of `gradientUnits` and its kin.
#[derive(Clone, Copy, PartialEq)]
pub enum Units {
    User,
    /// Fractions of the bounding box.
    Box,
}

impl FromAttribute for Units {
    fn from_attribute(text: &str) -> Option<Self> {
        match text {
            "userSpaceOnUse" => Some(Self::User),
            "objectBoundingBox" => Some(Self::Box),
            _ => None,
        }
    }
}

impl<'a> Builder<'a> {
    pub fn attribute<T: FromAttribute>(&mut self, element: Element<'a>, name: Attr) -> Option<T> {
        self.attribute_by(element, name, T::from_attribute)
    }

    pub fn attribute_by<T>(
        &mut self,
        element: Element<'a>,
        name: Attr,
        read: impl FnOnce(&str) -> Option<T>,
    ) -> Option<T> {
        let text = element.attribute(name)?;
        let value = read(text);
        // These ask for the default in some version of SVG, or in the mind of some tool.
        if value.is_none() && !matches!(text, "" | "auto" | "none" | "normal") {
            self.warn(
                element,
                Finding::unreadable(element.location_of(name), format_args!("{name}: {text}")),
            );
        }
        value
    }

    /// A `viewBox`, and the viewport that it gives the element's children.
    pub(super) fn view_box(&mut self, element: Element<'a>) -> Option<(ViewBox, Viewport)> {
        let svgtypes::ViewBox { x, y, w, h } = self.attribute(element, Attr::ViewBox)?;
        let rect = NonZeroRect::from_xywh(x as f32, y as f32, w as f32, h as f32)?;
        let aspect = self.attribute(element, Attr::PreserveAspectRatio).unwrap_or_default();
        Some((
            ViewBox { rect, aspect },
            Viewport { exact: (w, h).into(), single: [rect.width(), rect.height()] },
        ))
    }

    /// One of an element's lengths in user units.
    pub fn user_units(&mut self, element: Element<'a>, frame: &Frame, name: Attr) -> Option<f32> {
        Some(self.length(element, frame, name)?.resolve(axis_of(name), frame.viewport))
    }

    /// One of an element's lengths, from its CSS or its attribute.
    pub fn length(&mut self, element: Element<'a>, frame: &Frame, name: Attr) -> Option<Length> {
        if let Some(length) = from_css(element, frame, name) {
            return length;
        }
        let text = element.attribute(name)?;
        if let Some(number) = plain_number(text).filter(|&number| number >= 0.0 || !is_extent(name)) {
            return Some(Length::of_pixels(number));
        }
        match self.lengths(element, frame, name)[..] {
            [] => None,
            [length] => Some(length),
            _ => self.attribute_by(element, name, |_| None),
        }
    }

    /// Those of an attribute that holds a list.
    pub fn lengths(&mut self, element: Element<'a>, frame: &Frame, name: Attr) -> Vec<Length> {
        let Some(text) = element.attribute(name) else { return Vec::new() };
        let (context, location) =
            (self.cascade.context(&frame.style, frame.viewport), element.location_of(name));
        let whole = axis_of(name).of(context.viewport);
        let values = Value::parse_list(text).and_then(|values| frame.style.substitute(values, self.budget()));
        let read: Result<Vec<Length>, Fault> = values.and_then(|values| {
            let items = values.iter().filter(|value| **value != Value::Delim(',') && !value.is("auto"));
            items.map(|value| Length::read(value, &context, whole)).collect()
        });
        match &read {
            Ok(lengths) if is_extent(name) && lengths.iter().any(|length| length.pixels < 0.0) => self.warn(
                element,
                Finding::invalid(location, format!("{element} has a negative {name}, {text:?}")),
            ),
            Ok(lengths) if lengths.iter().any(|length| !length.single().is_finite()) => {
                self.warn_of_overflow(element, name)
            }
            Ok(_) => {}
            Err(Fault::Invalid) => {
                self.warn(element, Finding::unreadable(location, format_args!("{name}: {text}")))
            }
            Err(Fault::Unsupported) => {
                self.warn(element, Finding::unsupported(location, format_args!("{name}: {text}")))
            }
        }
        read.unwrap_or_default()
    }

    /// What an element's `href` names. It warns unless that is one of the `targets`, or there are none.
    pub fn follow_href(&mut self, element: Element<'a>, targets: &[Tag]) -> Option<Element<'a>> {
        let found = css::follow(element.markup(), (element, element.location()), element.href()?, targets);
        found.map_err(|finding| self.warn(element, finding)).ok()
    }

    pub(super) fn warn_of_overflow(&mut self, element: Element<'a>, name: Attr) {
        let message = format!(
            "{element} has a number in \"{name}\" that is too large for SVG, and is not drawn as written"
        );
        self.warn(element, Finding::invalid(element.location_of(name), message));
    }
}

/// What a percentage in an attribute is of.
pub fn axis_of(name: Attr) -> Axis {
    use Attr::*;
    match name {
        X | X1 | X2 | Cx | Fx | Dx | Rx | Width | MarkerWidth | RefX => Axis::Across,
        Y | Y1 | Y2 | Cy | Fy | Dy | Ry | Height | MarkerHeight | RefY => Axis::Down,
        _ => Axis::Diagonal,
    }
}

fn is_extent(name: Attr) -> bool {
    matches!(name, Attr::Width | Attr::Height | Attr::R)
}

/// What CSS has in place of an attribute, if anything. That may be `auto`.
fn from_css(element: Element<'_>, frame: &Frame, name: Attr) -> Option<Option<Length>> {
    let style = &frame.style;
    let (property, length) = match name {
        Attr::X => (Property::X, Some(style.x)),
        Attr::Y => (Property::Y, Some(style.y)),
        Attr::Cx => (Property::Cx, Some(style.cx)),
        Attr::Cy => (Property::Cy, Some(style.cy)),
        Attr::R => (Property::R, Some(style.r)),
        Attr::Rx => (Property::Rx, style.rx),
        Attr::Ry => (Property::Ry, style.ry),
        Attr::Width => (Property::Width, style.width),
        Attr::Height => (Property::Height, style.height),
        _ => return None,
    };
    (style.states(property) && has_geometry(element.tag(), property)).then_some(length)
}

/// Most lengths are a few digits, and need no tokens. It is too short to overflow.
fn plain_number(text: &str) -> Option<f64> {
    let is_plain = text.len() < 32
        && text.ends_with(|last: char| last.is_ascii_digit())
        && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'-'));
    is_plain.then(|| text.parse().ok())?
}
