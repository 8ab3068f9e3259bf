//! `usvg`'s filters as ours.

use kurbo::Vec2;
use usvg::filtra_types::{
    self as svg, ColorChannel, ColorMatrix, CompositeOperator, LightSource, TransferFunction,
};

use crate::Color;
use crate::effect::{
    Channel, ColorSpace, EdgeMode, Input, Kernel, Light, Material, Operator, Primitive, Transfer,
};
use crate::format::svg::Loaded;
use crate::format::svg::tree::{Filter, Nodes, Operation, Reach, Source, kernel, matrices, number};

/// `import` converts the content of an `<feImage>`.
pub fn add(
    filter: &mut Filter,
    source: &usvg::filter::Filter,
    mut import: impl FnMut(&usvg::Group) -> Loaded<Nodes>,
) -> Loaded {
    let mut chain = filter.chain(Reach::Region(source.rect()));
    for svg::Node { primitive, inputs, subregion, color_interpolation } in source.nodes() {
        let source = |input: &svg::Input| match *input {
            svg::Input::SourceGraphic => Source::Graphic,
            svg::Input::SourceAlpha => Source::Alpha,
            svg::Input::Result(index) => Source::Result(index),
        };
        let sources: Vec<Source> = inputs.iter().map(source).collect();
        let inputs: Vec<Input> = sources.iter().map(|&source| chain.input(source)).collect();
        let operation = match primitive {
            svg::Primitive::Image(content) => Operation::Picture(import(content)?),
            _ => operation(primitive, &inputs),
        };
        let is_srgb = *color_interpolation == svg::ColorInterpolation::Srgb;
        let space = if is_srgb { ColorSpace::Srgb } else { ColorSpace::LinearRgb };
        chain.add(operation, &sources, [subregion.x, subregion.y, subregion.width, subregion.height], space);
    }
    Ok(())
}

fn operation(primitive: &svg::Primitive<usvg::Group>, inputs: &[Input]) -> Operation {
    let [input, second] = [0, 1].map(|index| inputs.get(index).copied().unwrap_or(Input::SOURCE));
    let lighting = |surface_scale: f32, material: Material, source: LightSource, lit: svg::Color| {
        let (surface_scale, color) = (number(surface_scale), color(lit, 1.0));
        Primitive::Lighting { input, surface_scale, material, light: light(source), color }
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
        svg::Primitive::ColorMatrix(matrix) => Primitive::ColorMatrix { input, rows: rows(*matrix) },
        svg::Primitive::ComponentTransfer(all) => Primitive::ComponentTransfer {
            input,
            functions: [&all.red, &all.green, &all.blue, &all.alpha].map(transfer),
        },
        svg::Primitive::Composite(composite) => {
            Primitive::Composite { source: input, backdrop: second, operator: operator(composite.operator) }
        }
        svg::Primitive::ConvolveMatrix(convolve) => {
            convolution(convolve).map_or(Operation::BLANK, |kernel| Primitive::Convolve { input, kernel })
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
            let (offset, sigma) = (
                Vec2::new(number(shadow.dx), number(shadow.dy)),
                Operation::lengths([shadow.std_dev_x, shadow.std_dev_y]),
            );
            return Operation::DropShadow {
                input,
                offset,
                sigma,
                color: color(shadow.color, shadow.opacity),
            };
        }
        svg::Primitive::Flood(flood) => Primitive::Flood(color(flood.color, flood.opacity)),
        svg::Primitive::GaussianBlur(blur) => {
            Primitive::Blur { input, sigma: Operation::lengths([blur.std_dev_x, blur.std_dev_y]) }
        }
        svg::Primitive::Image(_) => Operation::BLANK,
        svg::Primitive::Merge(_) => Primitive::Merge(inputs.to_vec()),
        svg::Primitive::Morphology(shape) => {
            match (shape.operator, Operation::lengths([shape.radius_x, shape.radius_y])) {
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
        svg::Primitive::Turbulence(it) => {
            let (frequency, is_fractal) =
                ([it.base_frequency_x, it.base_frequency_y], it.kind == svg::TurbulenceType::FractalNoise);
            Operation::noise(frequency, it.num_octaves, it.seed, is_fractal, it.stitch_tiles)
        }
    };
    Operation::Primitive(primitive)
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

fn rows(matrix: ColorMatrix) -> matrices::Rows {
    match matrix {
        ColorMatrix::Matrix(values) => matrices::of_values(values),
        ColorMatrix::Saturate(share) => matrices::saturate(share),
        ColorMatrix::HueRotate(degrees) => matrices::hue_rotate(degrees),
        ColorMatrix::LuminanceToAlpha => matrices::LUMINANCE_TO_ALPHA,
    }
}

fn convolution(it: &svg::ConvolveMatrix) -> Option<Kernel> {
    let kernel = kernel(&it.kernel, [it.order_x, it.order_y], [it.target_x, it.target_y], it.divisor)?;
    let edge_mode = it.edge_mode.keyword().parse().unwrap_or(EdgeMode::Duplicate);
    Some(Kernel { bias: number(it.bias), edge_mode, preserve_alpha: it.preserve_alpha, ..kernel })
}

fn light(source: LightSource) -> Light {
    match source {
        LightSource::Distant(it) => {
            Light::Distant { azimuth: number(it.azimuth), elevation: number(it.elevation) }
        }
        LightSource::Point(it) => Light::Point([it.x, it.y, it.z].map(number)),
        LightSource::Spot(it) => Light::Spot {
            position: [it.x, it.y, it.z].map(number),
            target: [it.points_at_x, it.points_at_y, it.points_at_z].map(number),
            exponent: number(it.specular_exponent),
            cone: it.limiting_cone_angle.map(number),
        },
    }
}
