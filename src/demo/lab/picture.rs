//! The lab's canvas as a scene, one unit to a cell of the grid.

use image::RgbaImage;
use kurbo::{Affine, BezPath, Circle, Ellipse, Line, Point, Rect, Shape, Vec2};

use super::figure::{Figure, GRID, Kind, PAPER};
use super::run::{HYPERBOLA_REACH, Run, hyperbola_radii, pixels, set_by};
use crate::classic::trace::{State, Step};
use crate::classic::{LineFilter, Opening, Pixel};
use crate::demo::scenes::mix;
use crate::{Color, Join, Scene, Stroke};

const IDEAL: Color = Color::rgb(24, 28, 44);
pub const LATEST: Color = Color::rgb(255, 122, 26);
pub const WAITING: Color = Color::rgb(146, 78, 210);
/// Shows on the paper and on the inks.
const GRID_LINE: Color = Color::rgba(200, 205, 222, 150);
/// The opacity of a pixel that a later step will paint.
const TO_COME: f64 = 0.14;

/// How a pixel that is yet to be painted looks on the bare paper.
pub fn to_come(ink: Color) -> Color {
    mix(PAPER, ink, TO_COME)
}

/// The picture after `done` steps. `hairline` is the width of a screen pixel.
pub fn scene(figure: &Figure, run: &Run, done: usize, hot_handle: Option<usize>, hairline: f64) -> Scene {
    let mut scene = Scene::new(GRID[0], GRID[1]);
    scene.set_background(PAPER);
    let taken = &run.steps[..done];
    add_cells(&mut scene, figure, run, taken);
    let [width, height] = GRID.map(f64::from);
    for column in (1..GRID[0]).map(f64::from) {
        scene.fill(&Rect::new(column, 0.0, column + hairline, height), GRID_LINE);
    }
    for row in (1..GRID[1]).map(f64::from) {
        scene.fill(&Rect::new(0.0, row, width, row + hairline), GRID_LINE);
    }
    scene.stroke(&ideal(figure), Stroke::new(0.07).join(Join::Round), IDEAL);
    if let Some(latest) = taken.last().filter(|_| done < run.steps.len()) {
        add_flags(&mut scene, figure, taken);
        add_latest(&mut scene, latest);
        add_filter(&mut scene, figure, latest);
    }
    for (index, &handle) in figure.visible_handles().iter().enumerate() {
        let radius = if hot_handle == Some(index) { 0.46 } else { 0.34 };
        let is_seed = index == 0 && figure.kind.is_seed_fill();
        scene.fill(&Circle::new(centre(handle), radius), IDEAL);
        scene.fill(&Circle::new(centre(handle), radius - 0.09), if is_seed { LATEST } else { Color::WHITE });
    }
    scene
}

fn add_cells(scene: &mut Scene, figure: &Figure, run: &Run, taken: &[Step]) {
    let set = set_by(taken);
    for pixel in (0..GRID[1] as i32).flat_map(|y| (0..GRID[0] as i32).map(move |x| [x, y])) {
        let color_in = |image: &RgbaImage| {
            let [r, g, b, a] = image[(pixel[0] as u32, pixel[1] as u32)].0;
            Color::rgba(r, g, b, a)
        };
        let (is_set, stays) = (set.contains(&pixel), run.covered.contains(&pixel));
        scene.fill(&cell(pixel), color_in(if is_set { &run.after } else { &run.before }));
        // A pixel that will be inverted again is shown paler, and one that is yet to come faintly.
        if is_set != stays {
            scene.fill(&cell(pixel), figure.color.with_opacity(if is_set { 0.55 } else { TO_COME }));
        }
    }
}

/// The edge-flag filler's marks, which stay until the end.
fn add_flags(scene: &mut Scene, figure: &Figure, taken: &[Step]) {
    for step in taken.iter().filter(|_| figure.method().0 == "edge-flag") {
        if let State::Edge { crossings, .. } = &step.state {
            add_dots(scene, crossings.iter().map(|&crossing| narrow(crossing)));
        }
    }
}

fn add_latest(scene: &mut Scene, step: &Step) {
    let [width, height] = GRID.map(f64::from);
    for span in step.painted.iter().chain(&step.erased) {
        let cells = cell([span.left, span.y]).union(cell([span.right, span.y]));
        scene.stroke(&cells.inset(-0.05), 0.12, LATEST);
    }
    match &step.state {
        State::Scanline { y, crossings, .. } => {
            scene.fill(&Rect::new(0.0, *y as f64, width, *y as f64 + 1.0), LATEST.with_opacity(0.2));
            add_dots(scene, crossings.iter().map(|&x| narrow([x, *y])));
        }
        State::SortedCrossings { crossings, .. } => add_dots(scene, crossings.iter().map(|&at| narrow(at))),
        State::Edge { ends: [from, to], crossings, fence, .. } => {
            scene.stroke(&Line::new(centre(narrow(*from)), centre(narrow(*to))), 0.18, LATEST);
            add_dots(scene, crossings.iter().map(|&crossing| narrow(crossing)));
            if let Some(x) = fence.map(|column| column as f64) {
                let dashed = Stroke::new(0.14).dashes([0.6, 0.4], 0.0);
                scene.stroke(&Line::new((x, 0.0), (x, height)), dashed, WAITING);
            }
        }
        State::Pop { pixel, pending, .. } => {
            add_dots(scene, pending.iter().copied());
            let opacity = if pixels(&step.painted).next().is_some() { 1.0 } else { 0.5 };
            scene.fill(&cell(*pixel), LATEST.with_opacity(opacity));
        }
        _ => {}
    }
}

