//! Units, `calc()` and the other mathematical functions.

use std::f64::consts::{E, PI};

use super::context::Context;
use super::value::Fault::{Invalid, Unsupported};
use super::value::{Parsed, Value, comma_separated, is_listed};

impl Context<'_> {
    /// In pixels. `whole` is what 100% stands for.
    pub fn length(&self, value: &Value, whole: Option<f64>) -> Parsed<f64> {
        let whole = whole.map(|whole| Quantity(whole, LENGTH));
        match (Calculator { context: self, whole, channels: &[] }).evaluate(value)? {
            Quantity(pixels, LENGTH) => Ok(pixels),
            Quantity(number, NUMBER) if self.allows_unitless || *value == Value::Number(0.0) => Ok(number),
            _ => Err(Invalid),
        }
    }

    /// `whole` is what 100% stands for.
    pub fn number(&self, value: &Value, whole: Option<f64>) -> Parsed<f64> {
        self.channel(value, whole, &[])
    }

    /// A number that may name the channels of a relative colour. With no `whole`, it may be an angle.
    pub fn channel(&self, value: &Value, whole: Option<f64>, channels: &[(&str, f64)]) -> Parsed<f64> {
        let calculator =
            Calculator { context: self, whole: whole.map(|whole| Quantity(whole, NUMBER)), channels };
        match calculator.evaluate(value)? {
            Quantity(number, NUMBER) => Ok(number),
            Quantity(degrees, ANGLE) if whole.is_none() && !channels.is_empty() => Ok(degrees),
            _ => Err(Invalid),
        }
    }

    pub fn degrees(&self, value: &Value) -> Parsed<f64> {
        match (Calculator { context: self, whole: None, channels: &[] }).evaluate(value)? {
            Quantity(degrees, ANGLE) => Ok(degrees),
            Quantity(number, NUMBER) if self.allows_unitless || *value == Value::Number(0.0) => Ok(number),
            _ => Err(Invalid),
        }
    }

    fn unit(&self, name: &str) -> Parsed<Quantity> {
        let (size, dpi) = (self.screen.size, f64::from(self.screen.dpi));
        // A picture has no toolbars and no container, so these prefixes change nothing.
        let is_viewport = |rest: &&str| is_listed(rest, "w h i b min max");
        let side = ["v", "sv", "lv", "dv", "cq"]
            .iter()
            .find_map(|prefix| name.strip_prefix(prefix).filter(is_viewport));
        let pixels = match (name, side) {
            ("deg", _) => return Ok(Quantity(1.0, ANGLE)),
            ("grad", _) => return Ok(Quantity(0.9, ANGLE)),
            ("rad", _) => return Ok(Quantity(180.0 / PI, ANGLE)),
            ("turn", _) => return Ok(Quantity(360.0, ANGLE)),
            ("px", _) => 1.0,
            ("in", _) => dpi,
            ("cm", _) => dpi / 2.54,
            ("mm", _) => dpi / 25.4,
            ("q", _) => dpi / 101.6,
            ("pt", _) => dpi / 72.0,
            ("pc", _) => dpi / 6.0,
            ("em" | "ic", _) => self.style.em.pixels,
            ("ex", _) => self.style.em.pixels / 2.0,
            ("rem" | "ric", _) => self.screen.root_font_size.get(),
            ("ch" | "cap" | "lh" | "rch" | "rcap" | "rex" | "rlh", _) => return Err(Unsupported),
            (_, Some("w" | "i")) => size.width / 100.0,
            (_, Some("h" | "b")) => size.height / 100.0,
            (_, Some("min")) => size.min_side() / 100.0,
            (_, Some(_)) => size.max_side() / 100.0,
            _ => return Err(Invalid),
        };
        Ok(Quantity(pixels, LENGTH))
    }
}

/// The powers of pixels and of degrees.
type Dimension = [i32; 2];
const NUMBER: Dimension = [0, 0];
const LENGTH: Dimension = [1, 0];
const ANGLE: Dimension = [0, 1];

#[derive(Clone, Copy)]
struct Quantity(f64, Dimension);

struct Calculator<'a> {
    context: &'a Context<'a>,
    whole: Option<Quantity>,
    channels: &'a [(&'a str, f64)],
}

