//! Six ways to fill a polygon, which all give the same samples.

mod active_edge;
mod algorithm;
mod edge;
mod edge_fill;
mod edge_flag;
mod fence;
mod inside;
mod job;
mod ordered_edge_list;
mod pairing;
mod pixel_polygon;
mod windings;
mod x_scanline;

use std::ops::Range;

use super::trace::Unobserved;
use crate::FillRule;
pub use algorithm::FillAlgorithm;
use job::Job;
pub use pixel_polygon::{Edges, Polygon};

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
        algorithm.run(job, span, &mut Unobserved);
    }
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
