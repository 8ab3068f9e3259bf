//! Colours of CSS Color 4 and 5. The `color` crate mixes them.

use color::{ColorSpaceTag as Space, DynamicColor, Flags, HueDirection, Missing};

use super::context::Context;
use super::value::Fault::{Invalid, Unsupported};
use super::value::{COMMA, Parsed, SLASH, Value, comma_separated};
use crate::Color;
use crate::style::color::spaces::convert;

/// In the light scheme and in the dark one.
const SYSTEM_COLORS: [(&str, [&str; 2]); 9] = [
    ("canvas window", ["#fff", "#121212"]),
    ("canvastext windowtext buttontext fieldtext buttonborder", ["#000", "#fff"]),
    ("linktext", ["#00e", "#9e9eff"]),
    ("visitedtext", ["#551a8b", "#d0adf0"]),
    ("buttonface", ["#efefef", "#6b6b6b"]),
    ("field", ["#fff", "#3b3b3b"]),
    ("graytext", ["#808080", "#808080"]),
    ("mark", ["#ff0", "#ff0"]),
    ("marktext", ["#000", "#000"]),
];
/// Those that follow the user's desktop.
const DESKTOP_COLORS: &str =
    "accentcolor accentcolortext activetext highlight highlighttext selecteditem selecteditemtext";

/// How two colours are mixed.
#[derive(Clone, Copy)]
pub struct Mixing {
    pub(super) space: Space,
    pub(super) hue: HueDirection,
}

/// The channels of a colour function.
struct Model {
    space: Space,
    names: [&'static str; 3],
    /// What 100% stands for. A hue has none.
    wholes: [Option<f64>; 3],
    /// What is written for a component of 1.
    scale: f64,
}

impl Context<'_> {
    pub fn color(&self, value: &Value) -> Parsed<Color> {
        match value {
            Value::Hash(digits) => Color::from_hex(digits).ok_or(Invalid),
            _ if value.is("currentcolor") => Ok(self.style.color),
            Value::Ident(name) => {
                match SYSTEM_COLORS.iter().find(|(names, _)| value.among(names).is_some()) {
                    Some((_, schemes)) => {
                        schemes[usize::from(self.style.is_dark)].parse().map_err(|_| Invalid)
                    }
                    None if value.among(DESKTOP_COLORS).is_some() => Err(Unsupported),
                    None => name.parse().map_err(|_| Invalid),
                }
            }
            _ => with_commas(value).map_or_else(|| self.exact_color(value).map(Color::from_css), Ok),
        }
    }

    /// Before it is rounded to bytes.
    pub(super) fn exact_color(&self, value: &Value) -> Parsed<DynamicColor> {
        match value {
            Value::Function(name, inside) => match (&**name, &inside[..]) {
                ("light-dark", [light, Value::Delim(','), dark]) => {
                    let both = [self.exact_color(light)?, self.exact_color(dark)?];
                    Ok(both[usize::from(self.style.is_dark)])
                }
                ("color-mix", _) => self.mix(inside),
                (_, [from, base, rest @ ..]) if from.is("from") => {
                    self.channels(name, Some(self.exact_color(base)?), rest)
                }
                _ => self.channels(name, None, inside),
            },
            Value::Hash(_) | Value::Ident(_) => {
                let Color { r, g, b, a } = self.color(value)?;
                Ok(DynamicColor::from_alpha_color(color::AlphaColor::from_rgba8(r, g, b, a)))
            }
            _ => Err(Invalid),
        }
    }

