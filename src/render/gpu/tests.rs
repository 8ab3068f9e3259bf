//! Faults that have to be injected, and the choices of `auto`.

use std::sync::LazyLock;

use kurbo::Rect;

use super::*;
use crate::backend::gpu::Injected;
use crate::{Color, Pixmap};

const FAULTS: [(Injected, &str); 4] = [
    (Injected::OutOfMemory, "out of memory"),
    (Injected::Abandoned("composite"), "did not finish"),
    (Injected::Abandoned("finish"), "did not finish"),
    (Injected::Panic, "did not finish"),
];

fn gpu_with(injected: Option<Injected>) -> Gpu {
    static GPU: LazyLock<Gpu> = LazyLock::new(|| Gpu::new().unwrap_or_else(|error| panic!("{error}")));
    let mut gpu = GPU.clone();
    gpu.injected = injected;
    gpu
}

/// Translucent sheets over most of the canvas.
fn sheets(side: u32, count: usize) -> Scene {
    let mut scene = Scene::new(side, side);
    for _ in 0..count {
        scene.fill(&Rect::new(0.5, 0.5, side.into(), side.into()), Color::rgb(0, 90, 200)).opacity(0.01);
    }
    scene
}

fn auto_with(gpu: GpuState) -> Renderer {
    Renderer { gpu, ..Renderer::on(Backend::Auto) }.threads(1)
}

#[test]
fn injected_faults_come_back_as_errors() {
    for (fault, words) in FAULTS {
        let error = Renderer::on_gpu(gpu_with(Some(fault)))
            .render(&sheets(16, 2), &RenderOptions::new())
            .unwrap_err();
        assert!(matches!(error, Error::Gpu(_)) && error.to_string().contains(words), "{fault:?}: {error}");
    }
}

#[test]
fn an_earlier_frames_pixels_do_not_pass_for_those_of_an_abandoned_one() {
    let mut renderer = Renderer::on_gpu(gpu_with(Some(Injected::AbandonedAfter(2))));
    let frames = [1, 2, 3, 4].map(|count| renderer.render(&sheets(16, count), &RenderOptions::new()));
    assert!(matches!(frames, [Ok(_), Ok(_), Err(Error::Gpu(GpuError::Unfinished)), Ok(_)]));
}

#[test]
fn the_self_check_passes_and_notices_wrong_pixels() {
    gpu_with(None).self_check().unwrap();
    let error = gpu_with(Some(Injected::Abandoned("area"))).self_check().unwrap_err();
    assert!(matches!(error, Error::Gpu(GpuError::WrongPixels { case: "area", .. })), "{error}");
}

#[test]
fn auto_redraws_on_the_cpu_after_a_fault_and_says_so() {
    let (scene, options) = (sheets(128, 400), RenderOptions::new());
    let mut healthy = auto_with(GpuState::running(gpu_with(None)));
    let expected: Pixmap = healthy.render(&scene, &options).unwrap();
    assert_eq!((healthy.stats().backend, &healthy.stats().fallback), (Backend::Gpu, &None));

    let (fault, words) = FAULTS[1];
    let mut renderer = auto_with(GpuState::running(gpu_with(Some(fault))));
    assert!(renderer.render(&scene, &options).unwrap() == expected);
    let stats = renderer.stats();
    assert!(stats.backend != Backend::Gpu && stats.gpu.is_none());
    assert!(stats.fallback.as_ref().unwrap().contains(words));
    assert!(matches!(renderer.gpu, GpuState::Unusable));
}

#[test]
fn auto_starts_no_gpu_for_a_quick_scene_and_never_a_software_one() {
    let mut renderer = auto_with(GpuState::NotStarted);
    renderer.compile(&sheets(2000, 100), &RenderOptions::new()).unwrap();
    assert!(matches!(renderer.gpu, GpuState::NotStarted));

    renderer.compile(&sheets(2000, 10_000), &RenderOptions::new()).unwrap();
    let has_hardware = !gpu_with(None).adapter().is_software;
    assert!(!matches!(renderer.gpu, GpuState::NotStarted));
    assert_eq!(renderer.stats().backend == Backend::Gpu, has_hardware);
}
