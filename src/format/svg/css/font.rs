//! The values of the properties of fonts and lines.

use std::fmt;
use std::rc::Rc;

use super::context::Context;
use super::length::Length;
use super::read::{factor, flags};
use super::value::Fault::Invalid;
use super::value::{Parsed, Value, Written, comma_separated, one};

const GENERIC_FAMILIES: &str = "serif sans-serif monospace cursive fantasy system-ui ui-serif ui-sans-serif \
    ui-monospace ui-rounded emoji math fangsong";
const FONT_SIZES: &str = "xx-small x-small small medium large x-large xx-large xxx-large";
/// The pixels of those in HTML. In SVG each is a step from the default size.
const HTML_FONT_SIZES: [f64; 8] = [9.0, 10.0, 13.0, 16.0, 18.0, 24.0, 32.0, 48.0];
const FONT_SIZE_STEP: f64 = 1.2;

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

pub fn family(values: &[Value]) -> Parsed<Family> {
    if let Some(generic) = one(values).ok().and_then(|word| word.among(GENERIC_FAMILIES)) {
        return Ok(Family::Generic(generic));
    }
    match values {
        [Value::Quoted(name)] => Ok(Family::Named(Rc::clone(name))),
        [_, ..] if values.iter().all(|word| matches!(word, Value::Ident(_))) => {
            Ok(Family::Named(Written(values).to_string().into()))
        }
        _ => Err(Invalid),
    }
}

pub(super) fn families(values: &[Value], _: &Context<'_>) -> Parsed<Rc<[Family]>> {
    comma_separated(values).map(family).collect()
}

pub(super) fn size(values: &[Value], context: &Context<'_>) -> Parsed<Length> {
    let (value, inherited) = (one(values)?, context.style.em);
    let pixels = match FONT_SIZES.split(' ').position(|name| value.is(name)) {
        Some(index) if context.is_html => HTML_FONT_SIZES[index],
        Some(index) => f64::from(context.screen.font_size) * libm::pow(FONT_SIZE_STEP, index as f64 - 3.0),
        None if value.is("larger") => inherited.pixels * FONT_SIZE_STEP,
        None if value.is("smaller") => inherited.pixels / FONT_SIZE_STEP,
        None => {
            let length =
                Length::read_extent(value, &Context { is_html: false, ..*context }, inherited.pixels)?;
            return Ok(length.of_font(inherited));
        }
    };
    Ok(Length::of_pixels(pixels))
}

/// From 1 to 1000.
pub(super) fn weight(values: &[Value], context: &Context<'_>) -> Parsed<f64> {
    let (value, inherited) = (one(values)?, context.style.font_weight);
    Ok(match (value.among("normal bold bolder lighter"), inherited) {
        (Some("normal"), _) | (Some("bolder"), ..350.0) | (Some("lighter"), 550.0..750.0) => 400.0,
        (Some("bold"), _) | (Some("bolder"), ..550.0) | (Some("lighter"), 750.0..) => 700.0,
        (Some("bolder"), _) => inherited.max(900.0),
        (Some(_), _) => inherited.min(100.0),
        (None, _) => {
            Some(context.number(value, None)?).filter(|it| (1.0..=1000.0).contains(it)).ok_or(Invalid)?
        }
    })
}

/// One of the [`STRETCHES`].
pub(super) fn stretch(values: &[Value], _: &Context<'_>) -> Parsed<f64> {
    let widths = STRETCHES.into_iter().chain([("narrower", 75.0), ("wider", 125.0)]);
    let found = match one(values)? {
        Value::Percent(share) => widths.min_by(|a, b| (a.1 - share).abs().total_cmp(&(b.1 - share).abs())),
        word => widths.into_iter().find(|(name, _)| word.is(name)),
    };
    found.map(|(_, width)| width).ok_or(Invalid)
}

/// An axis of a variable font, with its value.
pub type Variation = ([u8; 4], f32);

pub(super) fn variations(values: &[Value], _: &Context<'_>) -> Parsed<Rc<[Variation]>> {
    let settings = comma_separated(values).filter_map(|setting| match setting {
        [Value::Quoted(tag), Value::Number(value)] => Some((tag.as_bytes().try_into().ok()?, *value as f32)),
        _ => None,
    });
    Ok(settings.collect())
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LineHeight {
    Normal,
    /// Of the font's size.
    Factor(f64),
    Pixels(f64),
}

impl LineHeight {
    pub(super) fn read(values: &[Value], context: &Context<'_>) -> Parsed<Self> {
        match one(values)? {
            word if word.is("normal") => Ok(Self::Normal),
            value if context.number(value, None).is_ok() => factor(values, context).map(Self::Factor),
            value => match context.length(value, Some(context.style.em.pixels))? {
                pixels @ 0.0.. => Ok(Self::Pixels(pixels)),
                _ => Err(Invalid),
            },
        }
    }
}

/// Those of `text-decoration`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lines {
    pub under: bool,
    pub over: bool,
    pub through: bool,
}

impl Lines {
    pub const NONE: Self = Self { under: false, over: false, through: false };

    pub fn with(self, more: Self) -> Self {
        Self {
            under: self.under | more.under,
            over: self.over | more.over,
            through: self.through | more.through,
        }
    }

    pub(super) fn read(values: &[Value], _: &Context<'_>) -> Parsed<Self> {
        if one(values).is_ok_and(|word| word.is("none")) {
            return Ok(Self::NONE);
        }
        let stated = flags(values, "underline overline line-through blink")?;
        let [under, over, through] =
            ["underline", "overline", "line-through"].map(|line| stated.contains(&line));
        Ok(Self { under, over, through })
    }
}
