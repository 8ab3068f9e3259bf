//! What reading a file may use.

use std::path::PathBuf;

use super::references::GivenFiles;
use crate::Limits;

/// What reading a file may use. By default it reads no file that the input refers to.
/// Nothing ever touches the network.
///
/// Clones share their fonts, so use one value for many files.
#[derive(Clone, Debug, Default)]
pub struct LoadOptions {
    pub(crate) limits: Limits,
    pub(super) referenced_files: bool,
    pub(super) base_dir: Option<PathBuf>,
    pub(super) given: GivenFiles,
    #[cfg(feature = "svg-reader")]
    pub(crate) svg: crate::format::svg::Settings,
}

impl LoadOptions {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the limits on the file and its images.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets whether the files that the input refers to are read. Only regular files ever are, but
    /// they may lie anywhere: leave this off for input that you do not trust.
    #[must_use]
    pub fn referenced_files(self, referenced_files: bool) -> Self {
        Self { referenced_files, ..self }
    }

    /// Sets the folder that relative references start from. The default is the file's own, or the
    /// working directory for bytes and streams.
    #[must_use]
    pub fn base_dir(self, folder: impl Into<PathBuf>) -> Self {
        Self { base_dir: Some(folder.into()), ..self }
    }
}
