//! `linear-gradient()` and its kin.

use color::{ColorSpaceTag, DynamicColor, HueDirection};

use super::color::Mixing;
use super::context::Context;
use super::keywords::Touch;
use super::position::{Place, Portion};
use super::radii::{Radii, Radius};
use super::value::Fault::Invalid;
use super::value::{Parsed, Value, comma_separated, is_listed};

pub struct Gradient {
    pub course: Course,
    pub repeats: bool,
    pub mixing: Mixing,
    /// There is at least one.
    pub stops: Vec<ColorStop>,
}

/// Angles are in degrees, clockwise from the top.
#[derive(Clone, Copy)]
pub enum Course {
    Angle(f64),
    /// The signs of the way across and down.
    ToCorner([f64; 2]),
    Radial(Radii, Place),
    Conic(f64, Place),
}

#[derive(Clone, Copy)]
pub struct ColorStop {
    pub color: DynamicColor,
    /// Of the gradient's line, radius or turn.
    pub offset: Option<Portion>,
    /// Where the colour is halfway between that of the stop before and this one.
    pub hint: Option<Portion>,
}

impl Gradient {
    pub(super) fn read(function: &str, inside: &[Value], context: &Context<'_>) -> Parsed<Self> {
        let context = &Context { allows_unitless: false, ..*context };
        let kind = function.strip_prefix("repeating-").unwrap_or(function);
        let mut parts = comma_separated(inside).peekable();
        let head = parts.next_if(|part| !part.is_empty() && !may_be_stop(part, context)).unwrap_or_default();
        let (head, mixing) = split_mixing(head)?;
        let course = match kind {
            "linear-gradient" => linear(&head, context)?,
            "radial-gradient" => radial(&head, context)?,
            "conic-gradient" => match Place::read_after_at(&head, context)? {
                ([], centre) => Course::Conic(0.0, centre),
                ([from, turn], centre) if from.is("from") => Course::Conic(angle(turn, context)?, centre),
                _ => return Err(Invalid),
            },
            _ => return Err(Invalid),
        };
        let offset = |value: &Value| match course {
            Course::Conic(..) => share_of_turn(value, context),
            _ => Portion::read(value, context),
        };
        let (mut stops, mut hint, mut are_legacy) = (Vec::new(), None, true);
        for part in parts {
            match part {
                [alone] if !stops.is_empty() && hint.is_none() && offset(alone).is_ok() => {
                    hint = offset(alone).ok();
                }
                [written, offsets @ ..] if offsets.len() <= 2 => {
                    let color = context.exact_color(written)?;
                    are_legacy &= is_legacy(written);
                    let mut offsets = offsets.iter().map(offset);
                    stops.push(ColorStop { color, offset: offsets.next().transpose()?, hint: hint.take() });
                    let second = offsets.next().transpose()?;
                    stops.extend(second.map(|_| ColorStop { color, offset: second, hint: None }));
                }
                _ => return Err(Invalid),
            }
        }
        if stops.is_empty() || hint.is_some() {
            return Err(Invalid);
        }
        let space = if are_legacy { ColorSpaceTag::Srgb } else { ColorSpaceTag::Oklab };
        let mixing = mixing.unwrap_or(Mixing { space, hue: HueDirection::Shorter });
        Ok(Self { course, repeats: kind != function, mixing, stops })
    }
}

fn may_be_stop(part: &[Value], context: &Context<'_>) -> bool {
    !matches!(context.exact_color(&part[0]), Err(Invalid))
}

/// Whether a colour has one of the forms that are mixed in sRGB.
fn is_legacy(color: &Value) -> bool {
    let Value::Function(name, inside) = color else { return true };
    is_listed(name, "rgb rgba hsl hsla hwb light-dark") && !inside.iter().any(|value| value.is("from"))
}

/// Takes `in oklch longer hue` or the like from either end.
fn split_mixing(head: &[Value]) -> Parsed<(Vec<Value>, Option<Mixing>)> {
    let Some(start) = head.iter().position(|value| value.is("in")) else { return Ok((head.to_vec(), None)) };
    let end = start + if head.get(start + 3).is_some_and(|word| word.is("hue")) { 4 } else { 2 };
    let mixing = Mixing::read(head.get(start..end).ok_or(Invalid)?)?;
    Ok(([&head[..start], &head[end..]].concat(), Some(mixing)))
}

fn angle(value: &Value, context: &Context<'_>) -> Parsed<f64> {
    Some(context.degrees(value)?.rem_euclid(360.0)).filter(|degrees| degrees.is_finite()).ok_or(Invalid)
}

fn share_of_turn(value: &Value, context: &Context<'_>) -> Parsed<Portion> {
    match value {
        Value::Percent(percent) => Ok(Portion::of_share(percent / 100.0)),
        _ => Ok(Portion::of_share(context.degrees(value)? / 360.0)),
    }
}

fn linear(head: &[Value], context: &Context<'_>) -> Parsed<Course> {
    let sign = |word: &Value| if word.among("left top").is_some() { -1.0 } else { 1.0 };
    let is_corner = |x: &Value, y: &Value| x.among("left right").and(y.among("top bottom")).is_some();
    Ok(match head {
        [] => Course::Angle(180.0),
        [turn] => Course::Angle(angle(turn, context)?),
        [to, side] if to.is("to") => {
            let quarters = ["top", "right", "bottom", "left"].iter().position(|name| side.is(name));
            Course::Angle(90.0 * quarters.ok_or(Invalid)? as f64)
        }
        [to, x, y] | [to, y, x] if to.is("to") && is_corner(x, y) => Course::ToCorner([sign(x), sign(y)]),
        _ => return Err(Invalid),
    })
}

fn radial(head: &[Value], context: &Context<'_>) -> Parsed<Course> {
    let (head, centre) = Place::read_after_at(head, context)?;
    let (shape, size) = match head {
        [shape, size @ ..] | [size @ .., shape] if shape.among("circle ellipse").is_some() => {
            (shape.among("circle ellipse"), size)
        }
        _ => (None, head),
    };
    let mut size: Vec<Radius> = size.iter().map(|it| Radius::read(it, context)).collect::<Parsed<_>>()?;
    if size.is_empty() {
        size.push(Radius::Touching(Touch::FarthestCorner));
    }
    let radii = match (shape, &size[..]) {
        (Some("circle"), &[touch @ Radius::Touching(_)]) => Radii::Circle(touch),
        (_, &[touch @ Radius::Touching(_)]) => Radii::Ellipse([touch; 2]),
        (None | Some("circle"), &[radius @ Radius::Stated(Portion { share: 0.0, .. })]) => {
            Radii::Circle(radius)
        }
        (None | Some("ellipse"), &[x @ Radius::Stated(_), y @ Radius::Stated(_)]) => Radii::Ellipse([x, y]),
        _ => return Err(Invalid),
    };
    Ok(Course::Radial(radii, centre))
}
