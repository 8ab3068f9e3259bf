//! The classic algorithms: worked examples, inputs that break other rasterisers, and properties.

mod circles;
mod conics;
mod lines;
mod pens;
mod polygons;
mod regions;
mod scenes;
mod support;
