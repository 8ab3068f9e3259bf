//! The value of `clip-path`: an element, or a basic shape in a box.

use std::rc::Rc;

use kurbo::{Size, Vec2};

use super::context::Context;
use super::keywords::{BoxName, Touch};
use super::paint::Link;
use super::position::{Place, Portion};
use super::properties::Style;
use super::radii::{Radii, Radius};
use super::read::named;
use super::value::Fault::Invalid;
use super::value::{Parsed, SLASH, Value, comma_separated};
use crate::FillRule;

#[derive(Clone)]
pub enum Clipping {
    Element(Link),
    Shape(Rc<BasicShape>, BoxName),
}

pub enum BasicShape {
    /// How far each side lies inside the box's, clockwise from the top.
    Inset([Portion; 4], Corners),
    Ellipse(Radii, Place),
    Polygon(FillRule, Vec<Place>),
    Path(FillRule, Rc<str>),
}

/// The radii across and down of each corner, clockwise from the top left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Corners(pub [[Portion; 2]; 4]);

impl Style {
    /// Those of `border-radius`.
    pub fn corners(&self) -> Corners {
        Corners([
            self.top_left_radius,
            self.top_right_radius,
            self.bottom_right_radius,
            self.bottom_left_radius,
        ])
    }

    /// The `<clipPath>` that it names.
    pub fn clip_link(&self) -> Option<Link> {
        if let Some(Clipping::Element(link)) = self.clip_path { Some(link) } else { None }
    }
}

impl Clipping {
    pub(super) fn read(values: &[Value], context: &Context<'_>) -> Parsed<Self> {
        let (shape, name) = match values {
            [url @ Value::Url(_)] => return Link::to(url, context).map(Self::Element),
            [Value::Function(function, inside), name @ ..]
            | [name @ .., Value::Function(function, inside)] => {
                (BasicShape::read(function, inside, context)?, name)
            }
            _ => (BasicShape::Inset([Portion::ZERO; 4], Corners::SHARP), values),
        };
        match if name.is_empty() { BoxName::Border } else { BoxName::read(name, context)? } {
            BoxName::Unbounded => Err(Invalid),
            name => Ok(Self::Shape(shape.into(), name)),
        }
    }
}

impl BasicShape {
    fn read(function: &str, inside: &[Value], context: &Context<'_>) -> Parsed<Self> {
        let portion = |value: &Value| Portion::read(value, context);
        match function {
            "circle" | "ellipse" => {
                let (radii, centre) = Place::read_after_at(inside, context)?;
                let (radius, closest) =
                    (|it| Radius::read(it, context), Radius::Touching(Touch::ClosestSide));
                let radii = match (function, radii) {
                    ("circle", []) => Radii::Circle(closest),
                    ("circle", [both]) => Radii::Circle(radius(both)?),
                    ("ellipse", []) => Radii::Ellipse([closest; 2]),
                    ("ellipse", [across, down]) => Radii::Ellipse([radius(across)?, radius(down)?]),
                    _ => return Err(Invalid),
                };
                Ok(Self::Ellipse(radii, centre))
            }
            "inset" | "rect" | "xywh" => {
                let (sides, corners) = match inside.iter().position(|value| value.is("round")) {
                    Some(at) => (&inside[..at], Corners::read(&inside[at + 1..], context)?),
                    None => (inside, Corners::SHARP),
                };
                Ok(Self::Inset(insets(function, sides, context)?, corners))
            }
            "polygon" | "path" => {
                let mut parts = comma_separated(inside).peekable();
                let rule =
                    parts.peek().and_then(|first| named::<FillRule>("nonzero evenodd")(first, context).ok());
                let parts: Vec<&[Value]> = parts.skip(rule.is_some().into()).collect();
                let vertex = |part: &&[Value]| match part {
                    [x, y] => Ok(Place([portion(x)?, portion(y)?])),
                    _ => Err(Invalid),
                };
                let rule = rule.unwrap_or_default();
                match (function, &parts[..]) {
                    ("path", [[Value::Quoted(data)]]) => Ok(Self::Path(rule, Rc::clone(data))),
                    ("polygon", [_, ..]) => {
                        Ok(Self::Polygon(rule, parts.iter().map(vertex).collect::<Parsed<_>>()?))
                    }
                    _ => Err(Invalid),
                }
            }
            _ => Err(Invalid),
        }
    }
}

