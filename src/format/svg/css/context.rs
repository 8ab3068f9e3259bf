//! What values are computed against.

use std::cell::Cell;

use kurbo::Size;

use super::Style;
use crate::format::svg::markup::Markup;

/// What a whole file is shown on.
#[derive(Debug)]
pub struct Screen {
    /// In pixels.
    pub size: Size,
    pub dpi: f32,
    pub prefers_dark: bool,
    /// The pixels of text that states no size.
    pub font_size: f32,
    pub root_font_size: Cell<f64>,
}

/// The nearest `viewBox` or viewport, in user units. Percentages are of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    /// For CSS's arithmetic.
    pub exact: Size,
    /// The width and height for geometry, which is in `f32`.
    pub single: [f32; 2],
}

impl Viewport {
    /// For lengths that are fractions of a bounding box.
    pub const UNIT: Self = Self { exact: Size::new(1.0, 1.0), single: [1.0; 2] };

    pub fn new(size: Size) -> Self {
        Self { exact: size, single: [size.width as f32, size.height as f32] }
    }

    /// What tells it from others.
    pub fn bits(self) -> [u64; 3] {
        let [width, height] = self.single.map(|side| u64::from(side.to_bits()));
        [self.exact.width.to_bits(), self.exact.height.to_bits(), width << 32 | height]
    }
}

/// What one value is computed against.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub screen: &'a Screen,
    pub markup: &'a Markup<'a>,
    pub viewport: Size,
    /// The element's own, as far as it is computed. The rest is still as inherited.
    pub style: &'a Style,
    /// Whether a bare number is a length, as it is in attributes.
    pub allows_unitless: bool,
    pub is_html: bool,
}
