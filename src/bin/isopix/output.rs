//! Writing results so that none is ever left half-written.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use isopix::Pixmap;

use crate::draft::Draft;
use crate::messages::Failure;

/// As many as the kernel follows.
const MOST_LINKS: usize = 40;

/// Writes text to standard output.
pub fn print(text: impl AsRef<str>) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    let written = out.write_all(text.as_ref().as_bytes()).and_then(|()| out.flush());
    written.map_err(|error| write_failure(Path::new("-"), &error))
}

/// What to say when a file, or `-` for standard output, could not be written.
pub fn write_failure(path: &Path, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ReaderLeft,
        _ if path == "-" => Failure::Failed(format!("cannot write to standard output: {error}")),
        _ => Failure::Failed(format!("cannot write {}: {error}", path.display())),
    }
}

/// Fills a temporary file, which takes the place of `path` only once it is whole. Standard output
/// (`-`), pipes and devices are written directly.
pub fn write_file(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let failed = |error: io::Error| write_failure(path, &error);
    let write = |sink: &mut dyn Write| {
        let mut buffered = BufWriter::with_capacity(1 << 16, sink);
        fill(&mut buffered)?;
        buffered.flush().map_err(failed)
    };
    if path == "-" {
        return write(&mut io::stdout().lock());
    }
    let earlier = path.metadata().ok();
    if let Some(earlier) = &earlier {
        // Also refuses a read-only file, which a rename would replace.
        let mut file = File::options().write(true).open(path).map_err(failed)?;
        if !earlier.is_file() {
            return write(&mut file);
        }
    }
    let mut draft = Draft::of(follow_links(path)).map_err(failed)?;
    write(&mut draft.file)?;
    if let Some(earlier) = earlier {
        draft.file.set_permissions(earlier.permissions()).map_err(failed)?;
    }
    draft.publish().map_err(failed)
}

pub fn save_png(path: &Path, image: &Pixmap) -> Result<(), Failure> {
    let png = image.encode_png()?;
    write_file(path, |out| out.write_all(&png).map_err(|error| write_failure(path, &error)))
}

/// The file that a path ends at, whether or not it exists yet.
pub fn follow_links(path: &Path) -> PathBuf {
    let next = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS).last().unwrap_or_default()
}
