//! The choice between a renderer's GPU and the CPU: when the GPU is used, and what becomes of its faults.

mod forecast;

use super::{Backend, Plan, RenderOptions, Renderer};
use crate::backend::Target;
use crate::backend::gpu::{Frames, Gpu, GpuStats, PreparedScene, Wait, block_on};
use crate::display_list::Texture;
use crate::sampling::Sampling;
use crate::support::error::GpuError;
use crate::{Error, Pixmap, Result, Scene};
use forecast::Forecast;

#[derive(Default)]
pub(super) enum GpuState {
    #[default]
    NotStarted,
    /// It has not started, and will find this GPU in place of the machine's.
    #[cfg(test)]
    WillFind(Gpu),
    /// No adapter suits `auto`, or the one that did has failed.
    Unusable,
    Running(Box<Frames>),
}

impl GpuState {
    fn running(gpu: Gpu) -> Self {
        Self::Running(Box::new(Frames::new(gpu)))
    }
}

impl Renderer {
    /// A renderer on the best GPU adapter, which may be a software one. Fails if there is none.
    pub fn gpu() -> Result<Self> {
        Gpu::new().map(Self::on_gpu)
    }

    /// A renderer on a GPU that you have chosen or set up.
    pub fn on_gpu(gpu: Gpu) -> Self {
        Self { gpu: GpuState::running(gpu), ..Self::on(Backend::Gpu) }
    }

    /// As [`render`](Self::render), without blocking the thread while the GPU works. It is the way to
    /// read pixels back in a browser.
    ///
    /// The whole frame is sent before any of it is awaited, so its outlines and its pixels come on top
    /// of the [memory budget](Gpu::memory_budget). What the host does still takes the thread: compiling
    /// the scene, drawing on the other back ends, and starting a GPU for `Auto`.
    pub async fn render_async(&mut self, scene: &Scene, options: &RenderOptions) -> Result<Pixmap> {
        let (plan, mut pixmap) = (self.compile(scene, options)?, Pixmap::default());
        let mut target = Target::of_pixmap(plan.window, &mut pixmap)?;
        if !self.try_gpu(&plan.sampling, &mut target, Wait::Yielding).await? {
            self.draw_on_host(&plan.sampling, target)?;
        }
        Ok(pixmap)
    }

    /// Puts a scene on the GPU, for you to record into your own encoders. See [`gpu`](crate::gpu).
    pub fn prepare(&mut self, scene: &Scene, options: &RenderOptions) -> Result<PreparedScene> {
        let plan = self.compile(scene, options)?;
        self.prepare_list(&plan)
    }