    fn channels(&self, function: &str, base: Option<DynamicColor>, values: &[Value]) -> Parsed<DynamicColor> {
        let (model, values) = match (function, values) {
            ("color", [space, rest @ ..]) => (Model::of_space(space)?, rest),
            _ => (Model::of_function(function)?, values),
        };
        let has_commas = base.is_none() && matches!(function, "rgb" | "rgba" | "hsl" | "hsla");
        let (given, alpha) = match values {
            [a, b, c] => ([a, b, c], None),
            [a, b, c, slash, alpha] if *slash == SLASH => ([a, b, c], Some(alpha)),
            [a, Value::Delim(','), b, Value::Delim(','), c, rest @ ..] if has_commas => match rest {
                [] => ([a, b, c], None),
                [comma, alpha] if *comma == COMMA => ([a, b, c], Some(alpha)),
                _ => return Err(Invalid),
            },
            _ => return Err(Invalid),
        };
        let percentages = given.iter().filter(|value| matches!(value, Value::Percent(_))).count();
        if function.starts_with("rgb") && values.contains(&COMMA) && percentages % 3 != 0 {
            return Err(Invalid);
        }
        let known = base.map(|base| convert(base, model.space).components.map(f64::from));
        let named: Vec<(&str, f64)> = (known.iter())
            .flat_map(|known| {
                (0..3).map(|at| (model.names[at], known[at] * model.scale)).chain([("alpha", known[3])])
            })
            .collect();
        let (mut components, mut missing) =
            ([0.0, 0.0, 0.0, known.map_or(1.0, |known| known[3])], Missing::default());
        for (at, value) in given.into_iter().chain(alpha).enumerate() {
            components[at] = match model.wholes.get(at) {
                _ if value.is("none") => {
                    missing.insert(at);
                    0.0
                }
                None => self.channel(value, Some(1.0), &named)?.clamp(0.0, 1.0),
                Some(None) => {
                    self.degrees(value).or_else(|_| self.channel(value, None, &named))?.rem_euclid(360.0)
                }
                Some(&Some(whole)) => {
                    let number = self.channel(value, Some(whole), &named)?;
                    let clamped = match (function, model.names[at]) {
                        ("rgb" | "rgba", _) if base.is_none() => number.clamp(0.0, whole),
                        (_, "l" | "s") => number.clamp(0.0, whole),
                        (_, "c" | "w") | ("hwb", _) => number.max(0.0),
                        _ => number,
                    };
                    clamped / model.scale
                }
            };
        }
        Ok(DynamicColor {
            cs: model.space,
            flags: Flags::from_missing(missing),
            components: components.map(|c| c as f32),
        })
    }

    fn mix(&self, inside: &[Value]) -> Parsed<DynamicColor> {
        let parts: Vec<&[Value]> = comma_separated(inside).collect();
        let (mixing, first, second) = match parts[..] {
            [first, second] => (Mixing { space: Space::Oklab, hue: HueDirection::Shorter }, first, second),
            [mixing, first, second] => (Mixing::read(mixing)?, first, second),
            _ => return Err(Invalid),
        };
        let ((first, first_share), (second, second_share)) =
            (self.ingredient(first)?, self.ingredient(second)?);
        let first_share = first_share.or(second_share.map(|share| 1.0 - share)).unwrap_or(0.5);
        let second_share = second_share.unwrap_or(1.0 - first_share);
        let total = first_share + second_share;
        let towards_second = if total > 0.0 { second_share / total } else { 0.5 };
        let mixed = mixing.between(first, second)(towards_second);
        Ok(mixed.multiply_alpha(total.min(1.0) as f32))
    }

    /// A colour and its share, in either order.
    fn ingredient(&self, values: &[Value]) -> Parsed<(DynamicColor, Option<f64>)> {
        let share = |value: &Value| match value {
            Value::Number(_) => None,
            Value::Percent(share) if !(0.0..=100.0).contains(share) => None,
            _ => self.number(value, Some(1.0)).ok().map(|share| share.clamp(0.0, 1.0)),
        };
        match values {
            [color] => Ok((self.exact_color(color)?, None)),
            [color, amount] | [amount, color] if share(amount).is_some() => {
                Ok((self.exact_color(color)?, share(amount)))
            }
            _ => Err(Invalid),
        }
    }
}

impl Mixing {
    /// As in `in oklch longer hue`.
    pub(super) fn read(values: &[Value]) -> Parsed<Self> {
        let [word, space @ Value::Ident(name), hue @ ..] = values else { return Err(Invalid) };
        let model = Model::of_space(space).or_else(|_| Model::of_function(&name.to_ascii_lowercase()))?;
        let hue = match hue {
            _ if !word.is("in") => return Err(Invalid),
            [] => HueDirection::Shorter,
            [way, word] if word.is("hue") => {
                match way.among("shorter longer increasing decreasing").ok_or(Invalid)? {
                    "shorter" => HueDirection::Shorter,
                    "longer" => HueDirection::Longer,
                    "increasing" => HueDirection::Increasing,
                    _ => HueDirection::Decreasing,
                }
            }
            _ => return Err(Invalid),
        };
        Ok(Self { space: model.space, hue })
    }

    pub fn is_srgb(self) -> bool {
        self.space == Space::Srgb
    }

    /// The colour at each share of the way, with the alpha premultiplied.
    pub fn between(self, from: DynamicColor, to: DynamicColor) -> impl Fn(f64) -> DynamicColor {
        let way = convert(from, self.space).interpolate(convert(to, self.space), self.space, self.hue);
        move |share| way.eval(share as f32)
    }
}

