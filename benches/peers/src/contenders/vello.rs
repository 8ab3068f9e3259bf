//! vello with 16 samples a pixel, for drawings of solid colours without layers.

use vello::{AaConfig, AaSupport, RenderParams, Renderer, RendererOptions, Scene};

use super::Contender;
use super::vello_cpu::{color, fill_rule};
use crate::Result;
use crate::drawing::{Brush, Drawing, Item};

pub struct Vello {
    device: wgpu::Device,
    queue: wgpu::Queue,
    renderer: Renderer,
    scene: Scene,
    texture: wgpu::Texture,
    read_back: wgpu::Buffer,
    pixels: Vec<u8>,
}

impl Vello {
    pub fn new(drawing: &Drawing, device: &wgpu::Device, queue: &wgpu::Queue) -> Result<Box<Self>> {
        let [width, height] = drawing.size;
        let antialiasing_support = AaSupport { area: false, msaa8: false, msaa16: true };
        let texture = device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: wgpu::TextureFormat::Rgba8Unorm,
            usage: wgpu::TextureUsages::STORAGE_BINDING | wgpu::TextureUsages::COPY_SRC,
            view_formats: &[],
        });
        let read_back = device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size: u64::from(row_bytes(width) * height),
            usage: wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST,
            mapped_at_creation: false,
        });
        Ok(Box::new(Self {
            device: device.clone(),
            queue: queue.clone(),
            renderer: Renderer::new(device, RendererOptions { antialiasing_support, ..Default::default() })?,
            scene: scene(drawing),
            texture,
            read_back,
            pixels: Vec::new(),
        }))
    }
}

fn row_bytes(width: u32) -> u32 {
    (width * 4).next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT)
}

impl Contender for Vello {
    fn frame(&mut self) {
        let (width, height) = (self.texture.width(), self.texture.height());
        let base_color = vello::peniko::Color::TRANSPARENT;
        let params = RenderParams { base_color, width, height, antialiasing_method: AaConfig::Msaa16 };
        let view = self.texture.create_view(&Default::default());
        self.renderer
            .render_to_texture(&self.device, &self.queue, &self.scene, &view, &params)
            .expect("vello draws");
        let mut encoder = self.device.create_command_encoder(&Default::default());
        let layout = wgpu::TexelCopyBufferLayout {
            offset: 0,
            bytes_per_row: Some(row_bytes(width)),
            rows_per_image: None,
        };
        let buffer = wgpu::TexelCopyBufferInfo { buffer: &self.read_back, layout };
        encoder.copy_texture_to_buffer(self.texture.as_image_copy(), buffer, self.texture.size());
        self.queue.submit([encoder.finish()]);
        self.read_back.map_async(wgpu::MapMode::Read, .., |result| result.expect("the pixels can be read"));
        self.device.poll(wgpu::PollType::wait_indefinitely()).expect("the GPU finishes");
        self.pixels.clear();
        for row in self
            .read_back
            .get_mapped_range(..)
            .expect("the buffer is mapped")
            .chunks(row_bytes(width) as usize)
        {
            self.pixels.extend_from_slice(&row[..width as usize * 4]);
        }
        self.read_back.unmap();
    }

    /// vello's alpha is straight, which only matters at the edges of the picture.
    fn pixels(&self) -> &[u8] {
        &self.pixels
    }
}

fn scene(drawing: &Drawing) -> Scene {
    let mut scene = Scene::new();
    for item in &drawing.items {
        match item {
            Item::Fill(outline, Brush::Solid(solid)) => {
                scene.fill(fill_rule(outline), outline.transform, color(*solid), None, &outline.path);
            }
            Item::Stroke(outline, style, Brush::Solid(solid)) => {
                scene.stroke(style, outline.transform, color(*solid), None, &outline.path);
            }
            _ => panic!("vello is only given solid colours without layers"),
        }
    }
    scene
}
