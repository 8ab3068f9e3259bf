//! Places in a box whose size is not known yet.

use kurbo::{Point, Size};

use super::context::Context;
use super::value::Fault::{Invalid, Unsupported};
use super::value::{Parsed, Value};

/// In pixels. Products of a few such lengths are still finite in an `f32`.
const FARTHEST: f64 = 1e9;

/// So many pixels, and a share of some length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Portion {
    pub pixels: f64,
    /// 1 is the whole.
    pub share: f64,
}

impl Portion {
    pub const ZERO: Self = Self::of_share(0.0);
    pub const HALF: Self = Self::of_share(0.5);

    pub const fn of_share(share: f64) -> Self {
        Self { pixels: 0.0, share }
    }

    pub fn of(self, whole: f64) -> f64 {
        let pixels = self.pixels + self.share * whole;
        if pixels.is_nan() { 0.0 } else { pixels.clamp(-FARTHEST, FARTHEST) }
    }

    /// The same place, measured from the other end.
    pub fn mirrored(self) -> Self {
        Self { pixels: -self.pixels, share: 1.0 - self.share }
    }

    pub fn plus(self, other: Self) -> Self {
        Self { pixels: self.pixels + other.pixels, share: self.share + other.share }
    }

    pub(super) fn read(value: &Value, context: &Context<'_>) -> Parsed<Self> {
        let at = |whole: f64| context.length(value, Some(whole));
        let pixels = at(0.0)?;
        let portion = Self { pixels, share: (at(1024.0)? - pixels) / 1024.0 };
        // `min()` and its kin can choose differently for each box.
        for whole in [1.0, 65536.0] {
            if (portion.pixels + portion.share * whole - at(whole)?).abs() > 1e-3 {
                return Err(Unsupported);
            }
        }
        Ok(portion)
    }

    /// As [`read`](Self::read), for one that may not be written as negative.
    pub(super) fn read_extent(value: &Value, context: &Context<'_>) -> Parsed<Self> {
        let portion = Self::read(value, context)?;
        let is_negative = portion.of(1.0) < 0.0 && !matches!(value, Value::Function(..));
        if is_negative { Err(Invalid) } else { Ok(portion) }
    }
}

/// Across and down from a box's top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place(pub [Portion; 2]);

impl Place {
    pub const CORNER: Self = Self([Portion::ZERO; 2]);
    pub const CENTRE: Self = Self([Portion::HALF; 2]);
    pub(super) const KEYWORDS: &str = "left right top bottom center";

    pub fn within(self, size: Size) -> Point {
        Point::new(self.0[0].of(size.width), self.0[1].of(size.height))
    }

    pub(super) fn read(values: &[Value], context: &Context<'_>) -> Parsed<Self> {
        let centre = [Value::ident("center")];
        let is_keyword = |value: &Value| value.among(Self::KEYWORDS).is_some();
        let (first, second) = match values {
            [_] => (values, &centre[..]),
            [_, _] => values.split_at(1),
            [_, next, _] | [_, next, _, _] => values.split_at(if is_keyword(next) { 1 } else { 2 }),
            _ => return Err(Invalid),
        };
        let is_swapped = first[0].among("top bottom").is_some() || second[0].among("left right").is_some();
        if (is_swapped || values.len() > 2) && !(is_keyword(&first[0]) && is_keyword(&second[0])) {
            return Err(Invalid);
        }
        let (across, down) = if is_swapped { (second, first) } else { (first, second) };
        let along = |values: &[Value], start: &str, end: &str| match values {
            [word] if word.is("center") => Ok(Portion::HALF),
            [word] if word.is(start) => Ok(Portion::ZERO),
            [word] if word.is(end) => Ok(Portion::ZERO.mirrored()),
            [offset] => Portion::read(offset, context),
            [word, offset] if word.is(start) => Portion::read(offset, context),
            [word, offset] if word.is(end) => Portion::read(offset, context).map(Portion::mirrored),
            _ => Err(Invalid),
        };
        Ok(Self([along(across, "left", "right")?, along(down, "top", "bottom")?]))
    }

    /// Splits what stands before `at` from the place after it, which is the centre if there is none.
    pub(super) fn read_after_at<'v>(
        values: &'v [Value],
        context: &Context<'_>,
    ) -> Parsed<(&'v [Value], Self)> {
        match values.iter().position(|value| value.is("at")) {
            Some(at) => Ok((&values[..at], Self::read(&values[at + 1..], context)?)),
            None => Ok((values, Self::CENTRE)),
        }
    }
}
