//! Room for deep files. Every stage recurses once a level, and takes a few kilobytes each time.

use crate::format::LoadError;

type Loaded<T> = Result<T, LoadError>;

/// Untouched stack costs nothing.
const DEEP_STACK_BYTES: usize = 64 << 20;

/// Runs `work` where the stack is deep enough. Any thread's is, for a shallow file.
#[cfg(not(target_family = "wasm"))]
pub(super) fn with_stack<T: Send>(is_shallow: bool, work: impl FnOnce() -> Loaded<T> + Send) -> Loaded<T> {
    if is_shallow {
        return work();
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(DEEP_STACK_BYTES).spawn_scoped(scope, work)?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// WebAssembly has no threads, but it keeps its variables on a stack in ordinary memory, which can be
/// moved. That memory is never given back, so the outermost call makes one stack for all those inside it.
#[cfg(target_family = "wasm")]
pub(super) fn with_stack<T: Send>(is_shallow: bool, work: impl FnOnce() -> Loaded<T> + Send) -> Loaded<T> {
    if is_shallow { work() } else { stacker::maybe_grow(DEEP_STACK_BYTES / 4, DEEP_STACK_BYTES / 2, work) }
}