    /// As [`prepare`](Self::prepare), for drawing over the premultiplied pixels that the destination
    /// holds each time the scene is recorded. It gives the bytes of [`render_over`](Self::render_over),
    /// and the destination needs the usage `COPY_SRC` too.
    ///
    /// ```
    /// use isopix::gpu::{Gpu, wgpu};
    /// use isopix::{Color, RenderOptions, Renderer, Scene, kurbo::Circle};
    ///
    /// # let gpu = Gpu::new()?;
    /// # let (device, queue) = (gpu.device(), gpu.queue());
    /// # let frame = device.create_texture(&wgpu::TextureDescriptor {
    /// #     label: None, size: wgpu::Extent3d { width: 64, height: 64, depth_or_array_layers: 1 },
    /// #     mip_level_count: 1, sample_count: 1, dimension: wgpu::TextureDimension::D2,
    /// #     format: wgpu::TextureFormat::Rgba8Unorm, view_formats: &[],
    /// #     usage: wgpu::TextureUsages::COPY_SRC | wgpu::TextureUsages::COPY_DST,
    /// # });
    /// let mut sight = Scene::new(64, 64);
    /// sight.stroke(&Circle::new((32.0, 32.0), 24.0), 2.0, Color::WHITE);
    /// let overlay = Renderer::on_gpu(Gpu::from_device(device, queue)).prepare_over(&sight, &RenderOptions::new())?;
    ///
    /// let mut encoder = device.create_command_encoder(&Default::default());
    /// // Your own passes draw the frame here.
    /// overlay.record(&mut encoder, &frame)?;
    /// queue.submit([encoder.finish()]);
    /// # Ok::<(), isopix::Error>(())
    /// ```
    pub fn prepare_over(&mut self, scene: &Scene, options: &RenderOptions) -> Result<PreparedScene> {
        let plan = self.compile_to_lay_over(scene, options)?;
        let width = (plan.window.width() as u32).next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT / 4);
        self.list.lay_over(
            Texture::Destination([width, plan.window.height() as u32]),
            plan.window,
            self.level,
        );
        self.prepare_list(&plan)
    }

    fn prepare_list(&mut self, plan: &Plan) -> Result<PreparedScene> {
        match &mut self.gpu {
            GpuState::Running(frames) if self.backend == Backend::Gpu => {
                frames.prepare(&self.list, &plan.sampling, &self.workers, plan.window)
            }
            _ => Err(Error::InvalidOptions("only a renderer on the gpu back end can prepare a scene".into())),
        }
    }

    /// Settles whether the list that has just been compiled goes to the GPU.
    pub(super) fn consider_gpu(&mut self, plan: &Plan) {
        if self.backend == Backend::Gpu || self.backend == Backend::Auto && self.start_gpu_if_sooner(plan) {
            self.stats.backend = Backend::Gpu;
            self.stats.gpu = Some(GpuStats {
                host: self.stats.compile,
                host_total: self.stats.compile,
                ..GpuStats::default()
            });
        }
    }

    fn start_gpu_if_sooner(&mut self, plan: &Plan) -> bool {
        let forecast = || Forecast::new(&self.list, plan, self.workers.count());
        let found = match &self.gpu {
            GpuState::Running(_) => return forecast().favours_running_gpu(),
            GpuState::Unusable => return false,
            _ if !forecast().favours_starting_gpu() => return false,
            GpuState::NotStarted => Gpu::for_auto(),
            #[cfg(test)]
            GpuState::WillFind(gpu) => Some(Ok(gpu.clone())),
        };
        self.gpu = GpuState::Unusable;
        match found.map(trusted) {
            Some(Ok(gpu)) => self.gpu = GpuState::running(gpu),
            Some(Err(reason)) => self.stats.fallback = Some(reason),
            None => {}
        }
        matches!(self.gpu, GpuState::Running(_))
    }

    /// Returns whether the GPU drew the target. If not, the CPU is to draw it and the rest of the frame.
    pub(super) fn draw_on_gpu(&mut self, sampling: &Sampling, target: &mut Target) -> Result<bool> {
        if self.stats.gpu.is_none() {
            return Ok(false);
        }
        block_on(self.try_gpu(sampling, target, Wait::Blocking))
    }

    async fn try_gpu(&mut self, sampling: &Sampling, target: &mut Target<'_>, wait: Wait) -> Result<bool> {
        let (GpuState::Running(frames), Some(stats)) = (&mut self.gpu, &mut self.stats.gpu) else {
            return Ok(false);
        };
        match frames.draw(&self.list, sampling, &self.workers, target, stats, wait).await {
            Err(Error::Gpu(fault)) if self.backend == Backend::Auto => {
                if !matches!(fault, GpuError::TooLarge { .. }) {
                    self.gpu = GpuState::Unusable;
                }
                (self.stats.gpu, self.stats.fallback) = (None, Some(fault.to_string()));
                Ok(false)
            }
            result => result.map(|()| true),
        }
    }
}

/// The GPU, if it has started and draws what the reference draws.
fn trusted(started: Result<Gpu>) -> Result<Gpu, String> {
    let gpu = started.map_err(|error| error.to_string())?;
    gpu.self_check().map_err(|error| format!("{} failed the self-check: {error}", gpu.adapter()))?;
    Ok(gpu)
}

#[cfg(test)]
mod tests;
