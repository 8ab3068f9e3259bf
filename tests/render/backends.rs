//! Renders one scene on every back end, and insists on equal bytes.

use std::path::PathBuf;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use isopix::{Antialias, Color, Pixmap, RenderOptions, Renderer, Scene, SimdLevel};

pub const SSAA_MODES: [Antialias; 4] =
    [Antialias::Ssaa2, Antialias::Ssaa4, Antialias::Ssaa8, Antialias::Ssaa16];

/// Every renderer but the reference, with its name. All tests share them, so that a GPU starts once
/// and whatever a frame leaves behind meets the next.
pub fn tuned_renderers() -> MutexGuard<'static, Vec<(String, Renderer)>> {
    static RENDERERS: LazyLock<Mutex<Vec<(String, Renderer)>>> = LazyLock::new(|| {
        let mut renderers = Vec::new();
        for level in SimdLevel::available() {
            renderers.push((format!("cpu-{}", level.name()), Renderer::cpu().threads(1).simd_level(level)));
        }
        for threads in [2, 5] {
            renderers.push((format!("cpu-{threads}-threads"), Renderer::cpu().threads(threads)));
        }
        #[cfg(feature = "gpu")]
        for (name, budget) in [("gpu", u64::MAX), ("gpu-1-mib", 1 << 20)] {
            renderers.push((name.to_owned(), Renderer::on_gpu(shared_gpu().memory_budget(budget))));
        }
        Mutex::new(renderers)
    });
    RENDERERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// One device for all tests, so that each shader is compiled once. Without an adapter they fail.
#[cfg(feature = "gpu")]
pub fn shared_gpu() -> isopix::gpu::Gpu {
    static GPU: LazyLock<isopix::Result<isopix::gpu::Gpu>> = LazyLock::new(isopix::gpu::Gpu::new);
    GPU.as_ref().unwrap_or_else(|error| panic!("the GPU tests cannot run: {error}")).clone()
}

pub fn mode(antialias: Antialias) -> RenderOptions {
    RenderOptions::new().antialias(antialias)
}

/// The reference's image, once every other back end has given the same.
#[track_caller]
pub fn render_everywhere(name: &str, scene: &Scene, options: &RenderOptions) -> Pixmap {
    let expected =
        Renderer::reference().render(scene, options).unwrap_or_else(|error| panic!("{name}: {error}"));
    assert_tuned_give(&expected, name, scene, options);
    expected
}

#[track_caller]
pub fn assert_tuned_give(expected: &Pixmap, name: &str, scene: &Scene, options: &RenderOptions) {
    for (backend, renderer) in tuned_renderers().iter_mut() {
        let name = format!("{name}-{backend}");
        let actual = renderer.render(scene, options).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_same_pixels(&name, expected, &actual);
    }
}

/// On a difference, writes the expected, actual and diff images and names the first pixel.
#[track_caller]
pub fn assert_same_pixels(name: &str, expected: &Pixmap, actual: &Pixmap) {
    let (width, height) = (expected.width(), expected.height());
    assert_eq!((actual.width(), actual.height()), (width, height), "{name}: the sizes differ");
    if expected == actual {
        return;
    }
    let differs = |x, y| expected.pixel(x, y) != actual.pixel(x, y);
    let diff =
        Pixmap::from_fn(
            width,
            height,
            |x, y| if differs(x, y) { Color::rgb(255, 0, 0) } else { Color::WHITE },
        );
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("failures");
    std::fs::create_dir_all(&folder).unwrap();
    for (kind, pixmap) in [("expected", expected), ("actual", actual), ("diff", &diff)] {
        pixmap.to_image().save(folder.join(format!("{name}-{kind}.png"))).unwrap();
    }
    let wrong: Vec<_> = places(expected).filter(|&(x, y)| differs(x, y)).collect();
    let (x, y) = wrong[0];
    panic!(
        "{name}: {} pixels differ; ({x}, {y}) is {:?}, not {:?}. Images are in {}",
        wrong.len(),
        actual.pixel(x, y),
        expected.pixel(x, y),
        folder.display()
    );
}

pub fn places(pixmap: &Pixmap) -> impl Iterator<Item = (u32, u32)> + use<> {
    let (width, height) = (pixmap.width(), pixmap.height());
    (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)))
}

/// Each row as text: `#` for opaque, `.` for transparent and `+` for the rest.
pub fn art(pixmap: &Pixmap) -> Vec<String> {
    let symbol = |pixel: &[u8; 4]| match pixel[3] {
        255 => '#',
        0 => '.',
        _ => '+',
    };
    pixmap.pixels().chunks(pixmap.width() as usize).map(|row| row.iter().map(symbol).collect()).collect()
}

pub fn channel(pixmap: &Pixmap, index: usize) -> Vec<u8> {
    pixmap.pixels().iter().map(|pixel| pixel[index]).collect()
}

pub fn count_inked(pixmap: &Pixmap) -> usize {
    pixmap.pixels().iter().filter(|pixel| pixel[3] > 0).count()
}
