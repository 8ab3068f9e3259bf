//! The viewer's canvas: dragging and scrolling, the pictures, and what floats over them.

use egui::{
    Align2, Color32, CursorIcon, FontId, Painter, Rect, Response, Sense, Stroke, StrokeKind, Ui, vec2,
};
use kurbo::{self, Vec2};

use super::widgets::badge;
use super::{PixelGrid, theme, time_plot};
use crate::demo::easel::{Easel, Job, Shown, Slot};
use crate::demo::state::{Demo, Tab};
use crate::demo::viewer::microscope::{Microscope, PROBE};
use crate::demo::viewer::{Layout, Viewer};
use crate::demo::words::grouped;
use crate::{Backend, Color, ImagePaint, Pixmap, RenderOptions, Scene};

/// The points of scrolling that double the zoom.
const SCROLL_TO_DOUBLE: f32 = 100.0;
const CHECKER_PIXELS: u32 = 10;

pub fn show(ui: &mut Ui, demo: &mut Demo, easel: &mut Easel) -> PixelGrid {
    let rect = ui.max_rect();
    let grid = PixelGrid::covering(rect, ui.pixels_per_point(), demo.viewer.pixel_size);
    demo.viewer.canvas = grid.size;
    let response = ui.allocate_rect(rect, Sense::CLICK | Sense::DRAG);
    steer(ui, &response, grid, &mut demo.viewer);
    if demo.viewer.layout == Layout::Split {
        drag_divider(ui, rect, grid, &mut demo.viewer);
    }

    let painter = ui.painter_at(rect);
    if demo.viewer.background.a < 255 && demo.viewer.content.scene.background().a < 255 {
        checkerboard(&painter, grid.on_screen(), easel);
    }
    let pictures = pictures(&painter, grid, &demo.viewer, easel);
    for (side, time) in pictures.iter().enumerate().filter_map(|(side, shown)| Some((side, shown.time?))) {
        if demo.viewer.record_time(side, time) {
            demo.notify(Err("Paused, because these settings take seconds a frame. Space plays on.".into()));
        }
        // The plot was laid out before this time was known.
        ui.ctx().request_repaint();
    }
    if demo.tab == Tab::Microscope {
        probe(&painter, &response, grid, &mut demo.microscope);
    }
    let viewer = &mut demo.viewer;
    viewer.differing = pictures[0].differing.filter(|_| pictures[0].error.is_none());
    let file_error = viewer.content.file.as_ref().and_then(|file| file.error.clone());
    viewer.error = file_error.or(pictures.into_iter().find_map(|shown| shown.error));
    if let Some(error) = viewer.error.clone() {
        error_card(&painter, error);
    }
    if ui.input(|input| !input.raw.hovered_files.is_empty()) {
        painter.rect_filled(rect, 0, theme::ACCENT.gamma_multiply(0.4));
        badge(&painter, rect.center(), Align2::CENTER_CENTER, "Drop to open".into(), theme::TEXT);
    }
    grid
}

fn steer(ui: &Ui, response: &Response, grid: PixelGrid, viewer: &mut Viewer) {
    // A drag is told from a click only after a few points, which the picture must not lag behind.
    let drag =
        response.total_drag_delta().filter(|_| response.drag_started()).unwrap_or(response.drag_delta());
    let (framing, drag) = (viewer.framing(), drag / grid.points_per_pixel());
    if response.dragged() {
        ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
        viewer.camera.pan(framing, Vec2::new(drag.x.into(), drag.y.into()));
    }
    let factor =
        ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / SCROLL_TO_DOUBLE).exp2());
    let cursor = ui.input(|input| input.pointer.hover_pos());
    if let Some(cursor) = cursor.filter(|_| factor != 1.0 && response.contains_pointer()) {
        viewer.camera.zoom_about(framing, grid.to_pixels(cursor), factor.into());
    }
}

fn drag_divider(ui: &Ui, canvas: Rect, grid: PixelGrid, viewer: &mut Viewer) {
    let x = grid.to_points([viewer.divider_column(), 0]).x;
    let grip = Rect::from_x_y_ranges(x - 12.0..=x + 12.0, canvas.y_range());
    let response = ui.interact(grip, ui.scope_id().with("divider"), Sense::DRAG);
    if let Some(cursor) =
        response.on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal).interact_pointer_pos()
    {
        viewer.divider = ((cursor.x - canvas.left()) / canvas.width()).clamp(0.02, 0.98);
    }
}

