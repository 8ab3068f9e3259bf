//! The second stage: CSS as a browser reads it, from style sheets and attributes to each element's [`Style`].
//!
//! - [`sheet`] reads the rules, whose values are trees of tokens ([`value`]).
//! - [`cascade`] finds those that match an element ([`index`], [`matcher`]), and shares equal styles.
//! - [`styler`] picks each property's strongest declaration, and has it read into its type.
//! - [`properties`] declares every property, once.

mod attributes;
mod cascade;
mod color;
mod conditions;
mod context;
mod declaration;
mod effects;
mod font;
mod gradient;
mod image;
mod index;
mod keywords;
mod length;
mod matcher;
mod math;
mod paint;
mod position;
mod properties;
mod property;
mod radii;
mod read;
mod references;
mod relevance;
mod selector;
mod shape;
mod sheet;
mod shorthand;
mod sources;
mod style;
mod styler;
#[cfg(test)]
mod tests;
mod transform;
mod value;
mod variables;

pub use cascade::{Cascade, Subject};
pub use context::{Context, Screen, Viewport};
pub use declaration::Declaration;
pub use effects::{ColorFunction, FilterFunction, Shadow};
pub use font::{Family, LineHeight, Lines, STRETCHES, family};
pub use gradient::{Course, Gradient};
pub use image::{Image, ImageLayer, Masking, TileSize};
pub use keywords::*;
pub use length::{Axis, Length, OrLength};
pub use paint::{ColorValue, Link, Paint};
pub use properties::{BLEND_MODES, Property, Style};
pub use references::follow;
pub use relevance::has_geometry;
pub use shape::{BasicShape, Clipping, Corners};
pub use style::Entry;
pub use transform::origin;
pub use value::{Fault, Value, Written, comma_separated, is_listed};
