//! `<text>`, with its fonts chosen and its white space settled before `usvg` sets it.

mod apart;
mod clusters;
mod content;
mod format;
mod underline;
mod write;

pub(super) use clusters::{Cluster, Letter, bidi_levels, clusters, directed, measure, visual_order};
pub(super) use format::{Format, Spaces, transformed};
pub(super) use underline::between_letters;
