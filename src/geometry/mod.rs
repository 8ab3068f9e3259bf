//! From paths in `f64` to closed polygons on the 1/256-pixel grid. Every back end draws its output.
//!
//! ```text
//! path ─┬─► fill: flatten ─────────────────────┬─► outlines: guard box, snap, runs
//!       └─► stroke: dash, centre line, sides ──┘
//! ```
//!
//! Only IEEE operations that round the same way everywhere, and `libm`, are used here.

mod cubic;
mod fault;
mod fill;
mod flatten;
mod guard_box;
mod outlines;
mod path;
mod rect;
mod round_shapes;
mod stroke;
#[cfg(test)]
mod tests;
mod units;
mod viewport;

pub(crate) use fault::Fault;
pub(crate) use fill::outline_fill;
pub(crate) use outlines::{OutlineWriter, Outlines, RUN_EDGES, Run, SegmentBudget, WriterScratch};
pub(crate) use path::{PathId, PathStore};
pub(crate) use rect::{Axis, PixelRect};
pub(crate) use stroke::{StrokeScratch, outline_stroke};
pub(crate) use units::{GUARD_PIXELS, SUBPIXEL_BITS, SUBPIXELS_PER_PIXEL, Subpixels, TO_LOW_BITS, length};
pub(crate) use viewport::max_stretch;
