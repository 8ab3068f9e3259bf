//! Room for deep files.
//!
//! A file may nest its elements and references a thousand deep, and a browser's call stack does not hold
//! that many calls. So the functions that follow a file's structure are `async`, and take each step down
//! through [`deeper`], which keeps their frames on the heap. Nothing in them ever waits.

use reblessive::{Stack, Stk};

use super::Loaded;

/// Untouched stack costs nothing.
const DEEP_STACK_BYTES: usize = 64 << 20;

/// Runs a function that calls [`deeper`].
pub fn run<T>(work: impl Future<Output = T>) -> T {
    Stack::new().enter(|_| work).finish()
}

/// Makes a call that may lead back to the caller.
pub fn deeper<'a, F: Future + 'a>(call: impl FnOnce() -> F) -> impl Future<Output = F::Output> {
    Stk::enter_run(|_| call())
}

/// Runs `work` on a call stack that is deep enough for the crates that recurse: those that parse
/// selectors, lay out boxes and paint glyphs. Any thread's will do if it does not need them.
#[cfg(not(target_family = "wasm"))]
pub fn with_room<T: Send>(is_needed: bool, work: impl FnOnce() -> Loaded<T> + Send) -> Loaded<T> {
    if !is_needed {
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
pub fn with_room<T: Send>(is_needed: bool, work: impl FnOnce() -> Loaded<T> + Send) -> Loaded<T> {
    if is_needed { stacker::maybe_grow(DEEP_STACK_BYTES / 4, DEEP_STACK_BYTES / 2, work) } else { work() }
}
