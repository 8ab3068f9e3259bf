//! `usvg`'s filter primitives as an effect's. Values out of range are taken as Chromium takes them.

use kurbo::Vec2;
use usvg::Group;
use usvg::filtra_types::{self as svg, ColorChannel, CompositeOperator, LightSource, TransferFunction};

use super::matrices;
use crate::Color;
use crate::effect::{
    Channel, EdgeMode, Effect, Input, Kernel, Light, Material, Noise, Operator, Primitive, Transfer,
};
use crate::format::svg::import::convert::number;
use crate::format::svg::tags::LIGHT_IN_BOX_TAG;

/// No light that is meant to be above the plane is lower.
const HIGHEST_TAGGED: f64 = 1e-18;

const NOTHING: Primitive = Primitive::Flood(Color::TRANSPARENT);

/// Roughly the memory of a primitive, in segments of a path.
pub(super) fn weight(node: &svg::Node<Group>) -> usize {
    let length = |function: &TransferFunction| match function {
        TransferFunction::Table(values) | TransferFunction::Discrete(values) => values.len(),
        _ => 0,
    };
    let numbers = match &node.primitive {
        svg::Primitive::ConvolveMatrix(convolve) => convolve.kernel.len(),
        svg::Primitive::ComponentTransfer(all) => {
            [&all.red, &all.green, &all.blue, &all.alpha].map(length).iter().sum()
        }
        _ => 0,
    };
    16 + node.inputs.len() + numbers
}

/// Any primitive but an image.
pub(super) fn add(
    effect: &mut Effect,
    primitive: &svg::Primitive<Group>,
    inputs: &[Input],
    user: &Group,
) -> Input {
    let [input, second] = [0, 1].map(|index| inputs.get(index).copied().unwrap_or(Input::SOURCE));
    let lighting = |surface_scale: f32, material: Material, source: LightSource, lit: svg::Color| {
        let (surface_scale, color) = (number(surface_scale), color(lit, 1.0));
        Primitive::Lighting { input, surface_scale, material, light: light(source, user), color }
    };
    let primitive = match primitive {
        svg::Primitive::Blend(blend) => {
            // Both have the names of CSS.
            Primitive::Blend {
                source: input,
                backdrop: second,
                mode: blend.mode.keyword().parse().unwrap_or_default(),
            }
        }
        svg::Primitive::ColorMatrix(matrix) => {
            Primitive::ColorMatrix { input, rows: matrices::rows(*matrix) }
        }
        svg::Primitive::ComponentTransfer(all) => Primitive::ComponentTransfer {
            input,
            functions: [&all.red, &all.green, &all.blue, &all.alpha].map(transfer),
        },
        svg::Primitive::Composite(composite) => {
            Primitive::Composite { source: input, backdrop: second, operator: operator(composite.operator) }
        }
        svg::Primitive::ConvolveMatrix(convolve) => {
            kernel(convolve).map_or(NOTHING, |kernel| Primitive::Convolve { input, kernel })
        }
        svg::Primitive::DiffuseLighting(lit) => {
            let material = Material::Diffuse { constant: number(lit.diffuse_constant) };
            lighting(lit.surface_scale, material, lit.light_source, lit.lighting_color)
        }
        svg::Primitive::DisplacementMap(map) => {
            let channels = [map.x_channel, map.y_channel].map(channel);
            Primitive::Displace { input, map: second, scale: number(map.scale), channels }
        }
        svg::Primitive::DropShadow(shadow) => {
            let (offset, sigma) =
                ((number(shadow.dx), number(shadow.dy)), lengths(shadow.std_dev_x, shadow.std_dev_y));
            return effect.add_drop_shadow(input, offset, sigma, color(shadow.color, shadow.opacity));
        }
        svg::Primitive::Flood(flood) => Primitive::Flood(color(flood.color, flood.opacity)),
        svg::Primitive::GaussianBlur(blur) => {
            Primitive::Blur { input, sigma: lengths(blur.std_dev_x, blur.std_dev_y) }
        }
        svg::Primitive::Image(_) => NOTHING,
        svg::Primitive::Merge(_) => Primitive::Merge(inputs.to_vec()),
        svg::Primitive::Morphology(shape) => {
            match (shape.operator, lengths(shape.radius_x, shape.radius_y)) {
                (svg::MorphologyOperator::Dilate, radius) => Primitive::Dilate { input, radius },
                (svg::MorphologyOperator::Erode, radius) => Primitive::Erode { input, radius },
            }
        }
        svg::Primitive::Offset(by) => {
            Primitive::Offset { input, offset: Vec2::new(number(by.dx), number(by.dy)) }
        }
        svg::Primitive::SpecularLighting(lit) => {
            let (constant, exponent) = (number(lit.specular_constant), number(lit.specular_exponent));
            lighting(
                lit.surface_scale,
                Material::Specular { constant, exponent },
                lit.light_source,
                lit.lighting_color,
            )
        }
        svg::Primitive::Tile(_) => Primitive::Tile(input),
        svg::Primitive::Turbulence(turbulence) => Primitive::Turbulence(noise(turbulence)),
    };
    effect.add(primitive)
}

