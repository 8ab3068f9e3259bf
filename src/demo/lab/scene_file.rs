//! The lab's drawing as a scene file.

use serde_json::{Value, json};

use super::figure::{Figure, GRID, Kind, PAPER, PATTERN_GROUND, WALL};
use super::run::{HYPERBOLA_REACH, hyperbola_radii};
use crate::classic::{Brush, Connectivity, Pen, PushOrder, SpanEnd};
use crate::format::scene_file::{Error, SceneFile};

pub fn text<'a>(figures: impl Iterator<Item = &'a Figure>) -> Result<String, Error> {
    let draw: Vec<_> =
        figures.flat_map(|figure| wall(figure).into_iter().chain([operation(figure)])).collect();
    let file = json!({"width": GRID[0], "height": GRID[1], "background": PAPER.to_string(), "draw": draw});
    Ok(SceneFile::parse(&file.to_string())?.to_json())
}

fn wall(figure: &Figure) -> Option<Value> {
    let corners = figure.wall()?;
    Some(json!({"op": "polyline", "points": corners, "closed": true, "color": WALL.to_string()}))
}

fn operation(figure: &Figure) -> Value {
    let mut operation = geometry(figure);
    operation["color"] = figure.color.to_string().into();
    operation["algorithm"] = figure.method().0.into();
    if figure.kind.is_seed_fill()
        && (figure.order, figure.span_end) != (PushOrder::default(), SpanEnd::default())
    {
        operation["order"] = figure.order.directions(figure.connectivity).map(|side| side.name()).collect();
        operation["span-end"] = figure.span_end.name().into();
    }
    if let Some(filter) = figure.active_filter() {
        operation["width"] = figure.smooth_width.into();
        operation["filter"] = filter.name().into();
    }
    if figure.is_area() {
        add_pattern(&mut operation, figure);
    } else if figure.pen != Pen::default() && figure.kind != Kind::SmoothLine {
        add_pen(&mut operation, figure);
    }
    operation
}

fn geometry(figure: &Figure) -> Value {
    let Figure { handles, filled, .. } = figure;
    let (first, ties, opens) = (handles[0], figure.ties.name(), figure.opening.name());
    let connectivity = if figure.connectivity == Connectivity::Four { 4 } else { 8 };
    match figure.kind {
        Kind::Line => json!({"op": "line", "from": first, "to": handles[1], "ties": ties}),
        Kind::SmoothLine => json!({"op": "smooth-line", "from": first, "to": handles[1]}),
        Kind::Polyline => json!({"op": "polyline", "points": handles, "closed": figure.closed, "ties": ties}),
        Kind::Circle => json!({"op": "circle", "center": first, "radius": figure.radius(), "filled": filled}),
        Kind::Ellipse => {
            json!({"op": "ellipse", "center": first, "radii": figure.extent(), "filled": filled})
        }
        Kind::Parabola => {
            json!({"op": "parabola", "vertex": first, "extent": figure.extent(), "opens": opens})
        }
        Kind::Hyperbola => json!({
            "op": "hyperbola", "center": first, "radii": hyperbola_radii(figure),
            "reach": HYPERBOLA_REACH, "opens": opens,
        }),
        Kind::Polygon => {
            json!({"op": "polygon", "rings": [handles], "rule": figure.rule.name(), "edges": figure.edges.name()})
        }
        Kind::FloodFill => json!({"op": "flood-fill", "seed": first, "connectivity": connectivity}),
        Kind::BoundaryFill => json!({
            "op": "boundary-fill", "seed": first, "boundary": WALL.to_string(), "connectivity": connectivity,
        }),
    }
}

fn add_pen(operation: &mut Value, figure: &Figure) {
    operation["style"] = figure.pen.style.to_string().into();
    operation["brush"] = figure.pen.brush.to_string().into();
    operation["width"] = figure.pen.width.into();
    if !figure.kind.is_curve() {
        operation["slope-correction"] = figure.pen.slope_correction.into();
        if figure.pen.brush == Brush::Line {
            operation["cap"] = figure.pen.cap.name().into();
            operation["join"] = figure.pen.join.name().into();
        }
    }
}

fn add_pattern(operation: &mut Value, figure: &Figure) {
    let Some(bits) = figure.pattern else { return };
    operation["pattern"] = json!({"bits": bits, "anchor": figure.anchor.name()});
    if figure.pattern_is_opaque {
        operation["pattern"]["background"] = PATTERN_GROUND.to_string().into();
    }
}
