//! The classic scan-conversion algorithms, which need no scene and no GPU.
//!
//! Every [`Shape`] yields its pixels or spans, draws on an [`image::ImageBuffer`] of any pixel type,
//! and reports the [steps](trace) of its algorithm. Each pixel comes once, and a [`Clip`] never moves one.
//! A [`SmoothLine`] does the same with a weight for each pixel.
//!
//! ```
//! use image::{ImageBuffer, Luma};
//! use isopix::classic::{Circle, Clip, Line, Polygon, SeedFill, Shape};
//!
//! let rows: Vec<i32> = Line::new([0, 0], [8, 4]).pixels(Clip::ALL).map(|[_, y]| y).collect();
//! assert_eq!(rows, [0, 0, 1, 1, 2, 2, 3, 3, 4]);
//!
//! let mut labels = ImageBuffer::<Luma<u16>, _>::new(64, 64);
//! Polygon::new([[[2, 2], [30, 4], [12, 28]]]).draw(&mut labels, Luma([1000]));
//! Circle::new([44, 44], 12).draw(&mut labels, Luma([2000]));
//! SeedFill::flood([44, 44]).draw(&mut labels, Luma([3000]));
//! assert_eq!(labels[(50, 44)], Luma([3000]));
//! ```

mod attributes;
mod bitmap;
mod channels;
mod circle;
mod conic;
mod curve;
mod ellipse;
mod error;
mod grid;
mod line;
mod pattern;
mod pen;
pub(crate) mod polygon;
mod raster;
mod reduce;
mod region;
mod shape;
mod smooth;
mod span_set;
pub mod trace;

pub use attributes::{AttributeTable, Attributes};
pub use bitmap::Bitmap;
pub use circle::{Circle, CircleAlgorithm};
pub use conic::{ConicAlgorithm, Hyperbola, Opening, Parabola};
pub use curve::{Filled, MAX_DDA_RADIUS};
pub use ellipse::{Ellipse, EllipseAlgorithm};
pub use error::Error;
pub use grid::{Clip, Pixel, Span};
pub use line::{Line, LineAlgorithm, Polyline, Ties};
pub use pattern::{Anchor, Pattern};
pub use pen::{Brush, LineCap, LineJoin, LineStyle, Outline, Pen, Stroked};
pub use polygon::{Edges, FillAlgorithm, Polygon};
pub use reduce::reduce;
pub use region::{Connectivity, Direction, PushOrder, Region, RegionAlgorithm, SeedFill, SpanEnd};
pub use shape::{Point, Shape};
pub use smooth::{LineFilter, SmoothAlgorithm, SmoothLine};

#[cfg(doctest)]
#[doc = include_str!("../../docs/algorithms.md")]
struct ManualExamples;
