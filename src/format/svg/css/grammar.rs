//! The kinds of value that properties take, and how each is computed.

use std::fmt;
use std::rc::Rc;

use kurbo::Size;

use super::color::hex;
use super::effects::{self, Shadow};
use super::math::Context;
use super::transform;
use super::value::Fault::{Invalid, Unsupported};
use super::value::{COMMA, Parsed, Value, Written, comma_separated, is_listed, reference};
use crate::Color;

/// Functions that browsers have and isopix has not.
const UNSUPPORTED_FUNCTIONS: &str = "attr env if contrast-color device-cmyk sibling-index sibling-count progress random \
    calc-size fit-content anchor anchor-size circle ellipse inset polygon rect xywh shape path image-set cross-fade \
    linear-gradient radial-gradient conic-gradient repeating-linear-gradient repeating-radial-gradient \
    repeating-conic-gradient";
const GENERIC_FAMILIES: &str = "serif sans-serif monospace cursive fantasy system-ui ui-serif ui-sans-serif \
    ui-monospace ui-rounded emoji math fangsong";
const FONT_SIZES: &str = "xx-small x-small small medium large x-large xx-large xxx-large";
/// The pixels of those in HTML. In SVG each is a step from the default size.
const HTML_FONT_SIZES: [f64; 8] = [9.0, 10.0, 13.0, 16.0, 18.0, 24.0, 32.0, 48.0];
const FONT_SIZE_STEP: f64 = 1.2;

/// What a percentage is of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Axis {
    Across,
    Down,
    Diagonal,
}

