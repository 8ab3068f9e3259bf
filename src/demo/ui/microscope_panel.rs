//! The microscope's panel: the enlarged pixels, and the value of the one under the probe.

use egui::{Checkbox, Color32, RichText, Sense, Ui, vec2};
use kurbo::Affine;

use super::widgets::{choice, note, scrolling, section, swatch, well};
use super::{PixelGrid, revision, theme};
use crate::demo::easel::{Easel, Job, Slot};
use crate::demo::state::Demo;
use crate::demo::viewer::Settings;
use crate::demo::viewer::microscope::{Microscope, Specimen, explanation};
use crate::{Antialias, Backend, Color, RenderOptions};

/// The most colours of samples that are listed.
const LISTED_COLORS: usize = 4;
/// In a low window the picture shrinks to leave this much room for the value, in points.
const ROOM_BELOW_PICTURE: f32 = 250.0;

pub fn show(ui: &mut Ui, demo: &mut Demo, easel: &mut Easel) {
    let (viewer, microscope) = (&demo.viewer, &mut demo.microscope);
    let side = viewer.side_at(microscope.probe_on(viewer.canvas)[0]);
    let (job, settings) = (viewer.job(side), viewer.settings[side]);
    let found = microscope.examine(viewer.canvas, job.options.clone(), |view| easel.inspect(job.scene, view));
    scrolling(ui, |ui| {
        section(ui, "Pixels at the probe");
        match found {
            Ok(specimen) => {
                let shows_samples = microscope.shows_samples && settings.antialias != Antialias::Area;
                picture(ui, &Microscope { shows_samples, ..microscope.clone() }, &specimen, &job, easel);
                controls(ui, microscope, settings);
                value(ui, &specimen, settings);
            }
            Err(error) => _ = ui.colored_label(theme::BAD, error.to_string()),
        }
    });
}

fn picture(ui: &mut Ui, microscope: &Microscope, specimen: &Specimen, view: &Job, easel: &mut Easel) {
    let height = (ui.clip_rect().height() - ROOM_BELOW_PICTURE).max(120.0).min(ui.available_width());
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    let cells = PixelGrid::of_cells(rect, ui.pixels_per_point(), [microscope.span; 2]);
    let corner = (-f64::from(specimen.region[0]), -f64::from(specimen.region[1]));
    let options = RenderOptions::new().antialias(Antialias::Ssaa8).transform(Affine::translate(corner));
    let job = Job {
        scene: &microscope.scene(specimen, cells.hairline()),
        revision: revision((view.revision, format!("{:?}{microscope:?}", view.options))),
        options: options.zoom(cells.pixel_size.into()),
        backend: Backend::Cpu,
    };
    cells.on_screen().paint(ui.painter(), easel.show(Slot::Microscope, &job).picture);
}

fn controls(ui: &mut Ui, microscope: &mut Microscope, settings: Settings) {
    ui.add_space(4.0);
    choice(ui, &mut microscope.span, &Microscope::SPANS, 4, |span| format!("{span} × {span}"));
    ui.horizontal(|ui| {
        let samples = Checkbox::new(&mut microscope.shows_samples, "Samples");
        ui.add_enabled(settings.antialias != Antialias::Area, samples);
        ui.add_space(12.0);
        ui.checkbox(&mut microscope.shows_outlines, "Outlines, even hidden ones");
    });
}

fn value(ui: &mut Ui, specimen: &Specimen, settings: Settings) {
    section(ui, &format!("Pixel {}, {}", specimen.probe[0], specimen.probe[1]));
    well(ui, |ui| {
        color_row(ui, "value", specimen.value(), Color32::WHITE);
        if settings.antialias != Antialias::Area {
            ui.separator();
            let tally = specimen.tally();
            for &(color, count) in tally.iter().take(LISTED_COLORS) {
                color_row(ui, &format!("{count:>3} ×"), color, theme::MUTED);
            }
            if tally.len() > LISTED_COLORS {
                note(ui, format!("and {} more", tally.len() - LISTED_COLORS));
            }
        }
    });
    note(ui, explanation(settings.antialias, settings.filter_in_use()));
    note(ui, "Numbers are premultiplied RGBA.");
}

fn color_row(ui: &mut Ui, label: &str, color @ [r, g, b, a]: [u8; 4], text: Color32) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 12.0;
        ui.label(RichText::new(label).monospace().size(14.0).color(text));
        swatch(ui, Color::from_premultiplied(color), 20.0);
        ui.label(RichText::new(format!("{r:>4} {g:>4} {b:>4} {a:>4}")).monospace().size(14.0).color(text));
    });
}
