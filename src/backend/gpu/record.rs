//! Putting one batch into a command encoder.

use std::num::NonZeroU64;

use super::Gpu;
use super::layout::{Binding, JOB_WORKGROUPS};
use super::plan::{BatchPlan, Finished};
use super::stages::{Dispatch, STAGES, Stage};
use super::timing::Timer;
use super::workspace::Workspace;

/// A batch and all its buffers.
pub(super) struct Recording<'a> {
    pub gpu: &'a Gpu,
    pub batch: &'a BatchPlan,
    pub input: &'a wgpu::Buffer,
    pub texels: &'a wgpu::Buffer,
    pub workspace: &'a Workspace,
}

impl Recording<'_> {
    /// A pattern tile's pixels go on to `texels`; the frame's stay in the workspace.
    pub fn record(&self, encoder: &mut wgpu::CommandEncoder, is_first: bool, timer: Option<&Timer>) {
        let Workspace { scratch, progress, job_workgroups, .. } = self.workspace;
        if is_first {
            encoder.clear_buffer(progress, 0, None);
        }
        encoder.clear_buffer(scratch, 0, Some(self.batch.range_of(Binding::Nodes).start));
        for (index, stage) in STAGES.iter().enumerate() {
            let Some(dispatch) = (stage.dispatch)(self.batch) else { continue };
            #[cfg(test)]
            if self.gpu.injected == Some(super::Injected::Abandoned(stage.name)) {
                continue;
            }
            if dispatch.workgroups.is_none() {
                encoder.copy_buffer_to_buffer(scratch, 4 * u64::from(JOB_WORKGROUPS), job_workgroups, 0, 4);
            }
            let timestamp_writes = timer.map(|timer| timer.around(index));
            let pass = encoder.begin_compute_pass(&wgpu::ComputePassDescriptor {
                label: Some(stage.name),
                timestamp_writes,
            });
            self.dispatch(pass, stage, dispatch);
        }
        if let Some(finished @ Finished { texture: Some(place), rect, .. }) = self.batch.finished {
            let start = place.first_texel + rect.top as u64 * u64::from(place.width) + rect.left as u64;
            self.copy_rows(encoder, finished, self.texels, 4 * start, 4 * u64::from(place.width));
        }
    }

    fn dispatch(&self, mut pass: wgpu::ComputePass, stage: &Stage, dispatch: Dispatch) {
        let device = self.gpu.device();
        let compiled = self.gpu.pipelines().get(device, stage, dispatch.overrides);
        let entry = |&binding: &Binding| wgpu::BindGroupEntry {
            binding: binding as u32,
            resource: self.resource(binding),
        };
        let entries: Vec<_> = stage.bindings.iter().map(entry).collect();
        let descriptor = wgpu::BindGroupDescriptor {
            label: Some(stage.name),
            layout: &compiled.layout,
            entries: &entries,
        };
        pass.set_pipeline(&compiled.pipeline);
        pass.set_bind_group(0, &device.create_bind_group(&descriptor), &[]);
        match dispatch.workgroups {
            Some([x, y]) => pass.dispatch_workgroups(x, y, 1),
            None => pass.dispatch_workgroups_indirect(&self.workspace.job_workgroups, 0),
        }
    }

    fn resource(&self, binding: Binding) -> wgpu::BindingResource<'_> {
        let buffer = match binding {
            Binding::Samples => return self.workspace.samples.as_entire_binding(),
            Binding::Pixels => return self.workspace.pixels.as_entire_binding(),
            Binding::Progress => return self.workspace.progress.as_entire_binding(),
            Binding::Texels => return self.texels.as_entire_binding(),
            _ if Binding::INPUT.contains(&binding) => self.input,
            _ => &self.workspace.scratch,
        };
        let range = self.batch.range_of(binding);
        let size = NonZeroU64::new(range.end - range.start);
        wgpu::BindingResource::Buffer(wgpu::BufferBinding { buffer, offset: range.start, size })
    }

    /// Copies finished pixels to rows that start at `start` and lie `stride` bytes apart.
    pub fn copy_rows(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        finished: Finished,
        to: &wgpu::Buffer,
        start: u64,
        stride: u64,
    ) {
        let pixels = &self.workspace.pixels;
        let (length, rows) = (4 * finished.rect.width() as u64, finished.rect.height() as u64);
        if length == stride && length == finished.stride_bytes {
            return encoder.copy_buffer_to_buffer(pixels, 0, to, start, length * rows);
        }
        for row in 0..rows {
            encoder.copy_buffer_to_buffer(
                pixels,
                row * finished.stride_bytes,
                to,
                start + row * stride,
                length,
            );
        }
    }
}
