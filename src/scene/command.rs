//! What a scene records, and the handle that adjusts a draw.

use std::sync::Arc;

use kurbo::Affine;

use super::pixel_figure::{PixelFigure, WeighedLine};
use crate::blend_mode::Composite;
use crate::classic::Span;
use crate::color::opacity_byte;
use crate::effect::EffectLayer;
use crate::geometry::PathId;
use crate::{FillRule, Paint, Pixmap, Stroke};

/// Finds the pixels of a region fill in the picture of the draws before it.
pub(crate) type RegionFinder = Arc<dyn Fn(&Pixmap) -> Vec<Span> + Send + Sync>;

#[derive(Clone)]
pub(crate) enum Command {
    Draw(DrawCommand),
    Push,
    Pop(Composite),
}

#[derive(Clone)]
pub(crate) struct DrawCommand {
    pub figure: Figure,
    pub paint: Paint,
    pub transform: Affine,
    /// The draw's number in error messages.
    pub index: u32,
    pub rule: FillRule,
    /// `None` if the opacity given was not a number.
    pub opacity: Option<u8>,
    pub hard_edged: bool,
}

#[derive(Clone)]
pub(crate) enum Figure {
    Fill(PathId),
    Stroke(PathId, Arc<Stroke>),
    Pixels(PixelFigure),
    Smooth(Arc<WeighedLine>),
    /// An index into the scene's region fills.
    Region(usize),
    /// It has no outline of its own, and its paint is not used.
    Effect(Arc<EffectLayer>),
}

/// The draw that was just added to a [`Scene`](crate::Scene). Adjust it, or let it go.
pub struct Draw<'a>(pub(super) &'a mut DrawCommand);

impl Draw<'_> {
    /// Sets the fill rule, which is `nonzero` at first. Strokes ignore it.
    pub fn rule(self, rule: FillRule) -> Self {
        let is_polygon = matches!(&self.0.figure, Figure::Pixels(pixels) if pixels.is_polygon());
        if is_polygon || matches!(self.0.figure, Figure::Fill(_)) {
            self.0.rule = rule;
        }
        self
    }

    /// Transforms the shape, its stroke and its paint, after any transform given before.
    pub fn transform(self, transform: Affine) -> Self {
        self.0.transform = transform * self.0.transform;
        self
    }

    /// Sets the opacity, from 0 to 1.
    pub fn opacity(self, opacity: f64) -> Self {
        self.0.opacity = (!opacity.is_nan()).then(|| opacity_byte(opacity));
        self
    }

    /// Sets whether the shape takes whole pixels, by their centres, in every antialiasing mode.
    /// Pixel primitives always do.
    pub fn hard_edged(self, hard_edged: bool) -> Self {
        if matches!(self.0.figure, Figure::Fill(_) | Figure::Stroke(..)) {
            self.0.hard_edged = hard_edged;
        }
        self
    }
}

impl std::fmt::Debug for Draw<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "draw {}", self.0.index)
    }
}
