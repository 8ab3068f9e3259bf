//! The six benchmark scenes.

use std::time::Duration;

use isopix::Antialias::{Area, Ssaa4, Ssaa8};
use isopix::gpu::Gpu;
use isopix::{RenderOptions, Renderer, SimdLevel};

use crate::Result;
use crate::chart::speed_chart;
use crate::contenders::isopix::Isopix;
use crate::contenders::{Contender, tiny_skia::TinySkia, vello::Vello, vello_cpu::VelloCpu};
use crate::drawing::Drawing;
use crate::race::{drew_alike, fair_race, geometric_mean, race};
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
    ssaa4_two: f64,
    vello_two: f64,
}

fn race_on_cpu(scene: &Drawing, level: SimdLevel, rounds: usize) -> Result<Times<'_>> {
    let ours = |antialias, threads| Isopix::on_cpu(scene, level, antialias, threads);
    let vello = |workers| VelloCpu::new(scene, level, workers);
    let contenders: [Box<dyn Contender>; 8] = [
        ours(Ssaa4, 1),
        vello(0),
        ours(Area, 1),
        ours(Ssaa8, 1),
        TinySkia::new(scene),
        ours(Ssaa4, 2),
        vello(1),
        vello(2),
    ];
    let [ssaa4, vello, area, ssaa8, skia, ssaa4_two, one_worker, two_workers] =
        fair_race(&scene.name, contenders, rounds, TURN)?;
    // Whether its calling thread counts as one of two is open to taste, so it gets the better time.
    let vello_two = one_worker.min(two_workers);
    Ok(Times { scene: &scene.name, ssaa4, area, ssaa8, vello, skia, ssaa4_two, vello_two })
}

pub fn cpu(scenes: &[Drawing], level: SimdLevel, rounds: usize, report: &Report) -> Result<()> {
    let all = scenes.iter().map(|scene| race_on_cpu(scene, level, rounds)).collect::<Result<Vec<_>>>()?;
    let cells = |t: &Times| [t.ssaa4, t.area, t.ssaa8, t.vello, t.skia, t.ssaa4_two, t.vello_two].map(number);
    let rows: Vec<_> = all.iter().map(|times| row(times.scene, cells(times))).collect();
    let caption = format!("Best frame in ms at {}, on one thread unless two are named:", level.name());
    let head =
        ["Scene", "`ssaa4`", "`area`", "`ssaa8`", "vello_cpu", "tiny-skia", "`ssaa4`, two", "vello_cpu, two"];
    report.table(PAGE, "cpu-times", &caption, &head, &rows)?;
    report_ratios("cpu-ratios", &all, report)?;
    let series = ["isopix ssaa4", "isopix area", "vello_cpu", "tiny-skia"];
    let bars: Vec<_> = all.iter().map(|t| (t.scene, [t.ssaa4, t.area, t.vello, t.skia])).collect();
    report.picture("speed.svg", &speed_chart("Speed on one thread: longer is faster", series, &bars))
}

pub fn avx2(scenes: &[Drawing], rounds: usize, report: &Report) -> Result<()> {
    let Some(level) = SimdLevel::available().into_iter().find(|level| level.name() == "avx2") else {
        eprintln!("This machine has no AVX2, so that table is left out.");
        return Ok(());
    };
    let all = scenes.iter().map(|scene| race_on_cpu(scene, level, rounds)).collect::<Result<Vec<_>>>()?;
    report_ratios("avx2-ratios", &all, report)
}

fn report_ratios(table: &str, all: &[Times], report: &Report) -> Result<()> {
    let ratios =
        |t: &Times| [t.vello / t.ssaa4, t.vello_two / t.ssaa4_two, t.vello / t.area, t.ssaa8 / t.ssaa4];
    let mut rows: Vec<_> = all.iter().map(|times| row(times.scene, ratios(times).map(ratio))).collect();
    let means = [0, 1, 2, 3].map(|i| geometric_mean(all.iter().map(|times| ratios(times)[i])));
    rows.push(row("**geometric mean**", means.map(ratio)));
    let caption = "Speed over vello_cpu's on as many threads, and `ssaa8`'s time over `ssaa4`'s:";
    let head = ["Scene", "`ssaa4` speed", "`ssaa4` speed, two threads", "`area` speed", "`ssaa8` time"];
    report.table(PAGE, table, caption, &head, &rows)
}

pub fn gpu(scenes: &[Drawing], level: SimdLevel, rounds: usize, report: &Report) -> Result<()> {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default()))?;
    let descriptor = wgpu::DeviceDescriptor { required_limits: adapter.limits(), ..Default::default() };
    let (device, queue) = pollster::block_on(adapter.request_device(&descriptor))?;
    let gpu = Gpu::from_device(&device, &queue);
    let (mut rows, mut speeds) = (Vec::new(), Vec::new());
    for scene in scenes {
        let on_gpu = Isopix::new(scene, Renderer::on_gpu(gpu.clone()), RenderOptions::new());
        let mut ours: [Box<dyn Contender>; 2] = [on_gpu, Isopix::on_cpu(scene, level, Ssaa4, 1)];
        let mut theirs: [Box<dyn Contender>; 1] = [Vello::new(scene, &device, &queue)?];
        let mut best = [f64::INFINITY; 3];
        // vello's frames take seconds on a software adapter, so it has two turns: one to warm up.
        for _ in 0..2 {
            let ([gpu, cpu], [vello]) = (race(&mut ours, rounds, TURN), race(&mut theirs, 1, TURN * 10));
            best = [best[0].min(gpu), best[1].min(cpu), best[2].min(vello)];
        }
        if ours[0].pixels() != ours[1].pixels() {
            return Err(format!("{}: isopix's GPU and CPU pixels differ", scene.name).into());
        }
        let [gpu, cpu, vello] = best;
        let host = ours[0].host_time().ok_or("the GPU path gave no host time")?.as_secs_f64() * 1e3;
        let against_vello = if drew_alike(&*ours[0], &*theirs[0]) {
            speeds.push(vello / gpu);
            [number(vello), ratio(vello / gpu)]
        } else {
            ["wrong picture".to_owned(), String::new()]
        };
        let host = [number(host), format!("{:.0}%", 100.0 * host / cpu)];
        rows.push(row(&scene.name, [number(gpu)].into_iter().chain(against_vello).chain(host)));
    }
    let blank = String::new;
    rows.push(row("**geometric mean**", [blank(), blank(), ratio(geometric_mean(speeds)), blank(), blank()]));
    let head =
        ["Scene", "isopix `ssaa4`", "vello MSAA 16", "Speed", "`host_ms`", "of a one-thread CPU frame"];
    report.table(PAGE, "gpu", &format!("Best frame in ms on {}:", gpu.adapter()), &head, &rows)
}
