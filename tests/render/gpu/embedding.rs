//! Recording into someone else's encoder.

use fastrand::Rng;
use isopix::gpu::{Gpu, GpuError, PreparedScene, wgpu};
use isopix::{Error, RenderOptions, Renderer};
use test_scenes::{Features, Generator};
use wgpu::{BufferUsages, TextureFormat};

use super::{disc, foreign_gpu};
use crate::backends::shared_gpu;
use crate::drawing_over::noise;

fn buffer(gpu: &Gpu, size: u64, usage: BufferUsages) -> wgpu::Buffer {
    gpu.device().create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size,
        usage,
        mapped_at_creation: false,
    })
}

fn readable_buffer(gpu: &Gpu, size: usize) -> wgpu::Buffer {
    buffer(gpu, size as u64, BufferUsages::COPY_DST | BufferUsages::MAP_READ)
}

fn texture(gpu: &Gpu, (width, height): (u32, u32), format: TextureFormat) -> wgpu::Texture {
    gpu.device().create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: wgpu::TextureUsages::COPY_DST | wgpu::TextureUsages::COPY_SRC,
        view_formats: &[],
    })
}

fn submit<T>(gpu: &Gpu, record: impl FnOnce(&mut wgpu::CommandEncoder) -> T) -> T {
    let mut encoder = gpu.device().create_command_encoder(&Default::default());
    let result = record(&mut encoder);
    gpu.queue().submit([encoder.finish()]);
    result
}

fn bytes_of(gpu: &Gpu, buffer: &wgpu::Buffer) -> Vec<u8> {
    let (sender, receiver) = std::sync::mpsc::channel();
    buffer.map_async(wgpu::MapMode::Read, .., move |result| sender.send(result).unwrap());
    gpu.device().poll(wgpu::PollType::wait_indefinitely()).unwrap();
    receiver.recv().unwrap().unwrap();
    buffer.get_mapped_range(..).unwrap().to_vec()
}

fn bytes_of_texture(gpu: &Gpu, texture: &wgpu::Texture) -> Vec<u8> {
    let row = 4 * texture.width() as usize;
    let stride = row.next_multiple_of(256);
    let buffer = &readable_buffer(gpu, stride * texture.height() as usize);
    let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(stride as u32), ..Default::default() };
    let copy = wgpu::TexelCopyBufferInfo { buffer, layout };
    submit(gpu, |encoder| encoder.copy_texture_to_buffer(texture.as_image_copy(), copy, texture.size()));
    bytes_of(gpu, buffer).chunks(stride).flat_map(|padded| &padded[..row]).copied().collect()
}

fn confirm(gpu: &Gpu, prepared: &PreparedScene) -> isopix::Result<()> {
    submit(gpu, |encoder| prepared.record_receipt(encoder))?.wait()
}

#[test]
fn a_prepared_scene_gives_the_same_bytes_again_and_again() {
    let gpu = &foreign_gpu(wgpu::Limits::defaults()).memory_budget(1 << 20);
    let scene = Generator::new(Rng::with_seed(2), [210, 90], Features::Everything).scene(2);
    let options = RenderOptions::new().region(7, 3, 201, 85);
    let expected = Renderer::reference().render(&scene, &options).unwrap();
    let prepared = Renderer::on_gpu(gpu.clone()).prepare(&scene, &options).unwrap();
    assert!(prepared.size() == (201, 85) && prepared.batch_count() > 1);

    for format in [TextureFormat::Rgba8Unorm, TextureFormat::Rgba8UnormSrgb] {
        let texture = texture(gpu, prepared.size(), format);
        submit(gpu, |encoder| prepared.record(encoder, &texture)).unwrap();
        confirm(gpu, &prepared).unwrap();
        assert!(bytes_of_texture(gpu, &texture) == expected.as_bytes(), "{format:?}");
    }
    let buffer = readable_buffer(gpu, expected.as_bytes().len());
    for index in 0..prepared.batch_count() {
        submit(gpu, |encoder| prepared.record_batch(index, encoder, &buffer)).unwrap();
    }
    confirm(gpu, &prepared).unwrap();
    assert!(bytes_of(gpu, &buffer) == expected.as_bytes());
}

