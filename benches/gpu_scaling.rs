//! Shows how the GPU's time and memory grow when a scene grows tenfold.
//!
//!     cargo bench --bench gpu_scaling

#[path = "../tests/render/gpu/large_scenes.rs"]
mod large_scenes;

use std::time::Instant;

use isopix::gpu::Gpu;
use isopix::{Pixmap, RenderOptions, Renderer, Result};

/// The first also compiles shaders and allocates.
const FRAMES: usize = 4;

fn main() -> Result<()> {
    let (gpu, options) = (Gpu::new()?, RenderOptions::new());
    println!(
        "{}\n\n| Scene | Count | Best frame, ms | Batches | GPU memory, MiB |\n|---|--:|--:|--:|--:|",
        gpu.adapter()
    );
    for large in large_scenes::LARGE_SCENES {
        for count in [large.count / 10, large.count] {
            let (scene, mut renderer) = ((large.build)(count), Renderer::on_gpu(gpu.clone()));
            let (mut image, mut best) = (Pixmap::default(), f64::INFINITY);
            for _ in 0..FRAMES {
                let start = Instant::now();
                renderer.render_to(&scene, &options, &mut image)?;
                best = best.min(start.elapsed().as_secs_f64() * 1e3);
            }
            assert!(image == scene.render()?, "{}: the GPU's pixels are not the CPU's", large.name);
            let stats = renderer.stats().gpu.clone().unwrap_or_default();
            let mebibytes = stats.memory as f64 / f64::from(1 << 20);
            println!("| {} | {count} | {best:.0} | {} | {mebibytes:.1} |", large.name, stats.batches);
        }
    }
    Ok(())
}
