//! A label that has been laid out, as rectangles and runs of text.

use std::collections::BTreeMap;
use std::iter::repeat;
use std::ops::Range;

use kurbo::{Affine, BezPath, Point, Rect, Vec2};
use taffy::{AvailableSpace, NodeId};

use super::box_style::{clips, edges};
use super::boxes::{Content, Root, Tree};
use super::lines::{Line, PlacedRun};
use super::paragraph::{Inline, Marker, Paragraph, SOFT_HYPHEN};
use super::shapes::faded;
use crate::format::svg::Loaded;
use crate::format::svg::build::Builder;
use crate::format::svg::css::{Lines, ListStyle, OrLength, TextAnchor, VerticalAlign};
use crate::format::svg::markup::Element;
use crate::format::svg::stack::deeper;
use crate::format::svg::text::{
    Font, Paints, Piece, Position, between_letters, directed, line_face, outlines_in_ems,
};
use crate::format::svg::tree::{Fill, Ink, Node};
use crate::text::BROWSER_UNDERLINE;
use crate::{Color, FillRule};

/// The space between a bullet and its item, beside a share of the font's ascent.
const BULLET_GAP: f64 = 7.0;

pub struct Painter<'p, 'a> {
    pub builder: &'p mut Builder<'a>,
    /// For warnings.
    pub label: Element<'a>,
    /// Of its text.
    pub is_hard_edged: bool,
    /// What has been drawn so far, from the lowest.
    pub nodes: Vec<Node>,
}

impl Painter<'_, '_> {
    pub async fn root(&mut self, root: &Root, corner: Point) -> Loaded {
        // Nothing lays it out again while it is drawn.
        let tree = root.tree.replace(Tree::new());
        let painted = deeper(|| self.node(&tree, root.top, corner)).await;
        root.tree.replace(tree);
        painted
    }

    /// `parent` is the corner of the box round it.
    async fn node(&mut self, tree: &Tree, node: NodeId, parent: Point) -> Loaded {
        let (area, start) = (tree.place(node).0 + parent.to_vec2(), self.nodes.len());
        let style = match tree.contents.get(&node) {
            Some(Content::Text(paragraph)) => return self.paragraph(paragraph, area).await,
            Some(Content::Box(style)) => Some(style),
            None => None,
        };
        let inside = style.map_or(Ok(area), |style| self.decorate(area, style, 1.0))?;
        let content_start = self.nodes.len();
        for child in tree.children(node) {
            deeper(|| self.node(tree, child, area.origin())).await?;
        }
        if let Some(style) = style {
            if clips(style) {
                self.clip(content_start, inside);
            }
            let group = self.group(start, style.opacity);
            self.nodes.push(group);
        }
        Ok(())
    }

    async fn paragraph(&mut self, paragraph: &Paragraph, area: Rect) -> Loaded {
        let (room, budget) = (AvailableSpace::Definite(area.width() as f32), self.builder.budget());
        let lines = paragraph.lines(room, budget);
        if let (Some(marker), Some(first)) = (&paragraph.marker, lines.first()) {
            self.marker(marker, Point::new(area.x0, area.y0 + first.baseline))?;
        }
        for line in &lines {
            let (runs, baseline) = (paragraph.place_runs(line, area, budget), area.y0 + line.baseline);
            self.inline_boxes(paragraph, &runs, baseline)?;
            for run in runs {
                let first = run.graphemes.start;
                let Some(atom) = paragraph.atom(first) else {
                    self.run(paragraph, line, run, baseline)?;
                    continue;
                };
                let extent = atom.extent(room, budget);
                let top = match atom.style.as_ref().map(|style| style.vertical_align) {
                    Some(OrLength::Keyword(VerticalAlign::Top)) => area.y0 + line.top,
                    Some(OrLength::Keyword(VerticalAlign::Bottom)) => area.y0 + line.bottom - extent.height,
                    _ => baseline + paragraph.atom_drop(first, extent) - extent.baseline,
                };
                atom.lay_out(room, budget);
                self.root(atom, Point::new(run.across.start, top)).await?;
            }
        }
        Ok(())
    }

    /// The backgrounds and borders of the inline elements on a line.
    fn inline_boxes(&mut self, paragraph: &Paragraph, runs: &[PlacedRun], baseline: f64) -> Loaded {
        let mut reaches: BTreeMap<usize, Range<f64>> = BTreeMap::new();
        for PlacedRun { graphemes, across } in runs {
            for span in paragraph.inline_lineage(paragraph.graphemes[graphemes.start].span) {
                reaches.entry(span).or_insert(across.clone()).end = across.end;
            }
        }
        for (span, across) in reaches {
            let inline = &paragraph.inlines[span];
            let ([ascent, descent, _], edges, y) =
                (inline.metrics(None), edges(&inline.style), baseline + inline.drop);
            let area = Rect::new(across.start, y - ascent - edges.y0, across.end, y + descent + edges.y1);
            self.decorate(area, &inline.style, paragraph.opacity(span))?;
        }
        Ok(())
    }

