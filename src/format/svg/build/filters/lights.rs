//! `<feDiffuseLighting>`, `<feSpecularLighting>` and their lights.

use super::Step;
use crate::effect::{Input, Light, Material, Primitive};
use crate::format::svg::Loaded;
use crate::format::svg::build::Builder;
use crate::format::svg::markup::{Attr, Element, Tag};
use crate::format::svg::tree::number;

impl<'a> Builder<'a> {
    /// Without a light, it is transparent.
    pub(super) fn lighting(&mut self, step: &Step<'_, 'a>, input: Input) -> Loaded<Primitive> {
        let (element, style) = (step.element, &step.frame.style);
        let is_light =
            |it: &Element<'_>| matches!(it.tag(), Tag::FeDistantLight | Tag::FePointLight | Tag::FeSpotLight);
        let Some(source) = element.children().find(is_light) else {
            return Ok(Primitive::ColorMatrix { input, rows: [[0.0; 5]; 4] });
        };
        self.enter(source, "", &step.frame)?;
        let material = match element.tag() {
            Tag::FeDiffuseLighting => {
                Material::Diffuse { constant: self.number(element, Attr::DiffuseConstant, 1.0) }
            }
            _ => Material::Specular {
                constant: self.number(element, Attr::SpecularConstant, 1.0),
                exponent: self.number(element, Attr::SpecularExponent, 1.0),
            },
        };
        let (surface_scale, color) =
            (self.number(element, Attr::SurfaceScale, 1.0), style.lighting_color.or_current(style.color));
        Ok(Primitive::Lighting { input, surface_scale, material, light: self.light(step, source), color })
    }

    fn light(&mut self, step: &Step<'_, 'a>, source: Element<'a>) -> Light {
        const POSITION: [Attr; 3] = [Attr::X, Attr::Y, Attr::Z];
        match source.tag() {
            Tag::FeDistantLight => {
                let [azimuth, elevation] =
                    [Attr::Azimuth, Attr::Elevation].map(|name| self.number(source, name, 0.0));
                Light::Distant { azimuth, elevation }
            }
            Tag::FePointLight => Light::Point(self.light_point(step, source, POSITION)),
            _ => Light::Spot {
                position: self.light_point(step, source, POSITION),
                target: self.light_point(step, source, [Attr::PointsAtX, Attr::PointsAtY, Attr::PointsAtZ]),
                exponent: self.number(source, Attr::SpecularExponent, 1.0),
                cone: self.attribute(source, Attr::LimitingConeAngle).map(number),
            },
        }
    }

    /// In user units.
    fn light_point(&mut self, step: &Step<'_, 'a>, source: Element<'a>, names: [Attr; 3]) -> [f64; 3] {
        let [x, y, z] = names.map(|name| self.number(source, name, 0.0));
        let Some(frame) = step.object_box else { return [x, y, z] };
        let [left, top, width, height] = [frame.x(), frame.y(), frame.width(), frame.height()].map(number);
        [left + x * width, top + y * height, z * ((width * width + height * height) / 2.0).sqrt()]
    }
}
