//! The window's files.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use isopix::demo::files::{Loader, Saver, Stamp};
use isopix::format::Document;

use crate::messages::{Failure, name_of};
use crate::options::LoadArgs;

impl Loader for LoadArgs {
    fn load(&self, path: &Path) -> Result<Document, String> {
        LoadArgs::load(self, path).map_err(|failure| match failure {
            Failure::Usage(message) | Failure::Failed(message) => message,
            Failure::Silent | Failure::ReaderLeft => {
                format!("{}: --strict refuses it; the terminal has the warnings", name_of(path))
            }
        })
    }

    fn name(&self, path: &Path) -> String {
        name_of(path.file_name().map_or(path, Path::new))
    }

    fn stamp(&self, path: &Path) -> Stamp {
        // A pipe cannot be read twice.
        let metadata = path.metadata().ok().filter(|metadata| metadata.is_file())?;
        Some((metadata.modified().ok()?, metadata.len()))
    }

    fn reads_disk(&self) -> bool {
        true
    }
}

/// Where saved files go.
pub struct Folder(pub PathBuf);

impl Saver for Folder {
    fn hint(&self) -> String {
        format!("Write a new file in {}", self.0.display())
    }

    fn save(&mut self, extension: &str, bytes: &[u8]) -> Result<String, String> {
        match self.write_new_file(extension, bytes) {
            Ok(path) => Ok(format!("Saved {}", path.display())),
            Err(error) => Err(format!("Cannot save in {}: {error}", self.0.display())),
        }
    }
}

impl Folder {
    /// Writes the first of `isopix-1`, `isopix-2` and so on that does not exist.
    fn write_new_file(&self, extension: &str, bytes: &[u8]) -> io::Result<PathBuf> {
        let mut number = 0_u64;
        loop {
            number += 1;
            let path = self.0.join(format!("isopix-{number}.{extension}"));
            match File::create_new(&path) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                file => {
                    file?.write_all(bytes).inspect_err(|_| _ = std::fs::remove_file(&path))?;
                    return Ok(path);
                }
            }
        }
    }
}
