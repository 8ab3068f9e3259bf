//! A 2D rasteriser that gives the same pixels everywhere.

mod backend;
mod blend_mode;
pub mod classic;
mod color;
mod display_list;
mod error;
mod fill_rule;
pub mod format;
mod geometry;
#[cfg(feature = "gpu")]
pub mod gpu;
mod limits;
mod named;
mod pixmap;
mod render;
mod sampling;
mod scene;
mod stroke;
mod workers;

pub use crate::color::{Color, ParseColorError};
pub use blend_mode::{BlendMode, MaskKind};
pub use error::{Error, Result};
pub use fill_rule::FillRule;
pub use limits::{Limit, Limits};
pub use named::UnknownName;
pub use pixmap::{PixelHash, PixelHasher, Pixmap};
#[cfg(feature = "demo")]
#[doc(hidden)]
pub use render::Inspection;
pub use render::{Backend, FrameStats, RenderOptions, Renderer, SimdLevel};
pub use sampling::{Antialias, Filter};
pub use scene::{Draw, Gradient, ImagePaint, Paint, Pattern, Scene, Spread};
pub use stroke::{Cap, Join, Stroke};
#[cfg(feature = "svg")]
pub use usvg;
pub use {image, kurbo};
