//! A 2D rasteriser that gives the same pixels everywhere.

pub mod classic;
mod fill_rule;
mod named;

pub use fill_rule::FillRule;
pub use named::UnknownName;
