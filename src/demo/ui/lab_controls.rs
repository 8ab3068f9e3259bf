//! The lab's left panel: the figure, its algorithm and its attributes.

use egui::{Button, Color32, Panel, Slider, Ui};

use super::theme;
use super::widgets::{bar, button, choice, note, scrolling, section, share_of_row, wide_slider};
use crate::FillRule;
use crate::classic::{
    Anchor, Brush, CircleAlgorithm, ConicAlgorithm, Connectivity, Direction, Edges, EllipseAlgorithm,
    FillAlgorithm, LineAlgorithm, LineCap, LineFilter, LineJoin, LineStyle, Opening, PushOrder,
    RegionAlgorithm, SmoothAlgorithm, SpanEnd, Ties,
};
use crate::demo::lab::figure::{Figure, INKS, Kind};
use crate::demo::state::Demo;

const STYLES: [LineStyle; 4] = [LineStyle::SOLID, LineStyle::DASHED, LineStyle::DOTTED, LineStyle::DASH_DOT];
const BRUSHES: [(&str, &str); 4] =
    [("line", "line"), ("square", "square"), ("round", "01110 / 11111 / 01110"), ("nib", "001 / 010 / 100")];
const PATTERNS: [(&str, Option<&str>); 6] = [
    ("solid", None),
    ("checker", Some("10 / 01")),
    ("hatch", Some("1100 / 0110 / 0011 / 1001")),
    ("stripes", Some("1 / 0")),
    ("bricks", Some("111111 / 100000 / 100000 / 111111 / 000100 / 000100")),
    ("dots", Some("100 / 000 / 000")),
];

pub fn show(ui: &mut Ui, demo: &mut Demo) {
    bar(ui, Panel::bottom("drawing"), |ui| drawing(ui, demo));
    let mut figure = demo.lab.figure().clone();
    scrolling(ui, |ui| {
        section(ui, "Figure");
        let mut kind = figure.kind;
        choice(ui, &mut kind, &Kind::ALL[..6], 3, Kind::title);
        choice(ui, &mut kind, &Kind::ALL[6..], 2, Kind::title);
        figure.set_kind(kind);
        algorithm(ui, &mut figure);
        match figure.kind {
            Kind::SmoothLine => filter(ui, &mut figure),
            _ if figure.is_area() => pattern(ui, &mut figure),
            _ => pen(ui, &mut figure),
        }
        color(ui, &mut figure);
    });
    let result = demo.lab.set_figure(figure);
    demo.report_error(result);
}

fn algorithm(ui: &mut Ui, figure: &mut Figure) {
    section(ui, "Algorithm");
    match figure.kind {
        Kind::Line | Kind::Polyline => {
            choice(ui, &mut figure.line_algorithm, LineAlgorithm::ALL, 3, LineAlgorithm::name);
            section(ui, "On a tie");
            choice(ui, &mut figure.ties, Ties::ALL, 2, Ties::name);
            if figure.kind == Kind::Polyline {
                ui.checkbox(&mut figure.closed, "Closed");
            }
        }
        Kind::Circle => {
            choice(ui, &mut figure.circle_algorithm, CircleAlgorithm::ALL, 3, CircleAlgorithm::name);
            ui.checkbox(&mut figure.filled, "Filled");
        }
        Kind::Ellipse => {
            choice(ui, &mut figure.ellipse_algorithm, EllipseAlgorithm::ALL, 2, EllipseAlgorithm::name);
            ui.checkbox(&mut figure.filled, "Filled");
        }
        Kind::Parabola | Kind::Hyperbola => {
            choice(ui, &mut figure.conic_algorithm, ConicAlgorithm::ALL, 2, ConicAlgorithm::name);
            section(ui, "Opening");
            choice(ui, &mut figure.opening, Opening::ALL, 4, Opening::name);
        }
        Kind::SmoothLine => {
            choice(ui, &mut figure.smooth_algorithm, SmoothAlgorithm::ALL, 2, SmoothAlgorithm::name);
        }
        Kind::Polygon => {
            choice(ui, &mut figure.fill_algorithm, FillAlgorithm::ALL, 2, FillAlgorithm::name);
            section(ui, "Rule and edges");
            choice(ui, &mut figure.rule, FillRule::ALL, 2, FillRule::name);
            choice(ui, &mut figure.edges, Edges::ALL, 3, Edges::name);
        }
        Kind::FloodFill | Kind::BoundaryFill => {
            choice(ui, &mut figure.region_algorithm, RegionAlgorithm::ALL, 3, RegionAlgorithm::name);
            section(ui, "Neighbours");
            let label = |it| if it == Connectivity::Four { "4: sides" } else { "8: corners too" };
            choice(ui, &mut figure.connectivity, &[Connectivity::Four, Connectivity::Eight], 2, label);
            order(ui, figure);
            ui.checkbox(&mut figure.walled, "Draw a wall around the seed");
            if figure.kind == Kind::BoundaryFill {
                note(ui, "Only the darkest colour is a boundary.");
            }
        }
    }
}

