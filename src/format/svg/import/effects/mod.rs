//! SVG's filters as effects.

mod matrices;
mod primitives;

use kurbo::{Affine, Rect};
use usvg::Group;
use usvg::filter::Filter;
use usvg::filtra_types::{self as svg, ColorInterpolation};

use super::convert::number;
use super::importer::{Imported, Importer};
use crate::effect::{ColorSpace, Effect, Input, Primitive};

impl Importer {
    /// Draws a group's children through its filters.
    pub fn filtered(&mut self, group: &Group, transform: Affine, opacity: f64) -> Imported {
        // A list of filters is one effect, so nothing is rounded to bytes between them.
        let (mut effect, mut image) = (Effect::new(), Input::SOURCE);
        for filter in group.filters() {
            image = self.add_filter(&mut effect, image, filter, group)?;
        }
        self.scene.push_effect(effect).transform(transform).opacity(opacity);
        let outer = self.effect_space;
        self.effect_space = outer * transform;
        self.children(group, Affine::IDENTITY)?;
        self.effect_space = outer;
        self.scene.pop();
        Ok(())
    }

    /// Draws a mask's content with its luminance in linear light as its alpha.
    pub fn linear_luminance(&mut self, content: &Group, transform: Affine) -> Imported {
        use crate::effect::Operator::In;
        let mut effect = Effect::new();
        effect.set_color_space(ColorSpace::LinearRgb);
        let rows = matrices::rows(svg::ColorMatrix::LuminanceToAlpha);
        let source = effect.add(Primitive::ColorMatrix { input: Input::SOURCE, rows });
        effect.add(Primitive::Composite { source, backdrop: Input::SOURCE.alpha(), operator: In });
        self.scene.push_effect(effect);
        self.children(content, transform)?;
        self.scene.pop();
        Ok(())
    }

    fn add_filter(
        &mut self,
        effect: &mut Effect,
        mut source: Input,
        filter: &Filter,
        group: &Group,
    ) -> Imported<Input> {
        // A tree shares a filter among those that use it, and a scene holds a copy for each.
        self.count(filter.nodes().iter().map(primitives::weight).sum())?;
        if source != Input::SOURCE {
            // The filter before keeps its own region.
            source = effect.add(Primitive::Merge(vec![source]));
        }
        let region = rect(filter.region);
        effect.set_region(source, region);
        let mut results: Vec<Input> = Vec::new();
        for (node, subregion) in filter.nodes().iter().zip(filter.subregions()) {
            let input = |input: &svg::Input| match *input {
                svg::Input::SourceGraphic => source,
                svg::Input::SourceAlpha => source.alpha(),
                svg::Input::Result(index) => results[index],
            };
            let inputs: Vec<Input> = node.inputs.iter().map(input).collect();
            let is_srgb = node.color_interpolation == ColorInterpolation::Srgb;
            effect.set_color_space(if is_srgb { ColorSpace::Srgb } else { ColorSpace::LinearRgb });
            let subregion = rect(subregion);
            let result = match &node.primitive {
                svg::Primitive::Image(content) => {
                    let place = Affine::translate(subregion.origin().to_vec2());
                    effect.add(Primitive::Image(self.inner_scene(content, place)?))
                }
                primitive => primitives::add(effect, primitive, &inputs, group),
            };
            effect.set_region(result, subregion.intersect(region));
            results.push(result);
        }
        Ok(results.last().copied().unwrap_or(source))
    }
}

/// A negative size leaves it empty.
fn rect(svg::Rect { x, y, width, height }: svg::Rect) -> Rect {
    Rect::from_origin_size((number(x), number(y)), (number(width).max(0.0), number(height).max(0.0)))
}
