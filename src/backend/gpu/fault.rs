//! Turning all the ways in which wgpu fails into errors.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

use super::Gpu;
use super::layout::Progress;
use crate::error::GpuError;
use crate::{Error, Result};

/// When the work is done, another thread's poll may be the one that runs a callback, a moment later.
const CALLBACK_PATIENCE: Duration = Duration::from_secs(5);

/// A fault that no software driver can be made to show.
#[cfg(test)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Injected {
    OutOfMemory,
    /// The stage of this name is left out.
    Abandoned(&'static str),
    /// After so many submissions, one does nothing and seems to succeed.
    AbandonedAfter(usize),
    /// wgpu panics, as it does when the device is lost during a wait.
    Panic,
}

impl Gpu {
    /// Runs work on the device. A fault becomes the result, and reaches no handler of the device's.
    pub(super) fn guarded<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let (outcome, reported) = self.in_error_scopes(work);
        let fault = match (outcome, reported) {
            (_, Some(wgpu::Error::OutOfMemory { .. })) => GpuError::OutOfMemory,
            (_, Some(error)) => GpuError::Rejected { reason: error.to_string() },
            (Some(Err(Error::Gpu(fault))), None) => fault,
            (Some(result), None) => return result,
            (None, None) => GpuError::Unfinished,
        };
        // A pipeline that was made during a fault may be invalid.
        self.pipelines().forget();
        Err(if self.is_lost() { GpuError::DeviceLost } else { fault }.into())
    }

    /// The work's outcome unless it panicked, and the gravest error that wgpu reported.
    fn in_error_scopes<T>(&self, work: impl FnOnce() -> T) -> (Option<T>, Option<wgpu::Error>) {
        use wgpu::ErrorFilter::{Internal, OutOfMemory, Validation};
        let scopes = [Validation, Internal, OutOfMemory].map(|kind| self.device().push_error_scope(kind));
        let outcome = catch_unwind(AssertUnwindSafe(work)).ok();
        let errors = scopes.into_iter().rev().map(|scope| pollster::block_on(scope.pop()));
        let reported = errors.fold(None, Option::or);
        #[cfg(test)]
        if self.injected == Some(Injected::OutOfMemory) {
            return (outcome, Some(wgpu::Error::OutOfMemory { source: "injected".into() }));
        }
        (outcome, reported)
    }

    /// A lost device makes invalid buffers and reports nothing. Its callback would tell too, but
    /// that may belong to the caller.
    fn is_lost(&self) -> bool {
        let (is_valid, reported) = self.in_error_scopes(|| {
            let probe = self.device().create_buffer(&wgpu::BufferDescriptor {
                label: Some("isopix probe"),
                size: wgpu::MAP_ALIGNMENT,
                usage: wgpu::BufferUsages::MAP_WRITE,
                mapped_at_creation: true,
            });
            probe.get_mapped_range_mut(..).is_ok()
        });
        is_valid != Some(true) && !matches!(reported, Some(wgpu::Error::OutOfMemory { .. }))
    }

    /// Waits for a submission, or for all, and then for a buffer that was to be mapped after it.
    pub(super) fn wait_for(
        &self,
        submission: Option<wgpu::SubmissionIndex>,
        mapping: &Mapping,
    ) -> Result<()> {
        #[cfg(test)]
        assert_ne!(self.injected, Some(Injected::Panic));
        if mapping.outcome().is_none() {
            let wait = wgpu::PollType::Wait { submission_index: submission, timeout: None };
            self.device().poll(wait).map_err(|_| GpuError::Unfinished)?;
        }
        let (outcome, changed) = &*mapping.0;
        let outcome = outcome.lock().unwrap_or_else(PoisonError::into_inner);
        match changed.wait_timeout_while(outcome, CALLBACK_PATIENCE, |outcome| outcome.is_none()) {
            Ok((outcome, _)) if *outcome == Some(true) => Ok(()),
            _ => Err(GpuError::Unfinished.into()),
        }
    }
}

/// Tells whether a buffer was mapped for reading.
#[derive(Clone, Debug, Default)]
pub(super) struct Mapping(Arc<(Mutex<Option<bool>>, Condvar)>);

impl Mapping {
    pub fn on_submit(encoder: &wgpu::CommandEncoder, buffer: &wgpu::Buffer, bytes: u64) -> Self {
        let mapping = Self::default();
        let shared = Arc::clone(&mapping.0);
        encoder.map_buffer_on_submit(buffer, wgpu::MapMode::Read, ..bytes, move |result| {
            *shared.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(result.is_ok());
            shared.1.notify_all();
        });
        mapping
    }

    /// `None` while the work is under way.
    pub fn outcome(&self) -> Option<bool> {
        *self.0.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(super) fn read_mapped(buffer: &wgpu::Buffer, bytes: u64) -> Result<wgpu::BufferView> {
    Ok(buffer.get_mapped_range(..bytes).map_err(|_| GpuError::Unfinished)?)
}

/// Checks the marks at the start of `bytes`, which the `finish` stage wrote.
pub(super) fn check_progress(bytes: &[u8], batches: usize) -> Result<()> {
    let progress: Progress = bytemuck::pod_read_unaligned(&bytes[..size_of::<Progress>()]);
    let is_complete = progress.batches == batches as u32 && progress.undone_tiles == 0;
    if is_complete { Ok(()) } else { Err(GpuError::Unfinished.into()) }
}
