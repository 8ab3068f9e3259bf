//! Removing temporary files when a signal ends the process.

use std::fs;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The names that an interrupt must remove. It waits while this is held.
pub fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps the lock to the end, so that no other thread starts a file meanwhile.
fn abandon(end: impl FnOnce()) {
    let unfinished = unfinished();
    unfinished.iter().for_each(|path| _ = fs::remove_file(path));
    end();
    std::process::exit(130);
}

/// Must be called before any thread is started, as each inherits the signals that it leaves to the watcher.
#[cfg(target_os = "linux")]
pub fn watch() {
    use nix::sys::signal::{SigSet, Signal, raise};

    // A signal that is ignored, as under nohup, must stay so.
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored =
        status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    let Some(ignored) = ignored else { return };
    let all = [Signal::SIGHUP, Signal::SIGINT, Signal::SIGQUIT, Signal::SIGTERM, Signal::SIGXCPU];
    let fatal: SigSet = all.into_iter().filter(|&signal| ignored >> (signal as u32 - 1) & 1 == 0).collect();
    let watcher = move || {
        if let Ok(signal) = fatal.wait() {
            // Dying of the signal itself tells a shell to stop its script too.
            abandon(|| _ = fatal.thread_unblock().and_then(|()| raise(signal)));
        }
    };
    if fatal.thread_block().is_ok() && std::thread::Builder::new().stack_size(1 << 16).spawn(watcher).is_err()
    {
        _ = fatal.thread_unblock();
    }
}

#[cfg(not(target_os = "linux"))]
pub fn watch() {
    // Without the handler an interrupt leaves a stray file, and still no damaged one.
    _ = ctrlc::try_set_handler(|| abandon(|| {}));
}
