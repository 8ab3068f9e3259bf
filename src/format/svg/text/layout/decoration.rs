//! The lines over, under and through a piece's glyphs.

use std::rc::Rc;

use super::Piece;
use super::cluster::Cluster;
use crate::format::svg::css::Lines;
use crate::format::svg::tree::{NonZeroRect, Outline, PathBuilder, Rect, Transform};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Decoration {
    Over,
    Under,
    Through,
}

impl Decoration {
    pub fn is_among(self, lines: Lines) -> bool {
        match self {
            Self::Over => lines.over,
            Self::Under => lines.under,
            Self::Through => lines.through,
        }
    }

    /// How far its middle is below the baseline. In vertical text that runs through the middle of the glyphs.
    fn depth(self, piece: &Piece, is_vertical: bool) -> f32 {
        let heights = &piece.font.line;
        let half_height = (heights.ascent - heights.descent) / 2.0;
        match (self, is_vertical) {
            (Self::Over, false) => -heights.ascent,
            (Self::Under, false) => -heights.underline,
            (Self::Through, false) => -heights.line_through,
            (Self::Over, true) => -half_height,
            (Self::Under, true) => half_height,
            (Self::Through, true) => 0.0,
        }
    }
}

/// The outlines of those that a run has.
pub struct Decorations([Option<Rc<Outline>>; 3]);

impl Decorations {
    /// `stretches` are the piece's clusters, and `origin` is from those to user units.
    pub(super) fn new(piece: &Piece, stretches: &[&[Cluster]], origin: Transform, is_vertical: bool) -> Self {
        let outline = |kind: Decoration| {
            let (depth, thickness, mut path) =
                (kind.depth(piece, is_vertical), piece.font.line.thickness, PathBuilder::new());
            for straight in
                stretches.iter().flat_map(|stretch| stretch.chunk_by(|_, next| !next.is_displaced))
            {
                let (length, start) =
                    (straight.iter().map(|cluster| cluster.advance).sum(), straight[0].place);
                let bar = NonZeroRect::from_xywh(0.0, -thickness / 2.0, length, thickness);
                let placed = bar.and_then(|bar| {
                    PathBuilder::from_rect(bar.to_rect()).transform(start.pre_translate(0.0, depth))
                });
                placed.iter().for_each(|bar| path.push_path(bar));
            }
            Some(Outline::new(path.finish()?.transform(origin)?))
        };
        let all = [Decoration::Over, Decoration::Under, Decoration::Through];
        Self(all.map(|kind| kind.is_among(piece.lines).then(|| outline(kind))?))
    }

    pub fn get(&self, kind: Decoration) -> Option<&Rc<Outline>> {
        self.0[kind as usize].as_ref()
    }

    pub(super) fn boxes(&self) -> impl Iterator<Item = Rect> {
        self.0.iter().flatten().map(|outline| outline.path.bounds())
    }
}
