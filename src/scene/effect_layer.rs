//! Opening and closing a layer that has an effect.
//!
//! An effect compiles its draws on grids of its own, so they are kept as a scene of their own. While
//! the layer is open, that scene stands in the place of the outer one.

use std::sync::Arc;

use super::effect::{Effect, EffectLayer};
use super::{Command, Draw, DrawCommand, Figure, OpenLayer, PixelFigure, RegionFill, Scene};
use crate::Color;
use crate::style::blend_mode::Composite;

/// Effects inside effects are copied and dropped by recursion, so this guards the stack.
const DEEPEST_EFFECT: usize = 32;
const TOO_DEEP: &str = "effects are nested more than 32 deep; flatten the nesting";

#[derive(Clone)]
pub(super) struct OpenEffect {
    /// `None` past the greatest depth, where the scene has a fault and only the pops are counted.
    outer: Option<Scene>,
    effect: Effect,
    /// It gets its figure when the layer is closed.
    draw: DrawCommand,
    /// From 1.
    depth: usize,
    /// Whether a mask acts on the layer itself.
    pub is_masked: bool,
}

impl Scene {
    /// Opens a layer with an [`Effect`]. At the matching [`pop`](Self::pop), what the effect makes of
    /// the layer's draws is drawn in their place. The result sets its opacity, and a transform that acts
    /// on the draws and the effect together. Within the layer the [transform stack](Self::push_transform)
    /// starts empty, as the one outside acts on the result.
    pub fn push_effect(&mut self, effect: Effect) -> Draw<'_> {
        let draw = self.new_draw(Figure::Pixels(PixelFigure::Spans(Arc::new([]))), Color::WHITE.into());
        let depth = self.effect_depth() + 1;
        let outer = if depth > DEEPEST_EFFECT {
            self.layer_fault.get_or_insert(TOO_DEEP);
            None
        } else {
            let inner =
                Self { background: self.background, draws: self.draws, ..Self::new(self.width, self.height) };
            Some(std::mem::replace(self, inner))
        };
        let open = OpenEffect { outer, effect, draw, depth, is_masked: false };
        self.open_layers.push(OpenLayer::Effect(Box::new(open)));
        let Some(OpenLayer::Effect(open)) = self.open_layers.last_mut() else { unreachable!("just pushed") };
        let OpenEffect { draw, outer, .. } = &mut **open;
        Draw::new(draw, outer.as_ref().and_then(|outer| outer.transforms.last()))
    }

    /// The number of effects that are open.
    pub(super) fn effect_depth(&self) -> usize {
        match self.open_layers.first() {
            Some(OpenLayer::Effect(open)) => open.depth,
            _ => 0,
        }
    }

    pub(super) fn close_effect(&mut self, open: OpenEffect) {
        let Some(outer) = open.outer else { return };
        let mut content = std::mem::replace(self, outer);
        self.background = std::mem::take(&mut content.background);
        self.draws = content.draws;
        self.layer_fault = self.layer_fault.or(content.layer_fault);
        if open.is_masked {
            // A mask cannot act on a canvas.
            content.commands.insert(0, Command::Push);
            content.commands.push(Command::Pop(Composite::PLAIN));
            for fill in &mut content.region_fills {
                if let RegionFill::Own(position, _) = fill {
                    *position += 1;
                }
            }
        }
        let figure = Figure::Effect(Arc::new(EffectLayer { effect: open.effect, content }));
        self.commands.push(Command::Draw(DrawCommand { figure, ..open.draw }));
    }
}

/// Moves a draw's number, and those of the draws in its effect, for a scene in which it lies within
/// `depth` effects.
pub(super) fn renumber(draw: &mut DrawCommand, by: u32, depth: usize) -> Result<(), &'static str> {
    draw.index += by;
    let Figure::Effect(layer) = &mut draw.figure else { return Ok(()) };
    if depth >= DEEPEST_EFFECT {
        return Err(TOO_DEEP);
    }
    Arc::make_mut(layer).content.commands.iter_mut().try_for_each(|command| match command {
        Command::Draw(draw) | Command::PopClip(draw) => renumber(draw, by, depth + 1),
        _ => Ok(()),
    })
}
