//! The elements of filter primitives. An attribute with a word that is not known has its default.

use kurbo::Vec2;

use super::Step;
use crate::effect::{Channel, EdgeMode, Input, Kernel, Operator, Primitive, Transfer};
use crate::format::svg::Loaded;
use crate::format::svg::build::Builder;
use crate::format::svg::css::{BLEND_MODES, is_listed};
use crate::format::svg::markup::{Attr, Element, Tag};
use crate::format::svg::tree::{Operation, kernel, matrices, number};
use crate::{BlendMode, Color};

pub fn is_primitive(tag: Tag) -> bool {
    use Tag::*;
    matches!(
        tag,
        FeBlend | FeColorMatrix | FeComponentTransfer | FeComposite | FeConvolveMatrix | FeDiffuseLighting
    ) || matches!(tag, FeDisplacementMap | FeDropShadow | FeFlood | FeGaussianBlur | FeImage | FeMerge)
        || matches!(tag, FeMorphology | FeOffset | FeSpecularLighting | FeTile | FeTurbulence)
}

impl<'a> Builder<'a> {
    /// Any but an `<feImage>`.
    pub(super) fn primitive(&mut self, step: &mut Step<'_, 'a>) -> Loaded<Operation> {
        let element = step.element;
        let primitive = match element.tag() {
            Tag::FeFlood => Primitive::Flood(step.flood_color()),
            Tag::FeTurbulence => self.turbulence(element),
            Tag::FeMerge => {
                let mut inputs = Vec::new();
                for node in element.children().filter(|child| child.tag().is_supported()) {
                    self.enter(node, "", &step.frame)?;
                    inputs.push(self.input(step, node, Attr::In));
                }
                Primitive::Merge(inputs)
            }
            Tag::FeDropShadow => {
                let (input, offset) = (self.input(step, element, Attr::In), self.offset(step, 2.0));
                let sigma = self.reach(step, Attr::StdDeviation, 2.0);
                return Ok(Operation::DropShadow { input, offset, sigma, color: step.flood_color() });
            }
            _ => {
                let input = self.input(step, element, Attr::In);
                self.primitive_of(step, input)?
            }
        };
        Ok(Operation::Primitive(primitive))
    }

    /// One that reads `in`.
    fn primitive_of(&mut self, step: &mut Step<'_, 'a>, input: Input) -> Loaded<Primitive> {
        let element = step.element;
        Ok(match element.tag() {
            Tag::FeBlend => {
                let mode = self.attribute_by(element, Attr::Mode, blend_mode).unwrap_or_default();
                Primitive::Blend { source: input, backdrop: self.input(step, element, Attr::In2), mode }
            }
            Tag::FeComposite => {
                let operator = self.operator(element);
                Primitive::Composite {
                    source: input,
                    backdrop: self.input(step, element, Attr::In2),
                    operator,
                }
            }
            Tag::FeDisplacementMap => {
                let [across, down] = step.scale();
                let scale =
                    number(self.attribute(element, Attr::Scale).unwrap_or(0.0) * ((across + down) / 2.0));
                let channels =
                    [Attr::XChannelSelector, Attr::YChannelSelector].map(|it| channel(element.attribute(it)));
                Primitive::Displace { input, map: self.input(step, element, Attr::In2), scale, channels }
            }
            Tag::FeColorMatrix => Primitive::ColorMatrix {
                input,
                rows: self.color_matrix(element).unwrap_or(matrices::IDENTITY),
            },
            Tag::FeComponentTransfer => {
                Primitive::ComponentTransfer { input, functions: self.transfers(step)? }
            }
            Tag::FeConvolveMatrix => {
                self.kernel(element).map_or(Operation::BLANK, |kernel| Primitive::Convolve { input, kernel })
            }
            Tag::FeGaussianBlur => {
                Primitive::Blur { input, sigma: self.reach(step, Attr::StdDeviation, 0.0) }
            }
            Tag::FeMorphology => {
                match (element.attribute(Attr::Operator), self.reach(step, Attr::Radius, 0.0)) {
                    (Some("dilate"), radius) => Primitive::Dilate { input, radius },
                    (_, radius) => Primitive::Erode { input, radius },
                }
            }
            Tag::FeOffset => Primitive::Offset { input, offset: self.offset(step, 0.0) },
            Tag::FeTile => Primitive::Tile(input),
            _ => self.lighting(step, input)?,
        })
    }

    pub(super) fn number(&mut self, element: Element<'a>, name: Attr, default: f32) -> f64 {
        number(self.attribute(element, name).unwrap_or(default))
    }

    /// An attribute with a number for both axes, or one for each.
    fn pair(&mut self, element: Element<'a>, name: Attr) -> Option<[f32; 2]> {
        match self.attribute::<Vec<f32>>(element, name)?[..] {
            [both] => Some([both; 2]),
            [x, y] => Some([x, y]),
            _ => None,
        }
    }

    /// A radius or a deviation, in user units.
    fn reach(&mut self, step: &Step<'_, 'a>, name: Attr, default: f32) -> Vec2 {
        let ([x, y], [across, down]) = (self.pair(step.element, name).unwrap_or([default; 2]), step.scale());
        Operation::lengths([x * across, y * down])
    }

    fn offset(&mut self, step: &Step<'_, 'a>, default: f32) -> Vec2 {
        let [x, y] = [Attr::Dx, Attr::Dy].map(|name| self.attribute(step.element, name).unwrap_or(default));
        let [across, down] = step.scale();
        Vec2::new(number(x * across), number(y * down))
    }

