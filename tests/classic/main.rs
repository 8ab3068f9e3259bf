//! The classic algorithms: worked examples, inputs that break other rasterisers, and properties.

mod caps_and_joins;
mod circles;
mod conics;
mod lines;
mod pens;
mod polygons;
mod regions;
#[cfg(feature = "scene-file")]
mod scene_file;
mod scenes;
mod smooth_lines;
mod support;
#[cfg(feature = "cli")]
mod trace_command;