/// The neighbours in their order. A click moves one to the front, so any order can be reached.
fn order(ui: &mut Ui, figure: &mut Figure) {
    let by_spans = figure.region_algorithm == RegionAlgorithm::Scanline;
    let applies = |side: &Direction| !by_spans || side.offset()[0] == 0;
    let sides: Vec<_> = figure.order.directions(figure.connectivity).filter(applies).collect();
    section(ui, "Push order: click to put first");
    let mut first = sides[0];
    let arrow = |side: Direction| ["↑", "↗", "→", "↘", "↓", "↙", "←", "↖"][side as usize];
    if choice(ui, &mut first, &sides, sides.len(), arrow) {
        let others = figure.order.directions(Connectivity::Eight).filter(|&side| side != first);
        figure.order = PushOrder::new([first].into_iter().chain(others)).unwrap_or_default();
    }
    if by_spans {
        choice(ui, &mut figure.span_end, SpanEnd::ALL, 2, |end| format!("{end} end"));
    }
}

fn filter(ui: &mut Ui, figure: &mut Figure) {
    section(ui, "Filter");
    ui.add_enabled_ui(figure.active_filter().is_some(), |ui| {
        choice(ui, &mut figure.filter, LineFilter::ALL, 3, LineFilter::name);
        wide_slider(
            ui,
            Slider::new(&mut figure.smooth_width, 0.25..=7.0).step_by(0.25).suffix(" wide"),
            86.0,
        );
    });
}

fn pen(ui: &mut Ui, figure: &mut Figure) {
    let pen = &mut figure.pen;
    section(ui, "Style");
    choice(ui, &mut pen.style, &STYLES, 2, |style| style.to_string());
    if !figure.kind.is_curve() {
        ui.checkbox(&mut pen.slope_correction, "Correct dashes for slope");
    }
    section(ui, "Brush");
    let mut brush =
        BRUSHES.into_iter().find(|(_, text)| *text == pen.brush.to_string()).unwrap_or(BRUSHES[0]);
    if choice(ui, &mut brush, &BRUSHES, 4, |(name, _)| name) {
        pen.brush = brush.1.parse().unwrap_or_default();
    }
    ui.add_enabled_ui(matches!(pen.brush, Brush::Line | Brush::Square), |ui| {
        wide_slider(ui, Slider::new(&mut pen.width, 1..=7).suffix(" wide"), 66.0);
    });
    if !figure.kind.is_curve() && pen.brush == Brush::Line && pen.width > 1 {
        section(ui, "Caps");
        choice(ui, &mut pen.cap, LineCap::ALL, 2, LineCap::name);
        if figure.kind == Kind::Polyline {
            section(ui, "Joins");
            choice(ui, &mut pen.join, LineJoin::ALL, 4, LineJoin::name);
        }
    }
}

fn pattern(ui: &mut Ui, figure: &mut Figure) {
    section(ui, "Pattern");
    let mut pattern = PATTERNS.into_iter().find(|(_, rows)| *rows == figure.pattern).unwrap_or(PATTERNS[0]);
    choice(ui, &mut pattern, &PATTERNS, 3, |(name, _)| name);
    figure.pattern = pattern.1;
    if figure.pattern.is_some() {
        let label = |is_opaque| if is_opaque { "opaque" } else { "transparent" };
        choice(ui, &mut figure.pattern_is_opaque, &[false, true], 2, label);
        choice(ui, &mut figure.anchor, Anchor::ALL, 2, |anchor| format!("fixed to {anchor}"));
    }
}

fn color(ui: &mut Ui, figure: &mut Figure) {
    section(ui, "Colour");
    let width = share_of_row(ui, INKS.len());
    ui.horizontal(|ui| {
        for ink in INKS {
            let response = button(ui, width, Button::new("").fill(theme::color32(ink)));
            let rim = (1.0, Color32::from_white_alpha(70));
            ui.painter().rect_stroke(response.rect, 5, rim, egui::StrokeKind::Inside);
            if response.clicked() {
                figure.color = ink;
            }
            if ink == figure.color {
                ui.painter().circle_filled(response.rect.center(), 4.0, Color32::WHITE);
            }
        }
    });
}

fn drawing(ui: &mut Ui, demo: &mut Demo) {
    let (width, kept) = (share_of_row(ui, 2), demo.lab.kept_count());
    ui.horizontal(|ui| {
        let keep = button(ui, width, Button::new("Keep figure"));
        if keep.on_hover_text("Leave it in the drawing, and draw the next figure over it.").clicked() {
            let result = demo.lab.keep();
            demo.report_error(result);
        }
        let label = if kept == 0 { "Take back".into() } else { format!("Take back ({kept})") };
        if ui.add_enabled_ui(kept > 0, |ui| button(ui, width, Button::new(label))).inner.clicked() {
            let result = demo.lab.take_back();
            demo.report_error(result);
        }
    });
}
