//! Everyday files, small and large, to show that the speed is not fitted to six scenes.

use std::path::{Path, PathBuf};
use std::time::Duration;

use isopix::Antialias::{Area, Ssaa4};
use isopix::SimdLevel;

use crate::contenders::{Contender, isopix::Isopix, vello_cpu::VelloCpu};
use crate::race::{fair_race, geometric_mean};
use crate::report::{Report, ratio, row};
use crate::{Result, svg};

pub fn run(corpus: &Path, level: SimdLevel, rounds: usize, report: &Report) -> Result<()> {
    let mut rows = Vec::new();
    for folder in sorted_entries(&corpus.join("artwork"))? {
        let mut files = sorted_entries(&folder)?;
        files.retain(|file| file.extension().is_some_and(|extension| extension == "svg"));
        for width in [64, 1024] {
            let mut speeds = Vec::new();
            for file in &files {
                let Some(drawing) = svg::load(file, Some(width))? else { continue };
                let ours = |antialias| Isopix::on_cpu(&drawing, level, antialias, 1);
                let contenders: [Box<dyn Contender>; 3] =
                    [VelloCpu::new(&drawing, level, 0), ours(Ssaa4), ours(Area)];
                let [vello, ssaa4, area] =
                    fair_race(&drawing.name, contenders, rounds, Duration::from_micros(700))?;
                speeds.push([vello / ssaa4, vello / area]);
            }
            let mean = |i: usize| ratio(geometric_mean(speeds.iter().map(|speed| speed[i])));
            let worst = ratio(speeds.iter().map(|speed| speed[0]).fold(f64::INFINITY, f64::min));
            let cells =
                [width.to_string(), format!("{} of {}", speeds.len(), files.len()), mean(0), worst, mean(1)];
            rows.push(row(&folder.file_name().unwrap_or_default().to_string_lossy(), cells));
        }
    }
    let caption = "Speed over vello_cpu's on one thread, as a geometric mean over the files:";
    let head = ["Set", "Width", "Files", "`ssaa4`", "`ssaa4`, worst file", "`area`"];
    report.table("performance.md", "artwork", caption, &head, &rows)
}

fn sorted_entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}
