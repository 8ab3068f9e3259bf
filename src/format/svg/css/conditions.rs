//! The conditions of `@media` and `@supports`.

use super::context::Context;
use super::declaration::Name;
use super::properties::Property;
use super::relevance::Reach;
use super::selector;
use super::value::{Fault, SLASH, Value, comma_separated};

/// What an ordinary desktop screen answers, beside its size and its colour scheme.
const KEYWORD_FEATURES: [(&str, &str); 16] = [
    ("hover", "hover"),
    ("any-hover", "hover"),
    ("pointer", "fine"),
    ("any-pointer", "fine"),
    ("color-gamut", "srgb"),
    ("dynamic-range", "standard"),
    ("display-mode", "browser"),
    ("update", "fast"),
    ("overflow-block", "scroll"),
    ("overflow-inline", "scroll"),
    ("scripting", "none"),
    ("forced-colors", "none"),
    ("inverted-colors", "none"),
    ("prefers-contrast", "no-preference"),
    ("prefers-reduced-motion", "no-preference"),
    ("prefers-reduced-transparency", "no-preference"),
];

/// `None` is unknown, which stays so under `not`, and is false in the end.
type Truth = Option<bool>;

pub fn media_matches(queries: &[Value], context: &Context<'_>) -> bool {
    let test = |values: &[Value]| condition(values, &|feature| media_feature(feature, context));
    let matches = |query: &[Value]| {
        let (is_negated, typed) = match query {
            [word, rest @ ..] if word.among("not only").is_some() => (word.is("not"), rest),
            _ => (false, query),
        };
        let [medium @ Value::Ident(_), rest @ ..] = typed else { return test(query) };
        let is_screen = medium.among("all screen").is_some();
        let truth = match rest {
            [] => Some(is_screen),
            [and, rest @ ..] if and.is("and") => {
                if is_screen {
                    test(rest)
                } else {
                    Some(false)
                }
            }
            _ => None,
        };
        truth.map(|truth| truth != is_negated)
    };
    queries.is_empty() || comma_separated(queries).any(|query| matches(query) == Some(true))
}

/// It answers as a browser would, so that what isopix lacks is met and warned of. `text` is the condition as written.
pub fn is_supported(values: &[Value], text: &str, context: &Context<'_>) -> bool {
    // Tokens have lost the white space that a selector needs, so all in a condition stand or fall together.
    let knows_selectors = selector::all_parse(text);
    let test = |inside: &[Value]| match inside {
        [Value::Function(name, _)] => {
            Some(if &**name == "selector" { knows_selectors } else { name.starts_with("font-") })
        }
        [Value::Ident(name), Value::Delim(':'), values @ ..] => {
            let name = Name::new(&name.to_ascii_lowercase());
            let is_open = values
                .iter()
                .any(|value| value.has_variables() || value.among("inherit initial unset").is_some());
            Some(match (Property::from_name(name.as_str()), name) {
                (Some(known), _) => is_open || known.compute(values, context).err() != Some(Fault::Invalid),
                (_, Name::Unknown(name)) => {
                    !name.starts_with('-') && Reach::of_unknown(&name, &[]) != Reach::Everything
                }
                _ => true,
            })
        }
        _ => Some(false),
    };
    condition(values, &test) == Some(true)
}

/// Tests in parentheses, joined by `not`, `and` or `or`.
fn condition(values: &[Value], test: &dyn Fn(&[Value]) -> Truth) -> Truth {
    let operand = |value: &Value| match value {
        Value::Function(name, inside) if name.is_empty() => {
            let is_nested =
                inside.first().is_some_and(|first| first.is("not") || matches!(first, Value::Function(..)));
            if is_nested { condition(inside, test) } else { test(inside) }
        }
        Value::Function(..) => test(std::slice::from_ref(value)),
        _ => None,
    };
    match values {
        [only] => operand(only),
        [not, negated] if not.is("not") => operand(negated).map(|truth| !truth),
        [_, joint, _, ..] if values.len() % 2 == 1 => {
            let joint = joint
                .among("and or")
                .filter(|joint| values.iter().skip(1).step_by(2).all(|word| word.is(joint)))?;
            let (decisive, truths) =
                (joint == "or", values.iter().step_by(2).map(operand).collect::<Vec<_>>());
            if truths.contains(&Some(decisive)) {
                Some(decisive)
            } else {
                (!truths.contains(&None)).then_some(!decisive)
            }
        }
        _ => None,
    }
}

fn media_feature(values: &[Value], context: &Context<'_>) -> Truth {
    let size = context.screen.size;
    let keyword = |feature: &Value| match () {
        _ if feature.is("prefers-color-scheme") => {
            Some(if context.screen.prefers_dark { "dark" } else { "light" })
        }
        _ if feature.is("orientation") => {
            Some(if size.width > size.height { "landscape" } else { "portrait" })
        }
        _ => KEYWORD_FEATURES.iter().find(|(name, _)| feature.is(name)).map(|&(_, value)| value),
    };
    let measure = |name: &str| match name.to_ascii_lowercase().trim_start_matches("device-") {
        "width" => Some(size.width),
        "height" => Some(size.height),
        "aspect-ratio" => Some(size.width / size.height),
        "resolution" | "pixel-ratio" => Some(1.0),
        "color" => Some(8.0),
        "monochrome" | "color-index" | "grid" => Some(0.0),
        _ => None,
    };
    let amount = |values: &[Value]| match values {
        [Value::Ident(name)] => measure(name),
        [Value::Number(over), slash, Value::Number(under)] if *slash == SLASH => Some(over / under),
        [Value::Dimension(dots, unit)] if matches!(&**unit, "dppx" | "x") => Some(*dots),
        [Value::Dimension(dots, unit)] if &**unit == "dpi" => Some(dots / 96.0),
        [Value::Dimension(dots, unit)] if &**unit == "dpcm" => Some(dots * 2.54 / 96.0),
        [length] => context.length(length, None).ok(),
        _ => None,
    };
    match values {
        [feature] => match keyword(feature) {
            Some(value) => Some(!matches!(value, "none" | "no-preference")),
            None => Some(amount(values)? != 0.0),
        },
        [feature, Value::Delim(':'), wanted @ Value::Ident(_)] => Some(wanted.is(keyword(feature)?)),
        [Value::Ident(name), Value::Delim(':'), wanted @ ..] => {
            let (name, wanted) = (name.to_ascii_lowercase(), amount(wanted)?);
            let name = name.trim_start_matches("-webkit-");
            Some(match name.split_once('-') {
                Some(("min", name)) => measure(name)? >= wanted,
                Some(("max", name)) => measure(name)? <= wanted,
                _ => measure(name)? == wanted,
            })
        }
        _ => {
            let is_sign = |value: &Value| matches!(value, Value::Delim('<' | '>' | '='));
            let parts: Vec<&[Value]> = values.chunk_by(|a, b| is_sign(a) == is_sign(b)).collect();
            let holds = |comparison: &[&[Value]]| {
                let sign = match amount(comparison[0])?.partial_cmp(&amount(comparison[2])?)? {
                    std::cmp::Ordering::Less => '<',
                    std::cmp::Ordering::Equal => '=',
                    std::cmp::Ordering::Greater => '>',
                };
                Some(comparison[1].contains(&Value::Delim(sign)))
            };
            match parts.len() {
                3 => holds(&parts),
                5 => Some(holds(&parts)? & holds(&parts[2..])?),
                _ => None,
            }
        }
    }
}