/// A negative length counts as none.
fn lengths(x: f32, y: f32) -> Vec2 {
    Vec2::new(number(x).max(0.0), number(y).max(0.0))
}

fn color(color: svg::Color, opacity: f32) -> Color {
    let svg::Color { r, g, b, a } = color.with_opacity(opacity);
    [r, g, b, a].map(|share| (share * 255.0).round() as u8).into()
}

fn channel(channel: ColorChannel) -> Channel {
    match channel {
        ColorChannel::R => Channel::Red,
        ColorChannel::G => Channel::Green,
        ColorChannel::B => Channel::Blue,
        ColorChannel::A => Channel::Alpha,
    }
}

fn operator(operator: CompositeOperator) -> Operator {
    match operator {
        CompositeOperator::Over => Operator::Over,
        CompositeOperator::In => Operator::In,
        CompositeOperator::Out => Operator::Out,
        CompositeOperator::Atop => Operator::Atop,
        CompositeOperator::Xor => Operator::Xor,
        CompositeOperator::Lighter => Operator::Lighter,
        CompositeOperator::Arithmetic { k1, k2, k3, k4 } => {
            Operator::Arithmetic([k1, k2, k3, k4].map(number))
        }
    }
}

fn transfer(function: &TransferFunction) -> Transfer {
    let numbers = |values: &[f32]| values.iter().copied().map(number).collect();
    match *function {
        TransferFunction::Identity => Transfer::Identity,
        TransferFunction::Table(ref values) => Transfer::Table(numbers(values)),
        TransferFunction::Discrete(ref values) => Transfer::Discrete(numbers(values)),
        TransferFunction::Linear { slope, intercept } => {
            Transfer::Linear { slope: number(slope), intercept: number(intercept) }
        }
        TransferFunction::Gamma { amplitude, exponent, offset } => Transfer::Gamma {
            amplitude: number(amplitude),
            exponent: number(exponent),
            offset: number(offset),
        },
    }
}

/// `None` if the weights or the target do not fit the order.
fn kernel(convolve: &svg::ConvolveMatrix) -> Option<Kernel> {
    let order = [convolve.order_x, convolve.order_y].map(|side| side as usize);
    let target = |given: Option<i32>, side: usize| {
        given.map_or(Some(side / 2), |given| usize::try_from(given).ok()).filter(|&target| target < side)
    };
    let target = [target(convolve.target_x, order[0])?, target(convolve.target_y, order[1])?];
    if order[0].checked_mul(order[1]) != Some(convolve.kernel.len()) {
        return None;
    }
    let weights = convolve.kernel.iter().copied().map(number);
    // Weights that cancel as they are written may not quite do so as `f32`.
    let total = Some(weights.clone().sum::<f64>()).filter(|total| total.abs() > 1e-6);
    let divisor = convolve.divisor.map(number).filter(|&divisor| divisor != 0.0).or(total).unwrap_or(1.0);
    Some(Kernel {
        weights: weights.map(|weight| weight / divisor).collect(),
        columns: order[0],
        target,
        bias: number(convolve.bias),
        edge_mode: convolve.edge_mode.keyword().parse().unwrap_or(EdgeMode::Duplicate),
        preserve_alpha: convolve.preserve_alpha,
    })
}

fn light(source: LightSource, user: &Group) -> Light {
    let place = |place: [f32; 3], height: f32| match (place.map(number), user.bounding_box()) {
        ([x, y, z], Some(bounds)) if height != 0.0 && number(height).abs() < HIGHEST_TAGGED => {
            let [left, top, width, height] =
                [bounds.x(), bounds.y(), bounds.width(), bounds.height()].map(number);
            let z = if z.abs() < HIGHEST_TAGGED { z / LIGHT_IN_BOX_TAG } else { z };
            [left + x * width, top + y * height, z * ((width * width + height * height) / 2.0).sqrt()]
        }
        (place, _) => place,
    };
    match source {
        LightSource::Distant(light) => {
            Light::Distant { azimuth: number(light.azimuth), elevation: number(light.elevation) }
        }
        LightSource::Point(light) => Light::Point(place([light.x, light.y, light.z], light.z)),
        LightSource::Spot(light) => Light::Spot {
            position: place([light.x, light.y, light.z], light.z),
            target: place([light.points_at_x, light.points_at_y, light.points_at_z], light.z),
            exponent: number(light.specular_exponent),
            cone: light.limiting_cone_angle.map(number),
        },
    }
}

fn noise(turbulence: &svg::Turbulence) -> Noise {
    let frequency = [turbulence.base_frequency_x, turbulence.base_frequency_y].map(number);
    let is_valid = frequency.iter().all(|&frequency| frequency >= 0.0);
    Noise {
        frequency: if is_valid { Vec2::new(frequency[0], frequency[1]) } else { Vec2::ZERO },
        octaves: turbulence.num_octaves.max(0) as u32,
        seed: turbulence.seed as i32,
        fractal: turbulence.kind == svg::TurbulenceType::FractalNoise,
        stitch: turbulence.stitch_tiles,
    }
}
