//! The fixed pan and zoom that `--frames` plays and times.

use std::f64::consts::TAU;
use std::time::Duration;

use isopix::demo::easel::{Easel, Shown, Slot};
use isopix::demo::ui::PixelGrid;
use isopix::demo::viewer::Viewer;
use isopix::demo::viewer::camera::Camera;
use isopix::kurbo::{Point, Rect, Vec2};

use crate::messages::Failure;

const DEEPEST_ZOOM: f64 = 10_000.0;
/// The radius of the circles that the view pans in, in pixels.
const SWAY: f64 = 80.0;
/// The side of the square in the middle of the canvas in which a vertex to dive at is sought.
const SEARCH_SIDE: u32 = 128;

pub struct Tour {
    frames: u32,
    /// In pixels, whatever size the window was given.
    canvas: [u32; 2],
    /// From the middle of the scene to the point that is dived at.
    target: Option<Vec2>,
    times: Vec<(f64, Duration)>,
}

impl Tour {
    pub fn new(frames: u32, canvas: [u32; 2]) -> Self {
        Self { frames, canvas, target: None, times: Vec::new() }
    }

    pub fn is_over(&self) -> bool {
        self.times.len() >= self.frames as usize
    }

    /// Fills the window with the next frame.
    pub fn show(
        &mut self,
        ui: &egui::Ui,
        viewer: &mut Viewer,
        easel: &mut Easel,
    ) -> Result<PixelGrid, Failure> {
        let grid = PixelGrid {
            origin: [0, 0],
            size: self.canvas,
            pixel_size: 1,
            pixels_per_point: ui.pixels_per_point(),
        };
        grid.paint(ui.painter(), self.play(viewer, easel)?.picture);
        Ok(grid)
    }

    pub fn play(&mut self, viewer: &mut Viewer, easel: &mut Easel) -> Result<Shown, Failure> {
        viewer.canvas = self.canvas;
        let target = match self.target {
            Some(target) => target,
            None => *self.target.insert(target(viewer, easel)?),
        };
        let progress = self.times.len() as f64 / f64::from(self.frames.max(2) - 1);
        let zoom = DEEPEST_ZOOM.powf(progress);
        viewer.camera = Camera { offset: target * (1.0 - zoom.powi(-2)), zoom };
        let on_circle = Vec2::from_angle(progress * 2.0 * TAU) - Vec2::new(1.0, 0.0);
        viewer.camera.pan(viewer.framing(), on_circle * SWAY);
        viewer.content.advance(1.0 / 60.0);
        let shown = easel.show(Slot::First, &viewer.job(0));
        if let Some(error) = shown.error {
            return Err(Failure::Failed(error));
        }
        self.times.push((zoom, shown.time.unwrap_or_default()));
        Ok(shown)
    }

    /// One line a frame, then a summary that ends with `conditions`.
    pub fn report(&self, conditions: &str) -> String {
        let milliseconds = |time: Duration| time.as_secs_f64() * 1000.0;
        let mut text = format!("{:>5} {:>9} {:>9}\n", "frame", "zoom", "ms");
        for (number, &(zoom, time)) in (1..).zip(&self.times) {
            text += &format!("{number:>5} {zoom:>9.2} {:>9.2}\n", milliseconds(time));
        }
        let mut sorted = self.times.clone();
        sorted.sort_by_key(|&(_, time)| time);
        if let Some(&(zoom, worst)) = sorted.last() {
            let (median, worst) = (milliseconds(sorted[sorted.len() / 2].1), milliseconds(worst));
            text += &format!("median {median:.2} ms, worst {worst:.2} ms at {zoom:.1}× ({conditions})\n");
        }
        text
    }
}

/// The topmost vertex near the middle of the scene: a dive at a flat colour would measure nothing.
fn target(viewer: &mut Viewer, easel: &mut Easel) -> isopix::Result<Vec2> {
    viewer.camera = Camera::FIT;
    let (job, size) = (viewer.job(0), viewer.canvas.map(|side| side.min(SEARCH_SIDE)));
    let [x, y] = [0, 1].map(|axis| (viewer.canvas[axis] - size[axis]) / 2);
    let inspection = easel.inspect(job.scene, &job.options.region(x, y, size[0], size[1]))?;
    let square = Rect::new(x.into(), y.into(), (x + size[0]).into(), (y + size[1]).into());
    let vertex = inspection.edges().iter().rev().map(|edge| edge.p0).find(|&vertex| square.contains(vertex));
    let from_middle = |vertex: Point| (vertex - square.center()) / viewer.framing().fitting_scale();
    Ok(vertex.map_or(Vec2::ZERO, from_middle))
}
