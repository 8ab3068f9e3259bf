//! Six ways to fill a polygon, which all give the same samples.

mod active_edge;
mod edge;
mod edge_fill;
mod edge_flag;
mod fence;
mod inside;
mod ordered_edge_list;
mod pairing;
mod pixel_polygon;
mod windings;
mod x_scanline;

use std::ops::Range;

use super::Span;
use super::trace::{Observer, Unobserved};
use crate::FillRule;
use edge::Edge;
pub use pixel_polygon::{Edges, Polygon};

crate::named::named_enum! {
    /// A method of filling polygons. All give the same pixels.
    #[non_exhaustive]
    pub enum FillAlgorithm {
        /// For each scanline: intersect every edge, sort, pair and fill.
        XScanline = "x-scanline",
        /// Collect the crossings of all scanlines, sort them once, pair and fill.
        OrderedEdgeList = "ordered-edge-list",
        /// Keep a list of the edges that cross the scanline, and step them incrementally.
        #[default]
        ActiveEdge = "active-edge",
        /// For each edge, invert everything to its right.
        EdgeFill = "edge-fill",
        /// For each edge, invert everything between it and a vertical fence.
        Fence = "fence",
        /// Mark the crossings, then sweep each scanline once.
        EdgeFlag = "edge-flag",
    }
}

impl FillAlgorithm {
    /// The method in a few lines of plain text, to show beside its steps.
    pub const fn recurrence(self) -> &'static str {
        match self {
            Self::XScanline => "For each scanline:\nintersect every edge, sort by x, pair, fill",
            Self::OrderedEdgeList => {
                "Collect the crossings of all scanlines\nSort once by (y, x), pair, fill"
            }
            Self::ActiveEdge => {
                "For each scanline y:\nadd the table's edges that start at y\nsort by x, pair, fill\n\
                 drop edges with ymax = y + 1; x += 1/k"
            }
            Self::EdgeFill => "For each edge:\ninvert all pixels right of its crossings",
            Self::Fence => "For each edge:\ninvert the pixels between its crossings and the fence",
            Self::EdgeFlag => {
                "For each edge: flag its crossings\nFor each scanline: sweep, switching at each flag"
            }
        }
    }
}

/// What every filler is given.
struct Job {
    /// The edges that cross a row of the window, in the outline's order.
    edges: Vec<Edge>,
    rule: FillRule,
    /// The window, narrowed to the edges' bounding box.
    columns: Range<i64>,
    rows: Range<i64>,
}

/// Reports the samples that are inside an outline, as disjoint spans within `columns` and `rows`.
///
/// Sample (i, j) lies at (i·pitch + pitch/2, j·pitch + pitch/2). Each edge is `[from, to]`. They may
/// come in any order, but every edge of the closed outline that crosses one of `rows` must be there.
pub(crate) fn fill_lattice(
    algorithm: FillAlgorithm,
    edges: &[[[i64; 2]; 2]],
    rule: FillRule,
    pitch: i64,
    columns: Range<i64>,
    rows: Range<i64>,
    span: impl FnMut(i64, Range<i64>),
) {
    if let Some(job) = Job::new(edges.iter().copied(), rule, pitch, columns, rows) {
        job.run(algorithm, span, &mut Unobserved);
    }
}

impl Job {
    fn new(
        edges: impl Iterator<Item = [[i64; 2]; 2]>,
        rule: FillRule,
        pitch: i64,
        columns: Range<i64>,
        rows: Range<i64>,
    ) -> Option<Self> {
        let edges: Vec<Edge> = edges.filter_map(|ends| Edge::new(ends, pitch, &rows)).collect();
        let top = edges.iter().map(|edge| edge.rows.start).min()?;
        let bottom = edges.iter().map(|edge| edge.rows.end).max()?;
        let left = edges.iter().flat_map(Edge::end_columns).min()?.max(columns.start);
        let right = edges.iter().flat_map(Edge::end_columns).max()?.min(columns.end);
        (left < right).then_some(Self { edges, rule, columns: left..right, rows: top..bottom })
    }

    fn run(self, algorithm: FillAlgorithm, span: impl FnMut(i64, Range<i64>), observer: &mut impl Observer) {
        match algorithm {
            FillAlgorithm::XScanline => x_scanline::fill(&self, span, observer),
            FillAlgorithm::OrderedEdgeList => ordered_edge_list::fill(&self, span, observer),
            FillAlgorithm::ActiveEdge => active_edge::fill(self, span, observer),
            FillAlgorithm::EdgeFill => edge_fill::fill(&self, span, observer),
            FillAlgorithm::Fence => fence::fill(&self, span, observer),
            FillAlgorithm::EdgeFlag => edge_flag::fill(&self, span, observer),
        }
    }
}

/// Only for pixel polygons, whose window has `i32` coordinates.
fn pixel_span(row: i64, columns: Range<i64>) -> Span {
    Span { y: row as i32, left: columns.start as i32, right: (columns.end - 1) as i32 }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The winding number by the pixel contract's inequality.
    fn winding(edges: &[[[i64; 2]; 2]], [x, y]: [i64; 2]) -> i64 {
        let contribution = |&[from, to]: &[[i64; 2]; 2]| {
            let ([x0, y0], [x1, y1], direction) =
                if from[1] < to[1] { (from, to, 1) } else { (to, from, -1) };
            direction * i64::from(y0 <= y && y < y1 && (x - x0) * (y1 - y0) >= (y - y0) * (x1 - x0))
        };
        edges.iter().map(contribution).sum()
    }

    #[test]
    fn every_filler_gives_the_contracts_samples_at_every_pitch() {
        let mut random = fastrand::Rng::with_seed(1);
        for case in 0..600 {
            let pitch = [1, 16, 64, 256][case % 4];
            let reach = [12 * pitch, 40 * pitch, 1 << 29][case % 3];
            let grain = if random.bool() { 1 } else { (pitch / 2).max(1) };
            let vertices: Vec<_> = (0..random.usize(3..9))
                .map(|_| [(); 2].map(|()| random.i64(-reach..reach) / grain * grain))
                .collect();
            let edges: Vec<_> =
                (0..vertices.len()).map(|i| [vertices[i], vertices[(i + 1) % vertices.len()]]).collect();
            for &rule in FillRule::ALL {
                let window = (-7..9).flat_map(|row| (-9..8).map(move |column| (row, column)));
                let expected: Vec<_> = window
                    .filter(|&(row, column)| {
                        rule.is_inside(winding(&edges, [column, row].map(|i| i * pitch + pitch / 2)))
                    })
                    .collect();
                for &algorithm in FillAlgorithm::ALL {
                    let mut samples = Vec::new();
                    fill_lattice(algorithm, &edges, rule, pitch, -9..8, -7..9, |row, columns| {
                        samples.extend(columns.map(|column| (row, column)));
                    });
                    samples.sort_unstable();
                    assert_eq!(samples, expected, "{algorithm}, {rule}, pitch {pitch}: {vertices:?}");
                }
            }
        }
    }
}
