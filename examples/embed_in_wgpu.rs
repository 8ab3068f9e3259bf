//! Draws a scene on a texture that belongs to your own wgpu program.
//!
//!     cargo run --example embed_in_wgpu

use isopix::gpu::{Gpu, wgpu};
use isopix::kurbo::{Circle, Rect};
use isopix::{Color, Gradient, RenderOptions, Renderer, Scene};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Your program has these already.
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default()))?;
    let (device, queue) = pollster::block_on(adapter.request_device(&Default::default()))?;
    let texture = device.create_texture(&wgpu::TextureDescriptor {
        label: Some("badge"),
        size: wgpu::Extent3d { width: 256, height: 256, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: wgpu::TextureFormat::Rgba8Unorm,
        usage: wgpu::TextureUsages::COPY_DST | wgpu::TextureUsages::TEXTURE_BINDING,
        view_formats: &[],
    });

    let mut scene = Scene::new(256, 256);
    let sky =
        Gradient::linear((0.0, 0.0), (0.0, 256.0)).stop(0.0, Color::rgb(20, 60, 160)).stop(1.0, Color::WHITE);
    scene.fill(&Rect::new(8.0, 8.0, 248.0, 248.0).to_rounded_rect(32.0), sky);
    scene.fill(&Circle::new((128.0, 128.0), 64.0), Color::rgb(250, 190, 20));

    // The scene is flattened and uploaded once.
    let mut renderer = Renderer::on_gpu(Gpu::from_device(&device, &queue));
    let prepared = renderer.prepare(&scene, &RenderOptions::new())?;

    for frame in 0..3 {
        let mut encoder = device.create_command_encoder(&Default::default());
        // A large scene has several batches: `record_batch` lets you give each its own submission.
        prepared.record(&mut encoder, &texture)?;
        // Your own passes go here, and read premultiplied colours from the texture.
        let receipt = prepared.record_receipt(&mut encoder)?;
        queue.submit([encoder.finish()]);

        // A window would not wait, but keep the receipt until `is_ready` says so.
        receipt.wait()?;
        println!("frame {frame} is on the texture");
    }
    Ok(())
}
