//! vello's compute shaders, for plain drawings.

use std::borrow::Cow;

use isopix::gpu::Gpu;
use vello::{AaConfig, RenderParams, Renderer, RendererOptions, Scene};

use super::Contender;
use super::canvas::Canvas;
use super::vello_cpu::{color, fill_rule};
use crate::Result;
use crate::drawing::{Brush, Drawing, Item};

pub struct Vello<'a> {
    drawing: &'a Drawing,
    antialiasing: AaConfig,
    renderer: Renderer,
    scene: Scene,
    canvas: Canvas,
}

impl<'a> Vello<'a> {
    pub fn new(drawing: &'a Drawing, gpu: &Gpu, antialiasing: AaConfig) -> Result<Self> {
        let options = RendererOptions {
            antialiasing_support: [antialiasing].into_iter().collect(),
            ..Default::default()
        };
        let canvas = Canvas::new(gpu, drawing.size, wgpu::TextureUsages::STORAGE_BINDING);
        Ok(Self {
            drawing,
            antialiasing,
            renderer: Renderer::new(gpu.device(), options)?,
            scene: Scene::new(),
            canvas,
        })
    }
}

impl Contender for Vello<'_> {
    fn frame(&mut self) {
        self.scene.reset();
        for item in &self.drawing.items {
            match item {
                Item::Fill(outline, Brush::Solid(solid)) => {
                    self.scene.fill(
                        fill_rule(outline),
                        outline.transform,
                        color(*solid),
                        None,
                        &outline.path,
                    );
                }
                Item::Stroke(outline, style, Brush::Solid(solid)) => {
                    self.scene.stroke(style, outline.transform, color(*solid), None, &outline.path);
                }
                _ => panic!("vello is only given plain drawings"),
            }
        }
        let ([width, height], base_color) = (self.drawing.size, vello::peniko::Color::TRANSPARENT);
        let params = RenderParams { base_color, width, height, antialiasing_method: self.antialiasing };
        let Canvas { gpu, view, .. } = &self.canvas;
        self.renderer
            .render_to_texture(gpu.device(), gpu.queue(), &self.scene, view, &params)
            .expect("vello draws");
        self.canvas.finish(self.canvas.encoder());
    }

    /// Its alpha is straight.
    fn pixels(&self) -> Cow<'_, [u8]> {
        let premultiplied = |&[r, g, b, a]: &[u8; 4]| {
            let [r, g, b] = [r, g, b].map(|channel| (u32::from(channel) * u32::from(a) / 255) as u8);
            [r, g, b, a]
        };
        self.canvas.pixels.as_chunks().0.iter().flat_map(premultiplied).collect()
    }
}
