//! Finding what is wrong with a primitive.

use super::{Input, Kernel, Light, Material, Operator, Primitive, Transfer};

pub(super) const NOT_FINITE: &str = "the effect has a number that is not finite";
pub(super) const FOREIGN_INPUT: &str = "the effect reads an input that belongs to another effect";

impl Primitive {
    /// `earlier` is the number of primitives before it.
    pub(super) fn fault(&self, earlier: usize) -> Option<&'static str> {
        let is_negative = match self {
            Self::Blur { sigma: lengths, .. }
            | Self::Dilate { radius: lengths, .. }
            | Self::Erode { radius: lengths, .. } => lengths.x < 0.0 || lengths.y < 0.0,
            Self::Turbulence(noise) => noise.frequency.x < 0.0 || noise.frequency.y < 0.0,
            _ => false,
        };
        if self.inputs().iter().any(|input| input.image > earlier) {
            Some(FOREIGN_INPUT)
        } else if !self.numbers().iter().all(|number| number.is_finite()) {
            Some(NOT_FINITE)
        } else if is_negative {
            Some("the effect has a negative standard deviation, radius or frequency")
        } else if matches!(self, Self::Convolve { kernel, .. } if !kernel.is_whole()) {
            Some("the effect has a kernel whose weights are not whole rows, or whose target is outside it")
        } else if matches!(self, Self::Blend { mode, .. } if mode.is_operator()) {
            Some("the effect blends with a Porter-Duff operator; use Primitive::Composite for that")
        } else {
            None
        }
    }

    /// The images that it reads. Of two, the upper or the distorted one is first.
    pub(crate) fn inputs(&self) -> Vec<Input> {
        match *self {
            Self::Blend { source, backdrop, .. } | Self::Composite { source, backdrop, .. } => {
                vec![source, backdrop]
            }
            Self::Displace { input, map, .. } => vec![input, map],
            Self::Blur { input, .. }
            | Self::ColorMatrix { input, .. }
            | Self::ComponentTransfer { input, .. }
            | Self::Convolve { input, .. }
            | Self::Dilate { input, .. }
            | Self::Erode { input, .. }
            | Self::Lighting { input, .. }
            | Self::Offset { input, .. }
            | Self::Tile(input) => vec![input],
            Self::Merge(ref inputs) => inputs.clone(),
            Self::Flood(_) | Self::Image(_) | Self::Turbulence(_) => Vec::new(),
        }
    }

    fn numbers(&self) -> Vec<f64> {
        match self {
            Self::Blur { sigma: pair, .. }
            | Self::Dilate { radius: pair, .. }
            | Self::Erode { radius: pair, .. }
            | Self::Offset { offset: pair, .. } => vec![pair.x, pair.y],
            Self::Turbulence(noise) => vec![noise.frequency.x, noise.frequency.y],
            Self::ColorMatrix { rows, .. } => rows.concat(),
            Self::ComponentTransfer { functions, .. } => {
                functions.iter().flat_map(Transfer::numbers).collect()
            }
            Self::Composite { operator: Operator::Arithmetic(factors), .. } => factors.to_vec(),
            Self::Convolve { kernel, .. } => [&kernel.weights[..], &[kernel.bias]].concat(),
            Self::Displace { scale, .. } => vec![*scale],
            Self::Lighting { surface_scale, material, light, .. } => {
                let mut numbers = match *light {
                    Light::Distant { azimuth, elevation } => vec![azimuth, elevation],
                    Light::Point(position) => position.to_vec(),
                    Light::Spot { position, target, exponent, cone } => {
                        [position, target, [exponent, cone.unwrap_or(0.0), 0.0]].concat()
                    }
                };
                numbers.extend(match *material {
                    Material::Diffuse { constant } => [*surface_scale, constant, 0.0],
                    Material::Specular { constant, exponent } => [*surface_scale, constant, exponent],
                });
                numbers
            }
            _ => Vec::new(),
        }
    }
}

impl Transfer {
    fn numbers(&self) -> Vec<f64> {
        match *self {
            Self::Identity => Vec::new(),
            Self::Table(ref values) | Self::Discrete(ref values) => values.clone(),
            Self::Linear { slope, intercept } => vec![slope, intercept],
            Self::Gamma { amplitude, exponent, offset } => vec![amplitude, exponent, offset],
        }
    }
}

impl Kernel {
    fn is_whole(&self) -> bool {
        self.target[0] < self.columns
            && self.weights.len().is_multiple_of(self.columns)
            && self.target[1] < self.weights.len() / self.columns
    }
}
