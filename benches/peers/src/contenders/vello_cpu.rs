//! vello_cpu, in its fast 8-bit pipeline.

use std::borrow::Cow;
use std::sync::Arc;

use isopix::SimdLevel;
use isopix::kurbo::Affine;
use vello_cpu::peniko::{Color, Extend, Fill, Gradient, ImageQuality, ImageSampler};
use vello_cpu::{Image, ImageSource, Level, PaintType, Pixmap, RenderContext, RenderSettings, Resources};

use super::Contender;
use crate::drawing::{Brush, Drawing, Item, Outline};
use crate::race::Entry;

pub struct VelloCpu<'a> {
    drawing: &'a Drawing,
    /// One for each fill and stroke, with its transform if it has one.
    paints: Vec<(PaintType, Option<Affine>)>,
    context: RenderContext,
    resources: Resources,
    pixmap: Pixmap,
}

impl<'a> VelloCpu<'a> {
    /// `workers` does not count the calling thread.
    pub fn entry(drawing: &'a Drawing, level: SimdLevel, workers: u16) -> Entry<'a> {
        let [width, height] = drawing.size.map(|side| side as u16);
        Some(Box::new(Self {
            drawing,
            paints: drawing.brushes().map(paint).collect(),
            context: RenderContext::new_with(
                width,
                height,
                RenderSettings { num_threads: workers, level: same_level(level) },
            ),
            resources: Resources::default(),
            pixmap: Pixmap::new(width, height),
        }))
    }
}

fn same_level(ours: SimdLevel) -> Level {
    let best = Level::new();
    match ours.name() {
        #[cfg(target_arch = "x86_64")]
        "avx2" => best.as_avx2().map_or(best, Level::Avx2),
        #[cfg(target_arch = "x86_64")]
        "sse4.2" => best.as_sse4_2().map_or(best, Level::Sse4_2),
        "baseline" => Level::baseline(),
        _ => best,
    }
}

/// Records a drawing for vello_cpu or vello_gpu, which have the same calls and no trait for them.
macro_rules! record {
    ($drawing:expr, $context:expr, $take_paint:expr) => {{
        let (context, mut take_paint) = ($context, $take_paint);
        context.reset();
        for item in &$drawing.items {
            if let Item::Fill(outline, _) | Item::Stroke(outline, ..) | Item::PushClip(outline) = item {
                context.set_transform(outline.transform);
                context.set_fill_rule(fill_rule(outline));
            }
            match item {
                Item::Fill(outline, _) => {
                    take_paint(context);
                    context.fill_path(&outline.path);
                }
                Item::Stroke(outline, style, _) => {
                    take_paint(context);
                    context.set_stroke(style.clone());
                    context.stroke_path(&outline.path);
                }
                Item::PushOpacity(opacity) => context.push_opacity_layer(*opacity),
                Item::PopOpacity => context.pop_layer(),
                // These clip each draw, with no layer.
                Item::PushClip(outline) => match outline.as_rect() {
                    Some(rect) => context.push_clip_rect(&rect),
                    None => context.push_clip_path(&outline.path),
                },
                Item::PopClip => context.pop_clip(),
            }
        }
    }};
}
pub(super) use record;

impl Contender for VelloCpu<'_> {
    fn frame(&mut self) {
        let mut paints = self.paints.iter();
        record!(self.drawing, &mut self.context, |context: &mut RenderContext| {
            let (paint, transform) = paints.next().expect("each draw has a paint");
            context.set_paint(paint.clone());
            transform.inspect(|&transform| context.set_paint_transform(transform));
        });
        self.context.flush();
        self.context.render(&mut self.pixmap, &mut self.resources);
    }

    fn pixels(&self) -> Cow<'_, [u8]> {
        self.pixmap.data_as_u8_slice().into()
    }
}

pub fn fill_rule(outline: &Outline) -> Fill {
    if outline.even_odd { Fill::EvenOdd } else { Fill::NonZero }
}

pub fn color(isopix::Color { r, g, b, a }: isopix::Color) -> Color {
    Color::from_rgba8(r, g, b, a)
}

fn paint(brush: &Brush) -> (PaintType, Option<Affine>) {
    match brush {
        Brush::Solid(solid) => (color(*solid).into(), None),
        Brush::Linear(from, to, colors) => {
            (Gradient::new_linear(*from, *to).with_stops(colors.map(color)).into(), None)
        }
        Brush::Radial(circle, colors) => (
            Gradient::new_radial(circle.center, circle.radius as f32).with_stops(colors.map(color)).into(),
            None,
        ),
        Brush::Image { pixmap, transform, smooth } => {
            let mut copy = Pixmap::new(pixmap.width() as u16, pixmap.height() as u16);
            copy.data_as_u8_slice_mut().copy_from_slice(pixmap.as_bytes());
            copy.recompute_may_have_transparency();
            let quality = if *smooth { ImageQuality::Medium } else { ImageQuality::Low };
            let sampler = ImageSampler::new().with_extend(Extend::Repeat).with_quality(quality);
            (Image { image: ImageSource::Pixmap(Arc::new(copy)), sampler }.into(), Some(*transform))
        }
    }
}
