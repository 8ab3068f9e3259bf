//! The viewer's state: what is shown, from where, and with which settings.

pub mod camera;
pub mod content;
pub mod frame_times;
pub mod microscope;

use std::path::Path;
use std::time::Duration;

use super::easel::Job;
use super::scenes::Animation;
use crate::{Antialias, Backend, Color, Filter, Limits, RenderOptions};
use camera::{Camera, Framing};
use content::Content;
use frame_times::FrameTimes;

pub const BACKENDS: [Backend; 3] = [Backend::Cpu, Backend::Gpu, Backend::Reference];
pub const PIXEL_SIZES: [u32; 4] = [1, 2, 5, 10];
/// An animation whose frames take longer is paused, so that the controls still answer.
const SLOWEST_ANIMATION: Duration = Duration::from_millis(1500);

/// How one picture is rendered.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    pub backend: Backend,
    pub antialias: Antialias,
    /// Remembered, but not used, in a mode that has no samples to weigh.
    pub filter: Filter,
}

impl Settings {
    pub fn takes_filter(self) -> bool {
        self.antialias.samples_per_side() > 1
    }

    pub fn filter_in_use(self) -> Filter {
        if self.takes_filter() { self.filter } else { Filter::Box }
    }

    pub fn label(self) -> String {
        match self.filter_in_use() {
            Filter::Box => format!("{} · {}", self.antialias, self.backend),
            filter => format!("{} {filter} · {}", self.antialias, self.backend),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Single,
    /// The first settings left of a divider, and the second right of it.
    Split,
    /// The pixels where CPU and GPU disagree.
    Difference,
}

impl Layout {
    pub const ALL: [Self; 3] = [Self::Single, Self::Split, Self::Difference];

    pub fn name(self) -> &'static str {
        match self {
            Self::Single => "single",
            Self::Split => "split",
            Self::Difference => "difference",
        }
    }
}

pub struct Viewer {
    pub content: Content,
    pub camera: Camera,
    pub layout: Layout,
    pub settings: [Settings; 2],
    /// Which of the settings the controls change in the split view.
    pub edited_side: usize,
    /// The share of the canvas that is left of the divider.
    pub divider: f32,
    /// The screen pixels along a side of one rendered pixel.
    pub pixel_size: u32,
    pub background: Color,
    pub times: [FrameTimes; 2],
    /// The size of the canvas in rendered pixels, as last laid out.
    pub canvas: [u32; 2],
    /// Why the canvas, as last laid out, does not show what was asked for.
    pub error: Option<String>,
    /// In the difference view, the number of pixels that differ.
    pub differing: Option<usize>,
    /// The settings that the command line asked for.
    initial: Settings,
    limits: Limits,
}

impl Viewer {
    pub fn new(content: Content, settings: Settings, background: Color, limits: Limits) -> Self {
        Self {
            content,
            camera: Camera::FIT,
            layout: Layout::Single,
            settings: [settings, Settings { antialias: Antialias::None, ..settings }],
            edited_side: 0,
            divider: 0.5,
            pixel_size: 1,
            background,
            times: Default::default(),
            canvas: [1, 1],
            error: None,
            differing: None,
            initial: settings,
            limits,
        }
    }

    /// Shows a built-in scene, with the settings that make its point.
    pub fn animate(&mut self, animation: Animation) {
        self.leave_comparison();
        self.content.animate(animation);
        (self.camera, self.content.playing) = (Camera::FIT, true);
        if let Some((faulty, pixel_size)) = comparison(animation) {
            (self.settings[0].antialias, self.settings[1].antialias) = (faulty, Antialias::Ssaa4);
            (self.layout, self.pixel_size, self.divider) = (Layout::Split, pixel_size, 0.5);
        }
    }

    /// Shows a file. The view is kept if it is the same file again, or a broken one.
    pub fn open(&mut self, path: &Path) {
        let was_animation = self.content.animation;
        let is_new = self.content.file.as_ref().is_none_or(|file| file.path != path);
        if self.content.open(path) && (is_new || was_animation.is_some()) {
            self.camera = Camera::FIT;
            if was_animation.and_then(comparison).is_some() {
                self.reset_settings();
            }
        }
    }

    /// Whether the file had changed.
    pub fn reload_if_changed(&mut self) -> bool {
        self.content.changed_file().map(|path| self.open(&path)).is_some()
    }

    pub fn framing(&self) -> Framing {
        Framing { scene: self.content.size, canvas: self.canvas }
    }

    /// The side whose settings the controls change.
    pub fn active_side(&self) -> usize {
        if self.layout == Layout::Split { self.edited_side } else { 0 }
    }

    /// The side that a column of the canvas shows.
    pub fn side_at(&self, column: u32) -> usize {
        usize::from(self.layout == Layout::Split && column >= self.divider_column())
    }

    /// The first column right of the divider.
    pub fn divider_column(&self) -> u32 {
        (self.divider * self.canvas[0] as f32).round() as u32
    }

    pub fn job(&self, side: usize) -> Job<'_> {
        let settings = self.settings[side];
        let options = RenderOptions::new()
            .limits(self.limits)
            .size(self.canvas[0], self.canvas[1])
            .transform(self.camera.transform(self.framing()))
            .background(self.background)
            .antialias(settings.antialias)
            .filter(settings.filter_in_use());
        Job {
            scene: &self.content.scene,
            revision: self.content.revision,
            options,
            backend: settings.backend,
        }
    }

    /// Records a frame's time, and tells whether that paused the animation.
    pub fn record_time(&mut self, side: usize, time: Duration) -> bool {
        // One slow frame may only have been the first, which builds the GPU's pipelines.
        let slowest_ms = SLOWEST_ANIMATION.as_secs_f32() * 1000.0;
        let was_slow = self.times[side].milliseconds().next().is_some_and(|before| before > slowest_ms);
        self.times[side].push(time);
        let pauses = was_slow && time > SLOWEST_ANIMATION && self.content.is_moving();
        self.content.playing &= !pauses;
        pauses
    }

    fn leave_comparison(&mut self) {
        if self.content.animation.and_then(comparison).is_some() {
            self.reset_settings();
        }
    }

    fn reset_settings(&mut self) {
        (self.settings[0].antialias, self.settings[1].antialias) = (self.initial.antialias, Antialias::None);
        (self.layout, self.pixel_size) = (Layout::Single, 1);
    }
}

/// The mode whose fault a scene shows beside `ssaa4`, and the pixel size that makes it plain.
fn comparison(animation: Animation) -> Option<(Antialias, u32)> {
    match animation {
        Animation::Flicker => Some((Antialias::None, 5)),
        Animation::Mesh => Some((Antialias::Area, 1)),
        Animation::Bloom | Animation::Swarm => None,
    }
}
