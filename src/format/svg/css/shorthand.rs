//! Shorthands and other names of properties, as the longhands that they set.

use super::context::Context;
use super::properties::Property::{self, *};
use super::value::Fault::{Invalid, Unsupported};
use super::value::{Parsed, SLASH, Value};
use super::{image, shape};

const BORDER_STYLES: &str = "none hidden solid dotted dashed double groove ridge inset outset";
const FONT: [Property; 7] =
    [FontStyle, FontVariant, FontWeight, FontStretch, FontSize, LineHeight, FontFamily];

pub struct Shorthand {
    pub name: &'static str,
    pub longhands: &'static [Property],
}

/// Some have the name of their one longhand, and take more values than it does.
static SHORTHANDS: &[Shorthand] = &{
    const fn sets(name: &'static str, longhands: &'static [Property]) -> Shorthand {
        Shorthand { name, longhands }
    }
    [
        sets("marker", &[MarkerStart, MarkerMid, MarkerEnd]),
        sets("font", &FONT),
        sets("font-variant", &[FontVariant]),
        sets("font-variant-caps", &[FontVariant]),
        sets("font-variant-numeric", &[FontVariantNumeric]),
        sets("text-decoration", &[TextDecoration]),
        sets("white-space-collapse", &[WhiteSpace]),
        sets("list-style", &[ListStyleType]),
        sets(
            "background",
            &[
                BackgroundImage,
                BackgroundPosition,
                BackgroundSize,
                BackgroundRepeat,
                BackgroundOrigin,
                BackgroundClip,
                BackgroundColor,
            ],
        ),
        sets("mask", &[Mask, MaskPosition, MaskSize, MaskRepeat, MaskOrigin, MaskClip, MaskMode]),
        sets("gap", &[RowGap, ColumnGap]),
        sets("flex", &[FlexGrow, FlexShrink, FlexBasis]),
        sets("margin", &[MarginTop, MarginRight, MarginBottom, MarginLeft]),
        sets("padding", &[PaddingTop, PaddingRight, PaddingBottom, PaddingLeft]),
        sets(
            "border-radius",
            &[BorderTopLeftRadius, BorderTopRightRadius, BorderBottomRightRadius, BorderBottomLeftRadius],
        ),
        sets("border-width", &[BorderTopWidth, BorderRightWidth, BorderBottomWidth, BorderLeftWidth]),
        sets("border-style", &[BorderTopStyle, BorderRightStyle, BorderBottomStyle, BorderLeftStyle]),
        sets("border-color", &[BorderTopColor, BorderRightColor, BorderBottomColor, BorderLeftColor]),
        sets("border-top", &[BorderTopWidth, BorderTopStyle, BorderTopColor]),
        sets("border-right", &[BorderRightWidth, BorderRightStyle, BorderRightColor]),
        sets("border-bottom", &[BorderBottomWidth, BorderBottomStyle, BorderBottomColor]),
        sets("border-left", &[BorderLeftWidth, BorderLeftStyle, BorderLeftColor]),
        sets(
            "border",
            &[
                BorderTopWidth,
                BorderTopStyle,
                BorderTopColor,
                BorderRightWidth,
                BorderRightStyle,
                BorderRightColor,
                BorderBottomWidth,
                BorderBottomStyle,
                BorderBottomColor,
                BorderLeftWidth,
                BorderLeftStyle,
                BorderLeftColor,
            ],
        ),
    ]
};

/// The usual name of a property, which is in lower case.
pub fn canonical(name: &str) -> &str {
    match name.strip_prefix("-webkit-").unwrap_or(name) {
        "word-wrap" => "overflow-wrap",
        "font-width" => "font-stretch",
        "text-wrap" => "text-wrap-mode",

        "text-decoration-line" => "text-decoration",
        "overflow-x" | "overflow-y" => "overflow",
        name => name,
    }
}

pub fn named(name: &str) -> Option<&'static Shorthand> {
    SHORTHANDS.iter().find(|shorthand| shorthand.name == name)
}

impl Shorthand {
    /// The values of its longhands. They repeat if there are fewer.
    pub fn expand(&self, values: &[Value], context: &Context<'_>) -> Parsed<Vec<Vec<Value>>> {
        expand(self.name, values, context)
    }
}

