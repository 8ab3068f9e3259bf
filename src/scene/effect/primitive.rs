//! The parts that an effect is built of.

use std::sync::Arc;

use kurbo::Vec2;

use super::Input;
use crate::{BlendMode, Color, Scene};

/// One step of an [`Effect`](super::Effect). One that names an SVG element behaves as that element does.
/// A channel runs from 0 to 1.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Primitive {
    /// `feBlend`.
    Blend {
        /// The upper image.
        source: Input,
        /// The lower image.
        backdrop: Input,
        /// How their colours mix: one of the modes of CSS.
        mode: BlendMode,
    },
    /// `feGaussianBlur`.
    Blur {
        /// The image to blur.
        input: Input,
        /// The standard deviation along each axis.
        sigma: Vec2,
    },
    /// `feColorMatrix`.
    ColorMatrix {
        /// The image to recolour.
        input: Input,
        /// For each of red, green, blue and alpha: the weights of the four straight channels, and a constant.
        rows: [[f64; 5]; 4],
    },
    /// `feComponentTransfer`.
    ComponentTransfer {
        /// The image to recolour.
        input: Input,
        /// For straight red, green, blue and alpha.
        functions: [Transfer; 4],
    },
    /// `feComposite`.
    Composite {
        /// The upper image.
        source: Input,
        /// The lower image.
        backdrop: Input,
        /// How they are combined.
        operator: Operator,
    },
    /// `feConvolveMatrix`. Its cells are pixels of the output, as in a browser.
    Convolve {
        /// The image to weigh.
        input: Input,
        /// The weights.
        kernel: Kernel,
    },
    /// `feMorphology` with `dilate`: the greatest of each channel in a rectangle.
    Dilate {
        /// The image to fatten.
        input: Input,
        /// Half the rectangle's sides.
        radius: Vec2,
    },
    /// `feDisplacementMap`: each pixel comes from `scale · (channel − ½)` away.
    Displace {
        /// The image to distort.
        input: Input,
        /// The image that says how far.
        map: Input,
        /// The distance that a channel's whole range stands for.
        scale: f64,
        /// The channels of the map for x and for y.
        channels: [Channel; 2],
    },
    /// `feMorphology` with `erode`: the least of each channel in a rectangle.
    Erode {
        /// The image to thin.
        input: Input,
        /// Half the rectangle's sides.
        radius: Vec2,
    },
    /// `feFlood`: one colour everywhere.
    Flood(Color),
    /// `feImage`: another picture, in the layer's coordinates.
    Image(Arc<Scene>),
    /// `feDiffuseLighting` or `feSpecularLighting`.
    Lighting {
        /// The image whose alpha is the height of the surface.
        input: Input,
        /// The height at an alpha of 1.
        surface_scale: f64,
        /// How the surface reflects.
        material: Material,
        /// Where the light comes from.
        light: Light,
        /// The light's colour. Its alpha is ignored.
        color: Color,
    },
    /// `feMerge`: each image over those before it.
    Merge(Vec<Input>),
    /// `feOffset`. It moves by whole pixels, as in a browser.
    Offset {
        /// The image to move.
        input: Input,
        /// How far.
        offset: Vec2,
    },
    /// `feTile`: repeats the [region](super::Effect::set_region) of an image. One with no region is left as it is.
    Tile(Input),
    /// `feTurbulence`.
    Turbulence(Noise),
}

/// How [`Primitive::Composite`] combines a source with a backdrop.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Operator {
    /// The source over the backdrop.
    Over,
    /// The source, where the backdrop is.
    In,
    /// The source, where the backdrop is not.
    Out,
    /// The source over the backdrop, only where the backdrop is.
    Atop,
    /// Each where the other is not.
    Xor,
    /// Their sum.
    Lighter,
    /// `k[0]·source·backdrop + k[1]·source + k[2]·backdrop + k[3]`, on premultiplied channels.
    Arithmetic([f64; 4]),
}

