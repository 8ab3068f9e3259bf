//! Pattern fills: pixel (x, y) takes bit (x mod width, y mod height), counted from the anchor.

use super::Bitmap;
use super::grid::WidePixel;

crate::support::named::named_enum! {
    /// Where a pattern's top left bit lies.
    #[non_exhaustive]
    pub enum Anchor {
        /// At pixel (0, 0), so that neighbouring shapes continue one pattern.
        #[default]
        Canvas = "canvas",
        /// At the top left corner of the shape's bounding box, so that the pattern moves with it.
        /// For a region it is the seed, for a parabola the vertex and for a hyperbola the centre.
        Shape = "shape",
    }
}

/// A repeating bit pattern in colours of type `Color`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern<Color> {
    pub(crate) bits: Bitmap,
    pub(crate) foreground: Color,
    pub(crate) background: Option<Color>,
    anchor: Anchor,
}

impl<Color> Pattern<Color> {
    /// Set bits paint `color`, and clear bits leave the pixel alone.
    pub fn transparent(bits: Bitmap, color: Color) -> Self {
        Self { bits, foreground: color, background: None, anchor: Anchor::Canvas }
    }

    /// Set bits paint `foreground`, and clear bits `background`.
    pub fn opaque(bits: Bitmap, foreground: Color, background: Color) -> Self {
        Self { background: Some(background), ..Self::transparent(bits, foreground) }
    }

    /// Chooses where the pattern begins. The default is the canvas's corner.
    #[must_use]
    pub fn anchor(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    pub(crate) fn origin(&self, shape_anchor: WidePixel) -> WidePixel {
        match self.anchor {
            Anchor::Canvas => [0, 0],
            Anchor::Shape => shape_anchor,
        }
    }

    /// The colour at an offset from the origin.
    pub(crate) fn color_at(&self, offset: WidePixel) -> Option<&Color> {
        if self.bits.tiled(offset) { Some(&self.foreground) } else { self.background.as_ref() }
    }
}
