//! A scene in integers: all that a back end sees.

mod area_windings;
mod clips;
mod compile;
pub(crate) mod effects;
mod gradient;
mod layers;
mod outline;
mod pixel_figures;
mod ramp;
mod reduce;
mod shader;
mod stencils;
mod textures;
mod thin_strokes;
mod underlay;
mod work;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::geometry::{OutlineWriter, Outlines, PixelRect, Run};
use crate::style::blend_mode::Composite;
use crate::style::color::Premultiplied;
use crate::{BlendMode, FillRule, Pixmap, Result};
pub(crate) use clips::interior_of_clip;
pub(crate) use compile::{Compiler, View};
pub(crate) use shader::{ARCTANGENT, Course, GradientLookup, ImageLookup, Lookup, Plane, Radial, Shader};
pub(crate) use stencils::Stencil;

#[derive(Default)]
pub(crate) struct DisplayList {
    /// Starts at the origin.
    pub canvas: PixelRect,
    pub background: Premultiplied,
    pub ops: Vec<Op>,
    /// The polygons, in the portions that threads made them in.
    pub chunks: Vec<Chunk>,
    /// For each thread that makes them.
    scratch: Vec<outline::Scratch>,
    pub shaders: Vec<Shader>,
    pub textures: Vec<Texture>,
    pub stencils: Vec<Stencil>,
    /// Kept from one strip of the frame to the next.
    texture_pixels: OnceLock<Vec<Arc<Pixmap>>>,
    /// The most layers that are open at once, not counting the canvas.
    pub layer_depth: usize,
    /// Whether any of its own textures is an effect.
    pub has_effects: bool,
}

#[derive(Default)]
pub(crate) struct Chunk {
    pub outlines: Outlines,
    /// The outlines of its draws, on their way into ops.
    shapes: Vec<Outlined>,
}

/// A draw's outline, or a part of it that has one weight, as smooth lines and widened strokes have.
#[derive(Clone)]
struct Outlined {
    runs: Range<u32>,
    bounds: PixelRect,
    /// Multiplies the draw's opacity. The last part of a draw has 255, and no other does.
    weight: u8,
}

impl Outlined {
    #[inline]
    fn finish(writer: &mut OutlineWriter, weight: u8) -> Self {
        let (runs, bounds) = writer.finish_shape();
        Self { runs, bounds, weight }
    }
}

/// A fill, a push or a pop. It may be left out for any pixel outside its bounds, and so may everything
/// between a push and its pop, which have the same bounds and hold the bounds of all between them.
/// The bounds of a mask, or of a layer that erases where it is empty, also hold those of the earlier
/// ops in the layer under it. So a back end that rounds all bounds
/// out to its tiles gets the same picture. Bounds are on the canvas and never empty.
#[derive(Clone, Debug)]
pub(crate) struct Op {
    pub bounds: PixelRect,
    pub kind: OpKind,
}

impl Op {
    /// A push or a pop, before its layer is measured.
    fn unbounded(kind: OpKind) -> Self {
        Self { bounds: PixelRect::EMPTY, kind }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum OpKind {
    Fill(Fill),
    /// Opens a transparent layer.
    Push,
    Pop(Composite),
}

#[derive(Clone, Debug)]
pub(crate) struct Fill {
    pub chunk: u32,
    pub runs: Range<u32>,
    pub rule: FillRule,
    /// Tested at pixel centres, whatever the antialiasing.
    pub hard_edged: bool,
    /// Whether the ink's alpha is known to be 255 everywhere.
    pub opaque: bool,
    pub ink: Ink,
}

impl Fill {
    #[inline]
    fn outline<'a>(&self, chunks: &'a [Chunk]) -> (&'a Outlines, &'a [Run]) {
        let outlines = &chunks[self.chunk as usize].outlines;
        (outlines, &outlines.runs[self.runs.start as usize..self.runs.end as usize])
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ink {
    Solid(Premultiplied),
    /// An index into the list's shaders.
    Shader(u32),
}

/// Never empty.
pub(crate) enum Texture {
    Pixels(Arc<Pixmap>),
    /// A pattern's tile, which the back end renders in the frame's mode with the box filter.
    Drawn(DisplayList),
    /// Made a window at a time, by the tasks of a [`effects::Schedule`].
    Effect(effects::EffectPlan),
    /// Room of this size, which a prepared scene fills from its destination.
    #[cfg(feature = "gpu")]
    Destination([u32; 2]),
}

impl DisplayList {
    #[inline]
    pub fn outline_of(&self, fill: &Fill) -> (&Outlines, &[Run]) {
        fill.outline(&self.chunks)
    }

    /// What an op paints with.
    fn ink_of(&self, op: &Op) -> Option<Ink> {
        match op.kind {
            OpKind::Fill(Fill { ink, .. }) => Some(ink),
            OpKind::Pop(Composite::Stencil(index)) => Some(self.stencils[index as usize].ink),
            _ => None,
        }
    }

    /// Hands `visit` this list, and those of all tiles and effects inside it.
    pub fn visit_lists<'a>(&'a self, visit: &mut dyn FnMut(&'a Self) -> Result<()>) -> Result<()> {
        visit(self)?;
        self.textures.iter().try_for_each(|texture| match texture {
            Texture::Drawn(tile) => tile.visit_lists(visit),
            Texture::Effect(plan) => plan.lists().try_for_each(|list| list.visit_lists(visit)),
            _ => Ok(()),
        })
    }

    /// It is transparent outside this, and changes nothing there that it is drawn over.
    pub fn inked_bounds(&self) -> PixelRect {
        let ground = if self.background[3] > 0 { self.canvas } else { PixelRect::EMPTY };
        self.ops.iter().fold(ground, |inked, op| inked.union(op.bounds))
    }

    /// Whether it is sure to draw nothing but black.
    fn is_black(&self) -> bool {
        let is_black = |op: &Op| match op.kind {
            OpKind::Fill(Fill { ink, .. }) => matches!(ink, Ink::Solid([0, 0, 0, _])),
            OpKind::Push => true,
            OpKind::Pop(composite) => matches!(composite, Composite::Blend { mode: BlendMode::Normal, .. }),
        };
        self.background[..3] == [0; 3] && self.ops.iter().all(is_black)
    }

    /// The pixels of every texture, with the drawn ones from `render`. An effect's are empty.
    pub fn texture_pixels(
        &self,
        mut render: impl FnMut(&DisplayList) -> Result<Pixmap>,
    ) -> Result<&[Arc<Pixmap>]> {
        if let Some(known) = self.texture_pixels.get() {
            return Ok(known);
        }
        let pixels = |texture: &Texture| match texture {
            Texture::Pixels(pixmap) => Ok(Arc::clone(pixmap)),
            Texture::Drawn(tile) => render(tile).map(Arc::new),
            Texture::Effect(_) => Ok(Arc::default()),
            #[cfg(feature = "gpu")]
            Texture::Destination(_) => unreachable!("only the GPU draws a prepared scene"),
        };
        let all = self.textures.iter().map(pixels).collect::<Result<_>>()?;
        Ok(self.texture_pixels.get_or_init(|| all))
    }
}
