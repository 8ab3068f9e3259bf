//! Filter functions and shadows.

use std::rc::Rc;

use kurbo::Vec2;

use super::context::Context;
use super::paint::{ColorValue, Link};
use super::value::Fault::Invalid;
use super::value::{Parsed, Value, comma_separated};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shadow {
    pub color: ColorValue,
    pub offset: Vec2,
    /// The third length, in pixels: a deviation in a filter, and twice that in `text-shadow`.
    pub blur: f64,
}

/// One item of a `filter`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FilterFunction {
    Reference(Link),
    /// The standard deviation, in pixels.
    Blur(f64),
    DropShadow(Shadow),
    /// With its amount, which is in degrees for a hue.
    Color(ColorFunction, f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ColorFunction {
    Brightness,
    Contrast,
    Grayscale,
    HueRotate,
    Invert,
    Opacity,
    Saturate,
    Sepia,
}

pub(super) fn shadows(values: &[Value], context: &Context<'_>) -> Parsed<Rc<[Shadow]>> {
    comma_separated(values).map(|one| shadow(one, context)).collect()
}

pub(super) fn filters(values: &[Value], context: &Context<'_>) -> Parsed<Rc<[FilterFunction]>> {
    values.iter().map(|value| filter(value, context)).collect()
}

fn shadow(values: &[Value], context: &Context<'_>) -> Parsed<Shadow> {
    let (color, lengths) = match values {
        [color, lengths @ ..] | [lengths @ .., color] if context.color(color).is_ok() => {
            (ColorValue::read(std::slice::from_ref(color), context)?, lengths)
        }
        _ => (ColorValue::Current, values),
    };
    let lengths: Vec<f64> = lengths.iter().map(|value| context.length(value, None)).collect::<Parsed<_>>()?;
    match lengths[..] {
        [x, y] => Ok(Shadow { color, offset: Vec2::new(x, y), blur: 0.0 }),
        [x, y, blur] if blur >= 0.0 => Ok(Shadow { color, offset: Vec2::new(x, y), blur }),
        _ => Err(Invalid),
    }
}

fn filter(value: &Value, context: &Context<'_>) -> Parsed<FilterFunction> {
    let Value::Function(name, inside) = value else {
        return Link::to(value, context).map(FilterFunction::Reference);
    };
    // A calculation is clamped, where a literal is refused.
    let not_negative = |number: f64| match inside[..] {
        [Value::Function(..)] => Ok(number.max(0.0)),
        _ if number < 0.0 => Err(Invalid),
        _ => Ok(number),
    };
    let by_amount = |function| match &inside[..] {
        [] => Ok(FilterFunction::Color(function, 1.0)),
        [amount] => Ok(FilterFunction::Color(function, not_negative(context.number(amount, Some(1.0))?)?)),
        _ => Err(Invalid),
    };
    match (&**name, &inside[..]) {
        ("drop-shadow", _) => shadow(inside, context).map(FilterFunction::DropShadow),
        ("blur", []) => Ok(FilterFunction::Blur(0.0)),
        ("blur", [deviation]) => not_negative(context.length(deviation, None)?).map(FilterFunction::Blur),
        ("hue-rotate", []) => Ok(FilterFunction::Color(ColorFunction::HueRotate, 0.0)),
        ("hue-rotate", [angle]) => {
            let degrees = Context { allows_unitless: false, ..*context }.degrees(angle)?;
            Ok(FilterFunction::Color(ColorFunction::HueRotate, degrees))
        }
        ("brightness", _) => by_amount(ColorFunction::Brightness),
        ("contrast", _) => by_amount(ColorFunction::Contrast),
        ("grayscale", _) => by_amount(ColorFunction::Grayscale),
        ("invert", _) => by_amount(ColorFunction::Invert),
        ("opacity", _) => by_amount(ColorFunction::Opacity),
        ("saturate", _) => by_amount(ColorFunction::Saturate),
        ("sepia", _) => by_amount(ColorFunction::Sepia),
        _ => Err(Invalid),
    }
}
