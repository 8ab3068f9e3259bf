//! Setting text apart: cutting it into runs of one face and one direction, and giving each its own
//! position. `usvg` then shapes each run by itself.

use std::ops::Range;

use super::content::{Content, Span};
use super::{Cluster, bidi_levels, directed, measure, visual_order};
use crate::format::svg::writer::Writer;

/// Attributes that count letters or place them, which the runs take over.
pub const PLACING: [&str; 6] = ["x", "y", "dx", "dy", "rotate", "textLength"];

/// What the attributes say of one letter.
#[derive(Clone, Copy, Default)]
struct Position {
    along: Option<f64>,
    across: Option<f64>,
    shift_along: f64,
    shift_across: f64,
    degrees: f64,
}

pub struct Run {
    pub span: usize,
    pub text: String,
    pub attributes: Vec<(&'static str, String)>,
}

fn path_of(content: &Content<'_, '_>, span: usize) -> Option<usize> {
    content.lineage(span).find(|&outer| content.spans[outer].element() == "textPath")
}

impl<'a, 'input> Writer<'a, 'input> {
    pub(super) fn set_apart(
        &mut self,
        content: &Content<'a, 'input>,
        mut clusters: Vec<Cluster>,
    ) -> Vec<Run> {
        let style = &content.spans[0].frame.style;
        let is_vertical = style.keyword("writing-mode").starts_with(['t', 'v']);
        let names = if is_vertical { ["y", "x", "dy", "dx"] } else { ["x", "y", "dx", "dy"] };
        let positions = self.positions(content, names);
        // A chunk is anchored as a whole. It starts at each stated position, and at the ends of a path.
        let is_same_chunk = |before: &Cluster, cluster: &Cluster| {
            let Position { along, across, .. } = positions[cluster.letters.start];
            along.or(across).is_none() && path_of(content, before.span) == path_of(content, cluster.span)
        };
        let is_rtl = style.keyword("direction") == "rtl";
        let cluster_at = |letter: usize| clusters.partition_point(|cluster| cluster.letters.start < letter);
        let ranges: Vec<Range<usize>> = content
            .spans
            .iter()
            .map(|span| cluster_at(span.letters.start)..cluster_at(span.letters.end))
            .collect();
        bidi_levels(
            &mut clusters,
            is_rtl,
            content.spans.iter().map(|span| &*span.frame.style).zip(ranges.iter().cloned()),
        );
        for run in clusters.chunk_by_mut(|a, b| is_same_chunk(a, b) && a.continues(b)) {
            content.spans[run[0].span].format.iter().for_each(|format| measure(run, format));
        }
        let stretches = self.stretch(content, &mut clusters, &ranges);

        let (mut runs, mut pen) = (Vec::new(), Some(0.0));
        for chunk in clusters.chunk_by(is_same_chunk) {
            let pieces: Vec<&[Cluster]> = chunk.chunk_by(Cluster::continues).collect();
            let (first, is_on_path) =
                (positions[chunk[0].letters.start], path_of(content, chunk[0].span).is_some());
            let extent = |piece: &[Cluster]| {
                piece
                    .iter()
                    .map(|cluster| cluster.advance + positions[cluster.letters.start].shift_along)
                    .sum::<f64>()
            };
            let last = &chunk[chunk.len() - 1];
            let trailing = stretches[last.span].unwrap_or_else(|| {
                content.spans[last.span].format.as_ref().map_or(0.0, |format| format.letter_spacing)
            });
            let share = match (content.spans[chunk[0].span].frame.style.keyword("text-anchor"), is_rtl) {
                ("middle", _) => 0.5,
                (anchor, _) => f64::from((anchor == "end") != is_rtl),
            };
            // Where text after a path starts, only `usvg` knows.
            pen = first
                .along
                .or(if is_on_path { Some(0.0) } else { pen })
                .map(|start| start - share * (extent(chunk) - first.shift_along - trailing));
            let mut starts = vec![None; pieces.len()];
            for index in visual_order(pieces.iter().map(|piece| piece[0].level)) {
                starts[index] = pen;
                pen = pen.map(|pen| pen + extent(pieces[index]));
            }
            pen = pen.filter(|_| !is_on_path).map(|pen| pen - trailing);
            let mut drift = 0.0;
            for (index, piece) in pieces.into_iter().enumerate() {
                let (span, letters) =
                    (piece[0].span, piece[0].letters.start..piece[piece.len() - 1].letters.end);
                let Some(format) = &content.spans[span].format else { continue };
                let (text, family, added) = directed(piece, format);
                let mut own = [vec![Position::default(); added], positions[letters].to_vec()].concat();
                if is_on_path {
                    // Each run starts again from the path.
                    own[0].shift_across += drift;
                    drift = own.iter().map(|position| position.shift_across).sum();
                }
                let list = |part: fn(&Position) -> f64| {
                    own.iter().any(|position| part(position) != 0.0).then(|| {
                        own.iter().map(|position| part(position).to_string()).collect::<Vec<_>>().join(" ")
                    })
                };
                let length =
                    stretches[span].map(|gap| piece.iter().map(|cluster| cluster.advance).sum::<f64>() - gap);
                let attributes = [
                    ("font-family", Some(family)),
                    (names[0], starts[index].map(|start| start.to_string())),
                    (names[1], first.across.filter(|_| index == 0).map(|across| across.to_string())),
                    (names[2], list(|position| position.shift_along)),
                    (names[3], list(|position| position.shift_across)),
                    ("rotate", list(|position| position.degrees)),
                    ("textLength", length.map(|length| length.to_string())),
                ];
                runs.push(Run {
                    span,
                    text,
                    attributes: attributes
                        .into_iter()
                        .filter_map(|(name, value)| Some((name, value?)))
                        .collect(),
                });
            }
        }
        runs
    }

