//! Writing results so that none is ever left half-written.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use isopix::Pixmap;

use crate::messages::Failure;

/// The temporary files that an interrupt must remove.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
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
    let target = follow_links(path);
    let mut temporary = temporary_beside(&target).map_err(failed)?;
    let name = temporary.path().to_owned();
    let outcome = write(temporary.as_file_mut()).and_then(|()| {
        if let Some(earlier) = earlier {
            temporary.as_file().set_permissions(earlier.permissions()).map_err(failed)?;
        }
        temporary.persist(&target).map(drop).map_err(|failure| failed(failure.error))
    });
    unfinished().retain(|path| *path != name);
    outcome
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

fn temporary_beside(target: &Path) -> io::Result<tempfile::NamedTempFile> {
    static HANDLER: Once = Once::new();
    // Without the handler an interrupt leaves a stray file, and still no damaged one.
    HANDLER.call_once(|| _ = ctrlc::try_set_handler(abandon));
    let mut unfinished = unfinished();
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    let folder = target.parent().unwrap_or(Path::new("."));
    let temporary = tempfile::Builder::new().prefix(".isopix-").suffix(".tmp").make_in(folder, create)?;
    unfinished.push(temporary.path().to_owned());
    Ok(temporary)
}

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps the lock to the end, so that no other thread starts a file meanwhile.
fn abandon() {
    let unfinished = unfinished();
    unfinished.iter().for_each(|path| _ = fs::remove_file(path));
    std::process::exit(130);
}
