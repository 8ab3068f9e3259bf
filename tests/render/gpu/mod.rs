//! What only the GPU back end has: a budget, faults, and other people's encoders.

mod awaiting;
mod embedding;
mod splitting;

use std::sync::Arc;

use isopix::gpu::{Gpu, GpuError, adapters, wgpu};
use isopix::kurbo::{Circle, Rect};
use isopix::{Color, Error, ImagePaint, Pixmap, RenderOptions, Renderer, Scene};

use crate::backends::shared_gpu;

/// A device of its own, as another program would have.
fn foreign_gpu(required_limits: wgpu::Limits) -> Gpu {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default()));
    let descriptor = wgpu::DeviceDescriptor { required_limits, ..Default::default() };
    let request = adapter.expect("the GPU tests need an adapter").request_device(&descriptor);
    let (device, queue) = pollster::block_on(request).unwrap();
    Gpu::from_device(&device, &queue)
}

fn disc() -> Scene {
    let mut scene = Scene::new(40, 30);
    scene.fill(&Circle::new((20.0, 15.0), 12.0), Color::BLACK);
    scene
}

#[test]
fn the_default_gpu_is_the_first_adapter() {
    assert_eq!(adapters()[0].info(), shared_gpu().adapter());
}

#[test]
fn a_lost_device_is_an_error() {
    let (gpu, options) = (foreign_gpu(wgpu::Limits::defaults()), RenderOptions::new());
    let mut renderer = Renderer::on_gpu(gpu.clone());
    let mut strips = 0;
    let destroy = |_: &Pixmap| {
        strips += 1;
        gpu.device().destroy();
        isopix::Result::<()>::Ok(())
    };
    let in_mid_frame = renderer.render_strips(&disc(), &options, 8, destroy).err();
    assert_eq!(strips, 1);
    for error in
        [in_mid_frame, renderer.render(&disc(), &options).err(), renderer.prepare(&disc(), &options).err()]
    {
        assert!(matches!(error, Some(Error::Gpu(GpuError::DeviceLost))), "{error:?}");
    }
}

#[test]
fn what_a_device_cannot_do_is_refused_by_name() {
    let small = wgpu::Limits { max_storage_buffer_binding_size: 1 << 20, ..wgpu::Limits::defaults() };
    let mut scene = Scene::new(8, 8);
    let image = ImagePaint::new(Arc::new(Pixmap::new(600, 600))).smooth(false);
    scene.fill(&Rect::new(0.0, 0.0, 8.0, 8.0), image);
    let error = Renderer::on_gpu(foreign_gpu(small)).render(&scene, &RenderOptions::new()).unwrap_err();
    assert!(matches!(error, Error::Gpu(GpuError::TooLarge { bytes: 1_440_000, .. })), "{error}");

    let few = wgpu::Limits { max_storage_buffers_per_shader_stage: 4, ..wgpu::Limits::defaults() };
    let error = Renderer::on_gpu(foreign_gpu(few)).render(&disc(), &RenderOptions::new()).unwrap_err();
    assert!(matches!(error, Error::Gpu(GpuError::Rejected { .. })), "{error}");
}

#[test]
fn stats_tell_where_a_frame_went() {
    let gpu = shared_gpu().time_stages(true);
    let has_timestamps = gpu.device().features().contains(wgpu::Features::TIMESTAMP_QUERY);
    let mut renderer = Renderer::on_gpu(gpu);
    renderer.render(&disc(), &RenderOptions::new()).unwrap();
    let stats = renderer.stats().gpu.as_ref().unwrap();
    assert!(stats.batches == 1 && stats.host >= renderer.stats().compile + stats.upload, "{stats:?}");
    assert!(stats.stages.iter().all(|(_, time)| !time.is_zero()), "{stats:?}");
    let mut names: Vec<&str> =
        stats.stages.iter().map(|(name, _)| name).chain(&stats.untimed_stages).copied().collect();
    names.sort_unstable();
    let expected = ["backdrop", "bin", "composite", "fill", "finish", "link", "recount"];
    assert_eq!(names, if has_timestamps { &expected[..] } else { &[] });
}
