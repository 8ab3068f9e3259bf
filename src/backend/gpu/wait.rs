//! Waiting for the GPU. All waits are futures, and the blocking calls run them to their end.

use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::task::{Poll, Waker};
use std::time::Duration;

use super::Gpu;
use crate::Result;
use crate::support::error::GpuError;

/// A browser answers only after the code that asked has returned to it.
pub(super) const IN_BROWSER: bool = cfg!(target_family = "wasm");

/// When the work is done, another thread's poll may be the one that runs a callback, a moment later.
const CALLBACK_PATIENCE: Duration = Duration::from_secs(5);

/// What the caller's thread does while the GPU works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wait {
    Blocking,
    /// It goes back to whatever runs the future.
    Yielding,
}

pub(crate) fn block_on<T>(work: impl Future<Output = Result<T>>) -> Result<T> {
    if IN_BROWSER { Err(GpuError::CannotBlock.into()) } else { pollster::block_on(work) }
}

impl Gpu {
    /// Waits for a submission, or for all, and then reads a buffer that was to be mapped after it.
    pub(super) async fn once_mapped(
        &self,
        submission: Option<wgpu::SubmissionIndex>,
        mapping: &Mapping,
        wait: Wait,
        read: impl FnOnce() -> Result<()>,
    ) -> Result<()> {
        // A driver that panics never answers. The real one would, if another thread polled the device.
        #[cfg(test)]
        let mapping =
            if self.injected == Some(super::Injected::Panic) { &Mapping::default() } else { mapping };
        if mapping.outcome().is_none() {
            self.drive(submission, mapping, wait);
        }
        if mapping.settled().await {
            self.guarded(read)
        } else {
            Err(self.diagnose(GpuError::Unfinished).await)
        }
    }

    /// Sees to it that the mapping settles. A browser does that by itself.
    fn drive(&self, submission: Option<wgpu::SubmissionIndex>, mapping: &Mapping, wait: Wait) {
        #[cfg(not(target_family = "wasm"))]
        if wait == Wait::Yielding {
            let (gpu, submission, mapping) = (self.clone(), submission.clone(), mapping.clone());
            // If the system refuses a thread, this one waits after all.
            if std::thread::Builder::new().spawn(move || gpu.poll_until(submission, &mapping)).is_ok() {
                return;
            }
        }
        if wait == Wait::Blocking || !IN_BROWSER {
            self.poll_until(submission, mapping);
        }
    }

    fn poll_until(&self, submission_index: Option<wgpu::SubmissionIndex>, mapping: &Mapping) {
        let poll = || {
            #[cfg(test)]
            assert_ne!(self.injected, Some(super::Injected::Panic));
            self.device().poll(wgpu::PollType::Wait { submission_index, timeout: None })
        };
        if let Ok(Ok(_)) = catch_unwind(AssertUnwindSafe(poll)) {
            let is_pending = |state: &mut State| state.is_mapped.is_none();
            drop(mapping.0.1.wait_timeout_while(mapping.state(), CALLBACK_PATIENCE, is_pending));
        }
        mapping.settle(false);
    }

    /// A browser lets a lost device make buffers, but not map them afterwards.
    pub(super) async fn can_map(&self) -> bool {
        let (buffer, mapping) = (self.small_buffer(wgpu::BufferUsages::MAP_READ), Mapping::default());
        buffer.map_async(wgpu::MapMode::Read, .., mapping.callback());
        mapping.settled().await
    }
}

/// Tells whether a buffer was mapped for reading.
#[derive(Clone, Debug, Default)]
pub(super) struct Mapping(Arc<(Mutex<State>, Condvar)>);

#[derive(Debug, Default)]
struct State {
    is_mapped: Option<bool>,
    waker: Option<Waker>,
}

impl Mapping {
    pub fn on_submit(encoder: &wgpu::CommandEncoder, buffer: &wgpu::Buffer, bytes: u64) -> Self {
        let mapping = Self::default();
        encoder.map_buffer_on_submit(buffer, wgpu::MapMode::Read, ..bytes, mapping.callback());
        mapping
    }

    /// `None` while the work is under way.
    pub fn outcome(&self) -> Option<bool> {
        self.state().is_mapped
    }

    fn callback(&self) -> impl FnOnce(Result<(), wgpu::BufferAsyncError>) + use<> {
        let mapping = self.clone();
        move |result| mapping.settle(result.is_ok())
    }

    /// The first outcome stands.
    fn settle(&self, is_mapped: bool) {
        let mut state = self.state();
        state.is_mapped.get_or_insert(is_mapped);
        let waker = state.waker.take();
        drop(state);
        self.0.1.notify_all();
        waker.into_iter().for_each(Waker::wake);
    }

    fn settled(&self) -> impl Future<Output = bool> {
        poll_fn(|context| {
            let mut state = self.state();
            state.waker = Some(context.waker().clone());
            state.is_mapped.map_or(Poll::Pending, Poll::Ready)
        })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
