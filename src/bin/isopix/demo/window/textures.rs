//! The pictures on the graphics device, and the painting of a frame from them.

use std::collections::HashMap;

use egui::{TextureId, TexturesDelta};
use egui_wgpu::ScreenDescriptor;
use isopix::demo::easel::{Job, Rendering, Slot, Textures, at_once};
use isopix::gpu::Gpu;
use isopix::{Pixmap, Renderer};

pub struct DeviceTextures {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    painter: egui_wgpu::Renderer,
    pictures: HashMap<Slot, (TextureId, wgpu::Texture)>,
    gpu: Renderer,
    adapter: String,
}

impl DeviceTextures {
    pub fn new(device: wgpu::Device, queue: wgpu::Queue, painter: egui_wgpu::Renderer) -> Self {
        let gpu = Gpu::from_device(&device, &queue);
        let adapter = gpu.adapter().to_string();
        Self { device, queue, painter, pictures: HashMap::new(), gpu: Renderer::on_gpu(gpu), adapter }
    }

    /// Takes the changes to the controls' own textures, such as that of the glyphs.
    pub fn update(&mut self, changes: &mut TexturesDelta) {
        for (id, deltas) in changes.set.drain() {
            deltas.iter().for_each(|delta| self.painter.update_texture(&self.device, &self.queue, id, delta));
        }
    }

    pub fn free(&mut self, changes: &mut TexturesDelta) {
        changes.free.drain().for_each(|id| self.painter.free_texture(&id));
    }

    pub fn paint(
        &mut self,
        view: &wgpu::TextureView,
        shapes: &[egui::ClippedPrimitive],
        size: &ScreenDescriptor,
    ) {
        let mut encoder = self.device.create_command_encoder(&Default::default());
        let uploads = self.painter.update_buffers(&self.device, &self.queue, &mut encoder, shapes, size);
        let ops =
            wgpu::Operations { load: wgpu::LoadOp::Clear(wgpu::Color::BLACK), store: wgpu::StoreOp::Store };
        let target = wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops };
        let pass = wgpu::RenderPassDescriptor { color_attachments: &[Some(target)], ..Default::default() };
        self.painter.render(&mut encoder.begin_render_pass(&pass).forget_lifetime(), shapes, size);
        self.queue.submit(uploads.into_iter().chain([encoder.finish()]));
    }

    /// Waits until the device has painted the last frame, so that its work is not timed with the next.
    pub fn finish(&self) {
        // A failure here is the device's, and the screen reports those.
        _ = self.device.poll(wgpu::PollType::wait_indefinitely());
    }

    fn render_to_texture(&mut self, slot: Slot, job: &Job) -> isopix::Result<TextureId> {
        let prepared = self.gpu.prepare(job.scene, &job.options)?;
        let (id, texture) = self.texture(slot, prepared.size());
        // One submission a batch keeps each short enough for the system's watchdog.
        for batch in 0..prepared.batch_count() {
            let mut encoder = self.device.create_command_encoder(&Default::default());
            prepared.record_batch(batch, &mut encoder, &texture)?;
            self.queue.submit([encoder.finish()]);
        }
        let mut encoder = self.device.create_command_encoder(&Default::default());
        let receipt = prepared.record_receipt(&mut encoder)?;
        self.queue.submit([encoder.finish()]);
        receipt.wait()?;
        Ok(id)
    }

    /// The slot's texture, made anew if its size is another.
    fn texture(&mut self, slot: Slot, (width, height): (u32, u32)) -> (TextureId, wgpu::Texture) {
        let size = wgpu::Extent3d { width, height, depth_or_array_layers: 1 };
        if let Some(picture) = self.pictures.get(&slot).filter(|(_, texture)| texture.size() == size) {
            return picture.clone();
        }
        let texture = self.device.create_texture(&wgpu::TextureDescriptor {
            label: Some("isopix demo picture"),
            size,
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: wgpu::TextureFormat::Rgba8Unorm,
            usage: wgpu::TextureUsages::COPY_DST | wgpu::TextureUsages::TEXTURE_BINDING,
            view_formats: &[],
        });
        let (view, nearest) = (texture.create_view(&Default::default()), wgpu::FilterMode::Nearest);
        let id = match self.pictures.get(&slot) {
            Some(&(id, _)) => {
                self.painter.update_egui_texture_from_wgpu_texture(&self.device, &view, nearest, id);
                id
            }
            None => self.painter.register_native_texture(&self.device, &view, nearest),
        };
        self.pictures.insert(slot, (id, texture.clone()));
        (id, texture)
    }
}

impl Textures for DeviceTextures {
    fn upload(&mut self, slot: Slot, pixmap: &Pixmap) -> TextureId {
        let (id, texture) = self.texture(slot, (pixmap.width(), pixmap.height()));
        let rows =
            wgpu::TexelCopyBufferLayout { bytes_per_row: Some(pixmap.width() * 4), ..Default::default() };
        self.queue.write_texture(texture.as_image_copy(), pixmap.as_bytes(), rows, texture.size());
        id
    }

    fn render_on_gpu(&mut self, slot: Slot, job: &Job) -> Option<isopix::Result<TextureId>> {
        Some(self.render_to_texture(slot, job))
    }

    fn read_from_gpu(&mut self, job: &Job) -> Rendering {
        at_once(|| self.gpu.render(job.scene, &job.options))
    }

    fn adapter(&self) -> &str {
        &self.adapter
    }
}
