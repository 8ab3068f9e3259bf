//! A parsed, unflattened picture that belongs to no rasteriser.

use isopix::Color;
use isopix::kurbo::{Affine, BezPath, Circle, Point, Stroke};

pub struct Drawing {
    pub name: String,
    pub size: [u32; 2],
    pub items: Vec<Item>,
}

pub enum Item {
    Fill(Outline, Brush),
    Stroke(Outline, Stroke, Brush),
    PushOpacity(f32),
    PushClip(Outline),
    Pop,
}

pub struct Outline {
    pub path: BezPath,
    pub transform: Affine,
    pub even_odd: bool,
}

#[derive(Clone)]
pub enum Brush {
    Solid(Color),
    /// With evenly spaced stops, as is the radial one.
    Linear(Point, Point, [Color; 3]),
    Radial(Circle, [Color; 3]),
    /// Repeats.
    Image {
        pixmap: std::sync::Arc<isopix::Pixmap>,
        transform: Affine,
        smooth: bool,
    },
}
