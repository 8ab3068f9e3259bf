//! Faults that have to be injected, and the choices of `auto`.

use std::sync::LazyLock;

use kurbo::Rect;

use super::*;
use crate::Color;
use crate::backend::gpu::{Injected, Shader};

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

/// A scene for which `auto` starts a GPU. The CPU draws it quickly, as the last draw hides the rest.
fn seemingly_slow() -> Scene {
    let mut scene = sheets(2000, 4000);
    scene.fill(&Rect::new(0.0, 0.0, 2000.0, 2000.0), Color::WHITE);
    scene
}

fn auto_with(gpu: GpuState) -> Renderer {
    Renderer { gpu, ..Renderer::on(Backend::Auto) }.threads(1)
}

#[test]
fn injected_faults_come_back_as_errors() {
    for (fault, words) in FAULTS {
        let (mut renderer, scene, options) =
            (Renderer::on_gpu(gpu_with(Some(fault))), sheets(16, 2), RenderOptions::new());
        for result in [renderer.render(&scene, &options), block_on(renderer.render_async(&scene, &options))] {
            let error = result.unwrap_err();
            assert!(
                matches!(error, Error::Gpu(_)) && error.to_string().contains(words),
                "{fault:?}: {error}"
            );
        }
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
#[ignore = "runs the self-check about a hundred times"]
fn auto_never_uses_a_gpu_that_has_a_fault_in_any_one_shader() {
    // A device of its own, as the faults of the other tests make theirs compile every shader again.
    let (healthy, options) = (Gpu::new().unwrap(), RenderOptions::new());
    let scene = seemingly_slow();
    let mut trusting = auto_with(GpuState::WillFind(healthy.clone()));
    trusting.compile(&scene, &options).unwrap();
    assert_eq!((trusting.stats().backend, &trusting.stats().fallback), (Backend::Gpu, &None));

    // An idle `finish` is no wrong pixel but a missing mark, which `FAULTS` has.
    let idle = Shader::all().into_iter().filter(|shader| shader.stage != "finish").map(Injected::Idle);
    let mut trusted = Vec::new();
    for fault in Shader::all().into_iter().map(Injected::WrongByte).chain(idle) {
        let mut faulty = healthy.clone();
        faulty.injected = Some(fault);
        let mut renderer = auto_with(GpuState::WillFind(faulty));
        renderer.compile(&scene, &options).unwrap();
        let has_warned =
            renderer.stats().fallback.as_ref().is_some_and(|it| it.contains("failed the self-check"));
        if !has_warned || renderer.stats().gpu.is_some() || !matches!(renderer.gpu, GpuState::Unusable) {
            trusted.push(fault);
        }
    }
    assert_eq!(trusted, []);
}

#[test]
fn after_a_failed_self_check_auto_draws_on_the_cpu_and_warns_once() {
    let (scene, options) = (seemingly_slow(), RenderOptions::new());
    let mut renderer = auto_with(GpuState::WillFind(gpu_with(Some(Injected::WrongByte(Shader::all()[0])))));
    let expected = Renderer::cpu().render(&scene, &options).unwrap();
    for is_first in [true, false] {
        assert!(renderer.render(&scene, &options).unwrap() == expected);
        assert_eq!((renderer.stats().backend, renderer.stats().fallback.is_some()), (Backend::Cpu, is_first));
    }
}

#[test]
fn auto_redraws_on_the_cpu_after_a_fault_and_says_so() {
    let (scene, options) = (sheets(128, 400), RenderOptions::new());
    let mut healthy = auto_with(GpuState::running(gpu_with(None)));
    let expected = healthy.render(&scene, &options).unwrap();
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

    renderer.compile(&seemingly_slow(), &RenderOptions::new()).unwrap();
    let has_hardware = gpu_with(None).adapter().suits_auto();
    assert!(!matches!(renderer.gpu, GpuState::NotStarted));
    assert_eq!(renderer.stats().backend == Backend::Gpu, has_hardware);
}
