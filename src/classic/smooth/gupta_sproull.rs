//! Gupta and Sproull's line: the midpoint line's decision variable also gives each pixel's distance.
//!
//! If the true line passes v beyond the chosen pixel, 2v·dx is d + dx after a straight step and d − dx
//! after a diagonal one. Divided by 2√(dx² + dy²), that is the distance across the line, and a table
//! turns a distance into a weight. The table is for an endless line, so the ends are cut along columns.
//!
//! ```
//! # use isopix::classic::{Clip, Pixel, SmoothAlgorithm, SmoothLine};
//! /// The line from (0, 0) to (dx, dy), where dx ≥ dy ≥ 0. The table has 128 entries for each pixel.
//! fn gupta_sproull(dx: i32, dy: i32, table: &[u8]) -> Vec<(Pixel, u8)> {
//!     let mut pixels = Vec::new();
//!     let length = ((dx * dx + dy * dy) as f64).sqrt();
//!     let (mut y, mut d, mut two_v_dx) = (0, 2 * dy - dx, 0);
//!     for x in 0..=dx {
//!         // Textbooks weigh three rows, but near a diagonal the cone reaches the line from five.
//!         for i in -2..=2 {
//!             let distance = (two_v_dx - 2 * i * dx).abs() as f64 / (2.0 * length);
//!             if let Some(&weight @ 1..) = table.get((128.0 * distance).round() as usize) {
//!                 pixels.push(([x, y + i], weight));
//!             }
//!         }
//!         if d < 0 {
//!             two_v_dx = d + dx;
//!             d += 2 * dy;
//!         } else {
//!             two_v_dx = d - dx;
//!             d += 2 * dy - 2 * dx;
//!             y += 1;
//!         }
//!     }
//!     pixels
//! }
//!
//! /// The volume of the cone over an endless line of width 1, summed in thin slices along the line.
//! fn weight(distance: f64) -> u8 {
//!     let slice = |v: f64| (1.0 - v * v).sqrt() - v * v * (1.0 / v.abs()).acosh();
//!     let offsets = (0..1024).map(|i| distance - 0.5 + (i as f64 + 0.5) / 1024.0);
//!     let volume = offsets.filter(|v| v.abs() < 1.0).map(slice).sum::<f64>() / 1024.0;
//!     (255.0 * 3.0 / std::f64::consts::PI * volume).round() as u8
//! }
//!
//! let table: Vec<u8> = (0..192).map(|entry| weight(entry as f64 / 128.0)).collect();
//! for dx in 1..20 {
//!     for dy in 0..=dx {
//!         let real = SmoothLine::new([0, 0], [dx, dy]).algorithm(SmoothAlgorithm::GuptaSproull);
//!         assert_eq!(gupta_sproull(dx, dy, &table), real.pixels(Clip::ALL));
//!     }
//! }
//! ```
//!
//! The code below takes any width and any filter.

use super::filter::{Patch, Profile};
use super::track::{Track, Weights};
use crate::classic::trace::{Number, Variable};

const ENTRIES_PER_PIXEL: f64 = 128.0;

/// The weight at each distance. An entry is found when it is first needed, so a short line pays for few.
struct Table {
    profile: Profile,
    direction: [f64; 2],
    /// The index of the first entry. Up to it, the filter stands wholly on the line.
    first: usize,
    entries: Vec<Option<u8>>,
}

impl Table {
    fn new(profile: Profile, track: &Track) -> Self {
        let [first, last] =
            [profile.width - profile.reach(), profile.reach()].map(|d| (d * ENTRIES_PER_PIXEL) as usize);
        let direction = [track.dx, track.dy].map(|extent| extent as f64 / track.length);
        Self { profile, direction, first, entries: vec![None; last + 1 - first] }
    }

    fn weight(&mut self, distance: f64) -> u8 {
        let index = ((distance * ENTRIES_PER_PIXEL + 0.5) as usize).max(self.first);
        let Some(entry) = self.entries.get_mut(index - self.first) else { return 0 };
        *entry.get_or_insert_with(|| {
            let (distance, half_width) = (index as f64 / ENTRIES_PER_PIXEL, self.profile.width / 2.0);
            let across = [-half_width - distance, half_width - distance];
            self.profile.filter.weight(Patch { along: [f64::MIN, f64::MAX], across }, self.direction)
        })
    }
}

pub(super) fn weigh(profile: Profile, track: &Track, weights: &mut impl Weights) {
    let (Track { dx, dy, .. }, rows) = (*track, track.rows_within(profile.reach()));
    let (mut table, columns) = (Table::new(profile, track), track.columns(0, rows));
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