/// The filter from above, as rings of equal height.
fn add_filter(scene: &mut Scene, figure: &Figure, step: &Step) {
    let (Some(filter), State::Weigh { pixel, .. }) = (figure.active_filter(), &step.state) else { return };
    let radii = match filter {
        LineFilter::Box => {
            scene.fill(&cell(*pixel), LATEST.with_opacity(0.5));
            return;
        }
        LineFilter::Cone => [1.0, 0.75, 0.5, 0.25],
        _ => [1.5, 0.83, 0.59, 0.38],
    };
    for ring in radii.map(|radius| Circle::new(centre(*pixel), radius)) {
        scene.fill(&ring, LATEST.with_opacity(0.22));
    }
    scene.stroke(&Circle::new(centre(*pixel), radii[0]), 0.05, LATEST);
}

fn add_dots(scene: &mut Scene, pixels: impl Iterator<Item = Pixel>) {
    for pixel in pixels {
        scene.fill(&Circle::new(centre(pixel), 0.26), Color::WHITE);
        scene.fill(&Circle::new(centre(pixel), 0.19), WAITING);
    }
}

/// The mathematical shape that the pixels stand for.
fn ideal(figure: &Figure) -> BezPath {
    const TOLERANCE: f64 = 0.005;
    let (origin, corners) = (centre(figure.handles[0]), figure.handles.iter().map(|&handle| centre(handle)));
    let sideways = matches!(figure.opening, Opening::Left | Opening::Right);
    let across_and_along = |[x, y]: [u32; 2]| if sideways { [y, x] } else { [x, y] }.map(f64::from);
    // From a conic's own coordinates, in which it opens towards larger y.
    let place = Affine::translate(origin.to_vec2())
        * Affine::new(match figure.opening {
            Opening::Down => [1.0, 0.0, 0.0, 1.0, 0.0, 0.0],
            Opening::Up => [1.0, 0.0, 0.0, -1.0, 0.0, 0.0],
            Opening::Right => [0.0, 1.0, 1.0, 0.0, 0.0, 0.0],
            Opening::Left => [0.0, 1.0, -1.0, 0.0, 0.0, 0.0],
        });
    let minus_one_to_one = || (-100..=100).map(|step| f64::from(step) / 100.0);
    match figure.kind {
        Kind::SmoothLine if figure.active_filter().is_some() && figure.extent() != [0, 0] => {
            let end = centre(figure.handles[1]);
            let aside = (end - origin).normalize().turn_90() * figure.smooth_width / 2.0;
            through([origin + aside, end + aside, end - aside, origin - aside].into_iter(), true)
        }
        Kind::Line | Kind::SmoothLine => through(corners, false),
        Kind::Polyline => through(corners, figure.closed),
        Kind::Polygon => through(corners, true),
        Kind::Circle => Circle::new(origin, figure.radius().into()).to_path(TOLERANCE),
        Kind::Ellipse => {
            let [a, b] = figure.extent().map(f64::from);
            Ellipse::new(origin, (a, b), 0.0).to_path(TOLERANCE)
        }
        Kind::Parabola => {
            let [across, along] = across_and_along(figure.extent());
            place * through(minus_one_to_one().map(|t| Point::new(across * t, along * t * t)), false)
        }
        Kind::Hyperbola => {
            let [across, along] = across_and_along(hyperbola_radii(figure));
            let end = (f64::from(HYPERBOLA_REACH) / across).asinh();
            let point = |t: f64| Point::new(across * (t * end).sinh(), along * (t * end).cosh());
            let branch = through(minus_one_to_one().map(point), false);
            [place, place * Affine::FLIP_Y].into_iter().flat_map(|side| side * &branch).collect()
        }
        Kind::FloodFill | Kind::BoundaryFill => BezPath::new(),
    }
}

fn through(mut points: impl Iterator<Item = Point>, closed: bool) -> BezPath {
    let mut path = BezPath::new();
    path.move_to(points.next().unwrap_or_default());
    points.for_each(|point| path.line_to(point));
    if closed {
        path.close_path();
    }
    path
}

fn narrow(pixel: [i64; 2]) -> Pixel {
    pixel.map(|coordinate| coordinate as i32)
}

fn cell(pixel: Pixel) -> Rect {
    Rect::from_center_size(centre(pixel), (1.0, 1.0))
}

fn centre([x, y]: Pixel) -> Point {
    Point::new(x.into(), y.into()) + Vec2::new(0.5, 0.5)
}
