//! The plot of frame times.

use egui::{Align, Align2, Color32, FontId, Layout, RichText, Sense, Shape, Stroke, Ui, pos2, vec2};

use super::theme;
use super::widgets::note;
use crate::demo::viewer::frame_times::FrameTimes;
use crate::demo::viewer::{self, Viewer};

/// The colours of the first and the second settings.
pub const SIDES: [Color32; 2] = [theme::GOOD, theme::WARNING];
const FRAME_AT_60_HZ_MS: f32 = 1000.0 / 60.0;

pub fn show(ui: &mut Ui, viewer: &Viewer) {
    let series = &viewer.times[..if viewer.layout == viewer::Layout::Split { 2 } else { 1 }];
    ui.horizontal(|ui| {
        note(ui, "Frame time");
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            note(ui, "ms");
            for (times, color) in series.iter().zip(SIDES).rev() {
                if let Some(latest) = times.milliseconds().next() {
                    ui.label(RichText::new(format!("{latest:.1}")).monospace().size(15.0).color(color));
                    ui.add_space(10.0);
                }
            }
        });
    });
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 56.0), Sense::hover());
    response.on_hover_text("From the unflattened scene to finished pixels, for each of the latest frames.");
    let (painter, plot) = (ui.painter_at(rect), rect.shrink(4.0));
    painter.rect_filled(rect, 6, theme::WELL);
    let top_ms = series.iter().flat_map(FrameTimes::milliseconds).fold(1.5 * FRAME_AT_60_HZ_MS, f32::max);
    let y_of = |ms: f32| plot.bottom() - plot.height() * ms / top_ms;
    painter.hline(plot.x_range(), y_of(FRAME_AT_60_HZ_MS), Stroke::new(1.0, theme::HOVERED));
    for (times, color) in series.iter().zip(SIDES) {
        let x_of = |age: usize| plot.right() - plot.width() * age as f32 / (FrameTimes::KEPT - 1) as f32;
        let points: Vec<_> =
            times.milliseconds().enumerate().map(|(age, ms)| pos2(x_of(age), y_of(ms))).collect();
        painter.extend(points.first().map(|&latest| Shape::circle_filled(latest, 2.5, color)));
        painter.line(points, Stroke::new(1.2, color));
    }
    let on_the_line = pos2(plot.left() + 2.0, y_of(FRAME_AT_60_HZ_MS));
    painter.text(on_the_line, Align2::LEFT_BOTTOM, "60 fps", FontId::proportional(11.0), theme::MUTED);
}
