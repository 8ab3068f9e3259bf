//! Lengths.

use kurbo::Size;

use super::context::{Context, Viewport};
use super::value::Fault::{Invalid, Unsupported};
use super::value::{Parsed, Value};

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

    fn of_single(self, [width, height]: [f32; 2]) -> f32 {
        match self {
            Self::Across => width,
            Self::Down => height,
            Self::Diagonal => ((width * width + height * height) / 2.0).sqrt(),
        }
    }
}

/// A length in the two precisions that are in use: `f64` for CSS and for labels, and `f32` for SVG's
/// geometry, as browsers have it. The second is not the first rounded, since each step to it is rounded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Length {
    /// A percentage is taken of what it was where it was declared.
    pub pixels: f64,
    /// Pixels, or the number before `%`.
    single: f32,
    is_percentage: bool,
}

impl Length {
    pub const ZERO: Self = Self::of_pixels(0.0);

    pub const fn of_pixels(pixels: f64) -> Self {
        Self { pixels, single: pixels as f32, is_percentage: false }
    }

    /// For a default, which is only ever [resolved](Self::resolve).
    pub const fn percent(share: f32) -> Self {
        Self { pixels: 0.0, single: share, is_percentage: true }
    }

    /// 100 is the whole.
    pub fn percentage(self) -> Option<f32> {
        self.is_percentage.then_some(self.single)
    }

    /// In user units.
    pub fn resolve(self, axis: Axis, viewport: Viewport) -> f32 {
        if self.is_percentage { axis.of_single(viewport.single) * self.single / 100.0 } else { self.single }
    }

    /// In user units, for a length that cannot be a percentage, such as a font's size.
    pub fn single(self) -> f32 {
        self.single
    }

    /// `whole` is what 100% stands for.
    pub fn read(value: &Value, context: &Context<'_>, whole: f64) -> Parsed<Self> {
        // The box that it is of is not known until a label is laid out.
        if context.is_html && matches!(value, Value::Function(..)) && has_percentage(value) {
            return Err(Unsupported);
        }
        let pixels = context.length(value, Some(whole))?;
        let (dpi, em) = (context.screen.dpi, context.style.em.single);
        let single = match *value {
            Value::Number(number) | Value::Percent(number) => number as f32,
            Value::Dimension(number, ref unit) => match (number as f32, &**unit) {
                (number, "px") => number,
                (number, "em") => number * em,
                (number, "ex") => number * em / 2.0,
                (number, "in") => number * dpi,
                (number, "cm") => number * dpi / 2.54,
                (number, "mm") => number * dpi / 25.4,
                (number, "pt") => number * dpi / 72.0,
                (number, "pc") => number * dpi / 6.0,
                _ => pixels as f32,
            },
            _ => pixels as f32,
        };
        Ok(Self { pixels, single, is_percentage: matches!(value, Value::Percent(_)) })
    }

    /// As [`read`](Self::read). A calculation is clamped at zero, where a literal is refused.
    pub fn read_extent(value: &Value, context: &Context<'_>, whole: f64) -> Parsed<Self> {
        match (Self::read(value, context, whole)?, value) {
            (length, _) if length.pixels >= 0.0 => Ok(length),
            (_, Value::Function(..)) => Ok(Self::ZERO),
            _ => Err(Invalid),
        }
    }

    /// With a percentage taken of a font's size.
    pub(super) fn of_font(self, em: Self) -> Self {
        let single = if self.is_percentage { self.single * em.single * 0.01 } else { self.single };
        Self { single, is_percentage: false, ..self }
    }
}

/// The value of a property that takes some keywords or a length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OrLength<Keyword> {
    Keyword(Keyword),
    Length(Length),
}

fn has_percentage(value: &Value) -> bool {
    match value {
        Value::Function(_, inside) => inside.iter().any(has_percentage),
        _ => matches!(value, Value::Percent(_)),
    }
}