/// The three ways to write a rectangle, as `inset()` has it.
fn insets(function: &str, sides: &[Value], context: &Context<'_>) -> Parsed<[Portion; 4]> {
    let portion = |value: &Value| Portion::read(value, context);
    match (function, sides) {
        ("inset", _) => {
            let [top, right, bottom, left] = all_round(sides)?.map(portion);
            Ok([top?, right?, bottom?, left?])
        }
        ("rect", [top, right, bottom, left]) => {
            let near = |side: &Value| if side.is("auto") { Ok(Portion::ZERO) } else { portion(side) };
            let far = |side: &Value| if side.is("auto") { near(side) } else { Ok(portion(side)?.mirrored()) };
            Ok([near(top)?, far(right)?, far(bottom)?, near(left)?])
        }
        ("xywh", [x, y, width, height]) => {
            let far = |start, size| Ok(portion(start)?.plus(Portion::read_extent(size, context)?).mirrored());
            Ok([portion(y)?, far(x, width)?, far(y, height)?, portion(x)?])
        }
        _ => Err(Invalid),
    }
}

/// One to four values, of which those that are left out equal the opposite one.
fn all_round(values: &[Value]) -> Parsed<[&Value; 4]> {
    match values {
        [all] => Ok([all; 4]),
        [first, second] => Ok([first, second, first, second]),
        [first, second, third] => Ok([first, second, third, second]),
        [first, second, third, fourth] => Ok([first, second, third, fourth]),
        _ => Err(Invalid),
    }
}

/// A `border-radius` as the two radii of each corner.
pub(super) fn split_corners(values: &[Value]) -> Parsed<[[Value; 2]; 4]> {
    let (across, down) = match values.iter().position(|value| *value == SLASH) {
        Some(at) => (all_round(&values[..at])?, all_round(&values[at + 1..])?),
        None => (all_round(values)?, all_round(values)?),
    };
    Ok(std::array::from_fn(|corner| [across[corner].clone(), down[corner].clone()]))
}

pub(super) fn corner(values: &[Value], context: &Context<'_>) -> Parsed<[Portion; 2]> {
    match values {
        [across @ down] | [across, down] => {
            Ok([Portion::read_extent(across, context)?, Portion::read_extent(down, context)?])
        }
        _ => Err(Invalid),
    }
}

impl Corners {
    pub const SHARP: Self = Self([[Portion::ZERO; 2]; 4]);

    /// As `border-radius` has them.
    fn read(values: &[Value], context: &Context<'_>) -> Parsed<Self> {
        let [a, b, c, d] = split_corners(values)?.map(|radii| corner(&radii, context));
        Ok(Self([a?, b?, c?, d?]))
    }

    /// The one radius of all of them, if they are alike and circular.
    pub fn even(self) -> Option<Portion> {
        Some(self.0[0][0]).filter(|first| self.0 == [[*first; 2]; 4])
    }

    /// In pixels, and all shrunk alike until they fit a rectangle of `size`. Percentages are of `whole`.
    pub fn radii(self, whole: Size, size: Size) -> [Vec2; 4] {
        let radii @ [top_left, top_right, bottom_right, bottom_left] =
            self.0.map(|[x, y]| Vec2::new(x.of(whole.width).max(0.0), y.of(whole.height).max(0.0)));
        let across = (top_left.x + top_right.x).max(bottom_left.x + bottom_right.x);
        let down = (top_left.y + bottom_left.y).max(top_right.y + bottom_right.y);
        let scale = (size.width / across).min(size.height / down).min(1.0);
        radii.map(|radius| if radius.x > 0.0 && radius.y > 0.0 { radius * scale } else { Vec2::ZERO })
    }
}
