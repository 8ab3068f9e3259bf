//! Why a scene was not rendered.

use crate::Limit;

/// The result of rendering.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a scene was not rendered. Bad input is found before the target is touched.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A draw cannot be carried out.
    #[error("draw {index}: {reason}")]
    #[non_exhaustive]
    InvalidDraw {
        /// The draw's place among the scene's fills, strokes and clips, from 0.
        index: usize,
        /// What is wrong with it.
        reason: &'static str,
    },
    /// The scene's layers, clips and masks are not properly opened and closed.
    #[error("{0}")]
    InvalidLayers(&'static str),
    /// The options contradict each other, the scene or the target.
    #[error("{0}")]
    InvalidOptions(String),
    /// The input is larger than a [`Limits`](crate::Limits) value allows.
    #[error("{found} is over the limit of {allowed} {}; {}", limit.unit(), limit.remedy())]
    #[non_exhaustive]
    LimitExceeded {
        /// Which limit.
        limit: Limit,
        /// What was found, with its size.
        found: String,
        /// The most that the limit allows.
        allowed: u64,
    },
    /// The image does not fit in memory.
    #[error("there is no memory for an image of {width}×{height} pixels; render it in strips")]
    #[non_exhaustive]
    OutOfMemory {
        /// The image's width.
        width: u32,
        /// The image's height.
        height: u32,
    },
    /// Writing the image failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}
