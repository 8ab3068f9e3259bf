//! Text that has been laid out, as outlines and pictures that wait for their paints.

use std::rc::Rc;

use super::layout::{self, Decoration, GlyphRun, Piece};
use super::underline;
use crate::format::svg::Loaded;
use crate::format::svg::budget::Cost;
use crate::format::svg::build::Builder;
use crate::format::svg::css::Shadow;
use crate::format::svg::markup::Element;
use crate::format::svg::tree::{
    Clip, Fill, Group, Id, Node, Outline, PathBuilder, Rect, Role, Shape, Stroke, Text, Transform, trace,
};

/// What it takes to keep a blur, as the elements that would take as much memory.
const BLUR: Cost = Cost { resource_elements: 16, ..Cost::NOTHING };

pub struct Lettering {
    /// From the lowest.
    pub marks: Vec<Mark>,
    cells: Option<Rect>,
    /// Of one more drawing of it.
    cost: Cost,
}

pub enum Mark {
    Figure(Figure),
    /// A glyph that has its own colours.
    Picture(Node),
}

/// The letters of a run, or one of its decorations.
pub struct Figure {
    /// That of its piece.
    pub span: usize,
    pub decoration: Option<Decoration>,
    outline: Rc<Outline>,
    /// The parts of an underline that lie between the letters which cross it.
    parts: Option<Vec<kurbo::Rect>>,
}

/// What a [`Figure`] is drawn with.
#[derive(Clone, Default)]
pub struct Paints {
    pub fill: Option<Fill>,
    pub stroke: Option<Stroke>,
    pub is_stroked_first: bool,
    pub is_hidden: bool,
    pub is_hard_edged: bool,
}

impl<'a> Builder<'a> {
    /// Lays out the pieces of one text. `element` is for warnings.
    pub fn lettering(
        &mut self,
        element: Element<'a>,
        pieces: &[Piece],
        is_vertical: bool,
    ) -> Loaded<Lettering> {
        let layout = layout::lay_out(pieces, is_vertical, self.budget())?;
        let (before, mut marks) = (self.budget().spent(), Vec::new());
        for run in &layout.runs {
            let (letters, span) = (self.letters(element, run)?, run.piece.span);
            let line = |kind| {
                let outline = Rc::clone(run.decorations.get(kind)?);
                let parts = match letters.first() {
                    Some(Mark::Figure(letters)) if kind == Decoration::Under && !is_vertical => {
                        underline::parts(&outline, run.piece.font.size, &letters.outline)
                    }
                    _ => None,
                };
                Some(Mark::Figure(Figure { span, decoration: Some(kind), outline, parts }))
            };
            let [over, under, through] = [Decoration::Over, Decoration::Under, Decoration::Through].map(line);
            marks.extend(over.into_iter().chain(under).chain(letters).chain(through));
        }
        let mut cost = self.budget().spent().since(before);
        cost.segments += Cost::glyphs(layout.runs.iter().map(|run| run.glyphs.len()).sum()).segments;
        Ok(Lettering { marks, cells: layout.cells, cost })
    }

    /// A run's plain glyphs are one outline, so that where they overlap they are blended once.
    fn letters(&mut self, element: Element<'a>, run: &GlyphRun<'_>) -> Loaded<Vec<Mark>> {
        let (instance, mut marks, mut path) = (&run.piece.font.instance, Vec::new(), PathBuilder::new());
        let figure = |path: &mut PathBuilder| {
            let outline = Outline::new(std::mem::take(path).finish()?);
            Some(Mark::Figure(Figure { span: run.piece.span, decoration: None, outline, parts: None }))
        };
        for &(glyph, place) in run.glyphs.iter().filter(|(_, place)| place.is_finite()) {
            if let Some(picture) = self.glyph_picture(element, instance, glyph)? {
                marks.extend(if picture.lies_under_letters { None } else { figure(&mut path) });
                marks.push(Mark::Picture(self.tree.node(picture.placed(place))));
            } else {
                let outline = instance.outline(glyph);
                self.spend_segments(outline.elements().len().saturating_sub(Cost::SEGMENTS_OF_A_GLYPH))?;
                trace(&mut path, &outline, place.pre_scale(1.0, -1.0));
            }
        }
        marks.extend(figure(&mut path));
        Ok(marks)
    }

    /// One drawing of some lettering, with the paints of each of its figures in turn. `None` if it has nothing to draw.
    pub fn paint_lettering(
        &mut self,
        lettering: &Lettering,
        mut paints: impl Iterator<Item = Paints>,
        id: Id,
    ) -> Option<Node> {
        let cells = lettering.cells.filter(|_| !lettering.marks.is_empty())?;
        let nodes = lettering.marks.iter().map(|mark| match mark {
            Mark::Figure(figure) => self.paint_figure(figure, paints.next().unwrap_or_default()),
            Mark::Picture(node) => node.clone(),
        });
        let content = Group::of(nodes.collect::<Vec<_>>());
        Some(Node::Text(Text { id, cells, content: self.tree.add(content) }.into()))
    }

    /// As [`paint_lettering`](Self::paint_lettering), but moved and blurred.
    pub fn cast_shadow(
        &mut self,
        lettering: &Lettering,
        paints: impl Iterator<Item = Paints>,
        shadow: &Shadow,
    ) -> Loaded<Option<Node>> {
        self.budget().spend(lettering.cost)?;
        self.budget().spend(if shadow.blur > 0.0 { BLUR } else { Cost::NOTHING })?;
        let Some(text) = self.paint_lettering(lettering, paints, None) else { return Ok(None) };
        let layer = (shadow.blur > 0.0).then(|| self.blur(shadow.blur / 2.0)).transpose()?.map(Box::new);
        let transform = Transform::from_translate(shadow.offset.x as f32, shadow.offset.y as f32);
        Ok(Some(self.tree.node(Group { role: Role::Shadow, transform, layer, ..Group::of([text]) })))
    }

    fn paint_figure(&mut self, Figure { outline, parts, .. }: &Figure, paints: Paints) -> Node {
        let Paints { fill, stroke, is_stroked_first, is_hidden, is_hard_edged } = paints;
        let clip = parts
            .as_ref()
            .map(|parts| underline::clip(parts, stroke.as_ref().map_or(0.0, |it| it.pen.width)));
        let (outline, is_visible) = (Rc::clone(outline), !is_hidden);
        let shape = Node::Shape(
            Shape { id: None, outline, fill, stroke, is_visible, is_stroked_first, is_hard_edged }.into(),
        );
        match clip {
            None => shape,
            Some(Some(clip)) => self.tree.node(Group::of([shape]).clipped(Clip::to(clip))),
            // Its letters leave nothing of it.
            Some(None) => self.tree.node(Group::of([])),
        }
    }
}
