//! Reading the files that an input refers to.

use std::fs::File;
use std::io::Read;
use std::path::PathBuf;

use super::{LoadError, LoadOptions};
use crate::Limit;

impl LoadOptions {
    /// Reads the file at a path or a `file:` URL, if the options allow it.
    pub(crate) fn read_reference(&self, reference: &str) -> Result<Vec<u8>, LoadError> {
        let refuse = |why: &str| LoadError::Resource(format!("{reference:?} was not read: {why}"));
        let local = local_part(reference.trim()).ok_or_else(|| refuse("isopix never uses the network"))?;
        if !self.referenced_files {
            return Err(refuse("reading referenced files is turned off"));
        }
        let path = self.locate(local);
        // Asked before opening, because opening a pipe or a device can block or have effects.
        let metadata = path.metadata().map_err(|error| refuse(&error.to_string()))?;
        if !metadata.is_file() {
            return Err(refuse("it is not a regular file"));
        }
        let length = metadata.len();
        let found = || format!("{reference:?}, of {length} bytes,");
        Limit::FileBytes.check(length, self.limits.file_bytes, found)?;
        let mut bytes = Vec::new();
        // Some of the kernel's files pass for regular, have no length and never end.
        let read = File::open(&path).and_then(|file| file.take(length).read_to_end(&mut bytes));
        read.map_err(|error| refuse(&error.to_string()))?;
        Ok(bytes)
    }

    /// Some editors write `a%20b.png` and others `a b.png`.
    fn locate(&self, local: &str) -> PathBuf {
        let base = self.base_dir.clone().unwrap_or_default();
        let literal = base.join(local);
        let decoded = percent_encoding::percent_decode_str(local).decode_utf8();
        match decoded {
            Ok(decoded) if !is_share(&decoded) && !literal.exists() => base.join(&*decoded),
            _ => literal,
        }
    }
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