    /// `names` are the attributes for the first four parts of a [`Position`].
    fn positions(&mut self, content: &Content<'a, 'input>, names: [&str; 4]) -> Vec<Position> {
        let mut positions = vec![Position::default(); content.letters.len()];
        for Span { node, frame, letters, .. } in
            content.spans.iter().filter(|span| span.element() != "textPath")
        {
            let own = &mut positions[letters.clone()];
            for (part, name) in names.into_iter().enumerate() {
                let lengths =
                    node.attribute_node(name).and_then(|attribute| self.lengths(*node, frame, &attribute));
                for (position, length) in own.iter_mut().zip(lengths.unwrap_or_default()) {
                    match part {
                        0 => position.along = Some(length.pixels),
                        1 => position.across = Some(length.pixels),
                        2 => position.shift_along = length.pixels,
                        _ => position.shift_across = length.pixels,
                    }
                }
            }
            let angles: Vec<f64> =
                svgtypes::NumberListParser::from(node.attribute("rotate").unwrap_or_default())
                    .map_while(Result::ok)
                    .collect();
            let repeated = angles.iter().chain(angles.last().into_iter().cycle());
            own.iter_mut().zip(repeated).for_each(|(position, degrees)| position.degrees = *degrees);
        }
        positions
    }

    /// Fits clusters to each `textLength`. For each span under one, it gives the gap that was put after a cluster.
    fn stretch(
        &mut self,
        content: &Content<'a, 'input>,
        clusters: &mut [Cluster],
        ranges: &[Range<usize>],
    ) -> Vec<Option<f64>> {
        let mut gaps = vec![None; content.spans.len()];
        for (index, Span { node, frame, .. }) in content.spans.iter().enumerate().rev() {
            let Some(length) = self.pixels(*node, frame, "textLength").filter(|length| *length >= 0.0) else {
                continue;
            };
            let own = &mut clusters[ranges[index].clone()];
            let natural: f64 = own.iter().map(|cluster| cluster.advance).sum();
            let (factor, gap) = match node.attribute("lengthAdjust") {
                Some("spacingAndGlyphs") if natural > 0.0 => (length / natural, 0.0),
                _ if own.len() > 1 => (1.0, (length - natural) / (own.len() - 1) as f64),
                _ => continue,
            };
            for cluster in own {
                cluster.advance = cluster.advance * factor + gap;
                gaps[cluster.span] = Some(gap);
            }
        }
        gaps
    }
}
