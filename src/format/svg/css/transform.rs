//! CSS transforms, as matrices.

use std::rc::Rc;

use kurbo::{Affine, Point, Size, Vec2};

use super::context::Context;
use super::properties::Style;
use super::read;
use super::value::Fault::{Invalid, Unsupported};
use super::value::{COMMA, Parsed, Value};

/// Stands in the cascade for a list in SVG's own syntax. No CSS has this token.
pub const FROM_ATTRIBUTE: Value = Value::Delim('\0');

#[derive(Clone)]
pub enum Transform {
    /// The list in the element's attribute.
    Attribute,
    Functions(Rc<[Value]>),
}

impl Transform {
    pub(super) fn read(values: &[Value], context: &Context<'_>) -> Parsed<Self> {
        if values == [FROM_ATTRIBUTE] {
            Ok(Self::Attribute)
        } else {
            part("transform")(values, context).map(Self::Functions)
        }
    }
}

impl Style {
    pub fn has_transform(&self) -> bool {
        self.transform.is_some() || self.translate.is_some() || self.rotate.is_some() || self.scale.is_some()
    }

    /// The product of `translate`, `rotate`, `scale` and `transform`. Percentages are of `frame`, and
    /// `listed` is the matrix of the element's attribute.
    pub fn matrix(&self, listed: Affine, context: &Context<'_>, frame: Size) -> Affine {
        let of = |name, values: &[Value]| matrix(name, values, context, frame).ok();
        let last = match &self.transform {
            Some(Transform::Attribute) => Some(listed),
            Some(Transform::Functions(values)) => of("transform", values),
            None => None,
        };
        let parts = [("translate", &self.translate), ("rotate", &self.rotate), ("scale", &self.scale)];
        let matrices = parts.into_iter().filter_map(|(name, values)| of(name, values.as_ref()?));
        matrices.chain(last).reduce(|outer, inner| outer * inner).unwrap_or_default()
    }
}

/// Checks the value of one of the four properties.
pub(super) fn part(property: &'static str) -> impl read::Reader<Rc<[Value]>> {
    move |values: &[Value], context: &Context<'_>| {
        matrix(property, values, context, Size::ZERO).map(|_| values.into())
    }
}

pub(super) fn read_origin(values: &[Value], context: &Context<'_>) -> Parsed<Rc<[Value]>> {
    origin(values, context, Size::ZERO).map(|_| values.into())
}

/// The matrix of one of the four properties.
fn matrix(property: &str, values: &[Value], context: &Context<'_>, frame: Size) -> Parsed<Affine> {
    // Even in a `style` attribute, a transform needs its units.
    let reader = Reader { context: Context { allows_unitless: false, ..*context }, frame };
    let arguments: Vec<&Value> = values.iter().collect();
    match (property, values) {
        (_, []) => Err(Invalid),
        ("translate", [_, _, _]) => reader.function("translate3d", &arguments),
        ("scale", [_, _, _]) => reader.function("scale3d", &arguments),
        ("rotate", [_, _, _, _]) => reader.function("rotate3d", &arguments),
        ("rotate", [axis, angle] | [angle, axis]) if axis.among("x y z").is_some() => {
            reader.function(&format!("rotate{}", axis.among("x y z").unwrap_or_default()), &[angle])
        }
        ("transform", _) => reader.list(values),
        _ => reader.function(property, &arguments),
    }
}

/// A `transform-origin`, from the corner of `frame`.
pub fn origin(values: &[Value], context: &Context<'_>, frame: Size) -> Parsed<Point> {
    let centre = Value::Percent(50.0);
    let is_vertical = |value: &Value| value.among("top bottom").is_some();
    let is_horizontal = |value: &Value| value.among("left right").is_some();
    let (x, y) = match values {
        [y] if is_vertical(y) => (&centre, y),
        [x] => (x, &centre),
        [y, x] | [y, x, _] if is_vertical(y) || is_horizontal(x) => (x, y),
        [x, y] | [x, y, _] => (x, y),
        _ => return Err(Invalid),
    };
    let along = |value: &Value, keywords: &'static str, whole: f64| match value.among(keywords) {
        Some("left" | "top") => Ok(0.0),
        Some("center") => Ok(whole / 2.0),
        Some(_) => Ok(whole),
        None => context.length(value, Some(whole)),
    };
    Ok(Point::new(along(x, "left center right", frame.width)?, along(y, "top center bottom", frame.height)?))
}

