//! Snapped polygons, and the writer that makes them.

mod in_view;
mod runs;
mod writer;

pub(crate) use runs::{Outlines, RUN_EDGES, Run};
pub(crate) use writer::{OutlineWriter, SegmentBudget, WriterScratch};
