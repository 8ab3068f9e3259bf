//! Renders pictures into textures, and only when they have changed.

use std::collections::HashMap;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use egui::TextureId;
use web_time::Instant;

use crate::diagnostics::difference::diff_image;
use crate::render::Inspection;
use crate::{Backend, Pixmap, RenderOptions, Renderer, Scene};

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

/// Brings a picture and the time that it took: at once, or from a browser's GPU in a later frame.
pub type Rendering = Receiver<(crate::Result<Pixmap>, Duration)>;

pub fn at_once(render: impl FnOnce() -> crate::Result<Pixmap>) -> Rendering {
    let ((sender, rendering), start) = (mpsc::channel(), Instant::now());
    _ = sender.send((render(), start.elapsed()));
    rendering
}

/// Where pictures go: the window's graphics device, the page's canvas, or memory in tests.
pub trait Textures {
    fn upload(&mut self, slot: Slot, pixmap: &Pixmap) -> TextureId;

    /// Renders with the GPU back end, and leaves the pixels on the device. `None` if the textures
    /// are on another device, so that the pixels must be read back.
    fn render_on_gpu(&mut self, slot: Slot, job: &Job) -> Option<crate::Result<TextureId>>;

    /// Renders with the GPU back end, and reads the pixels back.
    fn read_from_gpu(&mut self, job: &Job) -> Rendering;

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

/// A slot's picture, and the last job that was started for it.
#[derive(Default)]
struct Place {
    job: Option<(u64, RenderOptions, Backend)>,
    shown: Shown,
    awaited: Option<Awaited>,
}

struct Awaited {
    rendering: Rendering,
    /// For the difference view, the CPU's picture and its time.
    on_cpu: Option<(Pixmap, Duration)>,
}

enum Started {
    Finished(TextureId, Duration),
    Awaited(Awaited),
}

pub struct Easel<T: Textures + ?Sized = dyn Textures> {
    cpu: Renderer,
    reference: Renderer,
    pixmap: Pixmap,
    slots: HashMap<Slot, Place>,
    pub textures: T,
}

impl<T: Textures> Easel<T> {
    pub fn new(cpu: Renderer, reference: Renderer, textures: T) -> Self {
        Self { cpu, reference, pixmap: Pixmap::default(), slots: HashMap::new(), textures }
    }
}

impl<T: Textures + ?Sized> Easel<T> {
    pub fn show(&mut self, slot: Slot, job: &Job) -> Shown {
        self.refresh(slot, job, |easel| {
            let start = Instant::now();
            let renderer = match job.backend {
                Backend::Gpu => {
                    return Ok(match easel.textures.render_on_gpu(slot, job) {
                        Some(texture) => Started::Finished(texture?, start.elapsed()),
                        None => Started::Awaited(Awaited {
                            rendering: easel.textures.read_from_gpu(job),
                            on_cpu: None,
                        }),
                    });
                }
                Backend::Reference => &mut easel.reference,
                _ => &mut easel.cpu,
            };
            renderer.render_to(job.scene, &job.options, &mut easel.pixmap)?;
            let time = start.elapsed();
            Ok(Started::Finished(easel.textures.upload(slot, &easel.pixmap), time))
        })
    }

    /// Shows where the CPU and the GPU disagree, whatever the job's back end.
    pub fn show_difference(&mut self, job: &Job) -> Shown {
        self.refresh(Slot::Difference, &Job { backend: Backend::Gpu, ..job.clone() }, |easel| {
            let start = Instant::now();
            let on_cpu = Some((easel.cpu.render(job.scene, &job.options)?, start.elapsed()));
            Ok(Started::Awaited(Awaited { rendering: easel.textures.read_from_gpu(job), on_cpu }))
        })
    }

    /// Renders a picture to keep.
    pub fn render(&mut self, job: &Job) -> Rendering {
        match job.backend {
            Backend::Gpu => self.textures.read_from_gpu(job),
            Backend::Reference => at_once(|| self.reference.render(job.scene, &job.options)),
            _ => at_once(|| self.cpu.render(job.scene, &job.options)),
        }
    }

    pub fn inspect(&mut self, scene: &Scene, options: &RenderOptions) -> crate::Result<Inspection> {
        self.cpu.inspect(scene, options)
    }

    pub fn thread_count(&self) -> usize {
        self.cpu.thread_count()
    }

    /// A slot awaits one picture at most, so a slow GPU skips jobs and does not fall behind.
    fn refresh(
        &mut self,
        slot: Slot,
        job: &Job,
        start: impl FnOnce(&mut Self) -> crate::Result<Started>,
    ) -> Shown {
        let wanted = Some((job.revision, job.options.clone(), job.backend));
        let mut place = self.slots.remove(&slot).unwrap_or_default();
        place.shown.time = None;
        place.awaited.take_if(|_| job.backend != Backend::Gpu);
        self.receive(slot, &mut place);
        if place.job != wanted && place.awaited.is_none() {
            place.job = wanted;
            match job.options.output_size(job.scene).and_then(|size| Ok((start(self)?, size))) {
                Ok((Started::Finished(texture, time), size)) => {
                    place.shown = Shown::of(texture, size.into(), time)
                }
                Ok((Started::Awaited(awaited), _)) => place.awaited = Some(awaited),
                Err(error) => place.shown.error = Some(error.to_string()),
            }
            self.receive(slot, &mut place);
        }
        let shown = place.shown.clone();
        self.slots.insert(slot, place);
        shown
    }

    /// Shows the awaited picture, if it has come.
    fn receive(&mut self, slot: Slot, place: &mut Place) {
        let Some((picture, time)) = place.awaited.as_ref().and_then(|it| it.rendering.try_recv().ok()) else {
            return;
        };
        let mut upload = |picture: &Pixmap, time| {
            Shown::of(self.textures.upload(slot, picture), [picture.width(), picture.height()], time)
        };
        match (picture, place.awaited.take().and_then(|awaited| awaited.on_cpu)) {
            (Ok(picture), None) => place.shown = upload(&picture, time),
            (Ok(gpu), Some((cpu, cpu_time))) => {
                let count = cpu.pixels().iter().zip(gpu.pixels()).filter(|(cpu, gpu)| cpu != gpu).count();
                place.shown =
                    Shown { differing: Some(count), ..upload(&diff_image(&cpu, &gpu), cpu_time + time) };
            }
            (Err(error), _) => place.shown.error = Some(error.to_string()),
        }
    }
}

impl Shown {
    fn of(texture: TextureId, size: [u32; 2], time: Duration) -> Self {
        Self { picture: Some((texture, size)), time: Some(time), ..Self::default() }
    }
}
