//! Opening and closing a layer that has an effect.
//!
//! An effect compiles its draws on grids of its own, so they are kept as a scene of their own. While
//! the layer is open, that scene stands in the place of the outer one.

use std::sync::Arc;

use super::effect::{Effect, EffectLayer};
use super::{Command, Draw, DrawCommand, Figure, OpenLayer, PixelFigure, Scene};
use crate::Color;
use crate::blend_mode::Composite;

/// Effects inside effects are copied and dropped by recursion, so this guards the stack.
const DEEPEST_EFFECT: usize = 32;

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
    /// on the draws and the effect together.
    pub fn push_effect(&mut self, effect: Effect) -> Draw<'_> {
        let draw = self.new_draw(Figure::Pixels(PixelFigure::Spans(Arc::new([]))), Color::WHITE.into());
        let depth = match self.open_layers.first() {
            Some(OpenLayer::Effect(around)) => around.depth + 1,
            _ => 1,
        };
        let outer = if depth > DEEPEST_EFFECT {
            self.layer_fault.get_or_insert("effects are nested more than 32 deep; flatten the nesting");
            None
        } else {
            let inner =
                Self { background: self.background, draws: self.draws, ..Self::new(self.width, self.height) };
            Some(std::mem::replace(self, inner))
        };
        let open = OpenEffect { outer, effect, draw, depth, is_masked: false };
        self.open_layers.push(OpenLayer::Effect(Box::new(open)));
        let Some(OpenLayer::Effect(open)) = self.open_layers.last_mut() else { unreachable!("just pushed") };
        Draw(&mut open.draw)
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
            content.region_fills.iter_mut().for_each(|(position, _)| *position += 1);
        }
        let figure = Figure::Effect(Arc::new(EffectLayer { effect: open.effect, content }));
        self.commands.push(Command::Draw(DrawCommand { figure, ..open.draw }));
    }
}
