//! Checking each GPU against the reference, and timing it beside the CPU.
//!
//! The site runs it too, so it never blocks.

use std::time::Duration;

use kurbo::{Affine, Rect};
use web_time::Instant;

use crate::format::{Document, LoadOptions};
use crate::gpu::{Adapter, Gpu};
use crate::{Color, Effect, Gradient, Paint, PixelHash, RenderOptions, Renderer, Scene, SimdLevel};

const SIZE: [u32; 2] = [1280, 720];
/// A scene is timed until it has had this many frames, or this long.
const MOST_FRAMES: usize = 25;
const TIME_FOR_FRAMES: Duration = Duration::from_millis(400);

/// The first lines of a full report.
pub fn heading(platform: &str) -> Vec<String> {
    let (simd, threads) = (SimdLevel::available()[0].name(), Renderer::cpu().thread_count());
    vec![
        format!("isopix {}", env!("CARGO_PKG_VERSION")),
        format!("platform: {platform}"),
        format!("cpu: {simd}, {threads} thread{}", if threads == 1 { "" } else { "s" }),
    ]
}

/// Gives `print` each line as soon as it is known, in case the driver takes the process down. The
/// result tells whether the adapter passed.
pub async fn check<E>(
    adapter: &Adapter,
    is_timed: bool,
    mut print: impl FnMut(&str) -> Result<(), E>,
) -> Result<bool, E> {
    let info = adapter.info();
    print(&info.to_string())?;
    if !info.driver.is_empty() {
        print(&format!("  driver:     {}", info.driver))?;
    }
    let start = Instant::now();
    let checked = async {
        let gpu = adapter.open_async().await?;
        gpu.self_check_async().await.map(|()| gpu)
    };
    match checked.await {
        Ok(gpu) if is_timed => {
            print(&format!("  self-check: passed, in {:.1} s with start-up", start.elapsed().as_secs_f64()))?;
            race(gpu, print).await
        }
        Ok(_) => print("  self-check: passed").map(|()| true),
        Err(error) => print(&format!("  self-check: FAILED: {error}")).map(|()| false),
    }
}

async fn race<E>(gpu: Gpu, mut print: impl FnMut(&str) -> Result<(), E>) -> Result<bool, E> {
    if gpu.adapter().is_software {
        print("  This adapter is a program on the CPU. Its times say nothing of a real GPU.")?;
    }
    print(&format!(
        "  Median frames of {}×{} in ssaa4, from the scene to pixels in memory:",
        SIZE[0], SIZE[1]
    ))?;
    print(&format!("  {:<10}{:>9}{:>9}{:>11}  pixels", "scene", "cpu ms", "gpu ms", "gpu speed"))?;
    let (mut cpu, mut gpu, mut has_passed) = (Renderer::cpu(), Renderer::on_gpu(gpu), true);
    for (name, build) in SCENES {
        let row = async {
            let scene = build()?;
            let (on_cpu, hash) = time(&mut cpu, &scene, None).await?;
            let (on_gpu, _) = time(&mut gpu, &scene, Some(hash)).await?;
            Ok::<_, String>(format!("{on_cpu:>9.1}{on_gpu:>9.1}{:>10.2}×  same, {hash}", on_cpu / on_gpu))
        };
        let row = row.await;
        has_passed &= row.is_ok();
        print(&format!("  {name:<10}{}", row.unwrap_or_else(|error| format!("FAILED: {error}"))))?;
    }
    Ok(has_passed)
}

/// The median frame in milliseconds, and the hash that every frame had.
async fn time(
    renderer: &mut Renderer,
    scene: &Scene,
    mut expected: Option<PixelHash>,
) -> Result<(f64, PixelHash), String> {
    let (options, mut times) = (RenderOptions::new(), Vec::new());
    loop {
        let start = Instant::now();
        let image = renderer.render_async(scene, &options).await.map_err(|error| error.to_string())?;
        times.push(start.elapsed());
        let hash = image.pixel_hash();
        if *expected.get_or_insert(hash) != hash {
            return Err(format!(
                "a frame on the {} has other pixels than the CPU's first",
                renderer.stats().backend
            ));
        }
        // The first frame allocates, and may compile shaders.
        let timed = &mut times[1..];
        if timed.len() >= MOST_FRAMES || timed.iter().sum::<Duration>() > TIME_FOR_FRAMES {
            timed.sort_unstable();
            return Ok((timed[timed.len() / 2].as_secs_f64() * 1000.0, hash));
        }
    }
}

type Build = fn() -> Result<Scene, String>;

/// They have the same pixels on every platform, so the hashes in two reports can be compared.
pub const SCENES: [(&str, Build); 4] = [
    ("chart", chart),
    ("polygons", || Ok(darts(5000, 30.0, |color| color.with_opacity(0.6).into()))),
    ("gradients", || Ok(darts(100, 300.0, fading))),
    ("blur", blur),
];

fn chart() -> Result<Scene, String> {
    let file = Document::from_bytes(include_bytes!("../../examples/harbour.svg"), &LoadOptions::new());
    let (file, mut scene) = (file.map_err(|error| error.to_string())?, Scene::new(SIZE[0], SIZE[1]));
    scene.append(file.scene(), Affine::scale(f64::from(SIZE[0]) / file.size().width));
    Ok(scene)
}

fn fading(color: Color) -> Paint {
    Gradient::linear((-1.0, 0.0), (1.0, 0.3))
        .stop(0.0, color)
        .stop(1.0, Color::WHITE.with_opacity(0.2))
        .into()
}

fn blur() -> Result<Scene, String> {
    let mut scene = Scene::new(SIZE[0], SIZE[1]);
    scene.push_clip(&Rect::new(320.0, 120.0, 960.0, 600.0));
    scene.push_effect(Effect::blur(8.0));
    scene.append(&darts(100, 100.0, Paint::from), Affine::IDENTITY);
    scene.pop();
    scene.pop();
    Ok(scene)
}

/// Arrowheads of about this radius, spread evenly and turned every way.
fn darts(count: u32, radius: f64, paint: fn(Color) -> Paint) -> Scene {
    let mut scene = Scene::new(SIZE[0], SIZE[1]);
    for index in 0..count {
        let [x, y, along, across] =
            [0.856675, 0.733892, 0.628707, 0.538597].map(|step| (step * f64::from(index)).fract());
        let [along, across] = [along, across].map(|share| (2.0 * share - 1.0) * radius);
        let place =
            Affine::new([along, across, -across, along, x * f64::from(SIZE[0]), y * f64::from(SIZE[1])]);
        let color = Color::rgb((index * 37) as u8, (index * 91) as u8, (index * 53) as u8);
        scene
            .fill_polygon([(1.0, 0.0), (-1.0, 0.8), (-0.4, 0.0), (-1.0, -0.8)], paint(color))
            .transform(place);
    }
    scene
}
