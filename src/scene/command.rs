//! What a scene records, and the handle that adjusts a draw.

use std::sync::Arc;

use kurbo::Affine;

use super::pixel_figure::{PixelFigure, WeighedLine};
use crate::classic::Span;
use crate::effect::EffectLayer;
use crate::geometry::PathId;
use crate::style::blend_mode::Composite;
use crate::style::color::opacity_byte;
use crate::{BlendMode, FillRule, Paint, Pixmap, Scene, Stroke};

/// Finds the pixels of a region fill in the picture of the draws before it.
pub(crate) type RegionFinder = Arc<dyn Fn(&Pixmap) -> crate::Result<Vec<Span>> + Send + Sync>;

/// Where a region fill's pixels come from.
#[derive(Clone)]
pub(crate) enum RegionFill {
    /// The picture of so many of the scene's commands.
    Own(usize, RegionFinder),
    /// A region fill, by its index, of a scene that was appended.
    Appended(Arc<Scene>, usize),
}

#[derive(Clone)]
pub(crate) enum Command {
    Draw(DrawCommand),
    Push,
    Pop(Composite),
    /// Masks the open layer by a shape, and closes it plainly.
    PopClip(DrawCommand),
}

impl Command {
    /// What it draws, or clips to.
    #[inline]
    pub fn draw(&self) -> Option<&DrawCommand> {
        let (Self::Draw(draw) | Self::PopClip(draw)) = self else { return None };
        Some(draw)
    }

    pub(super) fn draw_mut(&mut self) -> Option<&mut DrawCommand> {
        let (Self::Draw(draw) | Self::PopClip(draw)) = self else { return None };
        Some(draw)
    }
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
    pub blend: BlendMode,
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
    /// Why a figure could not be made. It is reported when the scene is rendered.
    #[cfg(feature = "text")]
    Invalid(&'static str),
}

/// The draw that was just added to a [`Scene`]. Adjust it, or let it go.
pub struct Draw<'a> {
    command: &'a mut DrawCommand,
    /// The top of the scene's transform stack, and the draw's own transform, which comes before it.
    stacked: Option<(&'a Affine, Affine)>,
}

impl<'a> Draw<'a> {
    #[inline]
    pub(super) fn new(command: &'a mut DrawCommand, outer: Option<&'a Affine>) -> Self {
        if let Some(&outer) = outer {
            command.transform = outer;
        }
        Self { command, stacked: outer.map(|outer| (outer, Affine::IDENTITY)) }
    }

    /// Sets the fill rule, which is `nonzero` at first. Strokes ignore it.
    pub fn rule(self, rule: FillRule) -> Self {
        let is_polygon = matches!(&self.command.figure, Figure::Pixels(pixels) if pixels.is_polygon());
        if is_polygon || matches!(self.command.figure, Figure::Fill(_)) {
            self.command.rule = rule;
        }
        self
    }

    /// Transforms the shape, its stroke and its paint, after any transform given before, and
    /// before those of the scene's [stack](Scene::push_transform).
    pub fn transform(mut self, transform: Affine) -> Self {
        self.command.transform = match &mut self.stacked {
            Some((outer, own)) => {
                *own = transform * *own;
                **outer * *own
            }
            None => transform * self.command.transform,
        };
        self
    }

    /// Sets the opacity, from 0 to 1.
    pub fn opacity(self, opacity: f64) -> Self {
        self.command.opacity = (!opacity.is_nan()).then(|| opacity_byte(opacity));
        self
    }

    /// Sets how the paint is blended with what lies under it. Nothing outside the shape is changed.
    ///
    /// The draw reaches through the clips that it is in, down to the nearest layer or the canvas. A clip
    /// that itself holds a mask, or a layer with a blend mode, counts as a layer. An effect is blended
    /// as [a layer](Scene::push_layer) is, and a clip's own shape ignores this setting.
    ///
    /// ```
    /// use isopix::{BlendMode, Color, Scene, kurbo::Circle};
    ///
    /// let mut scene = Scene::new(32, 32);
    /// scene.fill(&Circle::new((16.0, 16.0), 14.0), Color::WHITE);
    /// scene.fill(&Circle::new((24.0, 12.0), 12.0), Color::BLACK).blend(BlendMode::Clear);
    /// let crescent = scene.render()?;
    /// assert_eq!([crescent.pixel(6, 16), crescent.pixel(20, 16)], [[255; 4], [0; 4]]);
    /// # Ok::<(), isopix::Error>(())
    /// ```
    pub fn blend(self, mode: BlendMode) -> Self {
        self.command.blend = mode;
        self
    }

    /// Sets whether the shape takes whole pixels, by their centres, in every antialiasing mode.
    /// Pixel primitives always do.
    pub fn hard_edged(self, hard_edged: bool) -> Self {
        if matches!(self.command.figure, Figure::Fill(_) | Figure::Stroke(..)) {
            self.command.hard_edged = hard_edged;
        }
        self
    }
}

impl std::fmt::Debug for Draw<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "draw {}", self.command.index)
    }
}
