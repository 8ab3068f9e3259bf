//! Filter functions and shadows.

use kurbo::Vec2;

use super::color::hex;
use super::math::Context;
use super::value::Fault::Invalid;
use super::value::{Parsed, Value, reference};
use crate::Color;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shadow {
    /// `None` is the current colour.
    pub color: Option<Color>,
    pub offset: Vec2,
    /// The third length, in pixels: a deviation in a filter, and twice that in `text-shadow`.
    pub blur: f64,
}

pub fn shadow(values: &[Value], context: &Context<'_>) -> Parsed<Shadow> {
    let is_color = |value: &Value| context.color(value).is_ok();
    let (color, lengths) = match values {
        [color, lengths @ ..] | [lengths @ .., color] if is_color(color) => {
            (if color.is("currentcolor") { None } else { Some(context.color(color)?) }, lengths)
        }
        _ => (None, values),
    };
    let lengths: Vec<f64> = lengths.iter().map(|value| context.length(value, None)).collect::<Parsed<_>>()?;
    match lengths[..] {
        [x, y] => Ok(Shadow { color, offset: Vec2::new(x, y), blur: 0.0 }),
        [x, y, blur] if blur >= 0.0 => Ok(Shadow { color, offset: Vec2::new(x, y), blur }),
        _ => Err(Invalid),
    }
}

/// A `filter` with plain colours, pixels, degrees and numbers.
pub fn filter_list(values: &[Value], context: &Context<'_>) -> Parsed<String> {
    let functions: Vec<String> = values.iter().map(|value| filter(value, context)).collect::<Parsed<_>>()?;
    Ok(functions.join(" "))
}

fn filter(value: &Value, context: &Context<'_>) -> Parsed<String> {
    let Value::Function(name, inside) = value else { return reference(value) };
    // A calculation is clamped, where a literal is refused.
    let not_negative = |number: f64| match inside[..] {
        [Value::Function(..)] => Ok(number.max(0.0)),
        _ if number < 0.0 => Err(Invalid),
        _ => Ok(number),
    };
    let argument = match (&**name, &inside[..]) {
        ("drop-shadow", _) => {
            let Shadow { color, offset, blur } = shadow(inside, context)?;
            let color = hex(color.unwrap_or_else(|| context.inherited(context.color)));
            format!("{color} {}px {}px {blur}px", offset.x, offset.y)
        }
        ("blur", [deviation]) => format!("{}px", not_negative(context.length(deviation, None)?)?),
        ("hue-rotate", [angle]) => {
            format!("{}deg", Context { allows_unitless: false, ..*context }.degrees(angle)?)
        }
        ("blur" | "hue-rotate", []) => String::new(),
        ("brightness" | "contrast" | "grayscale" | "invert" | "opacity" | "saturate" | "sepia", amount) => {
            match amount {
                [] => String::new(),
                [amount] => not_negative(context.number(amount, Some(1.0))?)?.to_string(),
                _ => return Err(Invalid),
            }
        }
        _ => return Err(Invalid),
    };
    Ok(format!("{name}({argument})"))
}