impl Model {
    fn of_function(name: &str) -> Parsed<Self> {
        let (space, names, wholes) = match name {
            "rgb" | "rgba" => {
                return Ok(Self {
                    space: Space::Srgb,
                    names: ["r", "g", "b"],
                    wholes: [Some(255.0); 3],
                    scale: 255.0,
                });
            }
            "hsl" | "hsla" => (Space::Hsl, ["h", "s", "l"], [None, Some(100.0), Some(100.0)]),
            "hwb" => (Space::Hwb, ["h", "w", "b"], [None, Some(100.0), Some(100.0)]),
            "lab" => (Space::Lab, ["l", "a", "b"], [Some(100.0), Some(125.0), Some(125.0)]),
            "lch" => (Space::Lch, ["l", "c", "h"], [Some(100.0), Some(150.0), None]),
            "oklab" => (Space::Oklab, ["l", "a", "b"], [Some(1.0), Some(0.4), Some(0.4)]),
            "oklch" => (Space::Oklch, ["l", "c", "h"], [Some(1.0), Some(0.4), None]),
            _ => return Err(Invalid),
        };
        Ok(Self { space, names, wholes, scale: 1.0 })
    }

    fn of_space(name: &Value) -> Parsed<Self> {
        let all =
            "srgb srgb-linear display-p3 display-p3-linear a98-rgb prophoto-rgb rec2020 xyz xyz-d50 xyz-d65";
        let name = name.among(all).ok_or(Invalid)?;
        let space = match name {
            "srgb" => Space::Srgb,
            "srgb-linear" => Space::LinearSrgb,
            "display-p3" => Space::DisplayP3,
            "a98-rgb" => Space::A98Rgb,
            "prophoto-rgb" => Space::ProphotoRgb,
            "rec2020" => Space::Rec2020,
            "xyz-d50" => Space::XyzD50,
            "xyz" | "xyz-d65" => Space::XyzD65,
            _ => return Err(Unsupported),
        };
        let names = if name.starts_with("xyz") { ["x", "y", "z"] } else { ["r", "g", "b"] };
        Ok(Self { space, names, wholes: [Some(1.0); 3], scale: 1.0 })
    }
}

/// The old forms `rgb(r, g, b)` and `hsl(h, s%, l%)`, which are rounded straight to bytes. Through an `f32`,
/// an alpha of 0.7 would be 178 and not 179.
fn with_commas(value: &Value) -> Option<Color> {
    use Value::{Number, Percent};
    let Value::Function(name, inside) = value else { return None };
    let byte = |share: f64| (share * 255.0).round() as u8;
    let (channels, alpha) = match (&inside[..], name.starts_with("hsl")) {
        ([channels @ .., Value::Delim(','), Number(alpha)], _) if channels.len() == 5 => (channels, *alpha),
        ([channels @ .., Value::Delim(','), Percent(alpha)], true) if channels.len() == 5 => {
            (channels, alpha / 100.0)
        }
        (channels, _) => (channels, 1.0),
    };
    let [first, Value::Delim(','), second, Value::Delim(','), third] = channels else { return None };
    let [r, g, b] = match (&**name, [first, second, third]) {
        ("rgb" | "rgba", [Number(r), Number(g), Number(b)]) => [r, g, b].map(|channel| channel.round() as u8),
        ("rgb" | "rgba", [Percent(r), Percent(g), Percent(b)]) => {
            [r, g, b].map(|channel| byte(channel / 100.0))
        }
        ("hsl" | "hsla", [Number(hue), Percent(saturation), Percent(lightness)]) => {
            let [saturation, lightness] =
                [saturation, lightness].map(|it| (it / 100.0).clamp(0.0, 1.0) as f32);
            from_hsl(((hue % 360.0 + 360.0) % 360.0) as f32 / 60.0, saturation, lightness)
        }
        _ => return None,
    };
    Some(Color::rgba(r, g, b, byte(alpha)))
}

/// The algorithm of CSS Color 3. `hue` is in sixths of a turn.
fn from_hsl(hue: f32, saturation: f32, lightness: f32) -> [u8; 3] {
    let most = if lightness <= 0.5 {
        lightness * (saturation + 1.0)
    } else {
        lightness + saturation - lightness * saturation
    };
    let least = lightness * 2.0 - most;
    [hue + 2.0, hue, hue - 2.0].map(|hue| {
        let hue = if hue < 0.0 { hue + 6.0 } else { hue };
        let share = match hue % 6.0 {
            rising @ ..1.0 => (most - least) * rising + least,
            ..3.0 => most,
            falling @ ..4.0 => (most - least) * (4.0 - falling) + least,
            _ => least,
        };
        (share * 255.0).round() as u8
    })
}
