//! The controls: they show the state and change it, and hold next to none of their own.

mod bars;
mod keys;
mod lab_canvas;
mod lab_controls;
mod lab_filter;
mod lab_readout;
mod microscope_panel;
mod pixel_grid;
pub mod theme;
mod time_plot;
mod viewer_canvas;
mod viewer_controls;
mod widgets;

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use egui::{CentralPanel, Frame, Panel, Ui};

use super::easel::Easel;
use super::state::{Demo, Tab};

pub use pixel_grid::PixelGrid;
use widgets::{bar, side_panel};

const CONTROLS_WIDTH: f32 = 280.0;
const READOUT_WIDTH: f32 = 336.0;

/// Lays out a frame, and gives the place of its canvas.
pub fn show(ui: &mut Ui, demo: &mut Demo, easel: &mut Easel) -> PixelGrid {
    demo.save_if_rendered();
    for command in keys::commands(ui) {
        demo.apply(command, easel);
    }
    if let Some(path) = ui.input(|input| input.raw.dropped_files.last().map(|file| file.path().to_owned())) {
        demo.open(&path);
    }
    bar(ui, Panel::top("tabs"), |ui| bars::top(ui, demo, easel));
    bar(ui, Panel::bottom("status"), |ui| bars::status(ui, demo));
    let stage = CentralPanel::no_frame().frame(Frame::new().fill(theme::STAGE));
    if demo.tab == Tab::Lab {
        side_panel(ui, Panel::left("lab controls"), CONTROLS_WIDTH, |ui| lab_controls::show(ui, demo));
        side_panel(ui, Panel::right("readout"), READOUT_WIDTH, |ui| lab_readout::show(ui, &demo.lab));
        bar(ui, Panel::bottom("transport"), |ui| lab_canvas::transport(ui, &mut demo.lab));
        return stage.show(ui, |ui| lab_canvas::show(ui, demo, easel)).inner;
    }
    side_panel(ui, Panel::left("controls"), CONTROLS_WIDTH, |ui| viewer_controls::show(ui, demo, easel));
    // The microscope's place is taken now and filled last, so that it shows this frame's view.
    let mut beside = None;
    if demo.tab == Tab::Microscope {
        side_panel(ui, Panel::right("microscope"), READOUT_WIDTH, |ui| {
            beside = Some(ui.new_child(egui::UiBuilder::new()));
        });
    }
    let canvas = stage.show(ui, |ui| viewer_canvas::show(ui, demo, easel)).inner;
    if let Some(mut panel) = beside {
        microscope_panel::show(&mut panel, demo, easel);
    }
    canvas
}

/// A number for a job's revision, from all that its scene depends on.
fn revision(inputs: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(inputs)
}
