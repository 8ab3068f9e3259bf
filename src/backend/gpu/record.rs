//! Putting one batch into a command encoder.

use std::num::NonZeroU64;

use super::Gpu;
use super::layout::{BUSY_TILE_WORKGROUPS, Binding, JOB_WORKGROUPS, Pass};
use super::plan::{BatchPlan, Finished};
use super::stages::{Dispatch, STAGES, Stage, Workgroups, stages_of};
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
    /// A texture's pixels go on to `texels`; the frame's stay in the workspace.
    pub fn record(&self, encoder: &mut wgpu::CommandEncoder, timer: Option<&Timer>) {
        let Workspace { scratch, workgroups, .. } = self.workspace;
        encoder.clear_buffer(scratch, 0, Some(self.batch.range_of(Binding::Nodes).start));
        // The shaders count these two sizes up from 0. The other words never change, or are overwritten.
        for word in [JOB_WORKGROUPS, BUSY_TILE_WORKGROUPS + 1] {
            encoder.clear_buffer(workgroups, 4 * u64::from(word), Some(4));
        }
        if let Some(timer) = timer {
            for index in stages_of(self.batch) {
                self.dispatch(&mut begin_pass(encoder, Some(timer.around(index))), &STAGES[index]);
            }
        } else {
            // A driver abandons the rest of a pass, so in one pass `finish` vouches for all stages.
            let mut pass = begin_pass(encoder, None);
            STAGES.iter().for_each(|stage| self.dispatch(&mut pass, stage));
        }
        if let Some(finished @ Finished { texture: Some(place), rect, .. }) = self.batch.finished {
            let (x, y, width) =
                (rect.left - place.rect.left, rect.top - place.rect.top, place.rect.width() as u64);
            let start = place.first_texel + y as u64 * width + x as u64;
            self.copy_rows(encoder, finished, self.texels, 4 * start, 4 * width);
        }
    }

    fn dispatch(&self, pass: &mut wgpu::ComputePass, stage: &Stage) {
        #[cfg(test)]
        if self.gpu.injected == Some(super::Injected::Abandoned(stage.name)) {
            return;
        }
        for (index, dispatch) in (0..).zip(stage.dispatches(self.batch)) {
            #[cfg(test)]
            if matches!(self.gpu.injected, Some(super::Injected::Idle(shader)) if shader.is(stage, &dispatch))
            {
                continue;
            }
            self.dispatch_one(pass, stage, dispatch, index);
        }
    }

    fn dispatch_one(&self, pass: &mut wgpu::ComputePass, stage: &Stage, dispatch: Dispatch, index: u64) {
        let device = self.gpu.device();
        let compiled = self.gpu.pipelines().get(device, stage, dispatch.overrides);
        let entry = |&binding: &Binding| wgpu::BindGroupEntry {
            binding: binding as u32,
            resource: self.resource(binding, index),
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
            Workgroups::Known([x, y]) => pass.dispatch_workgroups(x, y, 1),
            Workgroups::FoundAt(word) => {
                pass.dispatch_workgroups_indirect(&self.workspace.workgroups, 4 * u64::from(word));
            }
        }
    }

    /// `index` is the dispatch's place among its stage's.
    fn resource(&self, binding: Binding, index: u64) -> wgpu::BindingResource<'_> {
        let buffer = match binding {
            Binding::Samples => return self.workspace.samples.as_entire_binding(),
            Binding::Pixels => return self.workspace.pixels.as_entire_binding(),
            Binding::Progress => return self.workspace.progress.as_entire_binding(),
            Binding::Workgroups => return self.workspace.workgroups.as_entire_binding(),
            Binding::Texels => return self.texels.as_entire_binding(),
            _ if Binding::INPUT.contains(&binding) => self.input,
            _ => &self.workspace.scratch,
        };
        let mut range = self.batch.range_of(binding);
        if binding == Binding::Passes {
            let size = size_of::<Pass>() as u64;
            range = range.start + index * size..range.start + (index + 1) * size;
        }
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

fn begin_pass<'a>(
    encoder: &'a mut wgpu::CommandEncoder,
    timestamp_writes: Option<wgpu::ComputePassTimestampWrites>,
) -> wgpu::ComputePass<'a> {
    encoder.begin_compute_pass(&wgpu::ComputePassDescriptor { label: Some("isopix"), timestamp_writes })
}
