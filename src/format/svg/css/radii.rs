//! The size of a circle or an ellipse in a box, for gradients and for basic shapes.

use std::f64::consts::SQRT_2;

use kurbo::{Point, Size, Vec2};

use super::context::Context;
use super::keywords::Touch;
use super::length::Axis;
use super::position::Portion;
use super::value::{Parsed, Value};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Radius {
    Touching(Touch),
    Stated(Portion),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Radii {
    Circle(Radius),
    Ellipse([Radius; 2]),
}

impl Radius {
    pub(super) fn read(value: &Value, context: &Context<'_>) -> Parsed<Self> {
        let touch = Touch::read(std::slice::from_ref(value), context).map(Self::Touching);
        touch.or_else(|_| Portion::read_extent(value, context).map(Self::Stated))
    }
}

impl Radii {
    /// Across and down, in pixels.
    pub fn about(self, centre: Point, size: Size) -> Vec2 {
        let sides = [(centre.x, size.width), (centre.y, size.height)];
        let [near, far] =
            [f64::min, f64::max].map(|pick| sides.map(|(at, side)| pick(at.abs(), (side - at).abs())));
        let diagonal = |[x, y]: [f64; 2]| (x * x + y * y).sqrt();
        let [across, down] = match self {
            Self::Circle(radius) => {
                [match radius {
                    Radius::Stated(radius) => radius.of(Axis::Diagonal.of(size)),
                    Radius::Touching(Touch::ClosestSide) => near[0].min(near[1]),
                    Radius::Touching(Touch::FarthestSide) => far[0].max(far[1]),
                    Radius::Touching(Touch::ClosestCorner) => diagonal(near),
                    Radius::Touching(Touch::FarthestCorner) => diagonal(far),
                }; 2]
            }
            Self::Ellipse(radii) => [0, 1].map(|axis| match radii[axis] {
                Radius::Stated(radius) => radius.of(sides[axis].1),
                Radius::Touching(Touch::ClosestSide) => near[axis],
                Radius::Touching(Touch::FarthestSide) => far[axis],
                Radius::Touching(Touch::ClosestCorner) => near[axis] * SQRT_2,
                Radius::Touching(Touch::FarthestCorner) => far[axis] * SQRT_2,
            }),
        };
        Vec2::new(across.max(0.0), down.max(0.0))
    }
}