impl Calculator<'_> {
    fn evaluate(&self, value: &Value) -> Parsed<Quantity> {
        let is_bare = match value {
            Value::Ident(_) => !self.channels.iter().any(|(name, _)| value.is(name)),
            Value::Function(name, _) => name.is_empty(),
            _ => false,
        };
        if is_bare {
            return Err(Invalid);
        }
        let Quantity(number, dimension) = self.term(value)?;
        // As CSS says, a result is finite.
        let most = f64::from(f32::MAX);
        Ok(Quantity(if number.is_nan() { 0.0 } else { number.clamp(-most, most) }, dimension))
    }

    fn term(&self, value: &Value) -> Parsed<Quantity> {
        match value {
            Value::Number(number) => Ok(Quantity(*number, NUMBER)),
            Value::Percent(share) => self
                .whole
                .map(|Quantity(whole, dimension)| Quantity(whole * share / 100.0, dimension))
                .ok_or(Invalid),
            Value::Dimension(number, unit) => {
                self.context.unit(unit).map(|Quantity(each, dimension)| Quantity(number * each, dimension))
            }
            Value::Ident(_) => {
                let constants = [
                    ("pi", PI),
                    ("e", E),
                    ("infinity", f64::INFINITY),
                    ("-infinity", -f64::INFINITY),
                    ("nan", f64::NAN),
                ];
                let named = self.channels.iter().chain(&constants).find(|(name, _)| value.is(name));
                named.map(|&(_, number)| Quantity(number, NUMBER)).ok_or(Invalid)
            }
            Value::Function(name, inside) => self.function(name, inside),
            _ => Err(Invalid),
        }
    }

    fn sum(&self, values: &[Value]) -> Parsed<Quantity> {
        let (first, rest) = values.split_first().ok_or(Invalid)?;
        let (mut total, mut product) = (None, self.term(first)?);
        let add = |total: Option<Quantity>, Quantity(more, dimension)| match total {
            Some(Quantity(_, known)) if known != dimension => Err(Invalid),
            _ => Ok(Quantity(total.map_or(more, |total| total.0 + more), dimension)),
        };
        for pair in rest.chunks(2) {
            let [Value::Delim(operator), operand] = pair else { return Err(Invalid) };
            let (Quantity(left, [a, b]), Quantity(right, [c, d])) = (product, self.term(operand)?);
            product = match operator {
                '*' => Quantity(left * right, [a + c, b + d]),
                '/' => Quantity(left / right, [a - c, b - d]),
                '+' | '-' => {
                    total = Some(add(total, product)?);
                    Quantity(if *operator == '-' { -right } else { right }, [c, d])
                }
                _ => return Err(Invalid),
            };
        }
        add(total, product)
    }

    fn function(&self, name: &str, inside: &[Value]) -> Parsed<Quantity> {
        let strategy = inside
            .first()
            .filter(|_| name == "round")
            .and_then(|first| first.among("nearest up down to-zero"));
        let (mut numbers, mut dimension) = (Vec::new(), None);
        for (index, argument) in comma_separated(inside).enumerate().skip(strategy.iter().len()) {
            if name == "clamp" && index != 1 && matches!(argument, [word] if word.is("none")) {
                numbers.push(if index == 0 { -f64::INFINITY } else { f64::INFINITY });
                continue;
            }
            let Quantity(number, own) = self.sum(argument)?;
            if *dimension.get_or_insert(own) != own {
                return Err(Invalid);
            }
            numbers.push(number);
        }
        let dimension = dimension.ok_or(Invalid)?;
        let same = |number: f64| Quantity(number, dimension);
        let radians = |angle: f64| if dimension == ANGLE { angle.to_radians() } else { angle };
        let angle = |radians: f64| Quantity(radians.to_degrees(), ANGLE);
        let round = |number: f64| match strategy {
            Some("up") => number.ceil(),
            Some("down") => number.floor(),
            Some("to-zero") => number.trunc(),
            _ => (number + 0.5).floor(),
        };
        Ok(match (name, &numbers[..], dimension) {
            ("" | "calc" | "-webkit-calc", &[x], _) => same(x),
            ("min", all, _) => same(all.iter().copied().fold(f64::INFINITY, f64::min)),
            ("max", all, _) => same(all.iter().copied().fold(-f64::INFINITY, f64::max)),
            ("clamp", &[least, x, most], _) => same(x.min(most).max(least)),
            ("hypot", all, _) => same(all.iter().map(|x| x * x).sum::<f64>().sqrt()),
            ("abs", &[x], _) => same(x.abs()),
            ("sign", &[x], _) => Quantity(if x == 0.0 { x } else { x.signum() }, NUMBER),
            ("round", &[x], NUMBER) => same(round(x)),
            ("round", &[x, step], _) => same(round(x / step.abs()) * step.abs()),
            ("mod", &[x, y], _) => same(x - y * (x / y).floor()),
            ("rem", &[x, y], _) => same(x % y),
            ("sin", &[x], NUMBER | ANGLE) => Quantity(libm::sin(radians(x)), NUMBER),
            ("cos", &[x], NUMBER | ANGLE) => Quantity(libm::cos(radians(x)), NUMBER),
            ("tan", &[x], NUMBER | ANGLE) => Quantity(libm::tan(radians(x)), NUMBER),
            ("asin", &[x], NUMBER) => angle(libm::asin(x)),
            ("acos", &[x], NUMBER) => angle(libm::acos(x)),
            ("atan", &[x], NUMBER) => angle(libm::atan(x)),
            ("atan2", &[y, x], _) => angle(libm::atan2(y, x)),
            ("sqrt", &[x], NUMBER) => same(x.sqrt()),
            ("pow", &[x, y], NUMBER) => same(libm::pow(x, y)),
            ("exp", &[x], NUMBER) => same(libm::exp(x)),
            ("log", &[x], NUMBER) => same(libm::log(x)),
            ("log", &[x, base], NUMBER) => same(libm::log(x) / libm::log(base)),
            _ => return Err(Invalid),
        })
    }
}
