//! A file that takes its name only once it is whole, and otherwise leaves nothing behind.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::interrupt::unfinished;

pub struct Draft {
    pub file: File,
    target: PathBuf,
    /// `None` where the system has files without names, which vanish however the process ends.
    name: Option<TempPath>,
}

impl Draft {
    pub fn of(target: PathBuf) -> io::Result<Self> {
        match nameless::create(folder_of(&target)) {
            Ok(file) => Ok(Self { file, target, name: None }),
            Err(_) => Self::with_a_name(target),
        }
    }

    fn with_a_name(target: PathBuf) -> io::Result<Self> {
        let (file, name) = beside(&target, |name| File::create_new(name))?;
        Ok(Self { file, target, name: Some(name) })
    }

    /// Replaces the target in one step.
    pub fn publish(self) -> io::Result<()> {
        let name = match self.name {
            Some(name) => name,
            // A link cannot replace a file, but a new one needs no temporary name at all.
            None if nameless::link(&self.file, &self.target).is_ok() => return Ok(()),
            None => beside(&self.target, |name| nameless::link(&self.file, name))?.1,
        };
        let temporary = name.to_path_buf();
        let renamed = name.persist(&self.target).map_err(|failure| failure.error);
        unfinished().retain(|path| *path != temporary);
        renamed
    }
}

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."))
}

/// Creates something under a temporary name, which an interrupt will remove.
fn beside<T>(target: &Path, create: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(T, TempPath)> {
    let mut unfinished = unfinished();
    let made =
        tempfile::Builder::new().prefix(".isopix-").suffix(".tmp").make_in(folder_of(target), create)?;
    unfinished.push(made.path().to_owned());
    Ok(made.into_parts())
}

#[cfg(target_os = "linux")]
mod nameless {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    use super::{File, Path, PathBuf, io};

    pub fn create(folder: &Path) -> io::Result<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666))?.into();
        // Without /proc it could never be given a name.
        handle(&file).metadata().map(|_| file)
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(CWD, handle(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn handle(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}

#[cfg(not(target_os = "linux"))]
mod nameless {
    use super::{File, Path, io};

    pub fn create(_: &Path) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::io::Write;

    use super::*;

    #[test]
    fn a_draft_of_either_kind_replaces_its_target_or_leaves_no_trace() {
        for start in [Draft::of, Draft::with_a_name] {
            let folder = tempfile::tempdir().unwrap();
            let target = folder.path().join("a");
            let drafted = |text: &str| {
                let mut draft = start(target.clone()).unwrap();
                draft.file.write_all(text.as_bytes()).unwrap();
                draft
            };
            drafted("first").publish().unwrap();
            drafted("second").publish().unwrap();
            drop(drafted("third"));
            assert_eq!(fs::read_to_string(&target).unwrap(), "second");
            assert_eq!(folder.path().read_dir().unwrap().count(), 1);
        }
    }
}
