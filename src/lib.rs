//! A 2D rasteriser that gives the same pixels everywhere, and no seams between shapes.
//!
//! ```
//! use isopix::{Color, Scene, kurbo::Circle};
//!
//! let mut scene = Scene::new(256, 256);
//! scene.fill(&Circle::new((128.0, 128.0), 100.0), Color::rgb(240, 90, 40));
//! # let folder = tempfile::tempdir()?;
//! # std::env::set_current_dir(&folder)?;
//! scene.render()?.save_png("circle.png")?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | draw paths, strokes, gradients, images, clips and layers | [`Scene`] |
//! | blur a layer, give it a shadow, or run any SVG filter on it | [`Effect`] |
//! | choose the size, the antialiasing or a region | [`RenderOptions`] |
//! | choose the back end, reuse buffers, or render in strips, into your memory or over your pixels | [`Renderer`] |
//! | read, change, hash, load or save pixels | [`Pixmap`] |
//! | draw a line of text, or glyphs | `text` |
//! | read an SVG or a scene file, or take a `usvg` tree | [`mod@format`] |
//! | run Bresenham, midpoint circles and flood fills on any `image` buffer | [`classic`] |
//! | draw inside your own wgpu program | `gpu` |
//!
//! A plain reference, a tuned CPU path and compute shaders all give the same bytes, so
//! [`Pixmap::pixel_hash`] can stand for an image in a test or a cache.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `gpu` | the wgpu back end |
//! | `svg-reader` | reading SVG, with `text` |
//! | `svg` | that, and taking trees from `usvg` |
//! | `scene-file` | the JSON scene file |
//! | `text` | lines of text and runs of glyphs, from font bytes |
//! | `cli` | the `isopix` command, with all of the above |
//! | `demo` | its window |
//!
//! All are on by default, so that `cargo install` gives the whole command. A library user wants
//! `default-features = false`, which leaves the two CPU back ends, the classic algorithms and PNG files.

#![warn(missing_docs)]

mod backend;
pub mod classic;
#[cfg(feature = "demo-ui")]
#[doc(hidden)]
pub mod demo;
#[cfg(any(feature = "cli", feature = "demo-ui"))]
#[doc(hidden)]
pub mod diagnostics;
mod display_list;
pub mod format;
mod geometry;
#[cfg(feature = "gpu")]
pub mod gpu;
mod pixmap;
mod render;
mod sampling;
mod scene;
mod style;
mod support;
#[cfg(feature = "text")]
pub mod text;

pub use pixmap::{PixelFormat, PixelHash, PixelHasher, Pixmap};
pub use render::{Backend, FrameStats, RenderOptions, Renderer, SimdLevel};
pub use sampling::{Antialias, Filter};
pub use scene::effect::{self, Effect};
pub use scene::{Draw, Gradient, ImagePaint, ImageQuality, Paint, Pattern, Scene, Spread};
pub use style::blend_mode::{BlendMode, MaskKind};
pub use style::color::{Color, ParseColorError};
pub use style::fill_rule::FillRule;
pub use style::stroke::{Cap, Join, Stroke};
pub use support::error::{Error, Result};
pub use support::limits::{Limit, Limits};
pub use support::named::UnknownName;
#[cfg(feature = "svg")]
pub use usvg;
pub use {image, kurbo};

/// Compiles the README's example.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// Runs the examples of the guide for users of other libraries.
#[cfg(doctest)]
#[doc = include_str!("../docs/migrating.md")]
struct Migrating;

/// Checks the pixel that the walk through the back ends arrives at.
#[cfg(doctest)]
#[doc = include_str!("../docs/one-triangle.md")]
struct OneTriangle;
