//! A label that has been laid out, as rectangles and lines of text.

use std::collections::BTreeMap;
use std::ops::Range;

use kurbo::{Affine, BezPath, Insets, Point, Rect, Vec2};
use taffy::{AvailableSpace, NodeId};

use super::box_style::{border_width, clips, pixels};
use super::boxes::{Content, Root, Tree};
use super::budget::Budget;
use super::lines::Line;
use super::paragraph::{Inline, Marker, Paragraph, SOFT_HYPHEN};
use crate::Color;
use crate::format::svg::css::{Computed, Style, hex};
use crate::format::svg::fonts::BROWSER_UNDERLINE;
use crate::format::svg::text::{between_letters, directed, visual_order};
use crate::format::svg::writer::Output;

/// The space between a bullet and its item, beside a share of the font's ascent.
const BULLET_GAP: f64 = 7.0;
/// Text inherits these from the HTML round it, and each `<text>` is told of them.
const FONT_PROPERTIES: [(&str, &str); 6] = [
    ("font-style", "normal"),
    ("font-stretch", "normal"),
    ("font-variant", "normal"),
    ("font-optical-sizing", "auto"),
    ("font-variation-settings", "normal"),
    ("font-kerning", "auto"),
];

impl Root {
    pub fn paint(&self, out: &mut Output, corner: Point, budget: &Budget) {
        paint_node(&self.tree.borrow(), self.top, corner, out, budget);
    }
}

fn paint_node(tree: &Tree, node: NodeId, parent: Point, out: &mut Output, budget: &Budget) {
    let area = tree.place(node).0 + parent.to_vec2();
    let children = |out: &mut Output| {
        tree.children(node).into_iter().for_each(|child| paint_node(tree, child, area.origin(), out, budget))
    };
    match tree.contents.get(&node) {
        None => children(out),
        Some(Content::Text(paragraph)) => paragraph.paint(out, area, budget),
        Some(Content::Box(style)) => {
            out.start("g", &[("opacity", &opacity(style))]);
            let inside = paint_box(out, area, style, 1.0);
            clipped(out, clips(style).then_some(inside), children);
            out.close("g");
        }
    }
}

fn opacity(style: &Style) -> f64 {
    if let Some(Computed::Number(opacity)) = style.own("opacity") { *opacity } else { 1.0 }
}

fn is_visible(style: &Style) -> bool {
    matches!(style.keyword("visibility"), "" | "visible")
}

fn faded(color: Color, opacity: f64) -> Color {
    Color { a: (f64::from(color.a) * opacity).round() as u8, ..color }
}

/// The background and the borders. It gives what is inside the borders.
fn paint_box(out: &mut Output, area: Rect, style: &Style, opacity: f64) -> Rect {
    // As in a browser, boxes lie on whole pixels.
    let Rect { x0, y0, x1, y1 } = area.round();
    let sides = ["left", "top", "right", "bottom"];
    let widths @ [left, top, right, bottom] = sides.map(|side| border_width(style, side));
    let colors = sides
        .map(|side| faded(style.own_color(&format!("border-{side}-color")).unwrap_or(style.color), opacity));
    let radius = match style.own("border-radius") {
        Some(Computed::Length(radius)) => {
            radius.percentage().map_or(radius.pixels, |share| share / 100.0 * area.size().min_side())
        }
        _ => 0.0,
    };
    if is_visible(style) {
        if let Some(color) = style.own_color("background-color").filter(|color| color.a > 0) {
            rectangle(out, area.round(), radius, faded(color, opacity));
        }
        if left > 0.0 && widths == [left; 4] && colors == [colors[0]; 4] {
            outline(out, area.round(), radius, left, colors[0]);
        } else {
            let strips = [
                (x0, y0 + top, x0 + left, y1 - bottom),
                (x0, y0, x1, y0 + top),
                (x1 - right, y0 + top, x1, y1 - bottom),
                (x0, y1 - bottom, x1, y1),
            ];
            for ((x0, y0, x1, y1), color) in
                strips.into_iter().zip(colors).filter(|((x0, y0, x1, y1), _)| x0 < x1 && y0 < y1)
            {
                rectangle(out, Rect::new(x0, y0, x1, y1), 0.0, color);
            }
        }
    }
    area.round() - Insets::new(left, top, right, bottom)
}

fn open_area(out: &mut Output, element: &str, area: Rect) {
    out.open(element);
    for (name, value) in [("x", area.x0), ("y", area.y0), ("width", area.width()), ("height", area.height())]
    {
        out.attribute(name, value);
    }
}

fn rounded(out: &mut Output, area: Rect, radius: f64, paint: &str) {
    open_area(out, "rect", area);
    out.attribute("rx", radius.min(area.size().min_side() / 2.0).max(0.0));
    out.attribute("style", paint);
    out.begin_content();
    out.close("rect");
}

