//! Turning all the ways in which wgpu fails into errors.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::Gpu;
use super::layout::Progress;
use super::wait::{IN_BROWSER, block_on};
use crate::support::error::GpuError;
use crate::{Error, Result};

impl Gpu {
    /// Runs work on the device. A fault becomes the result, and reaches no handler of the device's.
    pub(super) async fn guarded_async<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        if self.is_inherited() {
            return Err(GpuError::Forked.into());
        }
        let fault = match self.in_error_scopes(work).await {
            (_, Some(wgpu::Error::OutOfMemory { .. })) => GpuError::OutOfMemory,
            (_, Some(error)) => GpuError::Rejected { reason: error.to_string() },
            (Some(Err(Error::Gpu(fault))), None) => fault,
            (Some(result), None) => return result,
            (None, None) => GpuError::Unfinished,
        };
        Err(self.diagnose(fault).await)
    }

    /// As [`guarded_async`](Self::guarded_async), except in a browser, which would answer too late.
    /// There a fault goes to the device's handler, and shows here as marks that are missing.
    pub(super) fn guarded<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        if IN_BROWSER { work() } else { block_on(self.guarded_async(work)) }
    }

    /// The error for a fault, which may be only a sign that the device is lost.
    pub(super) async fn diagnose(&self, fault: GpuError) -> Error {
        // A pipeline that was made during a fault may be invalid.
        self.pipelines().forget();
        if self.is_lost().await { GpuError::DeviceLost } else { fault }.into()
    }

    /// The work's outcome unless it panicked, and the gravest error that wgpu reported.
    async fn in_error_scopes<T>(&self, work: impl FnOnce() -> T) -> (Option<T>, Option<wgpu::Error>) {
        use wgpu::ErrorFilter::{Internal, OutOfMemory, Validation};
        // wgpu panics on a browser's internal error. What it spoils then fails validation.
        let kinds =
            if IN_BROWSER { &[Validation, OutOfMemory][..] } else { &[Validation, Internal, OutOfMemory] };
        // Scopes are a stack that belongs to the thread, so all are closed before the first wait.
        let (outcome, verdicts): (_, Vec<_>) = {
            let scopes: Vec<_> = kinds.iter().map(|&kind| self.device().push_error_scope(kind)).collect();
            let outcome = catch_unwind(AssertUnwindSafe(work)).ok();
            (outcome, scopes.into_iter().rev().map(wgpu::ErrorScopeGuard::pop).collect())
        };
        let mut reported = None;
        for verdict in verdicts {
            reported = reported.or(verdict.await);
        }
        #[cfg(test)]
        if self.injected == Some(super::Injected::OutOfMemory) {
            return (outcome, Some(wgpu::Error::OutOfMemory { source: "injected".into() }));
        }
        (outcome, reported)
    }

    /// A lost device makes invalid buffers and reports nothing. Its callback would tell too, but
    /// that may belong to the caller.
    async fn is_lost(&self) -> bool {
        if IN_BROWSER {
            return !self.can_map().await;
        }
        let probe = || {
            let probe = self.device().create_buffer(&wgpu::BufferDescriptor {
                label: Some("isopix probe"),
                size: wgpu::MAP_ALIGNMENT,
                usage: wgpu::BufferUsages::MAP_WRITE,
                mapped_at_creation: true,
            });
            probe.get_mapped_range_mut(..).is_ok()
        };
        let (is_valid, reported) = self.in_error_scopes(probe).await;
        is_valid != Some(true) && !matches!(reported, Some(wgpu::Error::OutOfMemory { .. }))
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
