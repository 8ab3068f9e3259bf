//! The paints and the shadows of a `<text>`.

use super::content::{Content, Span};
use super::lettering::{Figure, Lettering, Mark, Paints};
use crate::FillRule;
use crate::format::svg::Loaded;
use crate::format::svg::build::{Builder, Wrap};
use crate::format::svg::css::{Paint, Shadow, TextRendering};
use crate::format::svg::tree::{Fill, Ink, Node, Stroke};

impl<'a> Builder<'a> {
    pub(super) async fn paint_text(
        &mut self,
        content: &Content<'a>,
        lettering: Lettering,
        out: &mut Vec<Node>,
    ) -> Loaded<Wrap> {
        let mut painted = Vec::new();
        for mark in &lettering.marks {
            if let Mark::Figure(figure) = mark {
                let painter = painter(content, figure);
                painted.push((&content.spans[painter], self.paints(content, figure, painter).await?));
            }
        }
        let shadows = self.shadows(content)?;
        for shadow in &shadows {
            let paints = painted.iter().map(|(painter, paints)| in_shadow(paints.clone(), painter, shadow));
            out.extend(self.cast_shadow(&lettering, paints, shadow)?);
        }
        let Span { element, frame, .. } = &content.spans[0];
        let (id, wrap) = if shadows.is_empty() {
            (self.id(*element, frame), Wrap::IfNeeded)
        } else {
            (None, Wrap::Always)
        };
        out.extend(self.paint_lettering(&lettering, painted.into_iter().map(|(_, paints)| paints), id));
        Ok(wrap)
    }

    async fn paints(&mut self, content: &Content<'a>, figure: &Figure, painter: usize) -> Loaded<Paints> {
        let (Span { element, frame, .. }, own) = (&content.spans[painter], &content.spans[figure.span]);
        let (mut fill, mut stroke) =
            (self.fill(*element, frame, true).await?, self.stroke(*element, frame, true).await?);
        if let Some(fill) = fill.as_mut().filter(|_| figure.decoration.is_none()) {
            fill.rule = FillRule::NonZero;
        }
        if let Some(stroke) = &mut stroke {
            stroke.is_non_scaling = content.lineage(painter).any(|outer| outer.frame.style.is_non_scaling);
        }
        let has_font = own.format.as_ref().is_some_and(|format| format.primary().is_some());
        Ok(Paints {
            fill,
            stroke,
            is_stroked_first: frame.is_stroked_first(),
            is_hidden: !(own.frame.style.is_visible && has_font),
            is_hard_edged: content.spans[0].frame.style.text_rendering == TextRendering::OptimizeSpeed,
        })
    }

    /// Each shadow that some letter casts, from the lowest.
    fn shadows(&mut self, content: &Content<'a>) -> Loaded<Vec<Shadow>> {
        let mut cast = Vec::new();
        for Span { frame, .. } in
            content.spans.iter().filter(|span| span.format.is_some() && !span.frame.is_in_clip)
        {
            for shadow in frame.style.shadows().iter().rev() {
                // The search is paid for too, since a file may have thousands.
                self.budget().spend(frame.elements(1 + cast.len() as u64 / 256))?;
                if !cast.contains(shadow) {
                    self.budget().spend(frame.elements(content.letters.len() as u64))?;
                    cast.push(*shadow);
                }
            }
        }
        Ok(cast)
    }
}

/// The span whose paints a figure has. For a decoration it is the one that asks for it, or else the `<text>`.
fn painter(content: &Content<'_>, figure: &Figure) -> usize {
    let Some(kind) = figure.decoration else { return figure.span };
    let mut lineage = std::iter::successors(Some(figure.span), |&inner| content.spans[inner].parent);
    lineage.find(|&span| kind.is_among(content.spans[span].frame.style.text_decoration)).unwrap_or(0)
}

/// What is painted has the shadow's colour, and only if its span casts that shadow.
fn in_shadow(paints: Paints, painter: &Span<'_>, shadow: &Shadow) -> Paints {
    let style = &painter.frame.style;
    let (ink, casts) =
        (Ink::of_color(shadow.color.or_current(style.color)), style.shadows().contains(shadow));
    let rule = paints.fill.map_or(FillRule::NonZero, |fill| fill.rule);
    let fill = (casts && style.fill != Paint::None)
        .then(|| Fill { ink: ink.clone().faded(style.fill_opacity), rule });
    let stroke = paints
        .stroke
        .filter(|_| casts)
        .map(|stroke| Stroke { ink: ink.faded(style.stroke_opacity), ..stroke });
    Paints { fill, stroke, ..paints }
}
