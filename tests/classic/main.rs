//! The classic algorithms: worked examples, inputs that break other rasterisers, and properties.

mod circles;
mod conics;
mod lines;
mod pens;
mod polygons;
mod regions;
#[cfg(feature = "scene-file")]
mod scene_file;
mod scenes;
mod support;
#[cfg(feature = "cli")]
mod trace_command;
