//! Where the demo's files come from and where they go: the disk for the window, the page for the site.

use std::path::Path;
use std::time::SystemTime;

use crate::format::Document;

/// When a file was last written and how long it is, or `None` if it cannot be watched.
pub type Stamp = Option<(SystemTime, u64)>;

pub trait Loader {
    /// The error names the file.
    fn load(&self, path: &Path) -> Result<Document, String>;

    /// The file's name, fit to be shown.
    fn name(&self, path: &Path) -> String;

    fn stamp(&self, path: &Path) -> Stamp;

    /// Whether any path can be typed and opened, and is then watched.
    fn reads_disk(&self) -> bool;
}

pub trait Saver {
    /// What saving does, as the start of a button's hint.
    fn hint(&self) -> String;

    /// Either way, the result is a message for the user.
    fn save(&mut self, extension: &str, bytes: &[u8]) -> Result<String, String>;
}