    fn run(&mut self, paragraph: &Paragraph, line: &Line, run: PlacedRun, baseline: f64) -> Loaded {
        let graphemes = &paragraph.graphemes[run.graphemes.clone()];
        let (first, inline) = (&graphemes[0], &paragraph.inlines[graphemes[0].span]);
        let Some(face) = first.face.as_ref().filter(|_| inline.style.is_visible) else { return Ok(()) };
        let (format, start) = (&inline.format, Point::new(run.across.start, baseline + inline.drop));
        let ((mut text, _), opacity) = (directed(graphemes), paragraph.opacity(first.span));
        if inline.lines.under {
            let outlines =
                outlines_in_ems(face, &format.settings, &text, first.is_rtl(), self.builder.budget())?;
            self.underline(inline, start, run.across.end, outlines, opacity)?;
        }
        if line.is_wrapped && run.graphemes.end == line.graphemes.end && text.ends_with(SOFT_HYPHEN) {
            text.push('-');
        }
        let font = Font::new(face, line_face(graphemes, format), &format.settings, format.size as f32);
        font.map_or(Ok(()), |font| self.text(inline, Piece::new(text, font), start, opacity))
    }

    /// In whole pixels, as Chromium draws it in HTML. The letters' `outlines` are in ems, from `start`.
    fn underline(
        &mut self,
        inline: &Inline,
        start: Point,
        right: f64,
        outlines: BezPath,
        opacity: f64,
    ) -> Loaded {
        let thickness = inline.format.size * BROWSER_UNDERLINE[1];
        let top = start.y + (thickness / 2.0).ceil().max(1.0);
        let line = Rect::new(start.x, top, right, top + thickness.floor().max(1.0));
        let letters = Affine::translate(start.to_vec2()) * Affine::scale(inline.format.size) * outlines;
        let color = faded(inline.style.color, opacity);
        between_letters(line, letters).into_iter().try_for_each(|part| self.rectangle(part, 0.0, color))
    }

    /// Sets a piece with its anchor at a point, over its shadows.
    fn text(
        &mut self,
        Inline { style, format, lines, .. }: &Inline,
        mut piece: Piece,
        at: Point,
        opacity: f64,
    ) -> Loaded {
        piece.positions = vec![Position { start: [Some(at.x), Some(at.y)], ..Position::default() }];
        piece.lines = Lines { under: false, ..*lines };
        (piece.font.letter_spacing, piece.font.word_spacing) =
            (format.letter_spacing as f32, format.word_spacing as f32);
        let lettering = self.builder.lettering(self.label, &[piece], false)?;
        let is_hard_edged = self.is_hard_edged;
        let paints = |color: Color| {
            let fill = Some(Fill { ink: Ink::of_color(faded(color, opacity)), rule: FillRule::NonZero });
            repeat(Paints { fill, is_hard_edged, ..Paints::default() })
        };
        for shadow in style.shadows().iter().rev() {
            self.nodes.extend(self.builder.cast_shadow(
                &lettering,
                paints(shadow.color.or_current(style.color)),
                shadow,
            )?);
        }
        self.nodes.extend(self.builder.paint_lettering(&lettering, paints(style.color), None));
        Ok(())
    }

    /// `start` is where the item's first line starts, on its baseline. Bullets have Chromium's proportions.
    fn marker(&mut self, Marker { inline, number }: &Marker, start: Point) -> Loaded {
        let Inline { style, format, .. } = inline;
        let Some(face) = format.primary().filter(|_| style.is_visible) else { return Ok(()) };
        if !number.is_empty() {
            let Some(font) = Font::new(face, None, &format.settings, format.size as f32) else {
                return Ok(());
            };
            return self.text(
                inline,
                Piece { anchor: TextAnchor::End, ..Piece::new(number.clone(), font) },
                start,
                1.0,
            );
        }
        let [ascent, ..] = inline.metrics(None);
        let offset = (ascent * 2.0 / 3.0).floor();
        let (side, below_top) = (((offset + 1.0) / 2.0).floor(), (1.5 * (ascent - offset)).floor());
        let corner = (start + Vec2::new(-offset - BULLET_GAP, below_top - ascent)).round();
        let area = Rect::from_origin_size(corner, (side, side));
        match style.list_style {
            ListStyle::Circle => self.frame(area.inflate(0.5, 0.5), side, 1.0, style.color),
            ListStyle::Square => self.rectangle(area, 0.0, style.color),
            _ => self.rectangle(area, side, style.color),
        }
    }
}
