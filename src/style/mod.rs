//! Colours, blend modes, fill rules and strokes: what every stage speaks of.

pub(crate) mod blend_mode;
pub(crate) mod color;
pub(crate) mod fill_rule;
pub(crate) mod stroke;
