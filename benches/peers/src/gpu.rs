//! The GPU paths, on one device.

use std::time::Duration;

use isopix::gpu::Gpu;
use isopix::{RenderOptions, Renderer, SimdLevel};
use vello::AaConfig;

use crate::Result;
use crate::contenders::{Contender, isopix::Isopix, vello::Vello, vello_gpu::VelloGpu};
use crate::drawing::Drawing;
use crate::race::{drew_alike, geometric_mean, race};
use crate::report::{Report, number, ratio, row};

const TURN: Duration = Duration::from_millis(60);

fn open() -> Result<Gpu> {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default()))?;
    let descriptor = wgpu::DeviceDescriptor { required_limits: adapter.limits(), ..Default::default() };
    let (device, queue) = pollster::block_on(adapter.request_device(&descriptor))?;
    Ok(Gpu::from_device(&device, &queue))
}

pub fn against_vello_gpu(scenes: &[Drawing], level: SimdLevel, rounds: usize, report: &Report) -> Result<()> {
    let (gpu, mut rows, mut ratios) = (open()?, Vec::new(), Vec::new());
    for scene in scenes {
        let mut on_gpu = Isopix::new(scene, Renderer::on_gpu(gpu.clone()), RenderOptions::new());
        let mut on_cpu =
            Isopix::new(scene, Renderer::cpu().simd_level(level).threads(1), RenderOptions::new());
        let mut peer = VelloGpu::new(scene, &gpu);
        let times = race(&mut [&mut on_gpu, &mut peer, &mut on_cpu], rounds, TURN);
        if on_gpu.pixels() != on_cpu.pixels() || !drew_alike(&on_gpu, &peer, scene.size[0]) {
            return Err(format!("{}: the pictures differ", scene.name).into());
        }
        let [first, all] = on_gpu.host_times.map(|time| time.as_secs_f64() * 1e3);
        let (speed, share) = (times[1] / times[0], all / times[2]);
        let cells =
            [number(times[0]), number(times[1]), ratio(speed), number(first), number(all), percent(share)];
        rows.push(row(&scene.name, cells));
        ratios.push([speed, share]);
    }
    let ([speed, share], blank) =
        ([0, 1].map(|i| geometric_mean(ratios.iter().map(|both| both[i]))), String::new);
    rows.push(row("**geometric mean**", [blank(), blank(), ratio(speed), blank(), blank(), percent(share)]));
    let head = [
        "Scene",
        "isopix `ssaa4`",
        "vello_gpu",
        "Speed",
        "`host_ms`",
        "Host, in all",
        "of a one-thread CPU frame",
    ];
    report.table("performance.md", "gpu", &format!("Best frame in ms on {}:", gpu.adapter()), &head, &rows)
}

fn percent(share: f64) -> String {
    format!("{:.0}%", 100.0 * share)
}

/// The manual has no place for this table, so it is only printed.
pub fn against_vello(scenes: &[Drawing]) -> Result<()> {
    let (gpu, mut rows) = (open()?, Vec::new());
    for scene in scenes {
        let mut ours = Isopix::new(scene, Renderer::on_gpu(gpu.clone()), RenderOptions::new());
        let (mut area, mut msaa) =
            (Vello::new(scene, &gpu, AaConfig::Area)?, Vello::new(scene, &gpu, AaConfig::Msaa16)?);
        // Its frames take seconds on a software adapter, so there are two turns: one to warm up.
        let times = race(&mut [&mut ours, &mut area, &mut msaa], 2, TURN);
        let if_right = |peer: &Vello, time: f64| {
            if drew_alike(&ours, peer, scene.size[0]) { number(time) } else { "wrong picture".into() }
        };
        rows.push(row(&scene.name, [number(times[0]), if_right(&area, times[1]), if_right(&msaa, times[2])]));
    }
    let head = ["Scene", "isopix `ssaa4`", "vello, area", "vello, MSAA 16"];
    Report::new(None).table(
        "performance.md",
        "vello",
        &format!("Best frame in ms on {}:", gpu.adapter()),
        &head,
        &rows,
    )
}
