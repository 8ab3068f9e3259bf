//! The lab's grid with its handles, and the buttons that step through an algorithm.

use egui::{Align2, Button, CursorIcon, FontId, Painter, Rect, Response, Sense, Slider, Ui, vec2};

use super::widgets::{button, note, wide_slider};
use super::{PixelGrid, revision, theme};
use crate::demo::easel::{Easel, Job, Slot};
use crate::demo::lab::Lab;
use crate::demo::lab::figure::{Figure, GRID};
use crate::demo::state::Demo;
use crate::{Backend, RenderOptions};

/// Room for the numbers of the columns and rows, in points.
const MARGIN: f32 = 24.0;

pub fn show(ui: &mut Ui, demo: &mut Demo, easel: &mut Easel) -> PixelGrid {
    let cells = PixelGrid::of_cells(ui.max_rect().shrink(MARGIN), ui.pixels_per_point(), GRID);
    let response = ui.allocate_rect(ui.max_rect(), Sense::CLICK | Sense::DRAG);
    let figure = edit(ui, &response, cells, &mut demo.lab);
    if figure != *demo.lab.figure() {
        let result = demo.lab.set_figure(figure);
        demo.report_error(result);
        // The readout was laid out before this edit.
        ui.ctx().request_repaint();
    }
    let job = Job {
        scene: &demo.lab.scene(cells.hairline()),
        revision: revision(demo.lab.appearance()),
        options: RenderOptions::new().zoom(cells.pixel_size.into()),
        backend: Backend::Cpu,
    };
    cells.on_screen().paint(ui.painter(), easel.show(Slot::Lab, &job).picture);
    axes(ui.painter(), cells);
    cells
}

/// The figure as the pointer leaves it.
fn edit(ui: &Ui, response: &Response, cells: PixelGrid, lab: &mut Lab) -> Figure {
    let mut figure = lab.figure().clone();
    let place = |position| -> [f64; 2] { <(f64, f64)>::from(cells.to_pixels(position)).into() };
    let pixel = |position| place(position).map(|coordinate| coordinate.floor() as i32);
    let is_dragging = response.dragged() || response.drag_stopped();
    if response.drag_started() || !is_dragging {
        let pressed_at = ui.input(|input| input.pointer.press_origin());
        let pointer = pressed_at.filter(|_| response.is_pointer_button_down_on()).or(response.hover_pos());
        lab.hot_handle = pointer.and_then(|position| figure.handle_near(place(position)));
    }
    match (lab.hot_handle, response.interact_pointer_pos()) {
        (Some(handle), Some(pointer)) if is_dragging => figure.move_handle(handle, pixel(pointer)),
        (Some(handle), _) if response.secondary_clicked() => figure.remove_vertex(handle),
        (None, Some(pointer)) if response.double_clicked() => figure.add_vertex(pixel(pointer)),
        _ => {}
    }
    if lab.hot_handle.is_some() {
        ui.ctx().set_cursor_icon(if response.dragged() { CursorIcon::Grabbing } else { CursorIcon::Grab });
    }
    figure
}

fn axes(painter: &Painter, cells: PixelGrid) {
    let half = cells.points_per_pixel() / 2.0;
    let stride = if half > 6.0 { 2 } else { 4 };
    for (axis, offset, anchor) in
        [(0, vec2(half, -4.0), Align2::CENTER_BOTTOM), (1, vec2(-5.0, half), Align2::RIGHT_CENTER)]
    {
        for index in (0..GRID[axis]).step_by(stride) {
            let corner = cells.to_points(if axis == 0 { [index, 0] } else { [0, index] });
            painter.text(corner + offset, anchor, index, FontId::monospace(11.0), theme::MUTED);
        }
    }
}

pub fn transport(ui: &mut Ui, lab: &mut Lab) {
    let playback = &mut lab.playback;
    ui.horizontal(|ui| {
        let (mut done, total) = (playback.done(), playback.total());
        if wide_slider(ui, Slider::new(&mut done, 0..=total).show_value(false), 128.0).changed() {
            playback.seek(done);
        }
        ui.add_space(6.0);
        ui.label(format!("Step {done} of {total}"));
    });
    ui.horizontal(|ui| {
        if skip_button(ui, -1.0, true).on_hover_text("To the start (Home)").clicked() {
            playback.seek(0);
        }
        if skip_button(ui, -1.0, false).on_hover_text("One step back (left arrow)").clicked() {
            playback.step_back();
        }
        let play = Button::new(if playback.is_playing() { "Pause" } else { "Play" }).selected(true);
        if button(ui, 72.0, play).on_hover_text("Space").clicked() {
            playback.toggle();
        }
        if skip_button(ui, 1.0, false).on_hover_text("One step forward (right arrow)").clicked() {
            playback.step_forward();
        }
        if skip_button(ui, 1.0, true).on_hover_text("To the end (End)").clicked() {
            playback.seek(usize::MAX);
        }
        ui.add_space((ui.available_width() - 280.0).max(8.0));
        let speed = Slider::new(&mut playback.steps_per_second, 1.0..=200.0).logarithmic(true).integer();
        if ui.available_width() > 200.0 {
            note(ui, "Speed");
            wide_slider(ui, speed.suffix(" steps/s"), 100.0);
        } else {
            wide_slider(ui, speed.show_value(false), 0.0).on_hover_text("Speed");
        }
    });
}

/// A triangle that points left (−1) or right (1), with a bar if it goes all the way.
fn skip_button(ui: &mut Ui, direction: f32, to_the_end: bool) -> Response {
    let response = button(ui, 34.0, Button::new(""));
    let at = |along: f32, down: f32| response.rect.center() + vec2(along, down) * direction;
    let corners = vec![at(-4.5, -5.0), at(4.0, 0.0), at(-4.5, 5.0)];
    ui.painter().add(egui::Shape::convex_polygon(corners, theme::TEXT, egui::Stroke::NONE));
    if to_the_end {
        ui.painter().rect_filled(Rect::from_two_pos(at(4.0, -5.0), at(6.0, 5.0)), 0, theme::TEXT);
    }
    response
}
