//! The algorithm lab's state: a figure that is being edited and stepped through, over those kept.

pub mod figure;
pub mod picture;
pub mod playback;
pub mod readout;
mod run;
mod scene_file;
#[cfg(test)]
mod tests;

use image::RgbaImage;

use crate::Scene;
use crate::classic::Error;
use crate::classic::trace::Step;
use figure::{Figure, GRID, PAPER};
use playback::Playback;
use run::{Run, rgba};

pub struct Lab {
    figure: Figure,
    /// Finished figures, each with the picture up to and including it.
    kept: Vec<(Figure, RgbaImage)>,
    run: Run,
    pub playback: Playback,
    /// The handle that is under the cursor or being dragged.
    pub hot_handle: Option<usize>,
    /// Grows with every edit.
    edits: u64,
}

impl Lab {
    pub fn new() -> Result<Self, Error> {
        let figure = Figure::default();
        let (run, mut playback) = (Run::new(&figure, blank_paper())?, Playback::default());
        playback.set_total(run.steps.len());
        Ok(Self { figure, kept: Vec::new(), run, playback, hot_handle: None, edits: 0 })
    }

    pub fn figure(&self) -> &Figure {
        &self.figure
    }

    /// Replaces the figure, unless the new one cannot be drawn.
    pub fn set_figure(&mut self, figure: Figure) -> Result<(), Error> {
        if figure.kind != self.figure.kind {
            self.playback.seek(usize::MAX);
        }
        if figure == self.figure { Ok(()) } else { self.run(figure) }
    }

    pub fn kept_count(&self) -> usize {
        self.kept.len()
    }

    /// Makes the figure a part of the drawing, so that the next is drawn over it.
    pub fn keep(&mut self) -> Result<(), Error> {
        self.kept.push((self.figure.clone(), self.run.after.clone()));
        // A seed fill is now most likely meant for what was kept.
        self.run(Figure { walled: false, ..self.figure.clone() })
    }

    /// Takes the last kept figure out of the drawing, to be edited again.
    pub fn take_back(&mut self) -> Result<(), Error> {
        self.kept.pop().map_or(Ok(()), |(figure, _)| self.run(figure))
    }

    pub fn steps_taken(&self) -> &[Step] {
        &self.run.steps[..self.playback.done()]
    }

    /// The canvas, one unit to a cell. `hairline` is the width of a screen pixel.
    pub fn scene(&self, hairline: f64) -> Scene {
        picture::scene(&self.figure, &self.run, self.playback.done(), self.hot_handle, hairline)
    }

    /// All that the canvas depends on.
    pub fn appearance(&self) -> impl std::hash::Hash {
        (self.edits, self.playback.done(), self.hot_handle)
    }

    /// The finished drawing, as the text of a scene file.
    pub fn scene_file(&self) -> Result<String, crate::format::scene_file::Error> {
        scene_file::text(self.kept.iter().map(|(figure, _)| figure).chain([&self.figure]))
    }

    fn run(&mut self, figure: Figure) -> Result<(), Error> {
        let before = self.kept.last().map_or_else(blank_paper, |(_, picture)| picture.clone());
        self.run = Run::new(&figure, before)?;
        self.playback.set_total(self.run.steps.len());
        (self.figure, self.edits) = (figure, self.edits + 1);
        Ok(())
    }
}

fn blank_paper() -> RgbaImage {
    RgbaImage::from_pixel(GRID[0], GRID[1], rgba(PAPER))
}
