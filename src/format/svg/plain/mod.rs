//! Writing a file again as the plain SVG that `usvg` reads correctly: no CSS, and attributes with computed values.
//!
//! It starts in [`root`] and goes on in [`elements`]. A file that is plain already takes the [`shortcut`].

mod elements;
mod placement;
mod reuse;
mod root;
mod shortcut;

pub(super) use shortcut::is_plain;
