//! What changes a cluster before it is placed: vertical writing, spacing and `textLength`.

use harfrust::Script;
use unicode_vo::{Orientation, char_orientation};

use super::chunk::Chunk;
use super::cluster::Cluster;
use super::{Fit, rotation_about};
use crate::format::svg::tree::Transform;

/// Their letters join, so CSS Text 3 puts no space between them.
const CURSIVE_SCRIPTS: [Script; 16] = [
    Script::ARABIC,
    Script::BENGALI,
    Script::DEVANAGARI,
    Script::GURMUKHI,
    Script::MANDAIC,
    Script::MANICHAEAN,
    Script::MODI,
    Script::MONGOLIAN,
    Script::NKO,
    Script::OGHAM,
    Script::PHAGS_PA,
    Script::PSALTER_PAHLAVI,
    Script::SHARADA,
    Script::SYLOTI_NAGRI,
    Script::SYRIAC,
    Script::TIRHUTA,
];
/// Those that CSS Text 3 lists.
const WORD_SEPARATORS: [char; 7] =
    [' ', '\u{a0}', '\u{1361}', '\u{10100}', '\u{10101}', '\u{1039f}', '\u{1091f}'];

pub fn apply(chunk: &Chunk<'_>, clusters: &mut [Cluster], is_vertical: bool) {
    let is_letter_spaced = chunk.pieces.iter().any(|piece| piece.font.letter_spacing != 0.0);
    let last = clusters.len() - 1;
    for (index, cluster) in clusters.iter_mut().enumerate() {
        let (character, font) = (chunk.letters[cluster.letter].character, &chunk.pieces[cluster.piece].font);
        if is_vertical {
            centre(cluster, char_orientation(character) == Orientation::Upright);
        }
        if is_letter_spaced && !CURSIVE_SCRIPTS.contains(&harfrust::unicode::script(character.into())) {
            // A space after the last would put the anchor off.
            space_letter(cluster, if index == last { 0.0 } else { font.letter_spacing });
        }
        if WORD_SEPARATORS.contains(&character) {
            cluster.advance += font.word_spacing;
        }
    }
    if chunk.pieces.iter().any(|piece| piece.fit.is_some()) {
        let mut by_piece = Vec::from_iter(clusters);
        by_piece.sort_by_key(|cluster| cluster.piece);
        for own in by_piece.chunk_by_mut(|a, b| a.piece == b.piece) {
            let piece = chunk.pieces[own[0].piece];
            piece.fit.into_iter().for_each(|length| fit(own, length, piece.track.is_some()));
        }
    }
}

/// Puts the middle of a cluster on a vertical line.
fn centre(cluster: &mut Cluster, is_upright: bool) {
    let (middle, half_width) = ((cluster.ascent + cluster.descent) / 2.0, cluster.width / 2.0);
    let lowered = Transform::from_translate(0.0, middle);
    if is_upright {
        cluster.turn = lowered.pre_concat(rotation_about(-90.0, [half_width, -middle]));
        (cluster.ascent, cluster.descent) = (half_width, -half_width);
    } else {
        cluster.place = lowered;
    }
}

/// A cluster that is left with no room is not drawn.
fn space_letter(cluster: &mut Cluster, spacing: f32) {
    cluster.advance += spacing;
    if !(cluster.advance > 0.0 && cluster.advance.is_finite()) {
        (cluster.width, cluster.advance) = (0.0, 0.0);
        cluster.glyphs.clear();
    }
}

/// It goes by the widths, and so takes the place of other spacing.
fn fit(clusters: &mut [&mut Cluster], Fit { length, stretches_glyphs }: Fit, is_on_path: bool) {
    /// Glyphs are not squeezed further, since they would vanish.
    const LEAST_FACTOR: f32 = 0.001;
    let natural: f32 = clusters.iter().map(|cluster| cluster.width).sum();
    let (factor, gaps) = (length / natural, clusters.len() - 1);
    for cluster in clusters {
        if !stretches_glyphs {
            cluster.gap = if gaps > 0 { (length - natural) / gaps as f32 } else { 0.0 };
            cluster.advance = cluster.width + cluster.gap;
        } else if factor >= LEAST_FACTOR {
            // On a line, this stretches the way to the cluster too. On a path it does not.
            cluster.place = cluster.place.pre_scale(factor, 1.0);
            if is_on_path {
                (cluster.width, cluster.advance) = (cluster.width * factor, cluster.advance * factor);
            }
        }
    }
}
