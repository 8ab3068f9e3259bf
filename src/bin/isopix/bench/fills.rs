//! The built-in scenes: many shapes of one kind, size and paint, at seeded random places.

use std::f64::consts::TAU;

use clap::ValueEnum;
use fastrand::Rng;
use isopix::kurbo::{Affine, BezPath, Circle, Point, Rect, Shape, Vec2};
use isopix::{Antialias, Color, Gradient, ImagePaint, Join, Paint, Pattern, Pixmap, Scene, Stroke};

pub const LARGEST: u32 = 1024;
/// Leaves the largest shape room to move.
const CANVAS: u32 = LARGEST + 128;
/// How many times the shapes' boxes cover the canvas, within the bounds on their number.
const LAYERS: u32 = 4;
const FEWEST_SHAPES: u32 = 8;
const MOST_SHAPES: u32 = 20_000;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ShapeKind {
    Rectangle,
    Triangle,
    #[value(name = "10-gon")]
    Decagon,
    #[value(name = "40-gon")]
    Tetracontagon,
    Curves,
    Strokes,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum PaintKind {
    Opaque,
    Translucent,
    Linear,
    Radial,
    Image,
    Pattern,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Case {
    pub shape: ShapeKind,
    /// The side of each shape's box, in pixels.
    pub size: u32,
    pub paint: PaintKind,
    pub antialias: Antialias,
}

/// A value as the command line spells it.
pub fn spelling(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

impl Case {
    pub fn name(&self) -> String {
        format!("{}/{}/{}", spelling(&self.shape), self.size, spelling(&self.paint))
    }

    /// The scene, and the sum of its shapes' areas in pixels.
    pub fn build(&self) -> (Scene, f64) {
        let (mut scene, mut area) = (Scene::new(CANVAS, CANVAS), 0.0);
        scene.set_background(Color::WHITE);
        let (mut random, size) = (Rng::with_seed(1), f64::from(self.size));
        let shared_paint = self.paint.shared(size);
        for _ in 0..(LAYERS * CANVAS * CANVAS / self.size.pow(2)).clamp(FEWEST_SHAPES, MOST_SHAPES) {
            let [x, y] = [(); 2].map(|()| size / 2.0 + random.f64() * (f64::from(CANVAS) - size));
            let alpha = if self.paint == PaintKind::Opaque { 255 } else { 128 };
            let color = Color::rgba(random.u8(..), random.u8(..), random.u8(..), alpha);
            let paint = shared_paint.clone().unwrap_or_else(|| color.into());
            let path = self.shape.outline(size, &mut random);
            let draw = if self.shape == ShapeKind::Strokes {
                let width = size / 16.0;
                area += path.perimeter(1e-3) * width;
                scene.stroke(&path, Stroke::new(width).join(Join::Round), paint)
            } else {
                area += path.area().abs();
                scene.fill(&path, paint)
            };
            draw.transform(Affine::translate((x, y)));
        }
        (scene, area)
    }
}

impl ShapeKind {
    /// About the origin. It never crosses itself, so its area is the area that is filled.
    fn outline(self, size: f64, random: &mut Rng) -> BezPath {
        let (corners, is_curved) = match self {
            Self::Rectangle => return Rect::from_center_size(Point::ZERO, (size, size)).to_path(0.1),
            Self::Triangle => (3, false),
            Self::Decagon => (10, false),
            Self::Tetracontagon => (40, false),
            Self::Curves | Self::Strokes => (8, true),
        };
        let turn = random.f64();
        let corner = |index: u32| {
            let direction = Vec2::from_angle(TAU * (turn + f64::from(index) / f64::from(corners)));
            (direction * size * (0.3 + 0.2 * random.f64())).to_point()
        };
        let corners: Vec<Point> = (0..corners).map(corner).collect();
        let mut path = BezPath::new();
        path.move_to(corners[corners.len() - 1].midpoint(corners[0]));
        for (&corner, &next) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            if is_curved { path.quad_to(corner, corner.midpoint(next)) } else { path.line_to(corner) }
        }
        path.close_path();
        path
    }
}

impl PaintKind {
    /// `None` for the solid paints, whose colour changes from shape to shape. The rest are translucent.
    fn shared(self, size: f64) -> Option<Paint> {
        let [gold, red, blue] =
            [[250, 190, 20, 220], [220, 40, 60, 160], [10, 70, 220, 100]].map(Color::from);
        let colors = |gradient: Gradient| gradient.stop(0.0, gold).stop(0.5, red).stop(1.0, blue);
        let half = size / 2.0;
        Some(match self {
            Self::Opaque | Self::Translucent => return None,
            Self::Linear => colors(Gradient::linear((-half, -half), (half, half))).into(),
            Self::Radial => colors(Gradient::radial(Point::ZERO, half)).into(),
            Self::Image => {
                let texel = |x: u32, y: u32| Color::rgba(4 * x as u8, 4 * y as u8, 4 * (x ^ y) as u8, 200);
                let image = ImagePaint::new(Pixmap::from_fn(64, 64, texel));
                image.repeat(true).transform(Affine::rotate(0.3).then_scale(1.5)).into()
            }
            Self::Pattern => {
                let mut tile = Scene::new(8, 8);
                tile.set_background(blue);
                tile.fill(&Circle::new((4.0, 4.0), 3.0), gold);
                Pattern::new(tile, Rect::new(0.0, 0.0, 8.0, 8.0)).into()
            }
        })
    }
}
