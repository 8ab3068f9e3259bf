//! Running a scene through the compiler and a back end.

#[cfg(feature = "gpu")]
mod choice;
mod files;
#[cfg(feature = "demo-ui")]
mod inspection;
mod memory;
mod options;
mod simd_level;

use std::time::Duration;

use fearless_simd::Level;
use web_time::Instant;

use crate::backend::cpu::Cpu;
use crate::backend::{Target, reference};
use crate::classic::FillAlgorithm;
use crate::display_list::{Compiler, DisplayList};
use crate::sampling::Sampling;
use crate::support::workers::Workers;
use crate::{Antialias, Error, Pixmap, Result, Scene};
#[cfg(feature = "demo-ui")]
pub use inspection::Inspection;
pub(crate) use options::Plan;
pub use options::RenderOptions;
pub use simd_level::SimdLevel;

crate::support::named::named_enum! {
    /// What does the rendering. All give the same bytes.
    #[non_exhaustive]
    pub enum Backend {
        /// Whichever should finish first. It takes a GPU only if that is hardware, is not reached
        /// through OpenGL, and passes the self-check.
        #[default]
        Auto = "auto",
        /// The contract written plainly. Slow.
        Reference = "reference",
        /// The tuned CPU path.
        Cpu = "cpu",
        /// Compute shaders.
        Gpu = "gpu",
    }
}

/// Where the last frame's time went.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FrameStats {
    /// The back end that drew it: never `Auto` once there has been a frame.
    pub backend: Backend,
    /// Flattening, stroking and preparing paints, which all back ends share.
    pub compile: Duration,
    /// The GPU's share, if the GPU drew it.
    #[cfg(feature = "gpu")]
    pub gpu: Option<crate::backend::gpu::GpuStats>,
    /// The GPU's fault, if that made `Auto` draw this frame on the CPU. A failed self-check is one.
    pub fallback: Option<String>,
}

/// Renders scenes, and keeps its threads and buffers from one frame to the next.
///
/// In the child of a fork it starts new threads. A GPU cannot be used there.
///
/// ```
/// use isopix::{Color, Pixmap, RenderOptions, Renderer, Scene, kurbo::Circle};
///
/// let mut renderer = Renderer::cpu().threads(2);
/// let (mut scene, mut frame) = (Scene::new(64, 64), Pixmap::default());
/// for radius in [8.0, 16.0, 24.0] {
///     scene.clear();
///     scene.fill(&Circle::new((32.0, 32.0), radius), Color::BLACK);
///     renderer.render_to(&scene, &RenderOptions::new(), &mut frame)?;
/// }
/// # Ok::<(), isopix::Error>(())
/// ```
pub struct Renderer {
    backend: Backend,
    fill_algorithm: FillAlgorithm,
    workers: Workers,
    level: Level,
    list: DisplayList,
    cpu: Cpu,
    stats: FrameStats,
    #[cfg(feature = "gpu")]
    gpu: choice::GpuState,
}

impl Renderer {
    /// A renderer on the given back end. Only `Gpu` can fail: it needs an adapter.
    pub fn new(backend: Backend) -> Result<Self> {
        match backend {
            #[cfg(feature = "gpu")]
            Backend::Gpu => Self::gpu(),
            #[cfg(not(feature = "gpu"))]
            Backend::Gpu => Err(Error::InvalidOptions("isopix was built without the gpu feature".into())),
            _ => Ok(Self::on(backend)),
        }
    }

    /// A renderer on the tuned CPU path, with one thread a core.
    pub fn cpu() -> Self {
        Self::on(Backend::Cpu)
    }

    /// A renderer on the reference back end.
    pub fn reference() -> Self {
        Self::on(Backend::Reference).threads(1)
    }

    fn on(backend: Backend) -> Self {
        Self {
            backend,
            fill_algorithm: FillAlgorithm::default(),
            workers: Workers::new(0),
            level: Level::new(),
            list: DisplayList::default(),
            cpu: Cpu::default(),
            stats: FrameStats::default(),
            #[cfg(feature = "gpu")]
            gpu: choice::GpuState::default(),
        }
    }

    /// Sets the number of threads, the caller's included. 0 stands for one a core.
    #[must_use]
    pub fn threads(self, count: usize) -> Self {
        Self { workers: Workers::new(count), ..self }
    }

    /// Sets the vector instructions to use, in place of the best that the machine has.
    #[must_use]
    pub fn simd_level(self, level: SimdLevel) -> Self {
        Self { level: level.level, ..self }
    }

    /// Sets the polygon filler of the reference back end.
    #[must_use]
    pub fn fill_algorithm(self, fill_algorithm: FillAlgorithm) -> Self {
        Self { fill_algorithm, ..self }
    }

