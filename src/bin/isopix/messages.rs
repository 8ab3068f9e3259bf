//! What goes to standard error: warnings, failures and progress.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::{Mutex, PoisonError};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle, WeakProgressBar};

/// The bar on the screen, which makes way for messages.
static BAR: Mutex<Option<WeakProgressBar>> = Mutex::new(None);

thread_local! {
    /// This thread's messages, while they are held back.
    static HELD: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Why a command did not succeed.
#[derive(Debug)]
pub enum Failure {
    /// The command line is wrong.
    Usage(String),
    /// The work could not be done.
    Failed(String),
    /// The causes have been printed.
    Silent,
    /// The output is a pipe that has been closed, so there is nothing more to do or to say.
    ReaderLeft,
}

impl Failure {
    /// A failure that names its file.
    pub fn of(file: &Path, cause: impl Display) -> Self {
        Self::Failed(format!("{}: {cause}", name_of(file)))
    }

    /// Prints the message, and gives the exit status.
    pub fn report(self) -> ExitCode {
        if let Self::Usage(message) | Self::Failed(message) = &self {
            say("error", message);
        }
        ExitCode::from(if matches!(self, Self::Usage(_)) { 2 } else { 1 })
    }
}

impl From<isopix::Error> for Failure {
    fn from(error: isopix::Error) -> Self {
        Self::Failed(error.to_string())
    }
}

/// Ends a command that has gone on past the failures of some of its `total` files.
pub fn tally(failures: usize, total: usize) -> Result<(), Failure> {
    match (failures, total) {
        (0, _) => Ok(()),
        (_, 1) => Err(Failure::Silent),
        _ => Err(Failure::Failed(format!("{failures} of {total} files failed"))),
    }
}

/// Works on each input in turn. One that fails is reported, and does not stop the others.
pub fn each_input(
    inputs: &[PathBuf],
    mut work: impl FnMut(&Path) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut failures = 0;
    for input in inputs {
        match work(input) {
            Ok(()) => continue,
            Err(Failure::ReaderLeft) => return Err(Failure::ReaderLeft),
            Err(failure) => failure.report(),
        };
        failures += 1;
    }
    tally(failures, inputs.len())
}

pub fn warn(file: &Path, message: impl Display) {
    say("warning", &format!("{}: {message}", name_of(file)));
}

/// Gives advice on a run that is right, so `--strict` lets it pass.
pub fn note(file: &Path, message: impl Display) {
    say("note", &format!("{}: {message}", name_of(file)));
}

/// An input's name as it is shown.
pub fn name_of(file: &Path) -> String {
    if file == "-" { "standard input".into() } else { printable(&file.to_string_lossy()) }
}

/// Escapes the characters with which a file or its name could drive a terminal or reorder a line.
pub fn printable(text: &str) -> String {
    let is_unsafe =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|c| if is_unsafe(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

pub fn say(level: &str, message: &str) {
    let line = format!("{level}: {}\n", printable(message));
    if HELD.with_borrow_mut(|held| held.as_mut().map(|held| held.push_str(&line))).is_none() {
        show(&line);
    }
}

/// Does some work, and gives its messages in place of printing them.
pub fn holding_back<T>(work: impl FnOnce() -> T) -> (T, String) {
    HELD.set(Some(String::new()));
    (work(), HELD.take().unwrap_or_default())
}

/// Writes whole lines to standard error.
pub fn show(lines: &str) {
    if lines.is_empty() {
        return;
    }
    // If standard error is closed there is nobody to tell.
    let write = || _ = std::io::stderr().write_all(lines.as_bytes());
    let bar = BAR.lock().unwrap_or_else(PoisonError::into_inner).as_ref().and_then(WeakProgressBar::upgrade);
    bar.map_or_else(write, |bar| bar.suspend(write));
}

/// A bar that shows only on a terminal, and goes when it is dropped.
pub fn progress_bar(length: u64, unit: &str) -> ProgressBar {
    let template = format!("{{wide_bar}} {{human_pos}}/{{human_len}} {unit}, {{eta}} left");
    let style = ProgressStyle::with_template(&template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(length).with_style(style).with_finish(ProgressFinish::AndClear);
    *BAR.lock().unwrap_or_else(PoisonError::into_inner) = Some(bar.downgrade());
    bar
}
