//! The viewer's left panel.

use std::path::Path;

use egui::{Color32, Id, Key, Label, Panel, RichText, Slider, TextEdit, Ui};

use super::widgets::{bar, choice, note, scrolling, section, wide_slider};
use super::{theme, time_plot};
use crate::demo::easel::Easel;
use crate::demo::scenes::Animation;
use crate::demo::state::Demo;
use crate::demo::viewer::{BACKENDS, Layout, PIXEL_SIZES, Viewer};
use crate::demo::words::counted;
use crate::{Antialias, Backend, Color, Filter};

const BACKGROUNDS: [Color; 3] = [Color::WHITE, Color::BLACK, Color::TRANSPARENT];

pub fn show(ui: &mut Ui, demo: &mut Demo, easel: &Easel) {
    let viewer = &mut demo.viewer;
    bar(ui, Panel::bottom("frame times"), |ui| time_plot::show(ui, viewer));
    scrolling(ui, |ui| {
        scene(ui, viewer);
        section(ui, "Compare");
        choice(ui, &mut viewer.layout, &Layout::ALL, 3, Layout::name);
        if viewer.layout == Layout::Split {
            choice(ui, &mut viewer.edited_side, &[0, 1], 2, |side| ["set left side", "set right side"][side]);
        }
        settings(ui, viewer, easel);
        section(ui, "Pixel size");
        choice(ui, &mut viewer.pixel_size, &PIXEL_SIZES, 4, |size| format!("{size}×"));
        if viewer.content.scene.background().a < 255 {
            section(ui, "Background");
            choice(ui, &mut viewer.background, &BACKGROUNDS, 3, |color| match color {
                Color::WHITE => "white",
                Color::BLACK => "black",
                _ => "none",
            });
        }
    });
}

fn scene(ui: &mut Ui, viewer: &mut Viewer) {
    section(ui, "Scene");
    let mut chosen = viewer.content.animation;
    let clicked = choice(ui, &mut chosen, &Animation::ALL.map(Some), 4, |it| it.map_or("", Animation::title));
    if let Some(animation) = chosen.filter(|_| clicked) {
        viewer.animate(animation);
    }
    let reads_disk = viewer.content.loader.reads_disk();
    if reads_disk {
        path_field(ui, viewer);
    }
    let content = &mut viewer.content;
    if let Some(animation) = content.animation {
        note(ui, animation.caption());
    } else if let Some(file) = &content.file {
        let title = format!("{}, {}", file.name, counted(content.scene.draw_count(), "draw"));
        let title = if file.error.is_some() { file.name.clone() } else { title };
        let label = Label::new(RichText::new(title).color(Color32::WHITE)).truncate();
        let response = ui.add(label);
        if reads_disk {
            response.on_hover_text("It is reloaded when it changes.");
        }
        if !file.warnings.is_empty() {
            let text = counted(file.warnings.len(), "warning");
            let text = RichText::new(format!("{text}: point here to read")).small().color(theme::WARNING);
            ui.label(text).on_hover_text(file.warnings.join("\n"));
        }
    }
    if content.animation == Some(Animation::Swarm) {
        let mut polygons = content.polygons();
        let slider = Slider::new(&mut polygons, 100..=200_000).logarithmic(true).suffix(" polygons");
        if wide_slider(ui, slider, 132.0).changed() {
            content.set_polygons(polygons);
        }
    }
}

/// For systems on which files cannot be dropped, such as Wayland.
fn path_field(ui: &mut Ui, viewer: &mut Viewer) {
    let id = Id::unique("path to open");
    let mut path: String = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    let field = TextEdit::singleline(&mut path).hint_text("Drop a file, or type its path");
    let left = ui.add(field.margin(egui::vec2(8.0, 4.0)).desired_width(f32::INFINITY)).lost_focus();
    if left && ui.input(|input| input.key_pressed(Key::Enter)) && !matches!(path.trim(), "" | "-") {
        viewer.open(Path::new(path.trim()));
    }
    ui.data_mut(|data| data.insert_temp(id, path));
}

fn settings(ui: &mut Ui, viewer: &mut Viewer, easel: &Easel) {
    let (side, is_difference) = (viewer.active_side(), viewer.layout == Layout::Difference);
    let settings = &mut viewer.settings[side];
    section(ui, "Back end");
    ui.add_enabled_ui(!is_difference, |ui| choice(ui, &mut settings.backend, &BACKENDS, 3, Backend::name));
    match settings.backend {
        _ if is_difference => note(ui, format!("cpu against {}", easel.textures.adapter())),
        Backend::Gpu => note(ui, easel.textures.adapter()),
        Backend::Reference => note(ui, "Plain, slow, and the same bytes."),
        _ if easel.thread_count() == 1 => note(ui, "SIMD on one thread."),
        _ => note(ui, format!("SIMD on {} threads.", easel.thread_count())),
    }
    section(ui, "Antialiasing");
    choice(ui, &mut settings.antialias, Antialias::ALL, 3, Antialias::name);
    section(ui, "Filter");
    ui.add_enabled_ui(settings.takes_filter(), |ui| {
        choice(ui, &mut settings.filter, Filter::ALL, 3, Filter::name)
    });
}
