//! Telling that the process has forked. A child has its parent's memory, but none of its other threads.

/// The process in which something was started.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Process(u32);

impl Process {
    pub fn current() -> Self {
        // Only Unix forks, and WebAssembly panics when it is asked for an id.
        Self(if cfg!(unix) { std::process::id() } else { 0 })
    }

    pub fn is_current(self) -> bool {
        self == Self::current()
    }
}