fn expand(name: &str, values: &[Value], context: &Context<'_>) -> Parsed<Vec<Vec<Value>>> {
    let each = |values: &[&Value]| values.iter().map(|&value| vec![value.clone()]).collect();
    let word = |name: &str| vec![vec![Value::ident(name)]];
    let is_color = |value: &&Value| context.color(value).is_ok();
    Ok(match (name, values) {
        (_, []) => return Err(Invalid),
        ("marker", _) => vec![values.to_vec()],
        ("list-style", _) => vec![values.iter().filter(|value| !value.is("outside")).cloned().collect()],
        ("border-radius", _) => shape::split_corners(values)?.map(Vec::from).into(),
        ("font", _) => font(values, context)?,
        ("font-variant" | "font-variant-caps" | "font-variant-numeric", [one])
            if one.among("normal small-caps tabular-nums").is_some() =>
        {
            each(&[one])
        }
        ("font-variant" | "font-variant-caps" | "font-variant-numeric", _) => return Err(Unsupported),
        ("background" | "mask", _) => image::expand(name == "mask", values, context)?,
        ("text-decoration", _) => {
            // In SVG a line has the paint of its text, whatever colour is given.
            let has_own_color =
                context.is_html && values.iter().filter(is_color).any(|color| !color.is("currentcolor"));
            if has_own_color || values.iter().any(|value| value.among("wavy dotted dashed double").is_some())
            {
                return Err(Unsupported);
            }
            vec![values.iter().filter(|value| !is_color(value) && !value.is("solid")).cloned().collect()]
        }
        ("white-space-collapse", [mode]) => {
            match mode.among("collapse preserve preserve-breaks break-spaces").ok_or(Invalid)? {
                "collapse" => word("normal"),
                "preserve-breaks" => word("pre-line"),
                _ => word("pre-wrap"),
            }
        }
        ("flex", _) => {
            let [zero, one, auto, nothing] =
                &[Value::Number(0.0), Value::Number(1.0), Value::ident("auto"), Value::Percent(0.0)];
            match values {
                [word] if word.is("none") => each(&[zero, zero, auto]),
                [grow @ Value::Number(_)] => each(&[grow, one, nothing]),
                [basis] => each(&[one, one, basis]),
                [grow, shrink @ Value::Number(_)] => each(&[grow, shrink, nothing]),
                [grow, basis] => each(&[grow, one, basis]),
                [grow, shrink, basis] => each(&[grow, shrink, basis]),
                _ => return Err(Invalid),
            }
        }
        ("border" | "border-top" | "border-right" | "border-bottom" | "border-left", _) => {
            let mut parts = ["medium", "none", "currentcolor"].map(Value::ident);
            for value in values {
                let is_width =
                    value.among("thin medium thick").is_some() || context.length(value, None).is_ok();
                let part = if is_width { 0 } else { 2 - usize::from(value.among(BORDER_STYLES).is_some()) };
                parts[part] = value.clone();
            }
            each(&parts.each_ref())
        }
        // Sides, clockwise from the top.
        (_, [all]) => each(&[all]),
        (_, [down, across]) => each(&[down, across]),
        (_, [top, across, bottom]) => each(&[top, across, bottom, across]),
        (_, [top, right, bottom, left]) => each(&[top, right, bottom, left]),
        _ => return Err(Invalid),
    })
}

fn font(mut values: &[Value], context: &Context<'_>) -> Parsed<Vec<Vec<Value>>> {
    if matches!(values, [word] if word.among("caption icon menu message-box small-caption status-bar").is_some())
    {
        return Err(Unsupported);
    }
    let accepts = |property: Property, values: &[Value]| property.compute(values, context).is_ok();
    let mut parts = vec![vec![Value::ident("normal")]; FONT.len()];
    // Before the size, in any order. A percentage is the size, and so is a number that no size follows.
    while let [first @ (Value::Ident(_) | Value::Number(_)), rest @ ..] = values {
        let one = std::slice::from_ref(first);
        let is_size =
            matches!(first, Value::Number(_)) && !rest.chunks(1).any(|later| accepts(FontSize, later));
        let Some(part) = (0..4).find(|&part| !is_size && accepts(FONT[part], one)) else { break };
        if !first.is("normal") {
            parts[part] = one.to_vec();
        }
        values = rest;
    }
    let (size, families) = match values {
        [size, slash, height, families @ ..] if *slash == SLASH => {
            parts[5] = vec![height.clone()];
            (size, families)
        }
        [size, families @ ..] => (size, families),
        [] => return Err(Invalid),
    };
    (parts[4], parts[6]) = (vec![size.clone()], families.to_vec());
    if FONT.iter().zip(&parts).all(|(property, part)| accepts(*property, part)) {
        Ok(parts)
    } else {
        Err(Invalid)
    }
}
