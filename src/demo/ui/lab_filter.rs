//! A smooth line's filter, standing on the latest pixel. The part over the line is the pixel's weight.

use egui::{Color32, Mesh, Sense, Shape, Ui, vec2};
use kurbo::Point;

use super::theme;
use crate::classic::{LineFilter, Pixel};
use crate::demo::lab::figure::Figure;
use crate::demo::lab::picture::LATEST;

/// The ground goes this far from the pixel's centre: it is three pixels a side.
const REACH: f64 = 1.5;
const FACETS_A_PIXEL: i32 = 40;
const HEIGHT: f32 = 170.0;

pub fn show(ui: &mut Ui, figure: &Figure, filter: LineFilter, [column, row]: Pixel) {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover());
    let scale = rect.width() / 4.2;
    // Seen from in front and above, with the far rows shifted to the right.
    let project = |[x, y]: [f64; 2]| {
        let (across, down) = (x - 0.35 * y, 0.5 * y - 1.5 * filter.height([x, y]));
        rect.center_bottom() + vec2(across as f32, (down - 0.5 * REACH) as f32) * scale
    };
    let (facets, side) = (3 * FACETS_A_PIXEL, 1.0 / f64::from(FACETS_A_PIXEL));
    let mut mesh = Mesh::default();
    // From the back to the front, so that nearer facets hide further ones.
    for (i, j) in (0..facets).flat_map(|j| (0..facets).map(move |i| (i, j))) {
        let at = |right: f64, down: f64| {
            [(f64::from(i) + right) * side - REACH, (f64::from(j) + down) * side - REACH]
        };
        let corners = [at(0.0, 0.0), at(1.0, 0.0), at(1.0, 1.0), at(0.0, 1.0)];
        let ([x, y], heights) = (at(0.5, 0.5), corners.map(|corner| filter.height(corner)));
        let is_on_line = figure.is_under_filter(Point::new(f64::from(column) + x, f64::from(row) + y));
        let color = match (heights.iter().any(|&height| height > 0.01), is_on_line) {
            (true, true) => theme::color32(LATEST),
            (true, false) => theme::TEXT,
            (false, true) => theme::color32(figure.color),
            (false, false) if i % FACETS_A_PIXEL == 0 || j % FACETS_A_PIXEL == 0 => theme::MUTED,
            (false, false) => theme::HOVERED,
        };
        // The light comes from the left.
        let slope = ((heights[1] - heights[0] + 0.4 * (heights[3] - heights[0])) / side).clamp(-1.0, 1.0);
        let color = color.lerp_to_gamma(Color32::BLACK, (0.22 - 0.22 * slope) as f32);
        let first = mesh.vertices.len() as u32;
        corners.into_iter().for_each(|corner| mesh.colored_vertex(project(corner), color));
        mesh.add_triangle(first, first + 1, first + 2);
        mesh.add_triangle(first, first + 2, first + 3);
    }
    ui.painter_at(rect).add(Shape::mesh(mesh));
}