    /// The number of threads, the caller's included.
    pub fn thread_count(&self) -> usize {
        self.workers.count()
    }

    /// Where the last frame's time went.
    pub fn stats(&self) -> &FrameStats {
        &self.stats
    }

    /// Renders a scene to a new image.
    pub fn render(&mut self, scene: &Scene, options: &RenderOptions) -> Result<Pixmap> {
        let mut pixmap = Pixmap::default();
        self.render_to(scene, options, &mut pixmap)?;
        Ok(pixmap)
    }

    /// Renders a scene in place of an image, which takes the output's size and keeps its memory.
    pub fn render_to(&mut self, scene: &Scene, options: &RenderOptions, pixmap: &mut Pixmap) -> Result<()> {
        let plan = self.compile(scene, options)?;
        self.draw(&plan.sampling, Target::of_pixmap(plan.window, pixmap)?)
    }

    /// Renders premultiplied RGBA into your memory, where rows start `stride` bytes apart. The bytes
    /// between rows are left alone. [`RenderOptions::output_size`] tells how much is needed.
    pub fn render_into(
        &mut self,
        scene: &Scene,
        options: &RenderOptions,
        bytes: &mut [u8],
        stride: usize,
    ) -> Result<()> {
        let plan = self.compile(scene, options)?;
        self.draw(&plan.sampling, Target::new(plan.window, bytes, stride)?)
    }

    /// Renders a scene from the top in strips of at most `rows` rows, and hands each to `take`, so
    /// that memory follows the strip and not the image. An error from `take` ends the render.
    pub fn render_strips<E: From<Error>>(
        &mut self,
        scene: &Scene,
        options: &RenderOptions,
        rows: u32,
        mut take: impl FnMut(&Pixmap) -> Result<(), E>,
    ) -> Result<(), E> {
        let plan = self.compile(scene, options)?;
        self.draw_strips(&plan, rows, |strip, _| take(strip))
    }

    /// Lends the threads to `take` between strips.
    fn draw_strips<E: From<Error>>(
        &mut self,
        plan: &Plan,
        rows: u32,
        mut take: impl FnMut(&Pixmap, &Workers) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut strip = Pixmap::default();
        for rect in plan.window.strips((rows as usize).clamp(1, plan.window.height())) {
            self.draw(&plan.sampling, Target::of_pixmap(rect, &mut strip)?)?;
            take(&strip, &self.workers)?;
        }
        Ok(())
    }

    /// Checks the options and leaves the scene's display list in `self.list`.
    fn compile(&mut self, scene: &Scene, options: &RenderOptions) -> Result<Plan> {
        let start = Instant::now();
        let plan = options.plan(scene)?;
        let boxed = Sampling::boxed(plan.sampling.antialias);
        let mut host = |list: &DisplayList| match self.backend {
            Backend::Reference => reference::render_whole(list, &boxed, self.fill_algorithm),
            _ => self.cpu.render_whole(list, &boxed, &self.workers, self.level),
        };
        let mut compiler =
            Compiler::new(&options.limits, &self.workers, self.level, boxed.antialias, &mut host);
        compiler.compile(scene, &plan.view, &mut self.list)?;
        if plan.sampling.antialias == Antialias::Area {
            self.list.check_area_windings()?;
        }
        compiler.check_work(&self.list, plan.window)?;
        self.stats = FrameStats { backend: self.backend, compile: start.elapsed(), ..FrameStats::default() };
        #[cfg(feature = "gpu")]
        self.consider_gpu(&plan);
        Ok(plan)
    }

    fn draw(&mut self, sampling: &Sampling, target: Target) -> Result<()> {
        #[cfg(feature = "gpu")]
        let mut target = target;
        #[cfg(feature = "gpu")]
        if self.draw_on_gpu(sampling, &mut target)? {
            return Ok(());
        }
        self.draw_on_host(sampling, target)
    }

    fn draw_on_host(&mut self, sampling: &Sampling, target: Target) -> Result<()> {
        if self.backend == Backend::Reference {
            return reference::render(&self.list, sampling, self.fill_algorithm, target);
        }
        self.stats.backend = Backend::Cpu;
        self.cpu.render(&self.list, sampling, &self.workers, self.level, target)
    }
}

impl std::fmt::Debug for Renderer {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{} renderer on {} threads", self.backend, self.thread_count())
    }
}

impl Scene {
    /// Renders the scene on the CPU with the default options. A [`Renderer`] offers the rest.
    pub fn render(&self) -> Result<Pixmap> {
        Renderer::cpu().render(self, &RenderOptions::new())
    }
}
