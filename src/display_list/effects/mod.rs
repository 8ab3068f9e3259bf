//! Effects in integers.
//!
//! An effect's result is a texture that is never made whole. Three passes find what to make of it:
//!
//! 1. `requests` walks the primitives backwards, and finds where and how finely each is seen on the canvas.
//! 2. `builder` walks them forwards. It compiles the layer's draws, and turns each primitive into a few
//!    [`Operation`]s whose bounds follow from those of the content.
//! 3. `schedule` walks the operations backwards for one window of the canvas, and lists the tasks that
//!    a back end takes.
//!
//! The first two know nothing of windows, and every operation is a function of a pixel's place. So
//! however a frame is cut up, its pixels are the same.

mod allocator;
mod blur;
mod builder;
mod color;
mod grid;
mod lighting;
mod neighbours;
mod noise;
mod operation;
mod placement;
mod requests;
mod schedule;
mod tile;
mod weighted_sum;
mod windows;

use super::DisplayList;
use crate::geometry::PixelRect;
pub(crate) use operation::{Convolution, Factor, Lighting, Line, Octaves, Operation, Table};
pub(super) use placement::{PlacedEffect, Placement};
pub(crate) use schedule::{Drawing, Format, Image, PlacedTask, ROW_ALIGNMENT, Reading, Schedule, Task};
pub(crate) use weighted_sum::WeightedSum;

/// The fraction bits of a channel between operations. A product of two still fits 32 bits, with room for sums.
pub(crate) const CHANNEL_BITS: u32 = 14;
/// A full channel.
pub(crate) const ONE: i32 = 1 << CHANNEL_BITS;

/// The bounds of an image that has none. Twice its width still fits 32 bits.
const EVERYWHERE: PixelRect = PixelRect { left: -FAR, top: -FAR, right: FAR, bottom: FAR };
const FAR: i32 = 1 << 28;

/// Each node reads only earlier ones, and the last is the texture.
pub(crate) struct EffectPlan {
    nodes: Vec<Node>,
}

struct Node {
    kind: NodeKind,
    /// It is transparent outside them.
    bounds: PixelRect,
    format: Format,
}

enum NodeKind {
    Drawn(Box<DisplayList>),
    Computed(Operation, [View; 2]),
}

/// A node as another one sees it. Moving it, cropping it and taking its alpha thus cost nothing.
#[derive(Clone, Copy, Default)]
struct View {
    node: usize,
    /// Where the node's pixel (0, 0) appears.
    shift: [i32; 2],
    /// It is transparent outside these, which count after the shift.
    bounds: PixelRect,
    /// Whether red, green and blue are 0, or are read as 0.
    is_black: bool,
}

impl View {
    const TRANSPARENT: Self = Self { node: 0, shift: [0; 2], bounds: PixelRect::EMPTY, is_black: true };

    fn is_transparent(self) -> bool {
        self.bounds.is_empty()
    }

    fn cropped(self, rect: PixelRect) -> Self {
        let bounds = self.bounds.intersect(rect);
        if bounds.is_empty() { Self::TRANSPARENT } else { Self { bounds, ..self } }
    }

    fn moved(self, by: [i32; 2]) -> Self {
        Self { shift: [self.shift[0] + by[0], self.shift[1] + by[1]], bounds: self.bounds.moved(by), ..self }
    }
}

impl EffectPlan {
    /// The lists of the draws that it reads.
    pub fn lists(&self) -> impl Iterator<Item = &DisplayList> {
        self.nodes.iter().filter_map(|node| match &node.kind {
            NodeKind::Drawn(list) => Some(&**list),
            NodeKind::Computed(..) => None,
        })
    }

    /// The tables that its operations look up.
    #[cfg(feature = "gpu")]
    pub fn tables(&self) -> impl Iterator<Item = &Table> {
        self.nodes
            .iter()
            .flat_map(|node| match &node.kind {
                NodeKind::Drawn(_) => [None; 4],
                NodeKind::Computed(operation, _) => operation.tables(),
            })
            .flatten()
    }
}