#[test]
fn a_scene_is_drawn_over_what_its_destination_holds_each_time() {
    let gpu = &foreign_gpu(wgpu::Limits::defaults()).memory_budget(1 << 20);
    let mut scene = Generator::new(Rng::with_seed(2), [210, 90], Features::Everything).scene(1);
    scene.set_background(isopix::Color::rgba(0, 90, 0, 40));
    let (options, under) = (RenderOptions::new().region(7, 3, 201, 85), noise(3, 201, 85));
    let mut expected = under.clone();
    (0..2).for_each(|_| Renderer::reference().render_over(&scene, &options, &mut expected).unwrap());
    assert!(expected != Renderer::reference().render(&scene, &options).unwrap());
    let prepared = Renderer::on_gpu(gpu.clone()).prepare_over(&scene, &options).unwrap();
    assert!(prepared.batch_count() > 1);

    let (bytes, texture) = (under.as_bytes(), texture(gpu, prepared.size(), TextureFormat::Rgba8Unorm));
    let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(4 * 201), ..Default::default() };
    gpu.queue().write_texture(texture.as_image_copy(), bytes, layout, texture.size());
    let (rows, copy) = (
        buffer(gpu, bytes.len() as u64, BufferUsages::COPY_DST | BufferUsages::COPY_SRC),
        readable_buffer(gpu, bytes.len()),
    );
    gpu.queue().write_buffer(&rows, 0, bytes);
    submit(gpu, |encoder| {
        for _ in 0..2 {
            prepared.record(encoder, &texture).unwrap();
            prepared.record(encoder, &rows).unwrap();
        }
        assert!(prepared.record(encoder, &copy).unwrap_err().to_string().contains("COPY_SRC"));
        encoder.copy_buffer_to_buffer(&rows, 0, &copy, 0, None);
    });
    confirm(gpu, &prepared).unwrap();
    assert!(
        bytes_of_texture(gpu, &texture) == expected.as_bytes() && bytes_of(gpu, &copy) == expected.as_bytes()
    );
}

#[test]
fn scenes_may_be_dropped_before_their_encoder_is_submitted() {
    let (gpu, options) = (&shared_gpu(), RenderOptions::new());
    let mut renderer = Renderer::on_gpu(gpu.clone());
    let scenes =
        [1, 2].map(|seed| Generator::new(Rng::with_seed(seed), [64, 20], Features::SolidColors).scene(0));
    let buffers = [(); 2].map(|()| readable_buffer(gpu, 64 * 20 * 4));
    submit(gpu, |encoder| {
        for (scene, buffer) in scenes.iter().zip(&buffers) {
            renderer.prepare(scene, &options).unwrap().record(encoder, buffer).unwrap();
        }
    });
    for (scene, buffer) in scenes.iter().zip(&buffers) {
        assert!(bytes_of(gpu, buffer) == Renderer::reference().render(scene, &options).unwrap().as_bytes());
    }
}

#[test]
fn a_receipt_notices_a_batch_that_never_ran() {
    let gpu = &shared_gpu().memory_budget(1 << 20);
    let prepared = Renderer::on_gpu(gpu.clone()).prepare(&disc(), &RenderOptions::new().zoom(8.0)).unwrap();
    let texture = texture(gpu, prepared.size(), TextureFormat::Rgba8Unorm);
    submit(gpu, |encoder| prepared.record(encoder, &texture)).unwrap();
    confirm(gpu, &prepared).unwrap();
    for batches_run in [0, prepared.batch_count() - 1] {
        for index in 0..batches_run {
            submit(gpu, |encoder| prepared.record_batch(index, encoder, &texture)).unwrap();
        }
        assert!(matches!(confirm(gpu, &prepared), Err(Error::Gpu(GpuError::Unfinished))));
    }
}

#[test]
fn a_wrong_destination_is_refused_and_spoils_no_encoder() {
    let gpu = &shared_gpu();
    let prepared = Renderer::on_gpu(gpu.clone()).prepare(&disc(), &RenderOptions::new()).unwrap();
    let errors = submit(gpu, |encoder| {
        [
            prepared.record(encoder, &readable_buffer(gpu, 40 * 30 * 4 - 4)),
            prepared.record(encoder, &buffer(gpu, 40 * 30 * 4, BufferUsages::STORAGE)),
            prepared.record(encoder, &texture(gpu, (40, 29), TextureFormat::Rgba8Unorm)),
            prepared.record(encoder, &texture(gpu, (40, 30), TextureFormat::Bgra8Unorm)),
            prepared.record_batch(1, encoder, &readable_buffer(gpu, 40 * 30 * 4)),
            Renderer::cpu().prepare(&disc(), &RenderOptions::new()).map(drop),
        ]
    });
    assert!(errors.iter().all(|error| matches!(error, Err(Error::InvalidOptions(_)))), "{errors:?}");
}
