//! Files: SVG and scene files in, PNG in and out, JPEG and WebP out.
//!
//! `Document` reads the first two and `Encoding` writes any. They need the `svg-reader` or the `scene-file` feature. PNG
//! needs none: see [`Pixmap::load_png`](crate::Pixmap::load_png), [`Pixmap::save_png`](crate::Pixmap::save_png) and
//! [`Renderer::write_png`](crate::Renderer::write_png).

#[cfg(any(feature = "svg-reader", feature = "scene-file"))]
mod load;
#[cfg(any(feature = "svg-reader", feature = "scene-file"))]
pub(crate) mod output;
pub(crate) mod png;
#[cfg(feature = "scene-file")]
pub mod scene_file;
#[cfg(feature = "svg-reader")]
mod svg;

#[cfg(any(feature = "svg-reader", feature = "scene-file"))]
pub use load::{Document, Fit, FontChoice, LoadError, LoadOptions, Warning, WarningKind, read_text};
#[cfg(any(feature = "svg-reader", feature = "scene-file"))]
pub use output::{Encoding, OutputFormat};
#[cfg(feature = "svg")]
pub use svg::ParserLog;
#[cfg(feature = "svg-reader")]
pub use svg::{Boxes, ColorScheme, ExportArea, FontFace, Fonts, GenericFamily};
