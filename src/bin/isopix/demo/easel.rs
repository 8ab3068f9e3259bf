//! Renders pictures into the window's textures, and only when they have changed.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use egui::TextureId;
use isopix::{Backend, Inspection, Pixmap, RenderOptions, Renderer, Scene};

use crate::difference::diff_image;

/// A place for one picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    /// The only picture, or the left one of two.
    First,
    Second,
    Difference,
    Checkerboard,
    Microscope,
    Lab,
}

/// Where pictures go: the window's graphics device, or memory in tests.
pub trait Textures {
    fn upload(&mut self, slot: Slot, pixmap: &Pixmap) -> TextureId;

    /// Renders with the GPU back end, and leaves the pixels on the device.
    fn render_on_gpu(&mut self, slot: Slot, job: &Job) -> isopix::Result<TextureId>;

    /// Renders with the GPU back end, and reads the pixels back.
    fn read_from_gpu(&mut self, job: &Job) -> isopix::Result<Pixmap>;

    /// The name of the graphics adapter, which says so if it is software.
    fn adapter(&self) -> &str;
}

#[derive(Clone)]
pub struct Job<'a> {
    pub scene: &'a Scene,
    /// Differs whenever the scene does.
    pub revision: u64,
    pub options: RenderOptions,
    pub backend: Backend,
}

/// What a slot holds.
#[derive(Clone, Debug, Default)]
pub struct Shown {
    /// The last picture that could be rendered, and its size.
    pub picture: Option<(TextureId, [u32; 2])>,
    /// Why the last job made no picture.
    pub error: Option<String>,
    /// How long the picture took, if it was rendered just now.
    pub time: Option<Duration>,
    /// In the difference view, the number of pixels that differ.
    pub differing: Option<usize>,
}

pub struct Easel<T: Textures + ?Sized = dyn Textures> {
    cpu: Renderer,
    reference: Renderer,
    pixmap: Pixmap,
    slots: HashMap<Slot, ((u64, RenderOptions, Backend), Shown)>,
    pub textures: T,
}

impl<T: Textures> Easel<T> {
    pub fn new(cpu: Renderer, reference: Renderer, textures: T) -> Self {
        Self { cpu, reference, pixmap: Pixmap::default(), slots: HashMap::new(), textures }
    }
}

impl<T: Textures + ?Sized> Easel<T> {
    pub fn show(&mut self, slot: Slot, job: &Job) -> Shown {
        self.refresh(slot, job, |easel, shown| {
            let start = Instant::now();
            let renderer = match job.backend {
                Backend::Gpu => {
                    let texture = easel.textures.render_on_gpu(slot, job)?;
                    shown.time = Some(start.elapsed());
                    return Ok(texture);
                }
                Backend::Reference => &mut easel.reference,
                _ => &mut easel.cpu,
            };
            renderer.render_to(job.scene, &job.options, &mut easel.pixmap)?;
            shown.time = Some(start.elapsed());
            Ok(easel.textures.upload(slot, &easel.pixmap))
        })
    }

    /// Shows where the CPU and the GPU disagree, whatever the job's back end.
    pub fn show_difference(&mut self, job: &Job) -> Shown {
        self.refresh(Slot::Difference, job, |easel, shown| {
            let start = Instant::now();
            easel.cpu.render_to(job.scene, &job.options, &mut easel.pixmap)?;
            let (cpu, gpu) = (&easel.pixmap, easel.textures.read_from_gpu(job)?);
            let count = cpu.pixels().iter().zip(gpu.pixels()).filter(|(cpu, gpu)| cpu != gpu).count();
            (shown.differing, shown.time) = (Some(count), Some(start.elapsed()));
            Ok(easel.textures.upload(Slot::Difference, &diff_image(cpu, &gpu)))
        })
    }

    /// Renders a picture to keep.
    pub fn render(&mut self, job: &Job) -> isopix::Result<Pixmap> {
        match job.backend {
            Backend::Gpu => self.textures.read_from_gpu(job),
            Backend::Reference => self.reference.render(job.scene, &job.options),
            _ => self.cpu.render(job.scene, &job.options),
        }
    }

    pub fn inspect(&mut self, scene: &Scene, options: &RenderOptions) -> isopix::Result<Inspection> {
        self.cpu.inspect(scene, options)
    }

    pub fn thread_count(&self) -> usize {
        self.cpu.thread_count()
    }

    fn refresh(
        &mut self,
        slot: Slot,
        job: &Job,
        render: impl FnOnce(&mut Self, &mut Shown) -> isopix::Result<TextureId>,
    ) -> Shown {
        let key = (job.revision, job.options.clone(), job.backend);
        let (old_key, shown) = self.slots.remove(&slot).unzip();
        let mut shown = Shown { time: None, ..shown.unwrap_or_default() };
        if old_key.as_ref() != Some(&key) {
            match job.options.output_size(job.scene).and_then(|size| Ok((render(self, &mut shown)?, size))) {
                Ok((texture, size)) => (shown.picture, shown.error) = (Some((texture, size.into())), None),
                Err(error) => shown.error = Some(error.to_string()),
            }
        }
        self.slots.insert(slot, (key, shown.clone()));
        shown
    }
}
