//! The scene in the viewer: an animation, or a file that is reloaded when it changes.

use std::path::{Path, PathBuf};

use kurbo::Size;

use crate::Scene;
use crate::demo::files::{Loader, Stamp};
use crate::demo::scenes::Animation;

pub struct WatchedFile {
    pub path: PathBuf,
    pub name: String,
    stamp: Stamp,
    /// Why the file, as it is now, is not the picture.
    pub error: Option<String>,
    pub warnings: Vec<String>,
}

pub struct Content {
    pub scene: Scene,
    /// The scene's size before it was rounded up to whole pixels.
    pub size: Size,
    /// Grows whenever the scene changes.
    pub revision: u64,
    /// What the scene is a frame of, unless it is from a file.
    pub animation: Option<Animation>,
    pub file: Option<WatchedFile>,
    pub playing: bool,
    polygons: u32,
    seconds: f64,
    pub loader: Box<dyn Loader>,
}

impl Content {
    pub fn new(loader: Box<dyn Loader>) -> Self {
        Self {
            scene: Scene::new(1, 1),
            size: Size::new(1.0, 1.0),
            revision: 0,
            animation: None,
            file: None,
            playing: true,
            polygons: 5000,
            seconds: 0.0,
            loader,
        }
    }

    pub fn animate(&mut self, animation: Animation) {
        (self.animation, self.file) = (Some(animation), None);
        self.redraw_animation();
    }

    pub fn is_moving(&self) -> bool {
        self.playing && self.animation.is_some()
    }

    pub fn advance(&mut self, seconds: f64) {
        if self.is_moving() {
            self.seconds += seconds;
            self.redraw_animation();
        }
    }

    pub fn polygons(&self) -> u32 {
        self.polygons
    }

    pub fn set_polygons(&mut self, polygons: u32) {
        self.polygons = polygons;
        self.redraw_animation();
    }

    /// Shows a file and watches it. If it is broken the picture stays, and the result is `false`.
    pub fn open(&mut self, path: &Path) -> bool {
        // The stamp is taken first, so that a write during the load brings another.
        let (name, stamp) = (self.loader.name(path), self.loader.stamp(path));
        let mut file = WatchedFile { path: path.into(), name, stamp, error: None, warnings: Vec::new() };
        match self.loader.load(path) {
            Ok(document) => {
                file.warnings = document.warnings().iter().map(ToString::to_string).collect();
                (self.size, self.animation) = (document.size(), None);
                self.scene = document.into_scene();
                self.revision += 1;
            }
            Err(message) => file.error = Some(message),
        }
        self.file.insert(file).error.is_none()
    }

    /// The open file's path, if the file has changed since it was read.
    pub fn changed_file(&self) -> Option<PathBuf> {
        self.file
            .as_ref()
            .filter(|file| file.stamp != self.loader.stamp(&file.path))
            .map(|file| file.path.clone())
    }

    fn redraw_animation(&mut self) {
        if let Some(animation) = self.animation {
            self.scene = animation.scene(self.seconds, self.polygons);
            self.size = Size::new(self.scene.width().into(), self.scene.height().into());
            self.revision += 1;
        }
    }
}