impl Axis {
    pub fn of(self, Size { width, height }: Size) -> f64 {
        match self {
            Self::Across => width,
            Self::Down => height,
            Self::Diagonal => ((width * width + height * height) / 2.0).sqrt(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Grammar {
    /// Only the property's keywords.
    Keyword,
    /// Any of these keywords, each at most once.
    Flags(&'static str),
    Paint,
    Color,
    Opacity,
    /// A number that is not negative.
    Number,
    Length(Axis),
    /// A length that is not negative.
    Extent(Axis),
    Dashes,
    Reference,
    Filter,
    Transform,
    Origin,
    Path,
    Families,
    FontSize,
    FontWeight,
    FontStyle,
    FontStretch,
    LineHeight,
    Shadows,
    /// Handed on as it is written.
    Tokens,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Length {
    pub pixels: f64,
    /// How it is written, if `usvg` knows the unit: it resolves those itself, wherever a copy is used.
    literal: Option<Value>,
}

impl Length {
    pub fn percentage(&self) -> Option<f64> {
        if let Some(Value::Percent(share)) = self.literal { Some(share) } else { None }
    }

    /// `whole` is what 100% stands for.
    pub fn read(value: &Value, context: &Context<'_>, whole: f64) -> Parsed<Self> {
        let is_literal = match value {
            Value::Dimension(_, unit) => is_listed(unit, "px em ex in cm mm pt pc"),
            _ => matches!(value, Value::Number(_) | Value::Percent(_)),
        };
        if !is_literal && has_percentage(value) {
            // The box that it is of is not known until a label is laid out.
            context.inherited(if context.is_html { Err(Unsupported) } else { Ok(()) })?;
        }
        Ok(Self { pixels: context.length(value, Some(whole))?, literal: is_literal.then(|| value.clone()) })
    }

    fn not_negative(self) -> Parsed<Self> {
        match self.literal {
            Some(_) if self.pixels < 0.0 => Err(Invalid),
            _ => Ok(Self { pixels: self.pixels.max(0.0), ..self }),
        }
    }
}

impl From<f64> for Length {
    fn from(pixels: f64) -> Self {
        Self { pixels, literal: None }
    }
}

impl fmt::Display for Length {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Written(&[self.literal.clone().unwrap_or(Value::Number(self.pixels))]).fmt(out)
    }
}

fn has_percentage(value: &Value) -> bool {
    match value {
        Value::Function(_, inside) => inside.iter().any(has_percentage),
        _ => matches!(value, Value::Percent(_)),
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Family {
    Named(Rc<str>),
    Generic(&'static str),
}

impl fmt::Display for Family {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(name) => write!(out, "\"{name}\""),
            Self::Generic(name) => out.write_str(name),
        }
    }
}

/// It prints in the syntax of SVG 1.1.
#[derive(Clone, Debug, PartialEq)]
pub enum Computed {
    Keyword(&'static str),
    Number(f64),
    Length(Length),
    Color(Color),
    Text(Rc<str>),
    /// Valid, but it needs a box to be computed against.
    Tokens(Rc<[Value]>),
    Families(Rc<[Family]>),
    Shadows(Rc<[Shadow]>),
}

impl fmt::Display for Computed {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Keyword(word) => out.write_str(word),
            Self::Number(number) => number.fmt(out),
            Self::Length(length) => length.fmt(out),
            Self::Color(color) => out.write_str(&hex(*color)),
            Self::Text(text) => out.write_str(text),
            Self::Tokens(values) => Written(values).fmt(out),
            Self::Families(families) => {
                out.write_str(&families.iter().map(Family::to_string).collect::<Vec<_>>().join(", "))
            }
            // SVG 1.1 has no way to write them.
            Self::Shadows(_) => Ok(()),
        }
    }
}

impl Grammar {
    pub(super) fn compute(self, property: &str, values: &[Value], context: &Context<'_>) -> Parsed<Computed> {
        let is_unsupported = |name: &str| is_listed(name, UNSUPPORTED_FUNCTIONS) || name.starts_with("--");
        self.read(property, values, context).map_err(|fault| {
            if values.iter().any(|value| value.calls(&is_unsupported)) { Unsupported } else { fault }
        })
    }

    fn read(self, property: &str, values: &[Value], context: &Context<'_>) -> Parsed<Computed> {
        let text = |text: String| Computed::Text(text.into());
        let length = |value, axis: Axis| Length::read(value, context, axis.of(context.viewport));
        Ok(match (self, values) {
            (_, []) => return Err(Invalid),
            (Self::Flags(known), _) => {
                let flags: Vec<&str> =
                    values.iter().map(|value| value.among(known).ok_or(Invalid)).collect::<Parsed<_>>()?;
                if (1..flags.len()).any(|at| flags[..at].contains(&flags[at])) {
                    return Err(Invalid);
                }
                text(flags.join(" "))
            }
            (Self::Paint, [url @ Value::Url(_), fallback @ ..]) => match fallback {
                [] => text(reference(url)?),
                [none] if none.is("none") => text(format!("{} none", reference(url)?)),
                [_] => {
                    text(format!("{} {}", reference(url)?, Self::Color.read(property, fallback, context)?))
                }
                _ => return Err(Invalid),
            },
            // SVG 1.1 let a colour of some profile follow, for readers that had the profile.
            (Self::Paint | Self::Color, [color] | [color, Value::Function(..)])
                if values.iter().skip(1).all(|more| more.calls(&|name| name == "icc-color")) =>
            {
                match color.is("currentcolor") && property != "color" {
                    true => Computed::Keyword("currentColor"),
                    false => Computed::Color(context.color(color)?),
                }
            }
            (Self::Opacity, [value]) => Computed::Number(context.number(value, Some(1.0))?.clamp(0.0, 1.0)),
            (Self::Number, [value]) => Computed::Number(within(context.number(value, None)?, 0.0, f64::MAX)?),
            (Self::Length(axis), [value]) => Computed::Length(length(value, axis)?),
            (Self::Extent(axis), [value]) => Computed::Length(length(value, axis)?.not_negative()?),
            (Self::Dashes, _) => {
                let dashes = values.iter().filter(|value| **value != COMMA);
                let dashes =
                    dashes.map(|value| Ok(length(value, Axis::Diagonal)?.not_negative()?.to_string()));
                text(dashes.collect::<Parsed<Vec<_>>>()?.join(" "))
            }
            (Self::Reference, [url]) => text(reference(url)?),
            (Self::Reference, [Value::Url(_), ..]) if property == "mask" => return Err(Unsupported),
            (Self::Filter, _) => text(effects::filter_list(values, context)?),
            (Self::Transform, _) => transform::matrix(property, values, context, Size::ZERO)
                .map(|_| Computed::Tokens(values.into()))?,
            (Self::Origin, _) => {
                transform::origin(values, context, Size::ZERO).map(|_| Computed::Tokens(values.into()))?
            }
            (Self::Path, [Value::Function(name, inside)]) if &**name == "path" => match &inside[..] {
                [Value::Quoted(data)] => Computed::Text(Rc::clone(data)),
                _ => return Err(Invalid),
            },
            (Self::Families, _) => {
                Computed::Families(comma_separated(values).map(family).collect::<Parsed<_>>()?)
            }
            (Self::FontSize, [value]) => Computed::Length(font_size(value, context)?),
            (Self::FontWeight, [value]) => {
                Computed::Number(within(context.number(value, None)?, 1.0, 1000.0)?)
            }
            (Self::FontStyle, [oblique, angle]) if oblique.is("oblique") => {
                Computed::Keyword(if context.degrees(angle)? == 0.0 { "normal" } else { "oblique" })
            }
            (Self::FontStretch, [Value::Percent(share)]) => {
                let distance = |stretch: &&(&str, f64)| (stretch.1 - share).abs();
                let nearest = STRETCHES.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
                Computed::Keyword(nearest.ok_or(Invalid)?.0)
            }
            (Self::LineHeight, [value]) => match context.number(value, None) {
                Ok(factor) => Computed::Number(within(factor, 0.0, f64::MAX)?),
                Err(_) => Computed::Length(
                    within(context.length(value, Some(context.font_size))?, 0.0, f64::MAX)?.into(),
                ),
            },
            (Self::Shadows, _) => Computed::Shadows(
                comma_separated(values).map(|one| effects::shadow(one, context)).collect::<Parsed<_>>()?,
            ),
            (Self::Tokens, _) => Computed::Tokens(values.into()),
            _ => return Err(Invalid),
        })
    }
}

/// The widths of fonts, as percentages.
pub const STRETCHES: [(&str, f64); 9] = [
    ("ultra-condensed", 50.0),
    ("extra-condensed", 62.5),
    ("condensed", 75.0),
    ("semi-condensed", 87.5),
    ("normal", 100.0),
    ("semi-expanded", 112.5),
    ("expanded", 125.0),
    ("extra-expanded", 150.0),
    ("ultra-expanded", 200.0),
];

fn within(number: f64, least: f64, most: f64) -> Parsed<f64> {
    if (least..=most).contains(&number) { Ok(number) } else { Err(Invalid) }
}

pub fn family(values: &[Value]) -> Parsed<Family> {
    match values {
        [] => Err(Invalid),
        [Value::Quoted(name)] => Ok(Family::Named(Rc::clone(name))),
        [word] if word.among(GENERIC_FAMILIES).is_some() => {
            Ok(Family::Generic(word.among(GENERIC_FAMILIES).ok_or(Invalid)?))
        }
        _ if values.iter().all(|word| matches!(word, Value::Ident(_))) => {
            Ok(Family::Named(Written(values).to_string().into()))
        }
        _ => Err(Invalid),
    }
}

/// The context's font size is the parent's.
fn font_size(value: &Value, context: &Context<'_>) -> Parsed<Length> {
    if let Some(index) = FONT_SIZES.split(' ').position(|name| value.is(name)) {
        let stepped = context.screen.font_size * libm::pow(FONT_SIZE_STEP, index as f64 - 3.0);
        return Ok(if context.is_html { HTML_FONT_SIZES[index] } else { stepped }.into());
    }
    match value.among("larger smaller") {
        Some("larger") => Ok((context.inherited(context.font_size) * FONT_SIZE_STEP).into()),
        Some(_) => Ok((context.inherited(context.font_size) / FONT_SIZE_STEP).into()),
        None => {
            Length::read(value, &Context { is_html: false, ..*context }, context.font_size)?.not_negative()
        }
    }
}
