//! Lines of text and runs of glyphs, from font bytes.
//!
//! Glyphs are unhinted outlines, filled like any path, so equal font bytes give equal pixels everywhere.
//!
//! ```
//! use isopix::{Color, Scene, text::Font};
//!
//! # let bytes = epaint_default_fonts::UBUNTU_LIGHT;
//! let font = Font::from_bytes(bytes)?;
//! let mut scene = Scene::new(120, 64);
//! scene.fill_text("Hello", &font, 24.0, (4.0, 24.0), Color::BLACK);
//!
//! // Shape a line first to measure it. This one is centred.
//! let line = font.shape("world", 24.0);
//! let start = isopix::kurbo::Affine::translate((60.0 - line.width / 2.0, 56.0));
//! scene.fill_glyphs(line.glyphs, &font, 24.0, Color::BLACK).transform(start);
//! assert!(scene.render()?.pixels().contains(&[0, 0, 0, 255]));
//! # Ok::<(), isopix::Error>(())
//! ```
//!
//! There is no line breaking and no fallback to other fonts, and a colour font gives its plain
//! outlines. For those, lay the text out with a crate such as `parley` and draw its glyphs, or use SVG.

// This is the one font stack. `Face` and `Shaper` work in a font's own units, and know nothing of who draws:
// `font` and `line` make the drawing API of them, and the SVG reader sets its text and labels with them.

#[cfg(feature = "svg-reader")]
pub(crate) mod color;
mod face;
mod font;
mod line;
#[cfg(feature = "svg-reader")]
mod metrics;
mod outline;
#[cfg(feature = "svg-reader")]
mod pictures;
mod runs;
mod shaper;

pub(crate) use face::Face;
pub use font::{Font, FontMetrics, Glyph};
pub use line::TextLine;
pub(crate) use shaper::{Run, Shaper};
#[cfg(feature = "svg-reader")]
pub(crate) use {
    face::Variation,
    metrics::{BROWSER_UNDERLINE, Metrics},
    pictures::{Bitmap, SvgGlyph},
    runs::{directed_runs, first_script},
    shaper::ShapedGlyph,
};
