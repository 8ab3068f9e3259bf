//! Why a file was not read.

/// Why a file was not read. The message gives the place and the cause; the caller knows the name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The system could not read it.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// There is nothing in it but white space.
    #[error("the file is empty")]
    Empty,
    /// It is in neither format.
    #[error("this is neither an SVG, which starts with `<`, nor a scene file, which starts with `{{`")]
    UnknownFormat,
    /// Its format needs the named Cargo feature.
    #[error("isopix was built without the {0} feature, which this file needs")]
    MissingFeature(&'static str),
    /// Its compression or its text encoding is damaged or unknown.
    #[error("{0}")]
    Encoding(String),
    /// It is not well-formed SVG.
    #[error("{0}")]
    Svg(String),
    /// The SVG element that was asked for is not there, or has no area.
    #[error("{0}")]
    Element(String),
    /// It is not a valid scene file.
    #[error(transparent)]
    SceneFile(Box<dyn std::error::Error + Send + Sync>),
    /// A file that it refers to was not read, or an image was not decoded.
    #[error("{0}")]
    Resource(String),
    /// It is larger than the [`Limits`](crate::Limits) allow.
    #[error(transparent)]
    Limit(#[from] crate::Error),
}