pub fn rectangle(out: &mut Output, area: Rect, radius: f64, color: Color) {
    rounded(out, area, radius, &format!("fill:{}", if color.a > 0 { hex(color) } else { "none".into() }));
}

/// A line just inside `area`.
fn outline(out: &mut Output, area: Rect, radius: f64, width: f64, color: Color) {
    let pen = format!(
        "fill:none;stroke:{};stroke-width:{width};stroke-opacity:1;stroke-dasharray:none;stroke-linejoin:miter",
        hex(color)
    );
    rounded(out, area.inset(-width / 2.0), radius - width / 2.0, &pen);
}

pub fn clipped(out: &mut Output, area: Option<Rect>, content: impl FnOnce(&mut Output)) {
    match area {
        None => content(out),
        Some(area) if area.width() <= 0.0 || area.height() <= 0.0 => {}
        Some(area) => {
            open_area(out, "svg", area);
            out.attribute(
                "viewBox",
                format_args!("{} {} {} {}", area.x0, area.y0, area.width(), area.height()),
            );
            out.begin_content();
            content(out);
            out.close("svg");
        }
    }
}

impl Paragraph {
    fn paint(&self, out: &mut Output, area: Rect, budget: &Budget) {
        let lines = self.lines(AvailableSpace::Definite(area.width() as f32), budget);
        if let (Some(marker), Some(first)) = (&self.marker, lines.first()) {
            marker.paint(out, Point::new(area.x0, area.y0 + first.baseline));
        }
        lines.iter().for_each(|line| self.paint_line(out, line, area, budget));
    }

    /// A line's runs, each with its left and right ends.
    fn place_runs(&self, line: &Line, area: Rect, budget: &Budget) -> Vec<(Range<usize>, [f64; 2])> {
        let (room, clusters) =
            (AvailableSpace::Definite(area.width() as f32), &self.clusters[line.clusters.clone()]);
        let (align, spare) = (self.inlines[0].style.keyword("text-align"), area.width() - line.width);
        let spaces = clusters.iter().filter(|cluster| cluster.text == " ").count();
        let widening = if align == "justify" && line.is_wrapped && spaces > 0 {
            spare.max(0.0) / spaces as f64
        } else {
            0.0
        };
        let share = match align {
            _ if widening > 0.0 => 0.0,
            // What does not fit runs on past the end.
            _ if spare < 0.0 => f64::from(self.is_rtl),
            "center" | "-webkit-center" => 0.5,
            "left" | "right" => f64::from(align == "right"),
            _ => f64::from((align == "end") != self.is_rtl),
        };
        let mut start = line.clusters.start;
        let pieces = clusters
            .chunk_by(|a, b| a.continues(b) && a.face.is_some() && (widening == 0.0 || a.text != " "));
        let runs: Vec<Range<usize>> = pieces
            .map(|run| {
                start += run.len();
                start - run.len()..start
            })
            .collect();
        let mut pen = area.x0 + spare * share;
        let placed =
            visual_order(runs.iter().map(|run| self.clusters[run.start].level)).into_iter().map(|index| {
                let (run, left) = (runs[index].clone(), pen);
                pen += run.clone().map(|cluster| self.advance(cluster, room, budget)).sum::<f64>();
                pen += if self.clusters[run.end - 1].text == " " { widening } else { 0.0 };
                (run, [left, pen])
            });
        placed.collect()
    }