/// Paints the picture of each side, or the difference.
fn pictures(painter: &Painter, grid: PixelGrid, viewer: &Viewer, easel: &mut Easel) -> Vec<Shown> {
    let rect = painter.clip_rect();
    if viewer.layout == Layout::Difference {
        let shown = easel.show_difference(&viewer.job(0));
        grid.paint(painter, shown.picture);
        if let Some(count) = shown.differing.filter(|_| shown.error.is_none()) {
            let [count, all] = [count as u64, u64::from(grid.size[0]) * u64::from(grid.size[1])];
            let text = format!("CPU and GPU differ in {} of {} pixels", grouped(count), grouped(all));
            let color = if count == 0 { theme::GOOD } else { theme::BAD };
            badge(painter, rect.center_top() + vec2(0.0, 14.0), Align2::CENTER_TOP, text, color);
        }
        return vec![shown];
    }
    let first = easel.show(Slot::First, &viewer.job(0));
    if viewer.layout == Layout::Single {
        grid.paint(painter, first.picture);
        return vec![first];
    }
    let second = easel.show(Slot::Second, &viewer.job(1));
    let x = grid.to_points([viewer.divider_column(), 0]).x;
    let (left, right) = rect.split_left_right_at_x(x);
    grid.paint(&painter.with_clip_rect(left), first.picture);
    grid.paint(&painter.with_clip_rect(right), second.picture);
    painter.vline(x, rect.y_range(), Stroke::new(4.0, Color32::from_black_alpha(120)));
    painter.vline(x, rect.y_range(), Stroke::new(2.0, Color32::WHITE));
    painter.circle(left.right_center(), 14.0, theme::PANEL, Stroke::new(2.0, Color32::WHITE));
    painter.text(left.right_center(), Align2::CENTER_CENTER, "◂▸", FontId::monospace(15.0), Color32::WHITE);
    for (side, gap, anchor) in [(0, -12.0, Align2::RIGHT_TOP), (1, 12.0, Align2::LEFT_TOP)] {
        let at = left.right_top() + vec2(gap, 14.0);
        badge(painter, at, anchor, viewer.settings[side].label(), time_plot::SIDES[side]);
    }
    vec![first, second]
}

/// What shows through a transparent picture.
fn checkerboard(painter: &Painter, grid: PixelGrid, easel: &mut Easel) {
    let square = |x: u32, y: u32| (x / CHECKER_PIXELS + y / CHECKER_PIXELS) % 2;
    let tile = Pixmap::from_fn(2 * CHECKER_PIXELS, 2 * CHECKER_PIXELS, |x, y| {
        [Color::rgb(244, 244, 246), Color::rgb(208, 210, 216)][square(x, y) as usize]
    });
    let mut scene = Scene::new(grid.size[0], grid.size[1]);
    let whole = kurbo::Rect::new(0.0, 0.0, grid.size[0].into(), grid.size[1].into());
    scene.fill(&whole, ImagePaint::new(tile).smooth(false).repeat(true));
    let options = RenderOptions::new().size(grid.size[0], grid.size[1]);
    let job = Job { scene: &scene, revision: 0, options, backend: Backend::Cpu };
    grid.paint(painter, easel.show(Slot::Checkerboard, &job).picture);
}

fn probe(painter: &Painter, response: &Response, grid: PixelGrid, microscope: &mut Microscope) {
    microscope.pinned ^= response.clicked();
    if let Some(cursor) = response.hover_pos().filter(|_| !microscope.pinned || response.clicked()) {
        let cursor = grid.to_pixels(cursor);
        microscope.probe = Some([cursor.x as u32, cursor.y as u32]);
    }
    let [x, y] = microscope.probe_on(grid.size);
    let pixel = Rect::from_min_max(grid.to_points([x, y]), grid.to_points([x + 1, y + 1]));
    let seen = pixel.expand((microscope.span / 2) as f32 * grid.points_per_pixel());
    for stroke in [Stroke::new(3.5, Color32::from_black_alpha(170)), Stroke::new(1.5, theme::color32(PROBE))]
    {
        painter.rect_stroke(seen.expand(2.0), 0, stroke, StrokeKind::Middle);
        for outwards in [vec2(1.0, 0.0), vec2(-1.0, 0.0), vec2(0.0, 1.0), vec2(0.0, -1.0)] {
            let start = seen.center() + outwards * (seen.width() / 2.0 + 6.0);
            painter.line_segment([start, start + outwards * 14.0], stroke);
        }
    }
}

fn error_card(painter: &Painter, error: String) {
    let (room, margin) = (painter.clip_rect().shrink(16.0), vec2(14.0, 10.0));
    let width = (room.width() - 2.0 * margin.x).max(40.0);
    let title = "This cannot be shown, so the picture stays as it was.";
    let title = painter.layout(title.into(), FontId::proportional(15.0), theme::BAD, width);
    let detail = painter.layout(error, FontId::monospace(12.5), theme::TEXT, width);
    let below_title = vec2(0.0, title.size().y + 6.0);
    let height = (below_title.y + detail.size().y + 2.0 * margin.y).min(room.height());
    let card = room.with_min_y(room.bottom() - height);
    painter.rect(card, 8, theme::PANEL, Stroke::new(1.5, theme::BAD), StrokeKind::Inside);
    painter.galley(card.min + margin, title, theme::BAD);
    painter.galley(card.min + margin + below_title, detail, theme::TEXT);
}
