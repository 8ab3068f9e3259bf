//! An algorithm's live state, as text and tables.

use super::figure::{Figure, Kind};
use super::run::{hyperbola_radii, pixels};
use crate::classic::trace::{EdgeRecord, State, Step};
use crate::demo::words::counted;

#[derive(Debug, PartialEq)]
pub struct Table {
    pub title: &'static str,
    pub columns: Vec<&'static str>,
    pub rows: Vec<Row>,
}

#[derive(Debug, PartialEq)]
pub struct Row {
    pub cells: Vec<String>,
    /// Whether it belongs to the latest step.
    pub is_current: bool,
}

/// A row from whether it is current, and its cells.
macro_rules! row {
    ($is_current:expr; $($cell:expr),+) => {
        Row { cells: vec![$($cell.to_string()),+], is_current: $is_current }
    };
}

/// The numbers that the algorithm starts from.
pub fn givens(figure: &Figure) -> String {
    let (first, [x, y]) = (pair(&figure.handles[0]), figure.extent());
    match figure.kind {
        Kind::Line | Kind::SmoothLine => {
            let swapped = if y > x { ", axes swapped" } else { "" };
            format!("{first} to {}: dx = {}, dy = {}{swapped}", pair(&figure.handles[1]), x.max(y), x.min(y))
        }
        Kind::Polyline | Kind::Polygon => format!("{} vertices, from {first}", figure.handles.len()),
        Kind::Circle => format!("Centre {first}, R = {}", figure.radius()),
        Kind::Ellipse => format!("Centre {first}, a = {x}, b = {y}"),
        Kind::Parabola => format!("Vertex {first}, extent {x} × {y}"),
        Kind::Hyperbola => format!("Centre {first}, radii {}", pair(&hyperbola_radii(figure))),
        Kind::FloodFill | Kind::BoundaryFill => format!("Seed {first}"),
    }
}

/// What the last of the steps taken did, in a sentence.
pub fn headline(figure: &Figure, taken: &[Step]) -> String {
    let Some(step) = taken.last() else { return "Nothing is drawn yet. Play, or step forward.".into() };
    let count = pixels(&step.painted).count();
    let painted = counted(count, "pixel");
    match &step.state {
        State::Plot { pixel, .. } if figure.kind.is_curve() => {
            let origin = if figure.kind == Kind::Parabola { "vertex" } else { "centre" };
            format!("Plot {} from the {origin}, and mirror it.", pair(pixel))
        }
        State::Plot { pixel, .. } => format!("Plot {}.", pair(pixel)),
        State::Weigh { pixel, distance, weight, .. } => {
            format!("{} is {distance} away, and weighs {weight}.", pair(pixel))
        }
        State::EdgeTable { edges, .. } => format!("Build the table of {} edges.", edges.len()),
        State::SortedCrossings { crossings, .. } => {
            format!("Collect and sort {} crossings.", crossings.len())
        }
        State::Edge { ends: [from, to], .. } => format!("Take the edge {} to {}.", pair(from), pair(to)),
        State::Scanline { y, .. } => format!("Scanline {y}: fill {painted}."),
        State::Pop { pixel, depth, .. } if count == 0 => {
            format!("Take {}: painted already ({depth} waiting).", pair(pixel))
        }
        State::Pop { pixel, depth, .. } => {
            format!("Take {} and paint {painted} ({depth} waiting).", pair(pixel))
        }
        State::Paint { part, .. } => format!("Paint the {part}: {painted}."),
    }
}

