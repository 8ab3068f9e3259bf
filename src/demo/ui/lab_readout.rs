//! The lab's right panel: the recurrence, and the algorithm's live state.

use egui::{Align2, Color32, FontId, Panel, RichText, Sense, Ui, pos2, vec2};

use super::widgets::{bar, note, scrolling, section, swatch, well};
use super::{lab_filter, theme};
use crate::classic::trace::{State, Totals};
use crate::demo::lab::figure::{Figure, Kind};
use crate::demo::lab::readout::{self, Table};
use crate::demo::lab::{Lab, picture};

const ROW_HEIGHT: f32 = 19.0;
const RECURRENCE_COLUMNS: usize = 38;

pub fn show(ui: &mut Ui, lab: &Lab) {
    let (figure, taken) = (lab.figure(), lab.steps_taken());
    bar(ui, Panel::bottom("totals"), |ui| summary(ui, figure, taken.iter().collect()));
    scrolling(ui, |ui| {
        let (algorithm, recurrence) = figure.method();
        ui.add_space(8.0);
        ui.heading(format!("{}: {algorithm}", figure.kind.title()));
        note(ui, readout::givens(figure));
        section(ui, "Recurrence");
        well(ui, |ui| recurrence.lines().for_each(|line| _ = ui.monospace(folded(line))));
        section(ui, "This step");
        ui.label(RichText::new(readout::headline(figure, taken)).color(theme::WARNING));
        if let Some(filter) = figure.active_filter()
            && let Some(State::Weigh { pixel, .. }) = taken.last().map(|step| &step.state)
        {
            well(ui, |ui| lab_filter::show(ui, figure, filter, *pixel));
        }
        for table in readout::tables(figure, taken) {
            section(ui, table.title);
            well(ui, |ui| rows(ui, &table));
        }
    });
}

/// Breaks a long line after its last semicolon, where it reads better than at the margin.
fn folded(line: &str) -> String {
    match line.rsplit_once("; ").filter(|_| line.chars().count() > RECURRENCE_COLUMNS) {
        Some((start, rest)) => format!("{start};\n  {rest}"),
        None => line.into(),
    }
}

fn summary(ui: &mut Ui, figure: &Figure, totals: Totals) {
    let kind = figure.kind;
    let legend = [
        (true, picture::LATEST, "this step"),
        (kind == Kind::Polygon, picture::WAITING, "crossings"),
        (kind.is_seed_fill(), picture::WAITING, "waiting"),
        (true, picture::to_come(figure.color), "to come"),
    ];
    ui.horizontal(|ui| {
        for (_, color, meaning) in legend.into_iter().filter(|&(applies, ..)| applies) {
            swatch(ui, color, 10.0);
            note(ui, format!(" {meaning}   "));
        }
    });
    let longest = match totals.greatest_depth {
        0 => String::new(),
        depth => format!(", longest list {depth}"),
    };
    ui.horizontal(|ui| note(ui, format!("Pixels visited so far: {}{longest}", totals.pixels_visited)));
}

/// Columns are as wide as their longest cell, and share what room is left.
fn rows(ui: &mut Ui, table: &Table) {
    let header: Vec<String> = table.columns.iter().map(|&name| name.into()).collect();
    let body = table.rows.iter().map(|row| (&row.cells, Some(row.is_current)));
    let lines = [(&header, None)].into_iter().chain(body);
    let longest = |column: usize| lines.clone().map(|(cells, _)| cells[column].chars().count()).max();
    let widths: Vec<f32> =
        (0..header.len()).map(|column| longest(column).unwrap_or(0) as f32 + 1.5).collect();
    let per_character = (ui.available_width() - 6.0) / widths.iter().sum::<f32>();
    // A monospace character is about 0.6 of the font's size wide.
    let font = FontId::monospace((per_character / 0.6).clamp(6.0, 12.5));
    ui.spacing_mut().item_spacing.y = 1.0;
    for (cells, is_current) in lines {
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::hover());
        let (fill, color) = match is_current {
            None => (Color32::TRANSPARENT, theme::MUTED),
            Some(true) => (theme::ACCENT.gamma_multiply(0.45), Color32::WHITE),
            Some(false) => (Color32::TRANSPARENT, theme::TEXT),
        };
        ui.painter().rect_filled(rect, 3, fill);
        let mut right = rect.left();
        for (cell, width) in cells.iter().zip(&widths) {
            right += width * per_character;
            ui.painter().text(pos2(right, rect.center().y), Align2::RIGHT_CENTER, cell, font.clone(), color);
        }
    }
}
