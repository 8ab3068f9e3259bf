//! The buffers that batches work in, kept from frame to frame.

use wgpu::BufferUsages as Usages;

use super::Gpu;
use super::layout::{BUSY_TILES_IN_ROW, Progress};
use super::plan::BatchPlan;

/// No binding is smaller, even if nothing is read from it.
pub(super) const SMALLEST_BYTES: u64 = 256;

pub(super) const INPUT_USAGE: Usages = Usages::UNIFORM.union(Usages::STORAGE).union(Usages::COPY_DST);
pub(super) const READ_BACK_USAGE: Usages = Usages::MAP_READ.union(Usages::COPY_DST);
pub(super) const WORKING_USAGE: Usages = Usages::STORAGE.union(Usages::COPY_SRC).union(Usages::COPY_DST);

#[derive(Clone, Debug)]
pub(super) struct Workspace {
    pub scratch: wgpu::Buffer,
    pub samples: wgpu::Buffer,
    pub pixels: wgpu::Buffer,
    pub progress: wgpu::Buffer,
    /// The sizes of the dispatches over jobs, recounts and busy tiles.
    pub workgroups: wgpu::Buffer,
}

impl Workspace {
    pub fn new(gpu: &Gpu) -> Self {
        let workgroups = gpu.small_buffer(Usages::INDIRECT | WORKING_USAGE);
        let sizes = [[0, 1, 1], [0, 1, 1], [BUSY_TILES_IN_ROW, 0, 1]];
        gpu.queue().write_buffer(&workgroups, 0, bytemuck::bytes_of(&sizes));
        Self {
            scratch: gpu.small_buffer(WORKING_USAGE),
            samples: gpu.small_buffer(WORKING_USAGE),
            pixels: gpu.small_buffer(WORKING_USAGE),
            progress: gpu.buffer(size_of::<Progress>() as u64, WORKING_USAGE),
            workgroups,
        }
    }

    pub fn make_room<'a>(&mut self, gpu: &Gpu, batches: impl Iterator<Item = &'a BatchPlan> + Clone) {
        let most = |bytes: fn(&BatchPlan) -> u64| batches.clone().map(bytes).max().unwrap_or(0);
        gpu.grow(&mut self.scratch, most(BatchPlan::scratch_bytes), gpu.budget.scratch);
        gpu.grow(&mut self.samples, most(|batch| batch.sample_bytes), gpu.budget.samples);
        gpu.grow(&mut self.pixels, most(|batch| batch.pixel_bytes), gpu.budget.pixels);
    }

    pub fn bytes(&self) -> u64 {
        self.scratch.size() + self.samples.size() + self.pixels.size()
    }
}

impl Gpu {
    pub(super) fn buffer(&self, size: u64, usage: Usages) -> wgpu::Buffer {
        self.device().create_buffer(&wgpu::BufferDescriptor {
            label: Some("isopix"),
            size,
            usage,
            mapped_at_creation: false,
        })
    }

    pub(super) fn small_buffer(&self, usage: Usages) -> wgpu::Buffer {
        self.buffer(SMALLEST_BYTES, usage)
    }

    /// Replaces a buffer that is too small, with some room to spare within its share of the budget.
    /// One that had to pass its share is replaced as soon as it need not.
    pub(super) fn grow(&self, buffer: &mut wgpu::Buffer, needed: u64, share: u64) {
        if !(needed..=share.max(needed)).contains(&buffer.size()) {
            let roomy = (needed + needed / 4).next_multiple_of(SMALLEST_BYTES).max(SMALLEST_BYTES);
            *buffer = self.buffer(roomy.min(share).max(needed), buffer.usage());
        }
    }
}
