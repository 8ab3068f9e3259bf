//! Choosing a GPU, and drawing inside your own wgpu program.
//!
//! [`Renderer::gpu`](crate::Renderer::gpu) is all it takes to render on the best adapter. To put a
//! scene on a texture or a buffer of your own, with no read-back:
//!
//! ```
//! use isopix::gpu::{Gpu, wgpu};
//! use isopix::{Color, RenderOptions, Renderer, Scene, kurbo::Circle};
//!
//! # let started = Gpu::new()?;
//! # let (device, queue) = (started.device(), started.queue());
//! # let buffer = device.create_buffer(&wgpu::BufferDescriptor {
//! #     label: None, size: 64 * 64 * 4, usage: wgpu::BufferUsages::COPY_DST, mapped_at_creation: false,
//! # });
//! let mut scene = Scene::new(64, 64);
//! scene.fill(&Circle::new((32.0, 32.0), 24.0), Color::BLACK);
//!
//! let mut renderer = Renderer::on_gpu(Gpu::from_device(device, queue));
//! let prepared = renderer.prepare(&scene, &RenderOptions::new())?;
//!
//! let mut encoder = device.create_command_encoder(&Default::default());
//! prepared.record(&mut encoder, &buffer)?;
//! let receipt = prepared.record_receipt(&mut encoder)?;
//! queue.submit([encoder.finish()]);
//! receipt.wait()?;
//! # Ok::<(), isopix::Error>(())
//! ```
//!
//! [`Renderer::prepare_over`](crate::Renderer::prepare_over) draws over what the texture or buffer holds.
//!
//! # In a browser
//!
//! A browser never lets a call block, so each call that waits for the GPU has an `_async` twin. The
//! twins work on every target, under any executor.
//!
//! ```
//! use isopix::{Pixmap, RenderOptions, Renderer, Scene, gpu::Gpu};
//!
//! async fn draw(scene: &Scene) -> isopix::Result<Pixmap> {
//!     let gpu = Gpu::new_async().await?;
//!     Renderer::on_gpu(gpu).render_async(scene, &RenderOptions::new()).await
//! }
//! # assert_eq!(pollster::block_on(draw(&Scene::new(3, 2)))?.width(), 3);
//! # Ok::<(), isopix::Error>(())
//! ```

pub(crate) mod self_check;

pub use wgpu;

pub use crate::backend::gpu::{
    Adapter, AdapterInfo, Destination, Gpu, GpuStats, PreparedScene, Receipt, adapters, adapters_async,
};
pub use crate::support::error::GpuError;
