//! Everything that the demo remembers, and what keys and buttons do to it. It knows of no window.

use kurbo::{Point, Vec2};

use super::easel::{Easel, Rendering};
use super::files::Saver;
use super::lab::Lab;
use super::viewer::camera::Camera;
use super::viewer::microscope::Microscope;
use super::viewer::{BACKENDS, Layout, Viewer};
use crate::Antialias;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Tab {
    Viewer,
    Microscope,
    Lab,
}

impl Tab {
    pub const ALL: [Self; 3] = [Self::Viewer, Self::Microscope, Self::Lab];

    pub fn title(self) -> &'static str {
        match self {
            Self::Viewer => "Viewer",
            Self::Microscope => "Microscope",
            Self::Lab => "Lab",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    Show(Tab),
    PlayOrPause,
    /// An arrow key: columns to the right and rows down.
    Arrow(i32, i32),
    Start,
    End,
    Zoom(f64),
    Fit,
    NextBackend,
    NextAntialias,
    NextLayout,
    Save,
    Quit,
}

/// A message in the status bar.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
    /// When it was first shown, by the interface's clock.
    pub since: Option<f64>,
}

pub struct Demo {
    pub tab: Tab,
    pub viewer: Viewer,
    pub microscope: Microscope,
    pub lab: Lab,
    pub notice: Option<Notice>,
    pub saver: Box<dyn Saver>,
    /// A picture that is to be saved as soon as it is rendered.
    unsaved: Option<Rendering>,
    pub is_quitting: bool,
}

impl Demo {
    pub fn new(viewer: Viewer, lab: Lab, tab: Tab, saver: Box<dyn Saver>) -> Self {
        Self {
            tab,
            viewer,
            microscope: Microscope::default(),
            lab,
            notice: None,
            saver,
            unsaved: None,
            is_quitting: false,
        }
    }

    /// Whether the next frame will differ even if nobody does anything.
    pub fn is_moving(&self) -> bool {
        match self.tab {
            Tab::Lab => self.lab.playback.is_playing(),
            Tab::Viewer | Tab::Microscope => self.viewer.content.is_moving(),
        }
    }

    pub fn advance(&mut self, seconds: f64) {
        match self.tab {
            Tab::Lab => self.lab.playback.advance(seconds),
            Tab::Viewer | Tab::Microscope => self.viewer.content.advance(seconds),
        }
    }

    pub fn open(&mut self, path: &std::path::Path) {
        self.viewer.open(path);
        if self.tab == Tab::Lab {
            self.tab = Tab::Viewer;
        }
    }

    pub fn notify(&mut self, message: Result<String, String>) {
        let (is_error, Ok(text) | Err(text)) = (message.is_err(), message);
        self.notice = Some(Notice { text, is_error, since: None });
    }

    pub fn report_error(&mut self, result: Result<(), impl ToString>) {
        if let Err(error) = result {
            self.notify(Err(error.to_string()));
        }
    }

    pub fn apply(&mut self, command: Command, easel: &mut Easel) {
        match command {
            Command::Show(tab) => self.tab = tab,
            Command::Quit => self.is_quitting = true,
            Command::Save if self.tab == Tab::Lab => {
                self.save("json", self.lab.scene_file().map(String::into_bytes))
            }
            Command::Save => {
                self.unsaved = Some(easel.render(&self.viewer.job(self.viewer.active_side())));
                self.save_if_rendered();
            }
            _ if self.tab == Tab::Lab => self.apply_in_lab(command),
            _ => self.apply_in_viewer(command),
        }
    }

    fn apply_in_lab(&mut self, command: Command) {
        let playback = &mut self.lab.playback;
        match command {
            Command::PlayOrPause => playback.toggle(),
            Command::Arrow(1, _) => playback.step_forward(),
            Command::Arrow(-1, _) => playback.step_back(),
            Command::Start => playback.seek(0),
            Command::End => playback.seek(usize::MAX),
            _ => {}
        }
    }

    fn apply_in_viewer(&mut self, command: Command) {
        let viewer = &mut self.viewer;
        let (framing, side) = (viewer.framing(), viewer.active_side());
        let (settings, middle) = (&mut viewer.settings[side], viewer.canvas.map(|side| side / 2));
        match command {
            Command::PlayOrPause => viewer.content.playing ^= true,
            Command::Arrow(right, down) if self.tab == Tab::Microscope => {
                let [x, y] = self.microscope.probe_on(viewer.canvas);
                self.microscope.probe = Some([x.saturating_add_signed(right), y.saturating_add_signed(down)]);
                self.microscope.pinned = true;
            }
            Command::Arrow(right, down) => {
                let stride = f64::from(40 / viewer.pixel_size);
                viewer.camera.pan(framing, Vec2::new(right.into(), down.into()) * -stride);
            }
            Command::Zoom(factor) => {
                viewer.camera.zoom_about(framing, Point::new(middle[0].into(), middle[1].into()), factor);
            }
            Command::Fit | Command::Start => viewer.camera = Camera::FIT,
            Command::NextBackend => settings.backend = after(settings.backend, &BACKENDS),
            Command::NextAntialias => settings.antialias = after(settings.antialias, Antialias::ALL),
            Command::NextLayout => viewer.layout = after(viewer.layout, &Layout::ALL),
            _ => {}
        }
    }

    pub fn save_if_rendered(&mut self) {
        if let Some((picture, _)) = self.unsaved.as_ref().and_then(|rendering| rendering.try_recv().ok()) {
            self.unsaved = None;
            self.save("png", picture.and_then(|picture| picture.encode_png()));
        }
    }

    fn save(&mut self, extension: &str, bytes: Result<Vec<u8>, impl std::fmt::Display>) {
        let bytes = bytes.map_err(|error| format!("Cannot save: {error}"));
        let message = bytes.and_then(|bytes| self.saver.save(extension, &bytes));
        self.notify(message);
    }
}

/// The value after this one, going round.
fn after<T: Copy + PartialEq>(value: T, all: &[T]) -> T {
    all[all.iter().position(|&other| other == value).map_or(0, |index| (index + 1) % all.len())]
}
