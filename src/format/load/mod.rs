//! What reading SVG and reading scene files have in common.

mod document;
mod error;
mod fit;
mod font_choice;
mod gzip;
mod images;
mod jpeg_scans;
mod options;
mod references;
mod text;
mod transform_list;
mod warning;

pub use document::Document;
#[cfg(feature = "svg-reader")]
pub(crate) use document::whole_pixels;
pub use error::LoadError;
pub use fit::Fit;
pub use font_choice::FontChoice;
pub(crate) use images::Images;
#[cfg(feature = "scene-file")]
pub(crate) use images::has_orientation;
pub use options::LoadOptions;
pub use text::read_text;
pub(crate) use transform_list::transform_list;
pub use warning::{Warning, WarningKind};
