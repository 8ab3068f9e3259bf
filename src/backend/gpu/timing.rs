//! Timing the stages on the GPU's own clock.

use std::time::Duration;

use super::plan::BatchPlan;
use super::stages::{STAGES, stages_of};
use super::{Gpu, GpuStats};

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
pub(super) fn add_times(gpu: &Gpu, batch: &BatchPlan, bytes: &[u8], stats: &mut GpuStats) {
    let ticks: [[u64; 2]; STAGES.len()] = bytemuck::pod_read_unaligned(&bytes[..TIMESTAMP_BYTES]);
    for stage in stages_of(batch) {
        add_time(stats, STAGES[stage].name, ticks[stage], gpu.queue().get_timestamp_period());
    }
}

/// A driver can leave a timestamp unwritten, and a coarse clock may not tick during a stage. A total
/// that lacks such a part would look faster than it was, so the stage has none.
fn add_time(stats: &mut GpuStats, name: &'static str, [start, end]: [u64; 2], nanoseconds_per_tick: f32) {
    let GpuStats { stages, untimed_stages, .. } = stats;
    if untimed_stages.contains(&name) {
        return;
    }
    let nanoseconds = end.saturating_sub(start) as f64 * f64::from(nanoseconds_per_tick);
    let time = Duration::from_nanos(nanoseconds as u64);
    if start == 0 || time.is_zero() {
        stages.retain(|(known, _)| *known != name);
        untimed_stages.push(name);
    } else if let Some((_, total)) = stages.iter_mut().find(|(known, _)| *known == name) {
        *total += time;
    } else {
        stages.push((name, time));
        stages.sort_by_key(|(name, _)| STAGES.iter().position(|stage| stage.name == *name));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stage_with_a_missing_timestamp_has_no_time_at_all() {
        for unreadable in [[0, 0], [0, 90], [90, 0], [90, 90]] {
            let mut stats = GpuStats::default();
            let readings = [
                ("fill", [10, 20]),
                ("bin", [1, 4]),
                ("fill", unreadable),
                ("bin", [5, 7]),
                ("fill", [30, 40]),
            ];
            readings.into_iter().for_each(|(name, ticks)| add_time(&mut stats, name, ticks, 2.0));
            assert_eq!(stats.stages, [("bin", Duration::from_nanos(10))]);
            assert_eq!(stats.untimed_stages, ["fill"]);
        }
    }
}
