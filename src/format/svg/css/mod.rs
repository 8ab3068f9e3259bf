//! CSS as a browser reads it: from style sheets and attributes to each element's computed [`Style`].

mod attributes;
mod cascade;
mod color;
mod conditions;
mod effects;
mod finding;
mod grammar;
mod index;
mod math;
mod properties;
mod relevance;
mod selector;
mod sheet;
mod shorthand;
mod style;
mod styler;
mod transform;
mod value;
mod variables;

pub(super) use cascade::Cascade;
pub(super) use color::hex;
pub(super) use effects::Shadow;
pub(super) use finding::Finding;
pub(super) use grammar::{Axis, Computed, Family, Grammar, Length, STRETCHES, family};
pub(super) use math::{Context, Screen};
pub(super) use properties::{Handling, property};
pub(super) use relevance::has_geometry;
pub(super) use sheet::Declaration;
pub(super) use style::{Entry, Style, own_transform};
pub(super) use styler::compute_style;
pub(super) use transform::origin;
pub(super) use value::{Fault, Value, comma_separated, is_listed};
