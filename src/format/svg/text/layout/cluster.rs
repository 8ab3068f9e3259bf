//! Clusters: the glyphs that move as one, such as a ligature, or a letter with its marks.

use std::rc::Rc;

use unicode_bidi::Level;

use super::Font;
use super::chunk::{Chunk, Letter};
use crate::Result;
use crate::format::svg::budget::Budget;
use crate::format::svg::tree::{NonZeroRect, Rect, Transform};
use crate::text::{Run, ShapedGlyph, directed_runs, first_script};

pub struct Cluster {
    /// Its first letter and that one's piece, among those of the chunk.
    pub letter: usize,
    pub piece: usize,
    /// Each with its offset, in the font's units and with y downwards.
    pub glyphs: Vec<(u32, [f32; 2])>,
    /// The advance of its widest glyph.
    pub width: f32,
    /// With the spacing after it.
    pub advance: f32,
    /// The part of the advance that a `textLength` has added.
    pub gap: f32,
    /// How far its cell reaches above the baseline, and (as a negative length) below it.
    pub ascent: f32,
    pub descent: f32,
    /// What keeps it upright in vertical text. Decorations do not follow this.
    pub turn: Transform,
    /// From its baseline's start to the chunk's.
    pub place: Transform,
    /// Whether it does not simply follow the cluster before it, so that decorations start anew.
    pub is_displaced: bool,
    /// It is not if it falls off its path.
    pub is_shown: bool,
}

/// The clusters from left to right. All pieces that are set in one instance are shaped together, whatever
/// their sizes and paints.
pub fn shape(chunk: &Chunk<'_>, budget: &Budget) -> Result<Vec<Cluster>> {
    let instance = |letter: &Letter| &chunk.pieces[letter.piece].font.instance;
    let mut clusters = Vec::with_capacity(chunk.letters.len());
    for (bytes, is_rtl) in directed_runs(&chunk.text, Some(Level::ltr())) {
        let (text, letters) = (
            &chunk.text[bytes.clone()],
            &chunk.letters[chunk.letter_at(bytes.start)..chunk.letter_at(bytes.end)],
        );
        let mut parts: Vec<&[Letter]> =
            letters.chunk_by(|a, b| Rc::ptr_eq(instance(a), instance(b))).collect();
        if is_rtl {
            parts.reverse();
        }
        let script = first_script(text);
        for part in parts {
            let range = part[0].bytes.start - bytes.start..part[part.len() - 1].bytes.end - bytes.start;
            let glyphs = instance(&part[0])
                .shape(&Run { text, range, script, is_rtl, keeps_marks_apart: false }, budget)?;
            let each = glyphs.chunk_by(|a, b| a.cluster == b.cluster);
            clusters.extend(
                each.map(|own| Cluster::new(chunk, chunk.letter_at(bytes.start + own[0].cluster), own)),
            );
        }
    }
    Ok(clusters)
}

impl Cluster {
    fn new(chunk: &Chunk<'_>, letter: usize, shaped: &[ShapedGlyph]) -> Self {
        let piece = chunk.letters[letter].piece;
        let heights = &chunk.pieces[piece].font.own;
        let mut pen = 0.0;
        let glyphs = shaped.iter().map(|&ShapedGlyph { id, advance, offset: [x, y], .. }| {
            let offset = [pen + x as f32, -(y as f32)];
            pen += advance as f32;
            (id, offset)
        });
        let advances = || shaped.iter().map(|glyph| glyph.advance as f32 * heights.unit);
        Self {
            letter,
            piece,
            glyphs: glyphs.collect(),
            width: advances().fold(0.0, f32::max),
            advance: advances().sum(),
            gap: 0.0,
            ascent: heights.ascent,
            descent: heights.descent,
            turn: Transform::identity(),
            place: Transform::identity(),
            is_displaced: false,
            is_shown: true,
        }
    }

    /// The room that it takes in its chunk. One without an advance counts as one unit wide.
    pub fn cell(&self) -> Option<Rect> {
        let width = if self.advance > 0.0 { self.advance } else { 1.0 };
        let upright = NonZeroRect::from_xywh(0.0, -self.ascent, width, self.ascent - self.descent)?;
        Some(upright.transform(self.place.pre_concat(self.turn))?.to_rect())
    }

    /// `origin` is from the chunk to user units.
    pub fn placed_glyphs(&self, origin: Transform, font: &Font) -> impl Iterator<Item = (u32, Transform)> {
        let from_units =
            origin.pre_concat(self.place.pre_concat(self.turn)).pre_scale(font.own.unit, font.own.unit);
        self.glyphs.iter().map(move |&(id, [x, y])| (id, from_units.pre_translate(x, y)))
    }
}

/// How far `dx` and `dy` move each cluster. They add up in the order of reading, which the clusters may not be in.
pub fn shifts(chunk: &Chunk<'_>, clusters: &[Cluster]) -> Vec<[f32; 2]> {
    let mut reading_order = Vec::from_iter(0..clusters.len());
    reading_order.sort_by_key(|&index| clusters[index].letter);
    let (mut shifts, mut sum) = (vec![[0.0; 2]; clusters.len()], [0.0; 2]);
    for index in reading_order {
        let own = chunk.letters[clusters[index].letter].position.shift;
        sum = [sum[0] + own[0] as f32, sum[1] + own[1] as f32];
        shifts[index] = sum;
    }
    shifts
}
