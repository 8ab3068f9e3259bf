//! Layout: from pieces of text to placed glyphs and the lines that decorate them, after section 11.5 of SVG 2.
//!
//! The pieces are cut into [chunks](chunk) at each stated position. A chunk is shaped into [clusters](cluster),
//! which are [spaced](spacing), and then set on a [line] or on a [track]. Vertical text is laid out level, and
//! turned afterwards. Lengths are in user units, and in `f32` like the rest of SVG's geometry.

mod chunk;
mod cluster;
mod decoration;
mod line;
mod piece;
mod spacing;
#[cfg(test)]
mod tests;
mod track;

use crate::Result;
use crate::format::svg::budget::Budget;
use crate::format::svg::tree::{Rect, Transform, rotation, union};
use chunk::Chunk;
use cluster::Cluster;
pub use decoration::{Decoration, Decorations};
pub use piece::{Fit, Font, Heights, Piece, Position};
pub use track::Track;

pub struct Layout<'p> {
    pub runs: Vec<GlyphRun<'p>>,
    /// The box of the glyphs' cells and of the decorations.
    pub cells: Option<Rect>,
}

/// What one piece has in one chunk.
pub struct GlyphRun<'p> {
    pub piece: &'p Piece,
    /// Each with the transform from the font's units, with y downwards.
    pub glyphs: Vec<(u32, Transform)>,
    pub decorations: Decorations,
}

pub fn lay_out<'p>(pieces: &'p [Piece], is_vertical: bool, budget: &Budget) -> Result<Layout<'p>> {
    let (mut layout, mut pen) = (Layout { runs: Vec::new(), cells: None }, [0.0; 2]);
    for chunk in chunk::chunks(pieces) {
        let mut clusters = cluster::shape(&chunk, budget)?;
        if clusters.is_empty() {
            continue;
        }
        spacing::apply(&chunk, &mut clusters, is_vertical);
        let start = chunk.letters[0].position.start.map(|start| start.map(|start| start as f32));
        match &chunk.pieces[0].track {
            Some(track) => {
                pen = track.set(&chunk, &mut clusters, start[usize::from(is_vertical)].unwrap_or(0.0));
                layout.add(&chunk, &clusters, is_vertical, |_| Transform::identity());
            }
            None => {
                let [x, y] = [0, 1].map(|axis| start[axis].unwrap_or(pen[axis]));
                let [along, across] = line::set(&chunk, &mut clusters, is_vertical);
                pen = if is_vertical { [x + across, y + along] } else { [x + along, y + across] };
                let turn = if is_vertical { rotation_about(90.0, [x, y]) } else { Transform::identity() };
                let origin = turn.pre_translate(x, y);
                layout.add(&chunk, &clusters, is_vertical, |piece| origin.pre_translate(0.0, piece.drop));
            }
        }
    }
    Ok(Layout { cells: layout.cells.and_then(by_size), ..layout })
}

impl<'p> Layout<'p> {
    /// `origin` gives the transform from a piece's clusters to user units.
    fn add(
        &mut self,
        chunk: &Chunk<'p>,
        clusters: &[Cluster],
        is_vertical: bool,
        origin: impl Fn(&Piece) -> Transform,
    ) {
        let shown = || clusters.iter().filter(|cluster| cluster.is_shown);
        let cells = union(shown().filter_map(Cluster::cell));
        // Where directions mix, a piece's clusters lie in several stretches.
        let mut stretches = vec![Vec::new(); chunk.pieces.len()];
        for stretch in clusters.chunk_by(|a, b| (a.piece, a.is_shown) == (b.piece, b.is_shown)) {
            stretches[stretch[0].piece].extend(stretch[0].is_shown.then_some(stretch));
        }
        for (&piece, stretches) in chunk.pieces.iter().zip(stretches) {
            let origin = origin(piece);
            let decorations = Decorations::new(piece, &stretches, origin, is_vertical);
            let boxes = [self.cells, cells.and_then(|cells| by_size(cells.transform(origin)?))];
            self.cells = union(boxes.into_iter().flatten().chain(decorations.boxes()));
            let glyphs = stretches
                .into_iter()
                .flatten()
                .flat_map(|cluster| cluster.placed_glyphs(origin, &piece.font));
            self.runs.push(GlyphRun { piece, glyphs: glyphs.collect(), decorations });
        }
    }
}

/// A box as its corner and its size give it, which can differ from its edges in the last bit.
fn by_size(edges: Rect) -> Option<Rect> {
    Rect::from_xywh(edges.x(), edges.y(), edges.width(), edges.height())
}

fn rotation_about(degrees: f32, [x, y]: [f32; 2]) -> Transform {
    Transform::from_translate(x, y).pre_concat(rotation(degrees)).pre_translate(-x, -y)
}
