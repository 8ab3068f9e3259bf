//! Opacity, blending, clips, masks and filters, each with the fewest layers that give its picture.

use kurbo::Affine;

use super::{Lowering, Setting};
use crate::effect::{ColorSpace, Effect, Input, Operator, Primitive};
use crate::format::svg::Loaded;
use crate::format::svg::stack::deeper;
use crate::format::svg::tree::{
    Clip, Filter, Ink, Layer, Mask, Node, Place, Shape, Transform, affine, matrices, rect,
};
use crate::{BlendMode, Color, MaskKind};

impl Lowering<'_> {
    pub(super) async fn layer(&mut self, layer: &Layer, content: &[Node], setting: Setting) -> Loaded {
        let opacity = Ink::decimal(layer.opacity);
        let is_plain = layer.blend_mode == BlendMode::Normal && layer.masks.is_empty();
        match (&layer.clips[..], &layer.filter, content) {
            ([], Some(filter), _) if is_plain => {
                return deeper(|| self.filtered(filter, content, setting, opacity)).await;
            }
            ([], None, [Node::Shape(shape)]) if is_plain => {
                let paints = self.paints(shape, &setting).await?;
                // A single draw never overlaps itself, so it fades without a layer.
                if paints.fill.is_none() || paints.stroke.is_none() {
                    self.shape(shape, paints, &setting, opacity);
                    return Ok(());
                }
            }
            _ => {}
        }
        let lone_clip = lone_shape(&layer.clips).filter(|_| is_plain && opacity == 1.0);
        if let Some((shape, transform)) = lone_clip {
            let path = self.store(&shape.outline);
            let rule = shape.fill.as_ref().map(|fill| fill.rule).unwrap_or_default();
            let transform = setting.place.exact * affine(transform);
            self.scene.push_clip_path(path).rule(rule).transform(transform).hard_edged(shape.is_hard_edged);
        } else {
            self.scene.push_layer(opacity, layer.blend_mode);
        }
        match &layer.filter {
            Some(filter) => deeper(|| self.filtered(filter, content, setting, 1.0)).await?,
            None => self.nodes(content, setting).await?,
        }
        for clip in layer.clips.iter().filter(|_| lone_clip.is_none()) {
            self.scene.push_mask(MaskKind::Alpha);
            self.nodes(&clip.content, setting.for_resource(clip.transform)).await?;
            self.scene.pop();
        }
        for mask in &layer.masks {
            deeper(|| self.mask(mask, setting)).await?;
        }
        self.scene.pop();
        Ok(())
    }

    async fn mask(&mut self, mask: &Mask, setting: Setting) -> Loaded {
        let inner = setting.for_resource(mask.transform);
        if mask.kind == MaskKind::Luminance && mask.is_linear {
            self.scene.push_mask(MaskKind::Alpha);
            self.scene.push_effect(linear_luminance());
            self.in_effect(&mask.content, inner).await?;
        } else {
            self.scene.push_mask(mask.kind);
            self.nodes(&mask.content, inner).await?;
        }
        self.scene.push_mask(MaskKind::Alpha);
        self.scene.fill(&rect(mask.region), Color::WHITE).transform(setting.place.exact);
        self.scene.pop();
        self.scene.pop();
        Ok(())
    }

    async fn filtered(
        &mut self,
        filter: &Filter,
        content: &[Node],
        setting: Setting,
        opacity: f64,
    ) -> Loaded {
        let mut effect = filter.effect.clone();
        for (result, picture, exact) in &filter.pictures {
            let scene = self.inner_scene(picture, Place { exact: *exact, ..Place::default() }).await?;
            effect.stages[result.image - 1].primitive = Primitive::Image(scene);
        }
        self.scene.push_effect(effect).transform(setting.place.exact).opacity(opacity);
        let effect_space = setting.effect_space * setting.place.exact;
        let place = Place { exact: Affine::IDENTITY, ..setting.place };
        self.in_effect(content, Setting { place, effect_space, ..setting }).await
    }

    /// Draws into the effect that was just opened, and closes it. It has a store of outlines of its own.
    async fn in_effect(&mut self, content: &[Node], setting: Setting) -> Loaded {
        let stored = std::mem::take(&mut self.stored);
        self.nodes(content, setting).await?;
        self.stored = stored;
        self.scene.pop();
        Ok(())
    }
}

impl Setting {
    /// For the content of a clip or a mask, which is no part of the text or the context that it acts on.
    fn for_resource(self, transform: Transform) -> Self {
        let place = Place { single: Transform::identity(), ..self.place }.inside(transform);
        Self { place, context: None, text_cells: None, ..self }
    }
}

/// The shape of a clip that is nothing else, and its transform.
fn lone_shape(clips: &[Clip]) -> Option<(&Shape, Transform)> {
    let [Clip { transform, content }] = clips else { return None };
    let [Node::Shape(shape)] = &content[..] else { return None };
    (shape.is_visible && shape.fill.is_some()).then_some((shape, *transform))
}

/// Makes a picture's luminance in linear light its alpha.
fn linear_luminance() -> Effect {
    let mut effect = Effect::new();
    effect.set_color_space(ColorSpace::LinearRgb);
    let source =
        effect.add(Primitive::ColorMatrix { input: Input::SOURCE, rows: matrices::LUMINANCE_TO_ALPHA });
    effect.add(Primitive::Composite { source, backdrop: Input::SOURCE.alpha(), operator: Operator::In });
    effect
}