struct Reader<'a> {
    context: Context<'a>,
    frame: Size,
}

impl Reader<'_> {
    fn list(&self, values: &[Value]) -> Parsed<Affine> {
        // One turn out of the plane only foreshortens. A second could bring depth back into it.
        let has_depth = |name: &str| matches!(name, "rotatex" | "rotatey" | "rotate3d" | "translatez");
        let turns = values.iter().filter(|value| value.calls(&has_depth)).count();
        if turns > 1 {
            return Err(Unsupported);
        }
        values.iter().try_fold(Affine::IDENTITY, |product, value| {
            let Value::Function(name, inside) = value else { return Err(Invalid) };
            if inside.len() % 2 == 0 || inside.iter().skip(1).step_by(2).any(|comma| *comma != COMMA) {
                return Err(Invalid);
            }
            Ok(product * self.function(name, &inside.iter().step_by(2).collect::<Vec<_>>())?)
        })
    }

    fn function(&self, name: &str, arguments: &[&Value]) -> Parsed<Affine> {
        let across = |value| self.context.length(value, Some(self.frame.width));
        let down = |value| self.context.length(value, Some(self.frame.height));
        let factor = |value| self.context.number(value, Some(1.0));
        let radians = |value| self.context.degrees(value).map(f64::to_radians);
        let slope = |value| radians(value).map(libm::tan);
        Ok(match (name, arguments) {
            ("translate" | "translatex", &[x]) => Affine::translate((across(x)?, 0.0)),
            ("translatey", &[y]) => Affine::translate((0.0, down(y)?)),
            ("translate", &[x, y]) | ("translate3d", &[x, y, _]) => {
                Affine::translate(Vec2::new(across(x)?, down(y)?))
            }
            ("translatez" | "scalez", [_]) => Affine::IDENTITY,
            ("scale", &[both]) => Affine::scale(factor(both)?),
            ("scalex", &[x]) => Affine::scale_non_uniform(factor(x)?, 1.0),
            ("scaley", &[y]) => Affine::scale_non_uniform(1.0, factor(y)?),
            ("scale", &[x, y]) | ("scale3d", &[x, y, _]) => Affine::scale_non_uniform(factor(x)?, factor(y)?),
            ("rotate" | "rotatez", &[angle]) => turn([0.0, 0.0, 1.0], radians(angle)?),
            ("rotatex", &[angle]) => turn([1.0, 0.0, 0.0], radians(angle)?),
            ("rotatey", &[angle]) => turn([0.0, 1.0, 0.0], radians(angle)?),
            ("rotate3d", &[x, y, z, angle]) => turn([factor(x)?, factor(y)?, factor(z)?], radians(angle)?),
            ("skew" | "skewx", &[x]) => Affine::skew(slope(x)?, 0.0),
            ("skewy", &[y]) => Affine::skew(0.0, slope(y)?),
            ("skew", &[x, y]) => Affine::skew(slope(x)?, slope(y)?),
            ("matrix", &[a, b, c, d, e, f]) => {
                Affine::new([factor(a)?, factor(b)?, factor(c)?, factor(d)?, factor(e)?, factor(f)?])
            }
            ("perspective" | "matrix3d", _) => return Err(Unsupported),
            _ => return Err(Invalid),
        })
    }
}

/// A rotation about an axis in space, as it is seen from the front.
fn turn(axis: [f64; 3], radians: f64) -> Affine {
    let length = axis.iter().map(|part| part * part).sum::<f64>().sqrt();
    if length == 0.0 {
        return Affine::IDENTITY;
    }
    let ([x, y, z], (sin, cos)) = (axis.map(|part| part / length), libm::sincos(radians));
    let rest = 1.0 - cos;
    Affine::new([
        cos + x * x * rest,
        x * y * rest + z * sin,
        x * y * rest - z * sin,
        cos + y * y * rest,
        0.0,
        0.0,
    ])
}
