//! Gupta and Sproull's line: the midpoint line's decision variable also gives each pixel's distance.
//!
//! If the true line passes v above the chosen pixel, 2v·dx is d + dx after a straight step and d − dx
//! after a diagonal one. Divided by 2√(dx² + dy²) that is the distance across the line, and a table
//! turns a distance into a weight. The table is for an endless line, so the ends are cut along columns.

use super::filter::Patch;
use super::track::Track;
use super::{SmoothLine, Weights};
use crate::classic::trace::{Number, Variable};

const ENTRIES_PER_PIXEL: f64 = 128.0;

/// The weight at each distance. An entry is found when it is first needed, so a short line pays for few.
struct Table<'a> {
    line: &'a SmoothLine,
    direction: [f64; 2],
    /// The index of the first entry. Up to it, the filter stands wholly on the line.
    first: usize,
    entries: Vec<Option<u8>>,
}

impl<'a> Table<'a> {
    fn new(line: &'a SmoothLine, track: &Track) -> Self {
        let [first, last] =
            [line.width - line.reach(), line.reach()].map(|d| (d * ENTRIES_PER_PIXEL) as usize);
        let direction = [track.dx, track.dy].map(|extent| extent as f64 / track.length);
        Self { line, direction, first, entries: vec![None; last + 1 - first] }
    }

    fn weight(&mut self, distance: f64) -> u8 {
        let index = ((distance * ENTRIES_PER_PIXEL + 0.5) as usize).max(self.first);
        let Some(entry) = self.entries.get_mut(index - self.first) else { return 0 };
        *entry.get_or_insert_with(|| {
            let (distance, half_width) = (index as f64 / ENTRIES_PER_PIXEL, self.line.width / 2.0);
            let across = [-half_width - distance, half_width - distance];
            self.line.filter.weight(Patch { along: [f64::MIN, f64::MAX], across }, self.direction)
        })
    }
}

pub(super) fn weigh(line: &SmoothLine, track: &Track, weights: &mut impl Weights) {
    let (Track { dx, dy, .. }, rows) = (*track, track.rows_within(line.reach()));
    let (mut table, columns) = (Table::new(line, track), track.columns(0, rows));
    let (whole, rest) = track.height_at(*columns.start());
    let (mut y, mut two_v_dx) = if 2 * rest < dx { (whole, 2 * rest) } else { (whole + 1, 2 * (rest - dx)) };
    let mut d = two_v_dx + 2 * dy - dx;
    for x in columns {
        for row in track.rows_about(y, rows) {
            let distance = (two_v_dx - 2 * (row - y) * dx).abs() as f64 / (2.0 * track.length);
            let variables = || vec![Variable::whole("d", d), Variable::whole("2vdx", two_v_dx)];
            weights.put([x, row], table.weight(distance), || (Number::real(distance), variables()));
        }
        if d < 0 {
            two_v_dx = d + dx;
            d += 2 * dy;
        } else {
            two_v_dx = d - dx;
            d += 2 * dy - 2 * dx;
            y += 1;
        }
    }
}