    fn paint_line(&self, out: &mut Output, line: &Line, area: Rect, budget: &Budget) {
        let (runs, baseline) = (self.place_runs(line, area, budget), area.y0 + line.baseline);
        let lineage = |span: usize| {
            std::iter::successors(Some(span), |&inner| self.inlines[inner].parent).filter(|&span| span > 0)
        };
        let opacity_of =
            |span: usize| lineage(span).map(|span| opacity(&self.inlines[span].style)).product::<f64>();
        let mut ends: BTreeMap<usize, [f64; 2]> = BTreeMap::new();
        for (run, [left, right]) in &runs {
            lineage(self.clusters[run.start].span)
                .for_each(|span| ends.entry(span).or_insert([*left, *right])[1] = *right);
        }
        for (span, [left, right]) in ends {
            let (inline, style) = (&self.inlines[span], &self.inlines[span].style);
            let ([ascent, descent, _], y) = (inline.metrics(None), baseline + inline.drop);
            let [top, bottom] = ["top", "bottom"]
                .map(|side| pixels(style, &format!("padding-{side}")) + border_width(style, side));
            paint_box(
                out,
                Rect::new(left, y - ascent - top, right, y + descent + bottom),
                style,
                opacity_of(span),
            );
        }
        let room = AvailableSpace::Definite(area.width() as f32);
        for (run, [left, right]) in runs {
            let (first, inline) = (&self.clusters[run.start], &self.inlines[self.clusters[run.start].span]);
            if let (Some(atom), Some(extent)) =
                (self.atoms.get(&first.letters.start), self.atom_extent(run.start, room, budget))
            {
                let top = match atom.style.as_ref().map(|style| style.keyword("vertical-align")) {
                    Some("top") => area.y0 + line.top,
                    Some("bottom") => area.y0 + line.bottom - extent.height,
                    _ => baseline + self.atom_drop(run.start, extent) - extent.baseline,
                };
                atom.lay_out(room, budget);
                atom.paint(out, Point::new(left, top), budget);
            } else if let Some(face) = &first.face {
                let (mut text, family, _) = directed(&self.clusters[run.clone()], &inline.format);
                if inline.decorations.contains("underline") && is_visible(&inline.style) {
                    let outlines =
                        face.typeface.outlines(&text, first.level % 2 == 1, &inline.format.settings);
                    let start = Point::new(left, baseline + inline.drop);
                    underline(out, inline, start, right, outlines, opacity_of(first.span));
                }
                if line.is_wrapped && run.end == line.clusters.end && text.ends_with(SOFT_HYPHEN) {
                    text.push('-');
                }
                write_text(
                    out,
                    inline,
                    (&text, &family),
                    Point::new(left, baseline + inline.drop),
                    "start",
                    opacity_of(first.span),
                );
            }
        }
    }
}

/// In whole pixels, as Chromium draws it in HTML. The letters' `outlines` are in ems, from `start`.
fn underline(out: &mut Output, inline: &Inline, start: Point, right: f64, outlines: BezPath, opacity: f64) {
    let thickness = inline.format.size * BROWSER_UNDERLINE[1];
    let top = start.y + (thickness / 2.0).ceil().max(1.0);
    let line = Rect::new(start.x, top, right, top + thickness.floor().max(1.0));
    let letters = Affine::translate(start.to_vec2()) * Affine::scale(inline.format.size) * outlines;
    between_letters(line, letters)
        .into_iter()
        .for_each(|piece| rectangle(out, piece, 0.0, faded(inline.style.color, opacity)));
}

fn write_text(
    out: &mut Output,
    inline: &Inline,
    (text, family): (&str, &str),
    at: Point,
    anchor: &str,
    opacity: f64,
) {
    let Inline { style, format, decorations, .. } = inline;
    let decorations = decorations.replace("underline", "");
    for shadow in format.shadows.iter().map(Some).chain([None]).filter(|_| is_visible(style)) {
        out.open("text");
        shadow.iter().for_each(|(_, placement)| out.append(placement));
        let numbers = [
            ("x", at.x),
            ("y", at.y),
            ("font-size", format.size),
            ("font-weight", format.traits.weight.into()),
        ];
        let spacings = [("letter-spacing", format.letter_spacing), ("word-spacing", format.word_spacing)];
        numbers.into_iter().chain(spacings).for_each(|(name, number)| out.attribute(name, number));
        let declaration = |(name, initial): (&str, &str)| {
            format!("{name}:{};", style.inherited(name).map_or(initial.to_owned(), Computed::to_string))
        };
        let color = hex(faded(shadow.and_then(|(shadow, _)| shadow.color).unwrap_or(style.color), opacity));
        let words = [
            ("fill", &*color),
            ("font-family", family),
            ("text-anchor", anchor),
            ("text-decoration", decorations.trim()),
        ];
        words.into_iter().for_each(|(name, value)| out.attribute(name, value));
        out.attribute("style", FONT_PROPERTIES.map(declaration).concat());
        out.attribute("xml:space", "preserve");
        out.begin_content();
        out.text(text);
        out.close("text");
    }
}

impl Marker {
    /// `start` is where the item's first line starts, on its baseline. Bullets have Chromium's proportions.
    fn paint(&self, out: &mut Output, start: Point) {
        let Self { inline, number } = self;
        let Some(face) = inline.format.primary.as_ref().filter(|_| is_visible(&inline.style)) else { return };
        if !number.is_empty() {
            return write_text(out, inline, (number, &face.to_string()), start, "end", 1.0);
        }
        let [ascent, ..] = inline.metrics(None);
        let offset = (ascent * 2.0 / 3.0).floor();
        let (side, below_top) = (((offset + 1.0) / 2.0).floor(), (1.5 * (ascent - offset)).floor());
        let area = Rect::from_origin_size(
            (start + Vec2::new(-offset - BULLET_GAP, below_top - ascent)).round(),
            (side, side),
        );
        match inline.style.keyword("list-style-type") {
            "circle" => outline(out, area.inflate(0.5, 0.5), side, 1.0, inline.style.color),
            shape => rectangle(out, area, if shape == "square" { 0.0 } else { side }, inline.style.color),
        }
    }
}
