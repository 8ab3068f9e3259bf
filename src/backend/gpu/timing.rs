//! Timing the stages on the GPU's own clock.

use std::time::Duration;

use super::Gpu;
use super::plan::BatchPlan;
use super::stages::{STAGES, stages_of};

/// A start and an end for each stage.
pub(super) const TIMESTAMP_BYTES: usize = 16 * STAGES.len();

#[derive(Debug)]
pub(super) struct Timer {
    /// One for each stage, as a query that was not written must not be read.
    queries: [wgpu::QuerySet; STAGES.len()],
    resolved: wgpu::Buffer,
}

impl Timer {
    pub fn new(gpu: &Gpu) -> Self {
        let descriptor =
            wgpu::QuerySetDescriptor { label: Some("isopix"), ty: wgpu::QueryType::Timestamp, count: 2 };
        Self {
            queries: std::array::from_fn(|_| gpu.device().create_query_set(&descriptor)),
            resolved: gpu.small_buffer(wgpu::BufferUsages::QUERY_RESOLVE | wgpu::BufferUsages::COPY_SRC),
        }
    }

    pub fn around(&self, stage: usize) -> wgpu::ComputePassTimestampWrites<'_> {
        wgpu::ComputePassTimestampWrites {
            query_set: &self.queries[stage],
            beginning_of_pass_write_index: Some(0),
            end_of_pass_write_index: Some(1),
        }
    }

    pub fn copy_to(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        batch: &BatchPlan,
        buffer: &wgpu::Buffer,
        start: u64,
    ) {
        for stage in stages_of(batch) {
            encoder.resolve_query_set(&self.queries[stage], 0..2, &self.resolved, 0);
            encoder.copy_buffer_to_buffer(&self.resolved, 0, buffer, start + 16 * stage as u64, 16);
        }
    }
}

/// Adds the times that [`Timer::copy_to`] left in `bytes` to each stage's total.
pub(super) fn add_times(
    gpu: &Gpu,
    batch: &BatchPlan,
    bytes: &[u8],
    totals: &mut Vec<(&'static str, Duration)>,
) {
    let ticks: [[u64; 2]; STAGES.len()] = bytemuck::pod_read_unaligned(&bytes[..TIMESTAMP_BYTES]);
    let nanoseconds_per_tick = f64::from(gpu.queue().get_timestamp_period());
    for stage in stages_of(batch) {
        let ([start, end], name) = (ticks[stage], STAGES[stage].name);
        let time = Duration::from_nanos((end.saturating_sub(start) as f64 * nanoseconds_per_tick) as u64);
        match totals.iter_mut().find(|(known, _)| *known == name) {
            Some((_, total)) => *total += time,
            None => totals.push((name, time)),
        }
    }
    totals.sort_by_key(|(name, _)| STAGES.iter().position(|stage| stage.name == *name));
}
