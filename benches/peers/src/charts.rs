//! Charts as matplotlib exports them. isopix clips, and the peers are spared the clips.

use std::time::Duration;

use isopix::Antialias::{Area, Ssaa4, Ssaa8};
use isopix::SimdLevel;

use crate::Result;
use crate::contenders::{blend2d, isopix::Isopix, vello_cpu::VelloCpu};
use crate::drawing::Drawing;
use crate::race::{fair_race, geometric_mean};
use crate::report::{Report, number, ratio, row};

pub fn run(charts: &[Drawing], level: SimdLevel, rounds: usize, report: &Report) -> Result<()> {
    let (mut times, mut speeds) = (Vec::new(), Vec::new());
    for chart in charts {
        let spared = &chart.without_clips();
        let ours = |antialias, threads| (chart, Isopix::on_cpu(chart, level, antialias, threads));
        let vello = |drawing, workers| (drawing, VelloCpu::entry(drawing, level, workers));
        let entries = [
            ours(Ssaa4, 1),
            vello(spared, 0),
            ours(Ssaa8, 1),
            (spared, blend2d(spared)),
            ours(Area, 1),
            vello(chart, 0),
            ours(Ssaa4, 2),
            vello(spared, 1),
            vello(spared, 2),
        ];
        let [ssaa4, vello, ssaa8, blend2d, area, clipping, two, one_worker, two_workers] =
            fair_race(entries, rounds, Duration::from_millis(40))?;
        let vello_two = one_worker.min(two_workers);
        times.push(row(
            &chart.name,
            [ssaa4, ssaa8, area, vello, clipping, blend2d, two, vello_two].map(number),
        ));
        speeds.push([
            vello / ssaa4,
            vello_two / two,
            vello / ssaa8,
            vello / area,
            vello.min(blend2d) / ssaa4,
        ]);
    }
    let caption = format!("Best frame in ms at {}, on one thread unless two are named:", level.name());
    let head = [
        "Chart",
        "`ssaa4`",
        "`ssaa8`",
        "`area`",
        "vello_cpu",
        "vello_cpu, clipping",
        "Blend2D",
        "`ssaa4`, two",
        "vello_cpu, two",
    ];
    report.table("performance.md", "chart-times", &caption, &head, &times)?;
    let mut rows: Vec<_> =
        charts.iter().zip(&speeds).map(|(chart, speeds)| row(&chart.name, speeds.map(ratio))).collect();
    let means = [0, 1, 2, 3, 4].map(|column| geometric_mean(speeds.iter().map(|speeds| speeds[column])));
    rows.push(row("**geometric mean**", means.map(ratio)));
    let head =
        ["Chart", "`ssaa4`", "`ssaa4`, two threads", "`ssaa8`", "`area`", "`ssaa4` over the fastest peer"];
    report.table("performance.md", "chart-ratios", "Speed over vello_cpu's without the clips:", &head, &rows)
}
