//! A texture for a peer to draw on, and its pixels in host memory.

use isopix::gpu::Gpu;

pub struct Canvas {
    pub gpu: Gpu,
    pub view: wgpu::TextureView,
    read_back: wgpu::Buffer,
    pub pixels: Vec<u8>,
}

impl Canvas {
    pub const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;

    pub fn new(gpu: &Gpu, [width, height]: [u32; 2], usage: wgpu::TextureUsages) -> Self {
        let texture = gpu.device().create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: Self::FORMAT,
            usage: usage | wgpu::TextureUsages::COPY_SRC,
            view_formats: &[],
        });
        let read_back = gpu.device().create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size: u64::from(row_bytes(width) * height),
            usage: wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST,
            mapped_at_creation: false,
        });
        Self {
            gpu: gpu.clone(),
            view: texture.create_view(&Default::default()),
            read_back,
            pixels: Vec::new(),
        }
    }

    pub fn encoder(&self) -> wgpu::CommandEncoder {
        self.gpu.device().create_command_encoder(&Default::default())
    }

    /// Submits the encoder, and waits for the pixels.
    pub fn finish(&mut self, mut encoder: wgpu::CommandEncoder) {
        let (texture, width) = (self.view.texture(), self.view.texture().width());
        let layout =
            wgpu::TexelCopyBufferLayout { bytes_per_row: Some(row_bytes(width)), ..Default::default() };
        let buffer = wgpu::TexelCopyBufferInfo { buffer: &self.read_back, layout };
        encoder.copy_texture_to_buffer(texture.as_image_copy(), buffer, texture.size());
        self.gpu.queue().submit([encoder.finish()]);
        self.read_back.map_async(wgpu::MapMode::Read, .., |result| result.expect("the pixels can be read"));
        self.gpu.device().poll(wgpu::PollType::wait_indefinitely()).expect("the GPU finishes");
        self.pixels.clear();
        let mapped = self.read_back.get_mapped_range(..).expect("the buffer is mapped");
        for row in mapped.chunks(row_bytes(width) as usize) {
            self.pixels.extend_from_slice(&row[..width as usize * 4]);
        }
        drop(mapped);
        self.read_back.unmap();
    }
}

fn row_bytes(width: u32) -> u32 {
    (width * 4).next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT)
}
