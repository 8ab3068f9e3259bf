//! isopix, on any back end.

use std::borrow::Cow;
use std::time::{Duration, Instant};

use isopix::{
    Antialias, BlendMode, Color, FillRule, Gradient, ImagePaint, Paint, Pixmap, RenderOptions, Renderer,
    Scene, SimdLevel,
};

use super::Contender;
use crate::drawing::{Brush, Drawing, Item, Outline};
use crate::race::Entry;

pub struct Isopix<'a> {
    drawing: &'a Drawing,
    /// One for each fill and stroke.
    paints: Vec<Paint>,
    renderer: Renderer,
    scene: Scene,
    options: RenderOptions,
    pixmap: Pixmap,
    /// The least of any frame on a GPU: the host's time before the GPU could start, and in all.
    pub host_times: [Duration; 2],
}

impl<'a> Isopix<'a> {
    pub fn new(drawing: &'a Drawing, renderer: Renderer, options: RenderOptions) -> Self {
        let (paints, scene) = (paints(drawing), Scene::new(drawing.size[0], drawing.size[1]));
        Self {
            drawing,
            paints,
            renderer,
            scene,
            options,
            pixmap: Pixmap::default(),
            host_times: [Duration::MAX; 2],
        }
    }

    pub fn on_cpu(drawing: &'a Drawing, level: SimdLevel, antialias: Antialias, threads: usize) -> Entry<'a> {
        let renderer = Renderer::cpu().simd_level(level).threads(threads);
        Some(Box::new(Self::new(drawing, renderer, RenderOptions::new().antialias(antialias))))
    }
}

impl Contender for Isopix<'_> {
    fn frame(&mut self) {
        let start = Instant::now();
        self.scene.clear();
        record(self.drawing, &self.paints, &mut self.scene);
        let recording = start.elapsed();
        self.renderer
            .render_to(&self.scene, &self.options, &mut self.pixmap)
            .expect("isopix draws the scene");
        if let Some(stats) = &self.renderer.stats().gpu {
            let times = [stats.host, stats.host_total].map(|time| recording + time);
            self.host_times = [0, 1].map(|kind| self.host_times[kind].min(times[kind]));
        }
    }

    fn pixels(&self) -> Cow<'_, [u8]> {
        self.pixmap.as_bytes().into()
    }
}

pub fn scene(drawing: &Drawing) -> Scene {
    let mut scene = Scene::new(drawing.size[0], drawing.size[1]);
    record(drawing, &paints(drawing), &mut scene);
    scene
}

fn paints(drawing: &Drawing) -> Vec<Paint> {
    drawing.brushes().map(paint).collect()
}

fn record(drawing: &Drawing, paints: &[Paint], scene: &mut Scene) {
    let mut paints = paints.iter();
    let mut paint = || paints.next().expect("each draw has a paint");
    let place = |draw: isopix::Draw, outline: &Outline| {
        draw.transform(outline.transform).rule(if outline.even_odd {
            FillRule::EvenOdd
        } else {
            FillRule::NonZero
        });
    };
    for item in &drawing.items {
        match item {
            Item::Fill(outline, _) => place(scene.fill(&outline.path, paint()), outline),
            Item::Stroke(outline, style, _) => place(scene.stroke(&outline.path, style, paint()), outline),
            Item::PushOpacity(opacity) => scene.push_layer((*opacity).into(), BlendMode::Normal),
            Item::PushClip(outline) => place(scene.push_clip(&outline.path), outline),
            Item::PopOpacity | Item::PopClip => scene.pop(),
        }
    }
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
