//! The calls that do not block.

use std::pin::pin;
use std::task::{Context, Waker};

use isopix::gpu::{Gpu, GpuError, adapters, adapters_async, wgpu};
use isopix::{Antialias, Error, RenderOptions, Renderer};
use test_scenes::LARGE_SCENES;

use super::{disc, foreign_gpu};
use crate::backends::{assert_same_pixels, mode, shared_gpu};

/// Executors with several threads take only futures that can be sent.
fn run<T>(work: impl Future<Output = T> + Send) -> T {
    pollster::block_on(work)
}

#[test]
fn a_device_is_opened_and_read_from() {
    let found = run(adapters_async());
    assert_eq!(found.len(), adapters().len());
    for gpu in [run(Gpu::new_async()), run(found[0].open_async())] {
        let image = run(Renderer::on_gpu(gpu.unwrap()).render_async(&disc(), &RenderOptions::new()));
        assert_same_pixels("awaited", &disc().render().unwrap(), &image.unwrap());
    }
}

#[test]
fn a_frame_of_many_batches_is_right_also_after_one_that_was_given_up() {
    let (scene, options) = ((LARGE_SCENES[0].build)(500), mode(Antialias::Ssaa4).region(0, 0, 300, 300));
    let expected = run(Renderer::cpu().render_async(&scene, &options)).unwrap();
    let mut renderer = Renderer::on_gpu(shared_gpu().memory_budget(0));
    _ = pin!(renderer.render_async(&scene, &options)).poll(&mut Context::from_waker(Waker::noop()));

    assert_same_pixels("awaited", &expected, &run(renderer.render_async(&scene, &options)).unwrap());
    assert!(renderer.stats().gpu.as_ref().unwrap().batches > 2);
    assert_same_pixels("blocking after awaited", &expected, &renderer.render(&scene, &options).unwrap());
}

#[test]
fn a_receipt_can_be_awaited() {
    let gpu = shared_gpu();
    let prepared = Renderer::on_gpu(gpu.clone()).prepare(&disc(), &RenderOptions::new()).unwrap();
    let (size, usage) = (40 * 30 * 4, wgpu::BufferUsages::COPY_DST);
    let descriptor = wgpu::BufferDescriptor { label: None, size, usage, mapped_at_creation: false };
    let buffer = gpu.device().create_buffer(&descriptor);
    for is_drawn in [true, false] {
        let mut encoder = gpu.device().create_command_encoder(&Default::default());
        if is_drawn {
            prepared.record(&mut encoder, &buffer).unwrap();
        }
        let receipt = prepared.record_receipt(&mut encoder).unwrap();
        gpu.queue().submit([encoder.finish()]);
        assert_eq!(run(receipt.wait_async()).is_ok(), is_drawn);
    }
}

#[test]
fn a_lost_device_is_an_error() {
    let gpu = foreign_gpu(wgpu::Limits::defaults());
    gpu.device().destroy();
    let error = run(gpu.self_check_async()).unwrap_err();
    assert!(matches!(error, Error::Gpu(GpuError::DeviceLost)), "{error}");
}
