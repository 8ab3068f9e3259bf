//! Seeded random effects.

use std::sync::Arc;

use isopix::effect::{
    Channel, ColorSpace, EdgeMode, Input, Kernel, Light, Material, Noise, Operator, Primitive, Transfer,
};
use isopix::kurbo::{Affine, Rect, Vec2};
use isopix::{BlendMode, Effect, Scene};

use crate::random::Generator;

/// The kinds of primitive.
pub const KINDS: u32 = 15;

impl Generator {
    /// Opens a layer with a graph whose last primitive is of the given kind.
    pub fn push_effect(&mut self, scene: &mut Scene, kind: u32) {
        let (mut effect, mut images) = (Effect::new(), vec![Input::SOURCE]);
        for remaining in (0..self.index(1..5)).rev() {
            effect.set_color_space(self.pick(ColorSpace::ALL));
            let kind = if remaining == 0 { kind } else { self.rng.u32(..KINDS) };
            let primitive = self.primitive(kind, &images);
            if let Primitive::Tile(input) = primitive {
                effect.set_region(input, Rect::from_origin_size(self.point(), self.lengths(30.0).to_size()));
            }
            images.push(effect.add(primitive));
            if self.rng.u32(..3) == 0 {
                effect.set_region(
                    self.pick(&images),
                    Rect::from_points(self.point(), self.point()).inflate(9.0, 9.0),
                );
            }
        }
        let (any, opacity) = (self.transform(), self.rng.f64());
        let flip = Affine::new([0.0, -1.0, 1.0, 0.0, 0.25, scene.height().into()]);
        let transform = self.pick(&[any, any, Affine::IDENTITY, flip]);
        scene.push_effect(effect).transform(transform).opacity(self.pick(&[1.0, 1.0, opacity]));
    }

    fn signed(&mut self, most: f64) -> f64 {
        (2.0 * self.rng.f64() - 1.0) * most
    }

    fn factor(&mut self) -> f64 {
        let (small, large) = (self.signed(1.5), self.signed(300.0));
        self.pick(&[0.0, 0.0, 1.0, small, small, small, small.abs(), large])
    }

    fn lengths(&mut self, most: f64) -> Vec2 {
        let (x, y) = (self.rng.f64() * most, self.rng.f64() * most);
        Vec2::new(x, self.pick(&[x, x, y, 0.0]))
    }

    fn input(&mut self, images: &[Input]) -> Input {
        let (last, any) = (images[images.len() - 1], self.pick(images));
        self.pick(&[last, last, last, any, any, any.alpha()])
    }

    fn primitive(&mut self, kind: u32, images: &[Input]) -> Primitive {
        let (input, other) = (self.input(images), self.input(images));
        match kind {
            0 => Primitive::Blend { source: input, backdrop: other, mode: self.pick(BlendMode::CSS) },
            1 => {
                let most = self.pick(&[1.0, 5.0, 5.0, 20.0, 90.0]);
                Primitive::Blur { input, sigma: self.lengths(most) }
            }
            2 => Primitive::ColorMatrix { input, rows: [(); 4].map(|()| [(); 5].map(|()| self.factor())) },
            3 => Primitive::ComponentTransfer { input, functions: [(); 4].map(|()| self.transfer()) },
            4 => {
                use Operator::*;
                let sum = Arithmetic([(); 4].map(|()| self.factor()));
                let operator = self.pick(&[Over, In, Out, Atop, Xor, Lighter, sum, sum, sum]);
                Primitive::Composite { source: input, backdrop: other, operator }
            }
            5 => Primitive::Convolve { input, kernel: self.kernel() },
            6 => Primitive::Dilate { input, radius: self.lengths(9.0) },
            7 => Primitive::Erode { input, radius: self.lengths(3.0) },
            8 => {
                let channels = [(); 2].map(|()| self.pick(Channel::ALL));
                Primitive::Displace { input, map: other, scale: self.signed(30.0), channels }
            }
            9 if self.rng.bool() => Primitive::Flood(self.color()),
            9 => Primitive::Image(Arc::new(self.scene(0))),
            10 => self.lighting(input),
            11 => Primitive::Merge(vec![input, other, self.input(images)]),
            12 => {
                let most = self.pick(&[8.0, 8.0, 8.0, 400.0]);
                Primitive::Offset { input, offset: Vec2::new(self.signed(most), self.signed(8.0)) }
            }
            13 => Primitive::Tile(input),
            _ => {
                let most = self.pick(&[0.05, 0.3, 4.0]);
                let mut noise = Noise::new(self.lengths(most));
                (noise.octaves, noise.seed) = (self.pick(&[1, 2, 3, 20]), self.rng.i32(-9..900));
                (noise.fractal, noise.stitch) = (self.rng.bool(), self.rng.bool());
                Primitive::Turbulence(noise)
            }
        }
    }

    fn transfer(&mut self) -> Transfer {
        let values: Vec<f64> = (0..self.index(0..5)).map(|_| self.rng.f64() * 1.2).collect();
        match self.rng.u32(..5) {
            0 => Transfer::Identity,
            1 => Transfer::Table(values),
            2 => Transfer::Discrete(values),
            3 => Transfer::Linear { slope: self.factor(), intercept: self.signed(0.5) },
            _ => Transfer::Gamma {
                amplitude: self.factor(),
                exponent: self.factor(),
                offset: self.signed(0.5),
            },
        }
    }

    fn kernel(&mut self) -> Kernel {
        let (columns, rows) = (self.index(1..5), self.index(1..5));
        let weights: Vec<f64> = (0..columns * rows).map(|_| self.factor() / columns as f64).collect();
        let mut kernel = Kernel::new(columns, weights);
        kernel.target = [self.index(0..columns), self.index(0..rows)];
        (kernel.bias, kernel.edge_mode) = (self.pick(&[0.0, 0.0, 0.4]), self.pick(EdgeMode::ALL));
        kernel.preserve_alpha = self.rng.bool();
        kernel
    }

    fn lighting(&mut self, input: Input) -> Primitive {
        let (constant, exponent) = (2.0 * self.rng.f64(), self.pick(&[1.0, 4.0, 130.0]) * self.rng.f64());
        let material =
            self.pick(&[Material::Diffuse { constant }, Material::Specular { constant, exponent }]);
        let (place, aim) = (self.point(), self.point());
        let (position, target) = ([place.x, place.y, self.signed(30.0) + 20.0], [aim.x, aim.y, 0.0]);
        let lights = [
            Light::Distant { azimuth: self.signed(400.0), elevation: self.signed(60.0) + 40.0 },
            Light::Point(position),
            Light::Spot { position, target, exponent, cone: self.pick(&[None, Some(40.0)]) },
        ];
        let (surface_scale, light) = (self.factor() * 3.0, self.pick(&lights));
        Primitive::Lighting { input, surface_scale, material, light, color: self.color() }
    }
}