    fn operator(&mut self, element: Element<'a>) -> Operator {
        match element.attribute(Attr::Operator).unwrap_or_default() {
            "in" => Operator::In,
            "out" => Operator::Out,
            "atop" => Operator::Atop,
            "xor" => Operator::Xor,
            "lighter" => Operator::Lighter,
            "arithmetic" => Operator::Arithmetic(
                [Attr::K1, Attr::K2, Attr::K3, Attr::K4].map(|name| self.number(element, name, 0.0)),
            ),
            _ => Operator::Over,
        }
    }

    fn color_matrix(&mut self, element: Element<'a>) -> Option<matrices::Rows> {
        let kind = element.attribute(Attr::Type).unwrap_or_default();
        if kind == "luminanceToAlpha" {
            return Some(matrices::LUMINANCE_TO_ALPHA);
        }
        let values: Vec<f32> = self.attribute(element, Attr::Values)?;
        Some(match kind {
            "saturate" => matrices::saturate(values.first().copied().unwrap_or(1.0)),
            "hueRotate" => matrices::hue_rotate(values.first().copied().unwrap_or(0.0)),
            _ => matrices::of_values(values.try_into().ok()?),
        })
    }

    /// For red, green, blue and alpha.
    fn transfers(&mut self, step: &Step<'_, 'a>) -> Loaded<[Transfer; 4]> {
        let mut functions = [const { Transfer::Identity }; 4];
        for element in step.element.children() {
            let channels = [Tag::FeFuncR, Tag::FeFuncG, Tag::FeFuncB, Tag::FeFuncA];
            let Some(channel) = channels.iter().position(|tag| *tag == element.tag()) else { continue };
            self.enter(element, "", &step.frame)?;
            functions[channel] = match element.attribute(Attr::Type).unwrap_or_default() {
                "identity" => Transfer::Identity,
                "table" => Transfer::Table(self.table(element)),
                "discrete" => Transfer::Discrete(self.table(element)),
                "linear" => Transfer::Linear {
                    slope: self.number(element, Attr::Slope, 1.0),
                    intercept: self.number(element, Attr::Intercept, 0.0),
                },
                "gamma" => Transfer::Gamma {
                    amplitude: self.number(element, Attr::Amplitude, 1.0),
                    exponent: self.number(element, Attr::Exponent, 1.0),
                    offset: self.number(element, Attr::Offset, 0.0),
                },
                _ => continue,
            };
        }
        Ok(functions)
    }

    fn table(&mut self, element: Element<'a>) -> Vec<f64> {
        self.attribute::<Vec<f32>>(element, Attr::TableValues).into_iter().flatten().map(number).collect()
    }

    fn kernel(&mut self, element: Element<'a>) -> Option<Kernel> {
        let order = self.pair(element, Attr::Order).filter(|sides| sides.iter().all(|side| *side >= 1.0));
        let order = order.map_or([3; 2], |sides| sides.map(|side| side as u32));
        let target =
            [Attr::TargetX, Attr::TargetY].map(|name| self.attribute(element, name).map(|at: f32| at as i32));
        let weights: Vec<f32> = self.attribute(element, Attr::KernelMatrix).unwrap_or_default();
        let (divisor, bias) = (self.attribute(element, Attr::Divisor), self.number(element, Attr::Bias, 0.0));
        let edge_mode =
            EdgeMode::ALL.iter().copied().find(|mode| element.attribute(Attr::EdgeMode) == Some(mode.name()));
        let preserve_alpha = element.attribute(Attr::PreserveAlpha) == Some("true");
        let edge_mode = edge_mode.unwrap_or(EdgeMode::Duplicate);
        Some(Kernel { bias, edge_mode, preserve_alpha, ..kernel(&weights, order, target, divisor)? })
    }

    fn turbulence(&mut self, element: Element<'a>) -> Primitive {
        let frequency = self.pair(element, Attr::BaseFrequency).unwrap_or_default();
        let octaves = self.attribute(element, Attr::NumOctaves).unwrap_or(1.0_f32).round() as i32;
        let seed = self.attribute(element, Attr::Seed).unwrap_or(0.0);
        let is = |name: Attr, word: &str| element.attribute(name) == Some(word);
        Operation::noise(
            frequency,
            octaves,
            seed,
            is(Attr::Type, "fractalNoise"),
            is(Attr::StitchTiles, "stitch"),
        )
    }
}

impl Step<'_, '_> {
    /// From its lengths to user units.
    fn scale(&self) -> [f32; 2] {
        self.object_box.map_or([1.0; 2], |frame| [frame.width(), frame.height()])
    }

    fn flood_color(&self) -> Color {
        let style = &self.frame.style;
        let color = style.flood_color.or_current(style.color);
        Color { a: (f32::from(color.a) / 255.0 * style.flood_opacity as f32 * 255.0).round() as u8, ..color }
    }
}

fn blend_mode(name: &str) -> Option<BlendMode> {
    is_listed(name, BLEND_MODES).then(|| name.parse().ok())?
}

fn channel(name: Option<&str>) -> Channel {
    match name {
        Some("R") => Channel::Red,
        Some("G") => Channel::Green,
        Some("B") => Channel::Blue,
        _ => Channel::Alpha,
    }
}
