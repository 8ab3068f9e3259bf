//! Effects from the fuzzer's bytes.

use isopix::effect::*;
use isopix::kurbo::{Rect, Vec2};

use super::Dice;

impl Dice<'_> {
    /// `room` bounds the commands of an image.
    pub fn effect(&mut self, room: usize) -> Effect {
        let (mut effect, mut images) = (Effect::new(), vec![Input::SOURCE]);
        for _ in 0..=self.below(4) {
            effect.set_color_space(self.pick(ColorSpace::ALL));
            let (input, other) = (images[images.len() - 1], self.pick(&images));
            let input = if self.one_in(4) { input.alpha() } else { input };
            images.push(effect.add(self.primitive(input, other, room)));
            if self.one_in(3) {
                effect.set_region(self.pick(&images), Rect::from_points(self.point(), self.point()));
            }
        }
        effect
    }

    fn factor(&mut self) -> f64 {
        self.number() / 32.0 - 0.5
    }

    fn lengths(&mut self) -> Vec2 {
        Vec2::new(self.number().abs(), self.number().abs()) / 8.0
    }

    fn primitive(&mut self, input: Input, other: Input, room: usize) -> Primitive {
        const KINDS: u32 = 16;
        match self.below(KINDS) {
            0 => Primitive::Blur { input, sigma: self.lengths() },
            1 => Primitive::Blend { source: input, backdrop: other, mode: self.pick(isopix::BlendMode::ALL) },
            2 => Primitive::ColorMatrix { input, rows: [(); 4].map(|()| [(); 5].map(|()| self.factor())) },
            3 => Primitive::ComponentTransfer { input, functions: [(); 4].map(|()| self.transfer()) },
            4 => {
                use Operator::*;
                let sum = Arithmetic([(); 4].map(|()| self.factor()));
                Primitive::Composite {
                    source: input,
                    backdrop: other,
                    operator: self.pick(&[Over, In, Out, Atop, Xor, Lighter, sum]),
                }
            }
            5 => {
                let (columns, rows) = (1 + self.below(3), 1 + self.below(3));
                let mut kernel = Kernel::new(
                    columns as usize,
                    (0..columns * rows).map(|_| self.factor()).collect::<Vec<_>>(),
                );
                kernel.target = [columns, rows].map(|side| self.below(side) as usize);
                (kernel.bias, kernel.edge_mode) = (self.factor(), self.pick(EdgeMode::ALL));
                kernel.preserve_alpha = self.one_in(2);
                Primitive::Convolve { input, kernel }
            }
            6 => Primitive::Dilate { input, radius: self.lengths() },
            7 => Primitive::Erode { input, radius: self.lengths() },
            8 => Primitive::Displace {
                input,
                map: other,
                scale: self.number(),
                channels: [(); 2].map(|()| self.pick(Channel::ALL)),
            },
            9 => Primitive::Flood(self.color()),
            10 => Primitive::Image(self.scene(8, 8, room).into()),
            11 => self.lighting(input),
            12 => Primitive::Merge(vec![input, other]),
            13 => Primitive::Offset { input, offset: self.point().to_vec2() },
            14 => Primitive::Tile(input),
            _ => {
                let mut noise = Noise::new(self.lengths() / 8.0);
                (noise.octaves, noise.seed) = (self.below(16), self.number() as i32);
                (noise.fractal, noise.stitch) = (self.one_in(2), self.one_in(2));
                Primitive::Turbulence(noise)
            }
        }
    }

    fn transfer(&mut self) -> Transfer {
        let numbers = [(); 3].map(|()| self.factor());
        match self.below(4) {
            0 => Transfer::Linear { slope: numbers[0], intercept: numbers[1] },
            1 => Transfer::Table(numbers.into()),
            2 => Transfer::Discrete(numbers.into()),
            _ => Transfer::Gamma { amplitude: numbers[0], exponent: numbers[1], offset: numbers[2] },
        }
    }

    fn lighting(&mut self, input: Input) -> Primitive {
        let ([position, target], constant) =
            ([(); 2].map(|()| [(); 3].map(|()| self.number())), self.factor());
        let exponent = self.number();
        let material =
            self.pick(&[Material::Diffuse { constant }, Material::Specular { constant, exponent }]);
        let light = self.pick(&[
            Light::Distant { azimuth: position[0], elevation: position[1] },
            Light::Point(position),
            Light::Spot { position, target, exponent, cone: Some(target[2]) },
        ]);
        Primitive::Lighting { input, surface_scale: self.number(), material, light, color: self.color() }
    }
}
