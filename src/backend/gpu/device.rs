//! A started GPU.

use std::sync::Arc;
use std::time::Duration;

use web_time::Instant;

use super::adapter::{AdapterInfo, adapter_for_auto, best_adapter};
use super::budget::{self, Budget};
use super::stages::Pipelines;
use super::wait::block_on;
use crate::Result;
use crate::gpu::self_check;
use crate::support::process::Process;

/// A started GPU and how to use it. Clones are cheap, and share the device and the compiled shaders.
///
/// ```
/// use isopix::{Renderer, gpu::Gpu};
///
/// let gpu = Gpu::new()?.memory_budget(32 << 20);
/// println!("drawing on {}", gpu.adapter());
/// let renderer = Renderer::on_gpu(gpu);
/// # Ok::<(), isopix::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Gpu {
    shared: Arc<Shared>,
    pub(super) budget: Budget,
    pub(super) times_stages: bool,
    #[cfg(test)]
    pub(crate) injected: Option<super::Injected>,
}

#[derive(Debug)]
struct Shared {
    device: wgpu::Device,
    queue: wgpu::Queue,
    adapter: AdapterInfo,
    start_up: Duration,
    pipelines: Pipelines,
    process: Process,
}

impl Gpu {
    /// Starts the first of [`adapters`](super::adapters), which may be a software one.
    pub fn new() -> Result<Self> {
        block_on(Self::new_async())
    }

    /// As [`new`](Self::new), for a browser, where nothing may block.
    pub async fn new_async() -> Result<Self> {
        let start = Instant::now();
        best_adapter().await?.open_timed_from(start).await
    }

    /// Starts the adapter that `auto` may check and use, if there is one.
    pub(crate) fn for_auto() -> Option<Result<Self>> {
        let start = Instant::now();
        adapter_for_auto().map(|adapter| block_on(adapter.open_timed_from(start)))
    }

    /// Uses your device and queue. The device needs WebGPU's default limits and no features, and
    /// its error handlers are left as they are.
    pub fn from_device(device: &wgpu::Device, queue: &wgpu::Queue) -> Self {
        Self::started(device.clone(), queue.clone(), Duration::ZERO)
    }

    #[cfg_attr(
        target_family = "wasm",
        expect(clippy::arc_with_non_send_sync, reason = "other targets send it")
    )]
    pub(super) fn started(device: wgpu::Device, queue: wgpu::Queue, start_up: Duration) -> Self {
        let adapter = AdapterInfo::new(&device.adapter_info());
        Self {
            budget: Budget::new(budget::LARGEST, &device.limits()),
            shared: Arc::new(Shared {
                device,
                queue,
                adapter,
                start_up,
                pipelines: Pipelines::default(),
                process: Process::current(),
            }),
            times_stages: false,
            #[cfg(test)]
            injected: None,
        }
    }

    /// Sets the most memory that a renderer works in, from 1 MiB to 256 MiB, which is the default.
    /// A value outside that range counts as the nearer end. Work is split to fit.
    ///
    /// Three things cannot be split, and come on top: a scene's images, ramps and pattern tiles; a
    /// stack of layers too deep to fit even for a few pixels; and the outlines of a
    /// [`PreparedScene`](super::PreparedScene). Effects take a further quarter of the budget, or more
    /// if they reach too far to be split so small.
    #[must_use]
    pub fn memory_budget(self, bytes: u64) -> Self {
        Self { budget: Budget::new(bytes, &self.device().limits()), ..self }
    }

    /// Sets whether [`GpuStats::stages`](super::GpuStats::stages) is filled in, where the device
    /// has timestamps.
    #[must_use]
    pub fn time_stages(self, wanted: bool) -> Self {
        let is_offered = self.device().features().contains(wgpu::Features::TIMESTAMP_QUERY);
        Self { times_stages: wanted && is_offered, ..self }
    }

    /// Renders small scenes that use every shader, those of effects included, and fails unless every
    /// byte is the reference's. Most of its time goes to compiling the shaders, which later frames reuse.
    pub fn self_check(&self) -> Result<()> {
        block_on(self.self_check_async())
    }

    /// As [`self_check`](Self::self_check), without blocking the thread while the GPU works.
    pub async fn self_check_async(&self) -> Result<()> {
        self_check::compare_with_reference(self).await
    }

    /// The GPU's name and kind.
    pub fn adapter(&self) -> &AdapterInfo {
        &self.shared.adapter
    }

    /// How long it took to find and start. Shaders are compiled later, when a frame first needs them.
    pub fn start_up(&self) -> Duration {
        self.shared.start_up
    }

    /// The wgpu device.
    pub fn device(&self) -> &wgpu::Device {
        &self.shared.device
    }

    /// The wgpu queue.
    pub fn queue(&self) -> &wgpu::Queue {
        &self.shared.queue
    }

    pub(super) fn pipelines(&self) -> &Pipelines {
        &self.shared.pipelines
    }

    /// Whether the device belongs to a parent of this process. Any call to its driver could then wait for ever.
    pub(super) fn is_inherited(&self) -> bool {
        !self.shared.process.is_current()
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        if !self.process.is_current() {
            // They are the parent's to destroy.
            std::mem::forget((self.device.clone(), self.queue.clone(), std::mem::take(&mut self.pipelines)));
        }
    }
}
