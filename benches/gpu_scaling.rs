//! Shows how time and memory grow when a scene grows tenfold, on the CPU path and on the GPU.
//!
//!     cargo bench --bench gpu_scaling [-- PART_OF_A_SCENES_NAME]

use std::time::Instant;

use isopix::gpu::Gpu;
use isopix::{Pixmap, RenderOptions, Renderer, Result, Scene};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// The first also allocates.
const FRAMES: usize = 5;
const MIB: f64 = (1 << 20) as f64;

struct Cost {
    milliseconds: f64,
    /// The most that the renderer held on the heap and in GPU buffers, without the scene and the image.
    mebibytes: f64,
}

fn measure(mut renderer: Renderer, scene: &Scene, expected: &Pixmap) -> Result<Cost> {
    let (mut image, mut milliseconds) = (Pixmap::new(scene.width(), scene.height()), f64::INFINITY);
    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    for _ in 0..FRAMES {
        let start = Instant::now();
        renderer.render_to(scene, &RenderOptions::new(), &mut image)?;
        milliseconds = milliseconds.min(start.elapsed().as_secs_f64() * 1e3);
    }
    assert!(image == *expected, "the GPU's pixels are not the CPU's");
    let on_gpu = renderer.stats().gpu.as_ref().map_or(0, |stats| stats.memory);
    Ok(Cost { milliseconds, mebibytes: ((HEAP.peak_usage() - before) as f64 + on_gpu as f64) / MIB })
}

/// The CPU path's cost and the GPU's.
fn costs(gpu: &Gpu, scene: &Scene) -> Result<[Cost; 2]> {
    // This compiles the shaders, so that their memory is not counted.
    let expected = Renderer::on_gpu(gpu.clone()).render(scene, &RenderOptions::new())?;
    Ok([
        measure(Renderer::cpu().threads(1), scene, &expected)?,
        measure(Renderer::on_gpu(gpu.clone()).threads(1), scene, &expected)?,
    ])
}

fn growth(small: f64, large: f64) -> String {
    format!("{small:.1} → {large:.1} ({:.1}×)", large / small)
}

fn main() -> Result<()> {
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    let gpu = Gpu::new()?;
    println!("From a tenth of the count to all of it, on one thread and on {}:\n", gpu.adapter());
    println!("| Scene | Count | cpu, ms | cpu, MiB | gpu, ms | gpu, MiB |\n|---|--:|--:|--:|--:|--:|");
    for scene in test_scenes::LARGE_SCENES.iter().filter(|scene| scene.name.contains(&wanted)) {
        let [small, large] = [scene.count / 10, scene.count].map(|count| costs(&gpu, &(scene.build)(count)));
        let cells = small?.into_iter().zip(large?).flat_map(|(small, large)| {
            [growth(small.milliseconds, large.milliseconds), growth(small.mebibytes, large.mebibytes)]
        });
        println!("| {} | {} | {} |", scene.name, scene.count, cells.collect::<Vec<_>>().join(" | "));
    }
    Ok(())
}