/// The variables, lists and tables after the steps taken.
pub fn tables(figure: &Figure, taken: &[Step]) -> Vec<Table> {
    let Some(latest) = taken.iter().rposition(|step| !matches!(step.state, State::Paint { .. })) else {
        return Vec::new();
    };
    let scanline = match taken[latest].state {
        State::Scanline { y, .. } => Some(y),
        _ => None,
    };
    let mut tables = Vec::new();
    match &taken[latest].state {
        State::Plot { .. } => tables.push(variables(figure, &taken[..=latest])),
        State::Weigh { .. } => tables.push(weights(taken)),
        State::Scanline { active, .. } if !active.is_empty() => {
            let rows = active.iter().map(|edge| row![true; edge.x, edge.y_max, edge.inverse_slope]).collect();
            tables.push(Table { title: "Active list", columns: vec!["x", "ymax", "1/k"], rows });
        }
        State::Scanline { y, crossings, .. } if !matches!(taken[0].state, State::SortedCrossings { .. }) => {
            let on_scanline: Vec<_> = crossings.iter().map(|&x| [x, *y]).collect();
            tables.push(by_scanline("Crossings", &on_scanline, scanline));
        }
        State::Edge { crossings, .. } => tables.push(by_scanline("Crossings of this edge", crossings, None)),
        State::Pop { pending, .. } => {
            let is_queue = figure.method().0 == "queue";
            let title = if is_queue { "Queue, oldest first" } else { "Stack, top first" };
            let rows = pending.iter().zip(1..).map(|([x, y], place)| row![place == 1; place, x, y]).collect();
            tables.push(Table { title, columns: vec!["#", "x", "y"], rows });
        }
        _ => {}
    }
    match &taken[0].state {
        State::EdgeTable { edges, .. } => tables.push(edge_table(edges, scanline)),
        State::SortedCrossings { crossings, .. } => {
            tables.push(by_scanline("Sorted crossings", crossings, scanline));
        }
        _ => {}
    }
    tables
}

/// One row a step, the latest first.
fn variables(figure: &Figure, taken: &[Step]) -> Table {
    let plots = || {
        taken.iter().enumerate().rev().filter_map(|(index, step)| match &step.state {
            State::Plot { pixel, variables, .. } => Some((index + 1, pixel, variables)),
            _ => None,
        })
    };
    let mut names = Vec::new();
    for variable in plots().rev().flat_map(|(_, _, variables)| variables) {
        if !names.contains(&variable.name) {
            names.push(variable.name);
        }
    }
    let rows = plots().map(|(number, pixel, variables)| {
        let mut row = row![number == taken.len(); number, pair(pixel)];
        row.cells.extend(names.iter().map(|&name| {
            let variable = variables.iter().find(|variable| variable.name == name);
            variable.map(|variable| variable.value.to_string()).unwrap_or_default()
        }));
        row
    });
    Table {
        title: if figure.kind.is_curve() { "Steps, before mirroring" } else { "Steps" },
        rows: rows.collect(),
        columns: [&["#", "pixel"], &names[..]].concat(),
    }
}

/// One row a pixel, the latest first.
fn weights(taken: &[Step]) -> Table {
    let mut columns = Vec::new();
    let rows = taken.iter().rev().enumerate().filter_map(|(age, step)| {
        let State::Weigh { pixel, distance, weight, variables, .. } = &step.state else { return None };
        let mut row = row![age == 0; pair(pixel), distance, weight];
        row.cells.splice(1..1, variables.iter().map(|variable| variable.value.to_string()));
        columns = vec!["pixel", "distance", "weight"];
        columns.splice(1..1, variables.iter().map(|variable| variable.name));
        Some(row)
    });
    Table { title: "Weights, of 255", rows: rows.collect(), columns }
}

fn edge_table(edges: &[EdgeRecord], scanline: Option<i64>) -> Table {
    let rows = edges.iter().map(|edge| {
        let is_active = scanline.is_some_and(|y| (edge.y..edge.y_max).contains(&y));
        row![is_active; edge.y, edge.x, edge.y_max, edge.inverse_slope]
    });
    Table { title: "Edge table", columns: vec!["y", "x", "ymax", "1/k"], rows: rows.collect() }
}

fn by_scanline(title: &'static str, crossings: &[[i64; 2]], current: Option<i64>) -> Table {
    let rows = crossings.chunk_by(|a, b| a[1] == b[1]).map(|scanline| {
        let columns: Vec<_> = scanline.iter().map(|[x, _]| x.to_string()).collect();
        row![Some(scanline[0][1]) == current; scanline[0][1], columns.join(" ")]
    });
    Table { title, columns: vec!["y", "x"], rows: rows.collect() }
}

fn pair([x, y]: &[impl std::fmt::Display; 2]) -> String {
    format!("({x}, {y})")
}
