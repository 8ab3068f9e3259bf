//! The controls that several panels use.

use egui::{
    Align2, Button, Color32, FontId, Frame, Margin, Painter, Pos2, Response, RichText, ScrollArea, Sense, Ui,
    WidgetText, vec2,
};

use super::theme;

pub fn side_panel(ui: &mut Ui, panel: egui::Panel, width: f32, contents: impl FnOnce(&mut Ui)) {
    panel.exact_size(width).resizable(false).frame(Frame::new().fill(theme::PANEL)).show(ui, contents);
}

pub fn bar(ui: &mut Ui, panel: egui::Panel, contents: impl FnOnce(&mut Ui)) {
    panel.frame(Frame::new().fill(theme::PANEL).inner_margin(Margin::symmetric(14, 7))).show(ui, contents);
}

/// A column with margins, which scrolls if the window is too low for it.
pub fn scrolling(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.spacing_mut().scroll.dormant_handle_opacity = 0.5;
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        Frame::new().inner_margin(Margin { left: 14, right: 14, top: 2, bottom: 8 }).show(ui, contents);
    });
}

/// A sunken box as wide as the panel.
pub fn well(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    Frame::new().fill(theme::WELL).corner_radius(6).inner_margin(8).show(ui, |ui| {
        ui.set_width(ui.available_width());
        contents(ui);
    });
}

pub fn section(ui: &mut Ui, title: &str) {
    ui.add_space(9.0);
    ui.label(RichText::new(title.to_uppercase()).size(11.5).extra_letter_spacing(1.2).color(theme::MUTED));
}

pub fn note(ui: &mut Ui, text: impl Into<String>) {
    ui.label(RichText::new(text).small().color(theme::MUTED));
}

/// Rows of equal buttons, of which the one for `value` is lit. Tells whether one was clicked.
pub fn choice<T: Copy + PartialEq, L: Into<WidgetText>>(
    ui: &mut Ui,
    value: &mut T,
    options: &[T],
    per_row: usize,
    label: impl Fn(T) -> L,
) -> bool {
    let mut clicked = false;
    let width = share_of_row(ui, per_row);
    for row in options.chunks(per_row) {
        ui.horizontal(|ui| {
            ui.spacing_mut().button_padding.x = 1.0;
            for &option in row {
                if button(ui, width, Button::new(label(option)).selected(option == *value)).clicked() {
                    (*value, clicked) = (option, true);
                }
            }
        });
    }
    clicked
}

/// The width of one of so many controls that fill a row.
pub fn share_of_row(ui: &Ui, count: usize) -> f32 {
    let gap = ui.spacing().item_spacing.x;
    ((ui.available_width() + gap) / count as f32 - gap).max(0.0)
}

pub fn button(ui: &mut Ui, width: f32, button: Button) -> Response {
    ui.add_sized(vec2(width, ui.spacing().interact_size.y), button.wrap_mode(egui::TextWrapMode::Extend))
}

/// A slider and its value, together as wide as the panel.
pub fn wide_slider(ui: &mut Ui, slider: egui::Slider, value_width: f32) -> Response {
    ui.spacing_mut().slider_width = (ui.available_width() - value_width).max(20.0);
    ui.add(slider)
}

pub fn swatch(ui: &mut Ui, color: crate::Color, side: f32) {
    let (rect, _) = ui.allocate_exact_size(vec2(side, side), Sense::hover());
    ui.painter().rect(rect, 3, theme::color32(color), (1.0, theme::MUTED), egui::StrokeKind::Outside);
}

/// A label that floats over the canvas.
pub fn badge(painter: &Painter, at: Pos2, anchor: Align2, text: String, color: Color32) {
    let galley = painter.layout_no_wrap(text, FontId::proportional(15.0), color);
    let rect = anchor.anchor_size(at, galley.size() + vec2(22.0, 12.0));
    painter.rect(rect, 14, theme::PANEL, (1.0, theme::HOVERED), egui::StrokeKind::Inside);
    painter.galley(rect.center() - galley.size() / 2.0, galley, color);
}
