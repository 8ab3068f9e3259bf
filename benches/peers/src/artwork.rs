//! Everyday files, small and large, to show that the speed is not fitted to six scenes.

use std::path::Path;
use std::time::Duration;

use isopix::Antialias::{Area, Ssaa4};
use isopix::SimdLevel;

use crate::contenders::{blend2d, isopix::Isopix, vello_cpu::VelloCpu};
use crate::race::{fair_race, geometric_mean};
use crate::report::{Report, ratio, row};
use crate::{Result, svg};

pub fn run(corpus: &Path, name_part: &str, level: SimdLevel, rounds: usize, report: &Report) -> Result<()> {
    let mut rows = Vec::new();
    for set in ["emoji", "flags", "outline-icons"] {
        let files = svg::files_in(&corpus.join("artwork").join(set), name_part)?;
        for width in [64, 1024].into_iter().filter(|_| !files.is_empty()) {
            let mut speeds = Vec::new();
            for file in &files {
                let Some(drawing) = svg::load(file, Some(width))? else { continue };
                let ours = |antialias| Isopix::on_cpu(&drawing, level, antialias, 1);
                let entries =
                    [VelloCpu::entry(&drawing, level, 0), blend2d(&drawing), ours(Ssaa4), ours(Area)];
                let [vello, blend2d, ssaa4, area] =
                    fair_race(entries.map(|entry| (&drawing, entry)), rounds, Duration::from_micros(700))?;
                speeds.push(([vello / ssaa4, vello / area, vello.min(blend2d) / ssaa4], drawing.name));
            }
            let mean = |i: usize| ratio(geometric_mean(speeds.iter().map(|(speed, _)| speed[i])));
            let worst = speeds.iter().min_by(|a, b| a.0[0].total_cmp(&b.0[0]));
            let worst = worst.map_or(String::new(), |(speed, name)| format!("{} ({name})", ratio(speed[0])));
            let count = format!("{} of {}", speeds.len(), files.len());
            rows.push(row(set, [width.to_string(), count, mean(0), worst, mean(1), mean(2)]));
        }
    }
    let caption = "Speed over vello_cpu's on one thread, as a geometric mean over the files:";
    let head = [
        "Set",
        "Width",
        "Files",
        "`ssaa4`",
        "`ssaa4`, worst file",
        "`area`",
        "`ssaa4` over the fastest peer",
    ];
    report.table("performance.md", "artwork", caption, &head, &rows)
}
