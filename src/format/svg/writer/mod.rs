//! The [`Writer`] of plain SVG: its state, and what it can do for one element.
//!
//! `text` and `labels` add methods for their elements, and `plain` takes it through the whole tree.

mod attributes;
mod audit;
mod checks;
mod copies;
mod filters;
mod frame;
mod output;
mod state;

pub(super) use attributes::{axis_of, is_annotation};
pub(super) use checks::targets_of;
pub(super) use copies::UNNAMED;
pub(super) use frame::{Frame, Purpose};
pub(super) use output::Output;
pub(super) use state::{Job, Outcome, Writer, is_known};
