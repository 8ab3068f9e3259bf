//! Reading the files that an input refers to.

use std::collections::HashMap;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use percent_encoding::percent_decode_str;

use super::{LoadError, LoadOptions, read_text};
use crate::Limit;

type Reader = dyn Fn(&Path) -> io::Result<Vec<u8>> + Send + Sync;

/// What stands in for the file system.
#[derive(Clone, Default)]
pub(super) struct GivenFiles {
    by_name: HashMap<String, Arc<Vec<u8>>>,
    reader: Option<Arc<AssertUnwindSafe<Box<Reader>>>>,
}

impl fmt::Debug for GivenFiles {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self.by_name.keys()).finish()
    }
}

impl LoadOptions {
    /// Gives the bytes of an image, a font, a style sheet or an SVG that the input refers to. `name` is the reference as the
    /// input writes it, which may be any path or URL. It needs no [`referenced_files`](Self::referenced_files).
    ///
    /// ```
    /// # let logo = Vec::new();
    /// // For <image href="images/logo.png"/>:
    /// let options = isopix::format::LoadOptions::new().file("images/logo.png", logo);
    /// ```
    #[must_use]
    pub fn file(mut self, name: impl AsRef<str>, bytes: impl Into<Vec<u8>>) -> Self {
        self.given.by_name.insert(plain_name(name.as_ref()), Arc::new(bytes.into()));
        self
    }

    /// Reads referenced files with your function, in place of the file system, and turns
    /// [`referenced_files`](Self::referenced_files) on. The input chooses the path, which may lead
    /// out of [`base_dir`](Self::base_dir).
    #[must_use]
    pub fn file_reader(
        mut self,
        read: impl Fn(&Path) -> io::Result<Vec<u8>> + Send + Sync + 'static,
    ) -> Self {
        self.given.reader = Some(Arc::new(AssertUnwindSafe(Box::new(read))));
        self.referenced_files(true)
    }

    /// Finds a file that was given, or reads the one at a path or a `file:` URL if the options allow it.
    ///
    /// A query or a fragment is no part of a file's name, unless there is a file that has it in its name.
    pub(crate) fn read_reference(&self, reference: &str) -> Result<Arc<Vec<u8>>, LoadError> {
        let bytes = match (self.read_named(reference), reference.trim().split_once(['?', '#'])) {
            (Err(unread @ LoadError::Resource(_)), Some((name, _))) if !name.is_empty() => {
                let bytes = self
                    .read_named(name)
                    .map_err(|error| if let LoadError::Limit(_) = error { error } else { unread })?;
                if reference.split_once('#').is_some_and(|(_, fragment)| self.may_select(fragment, &bytes)) {
                    let why = "a fragment that selects a part of a file is not supported";
                    return Err(LoadError::Resource(format!("{reference:?} was not read: {why}")));
                }
                bytes
            }
            (bytes, _) => bytes?,
        };
        self.check_length(reference, bytes.len() as u64)?;
        Ok(bytes)
    }

    fn read_named(&self, name: &str) -> Result<Arc<Vec<u8>>, LoadError> {
        match self.given.by_name.get(&plain_name(name)) {
            Some(given) => Ok(Arc::clone(given)),
            None => self.read_local(name).map(Arc::new),
        }
    }

    /// Whether a browser might show something other than the whole file: a view or a layer of an SVG, or one
    /// font of a collection.
    fn may_select(&self, fragment: &str, bytes: &[u8]) -> bool {
        let has_parts = |text: String| {
            fragment.starts_with("svgView(")
                || ["<view", ":view ", ":target"].iter().any(|sign| text.contains(sign))
        };
        let is_collection = bytes.starts_with(b"ttcf");
        !fragment.trim().is_empty() && (is_collection || read_text(bytes, &self.limits).is_ok_and(has_parts))
    }

    fn read_local(&self, reference: &str) -> Result<Vec<u8>, LoadError> {
        let refuse = |why: &str| LoadError::Resource(format!("{reference:?} was not read: {why}"));
        let failed = |error: io::Error| refuse(&error.to_string());
        let local = local_part(reference.trim()).ok_or_else(|| refuse("isopix never uses the network"))?;
        if !self.referenced_files {
            return Err(refuse("reading referenced files is turned off"));
        }
        let (literal, decoded) = self.spellings(local);
        if let Some(reader) = &self.given.reader {
            let read = &reader.0;
            return read(&literal)
                .or_else(|error| decoded.map_or(Err(error), |path| read(&path)))
                .map_err(failed);
        }
        let path = decoded.filter(|_| !literal.exists()).unwrap_or(literal);
        // Asked before opening, because opening a pipe or a device can block or have effects.
        let metadata = path.metadata().map_err(failed)?;
        if !metadata.is_file() {
            return Err(refuse("it is not a regular file"));
        }
        self.check_length(reference, metadata.len())?;
        let mut bytes = Vec::new();
        // Some of the kernel's files pass for regular, have no length and never end.
        File::open(&path)
            .and_then(|file| file.take(metadata.len()).read_to_end(&mut bytes))
            .map_err(failed)?;
        Ok(bytes)
    }

    fn check_length(&self, reference: &str, length: u64) -> crate::Result<()> {
        Limit::FileBytes
            .check(length, self.limits.file_bytes, || format!("{reference:?}, of {length} bytes,"))
    }

    /// The path as it is written, and decoded if that differs. Some editors write `a%20b.png` and others `a b.png`.
    fn spellings(&self, local: &str) -> (PathBuf, Option<PathBuf>) {
        let base = self.base_dir.clone().unwrap_or_default();
        let decoded = percent_decode_str(local).decode_utf8().ok();
        let other = decoded.filter(|decoded| decoded != local && !is_share(decoded));
        (base.join(local), other.map(|decoded| base.join(&*decoded)))
    }
}

/// One spelling for `./a%20b.png` and `a b.png`.
fn plain_name(reference: &str) -> String {
    let name = reference.trim().trim_start_matches("./");
    percent_decode_str(name).decode_utf8().map_or_else(|_| name.to_owned(), String::from)
}

/// The path in a reference, unless it names another machine.
fn local_part(reference: &str) -> Option<&str> {
    // One letter before a colon is a drive.
    let is_scheme =
        |word: &str| word.len() > 1 && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '+');
    let path = match reference.split_once(':') {
        Some((scheme, rest)) if scheme.eq_ignore_ascii_case("file") => {
            let hostless = ["//localhost", "//"].iter().find_map(|host| rest.strip_prefix(host));
            let path = hostless.filter(|path| path.starts_with('/')).unwrap_or(rest);
            let has_drive = cfg!(windows) && path.starts_with('/') && path.get(2..3) == Some(":");
            &path[usize::from(has_drive)..]
        }
        Some((scheme, _)) if is_scheme(scheme) => return None,
        _ => reference,
    };
    (!is_share(path)).then_some(path)
}

fn is_share(path: &str) -> bool {
    matches!(path.as_bytes(), [b'/' | b'\\', b'/' | b'\\', ..])
}

#[cfg(test)]
mod tests {
    use super::local_part;

    #[test]
    fn only_paths_and_local_file_urls_are_local() {
        for local in ["/a.png", "file:///a.png", "FILE://localhost/a.png", "file:/a.png"] {
            assert_eq!(local_part(local), Some("/a.png"));
        }
        assert_eq!(local_part(r"C:\a.png"), Some(r"C:\a.png"));
        for remote in ["https://a.invalid/a", "//a.invalid/a", r"\\a.invalid\a", "file://a.invalid/a"] {
            assert_eq!(local_part(remote), None, "{remote}");
        }
    }
}
