//! vello_gpu, which finds coverage on the host and composites on the GPU, for drawings of solid colours.

use std::borrow::Cow;

use isopix::gpu::Gpu;
use vello_gpu::{RenderSize, RenderTargetConfig, Renderer, Resources, Scene, TargetInit, TextureBindings};

use super::Contender;
use super::canvas::Canvas;
use super::vello_cpu::{color, fill_rule, record};
use crate::drawing::{Brush, Drawing, Item};

pub struct VelloGpu<'a> {
    drawing: &'a Drawing,
    renderer: Renderer,
    resources: Resources,
    scene: Scene,
    depth: wgpu::TextureView,
    canvas: Canvas,
}

impl<'a> VelloGpu<'a> {
    pub fn new(drawing: &'a Drawing, gpu: &Gpu) -> Self {
        let [width, height] = drawing.size.map(|side| side as u16);
        let (renderer, resources) =
            Renderer::new(gpu.device(), &RenderTargetConfig { format: Canvas::FORMAT, width, height });
        let depth = Renderer::create_depth_texture_view(gpu.device(), &RenderSize { width, height });
        let canvas = Canvas::new(gpu, drawing.size, wgpu::TextureUsages::RENDER_ATTACHMENT);
        Self { drawing, renderer, resources, scene: Scene::new(width, height), depth, canvas }
    }
}

impl Contender for VelloGpu<'_> {
    fn frame(&mut self) {
        let mut brushes = self.drawing.brushes();
        record!(self.drawing, &mut self.scene, |scene: &mut Scene| match brushes.next() {
            Some(Brush::Solid(solid)) => scene.set_paint(color(*solid)),
            _ => panic!("vello_gpu is only given solid colours"),
        });
        let (mut encoder, Canvas { gpu, view, .. }) = (self.canvas.encoder(), &self.canvas);
        let size = RenderSize { width: self.scene.width(), height: self.scene.height() };
        let (textures, clear) = (TextureBindings::new(), TargetInit::Clear(Default::default()));
        let Self { renderer, scene, resources, depth, .. } = self;
        renderer
            .render(
                scene,
                resources,
                gpu.device(),
                gpu.queue(),
                &mut encoder,
                &size,
                view,
                Some(depth),
                &textures,
                clear,
            )
            .expect("vello_gpu draws");
        self.canvas.finish(encoder);
    }

    fn pixels(&self) -> Cow<'_, [u8]> {
        Cow::from(&self.canvas.pixels)
    }
}
