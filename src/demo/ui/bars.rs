//! The bars along the top and the bottom of the window.

use std::time::Duration;

use egui::{Align, Button, Label, Layout, Rect, RichText, Sense, Ui, vec2};

use super::widgets::button;
use super::{CONTROLS_WIDTH, theme};
use crate::demo::easel::Easel;
use crate::demo::state::{Command, Demo, Tab};
use crate::demo::words::grouped;

const NOTICE_SECONDS: f64 = 8.0;

pub fn top(ui: &mut Ui, demo: &mut Demo, easel: &mut Easel) {
    let mut chosen = None;
    ui.spacing_mut().interact_size.y = 30.0;
    ui.horizontal(|ui| {
        logo(ui);
        ui.heading("isopix");
        ui.add_space(CONTROLS_WIDTH - ui.cursor().left());
        for tab in Tab::ALL {
            let label = RichText::new(tab.title()).size(15.5);
            if button(ui, 108.0, Button::new(label).selected(demo.tab == tab)).clicked() {
                chosen = Some(Command::Show(tab));
            }
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let mut offer = |label: &str, width, hint: &str, command| {
                if button(ui, width, Button::new(label)).on_hover_text(hint).clicked() {
                    chosen = Some(command);
                }
            };
            let hint = format!("{} (S)", demo.saver.hint());
            if demo.tab == Tab::Lab {
                return offer("Save scene file", 128.0, &hint, Command::Save);
            }
            offer("Save PNG", 88.0, &hint, Command::Save);
            offer("Fit", 48.0, "Show the whole scene (F)", Command::Fit);
            if demo.viewer.content.animation.is_some() {
                offer(
                    if demo.viewer.content.playing { "Pause" } else { "Play" },
                    64.0,
                    "Space",
                    Command::PlayOrPause,
                );
            }
            ui.add_space(8.0);
            ui.add(Label::new(RichText::new(zoom_label(demo.viewer.camera.zoom)).weak()).truncate());
        });
    });
    if let Some(command) = chosen {
        demo.apply(command, easel);
    }
}

fn zoom_label(zoom: f64) -> String {
    if zoom < 100.0 {
        format!("zoom {zoom:.2}×")
    } else {
        format!("zoom {}×", grouped(zoom.round() as u64))
    }
}

/// A diagonal edge, three pixels square.
fn logo(ui: &mut Ui) {
    let (rect, _) = ui.allocate_exact_size(vec2(28.0, 23.0), Sense::hover());
    for (column, row) in (0..9_u8).map(|index| (index % 3, index / 3)) {
        let colors = [theme::HOVERED, theme::HOVERED, theme::GOOD, theme::ACCENT, theme::ACCENT];
        let cell = Rect::from_min_size(rect.min + vec2(column.into(), row.into()) * 8.0, vec2(7.0, 7.0));
        ui.painter().rect_filled(cell, 1, colors[usize::from(column + row)]);
    }
}

pub fn status(ui: &mut Ui, demo: &mut Demo) {
    let now = ui.input(|input| input.time);
    demo.notice.take_if(|notice| now - *notice.since.get_or_insert(now) >= NOTICE_SECONDS);
    let (text, color) = match &demo.notice {
        Some(notice) => {
            let left = notice.since.unwrap_or(now) + NOTICE_SECONDS - now;
            ui.ctx().request_repaint_after(Duration::from_secs_f64(left.max(0.0)));
            (notice.text.as_str(), if notice.is_error { theme::BAD } else { theme::GOOD })
        }
        None => (hint(demo), theme::MUTED),
    };
    ui.add(Label::new(RichText::new(text).small().color(color)).truncate());
}

fn hint(demo: &Demo) -> &'static str {
    match demo.tab {
        Tab::Viewer => {
            "Drag to pan  ·  Scroll to zoom  ·  Drop an SVG or scene file on the window to open it"
        }
        Tab::Microscope if demo.microscope.pinned => {
            "The probe is pinned  ·  Click to let it follow the cursor  ·  Arrow keys move it by a pixel"
        }
        Tab::Microscope => "Point at an edge  ·  Click to pin the probe  ·  Drag to pan  ·  Scroll to zoom",
        Tab::Lab if demo.lab.figure().kind.has_vertices() => {
            "Drag the round handles  ·  Double-click to add a vertex, right-click to remove one  ·  \
             Space plays  ·  Left and right arrows step"
        }
        Tab::Lab => "Drag the round handles  ·  Space plays  ·  Left and right arrows step",
    }
}
