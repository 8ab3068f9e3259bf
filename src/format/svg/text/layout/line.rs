//! Setting a chunk on a straight line.

use super::chunk::Chunk;
use super::cluster::{self, Cluster};
use crate::format::svg::css::TextAnchor;
use crate::format::svg::tree::rotation;

/// Places the clusters round the chunk's anchor, and gives where the pen ends: along the line, and across it.
pub fn set(chunk: &Chunk<'_>, clusters: &mut [Cluster], is_vertical: bool) -> [f32; 2] {
    let mut shifts = cluster::shifts(chunk, clusters);
    if is_vertical {
        shifts.iter_mut().for_each(|shift| *shift = [shift[1], -shift[0]]);
    }
    let by_letter = || clusters.iter().map(|cluster| cluster.letter).zip(shifts.iter().copied());
    let [first, last] =
        [by_letter().min_by_key(|(letter, _)| *letter), by_letter().max_by_key(|(letter, _)| *letter)]
            .map(|read| read.map_or([0.0; 2], |(_, shift)| shift));
    let [left, right] = reach(clusters, &shifts);
    let (mut pen, mut previous) = (first[0] - left + anchor_offset(chunk, right - left), shifts[0]);
    for (cluster, shift) in clusters.iter_mut().zip(shifts) {
        let degrees = chunk.letters[cluster.letter].position.degrees;
        cluster.place = cluster.place.pre_translate(pen + shift[0], shift[1]).pre_concat(rotation(degrees));
        cluster.is_displaced = std::mem::replace(&mut previous, shift) != shift || degrees != 0.0;
        pen += cluster.advance;
    }
    [pen + last[0], last[1]]
}

/// From a chunk's anchor to its start.
pub fn anchor_offset(chunk: &Chunk<'_>, length: f32) -> f32 {
    match chunk.pieces[0].anchor {
        TextAnchor::Start => 0.0,
        TextAnchor::Middle => -length / 2.0,
        TextAnchor::End => -length,
    }
}

/// How far left and right the clusters would reach from a pen at zero.
fn reach(clusters: &[Cluster], shifts: &[[f32; 2]]) -> [f32; 2] {
    let (mut pen, mut reach) = (0.0, [f32::INFINITY, f32::NEG_INFINITY]);
    for (cluster, [along, _]) in clusters.iter().zip(shifts) {
        let start = pen + along;
        let end = start + cluster.advance - cluster.gap;
        reach = [reach[0].min(start.min(end)), reach[1].max(start.max(end))];
        pen += cluster.advance;
    }
    reach
}
