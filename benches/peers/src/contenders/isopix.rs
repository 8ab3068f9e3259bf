//! isopix, on any back end.

use std::time::Duration;

use isopix::{
    Antialias, BlendMode, Color, FillRule, Gradient, ImagePaint, Paint, Pixmap, RenderOptions, Renderer,
    Scene, SimdLevel,
};

use super::Contender;
use crate::drawing::{Brush, Drawing, Item, Outline};

pub struct Isopix {
    renderer: Renderer,
    scene: Scene,
    options: RenderOptions,
    pixmap: Pixmap,
    host_time: Option<Duration>,
}

impl Isopix {
    pub fn new(drawing: &Drawing, renderer: Renderer, options: RenderOptions) -> Box<Self> {
        Box::new(Self {
            renderer,
            scene: scene(drawing),
            options,
            pixmap: Pixmap::default(),
            host_time: None,
        })
    }

    pub fn on_cpu(drawing: &Drawing, level: SimdLevel, antialias: Antialias, threads: usize) -> Box<Self> {
        Self::new(
            drawing,
            Renderer::cpu().simd_level(level).threads(threads),
            RenderOptions::new().antialias(antialias),
        )
    }
}

impl Contender for Isopix {
    fn frame(&mut self) {
        self.renderer
            .render_to(&self.scene, &self.options, &mut self.pixmap)
            .expect("isopix draws the scene");
        let host = self.renderer.stats().gpu.as_ref().map(|stats| stats.host);
        self.host_time = self.host_time.into_iter().chain(host).min();
    }

    fn pixels(&self) -> &[u8] {
        self.pixmap.as_bytes()
    }

    fn host_time(&self) -> Option<Duration> {
        self.host_time
    }
}

pub fn scene(drawing: &Drawing) -> Scene {
    let mut scene = Scene::new(drawing.size[0], drawing.size[1]);
    let place = |draw: isopix::Draw, outline: &Outline| {
        draw.transform(outline.transform).rule(if outline.even_odd {
            FillRule::EvenOdd
        } else {
            FillRule::NonZero
        });
    };
    for item in &drawing.items {
        match item {
            Item::Fill(outline, brush) => place(scene.fill(&outline.path, paint(brush)), outline),
            Item::Stroke(outline, style, brush) => {
                place(scene.stroke(&outline.path, style, paint(brush)), outline)
            }
            Item::PushOpacity(opacity) => scene.push_layer((*opacity).into(), BlendMode::Normal),
            Item::PushClip(outline) => place(scene.push_clip(&outline.path), outline),
            Item::Pop => scene.pop(),
        }
    }
    scene
}

fn paint(brush: &Brush) -> Paint {
    let with_stops =
        |gradient: Gradient, [a, b, c]: [Color; 3]| gradient.stop(0.0, a).stop(0.5, b).stop(1.0, c).into();
    match brush.clone() {
        Brush::Solid(color) => color.into(),
        Brush::Linear(from, to, colors) => with_stops(Gradient::linear(from, to), colors),
        Brush::Radial(circle, colors) => with_stops(Gradient::radial(circle.center, circle.radius), colors),
        Brush::Image { pixmap, transform, smooth } => {
            ImagePaint::new(pixmap).smooth(smooth).repeat(true).transform(transform).into()
        }
    }
}
