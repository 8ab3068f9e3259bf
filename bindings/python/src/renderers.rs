//! Renderers that keep their threads and buffers from one call to the next.

use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard, PoisonError};

use isopix::Renderer;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// Bounds the threads and the memory that stay after many calls at once.
const MOST_IDLE: usize = 4;

/// Each renderer is with the number of threads that was asked of it.
type Idle = Vec<(Option<NonZeroUsize>, Renderer)>;

/// It is locked only by a thread that holds the GIL, and so never at the moment of a fork.
fn idle(_: Python<'_>) -> MutexGuard<'static, Idle> {
    static IDLE: Mutex<Idle> = Mutex::new(Vec::new());
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Lends `work` a renderer, and releases the GIL meanwhile.
pub fn with<T: Send>(
    py: Python<'_>,
    threads: Option<NonZeroUsize>,
    work: impl FnOnce(&mut Renderer) -> PyResult<T> + Send,
) -> PyResult<T> {
    let kept = idle(py).extract_if(.., |(count, _)| *count == threads).next();
    let start = || Renderer::cpu().threads(threads.map_or(0, NonZeroUsize::get));
    let mut renderer = kept.map_or_else(start, |(_, renderer)| renderer);
    // PyO3 would raise a panic as a `BaseException`, which servers do not catch.
    let outcome = py
        .detach(|| catch_unwind(AssertUnwindSafe(|| work(&mut renderer))))
        .map_err(|_| PyRuntimeError::new_err("isopix has a bug, which is described on standard error"))?;
    let mut idle = idle(py);
    idle.insert(0, (threads, renderer));
    idle.truncate(MOST_IDLE);
    outcome
}
