//! Text, with gaps in its underlines where letters cross them, as browsers leave.

use kurbo::{Affine, BezPath, Shape};
use usvg::layout::Span;
use usvg::{Node, WritingMode};

use super::convert::elements;
use super::importer::{Imported, Importer};
use crate::format::svg::fonts::BROWSER_UNDERLINE;
use crate::format::svg::text::between_letters;

impl Importer {
    pub(super) fn text(&mut self, text: &usvg::Text, transform: Affine) -> Imported {
        let mut underlined = text.layouted().iter().filter(|span| span.underline.is_some()).peekable();
        if underlined.peek().is_none() || text.writing_mode() != WritingMode::LeftToRight {
            return self.group(text.flattened(), transform);
        }
        // A span's underline comes just before its letters.
        let nodes = text.flattened().children();
        for (index, node) in nodes.iter().enumerate() {
            let Node::Path(path) = node else {
                self.node(node, transform)?;
                continue;
            };
            let span = underlined
                .next_if(|span| span.underline.as_ref().is_some_and(|line| line.data() == path.data()));
            let kept = match (span, nodes.get(index + 1)) {
                (Some(span), Some(Node::Path(letters))) => kept_part(span, letters),
                _ => None,
            };
            kept.iter().for_each(|kept| _ = self.scene.push_clip(kept).transform(transform));
            self.path(path, transform, 1.0)?;
            kept.iter().for_each(|_| self.scene.pop());
        }
        Ok(())
    }
}

/// Where a span's underline shows, if it is level, of a browser's thickness, and crossed by a letter.
/// A line that is the font's own design is left whole.
fn kept_part(span: &Span, letters: &usvg::Path) -> Option<BezPath> {
    let underline = span.underline.as_ref()?;
    let line = elements(underline.data()).collect::<BezPath>().bounding_box();
    let is_level = underline.data().points().iter().all(|point| [line.y0, line.y1].contains(&point.y.into()));
    let ems = line.height() / f64::from(span.font_size.get());
    let pieces = (is_level && (ems - BROWSER_UNDERLINE[1]).abs() < 1e-3)
        .then(|| between_letters(line, elements(letters.data())))?;
    // With room for a stroke round the line.
    let reach = underline.stroke().map_or(0.0, |stroke| f64::from(stroke.width().get())) + line.height();
    (pieces != [line])
        .then(|| pieces.iter().flat_map(|piece| piece.inflate(0.0, reach).path_elements(0.0)).collect())
}