/// What [`Primitive::ComponentTransfer`] makes of a channel `c`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Transfer {
    /// `c`.
    #[default]
    Identity,
    /// Straight lines between evenly spaced values.
    Table(Vec<f64>),
    /// Steps of equal width.
    Discrete(Vec<f64>),
    /// `slope·c + intercept`.
    Linear {
        /// The factor.
        slope: f64,
        /// The constant.
        intercept: f64,
    },
    /// `amplitude·c^exponent + offset`.
    Gamma {
        /// The factor.
        amplitude: f64,
        /// The power.
        exponent: f64,
        /// The constant.
        offset: f64,
    },
}

crate::support::named::named_enum! {
    /// One of a colour's four channels.
    pub enum Channel {
        /// Red.
        Red = "red",
        /// Green.
        Green = "green",
        /// Blue.
        Blue = "blue",
        /// Alpha.
        #[default]
        Alpha = "alpha",
    }
}

crate::support::named::named_enum! {
    /// What a convolution reads past the border of its region.
    #[non_exhaustive]
    pub enum EdgeMode {
        /// The nearest pixel.
        #[default]
        Duplicate = "duplicate",
        /// The opposite side.
        Wrap = "wrap",
        /// The mirror image.
        Mirror = "mirror",
        /// Whatever the input has there.
        None = "none",
    }
}

/// The weights of [`Primitive::Convolve`]. As in SVG, they are turned by half a circle before use.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Kernel {
    /// Row by row, and at most [`Limits::KERNEL_WEIGHTS`](crate::Limits::KERNEL_WEIGHTS).
    pub weights: Vec<f64>,
    /// The length of a row.
    pub columns: usize,
    /// The column and row that lie on the pixel being made.
    pub target: [usize; 2],
    /// Added to each sum.
    pub bias: f64,
    /// What lies past the border of the primitive's region.
    pub edge_mode: EdgeMode,
    /// Whether straight colours are weighed, and the alpha is kept.
    pub preserve_alpha: bool,
}

impl Kernel {
    /// A centred kernel with no bias.
    pub fn new(columns: usize, weights: impl Into<Vec<f64>>) -> Self {
        let weights: Vec<f64> = weights.into();
        let target = [columns / 2, weights.len() / columns.max(1) / 2];
        Self { weights, columns, target, bias: 0.0, edge_mode: EdgeMode::Duplicate, preserve_alpha: false }
    }
}

/// How the surface of [`Primitive::Lighting`] reflects.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Material {
    /// Evenly in all directions. The result is opaque.
    Diffuse {
        /// The share of the light that is reflected.
        constant: f64,
    },
    /// As highlights, on a transparent ground.
    Specular {
        /// The share of the light that is reflected.
        constant: f64,
        /// From 1 to 128. The higher it is, the smaller the highlights.
        exponent: f64,
    },
}

/// The light of [`Primitive::Lighting`]. z points at the viewer, and angles are in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Light {
    /// Parallel rays.
    Distant {
        /// Clockwise from the x axis.
        azimuth: f64,
        /// Up from the plane of the picture.
        elevation: f64,
    },
    /// A bulb at (x, y, z).
    Point([f64; 3]),
    /// A bulb that shines one way.
    Spot {
        /// Where it is.
        position: [f64; 3],
        /// What it points at.
        target: [f64; 3],
        /// The higher it is, the narrower the beam.
        exponent: f64,
        /// The angle from the beam's axis at which the light ends.
        cone: Option<f64>,
    },
}

/// The Perlin noise of [`Primitive::Turbulence`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Noise {
    /// Cells of the first octave for each unit of length, along each axis.
    pub frequency: Vec2,
    /// The number of layers, each twice as fine and half as strong. Those after the twelfth are too faint to count.
    pub octaves: u32,
    /// Chooses the noise.
    pub seed: i32,
    /// Whether the octaves are summed with their signs, like clouds, or without, like flames.
    pub fractal: bool,
    /// Whether the noise repeats without a seam across the primitive's region.
    pub stitch: bool,
}

impl Noise {
    /// One octave of turbulence.
    pub fn new(frequency: impl Into<Vec2>) -> Self {
        Self { frequency: frequency.into(), octaves: 1, seed: 0, fractal: false, stitch: false }
    }
}
