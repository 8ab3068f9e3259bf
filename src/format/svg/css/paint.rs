//! Paints, and references to elements.

use super::context::Context;
use super::value::Fault::Invalid;
use super::value::{Parsed, Value, one};
use crate::Color;
use crate::format::svg::markup::ElementId;

/// What a `url()` leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Link {
    Found(ElementId),
    Missing,
    /// Into another file, which is never followed.
    External,
}

impl Link {
    pub(super) fn to(value: &Value, context: &Context<'_>) -> Parsed<Self> {
        let Value::Url(url) = value else { return Err(Invalid) };
        Ok(match context.markup.target(url) {
            Some(target) if target.tag().is_supported() => Self::Found(target.id()),
            _ if url.trim().starts_with('#') => Self::Missing,
            _ => Self::External,
        })
    }

    pub(super) fn read(values: &[Value], context: &Context<'_>) -> Parsed<Self> {
        Self::to(one(values)?, context)
    }
}

/// `currentColor` is inherited as the keyword, so it stays one until it is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ColorValue {
    Current,
    Fixed(Color),
}

impl ColorValue {
    pub fn or_current(self, current: Color) -> Color {
        if let Self::Fixed(color) = self { color } else { current }
    }

    pub(super) fn read(values: &[Value], context: &Context<'_>) -> Parsed<Self> {
        match without_profile(values) {
            [word] if word.is("currentcolor") => Ok(Self::Current),
            _ => color(values, context).map(Self::Fixed),
        }
    }
}

pub(super) fn color(values: &[Value], context: &Context<'_>) -> Parsed<Color> {
    context.color(one(without_profile(values))?)
}

/// SVG 1.1 let a colour of some profile follow, for readers that had the profile.
fn without_profile(values: &[Value]) -> &[Value] {
    match values {
        [_, Value::Function(name, _)] if &**name == "icc-color" => &values[..1],
        _ => values,
    }
}

/// The value of `fill` or `stroke`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Paint {
    None,
    Color(ColorValue),
    /// A gradient or a pattern, and what to use if it cannot be.
    Server(Link, Option<ColorValue>),
    ContextFill,
    ContextStroke,
}

impl Paint {
    pub const BLACK: Self = Self::Color(ColorValue::Fixed(Color::BLACK));

    pub(super) fn read(values: &[Value], context: &Context<'_>) -> Parsed<Self> {
        Ok(match values {
            [word] if word.is("none") => Self::None,
            [word] if word.is("context-fill") => Self::ContextFill,
            [word] if word.is("context-stroke") => Self::ContextStroke,
            [url @ Value::Url(_), fallback @ ..] => {
                let fallback = match fallback {
                    [] => None,
                    [word] if word.is("none") => None,
                    [_] => Some(ColorValue::read(fallback, context)?),
                    _ => return Err(Invalid),
                };
                Self::Server(Link::to(url, context)?, fallback)
            }
            _ => Self::Color(ColorValue::read(values, context)?),
        })
    }
}
