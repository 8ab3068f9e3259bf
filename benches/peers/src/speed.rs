//! The six benchmark scenes.

use std::time::Duration;

use isopix::Antialias::{Area, Ssaa4, Ssaa8};
use isopix::SimdLevel;

use crate::Result;
use crate::chart::speed_chart;
use crate::contenders::isopix::Isopix;
use crate::contenders::{blend2d, tiny_skia::TinySkia, vello_cpu::VelloCpu};
use crate::drawing::Drawing;
use crate::race::{fair_race, geometric_mean};
use crate::report::{Report, number, ratio, row};

const TURN: Duration = Duration::from_millis(60);
const PAGE: &str = "performance.md";

/// Best frames in milliseconds. The last two are on two threads.
struct Times<'a> {
    scene: &'a str,
    ssaa4: f64,
    area: f64,
    ssaa8: f64,
    vello: f64,
    skia: f64,
    blend2d: f64,
    ssaa4_two: f64,
    vello_two: f64,
}

fn race_on_cpu(scene: &Drawing, level: SimdLevel, rounds: usize) -> Result<Times<'_>> {
    let ours = |antialias, threads| Isopix::on_cpu(scene, level, antialias, threads);
    let vello = |workers| VelloCpu::entry(scene, level, workers);
    let contenders = [
        ours(Ssaa4, 1),
        vello(0),
        ours(Area, 1),
        ours(Ssaa8, 1),
        TinySkia::entry(scene),
        blend2d(scene),
        ours(Ssaa4, 2),
        vello(1),
        vello(2),
    ];
    let [ssaa4, vello, area, ssaa8, skia, blend2d, ssaa4_two, one_worker, two_workers] =
        fair_race(contenders.map(|entry| (scene, entry)), rounds, TURN)?;
    // Whether its calling thread counts as one of two is open to taste, so it gets the better time.
    let vello_two = one_worker.min(two_workers);
    Ok(Times { scene: &scene.name, ssaa4, area, ssaa8, vello, skia, blend2d, ssaa4_two, vello_two })
}

pub fn cpu(scenes: &[Drawing], level: SimdLevel, rounds: usize, report: &Report) -> Result<()> {
    let all = scenes.iter().map(|scene| race_on_cpu(scene, level, rounds)).collect::<Result<Vec<_>>>()?;
    let cells = |t: &Times| {
        [t.ssaa4, t.area, t.ssaa8, t.vello, t.skia, t.blend2d, t.ssaa4_two, t.vello_two].map(number)
    };
    let rows: Vec<_> = all.iter().map(|times| row(times.scene, cells(times))).collect();
    let caption = format!("Best frame in ms at {}, on one thread unless two are named:", level.name());
    let head = [
        "Scene",
        "`ssaa4`",
        "`area`",
        "`ssaa8`",
        "vello_cpu",
        "tiny-skia",
        "Blend2D",
        "`ssaa4`, two",
        "vello_cpu, two",
    ];
    report.table(PAGE, "cpu-times", &caption, &head, &rows)?;
    report_ratios(&all, report)?;
    let series = ["isopix ssaa4", "isopix area", "vello_cpu", "tiny-skia"];
    let bars: Vec<_> = all.iter().map(|t| (t.scene, [t.ssaa4, t.area, t.vello, t.skia])).collect();
    report.picture("speed.svg", &speed_chart("Speed on one thread: longer is faster", series, &bars))
}

fn report_ratios(all: &[Times], report: &Report) -> Result<()> {
    let ratios = |t: &Times| {
        [
            t.vello / t.ssaa4,
            t.vello_two / t.ssaa4_two,
            t.vello / t.area,
            t.vello.min(t.blend2d) / t.ssaa4,
            t.ssaa8 / t.ssaa4,
        ]
    };
    let mut rows: Vec<_> = all.iter().map(|times| row(times.scene, ratios(times).map(ratio))).collect();
    let means = [0, 1, 2, 3, 4].map(|i| geometric_mean(all.iter().map(|times| ratios(times)[i])));
    rows.push(row("**geometric mean**", means.map(ratio)));
    let caption = "Speed over vello_cpu's on as many threads, and `ssaa8`'s time over `ssaa4`'s:";
    let head = [
        "Scene",
        "`ssaa4` speed",
        "`ssaa4` speed, two threads",
        "`area` speed",
        "`ssaa4` over the fastest peer",
        "`ssaa8` time",
    ];
    report.table(PAGE, "cpu-ratios", caption, &head, &rows)
}
